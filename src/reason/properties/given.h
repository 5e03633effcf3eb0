// Which of the properties that a thing should have are given a value, in any dialect.
#ifndef REASON_PROPERTIES_GIVEN_H
#define REASON_PROPERTIES_GIVEN_H

#include "reason/properties/expected.h"
#include "reason/quantity/values.h"

/// If the data says several of these about one property, the greatest holds.
typedef enum {
    GIVEN_NOTHING,
    GIVEN_PENDING,
    GIVEN_NOT_APPLICABLE,
    GIVEN_VALUE,
} Given;

/// Reads what things are given, and keeps what many of them share.
typedef struct {
    Reasoner *reasoner;
    Tuples remarks; ///< The values that are TBC or NA, sorted: the thing, the property, a Given.
    Tuples said;    ///< What is said of the thing in hand: a property, and a Given.
    Values values;
    /// Runs that each end in a tuple of zeros. `of_class` leads to those that hold what a class
    /// gives its members, and `broader` to those with a property and all that are above it.
    Tuples runs;
    IdMap of_class, broader;
    VEC(uint8_t) states; ///< See given_read().
} GivenReader;

/// Free `out` even if this fails.
RdlStatus given_start(GivenReader *out, Reasoner *reasoner);
void given_free(GivenReader *reader);

/// Fills the reader's `states` with a Given for each property of the list, in its order. `classes`
/// are the thing's own, which include its model part.
RdlStatus given_read(GivenReader *reader, Id thing, const Ids *classes, const ExpectedList *list);

#endif
