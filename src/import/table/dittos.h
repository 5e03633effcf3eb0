// Ditto marks, which stand for the cell above.
#ifndef IMPORT_TABLE_DITTOS_H
#define IMPORT_TABLE_DITTOS_H

#include "import/table/table.h"

/// Gives each ditto mark in the records the content of the nearest filled cell above it.
RdlStatus dittos_resolve(Table *table);

#endif
