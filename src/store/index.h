// Indexes: sorted sets of tuples, kept as small blocks under each block's last tuple.
#ifndef STORE_INDEX_H
#define STORE_INDEX_H

#include "base/tuple.h"
#include "store/store.h"

/// The last column of a tuple is never UINT32_MAX.
typedef enum {
    INDEX_HASHES,    ///< Hash of a term, its id.
    INDEX_SPO,       ///< Subject, predicate, object, graph.
    INDEX_OSP,       ///< Object, subject, predicate, graph.
    INDEX_POS,       ///< Predicate, object, subject, graph.
    INDEX_PREFIXES,  ///< Namespace, name.
    INDEX_FACTS,     ///< Derived; see model/fact.h.
    INDEX_CONVERSES, ///< Derived; the facts read from their other end.
    INDEX_WORDS,     ///< Derived; see model/words.h.
    INDEX_VALUES,    ///< Derived; see model/value_index.h.
    INDEX_ORIGINS,   ///< See store/origins.h.
    INDEX_COUNT,
} Index;

/// The columns of INDEX_HASHES.
enum {
    HASHES_HASH,
    HASHES_ID
};

/// The columns of INDEX_PREFIXES. Each holds the id of a string.
enum {
    PREFIXES_NAMESPACE,
    PREFIXES_NAME
};

/// Adds or removes tuples, which are sorted and distinct. Those that changed nothing are taken out
/// of `tuples`. The work is in proportion to their number, not to the size of the index.
RdlStatus index_change(Txn *txn, Index index, Tuples *tuples, bool add);

RdlStatus index_clear(Txn *txn, Index index);
uint64_t index_size(Txn *txn, Index index);

/// About how many tuples share the first `fixed` columns of `from`, from the number of blocks that
/// they fill. Beyond a few hundred blocks, it counts no further.
double index_estimate(Txn *txn, Index index, Tuple from, unsigned fixed);

/// The sum of tuple_hash() over the index, as the last write recorded it.
uint64_t index_checksum(Txn *txn, Index index);

/// Reads the whole index, and checks its order, keys, size and checksum.
RdlStatus index_verify(Txn *txn, Index index);

/// A place in an index. It is a plain value: copy it freely, and never free it. Seeking near the
/// place it is at is cheap. After a write to the transaction, seek before calling scan_next().
typedef struct {
    Tuple tuple; ///< What scan_next() found.

    Txn *txn;
    Index index;
    Tuple wanted;
    unsigned fixed;
    bool pending; ///< The next scan_next() gives `tuple` without moving on.
    Tuple floor;  ///< Nothing in the index is at least `floor` and less than `tuple`.
    Tuple last;   ///< The last tuple of the block that the scan is in.
    const uint8_t *next;
    const uint8_t *end;
    uint64_t writes;
} Scan;

static inline Scan scan_new(Txn *txn, Index index)
{
    return (Scan){.txn = txn, .index = index, .writes = UINT64_MAX};
}

/// A scan that finds nothing, and does not read the store.
static inline Scan scan_none(void)
{
    return (Scan){.pending = true};
}

/// Goes to the tuples from `from` onwards that share its first `fixed` columns.
void scan_seek(Scan *scan, Tuple from, unsigned fixed);

bool scan_next(Scan *scan);

static inline Scan scan_at(Txn *txn, Index index, Tuple from, unsigned fixed)
{
    Scan scan = scan_new(txn, index);
    scan_seek(&scan, from, fixed);
    return scan;
}

static inline Scan scan_all(Txn *txn, Index index)
{
    return scan_at(txn, index, TUPLE(0), 0);
}

static inline bool scan_finds(Scan scan)
{
    return scan_next(&scan);
}

#define SCAN_EACH(scan, start) for (Scan scan = (start); scan_next(&(scan));)

#endif
