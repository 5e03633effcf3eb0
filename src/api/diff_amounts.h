// Telling whether a value in one store only restates a value of another store in other units.
#ifndef API_DIFF_AMOUNTS_H
#define API_DIFF_AMOUNTS_H

#include "api/handles.h"

typedef struct {
    RdlSnapshot *snapshot;
    Id node; ///< What states the value.
    Id property;
} StoredValue;

/// Whether the two have the same amounts. One may be rounded, if it keeps four digits or more.
RdlStatus values_are_restated(bool *out, StoredValue a, StoredValue b);

#endif
