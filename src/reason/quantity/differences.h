// Telling a difference, such as a pressure drop, from a level, such as a design pressure.
#ifndef REASON_QUANTITY_DIFFERENCES_H
#define REASON_QUANTITY_DIFFERENCES_H

#include "reason/quantity/scales.h"

/// Whether the name or the dimension of a class says that it is a difference of pressures or of
/// temperatures. Its superclasses are not looked at.
bool class_is_called_difference(View *view, Id class);

#endif
