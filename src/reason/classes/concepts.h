// The links between SKOS concepts and schemes, as steps of a walk.
#ifndef REASON_CLASSES_CONCEPTS_H
#define REASON_CLASSES_CONCEPTS_H

#include "reason/classes/walk.h"

/// Whether the data arranges any concepts.
bool concepts_exist(View *view);

/// Visits the concepts next to a term, and if the reasoner is browsing the schemes too.
RdlStatus concepts_expand(Walk *walk, Id term, unsigned depth);

/// Marks the representative of everything that concepts_expand() can reach.
RdlStatus concepts_mark(Bitset *out, Reasoner *reasoner);

#endif
