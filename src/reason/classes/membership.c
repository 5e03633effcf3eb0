// Finding the classes of a thing and the members of a class. Membership passes through
// specialization, intersections, ranges and temporal wholes, but never through a second
// classification.
#include "reason/classes/containment.h"
#include "reason/classes/hierarchy.h"
#include "reason/classes/intersections.h"
#include "reason/time/presence.h"

#define WHOLE_LIFE NS_DM "WholeLifeIndividual"

/// An aspect of a thing is a temporal part or whole that it takes classes from. Those deeper than
/// this all join the walk at once, since each depth takes a pass over them.
enum {
    DEEPEST_IN_STEP = 16
};

static RdlStatus add_classes_of(Walk *classes, const Visit *aspect)
{
    SCAN_EACH (scan, facts_from(&classes->reasoner->view, FACT_CLASSIFICATION, aspect->term))
        if (presence_fact_holds(classes->reasoner, &scan.tuple, false))
            TRY(walk_add(classes, (Visit){scan.tuple.at[FAR], aspect->term, scan.tuple.at[VIA],
                                          LINK_CLASSIFICATION, aspect->depth + 1}));
    SCAN_EACH (scan,
               conclusions_at(classes->reasoner, FACT_IMPLIED_CLASSIFICATION, aspect->term, false))
        TRY(walk_add(classes, (Visit){scan.tuple.at[FAR], aspect->term, 0,
                                      LINK_IMPLIED_CLASSIFICATION, aspect->depth + 1}));
    return classes->inferring ? containment_add_classes(classes, aspect->term, aspect->depth + 1)
                              : RDL_OK;
}

/// Each aspect joins the walk when the walk reaches its depth, so that every chain is a shortest
/// one.
static RdlStatus add_all_classes(Membership *membership, bool direct)
{
    const Walk *aspects = &membership->aspects;
    for (unsigned depth = 0, deepest = 0; depth <= deepest; depth++) {
        if (depth && !direct)
            TRY(walk_step(&membership->classes, UNLIMITED, 0));
        for (size_t i = 0; i < aspects->visits.count; i++) {
            const Visit *aspect = &aspects->visits.items[i];
            deepest = MAX(deepest, MIN(aspect->depth, DEEPEST_IN_STEP));
            if (MIN(aspect->depth, DEEPEST_IN_STEP) == depth)
                TRY(add_classes_of(&membership->classes, aspect));
        }
    }
    return RDL_OK;
}

/// Whether the thing's own classes make it a whole-life individual, which no other can (5.2.6.14).
static RdlStatus is_whole_life(bool *out, const Walk *aspects)
{
    Walk classes = walk_new(aspects->reasoner, true);
    const Id goal = view_find(&aspects->reasoner->view, WHOLE_LIFE);
    RdlStatus status = RDL_OK;
    for (size_t i = 0;
         status == RDL_OK && i < aspects->visits.count && !aspects->visits.items[i].depth; i++)
        status = add_classes_of(&classes, &aspects->visits.items[i]);
    if (status == RDL_OK)
        status = walk_on(&classes, UNLIMITED, goal);
    *out = walk_find(&classes, goal);
    walk_free(&classes);
    return status;
}

RdlStatus membership_read(Membership *out, Reasoner *reasoner, Id thing, bool direct, Id goal)
{
    *out = (Membership){walk_new(reasoner, true), temporal_walk_new(reasoner, true), true};
    out->classes.inferring = !direct;
    TRY(direct && !reasoner->timed ? walk_add(&out->aspects, (Visit){.term = thing})
                                   : presence_walk(&out->aspects, thing));
    const Walk *aspects = &out->aspects;
    if (aspects->visits.count && aspects->visits.items[aspects->visits.count - 1].depth)
        TRY(is_whole_life(&out->may_be_whole_life, aspects));
    TRY(add_all_classes(out, direct));
    if (direct)
        return RDL_OK;
    TRY(intersections_use_definitions(&out->classes));
    return intersections_walk_on(&out->classes, thing, goal);
}

const Visit *membership_find(const Membership *membership, Id class)
{
    if (!membership->may_be_whole_life &&
        view_is(&membership->classes.reasoner->view, class, WHOLE_LIFE))
        return NULL;
    return walk_find(&membership->classes, class);
}

void membership_free(Membership *membership)
{
    walk_free(&membership->classes);
    walk_free(&membership->aspects);
}

RdlStatus membership_types(Tuples *out, Reasoner *reasoner, Id thing, bool direct)
{
    Membership membership;
    RdlStatus status = membership_read(&membership, reasoner, thing, direct, 0);
    for (size_t i = 0; status == RDL_OK && i < membership.classes.visits.count; i++) {
        const Visit *visit = &membership.classes.visits.items[i];
        if (walk_lists(&membership.classes, visit) && membership_find(&membership, visit->term))
            status = VEC_PUSH(out, TUPLE(visit->term, visit->depth));
    }
    membership_free(&membership);
    return status;
}

RdlStatus membership_depth(unsigned *out, Reasoner *reasoner, Id thing, Id of)
{
    Membership membership;
    const RdlStatus status = membership_read(&membership, reasoner, thing, false, of);
    const Visit *visit = membership_find(&membership, of);
    *out = visit ? visit->depth : 0;
    membership_free(&membership);
    return status;
}

static RdlStatus add_members_of(Walk *members, const Visit *class)
{
    Reasoner *reasoner = members->reasoner;
    const unsigned depth = class->depth + 1;
    SCAN_EACH (scan, facts_to(&reasoner->view, FACT_CLASSIFICATION, class->term))
        if (presence_fact_holds(reasoner, &scan.tuple, true) &&
            presence_exists(reasoner, scan.tuple.at[FAR]))
            TRY(walk_add(members, (Visit){.term = scan.tuple.at[FAR], .depth = depth}));
    SCAN_EACH (scan, conclusions_at(reasoner, FACT_IMPLIED_CLASSIFICATION, class->term, true))
        if (presence_exists(reasoner, scan.tuple.at[FAR]))
            TRY(walk_add(members, (Visit){.term = scan.tuple.at[FAR], .depth = depth}));
    return RDL_OK;
}

/// Adds the members of the classes from `start` on. With `inherit`, it also adds the things that
/// take their classes from those members.
static RdlStatus add_members(Tuples *out, const Walk *classes, size_t start, bool inherit)
{
    Reasoner *reasoner = classes->reasoner;
    Walk members = temporal_walk_new(reasoner, false);
    RdlStatus status = RDL_OK;
    for (size_t i = start; status == RDL_OK && i < classes->visits.count; i++)
        status = add_members_of(&members, &classes->visits.items[i]);
    if (status == RDL_OK && classes->inferring)
        status = containment_add_members(&members, classes, start);
    if (status == RDL_OK && inherit)
        status = presence_inheriting_parts(out, &members);
    for (size_t i = 0; status == RDL_OK && !inherit && i < members.visits.count; i++)
        if (members.visits.items[i].link != LINK_SAME)
            status = VEC_PUSH(out, TUPLE(view_thing(&reasoner->view, members.visits.items[i].term),
                                         members.visits.items[i].depth));
    walk_free(&members);
    return status;
}

static RdlStatus find_instances(Tuples *out, Tuples *doubtful, Walk *classes, Id of, bool direct)
{
    Reasoner *reasoner = classes->reasoner;
    const bool inherit = (!direct || reasoner->timed) && !view_is(&reasoner->view, of, WHOLE_LIFE);
    TRY(walk_from(classes, of, direct ? 0 : UNLIMITED, 0));
    TRY(add_members(out, classes, 0, inherit));
    const size_t sure = classes->visits.count;
    if (!direct) {
        TRY(intersections_use_definitions(classes));
        TRY(intersections_widen(classes));
    }
    TRY(add_members(doubtful, classes, sure, inherit));
    if (doubtful->count)
        TRY(tuples_sort(out));
    const size_t found = out->count;
    VEC_EACH (const Tuple, candidate, doubtful) {
        unsigned depth = 0;
        if (!tuples_with(&(Tuples){out->items, found, 0}, candidate->at[ANSWER_TERM]).count)
            TRY(membership_depth(&depth, reasoner, candidate->at[ANSWER_TERM], of));
        if (depth)
            TRY(VEC_PUSH(out, TUPLE(candidate->at[ANSWER_TERM], depth)));
    }
    return RDL_OK;
}

RdlStatus membership_instances(Tuples *out, Reasoner *reasoner, Id of, bool direct)
{
    Walk classes = walk_new(reasoner, false);
    classes.inferring = !direct;
    Tuples doubtful = {0};
    const RdlStatus status = find_instances(out, &doubtful, &classes, of, direct);
    free(doubtful.items);
    walk_free(&classes);
    return status;
}
