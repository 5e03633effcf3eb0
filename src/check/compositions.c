// A part exists at some time when its whole does, and nothing is a part of itself at one time.
#include "check/check.h"
#include "check/when.h"

#define CLAUSE "5.2.6.5"

/// A whole that was reached, and when all the links to it hold.
typedef struct {
    Id thing;
    When when;
} Step;

typedef struct {
    Checker *checker;
    Tuples facts;
    Digraph
        graph; ///< Its vertices are whole lives. The evidence of an edge is an index in `facts`.
    Ids lives[2];
    Bitset reported; ///< Components of the graph.
    IdMap reached;
    VEC(Step) steps;
} Circles;

static RdlStatus check_coexistence(Checker *checker, Id part, Id whole)
{
    Reasoner *reasoner = checker->reasoner;
    const Id things[] = {part, whole};
    for (size_t i = 0; i < COUNT_OF(things); i++)
        if (!has_related(checker->view, FACT_ENDING, things[i], false) &&
            !has_related(checker->view, FACT_BEGINNING, things[i], false) &&
            !has_related(checker->view, FACT_TEMPORAL_PART, things[i], false))
            return RDL_OK;
    const When lives[] = {when_alive(reasoner, part), when_alive(reasoner, whole)};
    const When both = when_with(lives[0], reasoner, whole);
    const Stretch stretch = when_stretch(&both);
    const Extent *own = &lives[0].life.extent;
    // An instant may be the very end of its whole.
    const bool is_last_instant = own->at[BEGIN].earliest == own->at[END].latest &&
                                 own->at[END].latest == lives[1].life.extent.at[END].latest;
    if (stretch_is_possible(&stretch) || both.mixed || is_last_instant || !lives[0].life.occurs ||
        !lives[1].life.occurs)
        return RDL_OK;
    Finding finding = FINDING(RULE_PART_OUTSIDE_WHOLE, part, whole);
    finding.dated = true;
    finding.when = *own;
    return check_report(
        checker, finding, CLAUSE,
        "exists%s, but is a part of %s, which exists%s; correct a date or the whole",
        extent_text(own).text, check_name(checker, whole), extent_text(&lives[1].life.extent).text);
}

static RdlStatus add_fact(Circles *circles, Tuple fact)
{
    Checker *checker = circles->checker;
    const Id part = fact.at[NEAR] = view_thing(checker->view, fact.at[NEAR]);
    const Id whole = fact.at[FAR] = view_thing(checker->view, fact.at[FAR]);
    TRY(check_coexistence(checker, part, whole));
    TRY(when_whole_lives(&circles->lives[0], checker->reasoner, part));
    TRY(when_whole_lives(&circles->lives[1], checker->reasoner, whole));
    VEC_EACH (const Id, from, &circles->lives[0])
        VEC_EACH (const Id, to, &circles->lives[1])
            if (!ids_have(&circles->lives[1], *from) && !ids_have(&circles->lives[0], *to))
                TRY(VEC_PUSH(&circles->graph.edges, TUPLE(*from, *to, (Id)circles->facts.count)));
    return VEC_PUSH(&circles->facts, fact);
}

static When follow(Circles *circles, When when, const Tuple *edge)
{
    Reasoner *reasoner = circles->checker->reasoner;
    const Tuple *fact = &circles->facts.items[edge->at[DIGRAPH_VIA]];
    when = when_with(when_with(when, reasoner, fact->at[NEAR]), reasoner, fact->at[FAR]);
    return when_stated(when, reasoner, fact->at[VIA]);
}

static RdlStatus report_circle(Circles *circles, const Tuple *edge, Stretch stretch)
{
    Checker *checker = circles->checker;
    const Id part = edge->at[DIGRAPH_FROM];
    const Finding finding = {RULE_COMPOSITION_CYCLE, part, .mild = !stretch.occurs, .dated = true,
                             .when = stretch.extent};
    TRY(bitset_add(&circles->reported, circles->graph.components.items[part]));
    return check_report(checker, finding, CLAUSE,
                        "%s a part of itself%s, through %s; remove one of the links, or end it",
                        stretch.occurs ? "is" : "may be", extent_text(&stretch.extent).text,
                        check_name(checker, edge->at[DIGRAPH_TO]));
}

/// Looks for a way back to the start of an edge, by links that all hold at one time.
static RdlStatus search_circle(Circles *circles, const Tuple *start, bool surely)
{
    const Id *components = circles->graph.components.items;
    const Id goal = start->at[DIGRAPH_FROM];
    When first = when_always();
    first.planned = when_alive(circles->checker->reasoner, goal).planned;
    idmap_free(&circles->reached);
    circles->reached = (IdMap){0};
    circles->steps.count = 0;
    TRY(VEC_PUSH(&circles->steps, ((Step){start->at[DIGRAPH_TO], follow(circles, first, start)})));
    for (size_t i = 0; i < circles->steps.count; i++) {
        const Step step = circles->steps.items[i];
        const Stretch stretch = when_stretch(&step.when);
        if (step.when.mixed || !(surely ? stretch.occurs : stretch_is_possible(&stretch)) ||
            idmap_get(&circles->reached, step.thing))
            continue;
        if (step.thing == goal)
            return report_circle(circles, start, stretch);
        TRY(idmap_put(&circles->reached, step.thing, 1));
        const Tuples edges = digraph_edges(&circles->graph, step.thing);
        VEC_EACH (const Tuple, edge, &edges)
            if (components[edge->at[DIGRAPH_TO]] == components[goal])
                TRY(VEC_PUSH(&circles->steps,
                             ((Step){edge->at[DIGRAPH_TO], follow(circles, step.when, edge)})));
    }
    return RDL_OK;
}

static RdlStatus check_all(Circles *circles)
{
    View *view = circles->checker->view;
    SCAN_EACH (scan, facts_all(view, FACT_PART))
        TRY(add_fact(circles, scan.tuple));
    if (!circles->graph.edges.count)
        return RDL_OK;
    TRY(digraph_read(&circles->graph, view, FACT_NONE));
    const Id *components = circles->graph.components.items;
    for (int surely = 1; surely >= 0; surely--) {
        VEC_EACH (const Tuple, edge, &circles->graph.edges) {
            const Id component = components[edge->at[DIGRAPH_FROM]];
            if (component == components[edge->at[DIGRAPH_TO]] &&
                !bitset_has(&circles->reported, component))
                TRY(search_circle(circles, edge, surely));
        }
    }
    return RDL_OK;
}

RdlStatus check_compositions(Checker *checker)
{
    Circles circles = {.checker = checker};
    const RdlStatus status = check_all(&circles);
    free(circles.facts.items);
    digraph_free(&circles.graph);
    free(circles.lives[0].items);
    free(circles.lives[1].items);
    free(circles.reported.items);
    idmap_free(&circles.reached);
    free(circles.steps.items);
    return status;
}
