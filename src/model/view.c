#include "model/view.h"

#include "model/stand_ins.h"

#include <assert.h>

enum {
    FIRST_FILTER_TRY = 16,
    LAST_FILTER_TRY = 4096,
    FACTS_FOR_A_LOOKUP = 4,
    /// A SameScan reads FACT_SAME both ways, then FACT_MATCH both ways, and then one join a stage.
    STAGE_OF_MATCHES = 2,
    STAGE_OF_JOINS = 4
};

void view_start(View *out, Txn *txn, bool follow_matches)
{
    *out = (View){.txn = txn, .follow_matches = follow_matches, .quads = scan_new(txn, INDEX_SPO)};
    for (unsigned kind = 0; kind < FACT_KINDS; kind++) {
        out->scans[false][kind] = scan_new(txn, INDEX_FACTS);
        out->scans[true][kind] = scan_new(txn, INDEX_CONVERSES);
    }
}

void view_free(View *view)
{
    for (unsigned i = 0; i < 2 * FACT_KINDS; i++)
        idmap_free(&view->filters[i % 2][i / 2].terms);
    idmap_free(&view->representatives);
    idmap_free(&view->groups);
    idmap_free(&view->owl_predicates);
    free(view->grouped.items);
    free(view->joins.items);
    aliases_free(&view->aliases);
    interner_free(&view->vocabulary);
    VEC_EACH (Ids, terms, &view->spellings)
        free(terms->items);
    free(view->spellings.items);
}

/// Tries to gather the terms of a kind of fact. It reads no more facts than the look-ups so far
/// have decoded, so giving up costs little.
static void try_filter(TermFilter *filter, Scan facts)
{
    filter->ready = true;
    for (size_t room = (size_t)filter->lookups * FACTS_FOR_A_LOOKUP;
         filter->ready && scan_next(&facts); room--)
        filter->ready = room && idmap_put(&filter->terms, facts.tuple.at[NEAR], 1) == RDL_OK;
    if (!filter->ready)
        idmap_free(&filter->terms);
}

Scan facts_at(View *view, FactKind kind, Id term, bool converse)
{
    assert(kind < FACT_KINDS);
    TermFilter *filter = &view->filters[converse][kind];
    Scan *scan = &view->scans[converse][kind];
    if (!filter->ready && filter->lookups < LAST_FILTER_TRY &&
        (++filter->lookups == FIRST_FILTER_TRY || filter->lookups == LAST_FILTER_TRY))
        try_filter(filter, scan_at(view->txn, scan->index, TUPLE(kind), 1));
    if (filter->ready && !idmap_get(&filter->terms, term))
        return scan_none();
    scan_seek(scan, TUPLE(kind, term), 2);
    return *scan;
}

bool view_has_fact(View *view, Tuple fact)
{
    Scan scan = facts_from(view, fact.at[KIND], fact.at[NEAR]);
    if (!scan_finds(scan))
        return false;
    scan_seek(&scan, fact, TUPLE_WIDTH);
    return scan_next(&scan);
}

Id view_graph_of(View *view, Id first, Id second, uint32_t via)
{
    const Id term = via_term(via);
    const Tuple starts[] = {via_is_node(via) ? TUPLE(term) : TUPLE(first, term, second),
                            TUPLE(second, term, first)};
    Id graph = BUILTIN_GRAPH;
    for (size_t i = 0; i < (via_is_node(via) ? 1 : 2); i++) {
        SCAN_EACH (scan, scan_at(view->txn, INDEX_SPO, starts[i], via_is_node(via) ? 1 : 3)) {
            // A node's statements may lie in several graphs. The one with a role says the most.
            const bool names_end =
                scan.tuple.at[OBJECT] == first || scan.tuple.at[OBJECT] == second;
            if (graph == BUILTIN_GRAPH || names_end)
                graph = scan.tuple.at[GRAPH];
            if (graph != BUILTIN_GRAPH && names_end)
                return graph;
        }
    }
    return graph;
}

bool view_is_builtin(View *view, Id term)
{
    const Span iri = dictionary_term(view->txn, term).text;
    if (!span_starts(iri, SPAN(NS_DM)) && !span_starts(iri, SPAN(NS_STEP)) &&
        !span_starts(iri, SPAN(NS_ARM)))
        return false;
    SCAN_EACH (scan, quads_of(view->txn, term))
        if (scan.tuple.at[GRAPH] == BUILTIN_GRAPH)
            return true;
    return false;
}

const Tuples *view_joins(View *view)
{
    if (view->follow_matches && !view->knows_joins) {
        view->knows_joins = true;
        if (stand_ins_join(&view->joins, view) != RDL_OK) {
            view->joins.count = 0;
            txn_keep_error(view->txn);
        }
    }
    return &view->joins;
}

static bool next_join(SameScan *same)
{
    const Tuples joins = tuples_with(view_joins(same->view), same->term);
    const size_t place = same->stage - STAGE_OF_JOINS;
    if (place >= joins.count)
        return false;
    const Tuple *join = &joins.items[place];
    same->scan = scan_none();
    same->scan.tuple = TUPLE(FACT_MATCH, same->term, join->at[JOIN_FAR], join->at[JOIN_VIA]);
    return true;
}

bool same_next(SameScan *same)
{
    while (!scan_next(&same->scan)) {
        if (++same->stage >= STAGE_OF_MATCHES && !same->view->follow_matches)
            return false;
        if (same->stage >= STAGE_OF_JOINS)
            return next_join(same);
        same->scan = facts_at(same->view, same->stage < STAGE_OF_MATCHES ? FACT_SAME : FACT_MATCH,
                              same->term, same->stage % 2);
    }
    return true;
}

static RdlStatus gather(Ids *out, IdMap *seen, View *view)
{
    for (size_t i = 0; i < out->count; i++) {
        for (SameScan same = same_as(view, out->items[i]); same_next(&same);) {
            const Id other = same.scan.tuple.at[FAR];
            if (other == out->items[0] || idmap_get(seen, other))
                continue;
            TRY(idmap_put(seen, other, 1));
            TRY(VEC_PUSH(out, other));
        }
    }
    return RDL_OK;
}

RdlStatus view_identities(Ids *out, View *view, Id term)
{
    out->count = 0;
    TRY(VEC_PUSH(out, term));
    IdMap seen = {0};
    const RdlStatus status = gather(out, &seen, view);
    idmap_free(&seen);
    return status;
}

/// Scores a term as the representative of its thing. The highest score wins.
static int standing(View *view, Id term)
{
    if (view_is_builtin(view, term))
        return 4;
    if (is_stand_in(view, term))
        return 2;
    if (scan_finds(facts_from(view, FACT_PREFERRED_LABEL, term)) ||
        scan_finds(facts_from(view, FACT_LABEL, term)))
        return 3;
    return scan_finds(quads_of(view->txn, term)) ? 2 : quads_mention(view->txn, term);
}

static RdlStatus elect(Id *out, Ids *terms, View *view, Id term)
{
    TRY(view_identities(terms, view, term));
    int best = -1;
    VEC_EACH (const Id, candidate, terms) {
        const int rank = standing(view, *candidate);
        if (rank > best || (rank == best && span_compare(dictionary_bytes(view->txn, *candidate),
                                                         dictionary_bytes(view->txn, *out)) < 0)) {
            best = rank;
            *out = *candidate;
        }
    }
    TRY(VEC_RESERVE(&view->grouped, terms->count + 1));
    TRY(idmap_put(&view->groups, *out, (uint32_t)view->grouped.count + 1));
    memcpy(view->grouped.items + view->grouped.count, terms->items, terms->count * sizeof(Id));
    view->grouped.count += terms->count;
    view->grouped.items[view->grouped.count++] = 0;
    VEC_EACH (const Id, member, terms)
        TRY(idmap_put(&view->representatives, *member, *out));
    return RDL_OK;
}

RdlStatus view_representative(Id *out, View *view, Id term)
{
    *out = idmap_get(&view->representatives, term);
    if (*out)
        return RDL_OK;
    *out = term;
    SameScan same = same_as(view, term);
    if (!same_next(&same))
        return RDL_OK;
    Ids terms = {0};
    const RdlStatus status = elect(out, &terms, view, term);
    free(terms.items);
    return status;
}

RdlStatus view_spelling(Id *term, View *view)
{
    Id thing = 0;
    TRY(view_representative(&thing, view, *term));
    for (SameScan same = same_as(view, *term); same_next(&same);)
        if (same.scan.tuple.at[FAR] == thing && !same.scan.tuple.at[VIA])
            *term = thing;
    return RDL_OK;
}

Id view_thing(View *view, Id term)
{
    Id thing = term;
    if (view_representative(&thing, view, term) != RDL_OK)
        txn_keep_error(view->txn);
    return thing;
}

bool view_is_deleted(View *view, uint32_t via)
{
    return via_is_node(via) && view_object(view, via_term(via), NS_DM "hasRecordLogicallyDeleted");
}

bool view_is_retired(View *view, Id term)
{
    return has_related(view, FACT_RETIRED, term, false);
}

Related related_start(View *view, FactKind kind, Id thing, bool converse)
{
    const size_t next = idmap_get(&view->groups, view_thing(view, thing));
    return (Related){0,
                     0,
                     view,
                     kind,
                     converse,
                     next,
                     next ? scan_none() : facts_at(view, kind, thing, converse)};
}

bool related_next(Related *related)
{
    View *view = related->view;
    while (!scan_next(&related->scan)) {
        const Id term = related->next ? view->grouped.items[related->next++ - 1] : 0;
        if (!term)
            return false;
        related->scan = facts_at(view, related->kind, term, related->converse);
    }
    related->other = view_thing(view, related->scan.tuple.at[FAR]);
    related->via = related->scan.tuple.at[VIA];
    return true;
}

bool has_related(View *view, FactKind kind, Id thing, bool converse)
{
    Related related = related_start(view, kind, thing, converse);
    return related_next(&related);
}
