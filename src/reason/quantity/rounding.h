// Telling whether an amount only restates another in other units.
#ifndef REASON_QUANTITY_ROUNDING_H
#define REASON_QUANTITY_ROUNDING_H

#include "reason/quantity/compare.h"

/// Whether one amount is the other on another scale, rounded to four digits or more.
bool measure_is_rounded(Measure measure, Amount a, Amount b);

#endif
