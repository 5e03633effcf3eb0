#include "api/change.h"

#include "api/builtin.h"
#include "base/namespaces.h"
#include "reason/owl/conclusions.h"
#include "store/origins.h"

#include <assert.h>

#define REMOVED_KEY "removed since terms were forgotten"

enum {
    COPIES_WHILE_WRITING = 4,
    BYTES_A_DIFFERENCE = 16 * sizeof(Tuple),
    /// Unused terms are looked for once one statement in so many has been removed.
    STATEMENTS_A_REMOVAL = 16
};

/// After facts have been derived once, no transaction shows the statements that they came from.
/// So the statements of a subject are kept when it is first about to change.
static RdlStatus keep_earlier(Change *change, const Tuples *quads)
{
    const size_t most = change->store->batch_memory / (sizeof(Tuple) * COPIES_WHILE_WRITING);
    for (size_t i = 0; change->derived_terms && !change->outgrown && i < quads->count; i++) {
        const Id subject = quads->items[i].at[SUBJECT];
        if (subject > change->derived_terms || bitset_has(&change->touched, subject))
            continue;
        TRY(bitset_add(&change->touched, subject));
        Scan scan = quads_of(change->txn, subject);
        while (change->earlier.count < most && scan_next(&scan))
            TRY(VEC_PUSH(&change->earlier, scan.tuple));
        change->outgrown = change->earlier.count >= most;
    }
    return RDL_OK;
}

/// Keeps the statements for the classifier, unless they are much of the store or of the memory.
static RdlStatus keep_differences(Change *change, const Tuples *quads, bool add)
{
    Differences *kept = &change->differences;
    const size_t most = MIN(change->store->batch_memory / BYTES_A_DIFFERENCE,
                            index_size(change->txn, INDEX_SPO) / 2);
    kept->has_removals |= !add && quads->count;
    kept->are_unknown |= kept->quads.count + quads->count > most;
    for (size_t i = 0; !kept->are_unknown && i < quads->count; i++)
        TRY(VEC_PUSH(&kept->quads, quads->items[i]));
    return RDL_OK;
}

static RdlStatus remove_quads(Change *change, Tuples *quads, Tuples *origins)
{
    TRY(origins_of_subjects(origins, change->txn, quads));
    TRY(quads_change(change->txn, quads, false, &change->touched, &change->tally.removed));
    return origins_prune(change->txn, origins);
}

static RdlStatus change_quads(Change *change, Tuples *quads, bool add)
{
    TRY(keep_earlier(change, quads));
    TRY(keep_differences(change, quads, add));
    if (add)
        return quads_change(change->txn, quads, true, &change->touched, &change->tally.added);
    Tuples origins = {0};
    const RdlStatus status = remove_quads(change, quads, &origins);
    free(origins.items);
    return status;
}

static void forget_differences(Change *change)
{
    free(change->differences.quads.items);
    free(change->differences.facts.items);
    change->differences = (Differences){0};
}

static RdlStatus remove_some(Id *resume, Tuples *quads, Change *change, const IdMap *graphs)
{
    const size_t most = change->store->batch_memory / (sizeof(Tuple) * COPIES_WHILE_WRITING) + 1;
    Scan scan = scan_at(change->txn, INDEX_SPO, TUPLE(*resume), 0);
    while (quads->count < most && scan_next(&scan))
        if (idmap_get(graphs, scan.tuple.at[GRAPH] + 1))
            TRY(VEC_PUSH(quads, scan.tuple));
    *resume = quads->count < most ? 0 : scan.tuple.at[SUBJECT];
    TRY(change_quads(change, quads, false));
    return observer_progress(&change->store->observer, "removing", change->tally.removed);
}

/// No index begins with the graph, so one pass over the statements serves all the graphs.
static RdlStatus empty_graphs(Change *change, const IdMap *graphs)
{
    Tuples quads = {0};
    RdlStatus status = RDL_OK;
    for (Id resume = graphs->count > 0; status == RDL_OK && resume;)
        status = remove_some(&resume, &quads, change, graphs);
    free(quads.items);
    return status;
}

static RdlStatus empty_graphs_of(Change *change, const Tuple *quads, size_t count)
{
    IdMap graphs = {0};
    RdlStatus status = RDL_OK;
    for (size_t i = 0; status == RDL_OK && i < count; i++) {
        const Id key = quads[i].at[GRAPH] + 1;
        if (!idmap_get(&change->emptied, key) && (status = idmap_put(&graphs, key, 1)) == RDL_OK)
            status = idmap_put(&change->emptied, key, 1);
        if (status == RDL_OK)
            status = idmap_put(&change->intake.replaced, key, 1);
    }
    change->has_emptied |= graphs.count > 0;
    if (status == RDL_OK)
        status = empty_graphs(change, &graphs);
    idmap_free(&graphs);
    return status;
}

RdlStatus change_empty_graph(Change *change, Id graph)
{
    assert(!change->batch.quads.count);
    return empty_graphs_of(change, &TUPLE(0, 0, 0, graph), 1);
}

RdlStatus change_flush(Change *change)
{
    Batch *batch = &change->batch;
    if (!batch->quads.count)
        return RDL_OK;
    TRY(observer_progress(&change->store->observer, "indexing", change->tally.read));
    TRY(batch_resolve(batch, change->txn, !change->removing));
    for (size_t i = 0; change->noting && i < batch->quads.count; i++)
        TRY(bitset_add(&change->mentioned, batch->quads.items[i].at[SUBJECT]));
    if (change->replacing)
        TRY(empty_graphs_of(change, batch->quads.items, batch->quads.count));
    TRY(change_quads(change, &batch->quads, !change->removing));
    TRY(origins_add(change->txn, &batch->origins));
    change->has_added |= !change->removing;
    batch_free(batch);
    return RDL_OK;
}

RdlStatus change_start_step(Change *change, bool removing)
{
    TRY(change_flush(change));
    change->removing = removing;
    change->replacing = change->noting = false;
    idmap_free(&change->emptied);
    free(change->mentioned.items);
    change->mentioned = (Bitset){0};
    return RDL_OK;
}

RdlStatus change_grew(Change *change)
{
    return batch_bytes(&change->batch) > change->store->batch_memory ? change_flush(change)
                                                                     : RDL_OK;
}

typedef struct {
    Change *change;
    const Document *document;
    bool builtin;
    const char *graph; ///< The IRI of the graph that the user named, or NULL.
} Source;

static RdlStatus report_imports(const Source *source, Batch *batch)
{
    const Id imports = batch_find_iri(batch, NS_OWL "imports");
    for (size_t i = 0; imports && i < batch->quads.count; i++) {
        const Tuple *quad = &batch->quads.items[i];
        if (quad->at[PREDICATE] == imports && batch_get(batch, quad->at[OBJECT]).kind != TERM_BLANK)
            TRY(observer_tell(source->document->observer,
                              (RdlEvent){.kind = RDL_EVENT_IMPORT,
                                         .file = source->document->name,
                                         .text = batch_get(batch, quad->at[OBJECT]).text.data}));
    }
    return RDL_OK;
}

static RdlStatus refuse_reserved_graph(const Source *source, Batch *batch)
{
    const Id reserved = source->builtin ? 0 : batch_find_iri(batch, BUILTIN_GRAPH_IRI);
    for (size_t i = 0; reserved && i < batch->quads.count; i++) {
        if (batch->quads.items[i].at[GRAPH] == reserved) {
            error_set(RDL_BAD_INPUT, RESERVED_GRAPH_MESSAGE);
            return error_locate(source->document->name, 0, 0);
        }
    }
    return RDL_OK;
}

static RdlStatus take_statements(void *data, Batch *batch)
{
    const Source *source = data;
    Change *change = source->change;
    TRY(refuse_reserved_graph(source, batch));
    if (!change->removing)
        TRY(report_imports(source, batch));
    TRY(batch_append(&change->batch, batch));
    change->tally.read += batch->quads.count;
    TRY(observer_tell(source->document->observer,
                      (RdlEvent){RDL_EVENT_PROGRESS, "reading", source->document->name,
                                 .count = change->tally.read}));
    return change_grew(change);
}

/// The graph's name was settled before this document was read, with the prefixes of earlier loads.
static RdlStatus warn_of_late_prefix(const Source *source, Span name, Span namespace)
{
    const Span graph = span_of(source->graph ? source->graph : "");
    if (!span_starts(graph, name) || graph.data[name.size] != ':' ||
        graph.data[name.size + 1] == '/' || span_equal(name, SPAN("urn")))
        return RDL_OK;
    return observer_warn(source->document->observer, source->document->name, 0,
                         "the graph is <%s>, since its prefix was not known before this file; if "
                         "you mean <%.*s%s>, give that IRI in full",
                         graph.data, SPAN_QUOTE(namespace), graph.data + name.size + 1);
}

static RdlStatus take_prefix(void *data, Span name, Span namespace)
{
    const Source *source = data;
    if (source->builtin || source->change->removing)
        return RDL_OK;
    TRY(warn_of_late_prefix(source, name, namespace));
    return prefixes_remember(source->change->txn, name, namespace);
}

static RdlStatus read_source(Source source, RdfReader reader)
{
    reader.statements = take_statements;
    reader.prefix = take_prefix;
    reader.data = &source;
    reader.memory = source.change->store->batch_memory;
    return rdf_read(&reader, source.document);
}

RdlStatus change_read(Change *change, RdfReader reader, const Document *document)
{
    return read_source((Source){change, document, false, reader.graph}, reader);
}

static RdlStatus renew_builtin(Change *change)
{
    Id graph = 0;
    TRY(dictionary_add(&graph, change->txn, term_iri(SPAN(BUILTIN_GRAPH_IRI))));
    if (graph != BUILTIN_GRAPH)
        return FAIL(RDL_BAD_STORE,
                    "the store is damaged: its first term is wrong; restore a backup");
    TRY(change_empty_graph(change, BUILTIN_GRAPH));
    const RdfReader reader = {
        .format = FORMAT_TURTLE, .base = BUILTIN_GRAPH_IRI, .graph = BUILTIN_GRAPH_IRI};
    for (const BuiltinFile *file = builtin_files; file->name; file++) {
        const Document document = {.name = file->name,
                                   .text = {(const char *)file->text, file->size}};
        TRY(read_source((Source){change, &document, true, NULL}, reader));
    }
    TRY(change_start_step(change, false));
    change->has_emptied = change->has_added = false;
    change->tally = (RdlTally){.size = sizeof change->tally};
    return builtin_mark_current(change->txn);
}

RdlStatus change_begin(Change *out, RdlStore *store)
{
    *out = (Change){.store = store, .tally.size = sizeof out->tally};
    TRY(txn_begin_write(&out->txn, store->file, &store->observer));
    txn_limit_memory(out->txn, store->batch_memory);
    return builtin_is_current(out->txn) ? txn_begin_read(&out->before, store->file)
                                        : renew_builtin(out);
}

RdlStatus change_derive(Change *change)
{
    TRY(change_flush(change));
    if (!change->touched.count && change->derived_terms == dictionary_size(change->txn))
        return RDL_OK;
    TRY(tuples_sort(&change->earlier));
    const bool again = change->derived_terms && !change->outgrown;
    change->intake.before = change->before;
    const Derivation derivation = {.before = change->derived_terms ? NULL : change->before,
                                   .touched = &change->touched,
                                   .memory = change->store->batch_memory,
                                   .observer = &change->store->observer,
                                   .earlier = again ? &change->earlier : NULL,
                                   .earlier_terms = change->derived_terms,
                                   .watcher = change->has_added ? intake_add : NULL,
                                   .watcher_data = &change->intake,
                                   .differences = &change->differences};
    TRY(derive_changes(change->txn, &derivation));
    TRY(conclusions_update(change->txn, &derivation));
    forget_differences(change);
    change->earlier.count = 0;
    change->outgrown = false;
    free(change->touched.items);
    change->touched = (Bitset){0};
    change->derived_terms = dictionary_size(change->txn);
    return RDL_OK;
}

/// Finding unused terms reads every statement. Emptying a graph has done that already, so it costs
/// little more. Smaller removals are counted until they make it worth while.
static RdlStatus reclaim_terms(Change *change)
{
    Txn *txn = change->txn;
    if (!change->tally.removed)
        return RDL_OK;
    const uint64_t removed = txn_get_number(txn, REMOVED_KEY) + change->tally.removed;
    const bool due =
        change->has_emptied || removed > index_size(txn, INDEX_SPO) / STATEMENTS_A_REMOVAL;
    if (due)
        TRY(dictionary_forget_unused(txn, change->store->batch_memory));
    return txn_put_number(txn, REMOVED_KEY, due ? 0 : removed);
}

static RdlStatus finish(Change *change, bool keep, RdlTally *tally)
{
    const Observer *observer = &change->store->observer;
    TRY(change_derive(change));
    if (keep)
        TRY(reclaim_terms(change));
    TRY(intake_finish(&change->tally, &change->intake, change->txn, observer));
    TRY(sized_copy(tally, &change->tally));
    TRY(observer_progress(observer, "saving", change->tally.read));
    return keep ? txn_commit(change->txn) : txn_status(change->txn);
}

RdlStatus change_end(Change *change, RdlStatus status, bool keep, RdlTally *tally)
{
    if (status == RDL_OK)
        status = finish(change, keep, tally);
    change_free(change);
    return status;
}

void change_free(Change *change)
{
    txn_free(change->before);
    txn_free(change->txn);
    batch_free(&change->batch);
    intake_free(&change->intake);
    forget_differences(change);
    free(change->earlier.items);
    idmap_free(&change->emptied);
    free(change->touched.items);
    free(change->mentioned.items);
}
