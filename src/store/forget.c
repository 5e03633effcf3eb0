// Forgetting the terms that no statement uses, so that a store which is reloaded stops growing.
#include "store/quads.h"
#include "store/term_block.h"

#include <assert.h>

enum {
    COPIES_WHILE_WRITING = 4
};

typedef struct {
    Txn *txn;
    size_t most_hashes;
    Bitset used;
    Tuples hashes; ///< The entries of forgotten terms that are still in INDEX_HASHES.
    Buffer block;  ///< What is kept of the block at hand.
    uint32_t gap;  ///< The size of the gap that ends just before that block, or 0.
} Sweep;

static RdlStatus mark_used(Sweep *sweep, Index index)
{
    SCAN_EACH (scan, scan_all(sweep->txn, index))
        for (unsigned column = 0; column < TUPLE_WIDTH; column++)
            if (!bitset_has(&sweep->used, scan.tuple.at[column]))
                TRY(bitset_add(&sweep->used, scan.tuple.at[column]));
    return txn_status(sweep->txn);
}

static bool is_kept(const Sweep *sweep, Id id, Span bytes)
{
    return bytes.size && (bitset_has(&sweep->used, id) || term_decode(bytes).kind == TERM_IRI);
}

static RdlStatus list_unused(Sweep *sweep, const TermBlock *block)
{
    for (Id id = block->first; term_block_holds(block, id); id++) {
        if (bitset_has(&sweep->used, id))
            continue;
        const Span bytes = term_block_get(block, id);
        if (bytes.size && !is_kept(sweep, id, bytes))
            TRY(VEC_PUSH(&sweep->hashes, TUPLE(hash_short(bytes), id)));
    }
    return RDL_OK;
}

static RdlStatus put_block(Txn *txn, Id last, Span bytes)
{
    Id key = htobe32(last);
    return txn_put(txn, TABLE_TERMS, (MDB_val){sizeof key, &key},
                   &(MDB_val){bytes.size, (void *)bytes.data}, 0);
}

/// Replaces the block with a gap (see term_block.h), and joins that to any gap just before it.
static RdlStatus join_gap(Sweep *sweep, const TermBlock *block)
{
    Id before = htobe32(block->first - 1);
    const bool unchanged = term_block_is_gap(block) && !sweep->gap;
    if (sweep->gap)
        TRY(txn_delete(sweep->txn, TABLE_TERMS, (MDB_val){sizeof before, &before}));
    sweep->gap += block->count;
    return unchanged ? RDL_OK
                     : put_block(sweep->txn, block->first + block->count - 1,
                                 (Span){(const char *)&sweep->gap, sizeof sweep->gap});
}

static RdlStatus rewrite_block(Sweep *sweep, const TermBlock *block)
{
    Buffer *kept = &sweep->block;
    const size_t header_size = ((size_t)block->count + 1) * TERM_OFFSET_SIZE;
    kept->size = 0;
    buffer_add(kept, (Span){block->bytes, header_size});
    for (Id id = block->first; term_block_holds(block, id); id++) {
        const Span bytes = term_block_get(block, id);
        if (!bytes.data)
            return txn_damaged(sweep->txn, TABLE_TERMS, "has lost a term");
        if (is_kept(sweep, id, bytes))
            buffer_add(kept, (Span){bytes.data, bytes.size + 1});
        TRY(buffer_status(kept));
        term_block_set_number(kept->data, id - block->first + 1, kept->size);
    }
    assert(kept->size < block->size);
    if (kept->size == header_size)
        return join_gap(sweep, block);
    sweep->gap = 0;
    return put_block(sweep->txn, block->first + block->count - 1, buffer_span(kept));
}

static RdlStatus sweep_block(Sweep *sweep, const TermBlock *block)
{
    if (term_block_is_gap(block))
        return join_gap(sweep, block);
    const size_t listed = sweep->hashes.count;
    TRY(list_unused(sweep, block));
    if (sweep->hashes.count > listed)
        return rewrite_block(sweep, block);
    sweep->gap = 0;
    return RDL_OK;
}

static RdlStatus remove_hashes(Sweep *sweep)
{
    if (!sweep->hashes.count)
        return RDL_OK;
    TRY(txn_require_format(sweep->txn, FORMAT_WITH_FORGOTTEN_TERMS));
    TRY(tuples_sort(&sweep->hashes));
    TRY(index_change(sweep->txn, INDEX_HASHES, &sweep->hashes, false));
    sweep->hashes.count = 0;
    return RDL_OK;
}

static RdlStatus sweep_all(Sweep *sweep)
{
    TRY(mark_used(sweep, INDEX_SPO));
    TRY(mark_used(sweep, INDEX_PREFIXES));
    for (Id id = 1, last = dictionary_size(sweep->txn); id <= last;) {
        const TermBlock block = term_block_fetch(sweep->txn, id);
        if (block.first != id || !block.count)
            return txn_damaged(sweep->txn, TABLE_TERMS, "has lost a term");
        TRY(sweep_block(sweep, &block));
        if (sweep->hashes.count > sweep->most_hashes)
            TRY(remove_hashes(sweep));
        id += block.count;
    }
    return remove_hashes(sweep);
}

RdlStatus dictionary_forget_unused(Txn *txn, size_t memory)
{
    assert(txn->writing);
    Sweep sweep = {.txn = txn, .most_hashes = memory / (sizeof(Tuple) * COPIES_WHILE_WRITING)};
    const RdlStatus status = sweep_all(&sweep);
    free(sweep.used.items);
    free(sweep.hashes.items);
    buffer_free(&sweep.block);
    return status;
}
