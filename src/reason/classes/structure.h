// What the members of a class are made of, are parts of, and are connected to (4.8).
#ifndef REASON_CLASSES_STRUCTURE_H
#define REASON_CLASSES_STRUCTURE_H

#include "reason/classes/cardinality.h"
#include "reason/time/presence.h"

/// Each member of `of` is joined to so many members of `other`.
typedef struct {
    Id of;
    Id other;
    Id from; ///< The class of which this is stated: `of`, or one of its superclasses.
    Id via;  ///< The class of relationship, or the predicate.
    Cardinality cardinality;
    unsigned depth;
    bool uncertain;
    Id restrictions[2]; ///< Those of OWL that give the minimum and the maximum, or 0.
    bool is_converse;   ///< The restriction is on `other`, and has `of` as its filler.
    bool is_last;       ///< The joins of `other` do not follow from it.
} ClassJoin;

typedef VEC(ClassJoin) ClassJoins;

/// Finds the parts, the wholes or the connections of a class, at the reasoner's time.
RdlStatus structure_read(ClassJoins *out, Reasoner *reasoner, Id class, Joined how, bool direct);

#endif
