// Functions on numbers and dates, and the casts (17.4.4, 17.4.5, 17.5).
#include "base/namespaces.h"
#include "base/text.h"
#include "sparql/functions.h"
#include "sparql/times.h"

#include <math.h>

enum {
    FLOOR,
    CEIL,
    ROUND
};

/// Written without a point if it is whole.
static Datum short_decimal(Engine *engine, Decimal number)
{
    const Span text = datum_copy(engine, span_of(decimal_text(number).text));
    return (Datum){DATUM_DECIMAL, 0, {TERM_LITERAL, text, NULL, NS_XSD "decimal"}, .exact = number};
}

static Datum absolute(Arguments *arguments)
{
    const Datum *number = arguments->at;
    return datum_is_exact(number)
               ? (Datum){.kind = number->kind, .exact = MAX(number->exact, -number->exact)}
               : datum_real(number->kind, fabs(number->real));
}

/// Halves round upwards.
static Datum to_whole(Arguments *arguments)
{
    const Datum *number = arguments->at;
    const int how = arguments->variant;
    if (!datum_is_exact(number)) {
        const double below = floor(number->real);
        return datum_real(number->kind, how == CEIL || (how == ROUND && number->real - below >= 0.5)
                                            ? ceil(number->real)
                                            : below);
    }
    const Decimal whole = decimal_floor(number->exact + (how == CEIL    ? DECIMAL_ONE - 1
                                                         : how == ROUND ? DECIMAL_ONE / 2
                                                                        : 0));
    return number->kind == DATUM_INTEGER ? (Datum){.kind = DATUM_INTEGER, .exact = whole}
                                         : short_decimal(arguments->engine, whole);
}

static Datum date_field(Arguments *arguments)
{
    const double field = instant_date(times_local(arguments->at)).fields[arguments->variant];
    return arguments->variant == SECOND
               ? short_decimal(arguments->engine, llround(field * 1e6) * (DECIMAL_ONE / 1000000))
               : datum_integer((int64_t)field);
}

static Datum time_zone(Arguments *arguments)
{
    const Duration offset = {arguments->at->offset * DURATION_MINUTE, 0, DURATION_DAY_TIME};
    return arguments->at->has_zone ? times_duration(arguments->engine, offset) : NO_DATUM;
}

static Datum zone_text(Arguments *arguments)
{
    const Span text = text_trim(arguments->at->term.text);
    const size_t size = !arguments->at->has_zone ? 0 : span_ends(text, SPAN("Z")) ? 1 : 6;
    return datum_string(span_from(text, text.size - size), NULL);
}

static Datum now(Arguments *arguments)
{
    Engine *engine = arguments->engine;
    return datum_of_term((Term){TERM_LITERAL,
                                datum_copy(engine, span_of(instant_text(engine->now).text)), NULL,
                                NS_XSD "dateTime"});
}

static Datum convert_number(const Datum *number, DatumKind kind)
{
    if (kind == DATUM_BOOLEAN)
        return datum_truth(number);
    if (kind >= DATUM_FLOAT)
        return datum_real(kind, datum_to_double(number));
    Datum result = {.kind = kind};
    if (datum_is_exact(number))
        result.exact = number->exact;
    else if (!decimal_from_double(&result.exact, number->real, datum_digits(number)))
        return NO_DATUM;
    result.exact -= kind == DATUM_INTEGER ? result.exact % DECIMAL_ONE : 0;
    return result;
}

static Datum cast_to_string(Arguments *arguments)
{
    Engine *engine = arguments->engine;
    Datum value = *arguments->at;
    const double size = datum_is_number(&value) ? fabs(datum_to_double(&value)) : NAN;
    if (value.kind == DATUM_BLANK || value.term.language)
        return NO_DATUM;
    if (datum_is_exact(&value) || size == 0 || (size >= 1e-6 && size < 1e6))
        value = short_decimal(engine, convert_number(&value, DATUM_DECIMAL).exact);
    else if (value.kind >= DATUM_FLOAT && value.kind <= DATUM_BOOLEAN)
        value.term.text.data = NULL;
    return datum_string(datum_term(engine, &value).text, NULL);
}

/// Keeps the parts that the type has.
static Datum convert_duration(Engine *engine, Duration duration, DurationType type)
{
    return times_duration(engine,
                          (Duration){type & DURATION_DAY_TIME ? duration.microseconds : 0,
                                     type & DURATION_YEAR_MONTH ? duration.months : 0, type});
}

static Datum cast(Arguments *arguments)
{
    const DatumKind kind = (DatumKind)arguments->variant;
    const char *datatype = arguments->expression->function->name;
    Datum value = *arguments->at;
    if (value.kind == DATUM_STRING && !value.term.language)
        value = datum_of_term((Term){TERM_LITERAL, text_trim(value.term.text), NULL, datatype});
    if (kind == DATUM_DURATION)
        return value.kind == kind ? convert_duration(arguments->engine, value.duration,
                                                     datum_duration_type(datatype))
                                  : NO_DATUM;
    if (kind > DATUM_BOOLEAN)
        return value.kind == kind ? value : times_cast(arguments->engine, &value, kind);
    value = value.kind == DATUM_BOOLEAN ? datum_integer(value.truth) : value;
    return datum_is_number(&value) ? convert_number(&value, kind) : NO_DATUM;
}

const Function value_functions[] = {
    {"ABS", 1, "n", .call = absolute},
    {"FLOOR", 1, "n", to_whole, .variant = FLOOR},
    {"CEIL", 1, "n", to_whole, .variant = CEIL},
    {"ROUND", 1, "n", to_whole, .variant = ROUND},
    {"YEAR", 1, "d", date_field, .variant = YEAR},
    {"MONTH", 1, "d", date_field, .variant = MONTH},
    {"DAY", 1, "d", date_field, .variant = DAY},
    {"HOURS", 1, "t", date_field, .variant = HOUR},
    {"MINUTES", 1, "t", date_field, .variant = MINUTE},
    {"SECONDS", 1, "t", date_field, .variant = SECOND},
    {"TIMEZONE", 1, "t", .call = time_zone},
    {"TZ", 1, "t", .call = zone_text},
    {"NOW", 0, "", .call = now},
    {NS_XSD "string", 1, "a", .call = cast_to_string},
    {NS_XSD "integer", 1, "l", cast, .variant = DATUM_INTEGER},
    {NS_XSD "decimal", 1, "l", cast, .variant = DATUM_DECIMAL},
    {NS_XSD "float", 1, "l", cast, .variant = DATUM_FLOAT},
    {NS_XSD "double", 1, "l", cast, .variant = DATUM_DOUBLE},
    {NS_XSD "boolean", 1, "l", cast, .variant = DATUM_BOOLEAN},
    {NS_XSD "dateTime", 1, "l", cast, .variant = DATUM_DATE_TIME},
    {NS_XSD "date", 1, "l", cast, .variant = DATUM_DATE},
    {NS_XSD "time", 1, "l", cast, .variant = DATUM_TIME},
    {NS_XSD "duration", 1, "l", cast, .variant = DATUM_DURATION},
    {NS_XSD "dayTimeDuration", 1, "l", cast, .variant = DATUM_DURATION},
    {NS_XSD "yearMonthDuration", 1, "l", cast, .variant = DATUM_DURATION},
    {0},
};
