#include "reason/classes/digraph.h"

#include <assert.h>

/// The columns of a search's `path`.
enum {
    PATH_VERTEX,
    PATH_NEXT_EDGE
};

/// Tarjan's algorithm, with a stack of its own, since a chain can be long.
typedef struct {
    Digraph *graph;
    Ids order, lowest; ///< By vertex.
    Ids open;          ///< Visited, and in no component yet.
    Tuples path;       ///< The vertices on the way to the current one.
    Id visited, components;
} Search;

static RdlStatus enter(Search *search, Id vertex)
{
    assert(!search->order.items[vertex]);
    search->order.items[vertex] = search->lowest.items[vertex] = ++search->visited;
    TRY(VEC_PUSH(&search->open, vertex));
    return VEC_PUSH(&search->path, TUPLE(vertex, search->graph->starts.items[vertex]));
}

static void leave(Search *search, Id vertex)
{
    assert(search->path.count && search->open.count);
    Id *lowest = search->lowest.items;
    if (--search->path.count) {
        const Id parent = search->path.items[search->path.count - 1].at[PATH_VERTEX];
        lowest[parent] = MIN(lowest[parent], lowest[vertex]);
    }
    if (lowest[vertex] != search->order.items[vertex])
        return;
    search->components++;
    for (Id member = 0; member != vertex;) {
        member = search->open.items[--search->open.count];
        search->graph->components.items[member] = search->components;
    }
}

static RdlStatus search_from(Search *search, Id start)
{
    const Digraph *graph = search->graph;
    TRY(enter(search, start));
    while (search->path.count) {
        Tuple *top = &search->path.items[search->path.count - 1];
        const Id vertex = top->at[PATH_VERTEX];
        if (top->at[PATH_NEXT_EDGE] == graph->starts.items[vertex + 1]) {
            leave(search, vertex);
            continue;
        }
        const Id next = graph->edges.items[top->at[PATH_NEXT_EDGE]++].at[DIGRAPH_TO];
        if (!search->order.items[next])
            TRY(enter(search, next));
        else if (!graph->components.items[next])
            search->lowest.items[vertex] =
                MIN(search->lowest.items[vertex], search->order.items[next]);
    }
    return RDL_OK;
}

static RdlStatus find_components(Search *search, size_t size)
{
    TRY(ids_zero(&search->graph->components, size));
    TRY(ids_zero(&search->order, size));
    TRY(ids_zero(&search->lowest, size));
    VEC_EACH (const Tuple, edge, &search->graph->edges)
        if (!search->order.items[edge->at[DIGRAPH_FROM]])
            TRY(search_from(search, edge->at[DIGRAPH_FROM]));
    return RDL_OK;
}

static RdlStatus read_edges(Digraph *graph, View *view, FactKind kind, size_t size)
{
    SCAN_EACH (scan, facts_all(view, kind)) {
        const Id from = view_thing(view, scan.tuple.at[NEAR]);
        const Id to = view_thing(view, scan.tuple.at[FAR]);
        if (MAX(from, to) >= size)
            return FAIL(RDL_BAD_STORE, "the store is damaged: a fact has lost a term");
        if (from != to || scan.tuple.at[NEAR] == scan.tuple.at[FAR])
            TRY(VEC_PUSH(&graph->edges, TUPLE(from, to, scan.tuple.at[VIA])));
    }
    TRY(tuples_sort(&graph->edges));
    TRY(ids_zero(&graph->starts, size + 1));
    VEC_EACH (const Tuple, edge, &graph->edges)
        graph->starts.items[edge->at[DIGRAPH_FROM] + 1]++;
    for (size_t i = 0; i < size; i++)
        graph->starts.items[i + 1] += graph->starts.items[i];
    return RDL_OK;
}

RdlStatus digraph_read(Digraph *out, View *view, FactKind kind)
{
    const size_t size = (size_t)dictionary_size(view->txn) + 1;

    TRY(read_edges(out, view, kind, size));
    Search search = {.graph = out};
    const RdlStatus status = find_components(&search, size);
    free(search.order.items);
    free(search.lowest.items);
    free(search.open.items);
    free(search.path.items);
    return status;
}

void digraph_free(Digraph *graph)
{
    free(graph->edges.items);
    free(graph->starts.items);
    free(graph->components.items);
}

RdlStatus digraph_cycles(Tuples *out, const Digraph *graph)
{
    const Id *components = graph->components.items;
    VEC_EACH (const Tuple, edge, &graph->edges)
        if (components[edge->at[DIGRAPH_FROM]] == components[edge->at[DIGRAPH_TO]])
            TRY(VEC_PUSH(out, TUPLE(components[edge->at[DIGRAPH_FROM]], edge->at[DIGRAPH_FROM])));
    return tuples_sort(out);
}
