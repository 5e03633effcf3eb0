// Finding the classes that OWL gives limits, and the restrictions that are nothing but limits.
#include "base/number.h"
#include "reason/quantity/restrictions.h"

#include <math.h>

/// No limit is larger than this, but an expression may be, or may be nested in a circle.
enum {
    DEEPEST = 12,
    MOST_NODES = 256
};

static Scan statements_with(View *view, const char *predicate)
{
    const Id term = view_find(view, predicate);
    return term ? scan_at(view->txn, INDEX_POS, TUPLE(term), 1) : scan_none();
}

bool restrictions_may_limit(View *view)
{
    return scan_finds(statements_with(view, NS_OWL "withRestrictions")) ||
           scan_finds(statements_with(view, NS_OWL "hasValue"));
}

static bool is_any(View *view, Id term, const char *const *iris)
{
    while (*iris && !view_is(view, term, *iris))
        iris++;
    return *iris;
}

static bool is_number(View *view, Id literal)
{
    const Term term = literal ? dictionary_term(view->txn, literal) : (Term){.kind = TERM_BLANK};
    return term.kind == TERM_LITERAL && !isnan(number_parse(term.text));
}

typedef struct {
    Bitset seen;
    Ids queue;
} Search;

static RdlStatus reach(Search *search, Id term)
{
    if (bitset_has(&search->seen, term))
        return RDL_OK;
    TRY(bitset_add(&search->seen, term));
    return VEC_PUSH(&search->queue, term);
}

/// Goes up from each bound to the expressions and the classes that are built on it.
static RdlStatus find_bounded(Search *search, View *view)
{
    static const char *const links[] = {
        NS_RDF "first",           NS_RDF "rest",           NS_OWL "intersectionOf",
        NS_OWL "unionOf",         NS_OWL "someValuesFrom", NS_OWL "allValuesFrom",
        NS_OWL "onClass",         NS_OWL "onDataRange",    NS_OWL "onDatatype",
        NS_OWL "equivalentClass", NS_RDFS "subClassOf",    NULL};
    SCAN_EACH (scan, statements_with(view, NS_OWL "withRestrictions"))
        TRY(reach(search, scan.tuple.at[POS_SUBJECT]));
    SCAN_EACH (scan, statements_with(view, NS_OWL "hasValue"))
        if (is_number(view, scan.tuple.at[POS_OBJECT]))
            TRY(reach(search, scan.tuple.at[POS_SUBJECT]));
    SCAN_EACH (scan, statements_with(view, NS_OWL "oneOf"))
        if (is_number(view, view_object(view, scan.tuple.at[POS_OBJECT], NS_RDF "first")))
            TRY(reach(search, scan.tuple.at[POS_SUBJECT]));
    for (size_t i = 0; i < search->queue.count; i++) {
        const Id term = search->queue.items[i];
        SCAN_EACH (use, scan_at(view->txn, INDEX_OSP, TUPLE(term), 1))
            if (is_any(view, use.tuple.at[OSP_PREDICATE], links))
                TRY(reach(search, use.tuple.at[OSP_SUBJECT]));
        SCAN_EACH (own, view_quads(view, term))
            if (view_is(view, own.tuple.at[PREDICATE], NS_OWL "equivalentClass"))
                TRY(reach(search, own.tuple.at[OBJECT]));
    }
    return RDL_OK;
}

RdlStatus restrictions_all_limits(Values *out, Reasoner *reasoner)
{
    if (!restrictions_may_limit(&reasoner->view))
        return RDL_OK;
    Search search = {0};
    RdlStatus status = find_bounded(&search, &reasoner->view);
    BITSET_EACH (class, &search.seen)
        status = status == RDL_OK ? restrictions_limits(out, reasoner, class) : status;
    free(search.seen.items);
    free(search.queue.items);
    return status;
}

static bool is_part_of_limit(View *view, const Value *limit, Id term, unsigned depth);

static bool are_parts_of_limit(View *view, const Value *limit, Id list, unsigned depth)
{
    Ids operands = {0};
    if (owl_list(&operands, view, list) != RDL_OK)
        txn_keep_error(view->txn);
    bool all = true;
    VEC_EACH (const Id, operand, &operands)
        all = all && is_part_of_limit(view, limit, *operand, depth);
    free(operands.items);
    return all;
}

static bool has_only_bounds(View *view, Id list)
{
    static const char *const bounds[] = {NS_XSD "minInclusive", NS_XSD "minExclusive",
                                         NS_XSD "maxInclusive", NS_XSD "maxExclusive", NULL};
    Ids facets = {0};
    if (owl_list(&facets, view, list) != RDL_OK)
        txn_keep_error(view->txn);
    bool all = true;
    VEC_EACH (const Id, facet, &facets)
        SCAN_EACH (scan, view_quads(view, *facet))
            all &= is_any(view, scan.tuple.at[PREDICATE], bounds);
    free(facets.items);
    return all;
}

static bool is_part_of_limit(View *view, const Value *limit, Id term, unsigned depth)
{
    static const char *const links[] = {
        NS_LIS "hasPhysicalQuantity", NS_LIS "hasQuality", NS_LIS "qualityQuantifiedAs",
        NS_LIS "datumValue",          NS_LIS "datumUOM",   NULL};
    const OwlNode node = owl_node(view, term);
    if (node.has_iri || depth++ == DEEPEST)
        return view_thing(view, term) == limit->property;
    if (node.kind == OWL_INTERSECTION)
        return are_parts_of_limit(view, limit, node.list, depth);
    if (node.kind == OWL_DATATYPE_RESTRICTION)
        return has_only_bounds(view, node.list);
    if (node.kind == OWL_ONE_OF)
        return view_is(view, view_object(view, node.list, NS_RDF "rest"), NS_RDF "nil");
    if (!node.property || node.inverse || !is_any(view, node.property, links))
        return false;
    if (node.kind == OWL_HAS_VALUE)
        return is_number(view, node.filler) ||
               node.filler == element_scale(limit->quantity.elements);
    const Condition condition = restrictions_condition(view, &node);
    if (condition.when)
        return is_part_of_limit(view, limit, condition.when, depth) &&
               is_part_of_limit(view, limit, condition.then, depth);
    return (node.kind == OWL_SOME || node.kind == OWL_ONLY) &&
           is_part_of_limit(view, limit, node.filler, depth);
}

bool restriction_is_only_limit(Reasoner *reasoner, Id class, Id restriction)
{
    Values limits = {0};
    if (restrictions_limits(&limits, reasoner, class) != RDL_OK)
        txn_keep_error(reasoner->view.txn);
    size_t count = 0;
    bool whole = false;
    VEC_EACH (const Value, limit, &limits)
        if (limit->node == restriction)
            whole = !count++ && is_part_of_limit(&reasoner->view, limit, restriction, 0);
    free(limits.items);
    return whole;
}

/// Whether a data range has only bounds, and the limit takes one of them.
static bool gives_bound(View *view, const Value *limit, Id range)
{
    const Element *element = limit->quantity.elements;
    const Id list = view_object(view, range, NS_OWL "withRestrictions");
    Ids facets = {0};
    if (list && owl_list(&facets, view, list) != RDL_OK)
        txn_keep_error(view->txn);
    bool found = false;
    VEC_EACH (const Id, facet, &facets)
        SCAN_EACH (scan, view_quads(view, *facet))
            found |= scan.tuple.at[OBJECT] == element->low.literal ||
                     scan.tuple.at[OBJECT] == element->high.literal;
    free(facets.items);
    return found && has_only_bounds(view, list);
}

static RdlStatus add_used(Bitset *out, Ids *nodes, Reasoner *reasoner, const Value *limit)
{
    View *view = &reasoner->view;
    const bool whole = restriction_is_only_limit(reasoner, limit->possessor, limit->node);
    nodes->count = 0;
    TRY(VEC_PUSH(nodes, limit->node));
    for (size_t i = 0; i < nodes->count; i++) {
        const Id node = nodes->items[i];
        const bool is_blank = dictionary_term(view->txn, node).kind == TERM_BLANK;
        if ((whole && is_blank) || gives_bound(view, limit, node))
            TRY(bitset_add(out, node));
        SCAN_EACH (scan, view_quads(view, node)) {
            const Id next = scan.tuple.at[OBJECT];
            const bool follows =
                is_blank || (!whole && dictionary_term(view->txn, next).kind == TERM_BLANK);
            if (follows && nodes->count < MOST_NODES && !ids_have(nodes, next))
                TRY(VEC_PUSH(nodes, next));
        }
    }
    return RDL_OK;
}

RdlStatus restrictions_used(Bitset *out, Reasoner *reasoner)
{
    Values limits = {0};
    Ids nodes = {0};
    RdlStatus status = restrictions_all_limits(&limits, reasoner);
    for (size_t i = 0; status == RDL_OK && i < limits.count; i++)
        status = add_used(out, &nodes, reasoner, &limits.items[i]);
    free(limits.items);
    free(nodes.items);
    return status;
}
