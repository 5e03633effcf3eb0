// Beginning, committing and ending transactions, and reading and writing tables through them.
#include "store/spill.h"

#include <time.h>
#include <unistd.h>

enum {
    PAUSE_NANOSECONDS = 1000 * 1000,
    MOST_PAUSES = 100,
    SMALLEST_FILE = 2 * 4096 ///< The meta pages.
};

static uint64_t bytes_needed(const StoreFile *file)
{
    MDB_envinfo info;
    MDB_stat pages;
    mdb_env_info(file->env, &info);
    mdb_env_stat(file->env, &pages);
    return ((uint64_t)info.me_last_pgno + 1) * pages.ms_psize;
}

static RdlStatus give_up_file(StoreFile *file)
{
    file->stale = true;
    return store_refuse(file, RDL_IO_ERROR, "the store was changed from outside while it was open");
}

static RdlStatus start_lmdb(Txn *txn)
{
    MDB_env *env = txn->file->env;
    const unsigned flags = txn->writing ? 0 : MDB_RDONLY;
    // A reader that died would keep old pages from being reused, and hold its slot, for ever.
    if (txn->writing)
        mdb_reader_check(env, NULL);
    int result = mdb_txn_begin(env, NULL, flags, &txn->mdb);
    if (result == MDB_READERS_FULL) {
        mdb_reader_check(env, NULL);
        result = mdb_txn_begin(env, NULL, flags, &txn->mdb);
    }
    if (result == MDB_MAP_RESIZED)
        txn->file->stale = true;
    return store_result(txn->file, result);
}

static RdlStatus start_write(Txn *txn, const Observer *observer)
{
    TRY(gate_enter(txn, observer));
    TRY(header_check(txn->file));
    TRY(start_lmdb(txn));
    txn->header = header_digest(txn->file);
    return mdb_txn_id(txn->mdb) == header_last_txn(txn->file) + 1 ? RDL_OK
                                                                  : give_up_file(txn->file);
}

/// A commit reaches the lock file a moment after the store, so they may disagree for that long.
static RdlStatus start_read(Txn *txn)
{
    for (unsigned pauses = 0; pauses < MOST_PAUSES; pauses++) {
        TRY(start_lmdb(txn));
        TRY(reader_mark(txn));
        if (mdb_txn_id(txn->mdb) == header_last_txn(txn->file))
            return RDL_OK;
        mdb_txn_abort(txn->mdb);
        txn->mdb = NULL;
        locks_release(txn);
        nanosleep(&(struct timespec){.tv_nsec = PAUSE_NANOSECONDS}, NULL);
    }
    return give_up_file(txn->file);
}

/// LMDB picks a meta page by the transaction number in the lock file. That number is wrong if the
/// store was replaced, or written by way of another lock file, so it is checked against the store.
static RdlStatus start(Txn *txn, const Observer *observer)
{
    StoreFile *file = txn->file;
    if (!file->path)
        return start_lmdb(txn);
    // A file that is being overwritten is too short for a while, and to read it is a bus error.
    const uint64_t bytes = store_file_bytes(file);
    if (bytes < SMALLEST_FILE || (bytes < bytes_needed(file) && header_check(file) != RDL_OK))
        return give_up_file(file);
    return txn->writing ? start_write(txn, observer) : start_read(txn);
}

RdlStatus txn_begin(Txn **out, StoreFile *file, bool writing, const Observer *observer)
{
    Txn *txn = calloc(1, sizeof *txn);
    if (!txn)
        return fail_memory();
    pthread_mutex_lock(&store_mutex);
    file->users++;
    pthread_mutex_unlock(&store_mutex);
    txn->file = file;
    txn->writing = writing;
    txn->mark = -1;
    const RdlStatus status = start(txn, observer);
    if (status == RDL_OK)
        *out = txn;
    else
        txn_free(txn);
    return status;
}

bool txn_is_complete(const Txn *txn)
{
    return txn->file->complete;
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
    mdb_env_stat(txn->file->env, &pages);
    MDB_val key = {sizeof "seal" - 1, "seal"};
    MDB_val value = {pages.ms_psize, NULL};
    TRY(txn_put(txn, TABLE_META, key, &value, MDB_RESERVE));
    memset(value.mv_data, 0, value.mv_size);
    return RDL_OK;
}

static RdlStatus extend_to_last_page(const StoreFile *file)
{
    const uint64_t size = bytes_needed(file);
    if (file->path && store_file_bytes(file) < size && ftruncate(file->fd, (off_t)size) != 0)
        return fail_system("extend the store", file->name);
    return RDL_OK;
}

/// If the file has been deleted or replaced, a write to it would be lost. If it has been
/// overwritten, a write would damage it.
static RdlStatus check_not_replaced(const Txn *txn)
{
    if (!txn->path ||
        (store_file_is_at(txn->file, txn->path) && header_digest(txn->file) == txn->header))
        return RDL_OK;
    return store_refuse(txn->file, RDL_IO_ERROR,
                        "the store was replaced or deleted during the write; nothing was saved");
}

RdlStatus txn_commit(Txn *txn)
{
    assert(txn->mdb && "a transaction is committed only once");
    TRY(txn_status(txn));
    TRY(check_not_replaced(txn));
    if (txn->writes)
        TRY(seal(txn));
    close_cursors(txn);
    const int result = mdb_txn_commit(txn->mdb);
    txn->mdb = NULL;
    TRY(store_result(txn->file, result));
    return txn->writing ? extend_to_last_page(txn->file) : RDL_OK;
}

void txn_free(Txn *txn)
{
    if (!txn)
        return;
    // A child's copy of a transaction shares its place in the lock file with the parent's.
    if (!txn->file->inherited) {
        close_cursors(txn);
        if (txn->mdb)
            mdb_txn_abort(txn->mdb);
        locks_release(txn);
    }
    store_file_release(txn->file);
    free(txn);
}

RdlStatus txn_status(const Txn *txn)
{
    TRY(store_file_check_process(txn->file));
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
    error_locate(txn->file->name, 0, 0);
    txn_keep_error(txn);
    return RDL_BAD_STORE;
}

/// A cursor finds a key on the page that it is at without descending the tree, so each is kept.
static int open_cursor(Txn *txn, unsigned table)
{
    assert(table < COUNT_OF(txn->cursors));
    MDB_cursor **cursor = &txn->cursors[table];
    return *cursor ? 0 : mdb_cursor_open(txn->mdb, txn->file->tables[table], cursor);
}

bool txn_seek(Txn *txn, unsigned table, MDB_val *key, MDB_val *value, MDB_cursor_op operation)
{
    if (txn->file->inherited)
        return false;
    int result = open_cursor(txn, table);
    if (!result)
        result = mdb_cursor_get(txn->cursors[table], key, value, operation);
    if (result && result != MDB_NOTFOUND) {
        store_result(txn->file, result);
        txn_keep_error(txn);
    }
    return !result;
}

RdlStatus txn_put(Txn *txn, unsigned table, MDB_val key, MDB_val *value, unsigned flags)
{
    assert(txn->writing && txn->mdb);
    txn->writes++;
    TRY(spill_if_full(txn, value->mv_size, flags & MDB_APPEND));
    TRY(store_result(txn->file, open_cursor(txn, table)));
    return store_result(txn->file, mdb_cursor_put(txn->cursors[table], &key, value, flags));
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
    assert(txn->writing && txn->mdb);
    forget_position(txn, table);
    TRY(spill_if_full(txn, 0, false));
    return store_result(txn->file, mdb_del(txn->mdb, txn->file->tables[table], &key, NULL));
}

RdlStatus txn_clear(Txn *txn, unsigned table)
{
    assert(txn->writing && txn->mdb);
    forget_position(txn, table);
    return store_result(txn->file, mdb_drop(txn->mdb, txn->file->tables[table], 0));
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
