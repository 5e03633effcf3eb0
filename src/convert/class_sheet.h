// The classes as a sheet in the layout of ISO 15926-4.
#ifndef CONVERT_CLASS_SHEET_H
#define CONVERT_CLASS_SHEET_H

#include "rdl/data.h"
#include "reason/classes/walk.h"

/// Unless `under` is 0, writes only that class, its subclasses, and their superclasses.
RdlStatus class_sheet_write(Reasoner *reasoner, Id under, RdlWriter write, void *data);

#endif
