// Reading one date or number in a given way.
#include "base/number.h"
#include "base/text.h"
#include "import/table/notation.h"

#include <math.h>

enum {
    LONGEST_NUMBER = 64,
    FIRST_SHORT_YEAR = 1930 ///< As in Excel.
};

static bool take(Span *text, const char *prefix)
{
    const Span wanted = span_of(prefix);
    const bool found = text->size >= wanted.size &&
                       ascii_equal_ignoring_case((Span){text->data, wanted.size}, wanted);
    *text = span_from(*text, found ? wanted.size : 0);
    return found;
}

static Span take_while(Span *text, bool (*wanted)(int))
{
    Span run = {text->data, 0};
    while (run.size < text->size && wanted(text->data[run.size]))
        run.size++;
    *text = span_from(*text, run.size);
    return run;
}

static bool is_date_separator(int c)
{
    return c && strchr("-/., ", c);
}

static double month_named(Span word)
{
    static const char *const months[] = {"january",   "february", "march",    "april",
                                         "may",       "june",     "july",     "august",
                                         "september", "october",  "november", "december"};
    for (size_t i = 0; word.size >= 3 && i < COUNT_OF(months); i++)
        if (word.size <= strlen(months[i]) &&
            ascii_equal_ignoring_case(word, (Span){months[i], word.size}))
            return (double)i + 1;
    return NAN;
}

static bool take_time(Date *date, Span text)
{
    for (unsigned field = HOUR; field <= SECOND && (field == HOUR || take(&text, ":")); field++) {
        const Span digits = take_while(&text, ascii_is_digit);
        date->fields[field] = digits.size <= 2 ? number_parse(digits) : NAN;
        date->count = field + 1;
    }
    const char *point = text.data;
    if (date->count > SECOND && take(&text, ".")) // Databases write fractions of a second.
        date->fields[SECOND] +=
            number_parse(span_between(point, span_end(take_while(&text, ascii_is_digit))));
    text = text_trim(text);
    const bool afternoon = take(&text, "pm");
    if (afternoon || take(&text, "am")) {
        const double hour = date->fields[HOUR];
        date->fields[HOUR] = hour <= 12 ? fmod(hour, 12) + (afternoon ? 12 : 0) : NAN;
    }
    return !text.size && date->count > MINUTE;
}

static bool is_word(Span part)
{
    return part.size && ascii_is_letter(part.data[0]);
}

bool written_date(Date *out, bool *short_year, Span text, Way way)
{
    *short_year = false;
    if (date_parse(out, text))
        return true;
    Span parts[3];
    unsigned count = 0;
    for (; count < 3 && text.size; take_while(&text, is_date_separator))
        parts[count++] = take_while(&text, is_word(text) ? ascii_is_letter : ascii_is_digit);
    if (count < 2)
        return false;
    const bool year_first = parts[0].size == 4 && !is_word(parts[0]);
    const bool month_first = !year_first && (count == 2 || is_word(parts[0]) ||
                                             (way == WAY_AMERICAN && !is_word(parts[1])));
    const Span year = parts[year_first ? 0 : count - 1];
    const Span month = parts[month_first ? 0 : 1];
    *out = (Date){{number_parse(year), is_word(month) ? month_named(month) : number_parse(month)},
                  .count = count};
    if (count == 3)
        out->fields[DAY] = number_parse(parts[year_first ? 2 : month_first]);
    *short_year = year.size == 2 && count == 3;
    if (*short_year)
        out->fields[YEAR] += out->fields[YEAR] + 1900 < FIRST_SHORT_YEAR ? 2000 : 1900;
    return (year.size == 4 || *short_year) && (!text.size || take_time(out, text)) &&
           date_is_real(out);
}

/// Takes a mark between thousands, if exactly three digits follow it.
static bool take_group_mark(Span *text, Way way)
{
    Span rest = *text;
    if (!take(&rest, way == WAY_AMERICAN ? "," : ".") && !take(&rest, " ") && !take(&rest, "'") &&
        !take(&rest, "\u202F") && !take(&rest, "\u2019"))
        return false;
    const Span after_mark = rest;
    if (take_while(&rest, ascii_is_digit).size != 3)
        return false;
    *text = after_mark;
    return true;
}

/// Writes the number with a point and without groups, up to any exponent.
static void take_plain(Buffer *out, Span *text, Way way)
{
    if (take(text, "-") || take(text, "\u2212"))
        buffer_add_char(out, '-');
    else
        take(text, "+");
    const Span first = take_while(text, ascii_is_digit);
    buffer_add(out, first);
    while (first.size && first.size <= 3 && first.data[0] != '0' && take_group_mark(text, way))
        buffer_add(out, take_while(text, ascii_is_digit));
    if (take(text, way == WAY_AMERICAN ? "." : ",")) {
        buffer_add_char(out, '.');
        buffer_add(out, take_while(text, ascii_is_digit));
    }
}

bool written_number(double *out, Span *unit, Span text, Way way)
{
    char bytes[2 * LONGEST_NUMBER];
    Buffer plain = {bytes, 0, sizeof bytes, false}; // Too large to grow.
    if (text.size >= LONGEST_NUMBER)
        return false;
    const Fraction fraction = number_fraction(text);
    if (fraction.size) {
        *out = fraction.value;
        *unit = text_trim(span_from(text, fraction.size));
        return true;
    }
    take_plain(&plain, &text, way);
    const size_t mantissa = plain.size;
    buffer_add(&plain, text);
    const size_t size = number_size(buffer_span(&plain));
    if (size < mantissa || (size > mantissa && ascii_lower(text.data[0]) != 'e'))
        return false;
    *out = number_parse((Span){bytes, size});
    *unit = text_trim(span_from(text, size - mantissa));
    take(unit, "\u202F");
    return isfinite(*out) && (!unit->size || !strchr(".,-0123456789", unit->data[0]) ||
                              span_starts(*unit, SPAN("1/")));
}
