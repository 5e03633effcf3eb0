// CONSTRUCT and DESCRIBE.
#include "sparql/results.h"

#include <inttypes.h>

typedef struct {
    Batch *batch;
    uint64_t solutions;
    Bitset described;
    Ids waiting;
} Graph;

static bool add_triple(Engine *engine, Graph *graph, const Term terms[3])
{
    Tuple quad = TUPLE(0);
    for (unsigned i = SUBJECT; i <= OBJECT; i++)
        if (!engine_check(engine, batch_term(&quad.at[i], graph->batch, terms[i])))
            return false;
    return results_allow(engine, graph->batch->quads.count) &&
           engine_check(engine, VEC_PUSH(&graph->batch->quads, quad)) &&
           engine_has_room(engine, batch_bytes(graph->batch)) &&
           engine_tick(engine, 8 + (terms[SUBJECT].text.size + terms[PREDICATE].text.size +
                                    terms[OBJECT].text.size) /
                                       64);
}

/// False if the node is an unbound variable.
static bool instantiate(Term *out, Buffer *label, Engine *engine, const Graph *graph, Node node,
                        const Id *cells)
{
    const Query *query = engine->query;
    if (node.variable && query_name(query, node.variable)[0] != '?') {
        label->size = 0;
        buffer_printf(label, "made%" PRIu64 "x%u", graph->solutions, node.variable);
        *out = (Term){.kind = TERM_BLANK, .text = buffer_span(label)};
        return engine_check(engine, buffer_status(label));
    }
    Id term = node.term;
    for (size_t i = 0; !term && i < query->select->width; i++)
        term = query->select->columns[i] == node.variable ? cells[i] : 0;
    if (term)
        *out = terms_get(&query->terms, term);
    return term;
}

static bool construct(Engine *engine, const Id *cells, void *data)
{
    Graph *graph = data;
    Buffer labels[3] = {0};
    graph->solutions++;
    for (const Step *step = engine->query->output->child;
         step && engine_tick(engine, 1 + engine->query->select->width / 16); step = step->next) {
        Term terms[3];
        bool whole = true;
        for (unsigned i = SUBJECT; whole && i <= OBJECT; i++)
            whole = instantiate(&terms[i], &labels[i], engine, graph, step->at[i], cells);
        if (whole && terms[SUBJECT].kind != TERM_LITERAL && terms[PREDICATE].kind == TERM_IRI)
            add_triple(engine, graph, terms);
    }
    for (unsigned i = SUBJECT; i <= OBJECT; i++)
        buffer_free(&labels[i]);
    return engine->status == RDL_OK;
}

/// A thing is described under each of its terms.
static void await(Engine *engine, Graph *graph, Id term)
{
    if (!term || term & LOCAL_TERM || bitset_has(&graph->described, term))
        return;
    Id alias = 0;
    for (uint32_t i = 0; (alias = terms_alias(&engine->query->terms, term, i)); i++)
        if (engine_check(engine, bitset_add(&graph->described, alias)))
            engine_check(engine, VEC_PUSH(&graph->waiting, alias));
}

static bool await_row(Engine *engine, const Id *cells, void *data)
{
    for (size_t i = 0; i < engine->query->select->width; i++)
        await(engine, data, cells[i]);
    return engine->status == RDL_OK;
}

/// A thing's statements, and those of the blank nodes that they lead to.
static void describe(Engine *engine, Graph *graph)
{
    const Query *query = engine->query;
    for (const Step *step = query->output->child; step; step = step->next)
        await(engine, graph, step->at[SUBJECT].term);
    if (query->select->width)
        run_select(engine, query->select, await_row, graph);
    while (graph->waiting.count && engine->status == RDL_OK) {
        Scan scan = quads_of(engine->txn, graph->waiting.items[--graph->waiting.count]);
        for (Tuple latest = TUPLE(0); engine_next_triple(engine, &scan, &latest);) {
            Term terms[3];
            for (unsigned i = SUBJECT; i <= OBJECT; i++)
                terms[i] = dictionary_term(engine->txn, latest.at[i]);
            add_triple(engine, graph, terms);
            await(engine, graph, terms[OBJECT].kind == TERM_BLANK ? latest.at[OBJECT] : 0);
        }
    }
}

void results_construct(Batch *out, Engine *engine)
{
    Graph graph = {.batch = out};
    if (engine->query->form == RDL_DESCRIBE)
        describe(engine, &graph);
    else
        run_select(engine, engine->query->select, construct, &graph);
    free(graph.described.items);
    free(graph.waiting.items);
}
