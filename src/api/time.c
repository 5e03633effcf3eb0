// The public questions about temporal parts, composition and connection.
#include "api/dates.h"
#include "api/list.h"
#include "api/structure.h"
#include "reason/classes/hierarchy.h"
#include "reason/time/assembly.h"
#include "reason/time/history.h"
#include "reason/time/plans.h"
#include "reason/time/presence.h"

static RdlStatus parts(Tuples *out, Reasoner *reasoner, Id about, bool direct)
{
    return assembly_joined(out, reasoner, about, JOINED_PARTS, direct);
}

static RdlStatus wholes(Tuples *out, Reasoner *reasoner, Id about, bool direct)
{
    return assembly_joined(out, reasoner, about, JOINED_WHOLES, direct);
}

static RdlStatus connected(Tuples *out, Reasoner *reasoner, Id about, bool direct)
{
    return presence_joined(out, reasoner, about, JOINED_CONNECTED, direct);
}

RdlStatus rdl_parts(RdlList **out, RdlSnapshot *snapshot, RdlId thing,
                    const RdlListOptions *options)
{
    REQUIRE_OUT(out);
    REQUIRE(snapshot);
    TRY(list_ask(out, snapshot, parts, thing, options));
    const Links links = {.kinds = {FACT_PART}, .backwards = true, .chained = true};
    TRY(list_add_dates(out, snapshot, thing, links, options));
    return list_add_structure(out, snapshot, thing, JOINED_PARTS, options);
}

RdlStatus rdl_wholes(RdlList **out, RdlSnapshot *snapshot, RdlId thing,
                     const RdlListOptions *options)
{
    REQUIRE_OUT(out);
    REQUIRE(snapshot);
    TRY(list_ask(out, snapshot, wholes, thing, options));
    const Links links = {.kinds = {FACT_PART}, .forwards = true, .chained = true};
    TRY(list_add_dates(out, snapshot, thing, links, options));
    return list_add_structure(out, snapshot, thing, JOINED_WHOLES, options);
}

/// Finds how many directed connections lie between the thing and each that they reach, going one
/// way.
static RdlStatus find_depths(IdMap *out, Reasoner *reasoner, Id thing, Joined way, bool direct)
{
    Tuples answers = {0};
    RdlStatus status = presence_joined(&answers, reasoner, thing, way, direct);
    for (size_t i = 0; status == RDL_OK && i < answers.count; i++)
        status =
            idmap_put(out, answers.items[i].at[ANSWER_TERM], answers.items[i].at[ANSWER_DEPTH]);
    free(answers.items);
    return status;
}

/// In a loop, each thing lies both upstream and downstream, so the shorter way counts.
static void set_direction(RdlEntry *entry, uint32_t up, uint32_t down)
{
    entry->upstream = up && (!down || up < down);
    entry->relation = entry->upstream ? "upstream"
                      : !down         ? NULL
                      : up == down    ? "both ways"
                                      : "downstream";
}

static RdlStatus add_directions(RdlList *list, RdlSnapshot *snapshot, RdlId about,
                                const RdlListOptions *given)
{
    Reasoner *reasoner = &snapshot->reasoner;
    RdlListOptions options;
    Id thing = 0;
    TRY(list_options(&options, given));
    TRY(snapshot_term(&thing, snapshot, about));
    if (options.ids_only || !scan_finds(facts_all(&reasoner->view, FACT_DIRECTED_CONNECTION)))
        return RDL_OK;
    TRY(snapshot_set_time(snapshot, options.at, false));
    IdMap up = {0};
    IdMap down = {0};
    RdlStatus status = find_depths(&up, reasoner, thing, JOINED_SOURCES, options.direct);
    if (status == RDL_OK)
        status = find_depths(&down, reasoner, thing, JOINED_DESTINATIONS, options.direct);
    snapshot_set_time(snapshot, NULL, false);
    VEC_EACH (Row, row, &list->rows) {
        const Id other = view_thing(&reasoner->view, (Id)row->entry.thing->id);
        set_direction(&row->entry, idmap_get(&up, other), idmap_get(&down, other));
    }
    idmap_free(&up);
    idmap_free(&down);
    return status;
}

RdlStatus rdl_connected(RdlList **out, RdlSnapshot *snapshot, RdlId thing,
                        const RdlListOptions *options)
{
    REQUIRE_OUT(out);
    REQUIRE(snapshot);
    TRY(list_ask(out, snapshot, connected, thing, options));
    const Links links = {
        .kinds = {FACT_CONNECTION, FACT_DIRECTED_CONNECTION, FACT_INDIRECT_CONNECTION},
        .forwards = true,
        .backwards = true,
        .chained = true};
    TRY(list_add_dates(out, snapshot, thing, links, options));
    TRY(list_finish(out, snapshot, add_directions(*out, snapshot, thing, options)));
    return list_add_structure(out, snapshot, thing, JOINED_CONNECTED, options);
}

RdlStatus rdl_when(unsigned *relations, RdlSnapshot *snapshot, RdlId a, RdlId b)
{
    REQUIRE_OUT(relations);
    REQUIRE(snapshot);
    View *view = &snapshot->reasoner.view;
    Id first = 0;
    Id second = 0;
    TRY(snapshot_term(&first, snapshot, a));
    TRY(snapshot_term(&second, snapshot, b));
    *relations = allen_relations(&snapshot->reasoner.timeline, view_thing(view, first),
                                 view_thing(view, second));
    return txn_status(snapshot->txn);
}

static const char *time_text(RdlList *list, Instant instant)
{
    return llabs(instant) < INSTANT_NEVER ? list_string(list, instant_text(instant).text) : NULL;
}

static const RdlBound *bound_of(RdlList *list, Timeline *timeline, const Period *period, Side side)
{
    const Moment moment = period->extent.at[side];
    const Moment own = timeline_stated(timeline, period->part).extent.at[side];
    const RdlBound bound = {period->dated[side]
                                ? time_text(list, moment_is_dated(own) && !moment_is_exact(moment)
                                                      ? own.earliest
                                                      : moment.earliest)
                                : NULL,
                            time_text(list, moment.earliest), time_text(list, moment.latest)};
    return list_copy(list, &bound, sizeof bound);
}

static const RdlValue *value_of(RdlList *list, RdlSnapshot *snapshot, const Period *period)
{
    Values values = {0};
    const RdlValue *row = NULL;
    list->failed |=
        values_add(&values, &snapshot->reasoner, period->value, period->possessor) != RDL_OK;
    VEC_EACH (const Value, value, &values)
        if (value->property == period->thing)
            row = list_value(list, snapshot, value);
    free(values.items);
    return row;
}

static RdlStatus add_period(RdlList *list, RdlSnapshot *snapshot, Id thing, const Period *period,
                            const Moment *at)
{
    static const char *const kinds[] = {"temporal-part", "activity", "classification",
                                        "installation", "value"};
    assert(period->kind < COUNT_OF(kinds));
    const Extent *extent = &period->extent;
    Timeline *timeline = &snapshot->reasoner.timeline;
    if (at && !extent_holds(extent, *at, false))
        return RDL_OK;
    RdlPeriod row = {
        kinds[period->kind],
        list_thing(list, snapshot, period->thing),
        list_thing(list, snapshot, period->part),
        period->other ? list_thing(list, snapshot, period->other) : NULL,
        bound_of(list, timeline, period, BEGIN),
        bound_of(list, timeline, period, END),
        period->depth,
        at ? extent_holds(extent, *at, true)
           : moment_is_exact(extent->at[BEGIN]) && moment_is_exact(extent->at[END]),
        plan_has_period(&snapshot->reasoner, thing, period),
        .value = period->kind == PERIOD_VALUE ? value_of(list, snapshot, period) : NULL,
    };
    row.certain &= !row.planned;
    return row.planned && snapshot->reasoner.actual ? RDL_OK
                                                    : VEC_PUSH(&list->rows, (Row){.period = row});
}

typedef RdlStatus (*PeriodQuestion)(Periods *out, Reasoner *reasoner, Id thing);

/// Periods with the same beginning and end are ordered by IRI, so that their order does not depend
/// on how they were loaded.
static int compare_periods(const void *left, const void *right, void *txn)
{
    const Period *a = left;
    const Period *b = right;
    int order = period_compare(a, b);
    order = order ? order
                  : span_compare(dictionary_bytes(txn, a->thing), dictionary_bytes(txn, b->thing));
    return order ? order : ORDER(a->value, b->value);
}

static RdlStatus fill(RdlList *list, RdlSnapshot *snapshot, Periods *periods,
                      PeriodQuestion question, RdlId about, const RdlListOptions *given)
{
    RdlListOptions options;
    Moment at;
    Id thing = 0;
    TRY(list_options(&options, given));
    TRY(options.at ? moment_parse(&at, span_of(options.at)) : RDL_OK);
    TRY(snapshot_term(&thing, snapshot, about));
    TRY(question(periods, &snapshot->reasoner, view_thing(&snapshot->reasoner.view, thing)));
    if (periods->count)
        qsort_r(periods->items, periods->count, sizeof(Period), compare_periods, snapshot->txn);
    for (size_t i = 0; i < periods->count && list->rows.count < options.limit; i++)
        if (!i || compare_periods(&periods->items[i - 1], &periods->items[i], snapshot->txn))
            TRY(add_period(list, snapshot, thing, &periods->items[i], options.at ? &at : NULL));
    return RDL_OK;
}

static RdlStatus ask(RdlList **out, RdlSnapshot *snapshot, PeriodQuestion question, RdlId about,
                     const RdlListOptions *options)
{
    TRY(list_new(out, ROW_PERIOD));
    Periods periods = {0};
    const RdlStatus status = fill(*out, snapshot, &periods, question, about, options);
    free(periods.items);
    return list_finish(out, snapshot, status);
}

RdlStatus rdl_history(RdlList **out, RdlSnapshot *snapshot, RdlId thing,
                      const RdlListOptions *options)
{
    REQUIRE_OUT(out);
    REQUIRE(snapshot);
    return ask(out, snapshot, history_periods, thing, options);
}

RdlStatus rdl_installed(RdlList **out, RdlSnapshot *snapshot, RdlId thing,
                        const RdlListOptions *options)
{
    REQUIRE_OUT(out);
    REQUIRE(snapshot);
    return ask(out, snapshot, history_installations, thing, options);
}
