// The parser, the planner and the evaluator of queries, on a small store.
#include "fuzz/fuzz.h"
#include "support/support.h"

static bool discard(void *data, const char *bytes, size_t size)
{
    (void)data, (void)bytes, (void)size;
    return true;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static RdlStore *store;
    static RdlSnapshot *snapshot;
    if (!store) {
        store = store_of(":a :p :b, 1, 2.5, 'x'@en, [ :q :a ] . :b :p :c ; a :C ; rdfs:label 'B' . "
                         ":C rdfs:subClassOf :D . :c :q '2020-01-01T00:00:00Z'^^xsd:dateTime .");
        snapshot = snapshot_of(store);
    }
    const RdlQueryOptions options = {sizeof options, .infer = size % 2, .timeout = 0.1,
                                     .memory = 1 << 24};
    RdlQuery *query = NULL;
    const char *plan = NULL;
    char *text = strndup((const char *)data, size);
    MUST_HOLD(text);
    const RdlStatus status = rdl_query_new(&query, snapshot, text, &options);
    MUST_HOLD(status != RDL_BAD_INPUT || (rdl_last_error()->line && rdl_last_error()->column));
    if (query) {
        MUST_HOLD(rdl_query_plan(&plan, query) == RDL_OK);
        MUST_HOLD(rdl_query_write(NULL, query, NULL, discard, NULL) != RDL_BAD_STORE);
    }
    rdl_query_free(query);
    free(text);
    return 0;
}
