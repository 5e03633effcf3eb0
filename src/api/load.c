// Loading, unloading and dropping.
#include "api/change.h"
#include "api/graph.h"
#include "base/iri.h"
#include "import/step/step.h"
#include "import/table/tables.h"

typedef VEC(Input) Inputs;

typedef struct {
    Change change;
    RdlLoadOptions options;
    Buffer graph;
    RdfReader reader;
    Inputs tables, step; ///< They wait for the other files, which they may refer to.
} Load;

static RdlStatus read_file(Load *load, Input *input, const char *path)
{
    if (rdl_is_store(path)) {
        error_set(RDL_BAD_INPUT, "this is a store; export it, and load the export");
        return error_locate(path, 0, 0);
    }
    TRY(document_open(&input->document, path, &load->change.store->observer));
    input->document.refuse_doubtful = load->change.replacing && !load->options.format;
    TRY(format_classify(&input->format, &input->document));
    if (input->format != FORMAT_UNKNOWN && !format_is_rdf(input->format)) {
        Inputs *waiting = format_is_table(input->format) ? &load->tables : &load->step;
        TRY(VEC_PUSH(waiting, *input));
        *input = (Input){0};
        return RDL_OK;
    }
    TRY(document_decode(&input->document, load->options.encoding));
    return change_read(&load->change, load->reader, &input->document);
}

static RdlStatus take_rows(void *data, size_t statements, bool flush)
{
    Change *change = data;
    change->tally.read += statements;
    TRY(observer_progress(&change->store->observer, "reading", change->tally.read));
    return flush ? change_flush(change) : RDL_OK;
}

/// Replacing a graph with a file that has nothing for it empties it; but a file of named graphs
/// leaves the default graph alone.
static RdlStatus replace_target(Load *load)
{
    Change *change = &load->change;
    const char *graph = load->reader.graph;
    if (!change->replacing)
        return RDL_OK;
    TRY(change_flush(change));
    const Id id = graph ? dictionary_find_iri(change->txn, graph) : DEFAULT_GRAPH;
    const bool is_target =
        graph ? id != 0 : !change->emptied.count || load->tables.count || load->step.count;
    return is_target ? change_empty_graph(change, id) : RDL_OK;
}

static RdlStatus read_exchange_files(Load *load, const Import *import)
{
    VEC_EACH (Input, input, &load->step)
        if (input->format == FORMAT_EXCHANGE)
            TRY(import_exchange(&load->change.tally.instances, import, input));
    return RDL_OK;
}

/// Instances need their schema in the store, so they come after it and go before it.
static RdlStatus read_step(Load *load, const Import *import)
{
    Change *change = &load->change;
    if (!load->step.count)
        return RDL_OK;
    TRY(change->removing ? read_exchange_files(load, import) : change_flush(change));
    TRY(import_schemas(&change->tally.entities, import, load->step.items, load->step.count));
    return change->removing ? RDL_OK : read_exchange_files(load, import);
}

static RdlStatus read_tables(Load *load, const Import *import)
{
    Change *change = &load->change;
    if (!load->tables.count)
        return load->options.columns || load->options.sheets
                   ? FAIL(RDL_BAD_ARGUMENT,
                          "columns or sheets are named, but no file is a spreadsheet")
                   : RDL_OK;
    if (change->tally.read && !change->removing)
        TRY(change_derive_early(change));
    change->noting = false;
    return import_tables(import, load->tables.items, load->tables.count);
}

static RdlStatus read_waiting(Load *load)
{
    Change *change = &load->change;
    Allowance allowance = {.left = change->store->batch_memory};
    const Import import = {.txn = change->txn,
                           .batch = &change->batch,
                           .batch_memory = change->store->batch_memory,
                           .allowance = &allowance,
                           .graph = load->reader.graph,
                           .options = &load->options,
                           .removing = change->removing,
                           .mentioned = &change->mentioned,
                           .observer = &change->store->observer,
                           .take = take_rows,
                           .data = change};
    const RdlStatus status = read_step(load, &import);
    return allowance_explain(&allowance, status == RDL_OK ? read_tables(load, &import) : status);
}

static void free_inputs(Inputs *inputs)
{
    VEC_EACH (Input, input, inputs)
        document_free(&input->document);
    free(inputs->items);
}

static RdlStatus read_files(Load *load, const char *const *paths, size_t count)
{
    const RdlLoadOptions *options = &load->options;
    load->reader.base = options->base;
    TRY(format_named(&load->reader.format, options->format));
    if (options->base && !iri_is_valid(span_of(options->base)))
        return FAIL(RDL_BAD_ARGUMENT,
                    "the base \"%s\" is not an absolute IRI such as http://example.org/plant/",
                    options->base);
    TRY(graph_iri(&load->graph, load->change.txn, options->graph));
    load->reader.graph = load->graph.size ? load->graph.data : NULL;

    for (size_t i = 0; i < count; i++) {
        Input input = {.format = load->reader.format};
        const RdlStatus status = read_file(load, &input, paths[i]);
        document_free(&input.document);
        TRY(status);
    }
    load->change.noting = load->tables.count > 0;
    TRY(replace_target(load));
    TRY(read_waiting(load));
    const Change *change = &load->change;
    return change->replacing && change->tally.removed && !change->tally.read
               ? observer_warn(&change->store->observer, count ? paths[0] : NULL, 0,
                               "there are no statements to load, so the graph is left empty")
               : RDL_OK;
}

static RdlStatus change_by_files(RdlTally *tally, RdlStore *store, const char *const *paths,
                                 size_t count, const RdlLoadOptions *given, bool removing)
{
    Load load = {.options.size = sizeof load.options};
    const RdlLoadOptions *options = &load.options;
    TRY(sized_copy(&load.options, given));
    RdlStatus status = change_begin(&load.change, store);
    load.change.removing = removing;
    load.change.checking = options->check && !removing;
    load.change.replacing = options->replace && !removing;
    if (status == RDL_OK)
        status = read_files(&load, paths, count);
    free_inputs(&load.tables);
    free_inputs(&load.step);
    buffer_free(&load.graph);
    TRY(change_end(&load.change, status, !options->dry_run, tally));
    if (!options->dry_run)
        store_keep(store->file);
    return RDL_OK;
}

RdlStatus rdl_load(RdlTally *tally, RdlStore *store, const char *const *paths, size_t count,
                   const RdlLoadOptions *options)
{
    return change_by_files(tally, store, paths, count, options, false);
}

RdlStatus rdl_unload(RdlTally *tally, RdlStore *store, const char *const *paths, size_t count,
                     const RdlLoadOptions *options)
{
    return change_by_files(tally, store, paths, count, options, true);
}

RdlStatus rdl_drop(RdlTally *tally, RdlStore *store, const char *graph)
{
    Change change;
    Id id = 0;
    RdlStatus status = change_begin(&change, store);
    if (status == RDL_OK)
        status = graph_find(&id, change.txn, graph);
    if (status == RDL_OK)
        status = change_empty_graph(&change, id);
    return change_end(&change, status, true, tally);
}
