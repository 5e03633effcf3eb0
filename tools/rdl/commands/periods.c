#include "commands/periods.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    CELLS = 28,
    MOST_KEYS = 32 ///< Far more columns than any list has.
};

json_t *json_period(const RdlPeriod *period)
{
    return json_planned(
        json_extend(json_thing(period->thing),
                    json_pack("{ss so so sb so so so so so}", "kind", period->kind, "begin",
                              json_text(period->begin->time), "end", json_text(period->end->time),
                              "certain", period->certain, "begin_earliest",
                              json_text(period->begin->earliest), "begin_latest",
                              json_text(period->begin->latest), "end_earliest",
                              json_text(period->end->earliest), "end_latest",
                              json_text(period->end->latest), "part", json_thing(period->part))),
        period->planned);
}

/// Gives the time in days. It may be rough, because it only places a mark on the timeline.
static double position(const json_t *row, const char *key, double otherwise)
{
    static const double days[] = {372, 31, 1, 1.0 / 24, 1.0 / 1440};
    const char *text = text_at(row, key);
    double sum = 0;
    for (size_t i = 0; text && i < COUNT_OF(days); i++) {
        char *end = NULL;
        sum += (double)strtol(text, &end, 10) * days[i];
        text = end + 1;
    }
    return text ? sum : otherwise;
}

typedef struct {
    double first, last;
} Axis;

static Axis axis_of(const json_t *rows)
{
    Axis axis = {INFINITY, -INFINITY};
    size_t index = 0;
    const json_t *row = NULL;
    json_array_foreach (rows, index, row) {
        for (const char *const *key =
                 KEYS("begin_earliest", "begin_latest", "end_earliest", "end_latest");
             *key; key++) {
            const double at = position(row, *key, NAN);
            axis.first = at < axis.first ? at : axis.first;
            axis.last = at > axis.last ? at : axis.last;
        }
    }
    if (axis.first > axis.last)
        return (Axis){0, 1};
    // The margin shows what goes on after the last date.
    return (Axis){axis.first,
                  axis.last + (axis.last > axis.first ? (axis.last - axis.first) / 8 : 1)};
}

/// The bar is solid where the period certainly holds, and shaded where it may. That of a plan is
/// hollow.
static json_t *bar_of(const json_t *row, Axis axis)
{
    const double may[] = {position(row, "begin_earliest", -INFINITY),
                          position(row, "end_latest", INFINITY)};
    const bool timeless = json_is_true(json_object_get(row, "certain"));
    const double must[] = {
        position(row, "begin_latest", timeless ? -INFINITY : INFINITY),
        position(row, "end_earliest", timeless || text_at(row, "begin") ? INFINITY : -INFINITY)};
    const bool planned = json_is_true(json_object_get(row, "planned"));
    const double width = (axis.last - axis.first) / CELLS;
    char bar[CELLS * sizeof "█"];
    char *end = bar;
    for (int cell = 0; cell < CELLS; cell++) {
        const double middle = axis.first + (cell + 0.5) * width;
        const bool brief =
            may[1] - may[0] < width && may[0] >= middle - width / 2 && may[0] < middle + width / 2;
        const bool holds = (must[0] <= middle && middle < must[1]) || brief;
        const bool may_hold = holds || (may[0] <= middle && middle < may[1]);
        end = stpcpy(end, !may_hold ? "·" : planned ? "□" : holds ? "█" : "░");
    }
    return json_string(bar);
}

size_t date_length(const char *time, const char *latest)
{
    const size_t day = strcspn(time, "T");
    if (strcmp(time, latest) != 0)
        return !strncmp(time, latest, day) ? day : day - (strncmp(time, latest, day - 3) ? 6 : 3);
    return strcmp(time + day, "T00:00:00Z") ? strlen(time) : day;
}

static int shown_length(const RdlBound *bound)
{
    return bound ? (int)date_length(bound->time, bound->latest) : 0;
}

json_t *json_add_dates(json_t *row, const RdlBound *begin, const RdlBound *end)
{
    if (!begin && !end)
        return row;
    json_t *words = json_sprintf("%s%.*s%s%s%.*s", begin ? "from " : "", shown_length(begin),
                                 begin ? begin->time : "", begin && end ? " " : "",
                                 end ? "until " : "", shown_length(end), end ? end->time : "");
    return json_extend(row, json_pack("{so so so}", "begin", json_text(begin ? begin->time : NULL),
                                      "end", json_text(end ? end->time : NULL), "dates", words));
}

/// Copies keys up to their NULL, and returns the place after the last.
static const char **copy_keys(const char **to, const char *const *keys)
{
    while (*keys)
        *to++ = *keys++;
    return to;
}

Exit print_dated_rows(const Call *call, Rows rows, bool dated)
{
    const char *columns[MOST_KEYS] = {0};
    const char *text_columns[MOST_KEYS] = {0};
    if (dated) {
        copy_keys(copy_keys(columns, rows.columns), KEYS("begin", "end"));
        copy_keys(copy_keys(text_columns, rows.text_columns), KEYS("dates"));
        rows.columns = columns;
        rows.text_columns = text_columns;
    }
    return print_rows(call, rows);
}

bool list_has_dates(const RdlList *list)
{
    for (size_t i = 0; i < rdl_list_size(list); i++) {
        const RdlEntry *entry = rdl_list_entry(list, i);
        const RdlValue *value = rdl_list_value(list, i);
        if (entry ? entry->begin || entry->end : value && (value->begin || value->end))
            return true;
    }
    return false;
}

/// The date of a bound, or "?".
static json_t *bound_text(const json_t *row, const char *side, const char *earliest,
                          const char *latest)
{
    const char *time = text_at(row, side);
    const char *last = text_at(row, latest);
    if (!time || !last)
        return json_string(text_at(row, earliest) || last || !strcmp(side, "begin") ? "?" : "");
    return json_stringn(time, date_length(time, last));
}

void print_timeline(const Call *call, const json_t *rows, json_t *(*describe)(const json_t *row))
{
    const Axis axis = axis_of(rows);
    json_t *lines = json_array();
    size_t index = 0;
    const json_t *row = NULL;
    json_array_foreach (rows, index, row)
        json_array_append_new(
            lines, json_pack("{sb so so so so sb}", "planned",
                             json_is_true(json_object_get(row, "planned")), "begin",
                             bound_text(row, "begin", "begin_earliest", "begin_latest"), "end",
                             bound_text(row, "end", "end_earliest", "end_latest"), "timeline",
                             bar_of(row, axis), "what", describe(row), "certain",
                             !option_value(call, &option_at) ||
                                 json_is_true(json_object_get(row, "certain"))));
    print_rows(call,
               rows_of_array(lines, NULL, KEYS("begin", "end", "timeline", "what", "certain")));
    json_decref(lines);
}
