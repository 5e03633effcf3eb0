#include "store/origins.h"

#include "store/quads.h"

static RdlStatus keep_one_of_each(Tuples *origins)
{
    TRY(tuples_sort_by(origins, ORIGIN_NODE + 1));
    size_t kept = 0;
    VEC_EACH (const Tuple, origin, origins) {
        Tuple *last = &origins->items[kept ? kept - 1 : 0];
        if (!kept || last->at[ORIGIN_NODE] != origin->at[ORIGIN_NODE])
            origins->items[kept++] = *origin;
        else if (origin->at[ORIGIN_IS_OWN] > last->at[ORIGIN_IS_OWN])
            *last = *origin;
    }
    origins->count = kept;
    return RDL_OK;
}

static RdlStatus replace(Txn *txn, Tuples *origins, Tuples *replaced)
{
    TRY(keep_one_of_each(origins));
    Scan scan = scan_new(txn, INDEX_ORIGINS);
    size_t kept = 0;
    VEC_EACH (const Tuple, origin, origins) {
        scan_seek(&scan, TUPLE(origin->at[ORIGIN_NODE]), 1);
        if (scan_next(&scan)) {
            if (tuple_equal(&scan.tuple, origin) ||
                scan.tuple.at[ORIGIN_IS_OWN] > origin->at[ORIGIN_IS_OWN])
                continue;
            TRY(VEC_PUSH(replaced, scan.tuple));
        }
        origins->items[kept++] = *origin;
    }
    origins->count = kept;
    TRY(index_change(txn, INDEX_ORIGINS, replaced, false));
    return index_change(txn, INDEX_ORIGINS, origins, true);
}

RdlStatus origins_add(Txn *txn, Tuples *origins)
{
    Tuples replaced = {0};
    const RdlStatus status = origins->count ? replace(txn, origins, &replaced) : RDL_OK;
    free(replaced.items);
    origins->count = 0;
    return status;
}

RdlStatus origins_of_subjects(Tuples *out, Txn *txn, const Tuples *quads)
{
    if (!index_size(txn, INDEX_ORIGINS))
        return RDL_OK;
    Scan scan = scan_new(txn, INDEX_ORIGINS);
    VEC_EACH (const Tuple, quad, quads) {
        if (quad > quads->items && quad[-1].at[SUBJECT] == quad->at[SUBJECT])
            continue;
        scan_seek(&scan, TUPLE(quad->at[SUBJECT]), 1);
        TRY(scan_next(&scan) ? VEC_PUSH(out, scan.tuple) : RDL_OK);
    }
    return tuples_sort(out);
}

RdlStatus origins_prune(Txn *txn, Tuples *origins)
{
    Scan scan = scan_new(txn, INDEX_SPO);
    size_t unused = 0;
    VEC_EACH (const Tuple, origin, origins) {
        scan_seek(&scan, TUPLE(origin->at[ORIGIN_NODE]), 1);
        if (!scan_next(&scan))
            origins->items[unused++] = *origin;
    }
    origins->count = unused;
    return index_change(txn, INDEX_ORIGINS, origins, false);
}
