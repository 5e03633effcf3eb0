// Finding the triples that fit a pattern. A query that infers sees them with one term for each
// thing, and sees once those that differ only in the IRIs of their things.
#ifndef SPARQL_TRIPLES_H
#define SPARQL_TRIPLES_H

#include "sparql/engine.h"

typedef struct {
    Tuple found; ///< In the order of the index's columns.

    Scan *scan;
    bool in_named; ///< It reads the named graphs in place of the active graph,
    Id graph;      ///< or only this one of them.

    // These are used only where things have several terms.
    Tuple key, latest;
    unsigned fixed;
    uint32_t aliases[GRAPH]; ///< For each fixed column, which term of its thing is being read.
    Interner *seen;          ///< The triples so far that could come again under other IRIs.
} Triples;

/// The rarer cases of the functions below, which are inline because every join runs them.
void triples_seek_aliases(const Engine *engine, Triples *triples);
bool triples_next_slowly(Engine *engine, Triples *triples);

/// Begins at the triples that have the first `fixed` columns of `key`. The scan is zeros, or is
/// left from an earlier search, which makes a seek nearby cheap.
static inline void triples_start(Triples *out, Engine *engine, Scan *scan, Index index, Tuple key,
                                 unsigned fixed)
{
    out->found = TUPLE(0);
    out->scan = scan;
    out->in_named = false;
    out->seen = NULL;
    if (!scan->txn || scan->index != index)
        *scan = scan_new(engine->txn, index);
    if (engine->query->terms.things) {
        *out = (Triples){.scan = scan, .key = key, .fixed = fixed};
        triples_seek_aliases(engine, out);
    } else {
        scan_seek(scan, key, fixed);
    }
}

static inline bool triples_next(Engine *engine, Triples *triples)
{
    return triples->in_named || engine->query->terms.things
               ? triples_next_slowly(engine, triples)
               : engine_next_triple(engine, triples->scan, &triples->found);
}

/// Needed only if the caller stops before triples_next() has returned false.
void triples_stop(Engine *engine, Triples *triples);

#endif
