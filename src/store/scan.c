// Reading an index in order, from any place in it. index.h declares these functions.
#include "store/block.h"
#include "store/internal.h"

static const Tuple beyond = {{UINT32_MAX, UINT32_MAX, UINT32_MAX, UINT32_MAX}};

static void finish(Scan *scan)
{
    scan->tuple = scan->last = beyond;
    scan->next = scan->end = NULL;
}

static void give_up(Scan *scan)
{
    txn_damaged(scan->txn, scan->index, "has a block that ends too soon");
    finish(scan);
}

static inline void decode_next(Scan *scan)
{
    scan->next = scan->next < scan->end ? block_decode(&scan->tuple, scan->next, scan->end) : NULL;
    if (!scan->next)
        give_up(scan);
}

/// Goes to the first tuple of the block in which `from` is or would be.
static void enter_block(Scan *scan, Tuple from)
{
    Tuple key_bytes = block_key(from);
    MDB_val key = {sizeof key_bytes, &key_bytes};
    MDB_val value;
    scan->floor = from;
    scan->writes = scan->txn->writes;
    finish(scan);
    if (!txn_seek(scan->txn, scan->index, &key, &value, MDB_SET_RANGE))
        return;
    if (key.mv_size == sizeof key_bytes)
        memmove(&key_bytes, key.mv_data, sizeof key_bytes);
    const Tuple last = block_key(key_bytes);
    if (key.mv_size != sizeof key_bytes || value.mv_size <= BLOCK_PADDING ||
        tuple_less(&last, &from)) {
        txn_damaged(scan->txn, scan->index, "has a malformed block");
        return;
    }
    scan->last = last;
    scan->tuple = TUPLE(0);
    scan->next = value.mv_data;
    scan->end = scan->next + value.mv_size - BLOCK_PADDING;
    decode_next(scan);
}

static inline void step(Scan *scan)
{
    scan->floor = scan->tuple;
    scan->floor.at[TUPLE_WIDTH - 1]++;
    decode_next(scan);
}

/// Most of a look-up is spent here, so it works on locals, which stay in registers.
static void skip_to(Scan *scan, const Tuple from)
{
    Tuple tuple = scan->tuple;
    const uint8_t *next = scan->next;
    if (!tuple_less(&tuple, &from))
        return;
    Tuple before = tuple;
    while (next && tuple_less(&tuple, &from)) {
        before = tuple;
        next = next < scan->end ? block_decode(&tuple, next, scan->end) : NULL;
    }
    before.at[TUPLE_WIDTH - 1]++;
    scan->floor = before;
    scan->tuple = tuple;
    scan->next = next;
    if (!next)
        give_up(scan);
}

void scan_seek(Scan *scan, Tuple from, unsigned fixed)
{
    assert(scan->txn && fixed <= TUPLE_WIDTH);
    if (scan->writes != scan->txn->writes || tuple_less(&from, &scan->floor) ||
        tuple_less(&scan->last, &from))
        enter_block(scan, from);
    skip_to(scan, from);
    scan->wanted = from;
    scan->fixed = fixed;
    scan->pending = true;
}

static void advance(Scan *scan)
{
    if (scan->next < scan->end) {
        step(scan);
        return;
    }
    Tuple after = scan->last;
    if (++after.at[TUPLE_WIDTH - 1] == 0 || !tuple_equal(&scan->tuple, &scan->last)) {
        txn_damaged(scan->txn, scan->index, "has a block that disagrees with its key");
        finish(scan);
    } else {
        enter_block(scan, after);
    }
}

bool scan_next(Scan *scan)
{
    if (!scan->pending)
        advance(scan);
    scan->pending = !scan->next;
    for (unsigned column = 0; column < scan->fixed; column++)
        scan->pending |= scan->tuple.at[column] != scan->wanted.at[column];
    return !scan->pending;
}

double index_estimate(Txn *txn, Index index, Tuple from, unsigned fixed)
{
    enum {
        MOST_BLOCKS = 512,
        BYTES_A_TUPLE = 4
    };
    Tuple wanted = block_key(from);
    MDB_val key = {sizeof wanted, &wanted};
    MDB_val value;
    size_t bytes = 0;
    for (unsigned blocks = 0;
         blocks < MOST_BLOCKS &&
         txn_seek(txn, index, &key, &value, blocks ? MDB_NEXT : MDB_SET_RANGE) &&
         key.mv_size == sizeof wanted && !memcmp(key.mv_data, &wanted, fixed * sizeof *wanted.at);
         blocks++)
        bytes += value.mv_size;
    return (double)bytes / BYTES_A_TUPLE;
}
