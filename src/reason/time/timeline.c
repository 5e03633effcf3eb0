// Working out bounds for points in time that have no exact date, from their order among other
// points.
#include "reason/time/timeline.h"

#include "reason/time/activities.h"

/// A search for one bound stops here, and leaves the bound wider than it might be.
enum {
    MOST_POINTS = 10000
};

typedef struct {
    Timeline *timeline;
    bool later;
    Horizon horizon;
    Ids waiting;
} Search;

static void reach(Search *search, Point point, bool strictly)
{
    const uint32_t mark = strictly ? 2 : 1;
    if (idmap_get(&search->horizon.reached, point) < mark &&
        (idmap_put(&search->horizon.reached, point, mark) != RDL_OK ||
         VEC_PUSH(&search->waiting, point) != RDL_OK))
        txn_keep_error(search->timeline->view->txn);
}

static void reach_related(Search *search, FactKind kind, Id thing, bool converse, Side side,
                          bool strictly)
{
    View *view = search->timeline->view;
    RELATED_EACH (related, view, kind, thing, converse)
        if (dictionary_term(view->txn, related.other).kind != TERM_LITERAL)
            reach(search, point_of(related.other, side), strictly);
}

/// Whether the thing has no end of its own, and so ends only when its temporal wholes do.
static bool is_open(Timeline *timeline, Id thing)
{
    return !timeline_stated(timeline, thing).bounded[END] &&
           !has_related(timeline->view, FACT_SEQUENCE, thing, false) &&
           !activity_is_enclosed(timeline, thing, END);
}

static bool has_one_whole(View *view, Id thing)
{
    Id first = 0;
    RELATED_EACH (whole, view, FACT_TEMPORAL_PART, thing, false) {
        if (first && whole.other != first)
            return false;
        first = whole.other;
    }
    return first;
}

static void reach_from_event(Search *search, Id event, Side side, bool strictly)
{
    reach(search, point_of(event, !side), strictly);
    reach_related(search, FACT_BEGINNING, event, true, BEGIN, strictly);
    reach_related(search, FACT_ENDING, event, true, END, strictly);
    reach_related(search, FACT_PART, event, false, search->later ? END : BEGIN, strictly);
    reach_related(search, FACT_PART, event, true, side, strictly);
}

static void reach_activities(Search *search, Id thing, Side side, bool outwards, bool strictly)
{
    Timeline *timeline = search->timeline;
    if (outwards && timeline_stated(timeline, thing).is_activity_part)
        reach_related(search, FACT_PART, thing, false, side, strictly);
    if (outwards || !has_related(timeline->view, FACT_PART, thing, true) ||
        !activity_is(timeline, thing))
        return;
    RELATED_EACH (part, timeline->view, FACT_PART, thing, true)
        if (timeline_stated(timeline, part.other).is_activity_part)
            reach(search, point_of(part.other, side), strictly);
}

static void reach_from(Search *search, Id thing, Side side, bool strictly)
{
    Timeline *timeline = search->timeline;
    const bool outwards = (side == END) == search->later;
    // The event of such an ending has the day's midnight for its date.
    if (side == BEGIN || !timeline_stated(timeline, thing).ends_later_that_day)
        reach_related(search, bound_kind(side), thing, false, BEGIN, strictly);
    reach_activities(search, thing, side, outwards, strictly);
    reach_related(search, FACT_TEMPORAL_PART, thing, !outwards, side, strictly);
    if (outwards)
        reach_related(search, FACT_SEQUENCE, thing, side == BEGIN, !side, strictly);
    if (timeline_stated(timeline, thing).is_event)
        reach_from_event(search, thing, side, strictly);
    else if (!outwards)
        reach(search, point_of(thing, !side), true);
    if (side == END && !outwards && is_open(timeline, thing) &&
        has_one_whole(timeline->view, thing))
        reach_related(search, FACT_TEMPORAL_PART, thing, false, END, strictly);
}

Horizon timeline_horizon(Timeline *timeline, Point from, bool later, size_t budget)
{
    Search search = {timeline, later, {later ? INSTANT_NEVER : -INSTANT_NEVER, {0}}, {0}};
    Instant *bound = &search.horizon.bound;
    reach(&search, from, false);
    for (size_t i = 0; i < search.waiting.count && i < budget; i++) {
        const Point point = search.waiting.items[i];
        const bool strictly = idmap_get(&search.horizon.reached, point) == 2;
        const Moment date = timeline_stated(timeline, point >> 1).extent.at[point & 1];
        if (moment_is_dated(date))
            *bound =
                later ? MIN(*bound, date.latest - strictly) : MAX(*bound, date.earliest + strictly);
        // The search stops at an exact date, since no point beyond it can give a tighter bound.
        if (!moment_is_exact(date))
            reach_from(&search, point >> 1, point & 1, strictly);
    }
    free(search.waiting.items);
    return search.horizon;
}

static Instant bound_of(Timeline *timeline, Id thing, Side side, bool later)
{
    const Moment date = timeline_stated(timeline, thing).extent.at[side];
    if (moment_is_exact(date))
        return date.earliest;
    Horizon horizon = timeline_horizon(timeline, point_of(thing, side), later, MOST_POINTS);
    idmap_free(&horizon.reached);
    return horizon.bound;
}

Instant timeline_default_end(Timeline *timeline, Id thing)
{
    if (!is_open(timeline, thing))
        return -INSTANT_NEVER;
    Instant end = INSTANT_NEVER;
    Search search = {.timeline = timeline};
    reach_related(&search, FACT_TEMPORAL_PART, thing, false, END, false);
    for (size_t i = 0; i < search.waiting.count; i++) {
        const Id whole = search.waiting.items[i] >> 1;
        if (is_open(timeline, whole)) {
            reach_related(&search, FACT_TEMPORAL_PART, whole, false, END, false);
        } else {
            const Instant earliest = bound_of(timeline, whole, END, false);
            end = MIN(end, earliest);
        }
    }
    free(search.waiting.items);
    idmap_free(&search.horizon.reached);
    return end;
}

/// Contradictory data can put the earliest bound after the latest. The point's own date is used in
/// that case.
static Moment moment_of(Timeline *timeline, Id thing, Side side, Instant least)
{
    const Instant earliest = bound_of(timeline, thing, side, false);
    const Moment moment = {MAX(earliest, least), bound_of(timeline, thing, side, true)};
    const Moment stated = timeline_stated(timeline, thing).extent.at[side];
    if (moment.earliest <= moment.latest)
        return moment;
    return moment_is_dated(stated) ? stated : (Moment){moment.latest, moment.latest};
}

Extent timeline_extent(Timeline *timeline, Id thing)
{
    View *view = timeline->view;
    Extent extent = {{{-INSTANT_NEVER, -INSTANT_NEVER}, {INSTANT_NEVER, INSTANT_NEVER}}};
    const Stated stated = timeline_stated(timeline, thing);
    if (stated.bounded[BEGIN] || has_related(view, FACT_TEMPORAL_PART, thing, false) ||
        has_related(view, FACT_SEQUENCE, thing, true) ||
        activity_is_enclosed(timeline, thing, BEGIN))
        extent.at[BEGIN] = moment_of(timeline, thing, BEGIN, -INSTANT_NEVER);
    const Instant default_end = timeline_default_end(timeline, thing);
    if (default_end < INSTANT_NEVER)
        extent.at[END] = moment_of(timeline, thing, END, default_end);
    return extent;
}

bool extent_holds(const Extent *extent, Moment at, bool surely)
{
    const Moment begin = extent->at[BEGIN];
    const Moment end = extent->at[END];
    if (moment_is_exact(begin) && moment_is_exact(end) && begin.earliest == end.earliest)
        return at.earliest <= begin.earliest && begin.earliest <= at.latest &&
               (!surely || moment_is_exact(at));
    return surely ? begin.latest <= at.earliest && at.latest < end.earliest
                  : begin.earliest <= at.latest && at.earliest < end.latest;
}
