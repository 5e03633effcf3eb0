// One kind of fact as a directed graph in memory, for questions about the whole of it.
#ifndef REASON_CLASSES_DIGRAPH_H
#define REASON_CLASSES_DIGRAPH_H

#include "model/view.h"

/// The columns of an edge.
enum {
    DIGRAPH_FROM,
    DIGRAPH_TO,
    DIGRAPH_VIA
};

/// Its vertices are the ids of representatives.
typedef struct {
    Tuples edges; ///< Sorted by their columns.
    Ids starts;   ///< By vertex: where its edges begin. They end where those of the next do.
    /// By vertex: the number of its strongly connected component, or 0 if it has no edges. An edge
    /// never leads to a higher number.
    Ids components;
} Digraph;

/// Adds the facts of a kind as edges, except those between two terms of one thing. `out` must start
/// zeroed, but may have been given edges. Free it even if this fails.
RdlStatus digraph_read(Digraph *out, View *view, FactKind kind);
void digraph_free(Digraph *graph);

static inline Tuples digraph_edges(const Digraph *graph, Id from)
{
    const Id *start = &graph->starts.items[from];
    return (Tuples){graph->edges.items + start[0], start[1] - start[0], 0};
}

/// Lists the vertices that lie on a cycle, each as its component and itself, sorted.
RdlStatus digraph_cycles(Tuples *out, const Digraph *graph);

#endif
