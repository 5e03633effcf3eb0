#include "reason/owl/expression.h"

#include "base/number.h"

enum {
    MOST_INVERSES = 8
};

/// The predicates that an expression is made of. Those before ON_PROPERTY each say what kind it is.
typedef enum {
    INTERSECTION_OF,
    UNION_OF,
    COMPLEMENT_OF,
    ONE_OF,
    SOME_VALUES_FROM,
    ALL_VALUES_FROM,
    HAS_VALUE,
    HAS_SELF,
    ON_DATATYPE,
    EXACTLY,
    AT_LEAST,
    AT_MOST,
    ON_PROPERTY,
    ON_CLASS,
    WITH_RESTRICTIONS,
    INVERSE_OF,
    PARTS
} Part;

static const struct {
    const char *iri;
    Part part;
    bool is_qualified;
} predicates[] = {
    {NS_OWL "intersectionOf", INTERSECTION_OF, false},
    {NS_OWL "unionOf", UNION_OF, false},
    {NS_OWL "complementOf", COMPLEMENT_OF, false},
    {NS_OWL "datatypeComplementOf", COMPLEMENT_OF, false},
    {NS_OWL "oneOf", ONE_OF, false},
    {NS_OWL "someValuesFrom", SOME_VALUES_FROM, false},
    {NS_OWL "allValuesFrom", ALL_VALUES_FROM, false},
    {NS_OWL "hasValue", HAS_VALUE, false},
    {NS_OWL "hasSelf", HAS_SELF, false},
    {NS_OWL "onDatatype", ON_DATATYPE, false},
    {NS_OWL "cardinality", EXACTLY, false},
    {NS_OWL "minCardinality", AT_LEAST, false},
    {NS_OWL "maxCardinality", AT_MOST, false},
    {NS_OWL "qualifiedCardinality", EXACTLY, true},
    {NS_OWL "minQualifiedCardinality", AT_LEAST, true},
    {NS_OWL "maxQualifiedCardinality", AT_MOST, true},
    {NS_OWL "onProperty", ON_PROPERTY, false},
    {NS_OWL "onClass", ON_CLASS, false},
    {NS_OWL "onDataRange", ON_CLASS, false},
    {NS_OWL "withRestrictions", WITH_RESTRICTIONS, false},
    {NS_OWL "inverseOf", INVERSE_OF, false},
};

static const OwlKind kinds[ON_PROPERTY] = {
    [INTERSECTION_OF] = OWL_INTERSECTION,
    [UNION_OF] = OWL_UNION,
    [COMPLEMENT_OF] = OWL_COMPLEMENT,
    [ONE_OF] = OWL_ONE_OF,
    [SOME_VALUES_FROM] = OWL_SOME,
    [ALL_VALUES_FROM] = OWL_ONLY,
    [HAS_VALUE] = OWL_HAS_VALUE,
    [HAS_SELF] = OWL_HAS_SELF,
    [ON_DATATYPE] = OWL_DATATYPE_RESTRICTION,
    [EXACTLY] = OWL_CARDINALITY,
    [AT_LEAST] = OWL_CARDINALITY,
    [AT_MOST] = OWL_CARDINALITY,
};

typedef struct {
    Id of[PARTS];
    bool is_qualified;
    bool is_ambiguous;
} Parts;

static void find_predicates(View *view)
{
    view->knows_owl_predicates = true;
    for (uint32_t i = 0; i < COUNT_OF(predicates); i++) {
        const Id term = dictionary_find_iri(view->txn, predicates[i].iri);
        if (term && idmap_put(&view->owl_predicates, term, i + 1) != RDL_OK)
            txn_keep_error(view->txn);
    }
}

static Parts read_parts(View *view, Id node)
{
    if (!view->knows_owl_predicates)
        find_predicates(view);
    Parts parts = {0};
    if (!view->owl_predicates.count)
        return parts;
    SCAN_EACH (scan, view_quads(view, node)) {
        const uint32_t row = idmap_get(&view->owl_predicates, scan.tuple.at[PREDICATE]);
        if (!row)
            continue;
        Id *object = &parts.of[predicates[row - 1].part];
        parts.is_ambiguous |= *object && *object != scan.tuple.at[OBJECT];
        parts.is_qualified |= predicates[row - 1].is_qualified;
        *object = scan.tuple.at[OBJECT];
    }
    return parts;
}

Id owl_property(bool *inverse, View *view, Id expression)
{
    for (unsigned i = 0; expression && i < MOST_INVERSES; i++) {
        if (dictionary_term(view->txn, expression).kind == TERM_IRI)
            return expression;
        const Parts parts = read_parts(view, expression);
        expression = parts.is_ambiguous ? 0 : parts.of[INVERSE_OF];
        *inverse = !*inverse;
    }
    return 0;
}

/// Leaves `out` alone if there is no literal.
static bool read_count(uint32_t *out, View *view, Id literal)
{
    if (!literal)
        return true;
    const Term term = dictionary_term(view->txn, literal);
    const double count = term.kind == TERM_LITERAL ? number_parse(term.text) : -1;
    if (!(count >= 0 && count < OWL_UNBOUNDED) || count != (uint32_t)count)
        return false;
    *out = (uint32_t)count;
    return true;
}

static bool read_cardinality(OwlNode *out, View *view, const Parts *parts)
{
    const Id exactly = parts->of[EXACTLY];
    out->filler = parts->of[ON_CLASS];
    return (out->filler || !parts->is_qualified) &&
           read_count(&out->min, view, exactly ? exactly : parts->of[AT_LEAST]) &&
           read_count(&out->max, view, exactly ? exactly : parts->of[AT_MOST]);
}

static bool read_restriction(OwlNode *out, View *view, const Parts *parts, Id object)
{
    out->property = owl_property(&out->inverse, view, parts->of[ON_PROPERTY]);
    if (!out->property)
        return false;
    if (out->kind == OWL_CARDINALITY)
        return read_cardinality(out, view, parts);
    out->min = out->kind != OWL_ONLY;
    if (out->kind != OWL_HAS_SELF) {
        out->filler = object;
        return true;
    }
    const Span flag = dictionary_term(view->txn, object).text;
    return span_equal(flag, SPAN("true")) || span_equal(flag, SPAN("1"));
}

/// `object` is that of the statement which gave the node its kind. False if the node is malformed.
static bool read_operands(OwlNode *out, View *view, const Parts *parts, Id object)
{
    switch (out->kind) {
    case OWL_NAMED:
        return out->has_iri && !parts->of[ON_PROPERTY];
    case OWL_INTERSECTION:
    case OWL_UNION:
    case OWL_ONE_OF:
        out->list = object;
        return !parts->is_ambiguous;
    case OWL_COMPLEMENT:
        out->filler = object;
        return !parts->is_ambiguous;
    case OWL_DATATYPE_RESTRICTION:
        out->filler = object;
        out->list = parts->of[WITH_RESTRICTIONS];
        return out->list && !parts->is_ambiguous;
    default:
        return !parts->is_ambiguous && read_restriction(out, view, parts, object);
    }
}

OwlNode owl_node(View *view, Id node)
{
    Parts parts = read_parts(view, node);
    OwlNode out = {.has_iri = dictionary_term(view->txn, node).kind == TERM_IRI,
                   .max = OWL_UNBOUNDED};
    Id object = 0;
    for (Part part = 0; part < ON_PROPERTY; part++) {
        if (!parts.of[part])
            continue;
        // One node may give both a minimum and a maximum.
        parts.is_ambiguous |= object && out.kind != kinds[part];
        out.kind = kinds[part];
        object = parts.of[part];
    }
    if (read_operands(&out, view, &parts, object))
        return out;
    return (OwlNode){.kind = OWL_MALFORMED, .has_iri = out.has_iri, .max = OWL_UNBOUNDED};
}

RdlStatus owl_list(Ids *out, View *view, Id list)
{
    bool proper = false;
    out->count = 0;
    TRY(view_list(out, &proper, view, list));
    if (!proper)
        out->count = 0;
    return RDL_OK;
}
