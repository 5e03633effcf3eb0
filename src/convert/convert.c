// Going through the subjects of a store, and either converting each statement or copying it.
#include "convert/convert.h"

#include "reason/classes/hierarchy.h"
#include "reason/time/plans.h"

#include <assert.h>

/// Other tools know no equivalent namespaces, so a thing gets the IRI that it is described
/// under. A predicate keeps its own, as do the statements that use it.
Id convert_term(Converter *converter, Id term)
{
    Txn *txn = converter->view->txn;
    Id spelling = term;
    if (converter->how->target && view_spelling(&spelling, converter->view) != RDL_OK)
        txn_keep_error(txn);
    if (spelling != term && scan_finds(quads_of(txn, spelling)) &&
        !scan_finds(scan_at(txn, INDEX_POS, TUPLE(term), 1)))
        term = spelling;
    return emit_term(&converter->out, dictionary_term(txn, term));
}

void convert_into(Converter *converter, Id graph)
{
    converter->out.graph =
        graph > BUILTIN_GRAPH
            ? emit_term(&converter->out, dictionary_term(converter->view->txn, graph))
            : DEFAULT_GRAPH;
}

static bool is_wanted_graph(const Conversion *how, Id graph)
{
    if (how->model)
        return graph == BUILTIN_GRAPH;
    return how->one_graph ? graph == how->graph : graph != BUILTIN_GRAPH;
}

static bool is_kept(const Converter *converter, Id subject)
{
    return !(converter->how->under || converter->how->model) ||
           bitset_has(&converter->kept, subject);
}

/// A statement is replaced only if each of its facts is written, and it says no more than they do.
static RdlStatus write_statement(Converter *converter, const Tuple *quad)
{
    bool rewritten = false;
    bool stays = !source_is_replaceable(&converter->source, quad->at[PREDICATE]);
    convert_into(converter, quad->at[GRAPH]);
    VEC_EACH (const Tuple, fact, &converter->source.facts) {
        if (!converter->how->target || !fact_is_from(fact, quad))
            continue;
        const bool applies = form_applies(converter, fact);
        TRY(applies ? form_write(converter, fact) : RDL_OK);
        rewritten |= applies;
        stays |= !applies || form_keeps_statement(converter, fact);
    }
    if (stays || !rewritten)
        emit_statement(
            &converter->out, convert_term(converter, quad->at[SUBJECT]),
            emit_term(&converter->out, dictionary_term(converter->view->txn, quad->at[PREDICATE])),
            convert_term(converter, quad->at[OBJECT]));
    return RDL_OK;
}

static RdlStatus write_subject(Converter *converter, Id subject)
{
    const Conversion *how = converter->how;
    const bool dropped = bitset_has(&converter->dropped, subject);
    TRY(source_read(&converter->source, subject));
    VEC_EACH (const Tuple, quad, &converter->source.quads)
        if (!dropped && is_wanted_graph(how, quad->at[GRAPH]) && !state_omits(converter, quad))
            TRY(write_statement(converter, quad));
    if (!how->target || (how->target == TARGET_PART2 && !dropped && is_part2_node(converter)))
        return RDL_OK;
    VEC_EACH (const Tuple, fact, &converter->source.facts) {
        if (!via_is_node(fact->at[VIA]) || !form_applies(converter, fact))
            continue;
        // A copy beside a dated relationship would be a second period in a history.
        if (!dropped && how->target == TARGET_PART2 && evidence_is_dated(converter, fact->at[VIA]))
            continue;
        // A built-in entity's facts stay built in, whatever else a loaded file says of it.
        const Id graph =
            fact->at[NEAR] == subject && view_is_builtin(converter->view, subject)
                ? BUILTIN_GRAPH
                : view_graph_of(converter->view, fact->at[NEAR], fact->at[FAR], fact->at[VIA]);
        convert_into(converter, graph);
        if (is_wanted_graph(how, graph))
            TRY(form_write(converter, fact));
    }
    return RDL_OK;
}

static RdlStatus hand_on(Converter *converter)
{
    TRY(emit_status(&converter->out));
    TRY(txn_status(converter->view->txn));
    return converter->how->take(converter->how->data, &converter->batch);
}

/// The graph of the first wanted statement that has the term as its subject or its object.
static bool find_graph(Id *graph, Converter *converter, Id term)
{
    static const Index indexes[] = {INDEX_SPO, INDEX_OSP};
    for (size_t i = 0; i < COUNT_OF(indexes); i++) {
        SCAN_EACH (scan, scan_at(converter->view->txn, indexes[i], TUPLE(term), 1)) {
            *graph = scan.tuple.at[GRAPH];
            if (is_wanted_graph(converter->how, *graph))
                return true;
        }
    }
    return false;
}

/// Writes what no single statement says: that a thing is a class, and what follows for it.
static RdlStatus write_conclusions(Converter *converter, Id term)
{
    const Conversion *how = converter->how;
    const bool is_class = bitset_has(&converter->classes, term) ||
                          (how->model && view_is_builtin(converter->view, term));
    const bool inherits =
        how->reasoner->timed && has_related(converter->view, FACT_TEMPORAL_PART, term, true);
    Id graph = 0;
    if (!(is_class || how->closure || inherits) || !find_graph(&graph, converter, term))
        return RDL_OK;
    convert_into(converter, graph);
    if (inherits)
        TRY(state_write_inherited(converter, term));
    if (is_class && !idmap_get(&converter->source.dialect.canonical, term))
        TRY(form_declare_class(converter, term));
    if (how->closure)
        TRY(closure_write(converter, term, is_class));
    // A branch leaves set operations behind, and OWL tools do not know them.
    const Tuples implied = tuples_with(&how->reasoner->sets.up, term);
    VEC_EACH (const Tuple, edge, &implied)
        if (how->target == TARGET_OWL || how->under || how->closure)
            TRY(form_write(converter, &TUPLE(FACT_SPECIALIZATION, term, edge->at[EDGE_TO])));
    return RDL_OK;
}

/// A conclusion is written without its evidence, so one about an actual thing must rest on no plan.
static RdlStatus write_conclusions_apart_from_plans(Converter *converter, Id term)
{
    Reasoner *reasoner = converter->how->reasoner;
    const bool actual = reasoner->actual;
    if (plans_exist(reasoner))
        reasoner->actual |=
            !plan_is_planned(reasoner, term) || plan_is_design_in_use(reasoner, term);
    reasoner->supposing = reasoner->actual;
    const RdlStatus status = write_conclusions(converter, term);
    reasoner->actual = actual;
    reasoner->supposing = false;
    return status;
}

static void keep_plan_marked(Converter *converter, Id term)
{
    Id graph = 0;
    if (!state_loses_plan(converter, term) || !find_graph(&graph, converter, term))
        return;
    convert_into(converter, graph);
    emit_type(&converter->out, convert_term(converter, term), NS_LCI "NonActualIndividual");
}

/// The state at a time is written without dates, so a reader could not tell what is in doubt.
static RdlStatus warn_of_doubt(Converter *converter)
{
    size_t count = 0;
    Id example = 0;
    for (Id term = 1, size = dictionary_size(converter->view->txn); term <= size; term++) {
        Id graph = 0;
        if (!is_kept(converter, term) || bitset_has(&converter->absent, term) ||
            !state_is_doubtful(converter, term) || !find_graph(&graph, converter, term))
            continue;
        example = example ? example : term;
        count++;
    }
    return count ? state_warn_of_doubt(converter, count, example) : RDL_OK;
}

static RdlStatus convert_all(Converter *converter)
{
    const Conversion *how = converter->how;
    TRY(source_open(&converter->source, how->reasoner));
    TRY(census_classes(&converter->classes, how->reasoner));
    if (how->under || how->model)
        TRY(branch_find(converter));
    if (how->reasoner->timed || (how->reasoner->actual && plans_exist(how->reasoner)))
        TRY(state_find_absent(converter));
    if (how->reasoner->timed)
        TRY(warn_of_doubt(converter));
    if (how->target)
        TRY(dropped_find(converter));
    for (Id term = 1, size = dictionary_size(converter->view->txn); term <= size; term++) {
        if (!is_kept(converter, term) || bitset_has(&converter->absent, term))
            continue;
        TRY(write_subject(converter, term));
        TRY(write_conclusions_apart_from_plans(converter, term));
        keep_plan_marked(converter, term);
        TRY(hand_on(converter));
    }
    convert_into(converter, how->one_graph ? how->graph : DEFAULT_GRAPH);
    form_declare_vocabulary(converter);
    return hand_on(converter);
}

RdlStatus convert(const Conversion *how)
{
    assert(how->reasoner && how->take && how->finish);
    Converter converter = {.how = how, .view = &how->reasoner->view};
    converter.out.batch = &converter.batch;
    RdlStatus status = convert_all(&converter);
    if (status == RDL_OK)
        status = how->finish(how->data, &converter.batch);
    source_free(&converter.source);
    Bitset *const sets[] = {&converter.absent, &converter.classes, &converter.kept,
                            &converter.dropped, &converter.declared};
    for (size_t i = 0; i < COUNT_OF(sets); i++)
        free(sets[i]->items);
    batch_free(&converter.batch);
    emit_free(&converter.out);
    return status;
}
