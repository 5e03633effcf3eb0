// Beginning a write transaction, reading its changes, and ending it.
#include "api/transaction.h"

#include "api/graph.h"
#include "import/table/tables.h"

#include <assert.h>
#include <sys/random.h>

RdlStatus rdl_transaction_begin(RdlTransaction **out, RdlStore *store)
{
    REQUIRE_OUT(out);
    REQUIRE(store);
    RdlTransaction *transaction = calloc(1, sizeof *transaction);
    if (!transaction)
        return fail_memory();
    RdlStatus status = change_begin(&transaction->change, store);
    if (status == RDL_OK &&
        getentropy(&transaction->blank_scope, sizeof transaction->blank_scope) != 0)
        status = fail_system("get random bytes", NULL);
    if (status == RDL_OK)
        *out = transaction;
    else
        rdl_transaction_abort(transaction);
    return status;
}

static void take_back_snapshot(RdlTransaction *transaction)
{
    if (!transaction->snapshot)
        return;
    assert(transaction->snapshot->txn == transaction->change.txn);
    transaction->snapshot->txn = NULL; // It was only borrowed.
    transaction->snapshot->lent = false;
    rdl_snapshot_free(transaction->snapshot);
    transaction->snapshot = NULL;
}

RdlStatus transaction_start_step(RdlTransaction *transaction)
{
    take_back_snapshot(transaction);
    return transaction->failure.status == RDL_OK ? txn_status(transaction->change.txn)
                                                 : error_restore(&transaction->failure);
}

RdlStatus transaction_end_step(RdlTransaction *transaction, RdlStatus status)
{
    assert(transaction->failure.status == RDL_OK);
    if (status != RDL_OK)
        error_save(&transaction->failure);
    return status;
}

static RdlStatus lend_snapshot(RdlSnapshot **out, RdlTransaction *transaction,
                               const RdlSnapshotOptions *given)
{
    if (!out)
        return FAIL(RDL_BAD_ARGUMENT, "rdl_transaction_snapshot: out must not be NULL");
    Change *change = &transaction->change;
    RdlSnapshotOptions options = {.size = sizeof options};
    TRY(options_read(&options, given));
    TRY(change_derive(change));
    RdlSnapshot *snapshot = transaction->snapshot = calloc(1, sizeof *snapshot);
    if (!snapshot)
        return fail_memory();
    snapshot->lent = true;
    snapshot->store = change->store;
    snapshot->txn = change->txn;
    TRY(snapshot_start(snapshot, &options));
    *out = snapshot;
    return RDL_OK;
}

RdlStatus rdl_transaction_snapshot(RdlSnapshot **out, RdlTransaction *transaction,
                                   const RdlSnapshotOptions *options)
{
    if (out)
        *out = NULL;
    RETURN_STEP(transaction, lend_snapshot(out, transaction, options));
}

static RdlStatus check(Change *change)
{
    TRY(change_derive(change));
    return change_check(change);
}

RdlStatus rdl_transaction_check(RdlTransaction *transaction)
{
    RETURN_STEP(transaction, check(&transaction->change));
}

static RdlStatus drop(Change *change, const char *graph)
{
    Id id = 0;
    TRY(change_start_step(change, true));
    TRY(graph_find(&id, change->txn, graph));
    return change_empty_graph(change, id);
}

RdlStatus rdl_transaction_drop(RdlTransaction *transaction, const char *graph)
{
    RETURN_STEP(transaction, drop(&transaction->change, graph));
}

RdlStatus rdl_drop(RdlTally *tally, RdlStore *store, const char *graph)
{
    REQUIRE(store);
    RdlTransaction *transaction = NULL;
    TRY(rdl_transaction_begin(&transaction, store));
    (void)rdl_transaction_drop(transaction, graph); // The commit reports a failure.
    return rdl_transaction_commit(tally, transaction);
}

static void free_transaction(RdlTransaction *transaction)
{
    buffer_free(&transaction->saved_layout.path);
    buffer_free(&transaction->saved_layout.text);
    free(transaction);
}

RdlStatus transaction_end(RdlTally *tally, RdlTransaction *transaction, bool keep)
{
    Change *change = &transaction->change;
    RdlStatus status = change_end(change, transaction_start_step(transaction), keep, tally);
    if (status == RDL_OK && keep)
        store_keep(change->store->file);
    if (status == RDL_OK)
        status = tables_save_layout(&transaction->saved_layout);
    free_transaction(transaction);
    return status;
}

RdlStatus rdl_transaction_commit(RdlTally *tally, RdlTransaction *transaction)
{
    REQUIRE(transaction);
    return transaction_end(tally, transaction, true);
}

void rdl_transaction_abort(RdlTransaction *transaction)
{
    if (!transaction)
        return;
    take_back_snapshot(transaction);
    change_free(&transaction->change);
    free_transaction(transaction);
}
