#include "store/quads.h"

#include "base/task.h"
#include "store/internal.h"

enum {
    MANY = 20000
};

/// Moves the third column to the front, which turns an SPO tuple into an OSP tuple. Applied again,
/// it turns that into a POS tuple.
static Tuple rotated(Tuple quad)
{
    return TUPLE(quad.at[OBJECT], quad.at[SUBJECT], quad.at[PREDICATE], quad.at[GRAPH]);
}

/// The rest of each tuple is in order already, so one column's sort is enough.
static RdlStatus sort_first_column(void *tuples)
{
    return tuples_sort_by(tuples, 1);
}

static RdlStatus rotate(Tuples *to, const Tuples *from)
{
    to->count = 0;
    TRY(VEC_RESERVE(to, from->count));
    VEC_EACH (const Tuple, quad, from)
        to->items[to->count++] = rotated(*quad);
    return RDL_OK;
}

/// Changes one index, while another thread sorts the tuples for the next.
static RdlStatus change_and_prepare(Txn *txn, Index index, Tuples *sorted, bool add, Tuples *next)
{
    TRY(rotate(next, sorted));
    Task task;
    task_start(&task, sort_first_column, next, next->count > MANY);
    return task_finish(&task, index_change(txn, index, sorted, add));
}

static RdlStatus change_orders(Txn *txn, Tuples *quads, Tuples *spare, bool add, Bitset *touched,
                               uint64_t *changed)
{
    TRY(tuples_sort(quads));
    TRY(change_and_prepare(txn, INDEX_SPO, quads, add, spare));
    if (!quads->count)
        return RDL_OK;
    *changed += quads->count;
    VEC_EACH (const Tuple, quad, quads)
        TRY(bitset_add(touched, quad->at[SUBJECT]));
    TRY(change_and_prepare(txn, INDEX_OSP, spare, add, quads));
    return index_change(txn, INDEX_POS, quads, add);
}

RdlStatus quads_change(Txn *txn, Tuples *quads, bool add, Bitset *touched, uint64_t *changed)
{
    Tuples spare = {0};
    const RdlStatus status = change_orders(txn, quads, &spare, add, touched, changed);
    free(spare.items);
    quads->count = 0;
    return status;
}

Id quads_object(Txn *txn, Id subject, Id predicate)
{
    Scan scan = quads_with(txn, subject, predicate);
    return scan_next(&scan) ? scan.tuple.at[OBJECT] : 0;
}

bool quads_mention(Txn *txn, Id term)
{
    return scan_finds(quads_of(txn, term)) || scan_finds(scan_at(txn, INDEX_OSP, TUPLE(term), 1)) ||
           scan_finds(scan_at(txn, INDEX_POS, TUPLE(term), 1));
}

RdlStatus quads_verify(Txn *txn)
{
    const Id terms = dictionary_size(txn);
    uint64_t by_object = 0;
    uint64_t by_predicate = 0;
    SCAN_EACH (scan, scan_all(txn, INDEX_SPO)) {
        for (unsigned column = SUBJECT; column <= GRAPH; column++)
            if (scan.tuple.at[column] > terms || (column != GRAPH && !scan.tuple.at[column]))
                return txn_damaged(txn, INDEX_SPO, "names a term that does not exist");
        const Tuple osp = rotated(scan.tuple);
        const Tuple pos = rotated(osp);
        by_object += tuple_hash(&osp);
        by_predicate += tuple_hash(&pos);
    }
    TRY(txn_status(txn));
    if (by_object != index_checksum(txn, INDEX_OSP))
        return txn_damaged(txn, INDEX_OSP, "does not hold the same statements as 'spo'");
    if (by_predicate != index_checksum(txn, INDEX_POS))
        return txn_damaged(txn, INDEX_POS, "does not hold the same statements as 'spo'");
    return RDL_OK;
}
