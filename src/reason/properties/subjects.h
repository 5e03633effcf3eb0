// The things whose completeness can be asked about, and the classes that each is held against.
#ifndef REASON_PROPERTIES_SUBJECTS_H
#define REASON_PROPERTIES_SUBJECTS_H

#include "reason/properties/expected.h"

/// Marks every tag, all equipment, and every other thing that should have some property. With `of`,
/// it marks the members of that class. Temporal parts and retired things are left out.
RdlStatus subjects_find(Bitset *out, Expectations *expectations, Id of);

/// Start it zeroed. It may be read into again and again.
typedef struct {
    Purpose purpose;
    Ids own;     ///< Its own classes, sorted.
    Ids classes; ///< The same without its model part, whose classes stand in if it has no other.
} Subject;

RdlStatus subject_read(Subject *out, Reasoner *reasoner, Id thing);

/// The class under which it is counted: the one that asks for the most properties, or 0.
RdlStatus subject_main_class(Id *out, Expectations *expectations, const Subject *subject);

void subject_free(Subject *subject);

#endif
