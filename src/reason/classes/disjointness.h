// Which classes are stated to share no member, in OWL, in templates or by Part 2's intersections.
#ifndef REASON_CLASSES_DISJOINTNESS_H
#define REASON_CLASSES_DISJOINTNESS_H

#include "reason/classes/sets.h"

/// The columns of `Disjointness.entries`. An entry either names the other class of a pair, or has 0
/// there and names a group, whose classes all exclude each other. Classes are representatives.
enum {
    DISJOINT_CLASS,
    DISJOINT_OTHER,
    DISJOINT_GROUP,
    DISJOINT_TERM ///< The class as the group lists it.
};

typedef struct {
    Tuples entries; ///< Sorted.
    Ids empty;      ///< The names of the empty class: owl:Nothing, and what libraries call so.
} Disjointness;

/// Free `out` even if this fails.
RdlStatus disjointness_read(Disjointness *out, View *view);
void disjointness_free(Disjointness *disjointness);

/// Whether two representatives are stated to be disjoint. Their superclasses are not looked at.
bool disjointness_holds(const Disjointness *disjointness, Id one, Id other);

#endif
