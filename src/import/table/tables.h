// Turns spreadsheets into statements.
#ifndef IMPORT_TABLE_TABLES_H
#define IMPORT_TABLE_TABLES_H

#include "import/import.h"

/// Reads the files together, so that they can refer to each other in any order.
RdlStatus import_tables(const Import *import, Input *inputs, size_t count);

/// Writes the layout that import_tables() drafted, if there is one.
RdlStatus tables_save_layout(const PendingFile *layout);

#endif
