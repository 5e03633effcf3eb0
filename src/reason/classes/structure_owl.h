// The parts, wholes and connections that OWL's restrictions give to the members of a class.
#ifndef REASON_CLASSES_STRUCTURE_OWL_H
#define REASON_CLASSES_STRUCTURE_OWL_H

#include "model/dialect.h"
#include "reason/classes/structure.h"

/// Set the first three members, and leave the others zero.
typedef struct {
    View *view;
    Joined how;
    bool direct;
    Dialect dialect; ///< Compiled when the first restriction is met.
    bool has_dialect;
    Ids conditions, fillers, classes;
} Restrictions;

void restrictions_free(Restrictions *restrictions);

/// Adds a join like `join` for each restriction on `term`, which is a term of the class
/// `join.from`.
RdlStatus restrictions_add(ClassJoins *out, Restrictions *restrictions, ClassJoin join, Id term);

#endif
