#include "sparql/duration.h"

#include "base/text.h"

#include <inttypes.h>
#include <stdlib.h>

enum {
    MOST_YEARS = 100000,
    CYCLE_MONTHS = 400 * 12, ///< After these the calendar repeats itself.
    CYCLE_DAYS = 146097
};

#define LONGEST (DURATION_DAY * 366 * MOST_YEARS)

/// The fields in the order in which they are written.
static const struct {
    char letter;
    bool after_t;
    DurationType part;
    int64_t size; ///< In months or in microseconds.
} units[] = {
    {'Y', false, DURATION_YEAR_MONTH, 12},
    {'M', false, DURATION_YEAR_MONTH, 1},
    {'D', false, DURATION_DAY_TIME, DURATION_DAY},
    {'H', true, DURATION_DAY_TIME, 60 * DURATION_MINUTE},
    {'M', true, DURATION_DAY_TIME, DURATION_MINUTE},
    {'S', true, DURATION_DAY_TIME, DURATION_SECOND},
};

bool duration_is_valid(Duration duration)
{
    return abs(duration.months) <= 12 * MOST_YEARS && llabs(duration.microseconds) <= LONGEST &&
           ORDER(duration.months, 0) * ORDER(duration.microseconds, 0) >= 0;
}

static bool take_letter(Span *text, char letter)
{
    const bool found = text->size && text->data[0] == letter;
    *text = span_from(*text, found);
    return found;
}

/// Adds a field to `total`. If the text does not begin with that field, nothing is taken.
static bool take_unit(int64_t *total, Span *text, size_t unit)
{
    const int64_t size = units[unit].size;
    Span rest = *text;
    int64_t whole = 0;
    int64_t fraction = 0;
    size_t digits = 0;
    for (; rest.size && ascii_is_digit(*rest.data); rest = span_from(rest, 1), digits++) {
        if (whole > LONGEST / 10)
            return false;
        whole = whole * 10 + (*rest.data - '0');
    }
    if (size == DURATION_SECOND && take_letter(&rest, '.'))
        for (int64_t weight = size / 10; rest.size && ascii_is_digit(*rest.data);
             rest = span_from(rest, 1), weight /= 10, digits++)
            fraction += weight * (*rest.data - '0');
    if (!digits || !take_letter(&rest, units[unit].letter) || whole > (LONGEST - *total) / size)
        return false;
    *total += whole * size + fraction;
    *text = rest;
    return true;
}

bool duration_parse(Duration *out, Span text, DurationType type)
{
    const int sign = take_letter(&text, '-') ? -1 : 1;
    int64_t months = 0;
    int64_t microseconds = 0;
    bool after_t = false;
    if (!take_letter(&text, 'P') || !text.size || span_ends(text, SPAN("T")))
        return false;
    for (size_t i = 0; i < COUNT_OF(units); i++) {
        after_t = after_t || (units[i].after_t && take_letter(&text, 'T'));
        if (type & units[i].part && units[i].after_t == after_t)
            take_unit(units[i].part == DURATION_YEAR_MONTH ? &months : &microseconds, &text, i);
    }
    *out = (Duration){sign * microseconds, sign * (int32_t)MIN(months, INT32_MAX), type};
    return !text.size && duration_is_valid(*out);
}

static void add_fraction(Buffer *out, int64_t microseconds)
{
    buffer_add_string(out, microseconds ? "." : "");
    for (int64_t weight = DURATION_SECOND / 10; microseconds; microseconds %= weight, weight /= 10)
        buffer_add_char(out, (char)('0' + microseconds / weight));
}

void duration_add_text(Buffer *out, Duration duration)
{
    int64_t months = abs(duration.months);
    int64_t microseconds = llabs(duration.microseconds);
    buffer_add_string(out, duration.months < 0 || duration.microseconds < 0 ? "-P" : "P");
    if (!months && !microseconds)
        buffer_add_string(out, duration.type == DURATION_YEAR_MONTH ? "0M" : "T0S");
    for (size_t i = 0; i < COUNT_OF(units); i++) {
        int64_t *rest = units[i].part == DURATION_YEAR_MONTH ? &months : &microseconds;
        const bool is_last = i + 1 == COUNT_OF(units);
        buffer_add_string(out, units[i].letter == 'H' && microseconds ? "T" : "");
        if (*rest < (is_last ? 1 : units[i].size))
            continue;
        buffer_printf(out, "%" PRId64, *rest / units[i].size);
        *rest %= units[i].size;
        add_fraction(out, is_last ? *rest : 0);
        buffer_add_char(out, units[i].letter);
    }
}

static int64_t divide_down(int64_t number, int64_t divisor)
{
    return number / divisor - (number % divisor < 0);
}

/// Counts an instant anew, from minutes of one length to minutes of another.
static int64_t with_minutes(int64_t count, int64_t from, int64_t to)
{
    const int64_t minutes = divide_down(count, from);
    return minutes * to + (count - minutes * from);
}

static int64_t elapsed(Instant instant)
{
    return with_minutes(instant, INSTANT_MINUTE, DURATION_MINUTE);
}

static bool add_months(Date *date, int64_t months)
{
    months += (int64_t)(date->fields[YEAR] * 12 + date->fields[MONTH]) - 1;
    const int64_t year = divide_down(months, 12);
    date->fields[YEAR] = (double)year;
    date->fields[MONTH] = (double)(months - year * 12 + 1);
    while (date->fields[DAY] > 28 && !date_is_real(date))
        date->fields[DAY]--;
    return date_is_real(date);
}

bool duration_add_to(Instant *instant, Duration duration)
{
    Date date = instant_date(*instant);
    if (!add_months(&date, duration.months))
        return false;
    *instant = with_minutes(elapsed(date_moment(&date).earliest) + duration.microseconds,
                            DURATION_MINUTE, INSTANT_MINUTE);
    date = instant_date(*instant);
    return date_is_real(&date);
}

Duration duration_between(Instant from, Instant to)
{
    return (Duration){elapsed(to) - elapsed(from), 0, DURATION_DAY_TIME};
}

int64_t duration_length(Duration duration, unsigned start)
{
    static const double starts[DURATION_STARTS][2] = {{1696, 9}, {1697, 2}, {1903, 3}, {1903, 7}};
    if (!duration.months)
        return duration.microseconds;
    const Date first = {{starts[start][YEAR], starts[start][MONTH], 1}, HOUR, 0};
    Date last = first;
    add_months(&last, duration.months % CYCLE_MONTHS);
    return duration_between(date_moment(&first).earliest, date_moment(&last).earliest)
               .microseconds +
           DURATION_DAY * CYCLE_DAYS * (duration.months / CYCLE_MONTHS) + duration.microseconds;
}
