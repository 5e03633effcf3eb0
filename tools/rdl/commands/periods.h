// What history and installed share.
#ifndef RDL_TOOL_PERIODS_H
#define RDL_TOOL_PERIODS_H

#include "query.h"

json_t *json_period(const RdlPeriod *period);

/// How much of `time` to show for a bound that lies between it and `latest`: a date without its
/// midnight, or a month or a year as it was given.
size_t date_length(const char *time, const char *latest);

/// Prints rows from json_period() as a timeline, each with the text that `describe` gives.
void print_timeline(const Call *call, const json_t *rows, json_t *(*describe)(const json_t *row));

#endif
