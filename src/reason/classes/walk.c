#include "reason/classes/walk.h"

#include "reason/classes/concepts.h"
#include "reason/classes/containment.h"
#include "reason/time/presence.h"

#include <assert.h>

/// The columns of a walk's `level`.
enum {
    LEVEL_TERM,
    LEVEL_DEPTH
};

/// A level this wide is worth sorting, so that its look-ups run through the index in order.
enum {
    WIDE = 32
};

void reasoner_start(Reasoner *out, Txn *txn, bool follow_matches)
{
    *out = (Reasoner){.scales.view = &out->view};
    view_start(&out->view, txn, follow_matches);
    timeline_start(&out->timeline, &out->view);
}

void reasoner_free(Reasoner *reasoner)
{
    timeline_free(&reasoner->timeline);
    scales_free(&reasoner->scales);
    idmap_free(&reasoner->spaces);
    idmap_free(&reasoner->differences);
    idmap_free(&reasoner->roles);
    idmap_free(&reasoner->plans.classes);
    idmap_free(&reasoner->plans.things);
    free(reasoner->containment.spaces.items);
    idmap_free(&reasoner->containment.places);
    set_edges_free(&reasoner->sets);
    set_edges_free(&reasoner->definitions);
    view_free(&reasoner->view);
}

static RdlStatus enter(Walk *walk, Visit visit)
{
    if (idmap_get(&walk->places, visit.term) ||
        (walk->within && !walk_find(walk->within, visit.term)))
        return RDL_OK;
    TRY(VEC_PUSH(&walk->visits, visit));
    return idmap_put(&walk->places, visit.term, (uint32_t)walk->visits.count);
}

RdlStatus walk_add(Walk *walk, Visit visit)
{
    size_t next = walk->visits.count;
    TRY(enter(walk, visit));
    for (; next < walk->visits.count; next++) {
        const Id term = walk->visits.items[next].term;
        for (SameScan same = same_as(&walk->reasoner->view, term); same_next(&same);) {
            const Tuple *fact = &same.scan.tuple;
            TRY(enter(walk, (Visit){fact->at[FAR], term, fact->at[VIA], LINK_SAME, visit.depth}));
        }
    }
    return RDL_OK;
}

/// An installation counts as a temporal part that the item and the tag share. That part is the end
/// on the item's side, unless only the other end is a temporal part.
static RdlStatus cross_installations(Walk *walk, Visit next, bool from_tag)
{
    Reasoner *reasoner = walk->reasoner;
    View *view = &reasoner->view;
    SCAN_EACH (scan, facts_at(view, FACT_INSTALLATION, next.from, from_tag)) {
        next.term = scan.tuple.at[FAR];
        next.via = scan.tuple.at[VIA];
        const Id item = view_thing(view, from_tag ? next.term : next.from);
        const Id tag = view_thing(view, from_tag ? next.from : next.term);
        const bool item_is_part = has_related(view, FACT_TEMPORAL_PART, item, false);
        const bool tag_is_part = has_related(view, FACT_TEMPORAL_PART, tag, false);
        const bool leads_up = from_tag == (tag_is_part && !item_is_part);
        // Two whole lives do not tell when the one was installed as the other.
        if (leads_up == walk->up && (item_is_part || tag_is_part || !reasoner->surely) &&
            presence_holds(reasoner, next.via) && presence_exists(reasoner, next.term))
            TRY(walk_add(walk, next));
    }
    return RDL_OK;
}

static RdlStatus expand_in_time(Walk *walk, Id term, unsigned depth)
{
    const Link link = walk->up ? LINK_TEMPORAL_WHOLE : LINK_TEMPORAL_PART;
    SCAN_EACH (scan, facts_at(&walk->reasoner->view, FACT_TEMPORAL_PART, term, !walk->up))
        if (walk->up || presence_exists(walk->reasoner, scan.tuple.at[FAR]))
            TRY(walk_add(walk, (Visit){scan.tuple.at[FAR], term, scan.tuple.at[VIA], link, depth}));
    for (int from_tag = 0; walk->installed && from_tag < 2; from_tag++)
        TRY(cross_installations(walk, (Visit){0, term, 0, link, depth}, from_tag));
    return RDL_OK;
}

static RdlStatus expand(Walk *walk, Id term, unsigned depth)
{
    if (walk->temporal)
        return expand_in_time(walk, term, depth);
    Reasoner *reasoner = walk->reasoner;
    SCAN_EACH (scan, facts_at(&reasoner->view, FACT_SPECIALIZATION, term, !walk->up))
        if (presence_fact_holds(reasoner, &scan.tuple, !walk->up))
            TRY(walk_add(walk, (Visit){scan.tuple.at[FAR], term, scan.tuple.at[VIA],
                                       LINK_SPECIALIZATION, depth}));
    const Tuples edges =
        set_edges_from(walk->up ? &reasoner->sets.up : &reasoner->sets.down, term, 0);
    VEC_EACH (const Tuple, edge, &edges)
        TRY(walk_add(walk, (Visit){edge->at[EDGE_TO], term, edge->at[EDGE_VIA], edge->at[EDGE_LINK],
                                   depth}));
    if (reasoner->has_implied)
        SCAN_EACH (scan, conclusions_at(reasoner, FACT_IMPLIED_SPECIALIZATION, term, !walk->up))
            TRY(walk_add(walk,
                         (Visit){scan.tuple.at[FAR], term, 0, LINK_IMPLIED_SPECIALIZATION, depth}));
    if (walk->inferring)
        TRY(containment_expand(walk, term, depth));
    return reasoner->follow_broader || reasoner->browsing ? concepts_expand(walk, term, depth)
                                                          : RDL_OK;
}

static RdlStatus take_level(Walk *walk, unsigned depth)
{
    assert(walk->expanded <= walk->visits.count);
    walk->level.count = 0;
    for (; walk->expanded < walk->visits.count; walk->expanded++) {
        const Visit *visit = &walk->visits.items[walk->expanded];
        if (visit->depth < depth)
            TRY(VEC_PUSH(&walk->level, TUPLE(visit->term, visit->depth)));
    }
    return walk->level.count > WIDE ? tuples_sort_by(&walk->level, 1) : RDL_OK;
}

RdlStatus walk_step(Walk *walk, unsigned depth, Id goal)
{
    Reasoner *reasoner = walk->reasoner;
    if (!reasoner->has_sets) {
        TRY(set_edges_read(&reasoner->sets, &reasoner->view));
        reasoner->has_implied = scan_finds(facts_all(&reasoner->view, FACT_IMPLIED_SPECIALIZATION));
    }
    reasoner->has_sets = true;

    TRY(take_level(walk, depth));
    for (size_t i = 0; i < walk->level.count && !(goal && walk_find(walk, goal)); i++)
        TRY(expand(walk, walk->level.items[i].at[LEVEL_TERM],
                   walk->level.items[i].at[LEVEL_DEPTH] + 1));
    return RDL_OK;
}

RdlStatus walk_on(Walk *walk, unsigned depth, Id goal)
{
    do
        TRY(walk_step(walk, depth, goal));
    while (walk->expanded < walk->visits.count && !(goal && walk_find(walk, goal)));
    return RDL_OK;
}

RdlStatus walk_from(Walk *walk, Id start, unsigned depth, Id goal)
{
    TRY(walk_add(walk, (Visit){.term = start, .link = LINK_START}));
    return walk_on(walk, depth, goal);
}

const Visit *walk_find(const Walk *walk, Id term)
{
    const uint32_t place = idmap_get(&walk->places, term);
    assert(place <= walk->visits.count);
    return place ? &walk->visits.items[place - 1] : NULL;
}

bool walk_lists(const Walk *walk, const Visit *visit)
{
    return visit->link == LINK_SPECIALIZATION ||
           (visit->link != LINK_SAME &&
            dictionary_term(walk->reasoner->view.txn, visit->term).kind == TERM_IRI);
}

void walk_free(Walk *walk)
{
    free(walk->visits.items);
    idmap_free(&walk->places);
    free(walk->level.items);
    *walk = (Walk){.reasoner = walk->reasoner,
                   .up = walk->up,
                   .inferring = walk->inferring,
                   .temporal = walk->temporal};
}
