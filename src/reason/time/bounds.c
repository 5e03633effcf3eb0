// The dates that a thing's own beginning and ending have.
#include "model/dates.h"
#include "reason/time/activities.h"
#include "reason/time/timeline.h"

/// An event is dated by the point in time that it is part of, perhaps by way of another event.
enum {
    DEEPEST_EVENT = 3
};

void timeline_start(Timeline *out, View *view)
{
    *out = (Timeline){.view = view,
                      .now = instant_now(),
                      .has_withdrawals = scan_finds(facts_all(view, FACT_WITHDRAWAL))};
}

void timeline_free(Timeline *timeline)
{
    idmap_free(&timeline->activities);
    idmap_free(&timeline->places);
    free(timeline->stated.items);
}

/// When dates disagree, any time between them is possible.
static Moment combine(Moment a, Moment b)
{
    const Moment both = {MAX(a.earliest, b.earliest), MIN(a.latest, b.latest)};
    return both.earliest <= both.latest
               ? both
               : (Moment){MIN(a.earliest, b.earliest), MAX(a.latest, b.latest)};
}

/// How to read a date that is only a day.
typedef enum {
    AS_MIDNIGHT,
    AS_WHOLE_DAY
} Days;

static Moment read_date(View *view, Id term, Days days)
{
    Date date;
    if (dates_read(&date, view, term) != DATE_REAL) {
        const Id content = view_object(view, term, NS_DM "hasContent");
        if (!content || dates_read(&date, view, content) != DATE_REAL)
            return MOMENT_ANY;
    }
    Moment moment = date_moment(&date);
    if (days == AS_WHOLE_DAY && date.count == DAY + 1)
        moment.latest += (Instant)24 * 60 * INSTANT_MINUTE - 1;
    return moment;
}

Moment timeline_date(View *view, Id term)
{
    return read_date(view, term, AS_MIDNIGHT);
}

/// A name such as "2024" dates only what is known to be an event.
static bool is_plainly_date(View *view, Id term)
{
    const Term decoded = dictionary_term(view->txn, term);
    if (decoded.kind == TERM_LITERAL)
        return dates_is_datatype(decoded.datatype);
    return view_object(view, term, date_attributes[YEAR]);
}

static bool is_known_event(View *view, Id thing)
{
    static const char *const types[] = {NS_DM "Event", NS_DM "PointInTime", NS_LIS "Event",
                                        NS_LIS "Instant", NS_LIS "PointInTime"};
    RELATED_EACH (class, view, FACT_CLASSIFICATION, thing, false)
        for (size_t i = 0; i < COUNT_OF(types); i++)
            if (view_is(view, class.other, types[i]))
                return true;
    return has_related(view, FACT_BEGINNING, thing, true) ||
           has_related(view, FACT_ENDING, thing, true);
}

static Moment own_date(View *view, Id thing, bool is_event, Days days)
{
    static const FactKind kinds[] = {FACT_IDENTIFIED_BY, FACT_DATE, FACT_NAME};
    Moment moment = MOMENT_ANY;
    for (size_t i = 0; i < COUNT_OF(kinds) && !moment_is_exact(moment); i++)
        RELATED_EACH (pattern, view, kinds[i], thing, false)
            if (is_event || kinds[i] == FACT_DATE || is_plainly_date(view, pattern.other))
                moment = combine(moment, read_date(view, pattern.other, days));
    return moment;
}

static Moment event_date(View *view, Id event, unsigned depth, Days days)
{
    Moment moment =
        own_date(view, event, depth == DEEPEST_EVENT || is_known_event(view, event), days);
    for (int temporal = 0; temporal < 2 && depth && !moment_is_exact(moment); temporal++)
        RELATED_EACH (whole, view, temporal ? FACT_TEMPORAL_PART : FACT_PART, event, false)
            moment = combine(moment, event_date(view, whole.other, depth - 1, days));
    return moment;
}

static void add_bounds(Stated *stated, View *view, Id thing, Days days)
{
    for (Side side = BEGIN; side <= END; side++) {
        RELATED_EACH (bound, view, bound_kind(side), thing, false) {
            const bool literal = dictionary_term(view->txn, bound.other).kind == TERM_LITERAL;
            stated->bounded[side] = true;
            stated->extent.at[side] =
                combine(stated->extent.at[side],
                        literal ? read_date(view, bound.other, days)
                                : event_date(view, bound.other, DEEPEST_EVENT, days));
        }
    }
}

static Stated read_bounds(View *view, Id thing, Days days)
{
    Stated stated = {.extent = {{MOMENT_ANY, MOMENT_ANY}}};
    add_bounds(&stated, view, thing, days);
    // The dates on a template instance that makes a temporal part are the part's.
    RELATED_EACH (whole, view, FACT_TEMPORAL_PART, thing, false)
        if (via_is_node(whole.via))
            add_bounds(&stated, view, via_term(whole.via), days);
    return stated;
}

/// A job that began at 14:00 on the 15th and ended "on the 15th" ended later that day.
static void put_ending_later(Stated *stated, View *view, Id thing)
{
    const Moment begin = stated->extent.at[BEGIN];
    if (stated->extent.at[END].latest >= begin.earliest)
        return;
    const Moment day = read_bounds(view, thing, AS_WHOLE_DAY).extent.at[END];
    if (day.latest <= begin.earliest)
        return;
    stated->extent.at[END] = (Moment){begin.earliest + 1, day.latest};
    stated->ends_later_that_day = true;
}

static Stated read_stated(Timeline *timeline, Id thing)
{
    View *view = timeline->view;
    Stated stated = read_bounds(view, thing, AS_MIDNIGHT);
    put_ending_later(&stated, view, thing);
    stated.is_activity_part =
        has_related(view, FACT_PART, thing, false) && activity_is(timeline, thing);
    if (stated.bounded[BEGIN] || stated.bounded[END] ||
        !(is_known_event(view, thing) ||
          moment_is_dated(own_date(view, thing, false, AS_MIDNIGHT))))
        return stated;
    const Moment moment = event_date(view, thing, DEEPEST_EVENT, AS_MIDNIGHT);
    return (Stated){.extent = {{moment, moment}}, .bounded = {true, true}, .is_event = true};
}

Stated timeline_stated(Timeline *timeline, Id thing)
{
    const uint32_t place = idmap_get(&timeline->places, thing);
    if (place)
        return timeline->stated.items[place - 1];
    const Stated stated = read_stated(timeline, thing);
    if (VEC_PUSH(&timeline->stated, stated) != RDL_OK ||
        idmap_put(&timeline->places, thing, (uint32_t)timeline->stated.count) != RDL_OK)
        txn_keep_error(timeline->view->txn);
    return stated;
}

bool timeline_is_bounded(Timeline *timeline, Id term)
{
    return scan_finds(facts_from(timeline->view, FACT_ENDING, term)) ||
           scan_finds(facts_from(timeline->view, FACT_BEGINNING, term));
}

bool timeline_holds_now(Timeline *timeline, Id node)
{
    const Stated stated = timeline_stated(timeline, view_thing(timeline->view, node));
    const Moment end = stated.extent.at[END];
    return stated.extent.at[BEGIN].earliest <= timeline->now &&
           (!stated.bounded[END] || (moment_is_dated(end) && timeline->now < end.latest));
}
