// What lies behind the public handles.
#ifndef API_HANDLES_H
#define API_HANDLES_H

#include "model/texts.h"
#include "rdl/rdl.h"
#include "reason/classes/walk.h"
#include "store/prefixes.h"

#include <pthread.h>

/// Returns RDL_BAD_ARGUMENT from a public function if the caller gave NULL for `argument`.
#define REQUIRE(argument)                                                                  \
    do {                                                                                   \
        if (!(argument))                                                                   \
            return FAIL(RDL_BAD_ARGUMENT, "%s: %s must not be NULL", __func__, #argument); \
    } while (0)

struct RdlStore {
    Store *file;
    pthread_mutex_t deriving; ///< Held while the facts of another release are derived anew.
    Observer observer;
    size_t batch_memory; ///< How much a write gathers before it merges that into the store.
};

struct RdlSnapshot {
    RdlStore *store;
    Txn *txn;
    Id terms;
    Reasoner reasoner;
    Prefixes prefixes; ///< Read when first needed.
    bool has_prefixes;
    Texts texts;
};

/// Begins to read, having first derived anew any facts that another release derived.
RdlStatus store_begin_read(Txn **out, RdlStore *store);

RdlStatus snapshot_prefixes(const Prefixes **out, RdlSnapshot *snapshot);

/// Checks the checksums of the terms and statements, and with `derived` those of the facts too.
/// Whatever hands on the whole store calls it first, since damage would pass on unseen.
RdlStatus snapshot_verify(RdlSnapshot *snapshot, bool derived);

/// Checks an id that a caller gave.
RdlStatus snapshot_term(Id *out, RdlSnapshot *snapshot, RdlId id);

/// Sets the time for the reasoner's questions. Every call that does must end by setting NULL.
RdlStatus snapshot_set_time(RdlSnapshot *snapshot, const char *text, bool surely);

/// Copies between two structs that begin with their size, which differs if the caller was built
/// against another release. Members that `from` lacks, or all if it is NULL, are left alone.
RdlStatus sized_copy(void *to, const void *from);

#endif
