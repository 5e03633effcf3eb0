// Keeping facts and the word index in step with the statements.
#ifndef MODEL_DERIVE_H
#define MODEL_DERIVE_H

#include "base/ids.h"
#include "base/tuple.h"
#include "model/dialect.h"
#include "store/store.h"

/// Raise this when the same statements and patterns would give other facts, conclusions or
/// words.
enum {
    DERIVATION_VERSION = 4
};

/// Is shown the statements of a subject and the facts that they give, both sorted.
typedef RdlStatus (*DeriveWatcher)(void *data, Dialect *dialect, const Tuples *quads,
                                   const Tuples *facts);

/// What a write has added and removed. Each list may also have some that made no difference.
typedef struct {
    Tuples quads, facts;
    bool has_removals;
    bool are_unknown; ///< They were too many to keep, or all facts were derived anew.
} Differences;

typedef struct {
    Txn *before;           ///< Reads the store as the write found it. NULL derives everything anew.
    const Bitset *touched; ///< The subjects whose statements changed.
    size_t memory;         ///< How much to gather before writing.
    const Observer *observer;
    /// If the write has derived facts before, this takes the place of `before`. It holds, sorted,
    /// the statements that the touched subjects had then, when there were `earlier_terms` terms.
    const Tuples *earlier;
    Id earlier_terms;
    DeriveWatcher watcher; ///< It is called for each touched subject, and may be NULL.
    void *watcher_data;
    Differences *differences; ///< The facts that change are added to it. It may be NULL.
} Derivation;

/// Derives for the touched subjects; or for all, if the write changed a dialect.
RdlStatus derive_changes(Txn *txn, const Derivation *derivation);

/// Adds or removes facts, with their converses. It uses up the list.
RdlStatus derive_write_facts(Txn *txn, Tuples *facts, bool add);

/// Derives everything in memory, and checks that the store holds just that and some conclusions.
RdlStatus derive_verify(Txn *txn, size_t memory, const Observer *observer);

#endif
