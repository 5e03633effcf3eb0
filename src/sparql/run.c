// The steps of a graph pattern. No step is entered again while it runs, so each can keep its state
// in itself.
#include "sparql/expression.h"
#include "sparql/plan.h"
#include "sparql/triples.h"

enum {
    SEEK_WORK = 8
};

static bool go_on(Engine *engine, const Next *next)
{
    return run_steps(engine, ((Step *)next->data)->next, next->then);
}

bool run_with(Engine *engine, Step *step, Node node, Id term, const Next *then)
{
    const Id known = engine_value(engine, node);
    if (known || !term)
        return (term && known != term) || run_steps(engine, step->next, then);
    engine->row[node.variable] = term;
    const bool more = run_steps(engine, step->next, then);
    engine->row[node.variable] = 0;
    return more;
}

/// The variables of a triple that were not bound before it, and their columns in the index.
typedef struct {
    Variable variables[TUPLE_WIDTH];
    unsigned columns[TUPLE_WIDTH];
    unsigned count;
} Unbound;

static bool run_match(Engine *engine, Step *step, const Tuple *found, const Unbound *unbound,
                      const Next *then)
{
    Id *row = engine->row;
    bool fits = true;
    for (unsigned i = 0; i < unbound->count; i++) {
        const Id term = found->at[unbound->columns[i]];
        fits &= !row[unbound->variables[i]] || row[unbound->variables[i]] == term;
        row[unbound->variables[i]] = term;
    }
    engine->matches++;
    const bool more = !fits || run_steps(engine, step->next, then);
    for (unsigned i = 0; i < unbound->count; i++)
        row[unbound->variables[i]] = 0;
    return more;
}

static bool run_triple(Engine *engine, Step *step, const Next *then)
{
    Tuple known;
    for (unsigned i = SUBJECT; i <= GRAPH; i++)
        known.at[i] = engine_value(engine, step->at[i]);
    const Access access = access_for(known.at[SUBJECT], known.at[PREDICATE], known.at[OBJECT]);
    const bool in_named = known.at[GRAPH] || step->at[GRAPH].variable;
    Tuple key = TUPLE(0);
    Unbound unbound = {0};
    for (unsigned column = 0; column < (in_named ? 4U : 3U); column++) {
        const unsigned place = column < GRAPH ? access.columns[column] : GRAPH;
        key.at[column] = column < access.fixed ? known.at[place] : 0;
        unbound.variables[unbound.count] = step->at[place].variable;
        unbound.columns[unbound.count] = column;
        unbound.count += !known.at[place];
    }
    Triples triples;
    triples_start(&triples, engine, &step->scan, access.index, key, access.fixed);
    triples.in_named = in_named;
    triples.graph = known.at[GRAPH];
    while (triples_next(engine, &triples)) {
        if (!run_match(engine, step, &triples.found, &unbound, then)) {
            triples_stop(engine, &triples);
            return false;
        }
    }
    return engine_tick(engine, SEEK_WORK);
}

static bool is_fixed(const Engine *engine, Variable variable)
{
    return engine->fixed && engine->fixed[variable];
}

/// Moves the bindings of these variables from the row to the step. Returns whether there were any.
static bool hide(Engine *engine, Step *step, const Variables *variables)
{
    bool any = false;
    VARIABLES_EACH(variable, variables)
    {
        step->saved[variable] = is_fixed(engine, variable) ? 0 : engine->row[variable];
        any |= step->saved[variable] != 0;
        engine->row[variable] ^= step->saved[variable];
    }
    return any;
}

static void reveal(Engine *engine, const Step *step, const Variables *variables)
{
    VARIABLES_EACH(variable, variables)
    engine->row[variable] |= step->saved[variable];
}

static bool agrees_with_hidden(const Engine *engine, const Step *step, const Variables *variables)
{
    VARIABLES_EACH(variable, variables)
    if (step->saved[variable] && engine->row[variable] &&
        step->saved[variable] != engine->row[variable])
        return false;
    return true;
}

static bool merge_hidden(Engine *engine, const Next *next)
{
    Step *group = next->data;
    Id *own = group->saved + query_row_size(engine->query) / sizeof(Id);
    if (!agrees_with_hidden(engine, group, &group->hidden))
        return true;
    VARIABLES_EACH(variable, &group->hidden)
    own[variable] = engine->row[variable];
    reveal(engine, group, &group->hidden);
    const bool more = next->then->go(engine, next->then);
    VARIABLES_EACH(variable, &group->hidden)
    engine->row[variable] = own[variable];
    return more;
}

bool run_group(Engine *engine, Step *group, const Next *then)
{
    if (!engine_tick(engine, 1))
        return false;
    if (!group->saved || !hide(engine, group, &group->hidden))
        return run_steps(engine, group->child, then);
    const bool more = run_steps(engine, group->child, &(Next){merge_hidden, group, then});
    reveal(engine, group, &group->hidden);
    return more;
}

static bool run_union(Engine *engine, Step *step, const Next *then)
{
    for (Step *branch = step->child; branch; branch = branch->next, engine->matches++)
        if (!run_group(engine, branch, &(Next){go_on, step, then}))
            return false;
    return true;
}

typedef struct {
    Step *step;
    bool found;
    Id graph; ///< That was active before.
} Attempt;

static bool go_on_found(Engine *engine, const Next *next)
{
    Attempt *attempt = next->data;
    attempt->found = true;
    return run_steps(engine, attempt->step->next, next->then);
}

static bool run_optional(Engine *engine, Step *step, const Next *then)
{
    Attempt attempt = {.step = step};
    return run_group(engine, step->child, &(Next){go_on_found, &attempt, then}) &&
           (attempt.found || run_steps(engine, step->next, then));
}

static bool stop_found(Engine *engine, const Next *next)
{
    (void)engine;
    ((Attempt *)next->data)->found = true;
    return false;
}

static bool stop_if_shared(Engine *engine, const Next *next)
{
    Attempt *attempt = next->data;
    const Variables *variables = &attempt->step->child->possible;
    VARIABLES_EACH(variable, variables)
    attempt->found |= attempt->step->saved[variable] && engine->row[variable];
    attempt->found &= agrees_with_hidden(engine, attempt->step, variables);
    return !attempt->found;
}

/// A solution is removed only by one that shares a variable with it. If that is sure to be so, the
/// pattern can be run with the solution's bindings.
static bool run_minus(Engine *engine, Step *step, const Next *then)
{
    Attempt attempt = {.step = step};
    Step *group = step->child;
    bool shares = false;
    VARIABLES_EACH(variable, &group->certain)
    shares |= engine->row[variable] && !is_fixed(engine, variable);
    if (shares) {
        run_group(engine, group, &(Next){.go = stop_found, .data = &attempt});
    } else if (hide(engine, step, &group->possible)) {
        run_group(engine, group, &(Next){.go = stop_if_shared, .data = &attempt});
        reveal(engine, step, &group->possible);
    }
    return engine->status == RDL_OK && (attempt.found || run_steps(engine, step->next, then));
}

bool run_exists(Engine *engine, Step *group)
{
    Attempt attempt = {0};
    const Id *fixed = engine->fixed;
    const Arena scratch = engine->scratch;
    const uint64_t matches = engine->matches; // Outside, it is still the same solution.
    engine->fixed = memcpy(group->outside, engine->row, query_row_size(engine->query));
    engine->scratch = (Arena){0};
    engine->spent += scratch.bytes;
    run_group(engine, group, &(Next){.go = stop_found, .data = &attempt});
    arena_free(&engine->scratch);
    engine->scratch = scratch;
    engine->spent -= scratch.bytes;
    engine->matches = matches;
    engine->fixed = fixed;
    return attempt.found;
}

static bool leave_graph(Engine *engine, const Next *next)
{
    const Attempt *attempt = next->data;
    const Id graph = engine->graph;
    engine->graph = attempt->graph;
    const bool more = run_with(engine, attempt->step, attempt->step->at[GRAPH], graph, next->then);
    engine->graph = graph;
    return more;
}

static bool run_graph(Engine *engine, Step *step, const Next *then)
{
    Attempt attempt = {.step = step, .graph = engine->graph};
    const Id only = engine_value(engine, step->at[GRAPH]);
    const Bitset *graphs = &engine->named_graphs;
    bool more = engine_list_graphs(engine);
    for (Id graph = only ? only : bitset_next(graphs, 0);
         more && graph && bitset_has(graphs, graph);
         graph = only ? 0 : bitset_next(graphs, graph)) {
        engine->graph = graph;
        more = run_group(engine, step->child, &(Next){leave_graph, &attempt, then});
    }
    engine->graph = attempt.graph;
    return more;
}

bool run_steps(Engine *engine, Step *step, const Next *then)
{
    for (; step && step->kind == STEP_FILTER; step = step->next)
        if (!expression_holds(engine, step->expression))
            return engine->status == RDL_OK;
    if (!step)
        return then->go(engine, then);
    switch (step->kind) {
    case STEP_TRIPLE:
        return run_triple(engine, step, then);
    case STEP_PATH:
        return run_path(engine, step, then);
    case STEP_GROUP:
        return run_group(engine, step, &(Next){go_on, step, then});
    case STEP_UNION:
        return run_union(engine, step, then);
    case STEP_GRAPH:
        return run_graph(engine, step, then);
    case STEP_OPTIONAL:
        return run_optional(engine, step, then);
    case STEP_MINUS:
        return run_minus(engine, step, then);
    case STEP_BIND: {
        const Id term = expression_term(engine, step->expression);
        return engine->status == RDL_OK && run_with(engine, step, step->at[OBJECT], term, then);
    }
    default:
        return run_solutions(engine, step, then);
    }
}
