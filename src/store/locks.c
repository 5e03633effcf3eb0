// LMDB keeps its readers and writers apart through FILE-lock, which it finds by name. That is not
// enough: a hard link or a bind mount leads to another lock file, and some users cannot write any.
// So these locks are on the store's own file, where every process sees them.
//
// - A writer holds flock(). Unlike LMDB's mutex, that wait can be reported and given up.
// - A reader marks one byte with a shared lock. The byte's offset says which lock file the reader
//   uses, and a writer waits for the readers that its own lock file does not show.
// - A reader without a lock file marks whether its transaction's number is even or odd. A write
//   never reuses the pages of the last state, so it waits only for readers of the state before.
//   Readers that keep coming therefore cannot keep a writer out.
#include "base/hash.h"
#include "store/internal.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/file.h>
#include <time.h>
#include <unistd.h>

enum {
    WAIT_NANOSECONDS = 20 * 1000 * 1000,
    MARK_WITHOUT_LOCK_FILE = 2, ///< And the next byte. The first byte says that the file is open.
    FIRST_LOCK_ID = 8,
    UNUSED_ID_BITS = 64 - (sizeof(off_t) * 8 - 2)
};

uint64_t lock_file_id(const char *path)
{
    struct stat info;
    if (stat(path, &info) != 0)
        return 0;
    return FIRST_LOCK_ID + (hash_pair(info.st_dev, info.st_ino) >> UNUSED_ID_BITS);
}

void lock_file_create(const char *path, const struct stat *store)
{
    const mode_t mode = (store->st_mode & 0666) | S_IRUSR | S_IWUSR;
    const int fd = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
    if (fd < 0)
        return;
    // Only root may give a file away. For others, the store's group is the next best.
    const bool in_group =
        fchown(fd, store->st_uid, store->st_gid) == 0 || fchown(fd, (uid_t)-1, store->st_gid) == 0;
    fchmod(fd, in_group || (mode & S_IWOTH) ? mode : mode & ~(mode_t)S_IWGRP);
    close(fd);
}

static bool set_mark(const StoreFile *file, int mark, short type)
{
    const uint64_t offset = file->lock_id ? file->lock_id : MARK_WITHOUT_LOCK_FILE + (uint64_t)mark;
    struct flock lock = {.l_type = type, .l_start = (off_t)offset, .l_len = 1};
    return fcntl(file->fd, F_OFD_SETLK, &lock) == 0;
}

RdlStatus reader_mark(Txn *txn)
{
    StoreFile *file = txn->file;
    const int mark = file->lock_id ? 0 : (int)(mdb_txn_id(txn->mdb) % 2);
    pthread_mutex_lock(&store_mutex);
    if (file->readers[mark] || set_mark(file, mark, F_RDLCK)) {
        file->readers[mark]++;
        txn->mark = mark;
    }
    pthread_mutex_unlock(&store_mutex);
    return txn->mark >= 0 ? RDL_OK : fail_system("lock the store", file->name);
}

/// A size of 0 means all bytes from the offset on.
static bool is_marked(const StoreFile *file, uint64_t offset, uint64_t size)
{
    struct flock lock = {.l_type = F_WRLCK, .l_start = (off_t)offset, .l_len = (off_t)size};
    return fcntl(file->fd, F_OFD_GETLK, &lock) == 0 && lock.l_type != F_UNLCK;
}

static bool has_unseen_readers(const StoreFile *file)
{
    const uint64_t first = FIRST_LOCK_ID - 1;
    return is_marked(file, MARK_WITHOUT_LOCK_FILE + (header_last_txn(file) + 1) % 2, 1) ||
           is_marked(file, first, file->lock_id - first) || is_marked(file, file->lock_id + 1, 0);
}

static RdlStatus wait_for(const StoreFile *file, const Observer *observer, const char *text)
{
    TRY(observer_tell(observer,
                      (RdlEvent){.kind = RDL_EVENT_WAITING, .text = text, .file = file->name}));
    nanosleep(&(struct timespec){.tv_nsec = WAIT_NANOSECONDS}, NULL);
    return RDL_OK;
}

RdlStatus gate_enter(Txn *txn, const Observer *observer)
{
    static const char for_writer[] = "waiting for another writer to finish";
    StoreFile *file = txn->file;
    // Threads share the descriptor, so flock() does not keep them apart.
    while (atomic_exchange(&file->writing, true))
        TRY(wait_for(file, observer, for_writer));
    txn->past_gate = true;
    while (flock(file->fd, LOCK_EX | LOCK_NB) != 0) {
        if (errno != EWOULDBLOCK && errno != EINTR)
            return fail_system("lock the store", file->name);
        TRY(wait_for(file, observer, for_writer));
    }
    while (has_unseen_readers(file))
        TRY(wait_for(file, observer, "waiting for a reader that does not share the lock file"));
    return RDL_OK;
}

void locks_release(Txn *txn)
{
    StoreFile *file = txn->file;
    if (txn->past_gate) {
        flock(file->fd, LOCK_UN);
        file->writing = false;
    }
    if (txn->mark >= 0) {
        pthread_mutex_lock(&store_mutex);
        if (!--file->readers[txn->mark])
            set_mark(file, txn->mark, F_UNLCK);
        pthread_mutex_unlock(&store_mutex);
    }
    txn->past_gate = false;
    txn->mark = -1;
}
