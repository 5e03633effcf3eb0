// The structs behind RdlStore and RdlSnapshot, and the checks that public functions make on their
// arguments.
#ifndef API_HANDLES_H
#define API_HANDLES_H

#include "model/texts.h"
#include "rdl/rdl.h"
#include "reason/classes/walk.h"
#include "store/prefixes.h"

#include <assert.h>
#include <pthread.h>
#include <stdatomic.h>
#include <sys/types.h>

/// Returns RDL_BAD_ARGUMENT from a public function if the caller gave NULL for `argument`.
#define REQUIRE(argument)                                                                  \
    do {                                                                                   \
        if (!(argument))                                                                   \
            return FAIL(RDL_BAD_ARGUMENT, "%s: %s must not be NULL", __func__, #argument); \
    } while (0)

/// As REQUIRE(), for an out parameter. It also clears the result, so that a call which fails leaves
/// nothing for the caller to free.
#define REQUIRE_OUT(out) \
    do {                 \
        REQUIRE(out);    \
        *(out) = 0;      \
    } while (0)

/// Counts the handles that depend on another, for the assertion that they are freed before it.
#ifdef NDEBUG
#define COUNT_DEPENDANTS(counter, step) ((void)0)
#else
#define COUNT_DEPENDANTS(counter, step) ((void)((counter) += (step)))
#endif

struct RdlStore {
    Store *file;
    pthread_mutex_t deriving; ///< Held while the facts of another release are derived anew.
    Observer observer;
    size_t batch_memory;  ///< How much a write gathers before it merges that into the store.
    atomic_int snapshots; ///< How many are open. See COUNT_DEPENDANTS.
    pid_t opener;         ///< The process that opened the store.
};

struct RdlSnapshot {
    RdlStore *store;
    Txn *txn;
    Id terms;
    Reasoner reasoner;
    Prefixes prefixes; ///< Read when first needed.
    bool lent;         ///< It belongs to a write transaction, which frees it.
    bool has_prefixes;
    Texts texts;
    int queries; ///< How many are open. See COUNT_DEPENDANTS.
};

/// Begins to read, having first derived anew any facts that another release derived.
RdlStatus store_begin_read(Txn **out, RdlStore *store);

RdlStatus snapshot_prefixes(const Prefixes **out, RdlSnapshot *snapshot);

/// Checks the checksums of the terms and statements, and with `derived` those of the facts too.
/// A call that writes out the whole store does this first, so that it does not copy damage unseen.
RdlStatus snapshot_verify(RdlSnapshot *snapshot, bool derived);

/// Checks that an id from a caller is one that the store has given out.
RdlStatus snapshot_term(Id *out, RdlSnapshot *snapshot, RdlId id);

/// Sets the time for the reasoner's questions. Every call that does must end by setting NULL.
RdlStatus snapshot_set_time(RdlSnapshot *snapshot, const char *text, bool surely);

/// Copies between two structs that begin with their size, which differs if the caller was built
/// against another release. Members that `from` lacks, or all if it is NULL, are left alone.
RdlStatus sized_copy(void *to, const void *from);

/// Copies a caller's options as sized_copy() does. It fails if they set a member that this release
/// does not have, since to ignore that would answer another question than the caller asked.
/// A new member of an options struct must begin at or after the struct's old sizeof, and not in the
/// padding at its end, which older programs may leave unset.
RdlStatus options_read(void *to, const void *given);

/// Starts the reasoner of a snapshot that has its transaction.
RdlStatus snapshot_start(RdlSnapshot *snapshot, const RdlSnapshotOptions *options);

#endif
