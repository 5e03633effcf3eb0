// The things to classify when all conclusions are drawn anew.
#include "reason/owl/scope.h"

static RdlStatus add_node(Bitset *set, Survey *survey, Id term)
{
    return bitset_has(set, term) || survey_is_literal(survey, term) ? RDL_OK
                                                                    : bitset_add(set, term);
}

static RdlStatus add_as_both(Scope *scope, Survey *survey, Id term)
{
    if (survey_is_iri(survey, term))
        TRY(bitset_add(&scope->classes, term));
    return add_node(&scope->members, survey, term);
}

/// Adds both ends of each statement and fact that the classifier can make something of.
static RdlStatus add_related(Scope *scope, Survey *survey)
{
    for (size_t i = 0; i < GENERAL_PROPERTIES; i++) {
        if (!survey->general_effects[i])
            continue;
        SCAN_EACH (fact, facts_all(survey->view, general_properties[i].kind)) {
            TRY(bitset_add(&scope->members, fact.tuple.at[NEAR]));
            TRY(bitset_add(&scope->members, fact.tuple.at[FAR]));
        }
    }
    Scan scan = scan_all(survey->view->txn, INDEX_POS);
    while (scan_next(&scan)) {
        const Id property = scan.tuple.at[POS_PREDICATE];
        if (!survey_effects(survey, property)) {
            scan_seek(&scan, TUPLE(property + 1), 0);
            continue;
        }
        TRY(bitset_add(&scope->members, scan.tuple.at[POS_SUBJECT]));
        TRY(add_node(&scope->members, survey, scan.tuple.at[POS_OBJECT]));
    }
    return RDL_OK;
}

/// Adds the things that have several facts of the kind, or one that does not always hold.
static RdlStatus add_branching(Bitset *out, Survey *survey, FactKind kind)
{
    Tuple last = TUPLE(0);
    SCAN_EACH (scan, facts_all(survey->view, kind)) {
        const Tuple *fact = &scan.tuple;
        if ((fact->at[NEAR] == last.at[NEAR] && fact->at[FAR] != last.at[FAR]) ||
            !survey_is_timeless(survey, fact))
            TRY(bitset_add(out, fact->at[NEAR]));
        last = *fact;
    }
    return RDL_OK;
}

/// Adds what is stated to lie under an expression or under owl:Nothing.
static RdlStatus add_under_expressions(Bitset *out, Survey *survey, Id predicate)
{
    Scan scan = scan_at(survey->view->txn, INDEX_POS, TUPLE(predicate), 1);
    while (scan_next(&scan)) {
        const Id class = scan.tuple.at[POS_OBJECT];
        if (class != survey->nothing && survey_is_iri(survey, class))
            scan_seek(&scan, TUPLE(predicate, class + 1), 1);
        else
            TRY(bitset_add(out, scan.tuple.at[POS_SUBJECT]));
    }
    return RDL_OK;
}

/// Adds the named things that axioms and expressions mention.
static RdlStatus add_mentioned(Scope *scope, Survey *survey, Id predicate)
{
    const Word word = survey_word(survey, predicate);
    if (word == WORD_TYPE || word == WORD_SUBCLASS)
        return add_under_expressions(word == WORD_TYPE ? &scope->members : &scope->classes, survey,
                                     predicate);
    if (word == WORD_DOMAIN || word == WORD_SUBPROPERTY)
        return RDL_OK;
    const bool names_member = view_is(survey->view, predicate, NS_OWL "hasValue") ||
                              view_is(survey->view, predicate, NS_OWL "sameAs");
    SCAN_EACH (scan, scan_at(survey->view->txn, INDEX_POS, TUPLE(predicate), 1)) {
        for (unsigned column = POS_OBJECT; column <= POS_SUBJECT; column++) {
            const Id term = scan.tuple.at[column];
            const bool is_iri = survey_is_iri(survey, term);
            if (names_member || (is_iri && word == WORD_CELL))
                TRY(add_as_both(scope, survey, term));
            else if (is_iri)
                TRY(bitset_add(&scope->classes, term));
        }
    }
    return RDL_OK;
}

static RdlStatus add_joined(Scope *scope, Survey *survey)
{
    SCAN_EACH (scan, facts_all(survey->view, FACT_SAME))
        TRY(add_as_both(scope, survey, scan.tuple.at[NEAR]));
    (void)survey_set_edges(survey, 0, true); // Reads them all.
    VEC_EACH (const Tuple, edge, &survey->reasoner.sets.up) {
        TRY(bitset_add(&scope->classes, edge->at[EDGE_FROM]));
        TRY(bitset_add(&scope->classes, edge->at[EDGE_TO]));
    }
    return RDL_OK;
}

RdlStatus scope_add_all(Scope *scope, Survey *survey)
{
    if (survey->has_axioms_about_all) {
        for (Id term = 1, size = dictionary_size(survey->view->txn); term <= size; term++)
            if (quads_mention(survey->view->txn, term))
                TRY(add_as_both(scope, survey, term));
        return RDL_OK;
    }
    if (survey_has_axioms(survey))
        TRY(add_related(scope, survey));
    if (!survey->has_expressions && !survey->has_disjointness)
        return RDL_OK;
    TRY(add_branching(&scope->classes, survey, FACT_SPECIALIZATION));
    TRY(add_branching(&scope->members, survey, FACT_CLASSIFICATION));
    VEC_EACH (const Id, predicate, &survey->predicates)
        TRY(add_mentioned(scope, survey, *predicate));
    return add_joined(scope, survey);
}
