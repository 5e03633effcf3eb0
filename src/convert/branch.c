// The subjects that a branch needs in order to stand alone.
#include "convert/convert.h"
#include "reason/owl/expression.h"

/// The predicates by which a class, an expression or a property depends on other things.
static const struct {
    const char *iri;
    bool takes_list;
    bool both_ways; ///< The object depends on the subject too.
} dependences[] = {
    {NS_OWL "intersectionOf", true, false},     {NS_OWL "unionOf", true, false},
    {NS_OWL "disjointUnionOf", true, false},    {NS_OWL "oneOf", true, false},
    {NS_OWL "propertyChainAxiom", true, false}, {NS_OWL "complementOf", false, false},
    {NS_OWL "onProperty", false, false},        {NS_OWL "someValuesFrom", false, false},
    {NS_OWL "allValuesFrom", false, false},     {NS_OWL "hasValue", false, false},
    {NS_OWL "onClass", false, false},           {NS_OWL "onDataRange", false, false},
    {NS_OWL "onDatatype", false, false},        {NS_OWL "inverseOf", false, true},
    {NS_OWL "equivalentProperty", false, true}, {NS_OWL "equivalentClass", false, true},
    {NS_RDFS "subPropertyOf", false, false},    {NS_RDFS "subClassOf", false, false},
    {NS_RDFS "domain", false, false},           {NS_RDFS "range", false, false},
};

typedef struct {
    Converter *converter;
    Ids waiting;
    Id predicates[COUNT_OF(dependences)]; ///< The term for each, or 0.
} Branch;

static RdlStatus keep(Branch *branch, Id term)
{
    Converter *converter = branch->converter;
    if (!term || bitset_has(&converter->kept, term))
        return RDL_OK;
    TRY(bitset_add(&converter->kept, term));
    return VEC_PUSH(&branch->waiting, term);
}

static RdlStatus keep_facts_of(Branch *branch, Id term)
{
    View *view = branch->converter->view;
    for (FactKind kind = FACT_NONE + 1; kind < FACT_KINDS; kind++) {
        if (!fact_is(kind, FACT_JOINS_BRANCH))
            continue;
        SCAN_EACH (scan, facts_from(view, kind, term)) {
            TRY(keep(branch, via_is_node(scan.tuple.at[VIA]) ? via_term(scan.tuple.at[VIA]) : 0));
            TRY(keep(branch, scan.tuple.at[FAR]));
        }
    }
    return RDL_OK;
}

static RdlStatus keep_members(Branch *branch, Id list)
{
    Ids members = {0};
    RdlStatus status = owl_list(&members, branch->converter->view, list);
    for (size_t i = 0; status == RDL_OK && i < members.count; i++)
        status = keep(branch, members.items[i]);
    free(members.items);
    return status;
}

/// A defined class takes along what its definition names, so that the same follows in the branch.
static RdlStatus keep_definitions_of(Branch *branch, Id term)
{
    View *view = branch->converter->view;
    for (size_t i = 0; i < COUNT_OF(dependences); i++) {
        const Id predicate = branch->predicates[i];
        if (!predicate)
            continue;
        SCAN_EACH (scan, quads_with(view->txn, term, predicate))
            TRY((dependences[i].takes_list ? keep_members : keep)(branch, scan.tuple.at[OBJECT]));
        if (dependences[i].both_ways)
            SCAN_EACH (scan, scan_at(view->txn, INDEX_POS, TUPLE(predicate, term), 2))
                TRY(keep(branch, scan.tuple.at[POS_SUBJECT]));
    }
    // An expression can be the subject of rdfs:subClassOf, which then tells what belongs under it.
    const Tuple below = TUPLE(view_find(view, NS_RDFS "subClassOf"), term);
    SCAN_EACH (scan, scan_at(view->txn, INDEX_POS, below, 2))
        if (owl_is_anonymous(view, scan.tuple.at[POS_SUBJECT]))
            TRY(keep(branch, scan.tuple.at[POS_SUBJECT]));
    SCAN_EACH (scan, conclusions_at(branch->converter->how->reasoner, FACT_IMPLIED_SPECIALIZATION,
                                    term, false))
        TRY(keep(branch, scan.tuple.at[FAR]));
    return RDL_OK;
}

static RdlStatus keep_needs_of(Branch *branch, Id term)
{
    Converter *converter = branch->converter;
    View *view = converter->view;
    TRY(keep_facts_of(branch, term));
    if (!converter->how->model)
        TRY(keep_definitions_of(branch, term));
    SCAN_EACH (scan, facts_to(view, FACT_CLASS_OF_POSSESSOR, term))
        if (bitset_has(&converter->source.auxiliary, scan.tuple.at[FAR]) ||
            scan_finds(facts_from(view, FACT_PROPERTY_TYPE, scan.tuple.at[FAR])))
            TRY(keep(branch, scan.tuple.at[FAR]));
    for (SameScan same = same_as(view, term); same_next(&same);)
        TRY(keep(branch, same.scan.tuple.at[FAR]));
    const Tuples implied = tuples_with(&converter->how->reasoner->sets.up, term);
    VEC_EACH (const Tuple, edge, &implied)
        TRY(keep(branch, edge->at[EDGE_TO]));
    SCAN_EACH (scan, view_quads(view, term)) {
        const Id object = scan.tuple.at[OBJECT];
        if (bitset_has(&converter->source.auxiliary, object) ||
            dictionary_term(view->txn, object).kind == TERM_BLANK)
            TRY(keep(branch, object));
    }
    return RDL_OK;
}

static RdlStatus find_all(Branch *branch, Walk *below)
{
    const Conversion *how = branch->converter->how;
    TRY(walk_from(below,
                  how->under ? how->under : view_find(branch->converter->view, NS_DM "Thing"),
                  UNLIMITED, 0));
    VEC_EACH (const Visit, visit, &below->visits)
        TRY(keep(branch, visit->term));
    while (branch->waiting.count)
        TRY(keep_needs_of(branch, branch->waiting.items[--branch->waiting.count]));
    return RDL_OK;
}

RdlStatus branch_find(Converter *converter)
{
    Branch branch = {.converter = converter};
    for (size_t i = 0; i < COUNT_OF(dependences); i++)
        branch.predicates[i] = view_find(converter->view, dependences[i].iri);
    Walk below = walk_new(converter->how->reasoner, false);
    const RdlStatus status = find_all(&branch, &below);
    walk_free(&below);
    free(branch.waiting.items);
    return status;
}
