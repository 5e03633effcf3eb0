// Cycles and short cuts in the class hierarchy.
#include "check/check.h"

#define CLAUSE "5.2.2.4"

/// The search above one class gives up here, or a long chain could make the check quadratic.
enum {
    MOST_ANCESTORS = 5000
};

typedef struct {
    Checker *checker;
    Digraph graph;
    Ids reached_for;     ///< By vertex: the class whose search last reached it,
    Ids reached_through; ///< and from which of that class's parents.
    Ids waiting;
} Search;

/// Marks the ancestors of one parent of a class. It stops at components with a number below
/// `floor`, because no other parent can be reached from those.
static RdlStatus climb(Search *search, Id class, Id parent, Id floor, size_t *budget)
{
    search->waiting.count = 0;
    TRY(VEC_PUSH(&search->waiting, parent));
    while (search->waiting.count && *budget) {
        const Tuples edges =
            digraph_edges(&search->graph, search->waiting.items[--search->waiting.count]);
        VEC_EACH (const Tuple, edge, &edges) {
            const Id next = edge->at[DIGRAPH_TO];
            if (search->reached_for.items[next] == class ||
                search->graph.components.items[next] < floor)
                continue;
            search->reached_for.items[next] = class;
            search->reached_through.items[next] = parent;
            TRY(VEC_PUSH(&search->waiting, next));
        }
        --*budget;
    }
    return RDL_OK;
}

static RdlStatus check_parents(Search *search, Id class, Tuples parents)
{
    Checker *checker = search->checker;
    const Id *components = search->graph.components.items;
    Id floor = UINT32_MAX;
    VEC_EACH (const Tuple, edge, &parents) {
        if (components[edge->at[DIGRAPH_TO]] == components[class])
            return RDL_OK; // On a cycle, every link follows from the others.
        floor = MIN(floor, components[edge->at[DIGRAPH_TO]]);
    }
    size_t budget = MOST_ANCESTORS;
    VEC_EACH (const Tuple, edge, &parents)
        TRY(climb(search, class, edge->at[DIGRAPH_TO], floor, &budget));
    VEC_EACH (const Tuple, edge, &parents) {
        const Id parent = edge->at[DIGRAPH_TO];
        const Id through = search->reached_through.items[parent];
        if (search->reached_for.items[parent] == class &&
            components[through] != components[parent] &&
            (edge == parents.items || edge[-1].at[DIGRAPH_TO] != parent))
            TRY(check_report(checker, FINDING(RULE_REDUNDANT_SPECIALIZATION, class, parent), CLAUSE,
                             "specializes %s both directly and through %s; remove the direct link",
                             check_name(checker, parent), check_name(checker, through)));
    }
    return RDL_OK;
}

static RdlStatus check_all(Search *search)
{
    Checker *checker = search->checker;
    TRY(digraph_read(&search->graph, checker->view, FACT_SPECIALIZATION));
    TRY(check_cycles(checker, &search->graph, RULE_SPECIALIZATION_CYCLE, CLAUSE, "specializes"));
    if (!check_wants(checker, RULE_REDUNDANT_SPECIALIZATION))
        return RDL_OK;
    const size_t size = search->graph.components.count;
    TRY(ids_zero(&search->reached_for, size));
    TRY(ids_zero(&search->reached_through, size));
    for (Id class = 1; class < size; class ++) {
        const Tuples parents = digraph_edges(&search->graph, class);
        if (parents.count > 1 && !view_is_builtin(checker->view, class))
            TRY(check_parents(search, class, parents));
    }
    return RDL_OK;
}

RdlStatus check_specializations(Checker *checker)
{
    Search search = {.checker = checker};
    const RdlStatus status = check_all(&search);
    digraph_free(&search.graph);
    free(search.reached_for.items);
    free(search.reached_through.items);
    free(search.waiting.items);
    return status;
}
