// A ComparisonOfProperty says that one property is strictly greater than another (5.2.26.2).
#include "check/check.h"
#include "reason/quantity/compare.h"
#include "reason/quantity/values.h"

#define CLAUSE "5.2.26.2"

static RdlStatus check_amounts(Checker *checker, Id lesser, Id greater)
{
    Reasoner *reasoner = checker->reasoner;
    const Quantity low = measure_read(reasoner, lesser);
    const Quantity high = measure_read(reasoner, greater);
    if (lesser == greater || low.count != 1 || high.count != 1)
        return RDL_OK;
    Id kind = 0;
    RELATED_EACH (class, checker->view, FACT_CLASSIFICATION, lesser, false)
        kind = property_space(reasoner, class.other) ? class.other : kind;
    const Measure measure = kind ? measure_for(reasoner, kind) : (Measure){.reasoner = reasoner};
    const RdlOrder order = measure_elements(measure, &low.elements[0], &high.elements[0]);
    if (order != RDL_GREATER && order != RDL_EQUAL)
        return RDL_OK;
    // Amounts are rounded, so two that are written alike may yet differ.
    Finding finding = FINDING(RULE_WRONG_COMPARISON, lesser, greater);
    finding.mild = order == RDL_EQUAL;
    return check_report(checker, finding, CLAUSE,
                        "is said to be less than %s, but its amount is %s; correct the comparison "
                        "or an amount",
                        check_name(checker, greater), finding.mild ? "the same" : "greater");
}

static RdlStatus check_all(Checker *checker, Digraph *graph)
{
    View *view = checker->view;
    SCAN_EACH (scan, facts_all(view, FACT_GREATER)) {
        const Id lesser = view_thing(view, scan.tuple.at[NEAR]);
        const Id greater = view_thing(view, scan.tuple.at[FAR]);
        // The graph would leave out a link between two terms of one thing.
        if (lesser == greater)
            TRY(VEC_PUSH(&graph->edges, TUPLE(lesser, greater, scan.tuple.at[VIA])));
        TRY(check_amounts(checker, lesser, greater));
    }
    TRY(digraph_read(graph, view, FACT_GREATER));
    return check_cycles(checker, graph, RULE_WRONG_COMPARISON, CLAUSE, "is greater than");
}

RdlStatus check_comparisons(Checker *checker)
{
    if (!scan_finds(facts_all(checker->view, FACT_GREATER)))
        return RDL_OK;
    Digraph graph = {0};
    const RdlStatus status = check_all(checker, &graph);
    digraph_free(&graph);
    return status;
}
