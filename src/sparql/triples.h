// Finding the triples that fit a pattern. A query that infers sees them with one term for each
// thing, and sees once those that differ only in the IRIs of their things.
#ifndef SPARQL_TRIPLES_H
#define SPARQL_TRIPLES_H

#include "sparql/engine.h"

typedef struct {
    Tuple found; ///< In the order of the index's columns.

    Scan *scan;
    Tuple key;
    unsigned fixed;
    bool in_named; ///< It reads the named graphs in place of the active graph,
    Id graph;      ///< or only this one of them.
    Tuple latest;
    uint32_t aliases[GRAPH]; ///< For each fixed column, which term of its thing is being read.
    Interner *seen;          ///< The triples so far that could come again under other IRIs.
} Triples;

/// Begins at the triples that have the first `fixed` columns of `key`. The scan is zeros, or is
/// left from an earlier search, which makes a seek nearby cheap.
Triples triples_start(Engine *engine, Scan *scan, Index index, Tuple key, unsigned fixed);

bool triples_next(Engine *engine, Triples *triples);

/// Needed only if the caller stops before triples_next() has returned false.
void triples_stop(Engine *engine, Triples *triples);

#endif
