#include "base/instant.h"

#include "base/number.h"
#include "base/text.h"

#include <math.h>
#include <stdio.h>
#include <time.h>

enum {
    MICROSECONDS = 1000000,
    LAST_YEAR = 9999,
    LARGEST_OFFSET = 14 * 60
};

static Instant start_of(int year, int month, int day, int minutes)
{
    struct tm time = {.tm_year = year - 1900, .tm_mon = month - 1, .tm_mday = day};
    return ((Instant)timegm(&time) / 60 + minutes) * INSTANT_MINUTE;
}

static int days_in(int year, int month)
{
    if (month == 2)
        return year % 4 == 0 && (year % 100 || year % 400 == 0) ? 29 : 28;
    return month == 4 || month == 6 || month == 9 || month == 11 ? 30 : 31;
}

bool date_is_real(const Date *date)
{
    static const double limits[][2] = {{-LAST_YEAR, LAST_YEAR}, {1, 12}, {1, 31}, {0, 23}, {0, 59}};
    const double *field = date->fields;
    for (unsigned i = 0; i < MIN(date->count, SECOND); i++)
        if (!(field[i] >= limits[i][0] && field[i] <= limits[i][1]) || field[i] != floor(field[i]))
            return false;
    return date->count && (date->count <= SECOND || (field[SECOND] >= 0 && field[SECOND] < 61)) &&
           (date->count <= DAY || field[DAY] <= days_in((int)field[YEAR], (int)field[MONTH]));
}

Moment date_moment(const Date *date)
{
    double field[DATE_FIELDS] = {0, 1, 1};
    memcpy(field, date->fields, date->count * sizeof *field);
    const int year = (int)field[YEAR];
    const int month = (int)field[MONTH];
    const int minutes = (int)(field[HOUR] * 60 + field[MINUTE]) - date->offset;
    const Instant start = start_of(year, month, (int)field[DAY], minutes) +
                          MIN(llround(field[SECOND] * MICROSECONDS), INSTANT_MINUTE - 1);
    if (date->count > DAY)
        return (Moment){start, start};
    return (Moment){start, start_of(year, month + (date->count > MONTH ? 1 : 12), 1, minutes) - 1};
}

Date instant_date(Instant instant)
{
    const Instant ticks = (instant % INSTANT_MINUTE + INSTANT_MINUTE) % INSTANT_MINUTE;
    const time_t seconds = (instant - ticks) / INSTANT_MINUTE * 60;
    struct tm time = {0};
    gmtime_r(&seconds, &time);
    return (Date){{time.tm_year + 1900, time.tm_mon + 1, time.tm_mday, time.tm_hour, time.tm_min,
                   (double)ticks / MICROSECONDS},
                  DATE_FIELDS,
                  0};
}

Date moment_date(Moment moment)
{
    Date date = instant_date(moment.earliest);
    for (Date brief = {{date.fields[YEAR], date.fields[MONTH], date.fields[DAY]}, 1, 0};
         brief.count <= HOUR; brief.count++) {
        const Moment meant = date_moment(&brief);
        if (meant.earliest == moment.earliest && meant.latest == moment.latest)
            return brief;
    }
    // What is left of a day is known only by that day.
    if (!moment_is_exact(moment) &&
        moment.latest - moment.earliest < (Instant)24 * 60 * INSTANT_MINUTE)
        date = (Date){{date.fields[YEAR], date.fields[MONTH], date.fields[DAY]}, DAY + 1, 0};
    return date;
}

static bool take_char(Span *text, const char *among)
{
    const bool found = text->size && text->data[0] && strchr(among, text->data[0]);
    *text = span_from(*text, found);
    return found;
}

static bool take_digits(double *out, Span *text, size_t count)
{
    *out = 0;
    for (size_t i = 0; i < count; i++) {
        if (i >= text->size || !ascii_is_digit(text->data[i]))
            return false;
        *out = *out * 10 + (text->data[i] - '0');
    }
    *text = span_from(*text, count);
    return true;
}

/// The basic format, 20010805T0630, has no separator but the T.
static bool take_field(Date *date, Span *text, bool basic)
{
    static const char *const separators[DATE_FIELDS] = {"", "-", "-", "Tt ", ":", ":"};
    Span rest = *text;
    if ((!basic || date->count == HOUR) && !take_char(&rest, separators[date->count]))
        return false;
    if (!take_digits(&date->fields[date->count], &rest, 2) ||
        (date->count <= DAY && span_starts(rest, SPAN(":")))) // That was an offset.
        return false;
    date->count++;
    *text = rest;
    return true;
}

static bool take_fraction(Date *date, Span *text)
{
    if (date->count < DATE_FIELDS || !take_char(text, ".,"))
        return true;
    double weight = 1;
    for (double digit = 0; take_digits(&digit, text, 1);) {
        weight /= 10;
        date->fields[SECOND] += weight * MICROSECONDS > 0.5 ? digit * weight : 0;
    }
    return weight < 1;
}

static bool take_offset(Date *date, Span *text)
{
    if (!text->size || take_char(text, "Zz"))
        return true;
    const int sign = text->data[0] == '-' ? -1 : 1;
    double hours = 0;
    double minutes = 0;
    if (!take_char(text, "+-") || !take_digits(&hours, text, 2))
        return false;
    const bool colon = take_char(text, ":");
    if (colon || text->size ? !take_digits(&minutes, text, 2) : date->count <= HOUR)
        return false;
    date->offset = sign * (int)(hours * 60 + minutes);
    return (colon || date->count > HOUR) && minutes < 60 && hours * 60 + minutes <= LARGEST_OFFSET;
}

bool date_parse(Date *out, Span text)
{
    text = text_trim(text);
    *out = (Date){.count = 1};
    const bool negative = take_char(&text, "-");
    if (!take_digits(&out->fields[YEAR], &text, 4))
        return false;
    out->fields[YEAR] *= negative ? -1 : 1;
    const bool basic = text.size && ascii_is_digit(text.data[0]);
    while (out->count < DATE_FIELDS && take_field(out, &text, basic))
        continue;
    if (!take_fraction(out, &text) || !take_offset(out, &text) || text.size ||
        (basic && out->count <= DAY))
        return false;
    if (out->fields[HOUR] == 24 && out->fields[MINUTE] == 0 && out->fields[SECOND] == 0) {
        out->fields[HOUR] = 0;
        out->offset -= 24 * 60;
    }
    return date_is_real(out);
}

Instant instant_now(void)
{
    const time_t now = time(NULL);
    return (Instant)now / 60 * INSTANT_MINUTE + now % 60 * MICROSECONDS;
}

static InstantText date_text(const Date *date)
{
    static const char *const separators[DATE_FIELDS] = {"", "-", "-", "T", ":", ":"};
    InstantText out;
    char *end = out.text + sprintf(out.text, "%.4d", (int)date->fields[YEAR]);
    for (unsigned i = MONTH; i < MIN(date->count, DATE_FIELDS); i++)
        end += sprintf(end, "%s%02u", separators[i], (unsigned)date->fields[i] % 100);
    if (date->count < DATE_FIELDS)
        return out;
    end += sprintf(end, ".%06u",
                   (unsigned)llround(date->fields[SECOND] * MICROSECONDS) % MICROSECONDS);
    while (end[-1] == '0')
        end--;
    memcpy(end - (end[-1] == '.'), "Z", sizeof "Z");
    return out;
}

InstantText instant_text(Instant instant)
{
    const Date date = instant_date(instant);
    return date_text(&date);
}

InstantText moment_text(Moment moment)
{
    const Date date = moment_date(moment);
    return date_text(&date);
}

RdlStatus moment_parse(Moment *out, Span text)
{
    Date date;
    if (ascii_equal_ignoring_case(text, SPAN("now")))
        out->earliest = out->latest = instant_now();
    else if (date_parse(&date, text))
        *out = date_moment(&date);
    else
        return FAIL(RDL_BAD_ARGUMENT,
                    "\"%.*s\" is not a time; write one as 2001-08-05, 2001-08-05T06:30+02:00, "
                    "2001-08, 2001 or now",
                    SPAN_QUOTE(text));
    return RDL_OK;
}
