// How often a thing may be at one end of a class of relationship (4.8.3.3.1).
#ifndef REASON_CLASSES_CARDINALITY_H
#define REASON_CLASSES_CARDINALITY_H

#include "reason/classes/walk.h"

typedef struct {
    unsigned min, max; ///< `max` may be UNLIMITED.
    bool stated;
} Cardinality;

/// The class of relationship that a template instance defines, or else the node itself.
Id cardinality_owner(View *view, Id node);

/// Reads how many relationships each thing has at the first or the second end of a fact about
/// classes of composition or connection. `via` is the fact's evidence.
Cardinality cardinality_read(View *view, uint32_t via, bool second);

#endif
