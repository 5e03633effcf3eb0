#include "store/block.h"
#include "store/internal.h"

#include <stdio.h>

enum {
    /// Small blocks make look-ups fast, since each decodes half a block on average. Large blocks
    /// save space, since each costs 30 bytes besides its tuples. This size is a compromise.
    BLOCK_TARGET = 400,
    /// Up to this many tuples that are left over join the last block, and do not get their own.
    BLOCK_SLACK = 16,
    BLOCK_CAPACITY = BLOCK_TARGET + (BLOCK_SLACK + 1) * BLOCK_LONGEST_TUPLE + BLOCK_PADDING,
};

/// Merging a batch into the stored tuples that it falls among.
typedef struct {
    Txn *txn;
    Index index;
    bool add;
    Tuples *batch;
    size_t taken;   ///< How many tuples of the batch have been merged.
    size_t changed; ///< How many of those changed the index. They move to the front.
    Tuples stored;
    Tuples merged;
} Merge;

typedef struct {
    char text[48];
} MetaKey;

static MetaKey meta_key(Index index, const char *what)
{
    MetaKey key;
    (void)snprintf(key.text, sizeof key.text, "%s %s", table_names[index], what);
    return key;
}

uint64_t index_size(Txn *txn, Index index)
{
    return txn_get_number(txn, meta_key(index, "size").text);
}

uint64_t index_checksum(Txn *txn, Index index)
{
    return txn_get_number(txn, meta_key(index, "checksum").text);
}

static RdlStatus put_totals(Txn *txn, Index index, uint64_t size, uint64_t checksum)
{
    TRY(txn_put_number(txn, meta_key(index, "size").text, size));
    return txn_put_number(txn, meta_key(index, "checksum").text, checksum);
}

static RdlStatus write_blocks(Txn *txn, Index index, const Tuples *tuples, unsigned flags)
{
    for (size_t i = 0; i < tuples->count;) {
        uint8_t block[BLOCK_CAPACITY];
        uint8_t *end = block;
        Tuple last = TUPLE(0);
        while (i < tuples->count &&
               (end - block < BLOCK_TARGET || tuples->count - i <= BLOCK_SLACK)) {
            end = block_encode(end, &last, &tuples->items[i]);
            last = tuples->items[i++];
        }
        memset(end, 0, BLOCK_PADDING);
        Tuple key = block_key(last);
        MDB_val value = {(size_t)(end - block) + BLOCK_PADDING, block};
        TRY(txn_put(txn, index, (MDB_val){sizeof key, &key}, &value, flags));
    }
    return RDL_OK;
}

static RdlStatus read_block(Merge *merge, MDB_val value)
{
    const uint8_t *at = value.mv_data;
    const uint8_t *end = at + (value.mv_size > BLOCK_PADDING ? value.mv_size - BLOCK_PADDING : 0);
    Tuple tuple = TUPLE(0);
    do {
        if (at == end || !(at = block_decode(&tuple, at, end)))
            return txn_damaged(merge->txn, merge->index, "has a block that ends too soon");
        TRY(VEC_PUSH(&merge->stored, tuple));
    } while (at < end);
    return RDL_OK;
}

/// Merges the stored tuples with the batch up to `end`.
static RdlStatus merge_until(Merge *merge, size_t end)
{
    const Tuples *stored = &merge->stored;
    Tuples *merged = &merge->merged;
    merged->count = 0;
    TRY(VEC_RESERVE(merged, stored->count + (merge->add ? end - merge->taken : 0)));
    size_t kept = 0;
    for (; merge->taken < end; merge->taken++) {
        const Tuple tuple = merge->batch->items[merge->taken];
        while (kept < stored->count && tuple_less(&stored->items[kept], &tuple))
            merged->items[merged->count++] = stored->items[kept++];
        const bool present = kept < stored->count && tuple_equal(&stored->items[kept], &tuple);
        if (present == merge->add)
            continue;
        merge->batch->items[merge->changed++] = tuple;
        if (merge->add)
            merged->items[merged->count++] = tuple;
        else
            kept++;
    }
    while (kept < stored->count)
        merged->items[merged->count++] = stored->items[kept++];
    return RDL_OK;
}

/// Rewrites the block that the batch's next tuple belongs in. The last block takes all beyond it.
static RdlStatus merge_block(Merge *merge)
{
    const Tuples *batch = merge->batch;
    Tuple key_bytes = block_key(batch->items[merge->taken]);
    MDB_val key = {sizeof key_bytes, &key_bytes};
    MDB_val value;
    const bool inside = txn_seek(merge->txn, merge->index, &key, &value, MDB_SET_RANGE);
    if (!inside && !txn_seek(merge->txn, merge->index, &key, &value, MDB_LAST))
        return txn_damaged(merge->txn, merge->index, "has lost its blocks");
    merge->stored.count = 0;
    TRY(read_block(merge, value));

    const Tuple last = merge->stored.items[merge->stored.count - 1];
    size_t end = inside ? merge->taken + 1 : batch->count;
    while (end < batch->count && !tuple_less(&last, &batch->items[end]))
        end++;
    TRY(merge_until(merge, end));
    if (merge->merged.count == merge->stored.count)
        return RDL_OK;
    key_bytes = block_key(last);
    if (!merge->merged.count || !tuple_equal(&last, &merge->merged.items[merge->merged.count - 1]))
        TRY(txn_delete(merge->txn, merge->index, (MDB_val){sizeof key_bytes, &key_bytes}));
    return write_blocks(merge->txn, merge->index, &merge->merged, inside ? 0 : MDB_APPEND);
}

/// Writes the index anew. Appending fills pages, where inserting leaves them half empty.
static RdlStatus merge_whole(Merge *merge)
{
    SCAN_EACH (scan, scan_all(merge->txn, merge->index))
        TRY(VEC_PUSH(&merge->stored, scan.tuple));
    TRY(txn_status(merge->txn));
    TRY(merge_until(merge, merge->batch->count));
    if (!merge->changed)
        return RDL_OK;
    TRY(txn_clear(merge->txn, merge->index));
    return write_blocks(merge->txn, merge->index, &merge->merged, MDB_APPEND);
}

static RdlStatus merge_all(Merge *merge)
{
    const uint64_t size = index_size(merge->txn, merge->index);
    if (merge->batch->count >= size)
        TRY(merge_whole(merge));
    while (merge->taken < merge->batch->count)
        TRY(merge_block(merge));
    merge->batch->count = merge->changed;
    if (!merge->changed)
        return RDL_OK;

    uint64_t sum = 0;
    VEC_EACH (const Tuple, tuple, merge->batch)
        sum += tuple_hash(tuple);
    const uint64_t checksum = index_checksum(merge->txn, merge->index);
    return merge->add ? put_totals(merge->txn, merge->index, size + merge->changed, checksum + sum)
                      : put_totals(merge->txn, merge->index, size - merge->changed, checksum - sum);
}

RdlStatus index_change(Txn *txn, Index index, Tuples *tuples, bool add)
{
    assert(txn->writing && index < INDEX_COUNT);
    for (size_t i = 1; i < tuples->count; i++)
        assert(tuple_less(&tuples->items[i - 1], &tuples->items[i]));
    Merge merge = {.txn = txn, .index = index, .add = add, .batch = tuples};
    const RdlStatus status = tuples->count ? merge_all(&merge) : RDL_OK;
    free(merge.stored.items);
    free(merge.merged.items);
    return status;
}

RdlStatus index_clear(Txn *txn, Index index)
{
    TRY(txn_clear(txn, index));
    return put_totals(txn, index, 0, 0);
}

RdlStatus index_verify(Txn *txn, Index index)
{
    uint64_t size = 0;
    uint64_t checksum = 0;
    Tuple before = TUPLE(0);
    SCAN_EACH (scan, scan_all(txn, index)) {
        if (size++ && !tuple_less(&before, &scan.tuple))
            return txn_damaged(txn, index, "is out of order");
        checksum += tuple_hash(&scan.tuple);
        before = scan.tuple;
    }
    TRY(txn_status(txn));
    if (size != index_size(txn, index) || checksum != index_checksum(txn, index))
        return txn_damaged(txn, index, "does not match its checksum");
    // The terms are found through their hashes, and are checked with them.
    TRY(index == INDEX_HASHES ? table_verify(txn, TABLE_TERMS) : RDL_OK);
    return table_verify(txn, index);
}
