// Auxiliary nodes: those that one dialect needs in order to say something, and another does
// without.
#ifndef REASON_AUXILIARY_H
#define REASON_AUXILIARY_H

#include "model/dialect.h"
#include "reason/classes/walk.h"

/// Marks the relationships, template instances, patterns, numbers and the like that have no label.
RdlStatus auxiliary_find(Bitset *out, Reasoner *reasoner, const Dialect *dialect);

#endif
