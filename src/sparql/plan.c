// Joins run in the order of their estimates, the least first, and filters as soon as they can.
#include "sparql/plan.h"

#include "base/namespaces.h"
#include "sparql/functions.h"
#include "sparql/properties.h"
#include "store/quads.h"

typedef struct {
    Query *query;
    Id entailed[ENTAIL_LABEL + 1];
    bool infer;
    bool failed;
    View *axioms;
    RdlStatus status; ///< The first failure in reading the axioms.
} Planner;

static void plan_step(Planner *planner, Step *step, const Variables *bound);

static void *allocate(Planner *planner, size_t size)
{
    void *memory = arena_alloc(&planner->query->arena, size);
    planner->failed |= !memory;
    return memory ? memset(memory, 0, size) : NULL;
}

static Entailment entailment_of(const Planner *planner, Id predicate)
{
    Entailment entailment = planner->infer ? ENTAIL_LABEL : ENTAIL_NONE;
    while (entailment &&
           terms_thing(&planner->query->terms, planner->entailed[entailment]) != predicate)
        entailment--;
    return entailment;
}

static void merge_predicates(const Terms *terms, Path *path)
{
    path->predicate = terms_thing(terms, path->predicate);
    for (Path *child = path->child; child; child = child->next)
        merge_predicates(terms, child);
}

/// Replaces each constant of a step with the term that stands for its thing.
static void merge_constants(const Terms *terms, Step *step)
{
    for (unsigned i = SUBJECT; i <= GRAPH; i++)
        step->at[i].term = terms_thing(terms, step->at[i].term);
    if (step->path)
        merge_predicates(terms, step->path);
}

static void mark_entailed(Planner *planner, Path *path)
{
    path->entailment = entailment_of(planner, path->predicate);
    if (!path->entailment && planner->infer && planner->axioms && planner->status == RDL_OK)
        planner->status =
            property_path(&path->implied_by, planner->query, planner->axioms, path->predicate);
    if (path->implied_by)
        path->entailment = ENTAIL_PROPERTY;
    for (Path *child = path->child; child && path->kind != PATH_NEGATED; child = child->next)
        mark_entailed(planner, child);
}

/// A triple whose predicate can be inferred becomes a path of one link.
static void entail_triple(Planner *planner, Step *step)
{
    Path link = {.kind = PATH_LINK, .predicate = step->at[PREDICATE].term};
    mark_entailed(planner, &link);
    if (link.entailment && (step->path = allocate(planner, sizeof(Path)))) {
        step->kind = STEP_PATH;
        *step->path = link;
    }
}

static bool has_only(const Step *group, StepKind last)
{
    for (const Step *step = group->child; step; step = step->next)
        if (step->kind > last)
            return false;
    return true;
}

/// Triples can read their graph from the index, which spares trying each graph in turn.
static void push_graph(Step *step)
{
    Step *group = step->child;
    const Node graph = step->at[GRAPH];
    if (!group || !variables_next(&group->certain, 0))
        return;
    for (const Step *inner = group->child; inner; inner = inner->next)
        if (inner->at[GRAPH].term || inner->at[GRAPH].variable ||
            (inner->kind != STEP_TRIPLE &&
             (inner->kind != STEP_FILTER || expression_has_pattern(inner->expression) ||
              variables_have(&inner->mentioned, graph.variable))))
            return;
    for (Step *inner = group->child; inner; inner = inner->next) {
        inner->at[GRAPH] = inner->kind == STEP_TRIPLE ? graph : (Node){0};
        step_analyse(inner);
    }
    step->kind = STEP_GROUP;
    step->at[GRAPH] = (Node){0};
    step->hidden = group->hidden;
    step->child = group->child;
    step->last = group->last;
}

static void simplify(Planner *planner, Step *step);

/// A group that only joins is the same as its steps.
static void flatten(Planner *planner, Step *group)
{
    Step *step = group->child;
    group->child = group->last = NULL;
    for (Step *next = NULL; step; step = next) {
        next = step->next;
        simplify(planner, step);
        if (step->kind != STEP_GROUP || !has_only(step, STEP_GRAPH)) {
            step_append(group, step);
            continue;
        }
        for (Step *inner = step->child, *after = NULL; inner; inner = after) {
            after = inner->next;
            step_append(group, inner);
        }
    }
}

/// The reasoners know no graphs, so inside GRAPH there are only the statements.
static void simplify(Planner *planner, Step *step)
{
    const bool infer = planner->infer;
    merge_constants(&planner->query->terms, step);
    if (step->path)
        mark_entailed(planner, step->path);
    else if (step->kind == STEP_TRIPLE && infer)
        entail_triple(planner, step);
    planner->infer &= step->kind != STEP_GRAPH;
    if (step->kind == STEP_GROUP)
        flatten(planner, step);
    else
        for (Step *child = step->child; child; child = child->next)
            simplify(planner, child);
    if (step->kind == STEP_GRAPH)
        push_graph(step);
    planner->infer = infer;
}

static void plan_expression(Planner *planner, Expression *expression, const Variables *bound)
{
    if (expression->pattern) {
        expression->pattern->outside = allocate(planner, query_row_size(planner->query));
        simplify(planner, expression->pattern);
        plan_step(planner, expression->pattern, bound);
    }
    for (Expression *argument = expression->arguments; argument; argument = argument->next)
        plan_expression(planner, argument, bound);
}

/// Takes the cheapest of the joins at the front of a list, or else what is at its front.
static Step *take_next(Planner *planner, Step **list, const Variables *bound)
{
    Txn *txn = planner->query->terms.txn;
    Step **best = list;
    bool best_is_rough = step_is_join(*list);
    for (int refine = 0; refine < 2 && best_is_rough; refine++) {
        best = list;
        for (Step **step = list; *step && step_is_join(*step); step = &(*step)->next) {
            bool rough = false;
            (*step)->estimate = step_estimate(txn, *step, bound, refine, &rough);
            if (step == list || (*step)->estimate < (*best)->estimate) {
                best = step;
                best_is_rough = rough;
            }
        }
    }
    Step *step = *best;
    *best = step->next;
    return step;
}

/// Places each filter that the steps still to come cannot affect.
static void place_filters(Planner *planner, Step *group, Step **filters, const Step *rest,
                          const Variables *bound)
{
    Variables unsettled = {0};
    for (const Step *step = rest; *filters && step; step = step->next)
        variables_join(&unsettled, &step->possible);
    variables_remove(&unsettled, bound);
    while (*filters) {
        Step *filter = *filters;
        if (rest && (variables_meet(&filter->mentioned, &unsettled) ||
                     expression_varies(filter->expression))) {
            filters = &filter->next;
            continue;
        }
        *filters = filter->next;
        step_append(group, filter);
        plan_step(planner, filter, bound);
    }
}

static void plan_group(Planner *planner, Step *group, const Variables *outer)
{
    Variables bound = *outer;
    variables_remove(&bound, &group->hidden);
    Step filters = {0};
    Step others = {0};
    for (Step *step = group->child, *next = NULL; step; step = next) {
        next = step->next;
        step_append(step->kind == STEP_FILTER ? &filters : &others, step);
    }
    group->child = group->last = NULL;
    place_filters(planner, group, &filters.child, others.child, &bound);
    while (others.child) {
        Step *step = take_next(planner, &others.child, &bound);
        step_append(group, step);
        plan_step(planner, step, &bound);
        variables_join(&bound, &step->certain);
        place_filters(planner, group, &filters.child, others.child, &bound);
    }
}

static void plan_clauses(Planner *planner, const Clauses *clauses, const Variables *bound)
{
    for (const Clause *clause = clauses->first; clause; clause = clause->next)
        if (clause->expression)
            plan_expression(planner, clause->expression, bound);
}

static void plan_select(Planner *planner, Select *select)
{
    const Variables none = {0};
    const Variables *bound = &select->where->certain;
    Variables kept = select_is_grouped(select) ? none : *bound; // Only keys outlast grouping.
    for (const Clause *key = select->keys.first; key; key = key->next)
        if (variables_have(bound, key->expression->node.variable))
            variables_add(&kept, key->variable);
    simplify(planner, select->where);
    plan_step(planner, select->where, &none);
    for (Step *step = select->after->child; step; step = step->next)
        plan_step(planner, step, &kept);
    plan_clauses(planner, &select->keys, bound);
    plan_clauses(planner, &select->aggregates, bound);
    plan_clauses(planner, &select->order, &kept);
}

/// The variables that its group may leave unbound can be hidden from that group when it runs.
static void plan_minus(Planner *planner, Step *group, const Variables *bound)
{
    Variables doubtful = group->possible;
    Variables visible = *bound;
    variables_remove(&doubtful, &group->certain);
    variables_remove(&visible, &doubtful);
    plan_step(planner, group, &visible);
}

static void plan_step(Planner *planner, Step *step, const Variables *bound)
{
    const bool infer = planner->infer;
    if (step->solutions || step->kind == STEP_MINUS || variables_next(&step->hidden, 0))
        step->saved = allocate(planner, 2 * query_row_size(planner->query));
    planner->infer &= step->kind != STEP_GRAPH;
    if (step->expression)
        plan_expression(planner, step->expression, bound);
    else if (step->select)
        plan_select(planner, step->select);
    else if (step->kind == STEP_GROUP)
        plan_group(planner, step, bound);
    else if (step->kind == STEP_MINUS)
        plan_minus(planner, step->child, bound);
    else
        for (Step *child = step->child; child; child = child->next)
            plan_step(planner, child, bound);
    planner->infer = infer;
}

RdlStatus query_plan(Query *query, bool infer, View *axioms)
{
    static const char *const predicates[] = {[ENTAIL_SUBCLASS] = NS_RDFS "subClassOf",
                                             [ENTAIL_TYPE] = NS_RDF "type",
                                             [ENTAIL_LABEL] = NS_RDFS "label"};
    Planner planner = {.query = query, .infer = infer, .axioms = axioms};
    for (size_t i = 0; infer && i < COUNT_OF(predicates); i++)
        if (predicates[i])
            TRY(terms_id(&planner.entailed[i], &query->terms, term_iri(span_of(predicates[i]))));
    for (Solutions *values = query->solutions; infer && values; values = values->next)
        VEC_EACH (Id, cell, &values->cells)
            *cell = terms_thing(&query->terms, *cell);
    plan_select(&planner, query->select);
    TRY(planner.status);
    return planner.failed ? fail_memory() : txn_status(query->terms.txn);
}
