// What lies inside a range or an enumerated set, by its amount. A property or a number inside one
// is a member of it, and a range or a set inside one specializes it.
#ifndef REASON_CLASSES_CONTAINMENT_H
#define REASON_CLASSES_CONTAINMENT_H

#include "reason/classes/walk.h"

/// Visits the ranges and sets that lie around a class, or inside it if the walk goes down.
RdlStatus containment_expand(Walk *walk, Id class, unsigned depth);

/// Visits the ranges and sets that a property or a number lies inside.
RdlStatus containment_add_classes(Walk *classes, Id thing, unsigned depth);

/// Visits the properties and numbers inside the classes that a walk has visited from `start` on.
RdlStatus containment_add_members(Walk *members, const Walk *classes, size_t start);

#endif
