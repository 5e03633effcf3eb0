// Graphs: their names, their list, and the store's sizes.
#include "api/graph.h"

#include "api/change.h"
#include "api/list.h"
#include "base/iri.h"
#include "base/namespaces.h"
#include "model/names.h"
#include "reason/classes/hierarchy.h"

/// An IRI that the store has already stays as it is, so that a prefix declared later cannot change
/// which graph a name means.
static RdlStatus expand_prefix(Buffer *iri, Txn *txn, Span name)
{
    if (dictionary_find(txn, term_iri(name)) || span_find(name, SPAN("://")) ||
        span_starts(name, SPAN("urn:")))
        return RDL_OK;
    Prefixes prefixes = {0};
    RdlStatus status = prefixes_read(&prefixes, txn);
    for (size_t i = 0; status == RDL_OK && i < prefixes.declared.count; i++)
        if (names_expand(iri, &prefixes.declared.items[i], name) &&
            dictionary_find(txn, term_iri(buffer_span(iri))))
            break;
    prefixes_free(&prefixes);
    return status;
}

RdlStatus graph_iri(Buffer *out, Txn *txn, const char *name)
{
    out->size = 0;
    if (!name || !strcmp(name, "default"))
        return RDL_OK;
    const Span text = span_of(name);
    if (span_starts(text, SPAN("<")) && span_ends(text, SPAN(">"))) {
        buffer_add(out, (Span){text.data + 1, text.size - 2});
    } else if (text.size && !strchr(name, ':')) {
        buffer_add(out, SPAN(NS_GRAPH));
        iri_add_encoded(out, text, "/");
    } else {
        buffer_add(out, text);
        TRY(expand_prefix(out, txn, text));
    }
    buffer_string(out);
    TRY(buffer_status(out));
    if (span_equal(buffer_span(out), SPAN(BUILTIN_GRAPH_IRI)))
        return FAIL(RDL_BAD_ARGUMENT, RESERVED_GRAPH_MESSAGE);
    if (!iri_is_valid(buffer_span(out)))
        return FAIL(RDL_BAD_ARGUMENT,
                    "\"%s\" cannot name a graph; give an IRI, or a word without ':'", name);
    return RDL_OK;
}

static bool has_statements(Txn *txn, Id graph)
{
    SCAN_EACH (scan, scan_all(txn, INDEX_SPO))
        if (scan.tuple.at[GRAPH] == graph)
            return true;
    return false;
}

RdlStatus graph_find(Id *out, Txn *txn, const char *name)
{
    if (name && !strncmp(name, "_:", 2)) {
        *out = dictionary_find(txn, (Term){.kind = TERM_BLANK, .text = span_of(name + 2)});
    } else {
        Buffer iri = {0};
        const RdlStatus status = graph_iri(&iri, txn, name);
        const bool is_default = !iri.size;
        *out = is_default ? DEFAULT_GRAPH : dictionary_find(txn, term_iri(buffer_span(&iri)));
        buffer_free(&iri);
        if (status != RDL_OK || is_default)
            return status;
    }
    if (*out && has_statements(txn, *out))
        return RDL_OK;
    TRY(txn_status(txn));
    return FAIL(RDL_NOT_FOUND, "there is no graph \"%s\"", name);
}

static int compare_graphs(const void *left, const void *right)
{
    const char *a = ((const RdlGraph *)left)->iri;
    const char *b = ((const RdlGraph *)right)->iri;
    return strcmp(a ? a : "", b ? b : "");
}

static RdlStatus count_graphs(RdlList *list, IdMap *rows, RdlSnapshot *snapshot)
{
    SCAN_EACH (scan, scan_all(snapshot->txn, INDEX_SPO)) {
        const Id graph = scan.tuple.at[GRAPH];
        if (graph == BUILTIN_GRAPH)
            continue;
        if (!idmap_get(rows, graph + 1)) {
            TRY(VEC_PUSH(&list->rows, (Row){.graph = {list_iri(list, snapshot, graph), 0}}));
            TRY(idmap_put(rows, graph + 1, (uint32_t)list->rows.count));
        }
        list->rows.items[idmap_get(rows, graph + 1) - 1].graph.triples++;
    }
    VEC_SORT(&list->rows, compare_graphs);
    return RDL_OK;
}

RdlStatus rdl_graphs(RdlList **out, RdlSnapshot *snapshot)
{
    REQUIRE_OUT(out);
    REQUIRE(snapshot);
    TRY(list_new(out, ROW_GRAPH));
    IdMap rows = {0};
    const RdlStatus status = count_graphs(*out, &rows, snapshot);
    idmap_free(&rows);
    return list_finish(out, snapshot, status);
}

RdlStatus rdl_stats(RdlStats *out, RdlSnapshot *snapshot)
{
    REQUIRE(out);
    REQUIRE(snapshot);
    View *view = &snapshot->reasoner.view;
    RdlStats stats = {
        .size = sizeof stats,
        .specializations = census_pairs(view, FACT_SPECIALIZATION),
        .classifications = census_pairs(view, FACT_CLASSIFICATION),
        .bytes = store_bytes(snapshot->store->file),
    };
    SCAN_EACH (scan, scan_all(snapshot->txn, INDEX_SPO))
        stats.triples += scan.tuple.at[GRAPH] != BUILTIN_GRAPH;
    Bitset classes = {0};
    const RdlStatus status = census_classes(&classes, &snapshot->reasoner);
    BITSET_EACH (term, &classes)
        stats.classes++;
    free(classes.items);
    TRY(status);
    TRY(txn_status(snapshot->txn));
    return sized_copy(out, &stats);
}
