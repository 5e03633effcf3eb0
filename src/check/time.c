// What the dates and the order of things must agree on. Only what is certainly wrong is reported.
#include "check/check.h"
#include "reason/time/plans.h"

/// The columns of `Nesting.order`.
enum {
    NESTED_COMPONENT,
    NESTED_PART
};

#define PARTS_CLAUSE "5.2.6.14"
#define SEQUENCE_CLAUSE "5.2.22.6"

static Stated stated_of(const Checker *checker, Id thing)
{
    return timeline_stated(&checker->reasoner->timeline, thing);
}

static RdlStatus check_bounds(Checker *checker, Id thing)
{
    const Extent own = stated_of(checker, thing).extent;
    if (own.at[END].latest >= own.at[BEGIN].earliest)
        return RDL_OK;
    return check_report(checker, FINDING(RULE_ENDS_BEFORE_BEGINS, thing, 0), "5.2.9.10",
                        "ends at %s, before it begins at %s; correct one of the dates",
                        moment_text(own.at[END]).text, moment_text(own.at[BEGIN]).text);
}

RdlStatus check_extents(Checker *checker)
{
    Bitset things = {0};
    RdlStatus status = RDL_OK;
    SCAN_EACH (scan, facts_all(checker->view, FACT_ENDING))
        if (status == RDL_OK)
            status = bitset_add(&things, view_thing(checker->view, scan.tuple.at[NEAR]));
    BITSET_EACH (thing, &things)
        if (status == RDL_OK && !view_is_retired(checker->view, thing))
            status = check_bounds(checker, thing);
    free(things.items);
    return status;
}

typedef struct {
    Checker *checker;
    Digraph graph;
    Tuples order; ///< Wholes come before their parts.
    /// For each side and each thing: which of it and its wholes has the tightest bound.
    Ids limits[2];
} Nesting;

static Moment limit_of(const Nesting *nesting, Id whole, Side side)
{
    return whole ? stated_of(nesting->checker, whole).extent.at[side] : MOMENT_ANY;
}

static Id tighter(const Nesting *nesting, Id a, Id b, Side side)
{
    const Moment first = limit_of(nesting, a, side);
    const Moment second = limit_of(nesting, b, side);
    return (side == BEGIN ? second.earliest > first.earliest : second.latest < first.latest) ? b
                                                                                             : a;
}

static RdlStatus check_within(const Nesting *nesting, Id part, Id whole, Side side)
{
    static const char *const verbs[] = {"begins", "ends"};
    const Stated own = stated_of(nesting->checker, part);
    const Moment limit = limit_of(nesting, whole, side);
    for (Side which = side, tries = 0; whole && tries < 2; which = !which, tries++) {
        const Moment at = own.extent.at[which];
        const Instant gap = which != side && !own.is_event; // It must have some time inside.
        if (side == BEGIN ? at.latest < limit.earliest + gap : at.earliest > limit.latest - gap)
            return check_report(
                nesting->checker, FINDING(RULE_PART_OUTSIDE_WHOLE, part, whole), PARTS_CLAUSE,
                "%s at %s, but is a temporal part of %s, which %s at %s; correct one of the dates",
                verbs[which], moment_text(at).text, check_name(nesting->checker, whole),
                verbs[side], moment_text(limit).text);
    }
    return RDL_OK;
}

static RdlStatus check_part(Nesting *nesting, Id part)
{
    const Tuples wholes = digraph_edges(&nesting->graph, part);
    for (Side side = BEGIN; side <= END; side++) {
        Id *limits = nesting->limits[side].items;
        Id limit = 0;
        VEC_EACH (const Tuple, edge, &wholes)
            limit = tighter(nesting, tighter(nesting, limit, edge->at[DIGRAPH_TO], side),
                            limits[edge->at[DIGRAPH_TO]], side);
        TRY(check_within(nesting, part, limit, side));
        limits[part] = limit;
    }
    return RDL_OK;
}

static RdlStatus check_all_parts(Nesting *nesting)
{
    Checker *checker = nesting->checker;
    TRY(digraph_read(&nesting->graph, checker->view, FACT_TEMPORAL_PART));
    TRY(check_cycles(checker, &nesting->graph, RULE_TEMPORAL_CYCLE, PARTS_CLAUSE,
                     "is a temporal part of"));
    VEC_EACH (const Tuple, edge, &nesting->graph.edges)
        TRY(VEC_PUSH(&nesting->order, TUPLE(nesting->graph.components.items[edge->at[DIGRAPH_FROM]],
                                            edge->at[DIGRAPH_FROM])));
    TRY(tuples_sort(&nesting->order));
    TRY(ids_zero(&nesting->limits[BEGIN], nesting->graph.components.count));
    TRY(ids_zero(&nesting->limits[END], nesting->graph.components.count));
    VEC_EACH (const Tuple, entry, &nesting->order)
        TRY(check_part(nesting, entry->at[NESTED_PART]));
    return RDL_OK;
}

RdlStatus check_temporal_parts(Checker *checker)
{
    Nesting nesting = {.checker = checker};
    const RdlStatus status = check_all_parts(&nesting);
    digraph_free(&nesting.graph);
    free(nesting.order.items);
    free(nesting.limits[BEGIN].items);
    free(nesting.limits[END].items);
    return status;
}

/// An undated event comes after what it ends, and before what it begins.
static RdlStatus add_events(Digraph *graph, Checker *checker, Side side)
{
    View *view = checker->view;
    SCAN_EACH (scan, facts_all(view, bound_kind(side))) {
        const Id thing = view_thing(view, scan.tuple.at[NEAR]);
        const Id event = view_thing(view, scan.tuple.at[FAR]);
        if (!moment_is_dated(stated_of(checker, thing).extent.at[side]) &&
            dictionary_term(view->txn, event).kind != TERM_LITERAL)
            TRY(VEC_PUSH(&graph->edges, side == END ? TUPLE(thing, event) : TUPLE(event, thing)));
    }
    return RDL_OK;
}

static RdlStatus check_order(Checker *checker, Id first, Id second)
{
    const Extent earlier = stated_of(checker, first).extent;
    const Extent later = stated_of(checker, second).extent;
    if (MAX(earlier.at[BEGIN].earliest, earlier.at[END].earliest) <=
        MIN(later.at[BEGIN].latest, later.at[END].latest))
        return RDL_OK;
    return check_report(
        checker, FINDING(RULE_TEMPORAL_CYCLE, first, second), SEQUENCE_CLAUSE,
        "is said to precede %s, but by their dates it does not; correct a date or the sequence",
        check_name(checker, second));
}

static RdlStatus check_all_sequences(Checker *checker, Digraph *graph)
{
    SCAN_EACH (scan, facts_all(checker->view, FACT_SEQUENCE))
        TRY(check_order(checker, view_thing(checker->view, scan.tuple.at[NEAR]),
                        view_thing(checker->view, scan.tuple.at[FAR])));
    TRY(add_events(graph, checker, BEGIN));
    TRY(add_events(graph, checker, END));
    TRY(digraph_read(graph, checker->view, FACT_SEQUENCE));
    return check_cycles(checker, graph, RULE_TEMPORAL_CYCLE, SEQUENCE_CLAUSE, "precedes");
}

RdlStatus check_sequences(Checker *checker)
{
    Digraph graph = {0};
    const RdlStatus status = check_all_sequences(checker, &graph);
    digraph_free(&graph);
    return status;
}

static int compare_sure_beginnings(const void *a, const void *b)
{
    const int order = ORDER(((const Period *)a)->extent.at[BEGIN].latest,
                            ((const Period *)b)->extent.at[BEGIN].latest);
    return order ? order : period_compare(a, b);
}

static Finding double_installation(Id thing, const Period *earlier, const Period *later)
{
    const Moment ends[] = {earlier->extent.at[END], later->extent.at[END]};
    const Moment end = ends[ends[1].latest < ends[0].latest];
    return (Finding){RULE_DOUBLE_INSTALLATION, thing, later->thing, .dated = true,
                     .when = {{later->extent.at[BEGIN], end}}};
}

static RdlStatus check_installations_of(Checker *checker, Periods *periods, Id thing)
{
    periods->count = 0;
    TRY(history_installations(periods, checker->reasoner, thing));
    VEC_SORT(periods, compare_sure_beginnings);
    const Period *longest = NULL;
    VEC_EACH (const Period, period, periods) {
        // A plan does not clash with what is actual, nor with a plan that may be its alternative.
        if (plan_has_period(checker->reasoner, thing, period))
            continue;
        const Moment begin = period->extent.at[BEGIN];
        const Instant end = period->extent.at[END].earliest;
        if (longest && longest->thing != period->thing &&
            begin.latest < MIN(end, longest->extent.at[END].earliest))
            TRY(check_report(
                checker, double_installation(thing, longest, period), "4.7.14",
                "is installed with both %s and %s at %s; end the one before the other begins",
                check_name(checker, longest->thing), check_name(checker, period->thing),
                moment_text((Moment){begin.latest, begin.latest}).text));
        if (!longest || end > longest->extent.at[END].earliest)
            longest = period;
    }
    return RDL_OK;
}

RdlStatus check_installations(Checker *checker)
{
    View *view = checker->view;
    Periods periods = {0};
    Bitset done = {0};
    RdlStatus status = RDL_OK;
    for (Scan scan = scan_at(view->txn, INDEX_CONVERSES, TUPLE(FACT_TEMPORAL_PART), 1);
         status == RDL_OK && scan_next(&scan);) {
        const Id whole = view_thing(view, scan.tuple.at[NEAR]);
        if (!bitset_has(&done, whole) && (status = bitset_add(&done, whole)) == RDL_OK &&
            !has_related(view, FACT_TEMPORAL_PART, whole, false))
            status = check_installations_of(checker, &periods, whole);
    }
    free(periods.items);
    free(done.items);
    return status;
}
