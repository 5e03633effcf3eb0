// The dates that a thing's own beginning and ending have.
#include "model/dates.h"
#include "reason/time/timeline.h"

/// An event is dated by the point in time that it is part of, perhaps by way of another event.
enum {
    DEEPEST_EVENT = 3
};

void timeline_free(Timeline *timeline)
{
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

Moment timeline_date(View *view, Id term)
{
    Date date;
    if (dates_read(&date, view, term) == DATE_REAL)
        return date_moment(&date);
    const Id content = view_object(view, term, NS_DM "hasContent");
    return content && dates_read(&date, view, content) == DATE_REAL ? date_moment(&date)
                                                                    : MOMENT_ANY;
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

static Moment own_date(View *view, Id thing, bool is_event)
{
    static const FactKind kinds[] = {FACT_IDENTIFIED_BY, FACT_DATE, FACT_NAME};
    Moment moment = MOMENT_ANY;
    for (size_t i = 0; i < COUNT_OF(kinds) && !moment_is_exact(moment); i++)
        RELATED_EACH (pattern, view, kinds[i], thing, false)
            if (is_event || kinds[i] == FACT_DATE || is_plainly_date(view, pattern.other))
                moment = combine(moment, timeline_date(view, pattern.other));
    return moment;
}

static Moment event_date(View *view, Id event, unsigned depth)
{
    Moment moment = own_date(view, event, depth == DEEPEST_EVENT || is_known_event(view, event));
    for (int temporal = 0; temporal < 2 && depth && !moment_is_exact(moment); temporal++)
        RELATED_EACH (whole, view, temporal ? FACT_TEMPORAL_PART : FACT_PART, event, false)
            moment = combine(moment, event_date(view, whole.other, depth - 1));
    return moment;
}

static void add_bounds(Stated *stated, View *view, Id thing)
{
    for (Side side = BEGIN; side <= END; side++) {
        RELATED_EACH (bound, view, bound_kind(side), thing, false) {
            const bool literal = dictionary_term(view->txn, bound.other).kind == TERM_LITERAL;
            stated->bounded[side] = true;
            stated->extent.at[side] = combine(
                stated->extent.at[side], literal ? timeline_date(view, bound.other)
                                                 : event_date(view, bound.other, DEEPEST_EVENT));
        }
    }
}

static Stated read_stated(View *view, Id thing)
{
    Stated stated = {.extent = {{MOMENT_ANY, MOMENT_ANY}}};
    add_bounds(&stated, view, thing);
    // The dates on a template instance that makes a temporal part are the part's.
    RELATED_EACH (whole, view, FACT_TEMPORAL_PART, thing, false)
        if (via_is_node(whole.via))
            add_bounds(&stated, view, via_term(whole.via));
    if (stated.bounded[BEGIN] || stated.bounded[END] ||
        !(is_known_event(view, thing) || moment_is_dated(own_date(view, thing, false))))
        return stated;
    const Moment moment = event_date(view, thing, DEEPEST_EVENT);
    return (Stated){{{moment, moment}}, {true, true}, true};
}

Stated timeline_stated(Timeline *timeline, Id thing)
{
    const uint32_t place = idmap_get(&timeline->places, thing);
    if (place)
        return timeline->stated.items[place - 1];
    const Stated stated = read_stated(timeline->view, thing);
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
