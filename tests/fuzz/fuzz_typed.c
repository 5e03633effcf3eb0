// What users type: dates, numbers, and quantities with their units.
#include "api/handles.h"
#include "base/number.h"
#include "fuzz/fuzz.h"

#include <math.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static RdlStore *store;
    const Span text = {(const char *)data, size};
    Date date;
    Date again;
    if (date_parse(&date, text) && fabs(date.fields[YEAR]) < 9999) {
        const Instant first = date_moment(&date).earliest;
        MUST_HOLD(date_parse(&again, span_of(instant_text(first).text)) &&
                  date_moment(&again).earliest == first);
    }
    const double number = number_parse(text);
    MUST_HOLD(!isfinite(number) || number_parse(span_of(number_exact(number).text)) == number);

    RdlSnapshot *snapshot = NULL;
    RdlComparison comparison = {.size = sizeof comparison};
    char *typed = strndup(text.data, size);
    MUST_HOLD(typed && (store || !rdl_store_open(&store, NULL, NULL)) &&
              !rdl_snapshot_new(&snapshot, store, NULL));
    if (rdl_compare(&comparison, snapshot, typed, typed) == RDL_OK)
        MUST_HOLD(comparison.order == RDL_EQUAL || comparison.order == RDL_UNORDERED);
    rdl_snapshot_free(snapshot);
    free(typed);
    return 0;
}
