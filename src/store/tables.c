// The tables of a store, and the number of its format.
#include "store/internal.h"

#define FORMAT_KEY "rdlstore format"

const char *const table_names[TABLE_COUNT] = {
    [INDEX_HASHES] = "hashes",
    [INDEX_SPO] = "spo",
    [INDEX_OSP] = "osp",
    [INDEX_POS] = "pos",
    [INDEX_PREFIXES] = "prefixes",
    [INDEX_FACTS] = "facts",
    [INDEX_CONVERSES] = "converses",
    [INDEX_WORDS] = "words",
    [INDEX_VALUES] = "values",
    [INDEX_ORIGINS] = "origins",
    [TABLE_TERMS] = "terms",
    [TABLE_META] = "meta",
};

static RdlStatus check_format(StoreFile *file, Txn *txn)
{
    MDB_dbi root = 0;
    MDB_stat tables = {0};
    TRY(store_result(file, mdb_dbi_open(txn->mdb, NULL, 0, &root)));
    TRY(store_result(file, mdb_stat(txn->mdb, root, &tables)));
    if (!tables.ms_entries)
        return RDL_OK;

    const int result =
        mdb_dbi_open(txn->mdb, table_names[TABLE_META], 0, &file->tables[TABLE_META]);
    if (result != MDB_NOTFOUND && result != MDB_INCOMPATIBLE)
        TRY(store_result(file, result));
    const uint64_t format = result ? 0 : txn_get_number(txn, FORMAT_KEY);
    TRY(txn_status(txn));
    if (!format)
        return store_refuse(file, RDL_BAD_STORE,
                            "not an rdlstore store, but another program's database");
    if (format <= STORE_FORMAT)
        return RDL_OK;
    error_set(RDL_NEWER_STORE,
              "the store has format %llu, and this release reads up to %d; "
              "use a newer rdlstore",
              (unsigned long long)format, STORE_FORMAT);
    return error_locate(file->name, 0, 0);
}

RdlStatus txn_require_format(Txn *txn, unsigned format)
{
    return txn_get_number(txn, FORMAT_KEY) < format ? txn_put_number(txn, FORMAT_KEY, format)
                                                    : RDL_OK;
}

static RdlStatus open_tables_in(StoreFile *file, Txn *txn)
{
    TRY(check_format(file, txn));
    file->complete = true;
    for (unsigned i = 0; i < TABLE_COUNT; i++) {
        const int result =
            mdb_dbi_open(txn->mdb, table_names[i], txn->writing ? MDB_CREATE : 0, &file->tables[i]);
        file->complete &= !result;
        TRY(store_result(file, result == MDB_NOTFOUND ? 0 : result));
    }
    if (txn->writing)
        TRY(txn_require_format(txn, FORMAT_FIRST));
    return txn_commit(txn);
}

static RdlStatus open_tables(StoreFile *file, bool writing)
{
    Txn *txn = NULL;
    TRY(txn_begin(&txn, file, writing, NULL));
    const RdlStatus status = open_tables_in(file, txn);
    txn_free(txn);
    return status;
}

RdlStatus tables_open(StoreFile *file, bool create)
{
    TRY(open_tables(file, false));
    return create && !file->complete ? open_tables(file, true) : RDL_OK;
}

RdlStatus table_verify(Txn *txn, unsigned table)
{
    MDB_val key;
    MDB_val value;
    for (MDB_cursor_op step = MDB_FIRST; txn_seek(txn, table, &key, &value, step);
         step = MDB_NEXT) {
        MDB_val found;
        if (mdb_get(txn->mdb, txn->file->tables[table], &key, &found) != 0 ||
            found.mv_data != value.mv_data)
            return txn_damaged(txn, table, "has a block that a search does not find");
    }
    return txn_status(txn);
}
