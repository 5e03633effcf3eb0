#include "api/staging.h"

#include "base/namespaces.h"
#include "store/dictionary.h"
#include "store/prefixes.h"
#include "store/quads.h"

RdlStatus staging_open(Staging *out, Txn *from, size_t batch_memory)
{
    Id reserved = 0;
    *out = (Staging){.batch_memory = batch_memory};
    TRY(store_open_scratch(&out->store, NULL));
    TRY(txn_begin_write(&out->txn, out->store, NULL));
    txn_limit_memory(out->txn, batch_memory);
    TRY(dictionary_add(&reserved, out->txn, term_iri(SPAN(BUILTIN_GRAPH_IRI))));
    return prefixes_copy(out->txn, from);
}

void staging_free(Staging *staging)
{
    txn_free(staging->txn);
    store_close(staging->store);
    free(staging->touched.items);
}

RdlStatus staging_add(void *staging, Batch *batch)
{
    Staging *to = staging;
    TRY(batch_resolve(batch, to->txn, true));
    TRY(quads_change(to->txn, &batch->quads, true, &to->touched, &to->count));
    batch_free(batch);
    return RDL_OK;
}

RdlStatus staging_add_if_full(void *staging, Batch *batch)
{
    return batch_bytes(batch) > ((const Staging *)staging)->batch_memory
               ? staging_add(staging, batch)
               : RDL_OK;
}
