#include "reason/time/withdrawals.h"

/// The date or the event that the instance names, or else the time at which it takes effect.
static Moment date_of(Timeline *timeline, uint32_t via)
{
    if (!via_is_node(via))
        return MOMENT_ANY;
    RELATED_EACH (date, timeline->view, FACT_DATE, via_term(via), false) {
        Moment moment = timeline_date(timeline->view, date.other);
        if (!moment_is_dated(moment))
            moment = timeline_stated(timeline, date.other).extent.at[BEGIN];
        if (moment_is_dated(moment))
            return moment;
    }
    return timeline_stated(timeline, via_term(via)).extent.at[BEGIN];
}

static Instant beginning_of(Timeline *timeline, Id term)
{
    return timeline_stated(timeline, view_thing(timeline->view, term)).extent.at[BEGIN].earliest;
}

bool withdrawal_find(Moment *out, Timeline *timeline, const Tuple *fact, bool converse)
{
    View *view = timeline->view;
    if (!timeline->has_withdrawals)
        return false;
    const Id first = view_thing(view, fact->at[converse ? FAR : NEAR]);
    const Id second = view_thing(view, fact->at[converse ? NEAR : FAR]);
    bool found = false;
    RELATED_EACH (withdrawal, view, FACT_WITHDRAWAL, first, false) {
        if (withdrawal.other != second || view_is_deleted(view, withdrawal.via))
            continue;
        const Moment date = date_of(timeline, withdrawal.via);
        // A status may be given again after it has ended.
        if (via_is_node(fact->at[VIA]) &&
            date.latest <= beginning_of(timeline, via_term(fact->at[VIA])))
            continue;
        if (!found || date.latest < out->latest)
            *out = date;
        found = true;
    }
    return found;
}
