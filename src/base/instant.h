// Times in UTC, on the Gregorian calendar, from the year -9999 to 9999.
#ifndef BASE_INSTANT_H
#define BASE_INSTANT_H

#include "base/span.h"

/// Microseconds from 1970, with 61 seconds to every minute, so that a leap second has its place.
/// Instants are for comparing: their differences are not durations.
typedef int64_t Instant;

enum {
    INSTANT_MINUTE = 61000000
};

/// A value beyond every date, yet small enough to be added to without overflow.
#define INSTANT_NEVER ((Instant)1 << 60)

/// Some instant from `earliest` to `latest`, both included.
typedef struct {
    Instant earliest;
    Instant latest;
} Moment;

#define MOMENT_ANY ((Moment){-INSTANT_NEVER, INSTANT_NEVER})

static inline bool moment_is_exact(Moment moment)
{
    return moment.earliest == moment.latest;
}

enum {
    YEAR,
    MONTH,
    DAY,
    HOUR,
    MINUTE,
    SECOND,
    DATE_FIELDS
};

typedef struct {
    double fields[DATE_FIELDS];
    unsigned count; ///< How many fields are given, from the year on.
    int offset;     ///< Minutes ahead of UTC.
} Date;

/// Reads ISO 8601, from a year alone to a time with an offset. False unless the date is real.
bool date_parse(Date *out, Span text);

bool date_is_real(const Date *date);

/// A year or a month is some instant in it, and a day is its midnight.
Moment date_moment(const Date *date);

/// The date of an instant, with all its fields and no offset.
Date instant_date(Instant instant);

/// A date that stands for the moment: with as many fields as it takes, and no offset.
Date moment_date(Moment moment);

Instant instant_now(void);

/// Reads a time that a user gave: a date, or "now".
RdlStatus moment_parse(Moment *out, Span text);

typedef struct {
    char text[40];
} InstantText;

/// As 2001-08-05T00:00:00Z.
InstantText instant_text(Instant instant);

/// As 2001, 2001-08, 2001-08-05, or in full.
InstantText moment_text(Moment moment);

#endif
