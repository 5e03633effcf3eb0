#include "reason/step/requirement.h"

#include "reason/classes/proof.h"
#include "reason/step/trace.h"

#include <assert.h>

enum {
    BEING_JUDGED = RDL_YES + 2 ///< In `verdicts`, whose other values are verdicts plus one.
};

typedef struct {
    Ruling *ruling;
    Reasoner *reasoner;
    StepData data;
    TraceLinks links;
    IdMap verdicts;
    Id thing;
    bool cover;
} Evaluation;

static RdlStatus add_ground(Evaluation *evaluation, Ground ground)
{
    return VEC_PUSH(&evaluation->ruling->grounds, ground);
}

/// Judges the thing on each limit, and frees them.
static RdlStatus add_limits(Evaluation *evaluation, Values *limits, Id requirement, unsigned depth,
                            RdlStatus status)
{
    Judgements *all = &evaluation->ruling->judgements;
    Judgements judgements = {0};
    if (status == RDL_OK)
        status = values_judge(&judgements, evaluation->reasoner, evaluation->thing, limits,
                              evaluation->cover);
    for (size_t i = 0; status == RDL_OK && i < judgements.count; i++) {
        status = VEC_PUSH(all, judgements.items[i]);
        if (status == RDL_OK)
            status = add_ground(evaluation,
                                (Ground){GROUND_LIMIT, judgements.items[i].verdict, depth,
                                         .requirement = requirement, .judgement = all->count - 1});
    }
    free(judgements.items);
    free(limits->items);
    return status;
}

static RdlStatus add_limits_of_class(Evaluation *evaluation, Id class, Id requirement,
                                     unsigned depth)
{
    Values limits = {0};
    return add_limits(evaluation, &limits, requirement, depth,
                      limits_of_class(&limits, evaluation->reasoner, class));
}

/// Whether the data says what kind of thing it is, beyond what kind of record.
static bool is_classified(View *view, Id thing)
{
    for (FactKind kind = FACT_NONE; kind < FACT_KINDS; kind++) {
        if (!fact_is(kind, FACT_IS_HIERARCHY))
            continue;
        RELATED_EACH (class, view, kind, thing, false)
            if (!view_is_record_type(view, class.other))
                return true;
    }
    return has_related(view, FACT_TEMPORAL_PART, thing, false);
}

/// A thing meets a class with limits by staying within them, and any other class by being a member
/// of it.
static RdlStatus add_class(Evaluation *evaluation, Id class, Id requirement, unsigned depth)
{
    View *view = &evaluation->reasoner->view;
    const size_t before = evaluation->ruling->grounds.count;
    bool holds = false;
    TRY(prove_instance(&holds, NULL, evaluation->reasoner, evaluation->thing, class, false));
    TRY(holds ? RDL_OK
              : prove_subclass(&holds, NULL, evaluation->reasoner, evaluation->thing, class));
    if (!holds && has_related(view, FACT_CLASS_OF_POSSESSOR, class, true))
        TRY(add_limits_of_class(evaluation, class, requirement, depth));
    if (evaluation->ruling->grounds.count > before)
        return RDL_OK;
    const RdlVerdict verdict = holds                                    ? RDL_YES
                               : is_classified(view, evaluation->thing) ? RDL_NO
                                                                        : RDL_UNKNOWN;
    return add_ground(evaluation, (Ground){GROUND_CLASS, verdict, depth, .requirement = requirement,
                                           .class = class});
}

static RdlStatus add_characteristic(Evaluation *evaluation, Id characteristic, Id requirement,
                                    unsigned depth)
{
    View *view = &evaluation->reasoner->view;
    if (measure_read(evaluation->reasoner, characteristic).count) {
        Values limits = {0};
        return add_limits(
            evaluation, &limits, requirement, depth,
            limit_of_range(&limits, evaluation->reasoner, characteristic, requirement));
    }
    if (dictionary_term(view->txn, characteristic).kind == TERM_IRI &&
        (!step_is_instance(view, characteristic) ||
         step_is(&evaluation->data, characteristic, "class")) &&
        !step_is(&evaluation->data, characteristic, "physical_quantity_space"))
        return add_class(evaluation, characteristic, requirement, depth);
    return add_ground(evaluation,
                      (Ground){GROUND_UNEVALUATED, RDL_UNKNOWN, depth, .requirement = requirement});
}

static RdlStatus add_conductivity(Evaluation *evaluation, Span wanted, Id requirement,
                                  unsigned depth)
{
    Ground ground = {
        GROUND_CONDUCTIVITY, RDL_UNKNOWN, depth, .requirement = requirement,
        .found = conductivity_of(&evaluation->data, evaluation->reasoner, evaluation->thing)};
    for (const char *const *each = conductivities; *each; each++)
        ground.wanted = step_is_word(wanted, *each) ? *each : ground.wanted;
    if (ground.wanted && ground.found)
        ground.verdict = ground.wanted == ground.found ? RDL_YES : RDL_NO;
    return add_ground(evaluation, ground);
}

/// The interpreted model has properties with fixed names where the reference model has attributes.
static RdlStatus add_interpreted(bool *constrained, Evaluation *evaluation, Id requirement,
                                 unsigned depth)
{
    StepData *data = &evaluation->data;
    SCAN_EACH (property, step_referrers(data, NS_ATTRIBUTE "definition", requirement)) {
        const Span name = step_text(data, property.tuple.at[POS_SUBJECT], "name");
        *constrained |= step_is_word(name, "logical_relation|constraining_shape|"
                                           "required_analytical_representation|"
                                           "required_functional_specification");
        if (step_is_word(name, "required_characteristic"))
            SCAN_EACH (scan,
                       facts_from(data->view, FACT_QUANTIFICATION, property.tuple.at[POS_SUBJECT]))
                TRY(add_characteristic(evaluation, scan.tuple.at[FAR], requirement, depth));
    }
    return RDL_OK;
}

/// Adds what a requirement asks for by itself. A constraint on shapes or formulas cannot be
/// evaluated, since the store does not interpret those.
static RdlStatus add_own_grounds(Evaluation *evaluation, Id requirement, unsigned depth)
{
    StepData *data = &evaluation->data;
    const Id characteristic = step_value(data, requirement, "required_characteristic");
    const Span stated = step_text(data, requirement, "electrical_conductivity_characteristic");
    const Span conductivity = stated.size ? stated : conductivity_category(data, requirement);
    bool constrained = step_is(data, requirement, "constraint_occurrence");
    TRY(add_limits_of_class(evaluation, requirement, requirement, depth));
    TRY(characteristic ? add_characteristic(evaluation, characteristic, requirement, depth)
                       : RDL_OK);
    TRY(conductivity.size ? add_conductivity(evaluation, conductivity, requirement, depth)
                          : RDL_OK);
    TRY(add_interpreted(&constrained, evaluation, requirement, depth));
    if (constrained ||
        step_value(data, requirement,
                   "required_analytical_representation|required_functional_specification"))
        return add_ground(evaluation, (Ground){GROUND_UNEVALUATED, RDL_UNKNOWN, depth,
                                               .requirement = requirement});
    return RDL_OK;
}

/// Gives the ground at `place` the verdict of those directly below it.
static void combine(Evaluation *evaluation, size_t place)
{
    assert(place < evaluation->ruling->grounds.count);
    Ground *head = &evaluation->ruling->grounds.items[place];
    const bool any = head->kind == GROUND_OR;
    head->verdict = any ? RDL_NO : RDL_YES;
    for (const Ground *ground = head + 1;
         ground < evaluation->ruling->grounds.items + evaluation->ruling->grounds.count; ground++)
        if (ground->depth == head->depth + 1)
            head->verdict =
                any ? MAX(head->verdict, ground->verdict) : MIN(head->verdict, ground->verdict);
}

static RdlStatus add_requirement(Evaluation *evaluation, Id requirement, unsigned depth);

/// A requirement whose operation is neither AND nor OR cannot be evaluated.
static RdlStatus add_operation(Evaluation *evaluation, Id requirement, Id node, unsigned depth)
{
    const Span name = step_text(&evaluation->data, node, "relationship_type|name");
    const size_t place = evaluation->ruling->grounds.count;
    const GroundKind kind = step_is_word(name, "or_operation|or")              ? GROUND_OR
                            : !node || step_is_word(name, "and_operation|and") ? GROUND_AND
                                                                               : GROUND_UNEVALUATED;
    TRY(add_ground(evaluation, (Ground){kind, RDL_UNKNOWN, depth, .requirement = requirement}));
    if (kind == GROUND_UNEVALUATED)
        return RDL_OK;
    const Tuples links = tuples_with(&evaluation->links.down, requirement);
    VEC_EACH (const Tuple, link, &links)
        if (node ? link->at[TRACE_NODE] == node : link->at[TRACE_KIND] == TRACE_MEMBER)
            TRY(add_requirement(evaluation, link->at[TRACE_TO], depth + 1));
    combine(evaluation, place);
    return RDL_OK;
}

/// The members of a collection must all be met, unless operations say how they combine.
static RdlStatus add_operations(Evaluation *evaluation, Id requirement, unsigned depth)
{
    const Tuples links = tuples_with(&evaluation->links.down, requirement);
    Ids nodes = {0};
    RdlStatus status = RDL_OK;
    for (size_t i = 0; status == RDL_OK && i < links.count; i++)
        status = links.items[i].at[TRACE_KIND] == TRACE_OPERAND
                     ? VEC_PUSH(&nodes, links.items[i].at[TRACE_NODE])
                     : RDL_OK;
    ids_sort(&nodes);
    for (size_t i = 0; status == RDL_OK && i < MAX(nodes.count, links.count > 0); i++)
        status = add_operation(evaluation, requirement, nodes.count ? nodes.items[i] : 0, depth);
    free(nodes.items);
    return status;
}

/// Several grounds for one requirement must all hold, and so go under an AND.
static RdlStatus gather_under_and(Evaluation *evaluation, size_t place, Id requirement,
                                  unsigned depth)
{
    Ruling *ruling = evaluation->ruling;
    size_t heads = 0;
    for (size_t i = place; i < ruling->grounds.count; i++)
        heads += ruling->grounds.items[i].depth == depth;
    if (heads < 2)
        return RDL_OK;
    TRY(add_ground(evaluation, (Ground){0}));
    for (size_t i = ruling->grounds.count; --i > place;) {
        ruling->grounds.items[i] = ruling->grounds.items[i - 1];
        ruling->grounds.items[i].depth++;
    }
    ruling->grounds.items[place] =
        (Ground){GROUND_AND, RDL_UNKNOWN, depth, .requirement = requirement};
    combine(evaluation, place);
    return RDL_OK;
}

static RdlStatus add_requirement(Evaluation *evaluation, Id requirement, unsigned depth)
{
    const uint32_t known = idmap_get(&evaluation->verdicts, requirement);
    const size_t place = evaluation->ruling->grounds.count;
    if (known)
        return add_ground(evaluation,
                          (Ground){known == BEING_JUDGED ? GROUND_UNEVALUATED : GROUND_REPEATED,
                                   known == BEING_JUDGED ? RDL_UNKNOWN : (RdlVerdict)(known - 1),
                                   depth, .requirement = requirement});
    if (depth > DEEPEST_REQUIREMENT)
        return FAIL(RDL_BAD_INPUT, "the requirement is nested beyond the limit of %d",
                    DEEPEST_REQUIREMENT);
    TRY(idmap_put(&evaluation->verdicts, requirement, BEING_JUDGED));
    TRY(add_operations(evaluation, requirement, depth));
    TRY(add_own_grounds(evaluation, requirement, depth));
    if (evaluation->ruling->grounds.count == place)
        TRY(add_characteristic(evaluation, requirement, requirement, depth));
    TRY(gather_under_and(evaluation, place, requirement, depth));
    return idmap_put(&evaluation->verdicts, requirement,
                     evaluation->ruling->grounds.items[place].verdict + 1);
}

/// Marks the grounds that decide the verdict. A ground does so if the one above it does, and both
/// have the same verdict.
static RdlStatus mark_deciding(Ruling *ruling)
{
    Ids heads = {0}; // By depth: the place of the latest.
    TRY(ids_zero(&heads, ruling->grounds.count + 1));
    for (uint32_t i = 0; i < ruling->grounds.count; i++) {
        Ground *ground = &ruling->grounds.items[i];
        ground->decides =
            ground->verdict == ruling->verdict &&
            (!ground->depth || ruling->grounds.items[heads.items[ground->depth - 1]].decides);
        heads.items[ground->depth] = i;
    }
    free(heads.items);
    return RDL_OK;
}

static RdlStatus judge(Evaluation *evaluation, Id requirement)
{
    Ruling *ruling = evaluation->ruling;
    TRY(trace_links_read(&evaluation->links, &evaluation->data, TRACE_OPERAND, TRACE_MEMBER));
    if (tuples_with(&evaluation->links.down, requirement).count ||
        step_is(&evaluation->data, requirement,
                "requirement_view_definition predefined_requirement_view_definition "
                "physical_quantity_range"))
        TRY(add_requirement(evaluation, requirement, 0));
    else
        TRY(add_limits_of_class(evaluation, requirement, requirement, 0));
    if (!ruling->grounds.count)
        TRY(add_ground(evaluation,
                       (Ground){GROUND_UNLIMITED, RDL_UNKNOWN, .requirement = requirement}));
    VEC_EACH (const Ground, ground, &ruling->grounds)
        ruling->verdict = ground->depth ? ruling->verdict : MIN(ruling->verdict, ground->verdict);
    return mark_deciding(ruling);
}

RdlStatus requirement_judge(Ruling *out, Reasoner *reasoner, Id thing, Id requirement, bool cover)
{
    *out = (Ruling){.verdict = RDL_YES};
    Evaluation evaluation = {
        out, reasoner, {.view = &reasoner->view}, .thing = thing, .cover = cover};
    const RdlStatus status = judge(&evaluation, view_thing(&reasoner->view, requirement));
    step_free(&evaluation.data);
    trace_links_free(&evaluation.links);
    idmap_free(&evaluation.verdicts);
    return status;
}

void ruling_free(Ruling *ruling)
{
    free(ruling->grounds.items);
    free(ruling->judgements.items);
}
