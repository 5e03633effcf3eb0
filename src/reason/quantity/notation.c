// Quantities as people type and read them.
#include "base/iri.h"
#include "base/number.h"
#include "base/text.h"
#include "reason/quantity/compare.h"

#include <math.h>

static void add_amount(Buffer *out, Scales *scales, Amount amount, bool with_unit)
{
    const Span unit = scales_symbol(scales, amount.scale);
    if (!isnan(amount.number))
        buffer_add_string(out, number_exact(amount.number).text);
    else if (amount.literal)
        buffer_printf(out, "\"%.*s\"",
                      SPAN_QUOTE(dictionary_term(scales->view->txn, amount.literal).text));
    else
        buffer_add_char(out, '?');
    if (with_unit && unit.size)
        buffer_printf(out, " %.*s", SPAN_QUOTE(unit));
}

static void add_bound(Buffer *out, Scales *scales, Amount bound, const char *words)
{
    if (!bound.given)
        return;
    buffer_add_string(out, words);
    add_amount(out, scales, bound, true);
}

void measure_add_element(Buffer *out, Scales *scales, const Element *element)
{
    const Amount low = element->low;
    const Amount high = element->high;
    const bool one_scale = scales_entry(scales, low.scale) == scales_entry(scales, high.scale);
    if (!element_is_given(element)) {
        buffer_add_char(out, '?');
    } else if (!low.given || !high.given || low.side || high.side) {
        add_bound(out, scales, low, low.side ? "more than " : "at least ");
        buffer_add_string(out, low.given && high.given ? " and " : "");
        add_bound(out, scales, high, high.side ? "less than " : "at most ");
    } else if (!element->is_range || (one_scale && low.number == high.number)) {
        add_amount(out, scales, low, true);
    } else {
        add_amount(out, scales, low, !one_scale);
        buffer_add_string(out, " to ");
        add_amount(out, scales, high, true);
    }
}

static void add_one(Buffer *out, Reasoner *reasoner, const Quantity *quantity)
{
    View *view = &reasoner->view;
    if (quantity->plain.type) {
        plain_add_text(out, view, quantity->plain);
        return;
    }
    for (unsigned i = 0; i < quantity->count; i++) {
        buffer_add_string(out, i ? ", " : quantity->count > 1 ? "[" : "");
        measure_add_element(out, &reasoner->scales, &quantity->elements[i]);
    }
    buffer_add_string(out, quantity->count > 1 ? "]" : "");
    if (quantity->count)
        return;
    Related label = related_start(view, FACT_LABEL, quantity->node, false);
    buffer_add(out, related_next(&label)
                        ? text_trim(dictionary_term(view->txn, label.other).text)
                        : iri_local_name(dictionary_term(view->txn, quantity->node).text));
}

void measure_add_text(Buffer *out, Reasoner *reasoner, const Quantity *quantity)
{
    if (!quantity->is_set) {
        add_one(out, reasoner, quantity);
        return;
    }
    const char *gap = "one of ";
    RELATED_EACH (member, &reasoner->view, FACT_CLASSIFICATION, quantity->node, true) {
        const Quantity one = measure_read(reasoner, member.other);
        buffer_add_string(out, gap);
        add_one(out, reasoner, &one);
        gap = ", ";
    }
}

typedef struct {
    Scales *scales;
    const Prefixes *prefixes;
    Span whole;
    Id like, space;
} Parser;

static RdlStatus refuse(const Parser *parser)
{
    return FAIL(RDL_BAD_ARGUMENT,
                "\"%.*s\" is not a quantity such as \"21.5 degC\" or \"20..40 degC\"",
                SPAN_QUOTE(parser->whole));
}

/// The number and the unit may each be left out. `other` is the scale of the range's other bound.
static RdlStatus parse_amount(Amount *out, const Parser *parser, Span text, Id other)
{
    text = text_trim(text);
    const Fraction fraction = number_fraction(text);
    const Span digits = {text.data, fraction.size ? fraction.size : number_size(text)};
    const Span unit = text_trim(span_from(text, digits.size));
    *out =
        (Amount){digits.size > 0, fraction.size ? fraction.value : number_parse(digits), 0, 0, 0};
    if ((digits.size && !isfinite(out->number)) || span_starts(unit, SPAN(",")))
        return refuse(parser);
    if (number_follows_solidus(unit))
        return quantity_refuse_solidus(text);
    UnitContext context = {.space = parser->space,
                           .like = parser->like || parser->space ? parser->like : other,
                           .doubts_capitals = true};
    if (unit.size)
        TRY(scales_named_in(&out->scale, parser->scales, parser->prefixes, unit, &context));
    return fraction.is_doubtful &&
                   !quantity_takes_fractions(parser->scales->view, out->scale ? out->scale : other)
               ? quantity_refuse_solidus(text)
               : RDL_OK;
}

bool measure_starts_amount(Span text)
{
    return number_size(text) || number_fraction(text).size;
}

static RdlStatus parse_element(Element *out, const Parser *parser, Span text)
{
    // Ranges are printed with "to", and so are read with it too.
    const Span joint = span_find(text, SPAN(" to ")) ? SPAN(" to ") : SPAN("..");
    const char *dots = span_find(text, joint);
    if (!dots && !measure_starts_amount(text_trim(text)))
        return refuse(parser);
    *out = (Element){.is_range = dots != NULL};
    TRY(parse_amount(&out->high, parser,
                     dots ? span_between(dots + joint.size, span_end(text)) : text, 0));
    out->low = out->high;
    if (dots)
        TRY(parse_amount(&out->low, parser, span_between(text.data, dots), out->high.scale));
    out->low.scale = out->low.scale ? out->low.scale : out->high.scale;
    out->high.scale = out->high.scale ? out->high.scale : out->low.scale;
    if (!out->low.given || !out->high.given)
        return element_is_given(out) ? RDL_OK : refuse(parser);
    TRY(scales_require_conversion(parser->scales, out->low.scale, out->high.scale));
    if (scales_convert(parser->scales, out->low, out->high.scale, false) > out->high.number)
        return FAIL(RDL_BAD_ARGUMENT, "the range \"%.*s\" is empty: its lower bound comes first",
                    SPAN_QUOTE(text));
    return RDL_OK;
}

static RdlStatus parse_quantity(Quantity *out, const Parser *parser)
{
    const Span text = text_trim(parser->whole);
    const bool listed = span_starts(text, SPAN("[")) && span_ends(text, SPAN("]"));
    *out = (Quantity){0};
    for (Span rest = listed ? (Span){text.data + 1, text.size - 2} : text;;) {
        const char *comma = listed ? span_find(rest, SPAN(",")) : NULL;
        if (out->count == MOST_ELEMENTS)
            return refuse(parser);
        TRY(parse_element(&out->elements[out->count++], parser,
                          comma ? span_between(rest.data, comma) : rest));
        if (!comma)
            return RDL_OK;
        rest = span_between(comma + 1, span_end(rest));
    }
}

RdlStatus measure_parse(Quantity *out, Scales *scales, const Prefixes *prefixes, Span text)
{
    return measure_parse_like(out, scales, prefixes, text, 0);
}

RdlStatus measure_parse_like(Quantity *out, Scales *scales, const Prefixes *prefixes, Span text,
                             Id like)
{
    return parse_quantity(out, &(Parser){scales, prefixes, text, like, 0});
}

RdlStatus measure_parse_in(Quantity *out, Scales *scales, const Prefixes *prefixes, Span text,
                           Id space)
{
    return parse_quantity(out, &(Parser){scales, prefixes, text, 0, space});
}
