// OWL's intersections of named classes, for the memberships that only a question can settle. The
// classifier leaves out those that have dates, or that come from a temporal whole.
#ifndef REASON_CLASSES_DEFINITIONS_H
#define REASON_CLASSES_DEFINITIONS_H

#include "reason/classes/sets.h"

/// Gives the edges from each class that is defined as such an intersection to its operands. It
/// gives none if no membership in the store depends on time.
RdlStatus definitions_read(SetEdges *out, View *view);

#endif
