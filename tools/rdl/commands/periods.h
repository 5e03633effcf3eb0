// Showing periods and dates, in timelines and in lists.
#ifndef RDL_TOOL_PERIODS_H
#define RDL_TOOL_PERIODS_H

#include "query.h"

json_t *json_period(const RdlPeriod *period);

/// How much of `time` to show for a bound that lies between it and `latest`: a date without its
/// midnight, or a month or a year as it was given.
size_t date_length(const char *time, const char *latest);

/// Adds `begin`, `end` and, in words, `dates` to a row, unless both bounds are NULL.
json_t *json_add_dates(json_t *row, const RdlBound *begin, const RdlBound *end);

/// As print_rows(). If `dated` is set, it adds columns for those keys.
Exit print_dated_rows(const Call *call, Rows rows, bool dated);

/// Whether any entry or value in a list has a date.
bool list_has_dates(const RdlList *list);

/// Prints rows from json_period() as a timeline, each with the text that `describe` gives.
void print_timeline(const Call *call, const json_t *rows, json_t *(*describe)(const json_t *row));

#endif
