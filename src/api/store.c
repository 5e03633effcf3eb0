// Opening and closing a store, and deriving its facts anew if another release wrote it.
#include "api/builtin.h"
#include "api/change.h"

#include <sys/resource.h>
#include <unistd.h>

#define DEFAULT_MEMORY ((uint64_t)2 << 30)

/// A batch holds the statements that a write has read and not yet stored. It gets a sixth of the
/// memory: its vectors grow by half, merging copies it, and the changed pages and the file readers
/// may each take as much again. LMDB keeps no more than 512 MB of changed pages, so with much
/// memory a batch gets half of what LMDB leaves.
enum {
    BATCHES_IN_MEMORY = 6,
    LMDB_MEMORY = 600 << 20,
    SHARE_OF_ADDRESS_SPACE = 4,
    SHARE_OF_DATA = 2
};

const char *rdl_version(void)
{
    return RDL_VERSION;
}

static size_t batch_memory(uint64_t memory)
{
    struct rlimit limit;
    memory = MIN(memory ? memory : DEFAULT_MEMORY, SIZE_MAX / 2);
    for (int i = 0; i < 2; i++)
        if (getrlimit(i ? RLIMIT_DATA : RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY)
            memory = MIN(memory, limit.rlim_cur / (i ? SHARE_OF_DATA : SHARE_OF_ADDRESS_SPACE));
    return (size_t)MAX(memory / BATCHES_IN_MEMORY, (memory - MIN(memory, LMDB_MEMORY)) / 2);
}

/// Leaves `out` NULL if the facts are those of another release.
static RdlStatus read_if_current(Txn **out, Store *file)
{
    *out = NULL;
    TRY(txn_begin_read(out, file));
    const bool current = txn_is_complete(*out) && builtin_is_current(*out);
    const RdlStatus status = txn_status(*out);
    if (status != RDL_OK || !current) {
        txn_free(*out);
        *out = NULL;
    }
    return status;
}

static RdlStatus derive_anew(RdlStore *store)
{
    Change change;
    return change_end(&change, change_begin(&change, store), true, NULL);
}

static RdlStatus derive_in_copy(RdlStore *store)
{
    RdlStore copy = {.observer = store->observer, .batch_memory = store->batch_memory};
    TRY(store_open_scratch(&copy.file, store->file));
    const RdlStatus status = derive_anew(&copy);
    if (status == RDL_OK)
        store_read_from(store->file, copy.file);
    store_close(copy.file);
    return status;
}

static RdlStatus bring_up_to_date(Txn **out, RdlStore *store)
{
    TRY(read_if_current(out, store->file));
    if (*out) // Another thread came first.
        return RDL_OK;
    TRY(store_is_writable(store->file) ? derive_anew(store) : derive_in_copy(store));
    TRY(read_if_current(out, store->file));
    return *out ? RDL_OK
                : FAIL(RDL_NEWER_STORE, "another release has written the store; open it again");
}

RdlStatus store_begin_read(Txn **out, RdlStore *store)
{
    TRY(read_if_current(out, store->file));
    if (*out)
        return RDL_OK;
    pthread_mutex_lock(&store->deriving);
    const RdlStatus status = bring_up_to_date(out, store);
    pthread_mutex_unlock(&store->deriving);
    return status;
}

static RdlStatus open_store(RdlStore *store, const char *path, const RdlStoreOptions *given)
{
    store->opener = getpid();
    pthread_mutex_init(&store->deriving, NULL);
    RdlStoreOptions options = {.size = sizeof options};
    TRY(options_read(&options, given));
    store->observer = (Observer){options.observer, options.observer_data};
    store->batch_memory = batch_memory(options.memory);
    const StoreMode writing = options.create ? STORE_CREATE : STORE_EXISTING;
    TRY(path ? store_open(&store->file, path, options.read_only ? STORE_READ_ONLY : writing)
             : store_open_scratch(&store->file, NULL));
    Txn *txn = NULL;
    TRY(store_begin_read(&txn, store));
    txn_free(txn);
    return RDL_OK;
}

RdlStatus rdl_store_open(RdlStore **out, const char *path, const RdlStoreOptions *options)
{
    REQUIRE(out);
    *out = calloc(1, sizeof **out);
    const RdlStatus status = *out ? open_store(*out, path, options) : fail_memory();
    if (status != RDL_OK) {
        rdl_store_close(*out);
        *out = NULL;
    }
    return status;
}

bool rdl_is_store(const char *path)
{
    return path && store_has_magic(path);
}

void rdl_store_close(RdlStore *store)
{
    if (!store)
        return;
    // A child of fork() cannot free the snapshots that other threads of its parent held.
    assert((!store->snapshots || store->opener != getpid()) &&
           "free the snapshots of a store before closing it");
    store_close(store->file);
    pthread_mutex_destroy(&store->deriving);
    free(store);
}
