// Counting the classes and relationships of the loaded data, without those of the built-in model.
#include "base/namespaces.h"
#include "reason/classes/hierarchy.h"

/// Part 2 makes classes of these, but a user counting classes does not mean them.
static const char *const value_entities[] = {
    NS_DM "ClassOfExpressInformationRepresentation",
    NS_DM "RepresentationOfGregorianDateAndUtcTime",
    NS_DM "ArithmeticNumber",
    NS_DM "Property",
    NS_DM "ClassOfIdentification",
    NS_DM "ClassOfDefinition",
    NS_DM "ClassOfDescription",
};

static RdlStatus mark_column(Bitset *out, Scan facts, unsigned column)
{
    while (scan_next(&facts))
        TRY(bitset_add(out, facts.tuple.at[column]));
    return RDL_OK;
}

static RdlStatus mark_typed(Bitset *out, Walk *kinds, Walk *values)
{
    View *view = &kinds->reasoner->view;
    for (size_t i = 0; i < COUNT_OF(value_entities); i++)
        TRY(walk_from(values, dictionary_find_iri(view->txn, value_entities[i]), UNLIMITED, 0));
    TRY(walk_from(kinds, dictionary_find_iri(view->txn, NS_DM "Class"), UNLIMITED, 0));
    VEC_EACH (const Visit, kind, &kinds->visits)
        if (!walk_find(values, kind->term))
            TRY(mark_column(out, facts_to(view, FACT_CLASSIFICATION, kind->term), FAR));
    return RDL_OK;
}

static RdlStatus mark_used(Bitset *out, Reasoner *reasoner)
{
    View *view = &reasoner->view;
    static const FactKind class_first[] = {FACT_SPECIALIZATION, FACT_CLASS,      FACT_UNION,
                                           FACT_INTERSECTION,   FACT_DIFFERENCE, FACT_OPERAND};
    for (size_t i = 0; i < COUNT_OF(class_first); i++)
        TRY(mark_column(out, facts_all(view, class_first[i]), NEAR));
    TRY(mark_column(out, facts_all(view, FACT_SPECIALIZATION), FAR));
    TRY(mark_column(out, conclusions_all(reasoner, FACT_IMPLIED_SPECIALIZATION), NEAR));
    TRY(mark_column(out, conclusions_all(reasoner, FACT_IMPLIED_SPECIALIZATION), FAR));
    TRY(mark_column(out, conclusions_all(reasoner, FACT_IMPLIED_CLASSIFICATION), FAR));
    return mark_column(out, facts_all(view, FACT_CLASSIFICATION), FAR);
}

/// Part 2 makes classes of a limit and its range too, but nobody names them.
static bool is_bare_limit(View *view, Id thing)
{
    return (has_related(view, FACT_CLASS_OF_POSSESSOR, thing, false) ||
            has_related(view, FACT_MINIMUM, thing, false) ||
            has_related(view, FACT_MAXIMUM, thing, false)) &&
           !has_related(view, FACT_LABEL, thing, false) &&
           !has_related(view, FACT_PREFERRED_LABEL, thing, false) &&
           !has_related(view, FACT_IDENTIFIED_BY, thing, false);
}

/// The schema of a built-in entity can be loaded too.
static bool is_only_builtin(View *view, Id thing)
{
    if (!view_is_builtin(view, thing))
        return false;
    SCAN_EACH (scan, quads_with(view->txn, thing, view_find(view, NS_EXPRESS "name")))
        if (scan.tuple.at[GRAPH] != BUILTIN_GRAPH)
            return false;
    return true;
}

static RdlStatus mark_loaded_things(Bitset *out, View *view, const Bitset *terms)
{
    BITSET_EACH (term, terms) {
        Id thing = 0;
        TRY(view_representative(&thing, view, term));
        const Term decoded = dictionary_term(view->txn, thing);
        if (decoded.kind == TERM_IRI && !is_only_builtin(view, thing) &&
            !span_starts(decoded.text, SPAN(NS_UNIT)) && !is_bare_limit(view, thing))
            TRY(bitset_add(out, thing));
    }
    return RDL_OK;
}

RdlStatus census_classes(Bitset *out, Reasoner *reasoner)
{
    Bitset terms = {0};
    Walk kinds = walk_new(reasoner, false);
    Walk values = walk_new(reasoner, false);
    RdlStatus status = mark_typed(&terms, &kinds, &values);
    if (status == RDL_OK)
        status = mark_used(&terms, reasoner);
    if (status == RDL_OK)
        status = mark_loaded_things(out, &reasoner->view, &terms);
    walk_free(&values);
    walk_free(&kinds);
    free(terms.items);
    return status;
}

uint64_t census_pairs(View *view, FactKind kind)
{
    uint64_t count = 0;
    Tuple counted = TUPLE(0);
    SCAN_EACH (scan, facts_all(view, kind)) {
        const Tuple *fact = &scan.tuple;
        if ((fact->at[NEAR] == counted.at[NEAR] && fact->at[FAR] == counted.at[FAR]) ||
            (view_is_builtin(view, fact->at[NEAR]) &&
             view_graph_of(view, fact->at[NEAR], fact->at[FAR], fact->at[VIA]) == BUILTIN_GRAPH))
            continue;
        counted = *fact;
        count++;
    }
    return count;
}
