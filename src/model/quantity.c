#include "model/quantity.h"

#include "base/number.h"
#include "base/text.h"
#include "model/representation.h"

#include <math.h>
#include <stdio.h>

/// The longest chain goes from a limit to its range, a bound, its quantification and its number.
enum {
    DEEPEST = 5
};

static Id first_far(View *view, FactKind kind, Id node)
{
    Scan scan = facts_from(view, kind, node);
    return scan_next(&scan) ? scan.tuple.at[FAR] : 0;
}

bool quantity_takes_fractions(View *view, Id scale)
{
    const Id mark = view_find(view, "urn:rdlstore:scale:fractions");
    const Id identifier = view_find(view, "urn:rdlstore:scale:identifier");
    SCAN_EACH (scan, scan_at(view->txn, INDEX_POS, TUPLE(mark), 1)) {
        const Id marked = scan.tuple.at[POS_SUBJECT];
        if (marked == scale ||
            scan_finds(scan_at(view->txn, INDEX_POS, TUPLE(identifier, scale, marked), 3)))
            return true;
    }
    return false;
}

RdlStatus quantity_refuse_solidus(Span text)
{
    return FAIL(RDL_BAD_ARGUMENT,
                "\"%.*s\" is not a number: it may be two numbers or a date, and is no fraction of "
                "an inch such as 3/4 in; write one decimal number",
                SPAN_QUOTE(text));
}

static double fraction_of(View *view, Span text, Id scale)
{
    const Fraction fraction = number_fraction(text);
    return text.size && fraction.size == text.size &&
                   (!fraction.is_doubtful || quantity_takes_fractions(view, scale))
               ? fraction.value
               : NAN;
}

static Amount amount_of(View *view, Id literal, Id scale)
{
    if (!literal)
        return (Amount){0};
    const Span text = dictionary_term(view->txn, literal).text;
    double number = number_parse(text);
    number = isnan(number) ? fraction_of(view, text_trim(text), scale) : number;
    return (Amount){true, isfinite(number) ? number : NAN, scale, literal, 0};
}

static bool is_literal(View *view, Id term)
{
    return dictionary_term(view->txn, term).kind == TERM_LITERAL;
}

/// A number has its digits in the pattern that identifies it, or else in its name.
static Id digits_of(View *view, Id number)
{
    if (is_literal(view, number))
        return number;
    Id digits = first_far(view, FACT_MAGNITUDE, number);
    SCAN_EACH (pattern, facts_from(view, FACT_IDENTIFIED_BY, number))
        digits = digits ? digits : first_far(view, FACT_MAGNITUDE, pattern.tuple.at[FAR]);
    SCAN_EACH (pattern, facts_from(view, FACT_IDENTIFIED_BY, number))
        digits = digits ? digits : first_far(view, FACT_CONTENT, pattern.tuple.at[FAR]);
    digits = digits ? digits : first_far(view, FACT_NAME, number);
    return digits ? digits : first_far(view, FACT_LABEL, number);
}

static Id scale_of(View *view, Id node)
{
    const Id scale = first_far(view, FACT_SCALE, node);
    if (scale || !scan_finds(facts_to(view, FACT_QUANTIFICATION, node)))
        return scale;
    SCAN_EACH (scan, facts_from(view, FACT_CLASSIFICATION, node))
        if (!view_is_record_type(view, scan.tuple.at[FAR]))
            return scan.tuple.at[FAR];
    return 0;
}

static bool is_of_type(View *view, Id node, const char *const *types)
{
    SCAN_EACH (scan, facts_from(view, FACT_CLASSIFICATION, node))
        for (const char *const *type = types; *type; type++)
            if (view_is(view, scan.tuple.at[FAR], *type))
                return true;
    return false;
}

/// What gives a node its amount. A dimension may have it as an indirect property, or may specialize
/// it without the relationship that Part 2 has for that.
static Id property_of(View *view, Id node)
{
    static const char *const dimensions[] = {NS_DM "IndividualDimension", NS_DM "ShapeDimension",
                                             NULL};
    const Id property = first_far(view, FACT_PROPERTY, node);
    if (property || !is_of_type(view, node, dimensions))
        return property;
    SCAN_EACH (scan, facts_from(view, FACT_SPECIALIZATION, node))
        if (first_far(view, FACT_QUANTIFICATION, scan.tuple.at[FAR]))
            return scan.tuple.at[FAR];
    Scan values = facts_to(view, FACT_POSSESSOR, node);
    const Id value = scan_next(&values) ? values.tuple.at[FAR] : 0;
    return scan_next(&values) ? 0 : value;
}

static Element point(Amount amount)
{
    return (Element){.low = amount, .high = amount};
}

static Element read_element(View *view, Id node, const ScaleChoice *choice, unsigned depth);

static Amount read_bound(View *view, FactKind kind, Id node, const ScaleChoice *choice,
                         unsigned depth)
{
    const Id bound = first_far(view, kind, node);
    if (!bound || is_literal(view, bound))
        return amount_of(view, bound, bound ? scale_of(view, node) : 0);
    const Element element = read_element(view, bound, choice, depth + 1);
    // A bound that has no amount is still a bound: the range is not open there.
    return element.low.given ? element.low : (Amount){true, NAN, 0, 0, 0};
}

static Element read_quantifications(View *view, Id node, const ScaleChoice *choice, unsigned depth)
{
    Element first = {0};
    SCAN_EACH (scan, facts_from(view, FACT_QUANTIFICATION, node)) {
        const Element element = read_element(view, scan.tuple.at[FAR], choice, depth + 1);
        if (element_is_given(&element) &&
            (!choice || choice->accepts(choice->data, element_scale(&element))))
            return element;
        first = element_is_given(&first) ? first : element;
    }
    return first;
}

static Element read_element(View *view, Id node, const ScaleChoice *choice, unsigned depth)
{
    static const char *const numbers[] = {NS_DM "RealNumber", NS_DM "IntegerNumber",
                                          NS_DM "ArithmeticNumber", NULL};
    if (depth > DEEPEST)
        return (Element){0};
    const Id number = first_far(view, FACT_NUMBER, node);
    const Id digits = number ? digits_of(view, number) : first_far(view, FACT_MAGNITUDE, node);
    if (digits)
        return point(amount_of(view, digits, scale_of(view, node)));
    Element element = {read_bound(view, FACT_MINIMUM, node, choice, depth),
                       read_bound(view, FACT_MAXIMUM, node, choice, depth), true, 0};
    if (!element_is_given(&element))
        element = read_quantifications(view, node, choice, depth);
    if (element_is_given(&element))
        return element;
    const Id shortcut = first_far(view, FACT_SHORTCUT_VALUE, node);
    if (shortcut && plain_is_quality(view, node))
        return point(amount_of(view, shortcut, scale_of(view, node)));
    const Id property = property_of(view, node);
    if (property)
        return read_element(view, property, choice, depth + 1);
    return point(amount_of(view, is_of_type(view, node, numbers) ? digits_of(view, node) : 0, 0));
}

Scan quantity_several_datums(View *view, Id node)
{
    const Scan datums = facts_from(view, FACT_QUANTIFICATION, node);
    Scan ahead = datums;
    const bool has_datum = scan_next(&ahead) && !via_is_node(ahead.tuple.at[VIA]);
    return has_datum && scan_next(&ahead) ? datums : scan_none();
}

Element quantity_read_scalar(View *view, Id node)
{
    return read_element(view, node, NULL, 0);
}

typedef struct {
    Id terms[MOST_ELEMENTS];
    unsigned count;
} Listed;

/// The result is empty if the list is too long.
static Listed list_of(View *view, Id node, const char *predicate)
{
    Listed listed = {0};
    Id cell = node ? view_object(view, node, predicate) : 0;
    for (Id first = 0; cell && (first = view_object(view, cell, NS_RDF "first"));
         cell = view_object(view, cell, NS_RDF "rest")) {
        if (listed.count == MOST_ELEMENTS)
            return (Listed){0};
        listed.terms[listed.count++] = first;
    }
    return listed;
}

/// Puts each element at its position, if it has one (5.2.4.2). A position that is not filled has 0.
/// The result is empty unless the positions give each element a place of its own.
static Listed elements_of(View *view, Id node)
{
    const Listed listed = list_of(view, node, NS_DM "hasElements");
    if (!listed.count || !view_object(view, node, NS_DM "hasPosition"))
        return listed;
    const Listed positions = list_of(view, node, NS_DM "hasPosition");
    Listed placed = {0};
    for (unsigned i = 0; positions.count == listed.count && i < listed.count; i++) {
        const double position = amount_of(view, digits_of(view, positions.terms[i]), 0).number;
        if (!(position >= 1 && position <= MOST_ELEMENTS) || position != floor(position) ||
            placed.terms[(unsigned)position - 1])
            return (Listed){0};
        placed.terms[(unsigned)position - 1] = listed.terms[i];
        placed.count = MAX(placed.count, (unsigned)position);
    }
    return placed;
}

static Id kind_of(View *view, Id element)
{
    Ids kinds = {0};
    if (quantity_kinds(&kinds, view, element) != RDL_OK)
        txn_keep_error(view->txn);
    const Id kind = kinds.count && kinds.items[0] != element ? kinds.items[0] : 0;
    free(kinds.items);
    return kind;
}

/// The elements are properties, or else the numbers of a quantification on a scale of scales.
static void read_listed(Quantity *out, View *view, const ScaleChoice *choice)
{
    const Listed own = elements_of(view, out->node);
    const Id quantification = first_far(view, FACT_QUANTIFICATION, out->node);
    const Listed numbers =
        elements_of(view, quantification ? first_far(view, FACT_NUMBER, quantification) : 0);
    const Listed scales = elements_of(view, numbers.count ? scale_of(view, quantification) : 0);
    out->count = MAX(own.count, numbers.count);
    for (unsigned i = 0; i < out->count; i++) {
        Element *element = &out->elements[i];
        *element = own.terms[i] ? read_element(view, own.terms[i], choice, 0) : (Element){0};
        if (!element_is_given(element) && numbers.terms[i])
            *element = point(amount_of(view, digits_of(view, numbers.terms[i]), scales.terms[i]));
        element->property = own.terms[i] ? kind_of(view, own.terms[i]) : 0;
    }
}

static Id numbered_role(View *view, Id node, const char *role, unsigned index)
{
    char iri[sizeof NS_TPL + 32];
    (void)snprintf(iri, sizeof iri, NS_TPL "%s%u", role, index + 1);
    return view_object(view, node, iri);
}

/// A template of two dimensions numbers its roles.
static void read_numbered(Quantity *out, View *view, Id node)
{
    for (Id scale = 0;
         out->count < 2 && (scale = numbered_role(view, node, "hasScale", out->count));
         out->count++) {
        Element *element = &out->elements[out->count];
        *element = point(
            amount_of(view, numbered_role(view, node, "valPropertyValue", out->count), scale));
        if (!element_is_given(element))
            *element = (Element){
                amount_of(view, numbered_role(view, node, "valLowerBound", out->count), scale),
                amount_of(view, numbered_role(view, node, "valUpperBound", out->count), scale),
                true, 0};
        element->property = numbered_role(view, node, "hasPropertyType", out->count);
    }
}

Quantity quantity_of_plain(Plain plain, Id node)
{
    Quantity quantity = {.node = plain.type == PLAIN_CHOICE ? plain.term : node,
                         .count = plain.type == PLAIN_NUMBER,
                         .plain = plain};
    if (quantity.count)
        quantity.elements[0] = point((Amount){true, plain.number, 0, plain.term, 0});
    return quantity;
}

Quantity quantity_read(View *view, Id node, const ScaleChoice *choice)
{
    static const char *const sets[] = {NS_DM "EnumeratedPropertySet", NS_DM "EnumeratedNumberSet",
                                       NULL};
    const Id property = first_far(view, FACT_PROPERTY, node);
    Quantity quantity = {.node = property ? property : node};
    const Plain plain = plain_read(view, node);
    if (plain.type)
        return quantity_of_plain(plain, quantity.node);
    read_listed(&quantity, view, choice);
    if (quantity.count)
        return quantity;
    quantity.elements[0] = read_element(view, node, choice, 0);
    if (!element_is_given(&quantity.elements[0]))
        quantity.elements[0] = representation_read(view, node);
    if (!element_is_given(&quantity.elements[0]) && property)
        quantity.elements[0] = representation_read(view, property);
    quantity.count = element_is_given(&quantity.elements[0]);
    if (!quantity.count && !(quantity.is_set = is_of_type(view, quantity.node, sets)))
        read_numbered(&quantity, view, node);
    return quantity;
}

/// A template may fix the kind of property, so that its instances need not state it. A general
/// template fixes rdf:nil, and stands for no kind.
static Id kind_for_class(View *view, Id class)
{
    const Id fixed = view_object(view, class, NS_DIALECT "propertyType");
    return !fixed ? class : view_is(view, fixed, NS_RDF "nil") ? 0 : fixed;
}

/// A range classifies its bounds, and is no kind of property.
static RdlStatus add_classes(Ids *out, View *view, Id node)
{
    SCAN_EACH (scan, facts_from(view, FACT_CLASSIFICATION, node)) {
        const Id class = scan.tuple.at[FAR];
        const Id kind = view_is_record_type(view, class) ? 0 : kind_for_class(view, class);
        if (kind && !ids_have(out, kind) && !first_far(view, FACT_MINIMUM, class) &&
            !first_far(view, FACT_MAXIMUM, class))
            TRY(VEC_PUSH(out, kind));
    }
    return RDL_OK;
}

/// The predicate that leads to a value may be its kind of property, and the dialect then says so.
static RdlStatus add_predicates(Ids *out, View *view, Id node)
{
    SCAN_EACH (scan, facts_from(view, FACT_POSSESSOR, node)) {
        const uint32_t via = scan.tuple.at[VIA];
        const Id kind =
            via_is_node(via) ? 0 : view_object(view, via_term(via), NS_DIALECT "propertyType");
        if (kind && !ids_have(out, kind))
            TRY(VEC_PUSH(out, kind));
    }
    return RDL_OK;
}

RdlStatus quantity_kinds(Ids *out, View *view, Id node)
{
    out->count = 0;
    SCAN_EACH (scan, facts_from(view, FACT_PROPERTY_TYPE, node))
        if (!ids_have(out, scan.tuple.at[FAR]))
            TRY(VEC_PUSH(out, scan.tuple.at[FAR]));
    // A dimension lies between a value and its property, so the chain may have three steps.
    Id last = node;
    for (unsigned step = 0; !out->count && step <= 3; step++) {
        const Id next = step ? property_of(view, last) : node;
        if (!next)
            break;
        const Id type = step ? first_far(view, FACT_PROPERTY_TYPE, next) : 0;
        TRY(type ? VEC_PUSH(out, type) : add_classes(out, view, last = next));
    }
    if (!out->count)
        TRY(add_predicates(out, view, node));
    return out->count ? RDL_OK : VEC_PUSH(out, last);
}
