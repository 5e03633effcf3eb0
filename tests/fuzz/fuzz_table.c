// Any file, through the whole of a load: CSV, xlsx and xls, their layouts, and their cells.
#include "fuzz/fuzz.h"
#include "support/reading.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const RdlStatus status = try_loading((Span){(const char *)data, size}, "csv");
    MUST_HOLD(status == RDL_OK || (status == RDL_BAD_INPUT && rdl_last_error()->file));
    return 0;
}
