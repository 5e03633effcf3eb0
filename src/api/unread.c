// Listing what no reasoner uses.
#include "reason/unread/unread.h"

#include "api/list.h"
#include "reason/quantity/restrictions.h"

enum {
    DEEPEST_EXPRESSION = 64
};

static bool is_iri(Txn *txn, Id term)
{
    return dictionary_term(txn, term).kind == TERM_IRI;
}

/// A blank node tells a user nothing. For an axiom, this gives the class that the expression
/// belongs to. For a relationship, it gives a thing that plays a role.
static Id example_of(View *view, const Unread *row)
{
    Txn *txn = view->txn;
    if (is_iri(txn, row->subject))
        return row->subject;
    Id node = row->subject;
    for (unsigned depth = 0; node && depth < DEEPEST_EXPRESSION; depth++) {
        Scan scan = scan_at(txn, INDEX_OSP, TUPLE(node), 1);
        node = scan_next(&scan) ? scan.tuple.at[OSP_SUBJECT] : 0;
        if (node && is_iri(txn, node))
            return node;
    }
    if (row->object != row->term && is_iri(txn, row->object))
        return row->object;
    SCAN_EACH (scan, quads_of(txn, row->subject)) {
        const Id member = view_object(view, scan.tuple.at[OBJECT], NS_RDF "first");
        const Id other = member ? member : scan.tuple.at[OBJECT];
        if (!view_is(view, scan.tuple.at[PREDICATE], NS_RDF "type") && is_iri(txn, other))
            return other;
    }
    return row->subject;
}

static int compare_rows(const void *left, const void *right)
{
    const RdlUnread *a = left;
    const RdlUnread *b = right;
    const int order =
        a->count != b->count ? ORDER(b->count, a->count) : strcmp(a->term->iri, b->term->iri);
    return order                            ? order
           : a->kind != b->kind             ? ORDER(a->kind, b->kind)
           : a->annotation != b->annotation ? ORDER(a->annotation, b->annotation)
                                            : strcmp(a->example->iri, b->example->iri);
}

static RdlStatus fill(RdlList *list, RdlSnapshot *snapshot, UnreadSurvey *survey, Buffer *hint)
{
    TRY(restrictions_used(&survey->in_limits, &snapshot->reasoner));
    TRY(unread_add_store(survey, snapshot->txn, &snapshot->store->observer));
    VEC_EACH (const Unread, row, &survey->rows) {
        hint->size = 0;
        for (size_t i = 0; i < row->misspelled; i++) {
            buffer_add_string(hint, i ? "; " : "");
            unread_hint(hint, snapshot->txn, row->misspellings[i]);
        }
        const RdlUnread unread = {
            .kind = row->kind,
            .annotation = row->is_annotation,
            .term = list_thing(list, snapshot, row->term),
            .count = row->count,
            .example = list_thing(list, snapshot, example_of(&snapshot->reasoner.view, row)),
            .hint = row->misspelled ? list_text(list, buffer_span(hint)) : NULL,
            .partly_used = row->is_partly_read,
            .note = row->fault ? row->fault
                    : row->kind == RDL_UNREAD_AXIOM
                        ? lexicon_axiom_note(dictionary_term(snapshot->txn, row->term).text)
                        : NULL};
        TRY(VEC_PUSH(&list->rows, (Row){.unread = unread}));
    }
    if (!list->failed)
        VEC_SORT(&list->rows, compare_rows);
    return buffer_status(hint);
}

RdlStatus rdl_unread(RdlList **out, RdlSnapshot *snapshot)
{
    REQUIRE_OUT(out);
    REQUIRE(snapshot);
    TRY(list_new(out, ROW_UNREAD));
    UnreadSurvey survey = {0};
    Buffer hint = {0};
    const RdlStatus status = fill(*out, snapshot, &survey, &hint);
    unread_free(&survey);
    buffer_free(&hint);
    return list_finish(out, snapshot, status);
}
