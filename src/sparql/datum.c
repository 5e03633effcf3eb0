// Converting terms to the values that they stand for, and back.
#include "sparql/datum.h"

#include "base/namespaces.h"
#include "base/number.h"
#include "base/text.h"
#include "sparql/times.h"

#include <float.h>
#include <math.h>
#include <stdio.h>

static const struct {
    const char *name;
    DatumKind kind;
    double least, most;
} datatypes[] = {
    {"integer", DATUM_INTEGER, -INFINITY, INFINITY},
    {"decimal", DATUM_DECIMAL, -INFINITY, INFINITY},
    {"double", DATUM_DOUBLE, 0, 0},
    {"float", DATUM_FLOAT, 0, 0},
    {"boolean", DATUM_BOOLEAN, 0, 0},
    {"dateTime", DATUM_DATE_TIME, 0, 0},
    {"date", DATUM_DATE, 0, 0},
    {"dateTimeStamp", DATUM_DATE_TIME, 0, 0},
    {"int", DATUM_INTEGER, INT32_MIN, INT32_MAX},
    {"long", DATUM_INTEGER, -0x1p63, 0x1p63},
    {"short", DATUM_INTEGER, INT16_MIN, INT16_MAX},
    {"byte", DATUM_INTEGER, INT8_MIN, INT8_MAX},
    {"nonNegativeInteger", DATUM_INTEGER, 0, INFINITY},
    {"positiveInteger", DATUM_INTEGER, 1, INFINITY},
    {"nonPositiveInteger", DATUM_INTEGER, -INFINITY, 0},
    {"negativeInteger", DATUM_INTEGER, -INFINITY, -1},
    {"unsignedLong", DATUM_INTEGER, 0, 0x1p64},
    {"unsignedInt", DATUM_INTEGER, 0, UINT32_MAX},
    {"unsignedShort", DATUM_INTEGER, 0, UINT16_MAX},
    {"unsignedByte", DATUM_INTEGER, 0, UINT8_MAX},
    {"time", DATUM_TIME, 0, 0},
    {"duration", DATUM_DURATION, 0, 0},
    {"dayTimeDuration", DATUM_DURATION, 0, 0},
    {"yearMonthDuration", DATUM_DURATION, 0, 0},
};

/// The place in `datatypes`, or their count.
static size_t find_datatype(const char *iri)
{
    size_t i = strncmp(iri, NS_XSD, sizeof NS_XSD - 1) ? COUNT_OF(datatypes) : 0;
    while (i < COUNT_OF(datatypes) && strcmp(iri + sizeof NS_XSD - 1, datatypes[i].name) != 0)
        i++;
    return i;
}

/// A number that is too large to be exact is taken as a double.
static bool read_exact(Datum *datum, Span text, size_t type)
{
    if (!text.size || number_size(text) != text.size || memchr(text.data, 'e', text.size) ||
        memchr(text.data, 'E', text.size) ||
        (datum->kind == DATUM_INTEGER && memchr(text.data, '.', text.size)))
        return false;
    if (!decimal_parse(&datum->exact, text)) {
        datum->kind = DATUM_DOUBLE;
        datum->real = number_parse(text);
    }
    const double number = type > 1 ? datum_to_double(datum) : 0;
    return number >= datatypes[type].least && number <= datatypes[type].most;
}

static bool read_real(Datum *datum, Span text)
{
    const bool is_infinite = span_equal(text, SPAN("INF")) || span_equal(text, SPAN("+INF")) ||
                             span_equal(text, SPAN("-INF"));
    const double number = !is_infinite          ? number_parse(text)
                          : text.data[0] == '-' ? -INFINITY
                                                : INFINITY;
    datum->real = datum_real(datum->kind, number).real;
    return !isnan(number) || span_equal(text, SPAN("NaN"));
}

static bool read_time(Datum *datum, Span text)
{
    Date date;
    const size_t start = span_starts(text, SPAN("-"));
    const bool is_date = datum->kind == DATUM_DATE;
    if (!date_parse(&date, text) || date.count != (is_date ? HOUR : DATE_FIELDS) ||
        text.data[start + 4] != '-' || (!is_date && text.data[start + 10] != 'T'))
        return false;
    const char *zone = span_end(text) - 6;
    const bool has_offset =
        text.size >= start + 16 && (*zone == '+' || *zone == '-') && zone[3] == ':';
    const int minutes =
        has_offset
            ? (int)(number_parse((Span){zone + 1, 2}) * 60 + number_parse((Span){zone + 4, 2}))
            : 0;
    datum->instant = date_moment(&date).earliest;
    datum->offset = (int16_t)(*zone == '-' ? -minutes : minutes);
    datum->has_zone = has_offset || span_ends(text, SPAN("Z"));
    return true;
}

static bool read_time_of_day(Datum *datum, Span text)
{
    char dated[64];
    const bool is_midnight = span_starts(text, SPAN("24:")); // Which begins the day, as 00:00 does.
    const int size = snprintf(dated, sizeof dated, DAY_OF_TIMES "%.*s",
                              (int)MIN(text.size, sizeof dated), text.data);
    if (size >= (int)sizeof dated || !read_time(datum, (Span){dated, (size_t)size}))
        return false;
    datum->instant -= is_midnight ? (Instant)24 * 60 * INSTANT_MINUTE : 0;
    return true;
}

DurationType datum_duration_type(const char *datatype)
{
    return !strcmp(datatype, NS_XSD "dayTimeDuration")     ? DURATION_DAY_TIME
           : !strcmp(datatype, NS_XSD "yearMonthDuration") ? DURATION_YEAR_MONTH
                                                           : DURATION_ANY;
}

static bool read_literal(Datum *datum, Span text, size_t type)
{
    datum->kind = datatypes[type].kind;
    if (datum_is_number(datum))
        return datum_is_exact(datum) ? read_exact(datum, text, type) : read_real(datum, text);
    if (datum->kind == DATUM_DURATION)
        return duration_parse(&datum->duration, text, datum_duration_type(datum->term.datatype));
    if (datum_is_time(datum))
        return datum_is_dated(datum) ? read_time(datum, text) : read_time_of_day(datum, text);
    datum->truth = span_equal(text, SPAN("true")) || span_equal(text, SPAN("1"));
    return datum->truth || span_equal(text, SPAN("false")) || span_equal(text, SPAN("0"));
}

Datum datum_of_term(Term term)
{
    Datum datum = {.kind = term.kind == TERM_IRI     ? DATUM_IRI
                           : term.kind == TERM_BLANK ? DATUM_BLANK
                                                     : DATUM_STRING,
                   .term = term};
    if (!term.datatype)
        return datum;
    const size_t type = find_datatype(term.datatype);
    if (type < COUNT_OF(datatypes) && read_literal(&datum, text_trim(term.text), type))
        return datum;
    const bool is_string = !strcmp(term.datatype, NS_XSD "string");
    datum.kind = is_string ? DATUM_STRING : DATUM_OTHER;
    datum.term.datatype = is_string ? NULL : term.datatype;
    return datum;
}

Datum datum_of_id(const Engine *engine, Id id)
{
    Datum datum = id ? datum_of_term(terms_get(&engine->query->terms, id)) : NO_DATUM;
    datum.id = id;
    return datum;
}

Datum datum_truth(const Datum *datum)
{
    if (datum->kind == DATUM_BOOLEAN)
        return datum_boolean(datum->truth);
    if (datum_is_number(datum))
        return datum_boolean(datum_is_exact(datum) ? datum->exact != 0
                                                   : datum->real != 0 && !isnan(datum->real));
    if (datum->kind == DATUM_STRING)
        return datum_boolean(datum->term.text.size > 0);
    const size_t type =
        datum->kind == DATUM_OTHER ? find_datatype(datum->term.datatype) : COUNT_OF(datatypes);
    return type < COUNT_OF(datatypes) && datatypes[type].kind <= DATUM_BOOLEAN
               ? datum_boolean(false)
               : NO_DATUM;
}

Span datum_copy(Engine *engine, Span text)
{
    const char *copy =
        engine_has_room(engine, text.size) ? arena_copy(&engine->scratch, text) : NULL;
    if (!copy && engine->status == RDL_OK)
        engine->status = fail_memory();
    return copy ? (Span){copy, text.size} : SPAN("");
}

int datum_digits(const Datum *real)
{
    const bool is_float = real->kind == DATUM_FLOAT;
    int digits = is_float ? FLT_DIG : DBL_DIG;
    while (digits < DBL_DECIMAL_DIG &&
           datum_real(real->kind, number_parse(span_of(number_format(real->real, digits).text)))
                   .real != real->real)
        digits++;
    return digits;
}

/// Writes a float or a double in its canonical form, such as 1.5E3.
static DecimalText real_text(const Datum *datum)
{
    DecimalText out;
    const double number = datum->real;
    if (!isfinite(number)) {
        (void)snprintf(out.text, sizeof out.text, "%s",
                       isnan(number) ? "NaN"
                       : number < 0  ? "-INF"
                                     : "INF");
        return out;
    }
    const NumberText text = number_scientific(number, datum_digits(datum));
    const char *exponent = strchr(text.text, 'e');
    const char *end = exponent;
    while (end[-1] == '0' && end[-2] != '.')
        end--;
    (void)snprintf(out.text, sizeof out.text, "%.*sE%ld", (int)(end - text.text), text.text,
                   strtol(exponent + 1, NULL, 10));
    return out;
}

Term datum_term(Engine *engine, Datum *datum)
{
    static const char *const iris[] = {[DATUM_INTEGER] = NS_XSD "integer",
                                       [DATUM_DECIMAL] = NS_XSD "decimal",
                                       [DATUM_FLOAT] = NS_XSD "float",
                                       [DATUM_DOUBLE] = NS_XSD "double",
                                       [DATUM_BOOLEAN] = NS_XSD "boolean"};
    if (datum->term.text.data || datum->kind > DATUM_BOOLEAN)
        return datum->term;
    Span text = span_of(datum->kind == DATUM_BOOLEAN && datum->truth ? "true" : "false");
    if (datum_is_number(datum)) {
        DecimalText digits = datum_is_exact(datum) ? decimal_text(datum->exact) : real_text(datum);
        if (datum->kind == DATUM_DECIMAL && !strchr(digits.text, '.'))
            memcpy(digits.text + strlen(digits.text), ".0", sizeof ".0");
        text = datum_copy(engine, span_of(digits.text));
    }
    return datum->term = (Term){TERM_LITERAL, text, NULL, iris[datum->kind]};
}

Id datum_id(Engine *engine, Datum *datum)
{
    if (!datum->id && datum->kind != DATUM_ERROR)
        datum->id = engine_term(engine, datum_term(engine, datum));
    return datum->kind <= DATUM_IRI ? terms_thing(&engine->query->terms, datum->id) : datum->id;
}

void datum_keep(Engine *engine, Datum *datum)
{
    if (datum->term.text.data && !datum->id)
        *datum = datum_of_id(engine, datum_id(engine, datum));
}
