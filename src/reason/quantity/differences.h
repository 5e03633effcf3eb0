// Telling a difference, such as a pressure drop, from a level, such as a design pressure.
#ifndef REASON_QUANTITY_DIFFERENCES_H
#define REASON_QUANTITY_DIFFERENCES_H

#include "reason/quantity/scales.h"

/// What a name says. Of several names of one class, the one that is latest here counts.
typedef enum {
    CALLED_NEITHER,
    CALLED_EITHER, ///< As "DP", which may be the design pressure or a differential pressure.
    CALLED_LEVEL,
    CALLED_DIFFERENCE,
} Called;

/// Whether the name or the dimension of a class says that it is a difference of pressures or of
/// temperatures. Its superclasses are not looked at.
Called class_called(View *view, Id class);

#endif
