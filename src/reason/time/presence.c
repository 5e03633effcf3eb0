#include "reason/time/presence.h"

#include "reason/classes/hierarchy.h"
#include "reason/related/nodes.h"
#include "reason/time/plans.h"
#include "reason/time/withdrawals.h"

bool presence_exists(Reasoner *reasoner, Id term)
{
    if (plan_is_left_out(reasoner, term))
        return false;
    if (!reasoner->timed)
        return true;
    const Extent extent = timeline_extent(&reasoner->timeline, view_thing(&reasoner->view, term));
    return extent_holds(&extent, reasoner->at, reasoner->surely);
}

bool presence_holds(Reasoner *reasoner, uint32_t via)
{
    if (!via_is_node(via))
        return true;
    if (plan_is_left_out(reasoner, via_term(via)))
        return false;
    const Id node = via_term(via);
    if (!timeline_is_bounded(&reasoner->timeline, node))
        return true;
    return reasoner->timed ? presence_exists(reasoner, node)
                           : timeline_holds_now(&reasoner->timeline, node);
}

bool presence_fact_holds(Reasoner *reasoner, const Tuple *fact, bool converse)
{
    Moment end;
    if (!presence_holds(reasoner, fact->at[VIA]))
        return false;
    if (!withdrawal_find(&end, &reasoner->timeline, fact, converse))
        return true;
    if (!reasoner->timed)
        return moment_is_dated(end) && reasoner->timeline.now < end.latest;
    return reasoner->surely ? reasoner->at.latest < end.earliest
                            : reasoner->at.earliest < end.latest;
}

bool presence_dates(Extent *out, Reasoner *reasoner, const Tuple *fact, bool converse)
{
    Timeline *timeline = &reasoner->timeline;
    const Id node = via_is_node(fact->at[VIA]) ? via_term(fact->at[VIA]) : 0;
    const bool bounded = node && timeline_is_bounded(timeline, node);
    *out = bounded ? timeline_stated(timeline, node).extent : (Extent){{MOMENT_ANY, MOMENT_ANY}};
    Moment end;
    if (!withdrawal_find(&end, timeline, fact, converse))
        return bounded;
    if (end.latest < out->at[END].latest)
        out->at[END] = end;
    return true;
}

Id presence_dating_value(Reasoner *reasoner, Id node)
{
    static const FactKind kinds[] = {FACT_POSSESSOR, FACT_CLASS_OF_POSSESSOR};
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        RELATED_EACH (fact, &reasoner->view, kinds[i], node, false) {
            const Id dating = via_term(presence_value_via(node, fact.via));
            if (timeline_is_bounded(&reasoner->timeline, dating))
                return dating;
        }
    }
    return 0;
}

/// Goes over all the visits again, the given way.
static RdlStatus turn(Walk *walk, bool up)
{
    walk->up = up;
    walk->installed = walk->reasoner->timed;
    walk->expanded = 0;
    return walk_on(walk, UNLIMITED, 0);
}

/// A plan that is taken as carried out is in force at any time that its dates allow.
static bool is_in_force(Reasoner *reasoner, Id thing)
{
    const bool surely = reasoner->surely;
    reasoner->surely = surely && (reasoner->actual || !reasoner->supposing);
    const bool exists = presence_exists(reasoner, thing);
    reasoner->surely = surely;
    return exists;
}

static RdlStatus walk_present(Walk *aspects, Id thing)
{
    if (!is_in_force(aspects->reasoner, thing))
        return RDL_OK;
    TRY(walk_add(aspects, (Visit){.term = thing}));
    if (aspects->reasoner->timed)
        TRY(turn(aspects, false));
    return turn(aspects, true);
}

bool presence_is_whole_life(Reasoner *reasoner, Id term)
{
    View *view = &reasoner->view;
    if (!has_related(view, FACT_TEMPORAL_PART, term, false))
        return true;
    RELATED_EACH (class, view, FACT_CLASSIFICATION, term, false)
        if (view_is(view, class.other, NS_DM "WholeLifeIndividual"))
            return true;
    return false;
}

static RdlStatus add_visits(Tuples *out, const Walk *walk)
{
    Reasoner *reasoner = walk->reasoner;
    VEC_EACH (const Visit, visit, &walk->visits)
        if (visit->link != LINK_SAME &&
            (!reasoner->timed || presence_is_whole_life(reasoner, visit->term)))
            TRY(VEC_PUSH(out, TUPLE(view_thing(&reasoner->view, visit->term), visit->depth)));
    return RDL_OK;
}

RdlStatus presence_walk(Walk *aspects, Id thing)
{
    Reasoner *reasoner = aspects->reasoner;
    const bool supposing = reasoner->supposing;
    if (!reasoner->actual)
        reasoner->supposing =
            reasoner->timed && reasoner->surely && plan_is_planned(reasoner, thing);
    const RdlStatus status = walk_present(aspects, thing);
    reasoner->supposing = supposing;
    return status;
}

RdlStatus presence_inheriting_parts(Tuples *out, Walk *sources)
{
    TRY(turn(sources, false));
    if (sources->reasoner->timed)
        TRY(turn(sources, true));
    return add_visits(out, sources);
}

typedef struct {
    Reasoner *reasoner;
    Joined how;
    bool direct;
    Walk found; ///< This walk serves only as a set of terms, and is never continued.
    Walk own;   ///< The aspects of the thing that is asked about, which are no answers.
} Joins;

/// An RDF list at the other end stands for its members.
static RdlStatus add_joined(Walk *next, const Joins *joins, FactKind kind, Id term, bool converse)
{
    Reasoner *reasoner = joins->reasoner;
    Ids ends = {0};
    RdlStatus status = RDL_OK;
    SCAN_EACH (scan, facts_at(&reasoner->view, kind, term, converse))
        if (status == RDL_OK && presence_holds(reasoner, scan.tuple.at[VIA]))
            status = nodes_add_members(&ends, &reasoner->view, scan.tuple.at[FAR]);
    for (size_t i = 0; status == RDL_OK && i < ends.count; i++)
        if (presence_exists(reasoner, ends.items[i]))
            status = walk_add(next, (Visit){.term = ends.items[i]});
    free(ends.items);
    return status;
}

/// Adds the cells of the RDF lists that hold one of the aspects, back to the head of each list.
static RdlStatus add_lists(Walk *aspects)
{
    View *view = &aspects->reasoner->view;
    const size_t count = aspects->visits.count;
    for (size_t i = 0; i < aspects->visits.count; i++) {
        const Id link = view_find(view, i < count ? NS_RDF "first" : NS_RDF "rest");
        const Tuple key = TUPLE(link, aspects->visits.items[i].term);
        SCAN_EACH (scan, link ? scan_at(view->txn, INDEX_POS, key, 2) : scan_none())
            TRY(walk_add(aspects, (Visit){.term = scan.tuple.at[POS_SUBJECT]}));
    }
    return RDL_OK;
}

/// A temporal part is a part too, so what is in a temporal part of a thing is in that thing.
static RdlStatus walk_aspects(Walk *aspects, const Joins *joins, Id thing)
{
    TRY(presence_walk(aspects, thing));
    if (joins->reasoner->timed || joins->how != JOINED_PARTS)
        return RDL_OK;
    Walk parts = temporal_walk_new(joins->reasoner, false);
    RdlStatus status = walk_from(&parts, thing, UNLIMITED, 0);
    for (size_t i = 0; status == RDL_OK && i < parts.visits.count; i++)
        status = walk_add(aspects, parts.visits.items[i]);
    walk_free(&parts);
    return status;
}

static RdlStatus add_neighbours(Walk *next, const Joins *joins, Id term)
{
    static const FactKind connections[] = {FACT_CONNECTION, FACT_DIRECTED_CONNECTION,
                                           FACT_INDIRECT_CONNECTION};
    const Joined how = joins->how;
    if (how == JOINED_PARTS || how == JOINED_WHOLES)
        return add_joined(next, joins, FACT_PART, term, how == JOINED_PARTS);
    if (how != JOINED_CONNECTED)
        return add_joined(next, joins, FACT_DIRECTED_CONNECTION, term, how == JOINED_SOURCES);
    for (size_t i = 0; i < 2 * (COUNT_OF(connections) - joins->direct); i++)
        TRY(add_joined(next, joins, connections[i / 2], term, i % 2));
    return RDL_OK;
}

static RdlStatus step(Joins *joins, Visit from, Walk *aspects, Walk *next)
{
    TRY(walk_aspects(aspects, joins, from.term));
    if (joins->how != JOINED_PARTS)
        TRY(add_lists(aspects));
    VEC_EACH (const Visit, aspect, &aspects->visits)
        TRY(add_neighbours(next, joins, aspect->term));
    if (joins->reasoner->timed || (joins->how == JOINED_WHOLES && !joins->direct))
        TRY(turn(next, true));
    VEC_EACH (const Visit, visit, &next->visits)
        if (!joins->reasoner->timed ||
            (presence_is_whole_life(joins->reasoner, visit->term) &&
             (joins->how == JOINED_CONNECTED ||
              (!walk_find(aspects, visit->term) && !walk_find(&joins->own, visit->term)))))
            TRY(walk_add(&joins->found, (Visit){.term = visit->term, .depth = from.depth + 1}));
    return RDL_OK;
}

RdlStatus presence_joined(Tuples *out, Reasoner *reasoner, Id thing, Joined how, bool direct)
{
    Joins joins = {reasoner, how, direct, temporal_walk_new(reasoner, true),
                   temporal_walk_new(reasoner, true)};
    RdlStatus status = walk_add(&joins.found, (Visit){.term = thing});
    for (size_t i = 0; status == RDL_OK && i < joins.found.visits.count; i++) {
        const Visit visit = joins.found.visits.items[i];
        if (visit.link == LINK_SAME)
            continue;
        // Connections lead back to the thing's own wholes, tag or item, which are not listed.
        if (visit.depth &&
            !(how == JOINED_CONNECTED && visit.depth > 1 && walk_find(&joins.own, visit.term)))
            status = VEC_PUSH(out, TUPLE(view_thing(&reasoner->view, visit.term), visit.depth));
        Walk aspects = temporal_walk_new(reasoner, true);
        Walk next = temporal_walk_new(reasoner, true);
        if (status == RDL_OK && !(direct && visit.depth))
            status = step(&joins, visit, &aspects, &next);
        if (i)
            walk_free(&aspects);
        else
            joins.own = aspects;
        walk_free(&next);
    }
    walk_free(&joins.own);
    walk_free(&joins.found);
    return status;
}
