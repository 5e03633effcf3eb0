// Retiring a thing, which ISO 15926-2 calls logical deletion (4.4).
#include "api/transaction.h"
#include "base/text.h"
#include "model/emit.h"

static void mark(Emitter *out, View *view, Id term, Id why, Instant now)
{
    Scan statements = view_quads(view, term);
    const Id graph = scan_next(&statements) ? statements.tuple.at[GRAPH] : DEFAULT_GRAPH;
    out->graph = graph ? emit_term(out, dictionary_term(view->txn, graph)) : DEFAULT_GRAPH;
    const Id subject = emit_term(out, dictionary_term(view->txn, term));
    emit(out, subject, NS_DM "hasRecordLogicallyDeleted", emit_date(out, (Moment){now, now}));
    emit(out, subject, NS_DM "hasWhyDeleted", emit_string(out, why));
}

static RdlStatus retire(Emitter *out, View *view, Ids *terms, RdlId id, const char *why)
{
    if (!id || id > dictionary_size(view->txn) ||
        dictionary_term(view->txn, (Id)id).kind == TERM_LITERAL)
        return FAIL(RDL_BAD_ARGUMENT, "%llu is not the id of a thing in this store",
                    (unsigned long long)id);
    if (!why || !text_trim(span_of(why)).size || text_valid_size(span_of(why)) != strlen(why))
        return FAIL(RDL_BAD_ARGUMENT, "the record must say why, in UTF-8");
    const Id thing = view_thing(view, (Id)id);
    if (view_is_builtin(view, thing))
        return FAIL(RDL_BAD_ARGUMENT, "the built-in model cannot be retired");
    if (view_is_retired(view, thing))
        return RDL_OK;
    TRY(view_identities(terms, view, thing));
    const Instant now = instant_now();
    VEC_EACH (const Id, term, terms)
        if (*term == thing || scan_finds(view_quads(view, *term)))
            mark(out, view, *term, emit_literal(out, why, NULL), now);
    return emit_status(out);
}

static RdlStatus retire_step(Change *change, RdlId thing, const char *why)
{
    TRY(change_start_step(change, false));
    if (change->touched.count)
        TRY(change_derive(change));
    View view;
    Emitter out = {.batch = &change->batch};
    Ids terms = {0};
    view_start(&view, change->txn, false);
    const RdlStatus status = retire(&out, &view, &terms, thing, why);
    free(terms.items);
    emit_free(&out);
    view_free(&view);
    return status;
}

RdlStatus rdl_transaction_retire(RdlTransaction *transaction, RdlId thing, const char *why)
{
    RETURN_STEP(transaction, retire_step(&transaction->change, thing, why));
}

RdlStatus rdl_retire(RdlTally *tally, RdlStore *store, RdlId thing, const char *why)
{
    REQUIRE(store);
    RdlTransaction *transaction = NULL;
    TRY(rdl_transaction_begin(&transaction, store));
    (void)rdl_transaction_retire(transaction, thing, why); // The commit reports a failure.
    return rdl_transaction_commit(tally, transaction);
}
