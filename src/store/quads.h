// Statements: subject, predicate, object and graph, kept in three orders.
#ifndef STORE_QUADS_H
#define STORE_QUADS_H

#include "base/ids.h"
#include "store/index.h"

/// The columns of a quad, which are those of INDEX_SPO.
enum {
    SUBJECT,
    PREDICATE,
    OBJECT,
    GRAPH
};

/// The columns of INDEX_OSP and INDEX_POS. The last of each is GRAPH.
enum {
    OSP_OBJECT,
    OSP_SUBJECT,
    OSP_PREDICATE
};
enum {
    POS_PREDICATE,
    POS_OBJECT,
    POS_SUBJECT
};

enum {
    DEFAULT_GRAPH = 0,
    BUILTIN_GRAPH = 1, ///< The first term of every store.
};

/// Adds or removes quads, in any order and with repeats. Marks in `touched` the subjects of those
/// that made a difference, and counts them in `changed`. Empties `quads`.
RdlStatus quads_change(Txn *txn, Tuples *quads, bool add, Bitset *touched, uint64_t *changed);

static inline Scan quads_of(Txn *txn, Id subject)
{
    return scan_at(txn, INDEX_SPO, TUPLE(subject), 1);
}

static inline Scan quads_with(Txn *txn, Id subject, Id predicate)
{
    return scan_at(txn, INDEX_SPO, TUPLE(subject, predicate), 2);
}

/// One object of the subject and predicate, or 0.
Id quads_object(Txn *txn, Id subject, Id predicate);

/// Whether the term is the subject, predicate or object of any statement.
bool quads_mention(Txn *txn, Id term);

/// Checks that the three orders hold the same quads, and that their terms exist.
RdlStatus quads_verify(Txn *txn);

#endif
