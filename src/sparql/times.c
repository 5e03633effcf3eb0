#include "sparql/times.h"

#include "base/namespaces.h"
#include "sparql/functions.h"

#include <math.h>

/// A date without a time zone may be in any of them.
#define ZONES ((Instant)14 * 60 * INSTANT_MINUTE)
#define WHOLE_DAY ((Instant)24 * 60 * INSTANT_MINUTE)

/// The engine's text as a literal.
static Datum typed_text(Engine *engine, const char *datatype)
{
    const Datum text = function_text(engine, NULL);
    return text.kind == DATUM_ERROR
               ? text
               : datum_of_term((Term){TERM_LITERAL, text.term.text, NULL, datatype});
}

Datum times_duration(Engine *engine, Duration duration)
{
    static const char *const datatypes[] = {[DURATION_YEAR_MONTH] = NS_XSD "yearMonthDuration",
                                            [DURATION_DAY_TIME] = NS_XSD "dayTimeDuration",
                                            [DURATION_ANY] = NS_XSD "duration"};
    if (!duration_is_valid(duration))
        return NO_DATUM;
    duration_add_text(&engine->text, duration);
    return typed_text(engine, datatypes[duration.type]);
}

/// Writes the parts of a local time that the kind has, with the time zone of `zoned`.
static Datum time_of(Engine *engine, DatumKind kind, Instant local, const Datum *zoned)
{
    const InstantText text = instant_text(local);
    const char *t = strchr(text.text, 'T');
    const int minutes = abs(zoned->offset);
    buffer_add(&engine->text, span_between(kind == DATUM_TIME ? t + 1 : text.text,
                                           kind == DATUM_DATE ? t : strchr(t, 'Z')));
    if (minutes)
        buffer_printf(&engine->text, "%c%02d:%02d", zoned->offset < 0 ? '-' : '+', minutes / 60,
                      minutes % 60);
    else if (zoned->has_zone)
        buffer_add_char(&engine->text, 'Z');
    return typed_text(engine, kind == DATUM_TIME   ? NS_XSD "time"
                              : kind == DATUM_DATE ? NS_XSD "date"
                                                   : NS_XSD "dateTime");
}

Datum times_cast(Engine *engine, const Datum *time, DatumKind kind)
{
    const bool fits =
        time->kind == DATUM_DATE_TIME || (time->kind == DATUM_DATE && kind == DATUM_DATE_TIME);
    return fits ? time_of(engine, kind, times_local(time), time) : NO_DATUM;
}

static Datum shift(Engine *engine, const Datum *time, Duration by)
{
    Instant local = times_local(time);
    if (time->kind == DATUM_TIME) {
        if (by.type == DURATION_YEAR_MONTH)
            return NO_DATUM;
        by = (Duration){by.microseconds % DURATION_DAY, 0, DURATION_DAY_TIME};
    }
    return duration_add_to(&local, by) ? time_of(engine, time->kind, local, time) : NO_DATUM;
}

/// Halves round upwards.
static Datum scale(Engine *engine, Duration duration, char sign, double number)
{
    const long double factor = number; // A double has too few digits for microseconds.
    const double months = sign == '*' ? duration.months * number : duration.months / number;
    const long double rest =
        sign == '*' ? duration.microseconds * factor : duration.microseconds / factor;
    if (!(fabs(months) < 0x1p30 && fabsl(rest) < 0x1p62L))
        return NO_DATUM;
    return times_duration(engine, (Duration){(int64_t)floorl(rest + 0.5L),
                                             (int32_t)floor(months + 0.5), duration.type});
}

/// A month is no fixed number of days, so both must be in months, or neither.
static Datum ratio(Duration a, Duration b)
{
    Datum result = {.kind = DATUM_DECIMAL};
    const bool in_months = a.months || b.months;
    if (in_months && (a.microseconds || b.microseconds))
        return NO_DATUM;
    return decimal_divide(&result.exact, in_months ? a.months : a.microseconds,
                          in_months ? b.months : b.microseconds)
               ? result
               : NO_DATUM;
}

static Datum with_duration(Engine *engine, char sign, const Datum *a, Duration b)
{
    if (sign == '*')
        return datum_is_number(a) ? scale(engine, b, sign, datum_to_double(a)) : NO_DATUM;
    if (sign == '/')
        return a->kind == DATUM_DURATION ? ratio(a->duration, b) : NO_DATUM;
    if (sign == '-')
        b = (Duration){-b.microseconds, -b.months, b.type};
    if (a->kind != DATUM_DURATION)
        return datum_is_time(a) ? shift(engine, a, b) : NO_DATUM;
    return times_duration(engine,
                          (Duration){a->duration.microseconds + b.microseconds,
                                     a->duration.months + b.months, a->duration.type | b.type});
}

static bool share_a_timeline(const Datum *a, const Datum *b)
{
    return (datum_is_dated(a) && datum_is_dated(b)) ||
           (a->kind == DATUM_TIME && b->kind == DATUM_TIME);
}

Datum times_arithmetic(Engine *engine, char sign, const Datum *a, const Datum *b)
{
    if (b->kind == DATUM_DURATION)
        return with_duration(engine, sign, a, b->duration);
    if (a->kind == DATUM_DURATION && datum_is_number(b) && (sign == '*' || sign == '/'))
        return scale(engine, a->duration, sign, datum_to_double(b));
    if (a->kind == DATUM_DURATION && sign == '+')
        return with_duration(engine, sign, b, a->duration);
    return sign == '-' && share_a_timeline(a, b)
               ? times_duration(engine, duration_between(b->instant, a->instant))
               : NO_DATUM;
}

/// A month and 30 days differ, but which is the longer depends on when they begin.
static Compared compare_durations(Duration a, Duration b)
{
    if (a.months == b.months)
        return compared(ORDER(a.microseconds, b.microseconds));
    Compared all = 0;
    for (unsigned start = 0; start < DURATION_STARTS; start++) {
        const int64_t difference = duration_length(a, start) - duration_length(b, start);
        all |= difference ? compared(ORDER(difference, 0)) : COMPARED_LESS | COMPARED_GREATER;
    }
    return all;
}

/// Among local times, a date without a time zone is not surely in UTC. A time is not said to be
/// after such a date while it is still that date somewhere. The W3C's test date-3 requires this.
static bool may_be_on(const Datum *time, const Datum *date)
{
    return time->kind == DATUM_DATE_TIME && time->offset && date->kind == DATUM_DATE &&
           !date->has_zone && time->instant > date->instant &&
           time->instant - date->instant < WHOLE_DAY + ZONES;
}

Compared times_compare(const Datum *a, const Datum *b)
{
    if (a->kind == DATUM_DURATION && b->kind == DATUM_DURATION)
        return compare_durations(a->duration, b->duration);
    if (!share_a_timeline(a, b) ||
        (a->kind == DATUM_DATE && b->kind == DATUM_DATE && a->has_zone != b->has_zone &&
         llabs(a->instant - b->instant) <= ZONES))
        return COMPARED_ERROR;
    return compared(ORDER(a->instant, b->instant)) |
           (may_be_on(a, b) || may_be_on(b, a) ? COMPARED_EQUAL : 0);
}

int times_order_durations(Duration a, Duration b)
{
    const int64_t difference = duration_length(a, 0) - duration_length(b, 0);
    return difference ? ORDER(difference, 0) : ORDER(a.months, b.months);
}
