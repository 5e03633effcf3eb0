// Comparing data, and computing with them.
#include "base/text.h"
#include "sparql/times.h"

#include <math.h>

static double promoted(const Datum *number, DatumKind kind)
{
    return datum_real(kind, datum_to_double(number)).real;
}

Datum datum_arithmetic(Engine *engine, char sign, Datum a, Datum b)
{
    if (!datum_is_number(&a) || !datum_is_number(&b))
        return times_arithmetic(engine, sign, &a, &b);
    Datum result = {.kind = MAX(MAX(a.kind, b.kind), sign == '/' ? DATUM_DECIMAL : DATUM_INTEGER)};
    if (datum_is_exact(&result)) {
        const bool fits =
            sign == '*'   ? decimal_multiply(&result.exact, a.exact, b.exact)
            : sign == '/' ? decimal_divide(&result.exact, a.exact, b.exact)
                          : decimal_add(&result.exact, a.exact, sign == '-' ? -b.exact : b.exact);
        return fits ? result : NO_DATUM;
    }
    const double x = promoted(&a, result.kind);
    const double y = promoted(&b, result.kind);
    return datum_real(result.kind, sign == '*'   ? x * y
                                   : sign == '/' ? x / y
                                   : sign == '-' ? x - y
                                                 : x + y);
}

static Compared compare_numbers(const Datum *a, const Datum *b)
{
    if (datum_is_exact(a) && datum_is_exact(b))
        return compared(ORDER(a->exact, b->exact));
    const double x = promoted(a, MAX(a->kind, b->kind));
    const double y = promoted(b, MAX(a->kind, b->kind));
    return isnan(x) || isnan(y) ? COMPARED_NAN : compared(ORDER(x, y));
}

Compared datum_compare(const Datum *a, const Datum *b)
{
    if (datum_is_number(a) && datum_is_number(b))
        return compare_numbers(a, b);
    if (datum_is_time(a) || a->kind == DATUM_DURATION)
        return times_compare(a, b);
    if (a->kind != b->kind)
        return COMPARED_ERROR;
    if (a->kind == DATUM_STRING && !a->term.language && !b->term.language)
        return compared(span_compare(a->term.text, b->term.text));
    return a->kind == DATUM_BOOLEAN ? compared(ORDER(a->truth, b->truth)) : COMPARED_ERROR;
}

static Span optional(const char *text)
{
    return span_of(text ? text : "");
}

bool datum_same_term(Engine *engine, Datum *a, Datum *b)
{
    if (engine->query->terms.things && a->kind <= DATUM_IRI && b->kind <= DATUM_IRI)
        return datum_id(engine, a) == datum_id(engine, b);
    if (a->id && b->id)
        return a->id == b->id;
    const Term x = datum_term(engine, a);
    const Term y = datum_term(engine, b);
    return x.kind == y.kind && span_equal(x.text, y.text) &&
           span_equal(optional(x.datatype), optional(y.datatype)) &&
           ascii_equal_ignoring_case(optional(x.language), optional(y.language));
}

/// Two literals that are not the same term are known to differ only if we know what both mean.
Datum datum_equal(Engine *engine, Datum *a, Datum *b)
{
    if (a->kind == DATUM_ERROR || b->kind == DATUM_ERROR)
        return NO_DATUM;
    const Compared order = datum_compare(a, b);
    if (order != COMPARED_ERROR)
        return datum_boolean(order == COMPARED_EQUAL);
    if (datum_same_term(engine, a, b))
        return datum_boolean(true);
    if (a->kind <= DATUM_IRI || b->kind <= DATUM_IRI || a->term.language || b->term.language)
        return datum_boolean(false);
    return a->kind == DATUM_OTHER || b->kind == DATUM_OTHER || a->kind == b->kind
               ? NO_DATUM
               : datum_boolean(false);
}

int datum_order(const Datum *a, const Datum *b)
{
    if (datum_is_exact(a) && datum_is_exact(b))
        return ORDER(a->exact, b->exact);
    if (datum_is_number(a) && datum_is_number(b)) {
        const double x = datum_to_double(a);
        const double y = datum_to_double(b);
        return isnan(x) || isnan(y) ? ORDER(!isnan(x), !isnan(y)) : ORDER(x, y);
    }
    if (datum_is_dated(a) && datum_is_dated(b))
        return ORDER(a->instant, b->instant);
    if (a->kind != b->kind || a->kind == DATUM_ERROR)
        return ORDER(a->kind, b->kind);
    if (a->kind == DATUM_BOOLEAN)
        return ORDER(a->truth, b->truth);
    if (a->kind == DATUM_DURATION)
        return times_order_durations(a->duration, b->duration);
    if (a->kind == DATUM_TIME)
        return ORDER(a->instant, b->instant);
    const int order = a->id && a->id == b->id ? 0 : term_compare(&a->term, &b->term);
    return ORDER(order, 0);
}
