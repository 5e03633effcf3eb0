// Running a planned query. There is one row of bindings: a step binds variables in it, calls on
// what follows, and unbinds them. So solutions stream, and whatever wants no more returns false.
#ifndef SPARQL_ENGINE_H
#define SPARQL_ENGINE_H

#include "base/observer.h"
#include "model/texts.h"
#include "reason/classes/walk.h"
#include "sparql/algebra.h"
#include "store/prefixes.h"
#include "store/quads.h"

/// The last of the three terms of a triple, in the order of whichever index is read.
enum {
    LAST_TERM = GRAPH - 1
};

typedef struct {
    bool no_union;
    double timeout;  ///< Seconds, or 0.
    uint64_t memory; ///< Bytes.
    uint64_t rows;   ///< Or 0.
    Observer observer;
} Limits;

typedef struct Engine {
    Query *query;
    Txn *txn;
    Reasoner *reasoner;
    const Prefixes *prefixes;
    Limits limits;
    RdlStatus status; ///< Once it is a failure, everything returns false.

    Id *row;
    const Id *fixed; ///< Inside EXISTS: the row outside, whose bindings count as constants.
    Id graph;        ///< The active one, or DEFAULT_GRAPH.
    Bitset default_graphs, named_graphs;
    bool knows_graphs;
    bool warned_of_order; ///< There has been a warning that two values have no sure order.

    uint64_t work, next_check;
    double deadline;
    size_t spent;     ///< Bytes that grow with the solutions.
    uint64_t matches; ///< Changes from one solution to the next.
    uint64_t blanks, random;
    Instant now;

    Arena scratch; ///< For the text of one expression.
    Buffer text;
    struct Regex *regexes;
    Texts texts;
    Interner names; ///< The names of units and properties that have been looked up.
    Ids named;      ///< The term for each of those names.
} Engine;

/// What to do with each solution.
typedef struct Next {
    bool (*go)(Engine *engine, const struct Next *next);
    void *data;
    const struct Next *then;
} Next;

/// Starts a run and its timeout. The caller has set the query, the reasoner, the prefixes and the
/// limits.
RdlStatus engine_start(Engine *engine);

/// Frees what a run took, and returns how it ended.
RdlStatus engine_finish(Engine *engine);

/// Records the first failure of a run. Returns whether there has been none.
static inline bool engine_check(Engine *engine, RdlStatus status)
{
    engine->status = engine->status != RDL_OK ? engine->status : status;
    return engine->status == RDL_OK;
}

bool engine_check_limits(Engine *engine);

/// Counts work, in units of some tens of nanoseconds, and now and then looks at the limits.
static inline bool engine_tick(Engine *engine, uint64_t work)
{
    engine->work += work;
    return engine->work < engine->next_check ? engine->status == RDL_OK
                                             : engine_check_limits(engine);
}

/// Whether there is room for so many more bytes.
bool engine_has_room(Engine *engine, size_t bytes);

/// Counts so many bytes against the limit on memory, until `spent` is lowered again.
bool engine_spend(Engine *engine, size_t bytes);

/// Returns the id of a term, or 0 on failure.
Id engine_term(Engine *engine, Term term);

static inline Id engine_value(const Engine *engine, Node node)
{
    return node.term ? node.term : engine->row[node.variable];
}

/// Whether a statement of this graph is in the active one.
static inline bool engine_sees(const Engine *engine, Id graph)
{
    if (engine->graph)
        return terms_thing(&engine->query->terms, graph) == engine->graph;
    if (engine->query->has_dataset)
        return bitset_has(&engine->default_graphs, graph);
    return engine->limits.no_union ? !graph : graph != BUILTIN_GRAPH;
}

/// Whether GRAPH can name the graph of a statement.
static inline bool engine_names(const Engine *engine, Id graph)
{
    return engine->query->has_dataset ? bitset_has(&engine->named_graphs, graph)
                                      : graph > BUILTIN_GRAPH;
}

/// Fills in `named_graphs`.
bool engine_list_graphs(Engine *engine);

/// Moves to the next triple of the active graph, passing over its repeats in other graphs.
/// `latest` begins as zeros.
bool engine_next_triple(Engine *engine, Scan *scan, Tuple *latest);

/// Runs a list of steps, and `then` on each solution.
bool run_steps(Engine *engine, Step *step, const Next *then);

/// Runs one group, and not the steps after it.
bool run_group(Engine *engine, Step *group, const Next *then);
bool run_path(Engine *engine, Step *step, const Next *then);
bool run_solutions(Engine *engine, Step *step, const Next *then);
bool run_exists(Engine *engine, Step *group);

/// Binds a node to a term, or checks it against that, and runs the steps after `step`.
bool run_with(Engine *engine, Step *step, Node node, Id term, const Next *then);

/// Takes the selected cells of a solution.
typedef bool (*RowHandler)(Engine *engine, const Id *cells, void *data);

/// Runs it on a row of its own. False if the handler wanted no more, or on failure.
bool run_select(Engine *engine, const Select *select, RowHandler handle, void *data);

/// Runs the pattern, and `then` on each group.
bool run_grouped(Engine *engine, const Select *select, const Next *then);

/// Adds what a reasoner relates to a term: to its objects if `forward`. With `one_step`, only the
/// direct superclasses or subclasses.
bool entail_neighbours(Engine *engine, Ids *out, const Path *link, Id term, bool forward,
                       bool one_step);

#endif
