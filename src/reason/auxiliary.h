// Scaffolding: the nodes that a dialect needs in order to say something, and another does without.
#ifndef REASON_SCAFFOLD_H
#define REASON_SCAFFOLD_H

#include "model/dialect.h"
#include "reason/classes/walk.h"

/// Marks the relationships, template instances, patterns, numbers and the like that have no label.
RdlStatus scaffold_find(Bitset *out, Reasoner *reasoner, const Dialect *dialect);

#endif
