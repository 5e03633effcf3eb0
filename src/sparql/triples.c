#include "sparql/triples.h"

enum {
    SEEK_WORK = 8,
    SEEN_BYTES = 80 ///< Of a triple in an interner.
};

void triples_seek_aliases(const Engine *engine, Triples *triples)
{
    const Terms *terms = &engine->query->terms;
    Tuple key = triples->key;
    for (unsigned i = 0; i < triples->fixed; i++)
        key.at[i] = terms_alias(terms, key.at[i], triples->aliases[i]);
    scan_seek(triples->scan, key, triples->fixed);
}

static bool next_stated(Engine *engine, Triples *triples)
{
    Scan *scan = triples->scan;
    if (!triples->in_named)
        return engine_next_triple(engine, scan, &triples->latest);
    while (scan_next(scan) && engine_tick(engine, 1)) {
        const Id graph = scan->tuple.at[GRAPH];
        if (engine_names(engine, graph) &&
            (!triples->graph || terms_thing(&engine->query->terms, graph) == triples->graph))
            return true;
    }
    return false;
}

/// Goes on to the next choice of terms for the things in the fixed columns.
static bool seek_next_aliases(Engine *engine, Triples *triples)
{
    for (unsigned i = triples->fixed; i-- > 0; triples->aliases[i] = 0) {
        if (terms_alias(&engine->query->terms, triples->key.at[i], ++triples->aliases[i])) {
            triples_seek_aliases(engine, triples);
            return engine_tick(engine, SEEK_WORK);
        }
    }
    return false;
}

static bool is_first_seen(Engine *engine, Triples *triples)
{
    triples->seen = triples->seen ? triples->seen : calloc(1, sizeof(Interner));
    if (!triples->seen)
        return engine_check(engine, fail_memory());
    const size_t before = triples->seen->strings.count;
    const Span key = {(const char *)&triples->found, sizeof(Tuple)};
    Id number = 0;
    return engine_check(engine, interner_add(&number, triples->seen, key)) && number > before &&
           engine_spend(engine, SEEN_BYTES);
}

/// Puts the triple that was read in `found`, with one term for each thing. False if it is a repeat.
static bool merge(Engine *engine, Triples *triples)
{
    const Terms *terms = &engine->query->terms;
    bool has_aliases = false;
    for (unsigned i = 0; i < (triples->in_named ? TUPLE_WIDTH : GRAPH); i++) {
        triples->found.at[i] = terms_thing(terms, triples->scan->tuple.at[i]);
        has_aliases |= terms_alias(terms, triples->found.at[i], 1) != 0;
    }
    return !has_aliases || is_first_seen(engine, triples);
}

static bool next_merged(Engine *engine, Triples *triples)
{
    do {
        while (next_stated(engine, triples))
            if (merge(engine, triples))
                return true;
    } while (seek_next_aliases(engine, triples));
    triples_stop(engine, triples);
    return false;
}

bool triples_next_slowly(Engine *engine, Triples *triples)
{
    if (engine->query->terms.things)
        return next_merged(engine, triples);
    if (!next_stated(engine, triples))
        return false;
    triples->found = triples->scan->tuple;
    return true;
}

void triples_stop(Engine *engine, Triples *triples)
{
    if (!triples->seen)
        return;
    engine->spent -= MIN(engine->spent, SEEN_BYTES * triples->seen->strings.count);
    interner_free(triples->seen);
    free(triples->seen);
    triples->seen = NULL;
}
