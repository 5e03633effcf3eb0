#include "store/spill.h"

enum {
    MOST_CHANGED_PAGES = 1 << 17, ///< LMDB's own limit.
    ENTRY_OVERHEAD = 32,          ///< A key, and what LMDB keeps beside it.
};

/// Before a put, LMDB writes out enough pages to make room for twice the value. So a value of half
/// its limit makes it write them all. This put then fails without changing anything, because the
/// key names a table, which no value may replace.
static RdlStatus write_changed_pages(Txn *txn, size_t page_size)
{
    MDB_dbi root = 0;
    TRY(store_result(txn->file, mdb_dbi_open(txn->mdb, NULL, 0, &root)));
    const char *name = table_names[TABLE_META];
    MDB_val key = {strlen(name), (void *)name};
    MDB_val value = {MOST_CHANGED_PAGES / 2 * page_size, NULL};
    const int result = mdb_put(txn->mdb, root, &key, &value, MDB_RESERVE);
    return store_result(txn->file, result == MDB_INCOMPATIBLE ? MDB_SUCCESS
                                   : result                   ? result
                                                              : MDB_PANIC);
}

RdlStatus spill_if_full(Txn *txn, size_t size, bool appending)
{
    if (!txn->most_changed_bytes)
        return RDL_OK;
    MDB_stat pages;
    mdb_env_stat(txn->file->env, &pages);
    // A value takes whole pages, or shares one that may be left half empty.
    const size_t bytes = 2 * (size + ENTRY_OVERHEAD) + (appending ? 0 : pages.ms_psize);
    txn->changed_bytes += bytes;
    if (txn->changed_bytes <= txn->most_changed_bytes)
        return RDL_OK;
    txn->changed_bytes = bytes;
    return write_changed_pages(txn, pages.ms_psize);
}

void txn_limit_memory(Txn *txn, size_t bytes)
{
    txn->most_changed_bytes = bytes;
}
