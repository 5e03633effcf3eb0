// The limits and the dataset of a run.
#include "sparql/engine.h"

#include "base/number.h"
#include "sparql/regex.h"

#include <assert.h>
#include <time.h>

enum {
    WORK_BETWEEN_CHECKS = 1 << 13
};

static double seconds_now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

static RdlStatus add_graphs(Bitset *out, const Engine *engine, const Ids *graphs)
{
    VEC_EACH (const Id, graph, graphs) {
        if (!(*graph & LOCAL_TERM) && *graph != BUILTIN_GRAPH) {
            TRY(bitset_add(out, *graph));
            continue;
        }
        TRY(observer_warn(&engine->limits.observer, NULL, 0,
                          "the store has no graph <%.*s>, and nothing is fetched",
                          SPAN_QUOTE(terms_get(&engine->query->terms, *graph).text)));
    }
    return RDL_OK;
}

RdlStatus engine_start(Engine *engine)
{
    assert(engine->query && engine->reasoner);
    const Query *query = engine->query;
    engine->txn = query->terms.txn;
    engine->deadline = seconds_now() + engine->limits.timeout;
    engine->next_check = WORK_BETWEEN_CHECKS;
    engine->knows_graphs = query->has_dataset;
    engine->now = instant_now();
    engine_check(engine, add_graphs(&engine->default_graphs, engine, &query->default_graphs));
    engine_check(engine, add_graphs(&engine->named_graphs, engine, &query->named_graphs));
    return engine->status;
}

/// The next run must work its subqueries out again: it has another NOW(), RAND() and BNODE().
static void forget_subqueries(Query *query)
{
    for (Solutions *kept = query->solutions; kept; kept = kept->next) {
        if (kept->given)
            continue;
        free(kept->cells.items);
        free(kept->index.items);
        *kept = (Solutions){.columns = kept->columns, .width = kept->width, .next = kept->next};
    }
}

RdlStatus engine_finish(Engine *engine)
{
    forget_subqueries(engine->query);
    regex_free_all(engine);
    free(engine->default_graphs.items);
    free(engine->named_graphs.items);
    free(engine->named.items);
    interner_free(&engine->names);
    texts_free(&engine->texts);
    arena_free(&engine->scratch);
    buffer_free(&engine->text);
    return engine->status != RDL_OK ? engine->status : txn_status(engine->txn);
}

bool engine_has_room(Engine *engine, size_t bytes)
{
    const size_t used =
        engine->spent + engine->scratch.bytes + interner_bytes(&engine->query->terms.seen);
    if (engine->status == RDL_OK && used + bytes > engine->limits.memory)
        engine->status =
            FAIL(RDL_OVER_LIMIT, "the query needs more than its limit of %s MB of memory",
                 number_format((double)engine->limits.memory / (1 << 20), 6).text);
    return engine->status == RDL_OK;
}

bool engine_spend(Engine *engine, size_t bytes)
{
    engine->spent += bytes;
    return engine->spent <= engine->limits.memory ? engine->status == RDL_OK
                                                  : engine_has_room(engine, 0);
}

bool engine_check_limits(Engine *engine)
{
    engine->next_check = engine->work + WORK_BETWEEN_CHECKS;
    if (!engine_has_room(engine, 0))
        return false;
    if (engine->limits.timeout > 0 && seconds_now() > engine->deadline)
        return engine_check(engine, FAIL(RDL_OVER_LIMIT, "the query reached its timeout of %s s",
                                         number_format(engine->limits.timeout, 6).text));
    return engine_check(engine, observer_progress(&engine->limits.observer, "querying", 0));
}

Id engine_term(Engine *engine, Term term)
{
    Id id = 0;
    if (engine_has_room(engine, 2 * term.text.size))
        engine_check(engine, terms_id(&id, &engine->query->terms, term));
    return engine_tick(engine, 16 + term.text.size / 64) ? id : 0;
}

bool engine_list_graphs(Engine *engine)
{
    if (engine->knows_graphs)
        return true;
    SCAN_EACH (scan, scan_all(engine->txn, INDEX_SPO)) {
        const Id graph = scan.tuple.at[GRAPH];
        if (!engine_tick(engine, 1) ||
            (graph > BUILTIN_GRAPH &&
             !engine_check(engine, bitset_add(&engine->named_graphs,
                                              terms_thing(&engine->query->terms, graph)))))
            return false;
    }
    return engine->knows_graphs = true;
}

bool engine_next_triple(Engine *engine, Scan *scan, Tuple *latest)
{
    while (scan_next(scan) && engine_tick(engine, 1)) {
        const Tuple *tuple = &scan->tuple;
        if (engine_sees(engine, tuple->at[GRAPH]) &&
            (tuple->at[LAST_TERM] != latest->at[LAST_TERM] ||
             tuple_high(tuple) != tuple_high(latest))) {
            *latest = *tuple;
            return true;
        }
    }
    return false;
}
