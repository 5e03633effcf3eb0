#include "check/when.h"

#include "reason/time/plans.h"

#include <stdio.h>

static const Stretch endless = {
    {{{-INSTANT_NEVER, -INSTANT_NEVER}, {INSTANT_NEVER, INSTANT_NEVER}}}, true};

static bool surely_covers(const Extent *outer, const Extent *inner)
{
    return outer->at[BEGIN].latest <= inner->at[BEGIN].earliest &&
           inner->at[END].latest <= outer->at[END].earliest;
}

static Stretch common(const Stretch *a, const Stretch *b)
{
    const Moment *x = a->extent.at;
    const Moment *y = b->extent.at;
    const Moment begin = {MAX(x[BEGIN].earliest, y[BEGIN].earliest),
                          MAX(x[BEGIN].latest, y[BEGIN].latest)};
    const Moment end = {MIN(x[END].earliest, y[END].earliest), MIN(x[END].latest, y[END].latest)};
    // An instant at the very end of a stretch is not in it.
    const bool a_inside =
        a->occurs && surely_covers(&b->extent, &a->extent) && x[BEGIN].earliest < y[END].latest;
    const bool b_inside =
        b->occurs && surely_covers(&a->extent, &b->extent) && y[BEGIN].earliest < x[END].latest;
    return (Stretch){{{begin, end}}, begin.latest < end.earliest || a_inside || b_inside};
}

static Stretch stretch_of(Reasoner *reasoner, Id thing)
{
    const Extent extent = timeline_extent(&reasoner->timeline, thing);
    return (Stretch){extent, extent.at[BEGIN].earliest <= extent.at[END].latest};
}

When when_always(void)
{
    return (When){.life = endless, .dates = endless};
}

When when_alive(Reasoner *reasoner, Id thing)
{
    return (When){.part =
                      has_related(&reasoner->view, FACT_TEMPORAL_PART, thing, false) ? thing : 0,
                  .life = stretch_of(reasoner, thing),
                  .dates = endless,
                  .planned = plan_is_planned(reasoner, thing)};
}

When when_dated(When when, Reasoner *reasoner, Id node)
{
    if (scan_finds(facts_from(&reasoner->view, FACT_BEGINNING, node)) ||
        scan_finds(facts_from(&reasoner->view, FACT_ENDING, node))) {
        const Stretch dates = stretch_of(reasoner, view_thing(&reasoner->view, node));
        when.dates = common(&when.dates, &dates);
    }
    return when;
}

When when_stated(When when, Reasoner *reasoner, uint32_t via)
{
    return via_is_node(via) ? when_dated(when, reasoner, via_term(via)) : when;
}

When when_both(const When *a, const When *b)
{
    When both = a->part ? *a : *b;
    const bool two_parts = a->part && b->part && a->part != b->part;
    both.dates = common(&a->dates, &b->dates);
    if (two_parts)
        both.dates = common(&both.dates, &b->life);
    both.mixed = a->mixed || b->mixed || a->planned != b->planned || (two_parts && a->planned);
    both.apart = a->apart || b->apart || (two_parts && a->planned != b->planned);
    return both;
}

When when_with(When when, Reasoner *reasoner, Id other)
{
    const When life = when_alive(reasoner, other);
    when.dates = common(&when.dates, &life.life);
    when.mixed |= when.planned != life.planned;
    when.planned |= life.planned;
    return when;
}

Stretch when_stretch(const When *when)
{
    return when->apart ? (Stretch){0} : common(&when->life, &when->dates);
}

bool stretch_is_possible(const Stretch *stretch)
{
    return stretch->occurs || stretch->extent.at[BEGIN].earliest < stretch->extent.at[END].latest;
}

bool stretch_is_endless(const Stretch *stretch)
{
    return surely_covers(&stretch->extent, &endless.extent);
}

Instant extent_outer_bound(const Extent *extent, Side side)
{
    // A bound that lies strictly beyond a date is a microsecond from it, and users know the date.
    const Instant at = side == BEGIN ? extent->at[BEGIN].earliest : extent->at[END].latest;
    if (llabs(at) >= INSTANT_NEVER || moment_is_exact(extent->at[side]))
        return at;
    const Instant date = side == BEGIN ? at - 1 : at + 1;
    return date % INSTANT_MINUTE == 0 ? date : at;
}

static void add_bound(WhenText *out, const char *word, const Extent *extent, Side side)
{
    const Moment moment = extent->at[side];
    const Instant outer = extent_outer_bound(extent, side);
    if (llabs(outer) >= INSTANT_NEVER)
        return;
    const Date date = moment_date(moment_is_dated(moment) ? moment : (Moment){outer, outer});
    const Moment named = date_moment(&date);
    const bool is_named = named.earliest == moment.earliest && named.latest == moment.latest;
    const char *doubt = side == BEGIN ? " at the earliest" : " at the latest";
    const size_t used = strlen(out->text);
    (void)snprintf(out->text + used, sizeof out->text - used, " %s %s%s", word,
                   moment_text(is_named ? moment : (Moment){outer, outer}).text,
                   is_named ? "" : doubt);
}

WhenText extent_text(const Extent *extent)
{
    WhenText text = {""};
    add_bound(&text, "from", extent, BEGIN);
    add_bound(&text, "until", extent, END);
    return text;
}

AskedTime when_ask_any_time(Reasoner *reasoner)
{
    const AskedTime before = {reasoner->timed, reasoner->surely, reasoner->at};
    when_ask(reasoner, (AskedTime){true, false, MOMENT_ANY});
    return before;
}

void when_ask(Reasoner *reasoner, AskedTime time)
{
    reasoner->timed = time.timed;
    reasoner->surely = time.surely;
    reasoner->at = time.at;
}

RdlStatus when_whole_lives(Ids *out, Reasoner *reasoner, Id thing)
{
    View *view = &reasoner->view;
    out->count = 0;
    if (!has_related(view, FACT_TEMPORAL_PART, thing, false))
        return VEC_PUSH(out, thing);
    Walk wholes = temporal_walk_new(reasoner, true);
    RdlStatus status = walk_from(&wholes, thing, UNLIMITED, 0);
    VEC_EACH (const Visit, visit, &wholes.visits) {
        const Id whole = view_thing(view, visit->term);
        if (status == RDL_OK && visit->link != LINK_SAME &&
            !has_related(view, FACT_TEMPORAL_PART, whole, false))
            status = VEC_PUSH(out, whole);
    }
    walk_free(&wholes);
    return status;
}
