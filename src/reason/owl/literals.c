// Literals and data ranges: which are the same, and which lies in which.
#include "base/number.h"
#include "reason/owl/expression.h"
#include "reason/owl/theory.h"

#include <math.h>
#include <string.h>

/// A double tells apart all decimal numbers of so many digits.
enum {
    EXACT_DIGITS = 15
};

/// OWL keeps the values of these three families apart.
typedef enum {
    NO_NUMBERS,
    DECIMALS,
    DOUBLES,
    FLOATS
} Family;

typedef struct {
    Family family;
    bool is_whole;
    double low, high;
    bool excludes_low, excludes_high;
} Numbers;

#define WHOLE(low, high)                        \
    {                                           \
        DECIMALS, true, low, high, false, false \
    }
#define ALL(family)                                      \
    {                                                    \
        family, false, -INFINITY, INFINITY, false, false \
    }

static const struct {
    const char *iri;
    Numbers numbers;
} datatypes[] = {
    {NS_XSD "decimal", ALL(DECIMALS)},
    {NS_XSD "double", ALL(DOUBLES)},
    {NS_XSD "float", ALL(FLOATS)},
    {NS_XSD "integer", WHOLE(-INFINITY, INFINITY)},
    {NS_XSD "nonNegativeInteger", WHOLE(0, INFINITY)},
    {NS_XSD "positiveInteger", WHOLE(1, INFINITY)},
    {NS_XSD "nonPositiveInteger", WHOLE(-INFINITY, 0)},
    {NS_XSD "negativeInteger", WHOLE(-INFINITY, -1)},
    {NS_XSD "long", WHOLE(-0x1p63, 0x1p63)},
    {NS_XSD "int", WHOLE(INT32_MIN, INT32_MAX)},
    {NS_XSD "short", WHOLE(INT16_MIN, INT16_MAX)},
    {NS_XSD "byte", WHOLE(INT8_MIN, INT8_MAX)},
    {NS_XSD "unsignedLong", WHOLE(0, 0x1p64)},
    {NS_XSD "unsignedInt", WHOLE(0, UINT32_MAX)},
    {NS_XSD "unsignedShort", WHOLE(0, UINT16_MAX)},
    {NS_XSD "unsignedByte", WHOLE(0, UINT8_MAX)},
};

static Numbers numbers_of_datatype(Span iri)
{
    for (size_t i = 0; span_starts(iri, SPAN(NS_XSD)) && i < COUNT_OF(datatypes); i++)
        if (span_equal(iri, span_of(datatypes[i].iri)))
            return datatypes[i].numbers;
    return (Numbers){0};
}

static Numbers numbers_of_literal(Term literal)
{
    const Family family =
        literal.datatype ? numbers_of_datatype(span_of(literal.datatype)).family : NO_NUMBERS;
    double value = family ? number_parse(literal.text) : NAN;
    if (family == FLOATS)
        value = fabs(value) < 0x1p127 ? (float)value : NAN;
    if (!isfinite(value) || (family == DECIMALS && literal.text.size > EXACT_DIGITS))
        return (Numbers){0};
    return (Numbers){family, value == floor(value), value, value, false, false};
}

/// False if the facet is not a bound that is understood.
static bool narrow(Numbers *numbers, View *view, Id facet)
{
    static const char *const bounds[] = {NS_XSD "minInclusive", NS_XSD "minExclusive",
                                         NS_XSD "maxInclusive", NS_XSD "maxExclusive"};
    bool is_known = false;
    for (size_t i = 0; i < COUNT_OF(bounds); i++) {
        const Id literal = view_object(view, facet, bounds[i]);
        if (!literal)
            continue;
        const Numbers bound = numbers_of_literal(dictionary_term(view->txn, literal));
        if (bound.family != numbers->family)
            return false;
        const bool is_low = i < 2;
        const bool excludes = i % 2;
        double *end = is_low ? &numbers->low : &numbers->high;
        if (bound.low == *end ? excludes : (bound.low > *end) == is_low) {
            *end = bound.low;
            *(is_low ? &numbers->excludes_low : &numbers->excludes_high) = excludes;
        }
        is_known = true;
    }
    return is_known;
}

static Numbers numbers_of_restriction(Theory *theory, Id restriction)
{
    const OwlNode node = owl_node(theory->view, restriction);
    Numbers numbers = numbers_of_datatype(dictionary_term(theory->view->txn, node.filler).text);
    Ids facets = {0};
    theory_keep(theory, owl_list(&facets, theory->view, node.list));
    bool is_known = facets.count > 0;
    VEC_EACH (const Id, facet, &facets)
        is_known &= narrow(&numbers, theory->view, *facet);
    free(facets.items);
    return is_known ? numbers : (Numbers){0};
}

static bool lies_in(Numbers inner, Numbers outer)
{
    return inner.family && inner.family == outer.family && inner.is_whole >= outer.is_whole &&
           (inner.low == outer.low ? inner.excludes_low >= outer.excludes_low
                                   : inner.low > outer.low) &&
           (inner.high == outer.high ? inner.excludes_high >= outer.excludes_high
                                     : inner.high < outer.high);
}

uint32_t literal_concept(Theory *theory, Id literal)
{
    const Term term = dictionary_term(theory->view->txn, literal);
    const Numbers number = numbers_of_literal(term);
    double key[] = {number.family, number.family ? number.low : literal};
    if (number.family == DECIMALS && number.low == 0)
        key[1] = 0;
    if (term.datatype && !strcmp(term.datatype, NS_XSD "boolean")) {
        if (span_equal(term.text, SPAN("true")) || span_equal(term.text, SPAN("1")))
            key[1] = -1;
        if (span_equal(term.text, SPAN("false")) || span_equal(term.text, SPAN("0")))
            key[1] = 0;
    }
    Id value = 0;
    theory_keep(theory,
                interner_add(&value, &theory->values, (Span){(const char *)key, sizeof key}));
    const uint32_t concept = concept_make(theory, CONCEPT_LITERAL, value, 0);
    if (concept > NOTHING && !concept_at(theory, concept)->term)
        concept_at(theory, concept)->term = literal;
    return concept;
}

static void put_in_datatype(Theory *theory, uint32_t concept, Id datatype)
{
    if (datatype)
        theory_imply(theory, concept, concept_of_class(theory, datatype),
                     (Support){.rule = SUPPORT_VALUE});
}

void literal_place(Theory *theory, uint32_t concept)
{
    View *view = theory->view;
    const Concept own = *concept_at(theory, concept);
    const Term term = dictionary_term(view->txn, own.term);
    Numbers numbers = {0};
    if (own.kind == CONCEPT_LITERAL) {
        numbers = numbers_of_literal(term);
        const char *plain = term.language ? NS_RDF "langString" : NS_XSD "string";
        put_in_datatype(theory, concept, view_find(view, term.datatype ? term.datatype : plain));
    } else if (own.kind == CONCEPT_FACETS) {
        numbers = numbers_of_restriction(theory, own.a);
        put_in_datatype(theory, concept, owl_node(view, own.a).filler);
    } else {
        numbers = numbers_of_datatype(term.text);
    }
    for (size_t i = 0; numbers.family && i < COUNT_OF(datatypes); i++)
        if (lies_in(numbers, datatypes[i].numbers))
            put_in_datatype(theory, concept, view_find(view, datatypes[i].iri));
    for (size_t i = 0; numbers.family && own.kind != CONCEPT_NAMED && i < theory->facets.count;
         i++) {
        const uint32_t range = theory->facets.items[i];
        if (lies_in(numbers, numbers_of_restriction(theory, concept_at(theory, range)->a)))
            theory_imply(theory, concept, range, (Support){.rule = SUPPORT_VALUE});
    }
}
