#include "reason/classes/cardinality.h"

#include "base/number.h"

#include <math.h>
#include <string.h>

#define NS_LATER_TPL "http://data.15926.org/tpl/"

/// The roles that lead to the cardinality of the first end, and of the second. The templates of
/// POSC Caesar name the end whose relationships are counted. Their later edition names the things
/// at the other end, so the two namespaces are not equivalent here.
static const char *const template_roles[][2] = {
    {NS_TPL "hasCardinalityOfPart", NS_TPL "hasCardinalityOfWhole"},
    {NS_TPL "hasCardinalityOfSide1", NS_TPL "hasCardinalityOfSide2"},
    {NS_LATER_TPL "hasCardinalityOfWhole", NS_LATER_TPL "hasCardinalityOfPart"},
    {NS_LATER_TPL "hasCardinalityOfSide2", NS_LATER_TPL "hasCardinalityOfSide1"},
};

Id cardinality_owner(View *view, Id node)
{
    const Id defined = view_object(view, node, NS_TPL "hasDefined");
    return defined && !view_is(view, defined, NS_RDF "nil") ? defined : node;
}

/// Reads a number of relationships, and leaves `out` alone if there is none.
static bool read_limit(unsigned *out, View *view, Id node, const char *role)
{
    Id value = view_object(view, node, role);
    if (value && dictionary_term(view->txn, value).kind != TERM_LITERAL)
        value = view_object(view, value, NS_DM "hasContent");
    const double limit = value ? number_parse(dictionary_term(view->txn, value).text) : NAN;
    if (!(limit >= 0 && limit < UNLIMITED))
        return false;
    *out = (unsigned)limit;
    return true;
}

static Cardinality read_limits(View *view, Id node, const char *minimum, const char *maximum)
{
    Cardinality found = {.max = UNLIMITED};
    found.stated = node && read_limit(&found.min, view, node, minimum);
    found.stated |= node && read_limit(&found.max, view, node, maximum);
    return found;
}

static void skip_any(Span *text, const char *characters)
{
    while (text->size && *text->data && strchr(characters, *text->data))
        *text = (Span){text->data + 1, text->size - 1};
}

/// Takes a whole number from the start of a text, and the spaces around it.
static bool take_count(unsigned *out, Span *text)
{
    skip_any(text, " ");
    const Span start = *text;
    skip_any(text, "0123456789");
    const Span digits = {start.data, start.size - text->size};
    const double count = digits.size ? number_parse(digits) : NAN;
    skip_any(text, " ");
    if (!(count < UNLIMITED))
        return false;
    *out = (unsigned)count;
    return true;
}

/// Reads a cardinality such as "2", "2:2", "1..*" or "[0:n]". Any other text states none.
static Cardinality parse_limits(Span text)
{
    const Cardinality none = {.max = UNLIMITED};
    Cardinality found = {.max = UNLIMITED, .stated = true};
    skip_any(&text, " [");
    if (!take_count(&found.min, &text))
        return none;
    if (span_starts(text, SPAN(":")) || span_starts(text, SPAN(".."))) {
        skip_any(&text, ":. ");
        if (text.size && *text.data && strchr("*?nNmM", *text.data))
            text = (Span){text.data + 1, text.size - 1};
        else if (!take_count(&found.max, &text))
            return none;
    } else {
        found.max = found.min;
    }
    skip_any(&text, " ]");
    return text.size || found.min > found.max ? none : found;
}

static Id find_cardinality(View *view, Id node, bool second)
{
    for (size_t i = 0; i < COUNT_OF(template_roles); i++) {
        const Id role = dictionary_find_iri(view->txn, template_roles[i][second]);
        Scan fillers = role ? quads_with(view->txn, node, role) : scan_none();
        if (scan_next(&fillers))
            return fillers.tuple.at[OBJECT];
    }
    return view_object(view, cardinality_owner(view, node),
                       second ? NS_DM "hasEnd2Cardinality" : NS_DM "hasEnd1Cardinality");
}

Cardinality cardinality_read(View *view, uint32_t via, bool second)
{
    const Id node = via_is_node(via) ? via_term(via) : 0;
    const Id cardinality = node ? find_cardinality(view, node, second) : 0;
    if (cardinality && dictionary_term(view->txn, cardinality).kind == TERM_LITERAL)
        return parse_limits(dictionary_term(view->txn, cardinality).text);
    if (cardinality)
        return read_limits(view, cardinality, NS_DM "hasMinimumCardinality",
                           NS_DM "hasMaximumCardinality");
    // The example in ISO 15926-8 has the numbers on the instance.
    return second ? read_limits(view, node, NS_TEMPLATE_SAMPLES "valMinimumCardinalityOfPart",
                                NS_TEMPLATE_SAMPLES "valMaximumCardinalityOfPart")
                  : read_limits(view, node, NS_TEMPLATE_SAMPLES "valMinimumCardinalityOfWhole",
                                NS_TEMPLATE_SAMPLES "valMaximumCardinalityOfWhole");
}
