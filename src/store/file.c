// Opening a store's file, and the list of those that this process has open.
#include "store/internal.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/resource.h>
#include <unistd.h>

enum {
    MAX_TABLES = 32,
    MAX_READERS = 1024,
    SMALLEST_MAP = 1 << 20,
    /// This many open files get the largest map. Together they take a quarter of the address space.
    FILES_WITH_LARGEST_MAP = 32,
    MOST_ATTEMPTS = 20
};

#define LARGEST_MAP ((size_t)1 << (sizeof(size_t) > 4 ? 40 : 30))
#define SMALLER_MAP (LARGEST_MAP / 64)

pthread_mutex_t store_mutex = PTHREAD_MUTEX_INITIALIZER;

/// Held to open or close a file, before `store_mutex`. Changing the list takes both.
static pthread_mutex_t opening_mutex = PTHREAD_MUTEX_INITIALIZER;
static StoreFile *open_files;

static void before_fork(void)
{
    pthread_mutex_lock(&store_mutex);
}

static void in_parent(void)
{
    pthread_mutex_unlock(&store_mutex);
}

/// A child's copy of a descriptor would keep its parent's locks alive.
static void in_child(void)
{
    for (StoreFile *file = open_files; file; file = file->next) {
        close(file->fd);
        file->fd = -1;
        file->inherited = true;
    }
    open_files = NULL;
    pthread_mutex_init(&opening_mutex, NULL);
    pthread_mutex_unlock(&store_mutex);
}

static void watch_forks(void)
{
    pthread_atfork(before_fork, in_parent, in_child);
}

RdlStatus store_file_check_process(const StoreFile *file)
{
    return file->inherited ? store_refuse(file, RDL_BAD_ARGUMENT,
                                          "the store was opened before fork(); open it again")
                           : RDL_OK;
}

RdlStatus store_refuse(const StoreFile *file, RdlStatus status, const char *why)
{
    error_set(status, "%s", why);
    error_locate(file->name, 0, 0);
    return status;
}

RdlStatus store_result(const StoreFile *file, int result)
{
    switch (result) {
    case MDB_SUCCESS:
        return RDL_OK;
    case ENOMEM:
        return fail_memory();
    case MDB_MAP_FULL:
    case MDB_MAP_RESIZED:
        return store_refuse(
            file, RDL_NO_MEMORY,
            "the store outgrew the address space that this process may use (ulimit -v)");
    case MDB_READERS_FULL:
        return store_refuse(file, RDL_IO_ERROR, "too many readers at once");
    case EIO: // LMDB reports a short write in this way.
        return store_refuse(file, RDL_IO_ERROR,
                            "cannot write the store: the disk is full or failing");
    default:
        if (result > 0) {
            errno = result;
            return fail_system("use the store", file->name);
        }
        error_set(RDL_BAD_STORE, "the store is damaged (%s); restore a backup",
                  mdb_strerror(result));
        error_locate(file->name, 0, 0);
        return RDL_BAD_STORE;
    }
}

static bool lock_presence(int fd, short type, int command)
{
    struct flock lock = {.l_type = type, .l_whence = SEEK_SET, .l_len = 1};
    return fcntl(fd, command, &lock) == 0;
}

static RdlStatus open_descriptor(StoreFile *file, const char *path, StoreMode mode)
{
    const int flags = O_CLOEXEC | O_NONBLOCK;
    if (mode == STORE_CREATE) {
        file->fd = open(path, O_RDWR | O_CREAT | O_EXCL | flags, 0666);
        file->provisional = file->fd >= 0;
        if (file->fd < 0 && errno != EEXIST)
            return fail_system("create the store", file->name);
    }
    if (file->fd < 0)
        file->fd = open(path, O_RDWR | flags);
    file->writable = file->fd >= 0;
    if (file->fd < 0)
        file->fd = open(path, O_RDONLY | flags);
    if (file->fd >= 0)
        return RDL_OK;
    return errno == ENOENT ? store_refuse(file, RDL_NOT_FOUND, "there is no store here")
                           : fail_system("open the store", file->name);
}

static RdlStatus open_file(struct stat *info, StoreFile *file, const char *path, StoreMode mode)
{
    for (;;) {
        TRY(open_descriptor(file, path, mode));
        lock_presence(file->fd, F_RDLCK, F_OFD_SETLKW);
        if (fstat(file->fd, info) != 0)
            return fail_system("open the store", file->name);
        if (info->st_nlink)
            return RDL_OK;
        // The process that made the file has just removed it.
        close(file->fd);
        file->fd = -1;
    }
}

/// Checks the file before LMDB opens it, since LMDB would leave a lock file beside a file that is
/// not a store.
static RdlStatus check_magic(const StoreFile *file, const struct stat *info, StoreMode mode)
{
    if (!S_ISREG(info->st_mode))
        return store_refuse(file, RDL_BAD_STORE, "not a store: a store is one ordinary file");
    if (!info->st_size)
        return mode == STORE_EXISTING || mode == STORE_READ_ONLY || !file->writable
                   ? store_refuse(file, RDL_BAD_STORE, "not a store: the file is empty")
                   : RDL_OK;
    return header_has_magic(file->fd) ? RDL_OK
                                      : store_refuse(file, RDL_BAD_STORE, "not an rdlstore store");
}

/// Where address space is capped, leaves most of what the file does not need to the heap.
static size_t preferred_map_size(size_t file_size)
{
    size_t others = 0;
    for (const StoreFile *each = open_files; each; each = each->next)
        others++;
    struct rlimit limit;
    if (getrlimit(RLIMIT_AS, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY)
        return MAX(others < FILES_WITH_LARGEST_MAP ? LARGEST_MAP : SMALLER_MAP, file_size * 2);
    return file_size + (limit.rlim_cur > file_size ? (limit.rlim_cur - file_size) / 3 : 0);
}

static int try_environment(StoreFile *file, const char *path, size_t map_size, unsigned flags)
{
    int result = mdb_env_create(&file->env);
    if (result)
        return result;
    mdb_env_set_maxdbs(file->env, MAX_TABLES);
    mdb_env_set_maxreaders(file->env, MAX_READERS);
    mdb_env_set_mapsize(file->env, (map_size / SMALLEST_MAP + 1) * SMALLEST_MAP);
    flags |= MDB_NOSUBDIR | MDB_NOTLS | (file->writable ? 0 : MDB_RDONLY);
    result = mdb_env_open(file->env, path, flags, 0666);
    if (result) {
        mdb_env_close(file->env);
        file->env = NULL;
    }
    return result;
}

static void do_without_lock_file(StoreFile *file)
{
    file->unlocked = file->writable;
    file->writable = false;
    file->lock_id = 0;
}

static bool is_lock_file_open(uint64_t id)
{
    const StoreFile *file = open_files;
    while (file && file->lock_id != id)
        file = file->next;
    return file;
}

/// A lock file holds no data, so one that cannot be used is replaced. Those who use the old one
/// notice that, and change to the new one. A lock file cannot be used if it is `outdated`, if this
/// user may not open it, or if this process has it open already, which LMDB forbids.
/// Those who cannot write the store never make one, since its owner might be unable to use it.
static void choose_lock_file(StoreFile *file, const struct stat *info, uint64_t outdated)
{
    uint64_t id = lock_file_id(file->lock_path);
    const bool unfit = id && (id == outdated || is_lock_file_open(id) ||
                              faccessat(AT_FDCWD, file->lock_path, R_OK | W_OK, AT_EACCESS) != 0);
    const bool in_the_way =
        unfit && (!file->writable || (unlink(file->lock_path) != 0 && errno != ENOENT));
    if (file->writable && !in_the_way && (unfit || !id)) {
        lock_file_create(file->lock_path, info);
        id = lock_file_id(file->lock_path);
    }
    file->lock_id = id;
    if (in_the_way || !id)
        do_without_lock_file(file);
}

static RdlStatus open_environment(StoreFile *file, const char *path, size_t file_size,
                                  unsigned flags)
{
    for (size_t map_size = preferred_map_size(file_size);;) {
        if (file->path && !file->lock_id)
            flags |= MDB_NOLOCK;
        const int result = try_environment(file, path, map_size, flags);
        if ((result == EACCES || result == EROFS || result == EPERM) && file->lock_id) {
            do_without_lock_file(file);
        } else if ((result == ENOMEM || result == EINVAL) && map_size > file_size + SMALLEST_MAP) {
            map_size = MAX(map_size / 2, file_size);
        } else if (result == MDB_INVALID) {
            return store_refuse(file, RDL_BAD_STORE,
                                "the store is cut short or damaged at its start");
        } else {
            return store_result(file, result == ENOMEM ? MDB_MAP_FULL : result);
        }
    }
}

/// What to open, and what an earlier attempt has found.
typedef struct {
    const char *path;
    StoreMode mode;
    unsigned flags;
    uint64_t outdated_lock;
    bool again;
} Opening;

static RdlStatus find_paths(StoreFile *file, const char *path)
{
    // Symbolic links to a store lead to the same lock file.
    if (!(file->path = realpath(path, NULL)))
        return fail_system("open the store", file->name);
    if (asprintf(&file->lock_path, "%s-lock", file->path) >= 0)
        return RDL_OK;
    file->lock_path = NULL;
    return fail_memory();
}

static bool is_same_file(const StoreFile *file, const struct stat *info)
{
    return info->st_dev == file->device && info->st_ino == file->inode;
}

bool store_file_has_its_lock(const StoreFile *file)
{
    return !file->lock_id || lock_file_id(file->lock_path) == file->lock_id;
}

/// LMDB opens both files by name, and either may have been replaced just before.
static RdlStatus check_opened(StoreFile *file)
{
    int fd = -1;
    struct stat info;
    mdb_env_get_fd(file->env, &fd);
    file->stale =
        fstat(fd, &info) != 0 || !is_same_file(file, &info) || !store_file_has_its_lock(file);
    return file->stale ? store_refuse(file, RDL_IO_ERROR, "the store keeps being replaced")
                       : RDL_OK;
}

static RdlStatus attach(StoreFile *file, const struct stat *info, const Opening *how)
{
    file->device = info->st_dev;
    file->inode = info->st_ino;
    TRY(check_magic(file, info, how->mode));
    if (how->mode != STORE_PRIVATE) {
        TRY(find_paths(file, how->path));
        choose_lock_file(file, info, how->outdated_lock);
    }
    TRY(open_environment(file, file->path ? file->path : how->path, (size_t)info->st_size,
                         how->flags));
    TRY(check_opened(file));
    TRY(header_check(file));
    return tables_open(file, file->writable && how->mode != STORE_READ_ONLY);
}

/// Removes a store that this process made and nobody has loaded into or has open.
static void remove_if_unused(const StoreFile *file)
{
    if (!file->provisional || !file->path || !store_file_is_at(file, file->path) ||
        !lock_presence(file->fd, F_WRLCK, F_OFD_SETLK))
        return;
    // The first two transactions make the tables and load the built-in model.
    if (file->lock_path && (!file->env || header_last_txn(file) <= 2)) {
        unlink(file->lock_path);
        unlink(file->path);
    }
}

static void destroy(StoreFile *file)
{
    remove_if_unused(file);
    if (file->env)
        mdb_env_close(file->env);
    if (file->fd >= 0)
        close(file->fd);
    free(file->name);
    free(file->path);
    free(file->lock_path);
    free(file);
}

static StoreFile *find_open(const struct stat *info, StoreMode mode)
{
    for (StoreFile *file = open_files; file; file = file->next)
        if (is_same_file(file, info) && !file->stale && store_file_has_its_lock(file) &&
            (file->complete || !file->writable || mode == STORE_READ_ONLY))
            return file;
    return NULL;
}

/// Attaches `file`, unless the process has the same one open. Either way, `out` gets the one to
/// use.
static RdlStatus attach_or_share(StoreFile **out, StoreFile *file, const struct stat *info,
                                 const Opening *how)
{
    StoreFile *shared = find_open(info, how->mode);
    if (!shared)
        TRY(attach(file, info, how));
    pthread_mutex_lock(&store_mutex);
    if (shared) {
        shared->users++;
    } else {
        file->next = open_files;
        open_files = file;
    }
    pthread_mutex_unlock(&store_mutex);
    *out = shared ? shared : file;
    return RDL_OK;
}

static RdlStatus try_open(StoreFile **out, const char *name, Opening *how)
{
    how->again = false;
    StoreFile *file = calloc(1, sizeof *file);
    if (!file)
        return fail_memory();
    *file = (StoreFile){.fd = -1, .name = strdup(name), .users = 1};
    struct stat info = {0};
    RdlStatus status = file->name ? open_file(&info, file, how->path, how->mode) : fail_memory();

    pthread_mutex_lock(&opening_mutex);
    if (status == RDL_OK)
        status = attach_or_share(out, file, &info, how);
    if (*out != file) {
        how->again = file->stale;
        how->outdated_lock = file->lock_id;
        destroy(file);
    }
    pthread_mutex_unlock(&opening_mutex);
    return status;
}

RdlStatus store_file_open(StoreFile **out, const char *path, const char *name, StoreMode mode,
                          unsigned flags)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, watch_forks);
    *out = NULL;
    Opening how = {.path = path, .mode = mode, .flags = flags, .again = true};
    RdlStatus status = RDL_OK;
    for (unsigned attempt = 0; how.again && attempt < MOST_ATTEMPTS; attempt++)
        status = try_open(out, name, &how);
    return status;
}

/// Gives up one use, unless it is the last and the file is not to be closed yet.
static bool drop_user(StoreFile *file, bool closing)
{
    pthread_mutex_lock(&store_mutex);
    const bool last = file->users == 1;
    if (!last) {
        file->users--;
    } else if (closing) {
        StoreFile **link = &open_files;
        while (*link != file)
            link = &(*link)->next;
        *link = file->next;
    }
    pthread_mutex_unlock(&store_mutex);
    return last;
}

void store_file_release(StoreFile *file)
{
    // Closing an inherited file would take the parent's readers out of the lock file.
    if (!file || file->inherited || !drop_user(file, false))
        return;
    pthread_mutex_lock(&opening_mutex);
    if (drop_user(file, true))
        destroy(file);
    pthread_mutex_unlock(&opening_mutex);
}

bool store_file_is_at(const StoreFile *file, const char *path)
{
    struct stat info;
    return stat(path, &info) == 0 && is_same_file(file, &info);
}

uint64_t store_file_bytes(const StoreFile *file)
{
    struct stat info;
    return fstat(file->fd, &info) == 0 ? (uint64_t)info.st_size : 0;
}
