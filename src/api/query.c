// The public functions that prepare SPARQL queries, run them and deliver their results.
#include "rdl/query.h"

#include "api/handles.h"
#include "api/staging.h"
#include "base/iri.h"
#include "sparql/parser.h"
#include "sparql/plan.h"
#include "sparql/results.h"
#include "syntax/rdf/writer.h"
#include "syntax/table/field.h"

#include <math.h>

#define DEFAULT_MEMORY ((uint64_t)2 << 30)

struct RdlQuery {
    RdlSnapshot *snapshot;
    const Prefixes *prefixes;
    Query query;
    Limits limits;
    Buffer plan;
};

static RdlStatus set_graphs(Ids *out, Query *query, const char *const *iris)
{
    out->count = 0;
    query->has_dataset = true;
    for (Id graph = 0; iris && *iris; iris++) {
        TRY(terms_id(&graph, &query->terms, term_iri(span_of(*iris))));
        TRY(VEC_PUSH(out, graph));
    }
    return RDL_OK;
}

static RdlStatus prepare(RdlQuery *handle, QuerySource source, const RdlQueryOptions *given)
{
    RdlQueryOptions options = {.size = sizeof options};
    Query *query = &handle->query;
    TRY(options_read(&options, given));
    if (isnan(options.timeout) || options.timeout < 0)
        return FAIL(RDL_BAD_ARGUMENT, "the timeout must be a number of seconds, or 0 for none");
    if (options.base && !iri_is_valid(span_of(options.base)))
        return FAIL(RDL_BAD_ARGUMENT, "the base \"%s\" is not an absolute IRI", options.base);
    TRY(snapshot_prefixes(&handle->prefixes, handle->snapshot));
    handle->limits = (Limits){options.no_union, options.timeout,
                              options.memory ? options.memory : DEFAULT_MEMORY, options.rows,
                              options.observer ? (Observer){options.observer, options.observer_data}
                                               : handle->snapshot->store->observer};
    source.base = options.base ? options.base : source.base;
    source.prefixes = handle->prefixes;
    source.observer = &handle->limits.observer;
    TRY(query_parse(query, &source));
    if (options.default_graphs || options.named_graphs) {
        TRY(set_graphs(&query->default_graphs, query, options.default_graphs));
        TRY(set_graphs(&query->named_graphs, query, options.named_graphs));
    }
    if (options.infer && (query->has_dataset || options.no_union))
        return FAIL(
            RDL_BAD_ARGUMENT,
            "the reasoners read all graphs, so a query that infers cannot choose among them");
    Reasoner *reasoner = &handle->snapshot->reasoner;
    if (options.infer)
        terms_merge(&query->terms, &reasoner->view);
    return query_plan(query, options.infer, reasoner->stated ? NULL : &reasoner->view);
}

static RdlStatus query_new(RdlQuery **out, RdlSnapshot *snapshot, QuerySource source,
                           const RdlQueryOptions *options)
{
    *out = calloc(1, sizeof **out);
    if (!*out)
        return fail_memory();
    (*out)->snapshot = snapshot;
    COUNT_DEPENDANTS(snapshot->queries, 1);
    (*out)->query.terms.txn = snapshot->txn;
    const RdlStatus status = prepare(*out, source, options);
    if (status != RDL_OK) {
        rdl_query_free(*out);
        *out = NULL;
    }
    return status;
}

RdlStatus rdl_query_new(RdlQuery **out, RdlSnapshot *snapshot, const char *text,
                        const RdlQueryOptions *options)
{
    REQUIRE_OUT(out);
    REQUIRE(snapshot);
    REQUIRE(text);
    return query_new(out, snapshot, (QuerySource){.text = span_of(text), .file = "query"}, options);
}

RdlStatus rdl_query_read(RdlQuery **out, RdlSnapshot *snapshot, const char *path,
                         const RdlQueryOptions *options)
{
    REQUIRE_OUT(out);
    REQUIRE(snapshot);
    REQUIRE(path);
    Document document;
    RdlStatus status = document_open(&document, path, &snapshot->store->observer);
    if (status == RDL_OK)
        status = document_decode(&document, document_guess_encoding(&document));
    if (status == RDL_OK)
        status = query_new(
            out, snapshot,
            (QuerySource){document.text, document.name, .base = buffer_string(&document.iri)},
            options);
    document_free(&document);
    return status;
}

void rdl_query_free(RdlQuery *query)
{
    if (!query)
        return;
    COUNT_DEPENDANTS(query->snapshot->queries, -1);
    query_free(&query->query);
    buffer_free(&query->plan);
    free(query);
}

RdlQueryForm rdl_query_form(const RdlQuery *query)
{
    return query ? query->query.form : RDL_SELECT;
}

const char *rdl_query_variable(const RdlQuery *query, size_t index)
{
    if (!query)
        return NULL;
    const Select *select = query->query.select;
    return query->query.form == RDL_SELECT && index < select->width
               ? query_name(&query->query, select->columns[index]) + 1
               : NULL;
}

RdlStatus rdl_query_plan(const char **out, RdlQuery *query)
{
    REQUIRE_OUT(out);
    REQUIRE(query);
    if (!query->plan.size)
        query_explain(&query->plan, &query->query, query->prefixes);
    *out = buffer_string(&query->plan);
    return buffer_status(&query->plan);
}

static bool gives_triples(const RdlQuery *query)
{
    return query->query.form == RDL_CONSTRUCT || query->query.form == RDL_DESCRIBE;
}

static bool start(Engine *out, RdlQuery *query)
{
    *out = (Engine){.query = &query->query,
                    .reasoner = &query->snapshot->reasoner,
                    .prefixes = query->prefixes,
                    .limits = query->limits};
    return engine_start(out) == RDL_OK;
}

typedef struct {
    RdlTerm term;
    Buffer prefixed;
} Cell;

typedef const RdlTerm *TermRef;

typedef struct {
    RdlSolutionHandler handler;
    void *data;
    uint64_t count;
    Cell *cells;
    TermRef *terms;
} Delivery;

static bool deliver_solution(Engine *engine, const Id *ids, void *data)
{
    Delivery *delivery = data;
    for (size_t i = 0; i < engine->query->select->width; i++) {
        Cell *cell = &delivery->cells[i];
        delivery->terms[i] = ids[i] ? &cell->term : NULL;
        if (!ids[i])
            continue;
        const Term term = terms_get(&engine->query->terms, ids[i]);
        const Prefix *prefix =
            term.kind == TERM_IRI ? prefixes_match(engine->prefixes, term.text) : NULL;
        cell->prefixed.size = 0;
        if (prefix)
            prefix_add_name(&cell->prefixed, prefix, term.text);
        cell->term = (RdlTerm){(RdlTermKind)term.kind,
                               term.kind == TERM_LITERAL || ids[i] & LOCAL_TERM ? 0 : ids[i],
                               term.text.data,
                               term.text.size,
                               term.language,
                               term.datatype,
                               prefix ? buffer_string(&cell->prefixed) : NULL};
        engine_check(engine, buffer_status(&cell->prefixed));
        engine->work += term.text.size / 16;
    }
    return engine_tick(engine, 64) && results_allow(engine, delivery->count++) &&
           delivery->handler(delivery->data, delivery->terms);
}

RdlStatus rdl_query_each(RdlQuery *query, RdlSolutionHandler handler, void *data)
{
    REQUIRE(query);
    REQUIRE(handler);
    const Select *select = query->query.select;
    if (gives_triples(query))
        return FAIL(RDL_BAD_ARGUMENT, "CONSTRUCT and DESCRIBE give triples, not solutions");
    Engine engine;
    Delivery delivery = {handler, data, 0, calloc(select->width + 1, sizeof(Cell)),
                         calloc(select->width + 1, sizeof(TermRef))};
    if (start(&engine, query) &&
        engine_check(&engine, delivery.cells && delivery.terms ? RDL_OK : fail_memory()))
        run_select(&engine, select, deliver_solution, &delivery);
    for (size_t i = 0; delivery.cells && i < select->width; i++)
        buffer_free(&delivery.cells[i].prefixed);
    free(delivery.cells);
    free(delivery.terms);
    return engine_finish(&engine);
}

static void write_graph(uint64_t *count, Engine *engine, const char *format, RdfWriter writer)
{
    Batch batch = {0};
    Staging staging = {0};
    if (format_named(&writer.format, format) != RDL_OK || !format_is_rdf(writer.format))
        engine_check(
            engine,
            FAIL(RDL_BAD_ARGUMENT,
                 "CONSTRUCT and DESCRIBE give turtle, ntriples, nquads, trig or rdfxml, not \"%s\"",
                 format));
    else
        results_construct(&batch, engine);
    if (engine_check(engine,
                     engine->status == RDL_OK ? staging_open(&staging, engine->txn, 0) : RDL_OK) &&
        engine_check(engine, staging_add(&staging, &batch)))
        engine_check(engine, rdf_write(&writer, staging.txn));
    *count = staging.count;
    staging_free(&staging);
    batch_free(&batch);
}

RdlStatus rdl_query_write(uint64_t *count, RdlQuery *query, const char *format, RdlWriter writer,
                          void *data)
{
    REQUIRE(query);
    REQUIRE(writer);
    Engine engine;
    uint64_t written = 0;
    const bool started = start(&engine, query);
    if (started && gives_triples(query))
        write_graph(&written, &engine, format ? format : "turtle",
                    (RdfWriter){.write = writer, .data = data});
    else if (started)
        results_write(&written, &engine, format ? format : "json", writer, data);
    if (count)
        *count = written;
    return engine_finish(&engine);
}

RdlStatus rdl_field_write(const char *text, size_t length, char separator, RdlWriter writer,
                          void *data)
{
    REQUIRE(text);
    REQUIRE(writer);
    if (separator != ',' && separator != '\t')
        return FAIL(RDL_BAD_ARGUMENT, "the separator of fields must be a comma or a tab");
    return field_write((Span){text, length}, separator, writer, data)
               ? RDL_OK
               : fail_system("write a field", NULL);
}
