// The structs and functions that the files of this folder share. No other folder includes this.
#ifndef STORE_INTERNAL_H
#define STORE_INTERNAL_H

#include "store/dictionary.h"
#include "store/index.h"
#include "store/store.h"

#include <assert.h>
#include <lmdb.h>
#include <pthread.h>
#include <stdatomic.h>
#include <sys/stat.h>

/// The LMDB databases: one for each index, then these.
enum {
    TABLE_TERMS = INDEX_COUNT,
    TABLE_META,
    TABLE_COUNT
};

/// An open file. The handles of one process share it, and each transaction holds on to it.
typedef struct StoreFile StoreFile;
struct StoreFile {
    MDB_env *env;
    MDB_dbi tables[TABLE_COUNT];
    char *name;      ///< As the user gave it, for messages.
    char *path;      ///< Without symbolic links, or NULL where no other process can open the file.
    char *lock_path; ///< Set if `path` is.
    int fd;          ///< Holds the locks that other processes see on the file itself.
    dev_t device;
    ino_t inode;
    uint64_t lock_id; ///< Tells the lock file in use from others. It is 0 if none is used.
    uint64_t source;  ///< For a copy, the header_digest() of what was copied.
    bool writable;
    bool unlocked; ///< The lock file cannot be used.
    bool complete;
    atomic_bool provisional;
    bool inherited;      ///< This process is a child of the one that opened the file.
    atomic_bool stale;   ///< It must be opened again.
    atomic_bool writing; ///< A thread of this process is writing, or is waiting to.
    unsigned readers[2]; ///< How many hold each mark; see locks.c.
    unsigned users;
    StoreFile *next;
};

typedef struct {
    Id first;
    uint32_t count;
    const char *bytes;
    size_t size;
} TermBlock;

enum {
    TERM_CACHE_SIZE = 256
};

struct Txn {
    StoreFile *file;
    const char *path; ///< What must still lead to the file when a write is committed, or NULL.
    MDB_txn *mdb;
    MDB_cursor *cursors[TABLE_COUNT];
    bool writing;
    bool past_gate;
    int mark;                  ///< Which of the file's marks this reader holds, or -1.
    uint64_t header;           ///< The header_digest() when this write began.
    uint64_t writes;           ///< Counts changes. Each may move any page, and so spoil pointers.
    size_t changed_bytes;      ///< At most what the changed pages take on the heap.
    size_t most_changed_bytes; ///< Or 0 for LMDB's own limit.
    uint64_t cached_at;
    TermBlock term_cache[TERM_CACHE_SIZE];
    SavedError failure;
};

extern const char *const table_names[TABLE_COUNT];

// file.c: the files that this process has open.

/// Guards counts, and pointers to files. It is never held during a wait.
extern pthread_mutex_t store_mutex;

/// Opens the file at `path`, which messages call `name`. `flags` are LMDB's.
RdlStatus store_file_open(StoreFile **out, const char *path, const char *name, StoreMode mode,
                          unsigned flags);

/// Gives up one use of the file, and closes it after the last.
void store_file_release(StoreFile *file);

bool store_file_is_at(const StoreFile *file, const char *path);

/// False once the lock file that it uses has been removed or replaced.
bool store_file_has_its_lock(const StoreFile *file);

uint64_t store_file_bytes(const StoreFile *file);

/// Fails in a child of the process that opened the file.
RdlStatus store_file_check_process(const StoreFile *file);

/// Turns an LMDB result into a status with a message.
RdlStatus store_result(const StoreFile *file, int result);
RdlStatus store_refuse(const StoreFile *file, RdlStatus status, const char *why);

// header.c: what says that a file is a store, and which of its two states is the later.

bool header_has_magic(int fd);

/// Checks the two meta pages, and that the file is as long as they say.
RdlStatus header_check(const StoreFile *file);

/// Changes with every commit, and when the file is overwritten.
uint64_t header_digest(const StoreFile *file);

/// The number of the last transaction, as the file itself has it.
uint64_t header_last_txn(const StoreFile *file);

// tables.c

/// Checks the format and opens the tables. With `create`, it adds those that are missing.
RdlStatus tables_open(StoreFile *file, bool create);

/// Checks that a search from the root finds each key, which reading in order does not show.
RdlStatus table_verify(Txn *txn, unsigned table);

// locks.c: keeping readers and writers apart.

/// Tells one lock file from another. It is 0 if there is none at `path`.
uint64_t lock_file_id(const char *path);

/// Makes a missing lock file, with the owner and permissions of the store.
void lock_file_create(const char *path, const struct stat *store);

/// Waits until nobody else is writing, and until no reader uses pages that this write might reuse.
RdlStatus gate_enter(Txn *txn, const Observer *observer);

/// Makes a reader known to the writers that cannot see it in their own lock file.
RdlStatus reader_mark(Txn *txn);

/// Undoes gate_enter() and reader_mark().
void locks_release(Txn *txn);

// txn.c

/// Begins a transaction on this very file. If it fails and leaves the file `stale`, it can succeed
/// once the file has been opened again.
RdlStatus txn_begin(Txn **out, StoreFile *file, bool writing, const Observer *observer);

/// Moves the table's cursor. False if there is no such entry, or on failure.
bool txn_seek(Txn *txn, unsigned table, MDB_val *key, MDB_val *value, MDB_cursor_op operation);

RdlStatus txn_put(Txn *txn, unsigned table, MDB_val key, MDB_val *value, unsigned flags);
RdlStatus txn_delete(Txn *txn, unsigned table, MDB_val key);
RdlStatus txn_clear(Txn *txn, unsigned table);

/// Raises the store's format to `format`, unless it is there already.
RdlStatus txn_require_format(Txn *txn, unsigned format);

/// Records for txn_status() that `table` is damaged, and returns that error.
RdlStatus txn_damaged(Txn *txn, unsigned table, const char *how);

#endif
