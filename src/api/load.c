// Loading and unloading documents, each with the reader that the table of formats names.
#include "api/graph.h"
#include "api/transaction.h"
#include "base/iri.h"
#include "import/step/step.h"
#include "import/table/tables.h"

#include <assert.h>

typedef VEC(Input) Inputs;

typedef struct {
    Change *change;
    PendingFile *saved_layout;
    RdlLoadOptions options;
    Buffer graph;
    RdfReader reader;
    /// Documents other than RDF wait for the RDF, which they may refer to. Each list holds those of
    /// one importer, under the first format that has this importer.
    Inputs waiting[FORMAT_COUNT];
    bool has_waiting, has_tables, needs_facts;
    bool
        follows_changes; ///< Earlier steps changed statements, and their facts are not yet derived.
} Load;

static RdlStatus import_exchange_files(const Import *import, Input *inputs, size_t count)
{
    Change *change = import->data;
    for (size_t i = 0; i < count; i++)
        if (inputs[i].format == FORMAT_EXCHANGE)
            TRY(import_exchange(&change->tally.instances, import, &inputs[i]));
    return RDL_OK;
}

/// Instances need their schema in the store, so they are added after it and removed before it.
static RdlStatus import_step(const Import *import, Input *inputs, size_t count)
{
    Change *change = import->data;
    TRY(import->removing ? import_exchange_files(import, inputs, count) : change_flush(change));
    TRY(import_schemas(&change->tally.entities, import, inputs, count));
    return import->removing ? RDL_OK : import_exchange_files(import, inputs, count);
}

#define IMPORTER(constant, name, flags, detect, read, ...) [constant] = (read),
static const Importer importers[FORMAT_COUNT] = {FORMAT_TABLE(IMPORTER)};

/// Takes over the input, to read it after the RDF.
static RdlStatus put_aside(Load *load, Input *input)
{
    assert(importers[input->format]);
    Format first = FORMAT_UNKNOWN;
    while (importers[first] != importers[input->format])
        first++;
    TRY(VEC_PUSH(&load->waiting[first], *input));
    load->has_waiting = true;
    load->has_tables |= format_is_table(input->format);
    load->needs_facts |= format_has(input->format, FORMAT_NEEDS_FACTS);
    *input = (Input){0};
    return RDL_OK;
}

static RdlStatus open_source(Document *out, const RdlSource *source, const Observer *observer)
{
    if (!source->name)
        return FAIL(RDL_BAD_ARGUMENT, "the path or name of a document must not be NULL");
    if (source->bytes)
        return document_copy(out, source->name, (Span){source->bytes, source->length}, observer);
    if (rdl_is_store(source->name)) {
        error_set(RDL_BAD_INPUT, "this is a store; export it, and load the export");
        return error_locate(source->name, 0, 0);
    }
    return document_open(out, source->name, observer);
}

static RdlStatus read_source(Load *load, Input *input, const RdlSource *source)
{
    TRY(open_source(&input->document, source, &load->change->store->observer));
    input->document.refuse_doubtful = load->change->replacing && !load->options.format;
    TRY(format_classify(&input->format, &input->document));
    if (input->format != FORMAT_UNKNOWN && !format_is_rdf(input->format))
        return put_aside(load, input);
    TRY(document_decode(&input->document, load->options.encoding));
    return change_read(load->change, load->reader, &input->document);
}

static RdlStatus take_rows(void *data, size_t statements, bool flush)
{
    Change *change = data;
    change->tally.read += statements;
    TRY(observer_progress(&change->store->observer, "reading", change->tally.read));
    return flush ? change_flush(change) : RDL_OK;
}

static RdlStatus derive_rows(void *change)
{
    return change_derive(change);
}

/// Replacing a graph with a file that has nothing for it empties it; but a file of named graphs
/// leaves the default graph alone.
static RdlStatus replace_target(Load *load)
{
    Change *change = load->change;
    const char *graph = load->reader.graph;
    if (!change->replacing)
        return RDL_OK;
    TRY(change_flush(change));
    const Id id = graph ? dictionary_find_iri(change->txn, graph) : DEFAULT_GRAPH;
    const bool is_target = graph ? id != 0 : !change->emptied.count || load->has_waiting;
    return is_target ? change_empty_graph(change, id) : RDL_OK;
}

/// Runs the importers that need facts, or those that do not.
static RdlStatus run_importers(Load *load, const Import *import, bool needing_facts)
{
    for (Format format = FORMAT_UNKNOWN; format < FORMAT_COUNT; format++) {
        const Inputs *inputs = &load->waiting[format];
        if (importers[format] && inputs->count &&
            format_has(format, FORMAT_NEEDS_FACTS) == needing_facts)
            TRY(importers[format](import, inputs->items, inputs->count));
    }
    return RDL_OK;
}

/// A script may give the order of dates and the decimal mark with every file, so those only warn.
static RdlStatus check_without_sheets(const Load *load)
{
    const RdlLoadOptions *options = &load->options;
    const char *given = options->columns || options->sheets ? "columns or sheets are named"
                        : options->rows                     ? "the kind of rows is given"
                        : options->header_row               ? "a header row is given"
                        : options->save_layout              ? "a layout is to be saved"
                                                            : NULL;
    if (given)
        return FAIL(RDL_BAD_ARGUMENT, "%s, but no file is a spreadsheet", given);
    if (!options->date_order && !options->decimal)
        return RDL_OK;
    return observer_warn(
        &load->change->store->observer, NULL, 0,
        "no file is a spreadsheet, so the order of dates and the decimal mark have no effect");
}

static RdlStatus import_all(Load *load, const Import *import)
{
    Change *change = load->change;
    TRY(run_importers(load, import, false));
    TRY(load->has_tables ? RDL_OK : check_without_sheets(load));
    if (load->needs_facts && change->tally.read && !change->removing)
        TRY(change_derive(change));
    change->noting = false;
    return run_importers(load, import, true);
}

static RdlStatus read_waiting(Load *load)
{
    Change *change = load->change;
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
                           .saved_layout = load->saved_layout,
                           .take = take_rows,
                           .derive = derive_rows,
                           .data = change};
    return allowance_explain(&allowance, import_all(load, &import));
}

static void free_inputs(Inputs *inputs)
{
    VEC_EACH (Input, input, inputs)
        document_free(&input->document);
    free(inputs->items);
}

/// The statements of this step stay in the batch meanwhile.
static RdlStatus derive_earlier_steps(Change *change)
{
    const Batch waiting = change->batch;
    change->batch = (Batch){0};
    const RdlStatus status = change_derive(change);
    change->batch = waiting;
    return status;
}

static RdlStatus read_sources(Load *load, const RdlSource *sources, size_t count)
{
    const RdlLoadOptions *options = &load->options;
    load->reader.base = options->base;
    TRY(format_named(&load->reader.format, options->format));
    if (options->base && !iri_is_valid(span_of(options->base)))
        return FAIL(RDL_BAD_ARGUMENT,
                    "the base \"%s\" is not an absolute IRI such as http://example.org/plant/",
                    options->base);
    TRY(graph_iri(&load->graph, load->change->txn, options->graph));
    load->reader.graph = load->graph.size ? load->graph.data : NULL;

    for (size_t i = 0; i < count; i++) {
        Input input = {.format = load->reader.format};
        const RdlStatus status = read_source(load, &input, &sources[i]);
        document_free(&input.document);
        TRY(status);
    }
    // An importer must see the same facts as it would if the earlier steps had been committed.
    if (load->needs_facts && load->follows_changes)
        TRY(derive_earlier_steps(load->change));
    load->change->noting = load->needs_facts;
    TRY(replace_target(load));
    TRY(read_waiting(load));
    const Change *change = load->change;
    return change->replacing && change->tally.removed && !change->tally.read
               ? observer_warn(&change->store->observer, count ? sources[0].name : NULL, 0,
                               "there are no statements to load, so the graph is left empty")
               : RDL_OK;
}

static void add_tally(RdlTally *sum, const RdlTally *more)
{
    sum->read += more->read;
    sum->added += more->added;
    sum->removed += more->removed;
    sum->entities += more->entities;
    sum->instances += more->instances;
}

static RdlStatus load_step(RdlTransaction *transaction, const RdlSource *sources, size_t count,
                           const RdlLoadOptions *given, bool removing)
{
    if (count && !sources)
        return FAIL(RDL_BAD_ARGUMENT, "the list of documents must not be NULL");
    Change *change = &transaction->change;
    Load load = {.change = change,
                 .saved_layout = &transaction->saved_layout,
                 .options.size = sizeof load.options};
    TRY(options_read(&load.options, given));
    if (load.options.dry_run)
        return FAIL(RDL_BAD_ARGUMENT, "a step cannot be a dry run; abort the transaction instead");
    TRY(change_start_step(change, removing));
    change->replacing = load.options.replace && !removing;
    load.follows_changes = change->touched.count > 0;

    // The readers and the progress reports count from the beginning of this step.
    const RdlTally earlier = change->tally;
    change->tally = (RdlTally){.size = sizeof earlier};
    const RdlStatus status = read_sources(&load, sources, count);
    for (Format format = FORMAT_UNKNOWN; format < FORMAT_COUNT; format++)
        free_inputs(&load.waiting[format]);
    buffer_free(&load.graph);
    TRY(status);
    TRY(change_start_step(change, removing));
    add_tally(&change->tally, &earlier);
    if (!load.options.check || removing)
        return RDL_OK;
    TRY(change_derive(change));
    return change_check(change);
}

RdlStatus rdl_transaction_load(RdlTransaction *transaction, const RdlSource *sources, size_t count,
                               const RdlLoadOptions *options)
{
    RETURN_STEP(transaction, load_step(transaction, sources, count, options, false));
}

RdlStatus rdl_transaction_unload(RdlTransaction *transaction, const RdlSource *sources,
                                 size_t count, const RdlLoadOptions *options)
{
    RETURN_STEP(transaction, load_step(transaction, sources, count, options, true));
}

static RdlStatus change_by_files(RdlTally *tally, RdlStore *store, const char *const *paths,
                                 size_t count, const RdlLoadOptions *given, bool removing)
{
    RdlLoadOptions options = {.size = sizeof options};
    TRY(options_read(&options, given));
    const bool keep = !options.dry_run;
    options.dry_run = false;
    RdlSource *sources = calloc(MAX(count, 1), sizeof *sources);
    if (!sources)
        return fail_memory();
    for (size_t i = 0; i < count; i++)
        sources[i].name = paths[i];
    RdlTransaction *transaction = NULL;
    RdlStatus status = rdl_transaction_begin(&transaction, store);
    if (status == RDL_OK) {
        // If the step fails, the end of the transaction reports that.
        (void)(removing ? rdl_transaction_unload : rdl_transaction_load)(transaction, sources,
                                                                         count, &options);
        status = transaction_end(tally, transaction, keep);
    }
    free(sources);
    return status;
}

RdlStatus rdl_load(RdlTally *tally, RdlStore *store, const char *const *paths, size_t count,
                   const RdlLoadOptions *options)
{
    REQUIRE(store);
    if (count)
        REQUIRE(paths);
    return change_by_files(tally, store, paths, count, options, false);
}

RdlStatus rdl_unload(RdlTally *tally, RdlStore *store, const char *const *paths, size_t count,
                     const RdlLoadOptions *options)
{
    REQUIRE(store);
    if (count)
        REQUIRE(paths);
    return change_by_files(tally, store, paths, count, options, true);
}
