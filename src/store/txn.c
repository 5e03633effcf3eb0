#include "store/internal.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/file.h>
#include <time.h>
#include <unistd.h>

enum {
    WAIT_NANOSECONDS = 20 * 1000 * 1000
};

/// Writers pass through flock() before LMDB's own mutex, because that wait can be seen and given
/// up. Readers that the lock file does not show take it too, and so keep writers out.
static RdlStatus pass_gate(Txn *txn, const Observer *observer)
{
    const Store *store = txn->store;
    if (!store->path || (!txn->writing && !store->unlocked))
        return RDL_OK;
    txn->gate = open(store->path, O_RDONLY | O_CLOEXEC);
    if (txn->gate < 0)
        return fail_system("open the store", store->name);

    while (flock(txn->gate, (txn->writing ? LOCK_EX : LOCK_SH) | LOCK_NB) != 0) {
        if (errno != EWOULDBLOCK && errno != EINTR)
            return fail_system("lock the store", store->name);
        TRY(observer_tell(observer, (RdlEvent){.kind = RDL_EVENT_WAITING,
                                               .text = "waiting for another writer to finish",
                                               .file = store->name}));
        nanosleep(&(struct timespec){.tv_nsec = WAIT_NANOSECONDS}, NULL);
    }
    if (store_is_file(store, store->path))
        return RDL_OK;
    error_set(RDL_IO_ERROR, "the store was replaced while it was open");
    return error_locate(store->name, 0, 0);
}

static RdlStatus start(Txn *txn, const Observer *observer)
{
    TRY(pass_gate(txn, observer));
    MDB_env *env = txn->store->env;
    const unsigned flags = txn->writing ? 0 : MDB_RDONLY;
    // A reader that died would pin old pages, and hold its slot, for ever.
    if (txn->writing)
        mdb_reader_check(env, NULL);
    int result = mdb_txn_begin(env, NULL, flags, &txn->mdb);
    if (result == MDB_READERS_FULL) {
        mdb_reader_check(env, NULL);
        result = mdb_txn_begin(env, NULL, flags, &txn->mdb);
    }
    return store_result(txn->store, result);
}

static RdlStatus begin(Txn **out, Store *store, bool writing, const Observer *observer)
{
    Txn *txn = calloc(1, sizeof *txn);
    if (!txn)
        return fail_memory();
    txn->store = store;
    txn->writing = writing;
    txn->gate = -1;
    const RdlStatus status = start(txn, observer);
    if (status == RDL_OK)
        *out = txn;
    else
        txn_free(txn);
    return status;
}

RdlStatus txn_begin_read(Txn **out, Store *store)
{
    return begin(out, store, false, NULL);
}

RdlStatus txn_begin_write(Txn **out, Store *store, const Observer *observer)
{
    if (store->writable)
        return begin(out, store, true, observer);
    error_set(RDL_READ_ONLY, store->unlocked ? "the store or its lock file is read-only"
                                             : "the store is read-only");
    error_locate(store->name, 0, 0);
    return RDL_READ_ONLY;
}

static void close_cursors(Txn *txn)
{
    for (unsigned table = 0; table < TABLE_COUNT; table++) {
        if (txn->cursors[table])
            mdb_cursor_close(txn->cursors[table]);
        txn->cursors[table] = NULL;
    }
}

/// LMDB does not write a page that a transaction took and freed again. Were that the last page,
/// the file would look truncated. A value of two pages cannot use such a page, so it lands after.
static RdlStatus seal(Txn *txn)
{
    MDB_stat pages;
    mdb_env_stat(txn->store->env, &pages);
    MDB_val key = {sizeof "seal" - 1, "seal"};
    MDB_val value = {pages.ms_psize, NULL};
    TRY(txn_put(txn, TABLE_META, key, &value, MDB_RESERVE));
    memset(value.mv_data, 0, value.mv_size);
    return RDL_OK;
}

static RdlStatus extend_to_last_page(const Store *store)
{
    MDB_envinfo info;
    MDB_stat pages;
    mdb_env_info(store->env, &info);
    mdb_env_stat(store->env, &pages);
    const uint64_t size = ((uint64_t)info.me_last_pgno + 1) * pages.ms_psize;
    if (store->path && store_bytes(store) < size && ftruncate(store->fd, (off_t)size) != 0)
        return fail_system("extend the store", store->name);
    return RDL_OK;
}

RdlStatus txn_commit(Txn *txn)
{
    TRY(txn_status(txn));
    if (txn->writes)
        TRY(seal(txn));
    close_cursors(txn);
    const int result = mdb_txn_commit(txn->mdb);
    txn->mdb = NULL;
    TRY(store_result(txn->store, result));
    return txn->writing ? extend_to_last_page(txn->store) : RDL_OK;
}

void txn_free(Txn *txn)
{
    if (!txn)
        return;
    close_cursors(txn);
    if (txn->mdb)
        mdb_txn_abort(txn->mdb);
    if (txn->gate >= 0)
        close(txn->gate);
    free(txn);
}

RdlStatus txn_status(const Txn *txn)
{
    return txn->failure.status == RDL_OK ? RDL_OK : error_restore(&txn->failure);
}

void txn_keep_error(Txn *txn)
{
    if (txn->failure.status == RDL_OK)
        error_save(&txn->failure);
}

RdlStatus txn_damaged(Txn *txn, unsigned table, const char *how)
{
    error_set(RDL_BAD_STORE, "the store is damaged: its table '%s' %s; restore a backup",
              table_names[table], how);
    error_locate(txn->store->name, 0, 0);
    txn_keep_error(txn);
    return RDL_BAD_STORE;
}

/// A cursor finds a key on the page that it is at without descending the tree, so each is kept.
static int open_cursor(Txn *txn, unsigned table)
{
    MDB_cursor **cursor = &txn->cursors[table];
    return *cursor ? 0 : mdb_cursor_open(txn->mdb, txn->store->tables[table], cursor);
}

bool txn_seek(Txn *txn, unsigned table, MDB_val *key, MDB_val *value, MDB_cursor_op operation)
{
    int result = open_cursor(txn, table);
    if (!result)
        result = mdb_cursor_get(txn->cursors[table], key, value, operation);
    if (result && result != MDB_NOTFOUND) {
        store_result(txn->store, result);
        txn_keep_error(txn);
    }
    return !result;
}

RdlStatus txn_put(Txn *txn, unsigned table, MDB_val key, MDB_val *value, unsigned flags)
{
    txn->writes++;
    TRY(store_result(txn->store, open_cursor(txn, table)));
    return store_result(txn->store, mdb_cursor_put(txn->cursors[table], &key, value, flags));
}

/// A cursor that was on a deleted entry would skip the next; a new one is cheap.
static void forget_position(Txn *txn, unsigned table)
{
    txn->writes++;
    if (txn->cursors[table])
        mdb_cursor_close(txn->cursors[table]);
    txn->cursors[table] = NULL;
}

RdlStatus txn_delete(Txn *txn, unsigned table, MDB_val key)
{
    forget_position(txn, table);
    return store_result(txn->store, mdb_del(txn->mdb, txn->store->tables[table], &key, NULL));
}

RdlStatus txn_clear(Txn *txn, unsigned table)
{
    forget_position(txn, table);
    return store_result(txn->store, mdb_drop(txn->mdb, txn->store->tables[table], 0));
}

static MDB_val key_of(const char *name)
{
    return (MDB_val){strlen(name), (void *)name};
}

uint64_t txn_get_number(Txn *txn, const char *name)
{
    MDB_val key = key_of(name);
    MDB_val value;
    uint64_t number = 0;
    if (txn_seek(txn, TABLE_META, &key, &value, MDB_SET_KEY) && value.mv_size == sizeof number)
        memcpy(&number, value.mv_data, sizeof number);
    return number;
}

RdlStatus txn_put_number(Txn *txn, const char *name, uint64_t value)
{
    return txn_put(txn, TABLE_META, key_of(name), &(MDB_val){sizeof value, &value}, 0);
}
