// Turns EXPRESS schemas and exchange files into statements.
#ifndef IMPORT_STEP_STEP_H
#define IMPORT_STEP_STEP_H

#include "import/import.h"

/// Reads those of the inputs that are schemas, which may refer to each other in any order, and adds
/// their entities to `count`.
RdlStatus import_schemas(uint64_t *count, const Import *import, Input *inputs, size_t input_count);

/// Reads an exchange file, and adds the number of its instances to `count`.
RdlStatus import_exchange(uint64_t *count, const Import *import, Input *input);

#endif
