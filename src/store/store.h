// The store's file, and transactions on it.
#ifndef STORE_STORE_H
#define STORE_STORE_H

#include "base/observer.h"

/// The layout of terms and statements. What is derived from them has a version of its own.
enum {
    FORMAT_FIRST = 1,
    FORMAT_WITH_FORGOTTEN_TERMS = 2, ///< A store stays at 1 until it forgets a term.
    STORE_FORMAT = 2,                ///< The latest that this release reads.
};

typedef struct Store Store;
typedef struct Txn Txn;

typedef enum {
    STORE_EXISTING,
    STORE_CREATE, ///< Made if missing, and then removed on closing unless store_keep() is called.
    STORE_READ_ONLY, ///< It must exist, and is never written, not even to add a table.
    STORE_PRIVATE,   ///< An empty file that no other process will open: it gets no lock file.
} StoreMode;

/// Opens a store. If another file takes the place of the one at `path`, later transactions use
/// that.
RdlStatus store_open(Store **out, const char *path, StoreMode mode);

/// Opens a store that has no name: an empty one, or a copy of `original`.
RdlStatus store_open_scratch(Store **out, Store *original);

/// Gives readers a copy from store_open_scratch(), for as long as the store stays as it was copied.
void store_read_from(Store *store, Store *copy);

void store_keep(Store *store);
void store_close(Store *store);

bool store_has_magic(const char *path);
bool store_is_writable(const Store *store);

bool store_is_file(const Store *store, const char *path);
uint64_t store_bytes(const Store *store);

/// Moves a closed store to `path`, unless someone is writing to a store there.
RdlStatus store_replace(const char *path, const char *replacement);

RdlStatus txn_begin_read(Txn **out, Store *store);

/// Waits, telling `observer`, until no other process or thread writes.
RdlStatus txn_begin_write(Txn **out, Store *store, const Observer *observer);

/// False for a read-only store that lacks a table which this release needs.
bool txn_is_complete(const Txn *txn);

/// Bounds the heap that the pages which this write changes may take.
void txn_limit_memory(Txn *txn, size_t bytes);

/// Makes the changes durable. The transaction must still be freed.
RdlStatus txn_commit(Txn *txn);

/// Ends a transaction, undoing what was not committed.
void txn_free(Txn *txn);

/// Reads do not return errors: one that fails finds nothing, and the first failure is kept for
/// this call, which every operation makes before it reports success.
RdlStatus txn_status(const Txn *txn);

/// Keeps the latest error for txn_status().
void txn_keep_error(Txn *txn);

/// A number kept under a name, or 0.
uint64_t txn_get_number(Txn *txn, const char *name);
RdlStatus txn_put_number(Txn *txn, const char *name, uint64_t value);

#endif
