// The layout of the dictionary. Terms lie in blocks of consecutive ids, each stored under its last
// id in big-endian order. A block holds the number of its terms, the offset at which each ends, and
// then each term with a NUL.
//
// Since format 2, a term that has been forgotten ends where it starts. A block whose terms have all
// been forgotten is a gap, and holds nothing but their number.
#ifndef STORE_TERM_BLOCK_H
#define STORE_TERM_BLOCK_H

#include "store/internal.h"

#include <endian.h>

enum {
    TERM_BLOCK_TARGET = 4096 - 16, ///< What LMDB fits on an overflow page.
    TERM_OFFSET_SIZE = sizeof(uint32_t),
};

static inline uint32_t term_block_number(const char *bytes, size_t index)
{
    uint32_t number = 0;
    memcpy(&number, bytes + index * TERM_OFFSET_SIZE, sizeof number);
    return number;
}

static inline void term_block_set_number(char *bytes, size_t index, size_t value)
{
    const uint32_t number = (uint32_t)value;
    memcpy(bytes + index * TERM_OFFSET_SIZE, &number, sizeof number);
}

static inline bool term_block_holds(const TermBlock *block, Id id)
{
    return id - block->first < block->count;
}

static inline bool term_block_is_gap(const TermBlock *block)
{
    return block->size == TERM_OFFSET_SIZE;
}

/// The block that should hold `id`. One that is missing or damaged holds no id.
static inline TermBlock term_block_fetch(Txn *txn, Id id)
{
    Id key_bytes = htobe32(id);
    MDB_val key = {sizeof key_bytes, &key_bytes};
    MDB_val value;
    if (!txn_seek(txn, TABLE_TERMS, &key, &value, MDB_SET_RANGE) || key.mv_size != sizeof(Id) ||
        value.mv_size < TERM_OFFSET_SIZE)
        return (TermBlock){0};
    const uint32_t count = term_block_number(value.mv_data, 0);
    const Id last = be32toh(term_block_number(key.mv_data, 0));
    const TermBlock block = {last - count + 1, count, value.mv_data, value.mv_size};
    const bool fits = term_block_is_gap(&block) || count < value.mv_size / TERM_OFFSET_SIZE;
    return fits ? block : (TermBlock){0};
}

/// A term's bytes. They are empty if it has been forgotten, and NULL if the block is damaged.
static inline Span term_block_get(const TermBlock *block, Id id)
{
    if (!term_block_holds(block, id))
        return (Span){0};
    if (term_block_is_gap(block))
        return SPAN("");
    const size_t index = id - block->first;
    const size_t start = index ? term_block_number(block->bytes, index)
                               : ((size_t)block->count + 1) * TERM_OFFSET_SIZE;
    const size_t end = term_block_number(block->bytes, index + 1);
    if (start + 1 < end && end <= block->size && !block->bytes[end - 1])
        return (Span){block->bytes + start, end - start - 1};
    return start == end ? SPAN("") : (Span){0};
}

#endif
