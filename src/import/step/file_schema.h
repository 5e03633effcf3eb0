// Which of the store's schemas an exchange file is read with.
#ifndef IMPORT_STEP_FILE_SCHEMA_H
#define IMPORT_STEP_FILE_SCHEMA_H

#include "import/import.h"
#include "syntax/step/exchange.h"

/// Adds at least one schema, or fails. `missing` gets a name in the header that the store lacks.
RdlStatus file_schemas(Ids *out, Span *missing, const Import *import, const Exchange *exchange);

#endif
