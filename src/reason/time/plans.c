#include "reason/time/plans.h"

#define NS_PART12 "http://standards.iso.org/iso/15926/ontology/life-cycle-integration/"

/// What is said of a thing. Where several are said, the later one counts.
typedef enum {
    REALITY_UNSAID = 1,
    REALITY_SPECIFIED, ///< It is a design in IDO, at which actual things may be installed.
    REALITY_PLANNED,
    REALITY_ACTUAL
} Reality;

static const struct {
    const char *iri;
    Reality reality;
} marks[] = {
    {NS_LIS "Specified", REALITY_SPECIFIED},
    {NS_DM "NonActualIndividual", REALITY_PLANNED},
    {NS_LCI "NonActualIndividual", REALITY_PLANNED},
    {NS_PART12 "NonActualIndividual", REALITY_PLANNED},
    {NS_DM "ActualIndividual", REALITY_ACTUAL},
    {NS_LCI "ActualIndividual", REALITY_ACTUAL},
    {NS_PART12 "ActualIndividual", REALITY_ACTUAL},
    {NS_LIS "Actual", REALITY_ACTUAL},
};

static void keep(Reasoner *reasoner, RdlStatus status)
{
    if (status != RDL_OK)
        txn_keep_error(reasoner->view.txn);
}

/// Notes what membership of a class, or of a subclass, says. Sets `used` if any has a member.
static RdlStatus read_mark(bool *used, Reasoner *reasoner, Id class, Reality reality)
{
    View *view = &reasoner->view;
    Walk below = walk_new(reasoner, false);
    RdlStatus status = walk_add(&below, (Visit){.term = class});
    if (status == RDL_OK && has_related(view, FACT_SPECIALIZATION, view_thing(view, class), true))
        status = walk_on(&below, UNLIMITED, 0);
    for (size_t i = 0; status == RDL_OK && i < below.visits.count; i++) {
        const Id term = below.visits.items[i].term;
        *used |= scan_finds(facts_to(view, FACT_CLASSIFICATION, term));
        status = idmap_put(&reasoner->plans.classes, term, reality);
    }
    walk_free(&below);
    return status;
}

static RdlStatus read_marks(Reasoner *reasoner)
{
    bool *any = &reasoner->plans.any;
    *any = scan_finds(facts_all(&reasoner->view, FACT_LIFECYCLE_STAGE));
    for (size_t i = 0; i < COUNT_OF(marks) && (*any || marks[i].reality != REALITY_ACTUAL); i++) {
        const Ids classes = view_terms(&reasoner->view, marks[i].iri);
        VEC_EACH (const Id, class, &classes)
            TRY(read_mark(any, reasoner, *class, marks[i].reality));
    }
    return RDL_OK;
}

bool plans_exist(Reasoner *reasoner)
{
    if (!reasoner->plans.ready) {
        reasoner->plans.ready = true;
        keep(reasoner, read_marks(reasoner));
    }
    return reasoner->plans.any;
}

static Reality stated_reality(Reasoner *reasoner, Id thing)
{
    View *view = &reasoner->view;
    Reality reality = REALITY_UNSAID;
    bool is_interest = false; // IDO relates an Interest to its bearer with lis:interestOf too.
    RELATED_EACH (class, view, FACT_CLASSIFICATION, thing, false) {
        reality = MAX(reality, (Reality)idmap_get(&reasoner->plans.classes, class.other));
        is_interest |= view_is(view, class.other, NS_LIS "Interest");
    }
    return !is_interest && has_related(view, FACT_LIFECYCLE_STAGE, thing, false)
               ? MAX(reality, REALITY_PLANNED)
               : reality;
}

/// The template for installing calls the tag a designed object, which is non-actual by convention.
/// That does not make a plan of the installation, even if another statement repeats the link.
static bool is_designed_object(View *view, Id part, Id tag)
{
    RELATED_EACH (whole, view, FACT_TEMPORAL_PART, part, false) {
        const Id designed = whole.other == tag && via_is_node(whole.via)
                                ? view_object(view, via_term(whole.via), NS_TPL "hasDesignedObject")
                                : 0;
        if (designed && view_thing(view, designed) == tag)
            return !has_related(view, FACT_LIFECYCLE_STAGE, tag, false);
    }
    return false;
}

/// Looks for a planned whole, but not beyond a whole that is actual.
static RdlStatus find_planned_whole(Reality *out, Walk *wholes, Id thing)
{
    Reasoner *reasoner = wholes->reasoner;
    TRY(walk_add(wholes, (Visit){.term = thing}));
    for (size_t i = 0; i < wholes->visits.count; i++)
        RELATED_EACH (whole, &reasoner->view, FACT_TEMPORAL_PART, wholes->visits.items[i].term,
                      false) {
            const Reality known = idmap_get(&reasoner->plans.things, whole.other);
            const Reality reality = known ? known : stated_reality(reasoner, whole.other);
            if (reality == REALITY_ACTUAL ||
                (reality == REALITY_PLANNED &&
                 is_designed_object(&reasoner->view, wholes->visits.items[i].term, whole.other)))
                continue;
            if (reality == REALITY_PLANNED) {
                *out = reality;
                return RDL_OK;
            }
            TRY(known ? RDL_OK : walk_add(wholes, (Visit){.term = whole.other}));
        }
    return RDL_OK;
}

static Reality reality_of(Reasoner *reasoner, Id term)
{
    if (!term || !plans_exist(reasoner))
        return REALITY_UNSAID;
    const Id thing = view_thing(&reasoner->view, term);
    Reality reality = idmap_get(&reasoner->plans.things, thing);
    if (reality)
        return reality;
    reality = stated_reality(reasoner, thing);
    Walk wholes = temporal_walk_new(reasoner, true);
    if (reality < REALITY_PLANNED)
        keep(reasoner, find_planned_whole(&reality, &wholes, thing));
    walk_free(&wholes);
    keep(reasoner, idmap_put(&reasoner->plans.things, thing, reality));
    return reality;
}

bool plan_is_planned(Reasoner *reasoner, Id thing)
{
    const Reality reality = reality_of(reasoner, thing);
    return reality == REALITY_PLANNED || reality == REALITY_SPECIFIED;
}

bool plan_has_period(Reasoner *reasoner, Id thing, const Period *period)
{
    const Reality part = reality_of(reasoner, period->part);
    if (period->kind == PERIOD_PART || (period->kind == PERIOD_INSTALLATION && !period->outright))
        return part == REALITY_PLANNED;
    if (period->outright && part == REALITY_ACTUAL && period->part != thing)
        return false;
    return part == REALITY_PLANNED || reality_of(reasoner, period->thing) == REALITY_PLANNED ||
           reality_of(reasoner, thing) == REALITY_PLANNED;
}

bool plan_is_for_actual(Reasoner *reasoner, Id thing)
{
    if (!plan_is_planned(reasoner, thing))
        return false;
    RELATED_EACH (whole, &reasoner->view, FACT_TEMPORAL_PART, view_thing(&reasoner->view, thing),
                  false)
        if (!plan_is_planned(reasoner, whole.other))
            return true;
    return false;
}

bool plan_is_design_in_use(Reasoner *reasoner, Id term)
{
    if (!plan_is_planned(reasoner, term))
        return false;
    View *view = &reasoner->view;
    const Id thing = view_thing(view, term);
    RELATED_EACH (part, view, FACT_TEMPORAL_PART, thing, true)
        if (!plan_is_planned(reasoner, part.other))
            return true;
    RELATED_EACH (item, view, FACT_INSTALLATION, thing, true)
        if (reality_of(reasoner, thing) == REALITY_SPECIFIED &&
            !plan_is_planned(reasoner, item.other))
            return true;
    return false;
}

bool plan_is_left_out(Reasoner *reasoner, Id thing)
{
    if (reasoner->actual)
        return plan_is_planned(reasoner, thing) &&
               !(reasoner->supposing && plan_is_design_in_use(reasoner, thing));
    return reasoner->timed && reasoner->surely && !reasoner->supposing &&
           plan_is_for_actual(reasoner, thing);
}

bool plan_is_declared(Reasoner *reasoner, Id thing)
{
    return plan_is_planned(reasoner, thing) &&
           stated_reality(reasoner, view_thing(&reasoner->view, thing)) != REALITY_UNSAID;
}

static Reality reality_of_members(Reasoner *reasoner, Id class)
{
    return plans_exist(reasoner) ? idmap_get(&reasoner->plans.classes, class) : 0;
}

bool plan_is_class_of_plans(Reasoner *reasoner, Id class)
{
    const Reality reality = reality_of_members(reasoner, class);
    return reality == REALITY_PLANNED || reality == REALITY_SPECIFIED;
}

bool plan_class_fits(Reasoner *reasoner, Id thing, Id class)
{
    const Reality reality = reality_of_members(reasoner, class);
    if (!reality || reality == REALITY_ACTUAL)
        return !reality || !plan_is_planned(reasoner, thing);
    return plan_is_planned(reasoner, thing) && reality <= reality_of(reasoner, thing);
}

static Id filler_of(View *view, Id node, const char *role)
{
    const Id filler = view_object(view, node, role);
    return filler && !view_is(view, filler, NS_RDF "nil") ? view_thing(view, filler) : 0;
}

/// Adds a row for each class of the stage that a node states, or one row if it has no class.
static RdlStatus add_stage(Tuples *out, View *view, Id interest, Id node)
{
    const size_t start = out->count;
    const Id party = filler_of(view, node, NS_TPL "hasInterestedParty");
    const Id interested = party ? party : filler_of(view, node, NS_DM "hasInterested");
    RELATED_EACH (class, view, FACT_CLASSIFICATION, node, false)
        if (!view_is_record_type(view, class.other))
            TRY(VEC_PUSH(out, TUPLE(interest, class.other, interested)));
    return out->count == start ? VEC_PUSH(out, TUPLE(interest, 0, interested)) : RDL_OK;
}

static RdlStatus add_stages(Tuples *out, Walk *aspects, Id thing)
{
    View *view = &aspects->reasoner->view;
    TRY(walk_from(aspects, thing, UNLIMITED, 0));
    VEC_EACH (const Visit, visit, &aspects->visits) {
        const Id interest = view_thing(view, visit->term);
        RELATED_EACH (stage, view, FACT_LIFECYCLE_STAGE, interest, false)
            TRY(via_is_node(stage.via) ? add_stage(out, view, interest, via_term(stage.via))
                                       : VEC_PUSH(out, TUPLE(interest, 0, stage.other)));
    }
    return RDL_OK;
}

RdlStatus plan_stages(Tuples *out, Reasoner *reasoner, Id thing)
{
    for (int up = 0; up < 2 && plans_exist(reasoner); up++) {
        Walk aspects = temporal_walk_new(reasoner, up);
        const RdlStatus status = add_stages(out, &aspects, thing);
        walk_free(&aspects);
        TRY(status);
    }
    return tuples_sort(out);
}
