// Comparing, computing with and casting dates, times and durations, after sections 8 to 10 and 19
// of XPath and XQuery Functions and Operators 3.1.
#ifndef SPARQL_TIMES_H
#define SPARQL_TIMES_H

#include "sparql/datum.h"

/// An xsd:time is kept as that time on this day, as XPath compares them.
#define DAY_OF_TIMES "1972-12-31T"

/// The calendar's time in the datum's own time zone.
static inline Instant times_local(const Datum *time)
{
    return time->instant + (Instant)time->offset * INSTANT_MINUTE;
}

Datum times_duration(Engine *engine, Duration duration);

/// To a dateTime, a date or a time, from another of those.
Datum times_cast(Engine *engine, const Datum *time, DatumKind kind);

/// As datum_arithmetic(), datum_compare() and datum_order(), for two data that are not both
/// numbers.
Datum times_arithmetic(Engine *engine, char sign, const Datum *a, const Datum *b);
Compared times_compare(const Datum *a, const Datum *b);
int times_order_durations(Duration a, Duration b);

#endif
