// Backup and verification.
#include "api/change.h"
#include "reason/owl/conclusions.h"
#include "store/origins.h"

#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

enum {
    PROGRESS_EVERY = 1 << 16,
    NAMES_TRIED = 100
};

/// `node` is the number in the batch of the term that the store knows as `subject`.
static RdlStatus copy_origin(Batch *batch, Scan *origins, Id subject, Id node)
{
    scan_seek(origins, TUPLE(subject), 1);
    if (!scan_next(origins))
        return RDL_OK;
    Tuple origin = origins->tuple;
    origin.at[ORIGIN_NODE] = node;
    TRY(interner_add(&origin.at[ORIGIN_SHEET], &batch->terms,
                     dictionary_bytes(origins->txn, origin.at[ORIGIN_SHEET])));
    return VEC_PUSH(&batch->origins, origin);
}

static RdlStatus copy_statements(Change *change, Txn *from)
{
    Scan origins = scan_new(from, INDEX_ORIGINS);
    Id subject = 0;
    TRY(prefixes_copy(change->txn, from));
    SCAN_EACH (scan, scan_all(from, INDEX_SPO)) {
        if (scan.tuple.at[GRAPH] == BUILTIN_GRAPH)
            continue;
        Tuple quad = TUPLE(0);
        for (unsigned column = SUBJECT; column <= GRAPH; column++)
            if (scan.tuple.at[column])
                TRY(interner_add(&quad.at[column], &change->batch.terms,
                                 dictionary_bytes(from, scan.tuple.at[column])));
        TRY(VEC_PUSH(&change->batch.quads, quad));
        if (subject != scan.tuple.at[SUBJECT])
            TRY(copy_origin(&change->batch, &origins, scan.tuple.at[SUBJECT], quad.at[SUBJECT]));
        subject = scan.tuple.at[SUBJECT];
        if (++change->tally.read % PROGRESS_EVERY == 0)
            TRY(observer_progress(&change->store->observer, "copying", change->tally.read));
        TRY(change_grew(change));
    }
    return txn_status(from);
}

/// Checks the tables that a backup is made from. Damage in them would otherwise be copied and get
/// new checksums, which would hide it.
static RdlStatus verify_statements(Txn *txn)
{
    TRY(index_verify(txn, INDEX_SPO));
    TRY(index_verify(txn, INDEX_PREFIXES));
    TRY(index_verify(txn, INDEX_ORIGINS));
    TRY(index_verify(txn, INDEX_HASHES));
    return dictionary_verify(txn);
}

RdlStatus snapshot_verify(RdlSnapshot *snapshot, bool derived)
{
    static const Index for_facts[] = {INDEX_POS, INDEX_FACTS, INDEX_CONVERSES, INDEX_WORDS,
                                      INDEX_VALUES};
    TRY(verify_statements(snapshot->txn));
    TRY(index_verify(snapshot->txn, INDEX_OSP));
    for (size_t i = 0; derived && i < COUNT_OF(for_facts); i++)
        TRY(index_verify(snapshot->txn, for_facts[i]));
    return RDL_OK;
}

static RdlStatus copy_store(RdlStore *store, const char *path)
{
    RdlStore copy = {.observer = store->observer, .batch_memory = store->batch_memory};
    Txn *from = NULL;
    RdlStatus status = store_begin_read(&from, store);
    if (status == RDL_OK)
        status = verify_statements(from);
    if (status == RDL_OK)
        status = store_open(&copy.file, path, STORE_PRIVATE);
    if (status == RDL_OK) {
        Change change;
        status = change_begin(&change, &copy);
        status = change_end(&change, status == RDL_OK ? copy_statements(&change, from) : status,
                            true, NULL);
    }
    store_close(copy.file);
    txn_free(from);
    return status;
}

/// Unlike mkstemp(), leaves the permissions to the umask.
static RdlStatus create_beside(Buffer *name, const char *path)
{
    for (unsigned attempt = 0; attempt < NAMES_TRIED; attempt++) {
        name->size = 0;
        buffer_printf(name, "%s.%ld-%u.part", path, (long)getpid(), attempt);
        TRY(buffer_status(name));
        const int fd = open(name->data, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (fd >= 0) {
            close(fd);
            return RDL_OK;
        }
    }
    return fail_system("create the backup", path);
}

static RdlStatus write_backup(RdlStore *store, const char *partial, const char *path)
{
    const RdlStatus status = copy_store(store, partial);
    if (status == RDL_OK)
        return store_replace(path, partial);
    const char *file = rdl_last_error()->file;
    return file && !strcmp(file, partial) ? error_locate(path, 0, 0) : status;
}

RdlStatus rdl_store_backup(RdlStore *store, const char *path)
{
    REQUIRE(store);
    REQUIRE(path);
    if (store_is_file(store->file, path))
        return FAIL(RDL_BAD_ARGUMENT,
                    "a backup cannot replace the store itself; name another file");
    Buffer partial = {0};
    RdlStatus status = create_beside(&partial, path);
    if (status == RDL_OK && (status = write_backup(store, partial.data, path)) != RDL_OK)
        unlink(partial.data);
    buffer_free(&partial);
    return status;
}

static RdlStatus verify(const RdlStore *store, Txn *txn)
{
    for (Index index = 0; index < INDEX_COUNT; index++) {
        TRY(observer_progress(&store->observer, "checking indexes", index));
        TRY(index_verify(txn, index));
    }
    TRY(dictionary_verify(txn));
    TRY(quads_verify(txn));
    TRY(derive_verify(txn, store->batch_memory, &store->observer));
    return conclusions_verify(txn, store->batch_memory, &store->observer);
}

RdlStatus rdl_store_verify(RdlStore *store)
{
    REQUIRE(store);
    Txn *txn = NULL;
    TRY(store_begin_read(&txn, store));
    const RdlStatus status = verify(store, txn);
    txn_free(txn);
    return status;
}
