// A store stands for a path. Each transaction begins on the file that is there at that time.
#include "base/file.h"
#include "store/internal.h"

#include <assert.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/file.h>
#include <unistd.h>

enum {
    MOST_REOPENINGS = 8
};

struct Store {
    StoreFile *file;
    StoreFile *copy; ///< If set, readers get this in place of `file`.
    char *name;
    char *path; ///< Absolute, or NULL where no other process can open the file.
    bool read_only;
};

static StoreFile *hold(StoreFile *const *slot)
{
    pthread_mutex_lock(&store_mutex);
    StoreFile *file = *slot;
    if (file)
        file->users++;
    pthread_mutex_unlock(&store_mutex);
    return file;
}

/// Takes over the caller's use of `file`.
static void put(StoreFile **slot, StoreFile *file)
{
    pthread_mutex_lock(&store_mutex);
    StoreFile *before = *slot;
    *slot = file;
    pthread_mutex_unlock(&store_mutex);
    store_file_release(before);
}

/// Keeps symbolic links, so that the store follows one that is pointed elsewhere.
static RdlStatus make_absolute(char **out, const char *path)
{
    char *folder = *path == '/' ? NULL : getcwd(NULL, 0);
    const int size = asprintf(out, "%s%s%s", folder ? folder : "", folder ? "/" : "", path);
    free(folder);
    if (size >= 0)
        return RDL_OK;
    *out = NULL;
    return fail_memory();
}

static RdlStatus open_with(Store **out, const char *path, StoreMode mode, unsigned flags)
{
    Store *store = calloc(1, sizeof *store);
    if (!store)
        return fail_memory();
    *store = (Store){.name = strdup(path), .read_only = mode == STORE_READ_ONLY};
    RdlStatus status = store->name ? RDL_OK : fail_memory();
    if (status == RDL_OK && mode != STORE_PRIVATE)
        status = make_absolute(&store->path, path);
    if (status == RDL_OK)
        status = store_file_open(&store->file, path, path, mode, flags);
    *out = status == RDL_OK ? store : NULL;
    if (!*out)
        store_close(store);
    return status;
}

RdlStatus store_open(Store **out, const char *path, StoreMode mode)
{
    return open_with(out, path, mode, mode == STORE_PRIVATE ? MDB_NOLOCK : 0);
}

void store_close(Store *store)
{
    if (!store)
        return;
    store_file_release(store->file);
    store_file_release(store->copy);
    free(store->name);
    free(store->path);
    free(store);
}

/// Where the file is gone and none has come in its place, readers go on with the one they have.
static bool is_outdated(const Store *store, const StoreFile *file)
{
    if (!store->path)
        return false;
    if (store_file_is_at(file, store->path))
        return file->stale || !store_file_has_its_lock(file);
    return file->stale || access(store->path, F_OK) == 0;
}

/// Holds the file that is at the store's path. The caller releases it even after a failure.
static RdlStatus hold_current(StoreFile **out, Store *store)
{
    *out = hold(&store->file);
    assert(*out);
    TRY(store_file_check_process(*out));
    if (!is_outdated(store, *out))
        return RDL_OK;
    StoreFile *file = NULL;
    TRY(store_file_open(&file, store->path, store->name,
                        store->read_only ? STORE_READ_ONLY : STORE_EXISTING, 0));
    store_file_release(*out);
    *out = hold(&file);
    put(&store->file, file);
    return RDL_OK;
}

static RdlStatus begin_write(Txn **out, Store *store, StoreFile *file, const Observer *observer)
{
    if (store->read_only || !file->writable)
        return store_refuse(file, RDL_READ_ONLY,
                            file->unlocked ? "the store's lock file or folder is read-only"
                                           : "the store is read-only");
    TRY(txn_begin(out, file, true, observer));
    (*out)->path = store->path;
    if (!store->path || store_file_is_at(file, store->path))
        return RDL_OK;
    txn_free(*out);
    *out = NULL;
    return store_refuse(file, RDL_IO_ERROR, "the store was moved or deleted while it was open");
}

static RdlStatus begin_read(Txn **out, Store *store, StoreFile *file)
{
    StoreFile *copy = hold(&store->copy);
    const bool copied = copy && copy->source == header_digest(file);
    if (copy && !copied)
        put(&store->copy, NULL);
    const RdlStatus status = txn_begin(out, copied ? copy : file, false, NULL);
    store_file_release(copy);
    return status;
}

static RdlStatus begin(Txn **out, Store *store, bool writing, const Observer *observer)
{
    RdlStatus status = RDL_OK;
    bool again = true;
    for (unsigned attempt = 0; again && attempt < MOST_REOPENINGS; attempt++) {
        StoreFile *file = NULL;
        status = hold_current(&file, store);
        again = false;
        if (status == RDL_OK) {
            status =
                writing ? begin_write(out, store, file, observer) : begin_read(out, store, file);
            again = status != RDL_OK && status != RDL_CANCELLED && is_outdated(store, file);
        }
        store_file_release(file);
    }
    return status;
}

RdlStatus txn_begin_read(Txn **out, Store *store)
{
    return begin(out, store, false, NULL);
}

RdlStatus txn_begin_write(Txn **out, Store *store, const Observer *observer)
{
    return begin(out, store, true, observer);
}

static void remove_lock(const char *path)
{
    char *lock = NULL;
    if (asprintf(&lock, "%s-lock", path) < 0)
        return;
    unlink(lock);
    free(lock);
}

/// The transaction keeps writers from reusing the pages while they are copied.
static RdlStatus copy_to(uint64_t *digest, int fd, Store *original)
{
    Txn *txn = NULL;
    put(&original->copy, NULL);
    TRY(txn_begin_read(&txn, original));
    *digest = header_digest(txn->file);
    const RdlStatus status = store_result(txn->file, mdb_env_copyfd(txn->file->env, fd));
    txn_free(txn);
    return status;
}

RdlStatus store_open_scratch(Store **out, Store *original)
{
    Buffer path = {0};
    int fd = -1;
    uint64_t source = 0;
    RdlStatus status = file_create_temporary(&fd, &path);
    if (status == RDL_OK) {
        if (original)
            status = copy_to(&source, fd, original);
        if (status == RDL_OK)
            status = open_with(out, path.data, STORE_PRIVATE, MDB_NOSYNC);
        if (status == RDL_OK)
            (*out)->file->source = source;
        remove_lock(path.data);
        unlink(path.data);
        close(fd);
    }
    buffer_free(&path);
    return status;
}

void store_read_from(Store *store, Store *copy)
{
    put(&store->copy, hold(&copy->file));
}

void store_keep(Store *store)
{
    StoreFile *file = hold(&store->file);
    if (atomic_exchange(&file->provisional, false))
        file_sync_folder_of(file->path);
    store_file_release(file);
}

bool store_has_magic(const char *path)
{
    struct stat info;
    const int fd =
        stat(path, &info) == 0 && S_ISREG(info.st_mode) ? open(path, O_RDONLY | O_CLOEXEC) : -1;
    const bool found = fd >= 0 && header_has_magic(fd);
    if (fd >= 0)
        close(fd);
    return found;
}

bool store_is_writable(const Store *store)
{
    StoreFile *file = hold(&store->file);
    const bool writable = file->writable && !store->read_only;
    store_file_release(file);
    return writable;
}

bool store_is_file(const Store *store, const char *path)
{
    struct stat own;
    struct stat other;
    return store->path && stat(store->path, &own) == 0 && stat(path, &other) == 0 &&
           own.st_dev == other.st_dev && own.st_ino == other.st_ino;
}

uint64_t store_bytes(const Store *store)
{
    StoreFile *file = hold(&store->file);
    const uint64_t bytes = store_file_bytes(file);
    store_file_release(file);
    return bytes;
}

RdlStatus store_replace(const char *path, const char *replacement)
{
    RdlStatus status = RDL_OK;
    const int gate = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (gate >= 0 && flock(gate, LOCK_SH | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
        error_set(RDL_IO_ERROR, "cannot replace a store that is being written");
        status = error_locate(path, 0, 0);
    } else if (rename(replacement, path) != 0) {
        status = fail_system("create the backup", path);
    } else {
        remove_lock(path); // The new file must not share a lock file with the old one.
        file_sync_folder_of(path);
    }
    if (gate >= 0)
        close(gate);
    return status;
}
