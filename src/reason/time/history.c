#include "reason/time/history.h"

#include "reason/quantity/values.h"
#include "reason/time/presence.h"

static Period period_of(Reasoner *reasoner, PeriodKind kind, Id thing, Id part)
{
    Period period = {kind, thing, part, .extent = timeline_extent(&reasoner->timeline, part)};
    const Stated stated = timeline_stated(&reasoner->timeline, part);
    for (Side side = BEGIN; side <= END; side++) {
        const Moment moment = period.extent.at[side];
        period.dated[side] = moment_is_dated(moment) &&
                             (moment_is_dated(stated.extent.at[side]) || moment_is_exact(moment) ||
                              (side == END && !stated.bounded[END]));
    }
    return period;
}

int period_compare(const void *left, const void *right)
{
    const Period *a = left;
    const Period *b = right;
    const Instant keys[][2] = {
        {a->extent.at[BEGIN].earliest, b->extent.at[BEGIN].earliest},
        {a->extent.at[BEGIN].latest, b->extent.at[BEGIN].latest},
        {b->extent.at[END].latest, a->extent.at[END].latest},
        {a->depth, b->depth},
        {a->kind, b->kind},
    };
    int order = 0;
    for (size_t i = 0; !order && i < COUNT_OF(keys); i++)
        order = ORDER(keys[i][0], keys[i][1]);
    return order;
}

static RdlStatus role_of_class(Role *out, Reasoner *reasoner, Id class)
{
    static const struct {
        const char *iri;
        Role role;
    } marks[] = {
        {NS_DM "FunctionalPhysicalObject", ROLE_TAG},    {NS_LIS "FunctionalObject", ROLE_TAG},
        {NS_DM "MaterializedPhysicalObject", ROLE_ITEM}, {NS_LIS "PhysicalObject", ROLE_ITEM},
        {NS_LIS "InanimatePhysicalObject", ROLE_ITEM},   {NS_LIS "PhysicalArtefact", ROLE_ITEM},
    };
    if ((*out = idmap_get(&reasoner->roles, class)))
        return RDL_OK;
    Walk above = walk_new(reasoner, true);
    const RdlStatus status = walk_from(&above, class, UNLIMITED, 0);
    *out = ROLE_NONE;
    VEC_EACH (const Visit, visit, &above.visits)
        for (size_t i = 0; i < COUNT_OF(marks); i++)
            if (view_is(&reasoner->view, visit->term, marks[i].iri))
                *out = MAX(*out, marks[i].role);
    walk_free(&above);
    return status == RDL_OK ? idmap_put(&reasoner->roles, class, *out) : status;
}

/// Many libraries make Pump a functional class, so a direct statement that a thing is material
/// counts for more.
RdlStatus history_role(Role *out, Reasoner *reasoner, Id thing)
{
    bool material = false;
    bool functional = false;
    *out = ROLE_NONE;
    RELATED_EACH (class, &reasoner->view, FACT_CLASSIFICATION, thing, false) {
        Role role = ROLE_NONE;
        TRY(role_of_class(&role, reasoner, class.other));
        *out = MAX(*out, role);
        material |= view_is(&reasoner->view, class.other, NS_DM "MaterializedPhysicalObject");
        functional |= view_is(&reasoner->view, class.other, NS_DM "FunctionalPhysicalObject");
    }
    *out = material && !functional ? ROLE_ITEM : *out;
    return RDL_OK;
}

/// The columns of a temporal part that the thing shares with another thing.
enum {
    SHARED_WITH,
    SHARED_PART
};

typedef struct {
    Reasoner *reasoner;
    Role role;
    Walk parts;
    Tuples shared; ///< The temporal parts that the thing shares with others.
} Installations;

/// Whether a part has a whole that is neither the thing nor one of the thing's parts.
static bool leads_outside(Installations *all, Id part)
{
    RELATED_EACH (whole, &all->reasoner->view, FACT_TEMPORAL_PART, part, false)
        if (!walk_find(&all->parts, whole.other))
            return true;
    return false;
}

static RdlStatus find_sharers(Installations *all, Id part, const Walk *wholes)
{
    View *view = &all->reasoner->view;
    VEC_EACH (const Visit, visit, &wholes->visits) {
        Role role = ROLE_NONE;
        // What an item is made of is not installed beside it.
        const Visit *below = visit->depth > 1 ? walk_find(wholes, visit->from) : NULL;
        if (visit->depth && visit->link != LINK_SAME &&
            presence_is_whole_life(all->reasoner, visit->term) &&
            !(below && presence_is_whole_life(all->reasoner, below->term)))
            TRY(history_role(&role, all->reasoner, visit->term));
        if (role != ROLE_NONE && role != all->role)
            TRY(VEC_PUSH(&all->shared, TUPLE(view_thing(view, visit->term), part)));
    }
    return RDL_OK;
}

/// Whether a part lies within another that is shared with the same thing.
static RdlStatus is_nested(bool *out, Installations *all, const Tuple *shared)
{
    Walk wholes = temporal_walk_new(all->reasoner, true);
    const RdlStatus status = tuples_with(&all->shared, shared->at[SHARED_WITH]).count > 1
                                 ? walk_from(&wholes, shared->at[SHARED_PART], UNLIMITED, 0)
                                 : RDL_OK;
    *out = false;
    VEC_EACH (const Visit, visit, &wholes.visits)
        *out |=
            visit->depth && tuples_have(&all->shared, TUPLE(shared->at[SHARED_WITH], visit->term));
    walk_free(&wholes);
    return status;
}

static RdlStatus find_installations(Periods *out, Installations *all, Id thing)
{
    Reasoner *reasoner = all->reasoner;
    TRY(history_role(&all->role, reasoner, thing));
    if (all->role != ROLE_NONE)
        TRY(walk_from(&all->parts, thing, UNLIMITED, 0));
    VEC_EACH (const Visit, visit, &all->parts.visits) {
        const Id part = view_thing(&reasoner->view, visit->term);
        if (!visit->depth || visit->link == LINK_SAME || !leads_outside(all, part))
            continue;
        Walk wholes = temporal_walk_new(reasoner, true);
        RdlStatus status = walk_from(&wholes, part, UNLIMITED, 0);
        if (status == RDL_OK)
            status = find_sharers(all, part, &wholes);
        walk_free(&wholes);
        TRY(status);
    }
    TRY(tuples_sort(&all->shared));
    VEC_EACH (const Tuple, shared, &all->shared) {
        bool nested = false;
        TRY(is_nested(&nested, all, shared));
        if (!nested)
            TRY(VEC_PUSH(out, period_of(reasoner, PERIOD_INSTALLATION, shared->at[SHARED_WITH],
                                        shared->at[SHARED_PART])));
    }
    return RDL_OK;
}

static bool is_dated(Reasoner *reasoner, Id term)
{
    const Stated stated = timeline_stated(&reasoner->timeline, term);
    return stated.bounded[BEGIN] || stated.bounded[END];
}

/// Adds an installation of each whole life that `other` is, or is a temporal part of.
static RdlStatus add_stated_installation(Periods *out, Reasoner *reasoner, const Visit *own,
                                         Id other)
{
    View *view = &reasoner->view;
    const bool other_is_part = has_related(view, FACT_TEMPORAL_PART, other, false);
    const bool by_other = other_is_part && (!own->depth || !is_dated(reasoner, own->term));
    Period period = period_of(reasoner, PERIOD_INSTALLATION, other,
                              by_other ? other : view_thing(view, own->term));
    // The life of an item or of a tag does not tell when the one was installed as the other.
    if (!other_is_part && !own->depth)
        period =
            (Period){PERIOD_INSTALLATION, other, period.part, .extent = {{MOMENT_ANY, MOMENT_ANY}}};
    period.outright = true;
    Walk wholes = temporal_walk_new(reasoner, true);
    RdlStatus status = walk_from(&wholes, other, UNLIMITED, 0);
    for (size_t i = 0; status == RDL_OK && i < wholes.visits.count; i++) {
        period.thing = view_thing(view, wholes.visits.items[i].term);
        if (!has_related(view, FACT_TEMPORAL_PART, period.thing, false))
            status = VEC_PUSH(out, period);
    }
    walk_free(&wholes);
    return status;
}

/// Adds the installations that are stated outright, of the thing or of its temporal parts.
static RdlStatus find_stated_installations(Periods *out, Walk *parts, Id thing)
{
    View *view = &parts->reasoner->view;
    if (!scan_finds(facts_all(view, FACT_INSTALLATION)))
        return RDL_OK;
    if (!parts->visits.count)
        TRY(walk_from(parts, thing, UNLIMITED, 0));
    VEC_EACH (const Visit, visit, &parts->visits)
        for (int converse = 0; converse < 2; converse++)
            SCAN_EACH (scan, facts_at(view, FACT_INSTALLATION, visit->term, converse))
                TRY(add_stated_installation(out, parts->reasoner, visit,
                                            view_thing(view, scan.tuple.at[FAR])));
    return RDL_OK;
}

RdlStatus history_installations(Periods *out, Reasoner *reasoner, Id thing)
{
    Installations all = {.reasoner = reasoner, .parts = temporal_walk_new(reasoner, false)};
    RdlStatus status = find_installations(out, &all, thing);
    if (status == RDL_OK)
        status = find_stated_installations(out, &all.parts, thing);
    walk_free(&all.parts);
    free(all.shared.items);
    return status;
}

static RdlStatus add_classification(Periods *out, Reasoner *reasoner, const Tuple *fact)
{
    Extent dates;
    if (!presence_dates(&dates, reasoner, fact, false))
        return RDL_OK;
    const Id part = via_is_node(fact->at[VIA]) ? via_term(fact->at[VIA]) : fact->at[NEAR];
    Period period = period_of(reasoner, PERIOD_CLASSIFICATION, fact->at[FAR], part);
    if (dates.at[END].latest < period.extent.at[END].latest) {
        period.extent.at[END] = dates.at[END];
        period.dated[END] = true;
    }
    return VEC_PUSH(out, period);
}

static RdlStatus add_dated_values(Periods *out, Reasoner *reasoner, Id term)
{
    Values values = {0};
    RdlStatus status = RDL_OK;
    SCAN_EACH (scan, facts_to(&reasoner->view, FACT_POSSESSOR, term)) {
        const Id node = scan.tuple.at[FAR];
        const Id dating = via_term(presence_value_via(node, scan.tuple.at[VIA]));
        values.count = 0;
        if (status == RDL_OK && timeline_is_bounded(&reasoner->timeline, dating))
            status = values_add(&values, reasoner, node, term);
        for (size_t i = 0; status == RDL_OK && i < values.count; i++) {
            Period period = period_of(reasoner, PERIOD_VALUE, values.items[i].property, dating);
            period.value = node;
            period.possessor = values.items[i].possessor;
            status = VEC_PUSH(out, period);
        }
    }
    free(values.items);
    return status;
}

/// An activity is shown for as long as the thing took part in it, as far as that is told.
static RdlStatus add_relationships(Periods *out, Reasoner *reasoner, const Visit *visit)
{
    View *view = &reasoner->view;
    SCAN_EACH (scan, facts_from(view, FACT_CLASSIFICATION, visit->term))
        TRY(add_classification(out, reasoner, &scan.tuple));
    TRY(add_dated_values(out, reasoner, visit->term));
    SCAN_EACH (scan, facts_from(view, FACT_PARTICIPATION, visit->term)) {
        const Id activity = view_thing(view, scan.tuple.at[FAR]);
        const Id node = via_is_node(scan.tuple.at[VIA]) ? via_term(scan.tuple.at[VIA]) : 0;
        const Id part = node && is_dated(reasoner, node) ? node
                        : visit->depth && !is_dated(reasoner, activity)
                            ? view_thing(view, visit->term)
                            : activity;
        Period period = period_of(reasoner, PERIOD_ACTIVITY, activity, part);
        if (!is_dated(reasoner, part) && part == activity &&
            period.extent.at[BEGIN].earliest == -INSTANT_NEVER)
            period.extent = (Extent){{MOMENT_ANY, MOMENT_ANY}};
        TRY(VEC_PUSH(out, period));
    }
    return RDL_OK;
}

static bool is_participation_with(View *view, const Period *period, const char *role)
{
    return period->kind == PERIOD_ACTIVITY && view_object(view, period->part, role);
}

/// The participation that began last before this one ended, if it has no ending yet; or NULL.
static Period *find_begun(Periods *periods, View *view, const Period *ended)
{
    Period *found = NULL;
    VEC_EACH (Period, begun, periods) {
        const Instant start = begun->extent.at[BEGIN].earliest;
        if (begun->thing == ended->thing && start < ended->extent.at[END].latest &&
            (!found || start > found->extent.at[BEGIN].earliest) &&
            is_participation_with(view, begun, NS_TPL "valStartDate"))
            found = begun;
    }
    return found && !found->dated[END] ? found : NULL;
}

/// Templates state the beginning and the ending of one participation in two instances.
static void join_participations(Periods *periods, View *view)
{
    for (size_t i = periods->count; i--;) {
        Period *ended = &periods->items[i];
        Period *begun = is_participation_with(view, ended, NS_TPL "valEndDate")
                            ? find_begun(periods, view, ended)
                            : NULL;
        if (!begun)
            continue;
        begun->extent.at[END] =
            timeline_date(view, view_object(view, ended->part, NS_TPL "valEndDate"));
        begun->dated[END] = true;
        *ended = periods->items[--periods->count];
    }
}

static RdlStatus find_periods(Periods *out, Periods *installations, Walk *parts, Id thing)
{
    Reasoner *reasoner = parts->reasoner;
    TRY(history_installations(installations, reasoner, thing));
    TRY(walk_from(parts, thing, UNLIMITED, 0));
    // An installation has a row of its own where none of the thing's temporal parts stands for it.
    VEC_EACH (const Period, installation, installations)
        if (installation->part == thing || !walk_find(parts, installation->part))
            TRY(VEC_PUSH(out, *installation));
    IdMap others = {0};
    RdlStatus status = RDL_OK;
    for (size_t i = 0; status == RDL_OK && i < installations->count; i++)
        status = idmap_put(&others, installations->items[i].part, installations->items[i].thing);
    for (size_t i = 0; status == RDL_OK && i < parts->visits.count; i++) {
        const Visit *visit = &parts->visits.items[i];
        const Id part = view_thing(&reasoner->view, visit->term);
        status = add_relationships(out, reasoner, visit);
        if (status != RDL_OK || !visit->depth || visit->link == LINK_SAME)
            continue;
        Period period = period_of(reasoner, PERIOD_PART, part, part);
        period.depth = visit->depth;
        period.other = idmap_get(&others, part);
        status = VEC_PUSH(out, period);
    }
    idmap_free(&others);
    join_participations(out, &reasoner->view);
    return status;
}

RdlStatus history_periods(Periods *out, Reasoner *reasoner, Id thing)
{
    Periods installations = {0};
    Walk parts = temporal_walk_new(reasoner, false);
    const RdlStatus status = find_periods(out, &installations, &parts, thing);
    walk_free(&parts);
    free(installations.items);
    return status;
}
