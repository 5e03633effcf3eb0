// Finding auxiliary nodes. These are nodes, such as a relationship of Part 2, that one dialect
// needs in order to say what another says with a single statement.
#ifndef REASON_AUXILIARY_H
#define REASON_AUXILIARY_H

#include "model/dialect.h"
#include "reason/classes/walk.h"

/// Marks the relationships, template instances, patterns, numbers and the like that have no label.
RdlStatus auxiliary_find(Bitset *out, Reasoner *reasoner, const Dialect *dialect);

#endif
