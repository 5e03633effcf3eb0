// The durations of XML Schema, exact to a microsecond, and the calendar that they are added on.
#ifndef SPARQL_DURATION_H
#define SPARQL_DURATION_H

#include "base/buffer.h"
#include "base/instant.h"

#define DURATION_SECOND ((int64_t)1000000)
#define DURATION_MINUTE (60 * DURATION_SECOND)
#define DURATION_DAY (1440 * DURATION_MINUTE)

/// Which parts its datatype has.
typedef enum {
    DURATION_YEAR_MONTH = 1,
    DURATION_DAY_TIME = 2,
    DURATION_ANY = DURATION_YEAR_MONTH | DURATION_DAY_TIME
} DurationType;

typedef struct {
    int64_t microseconds;
    int32_t months;
    DurationType type;
} Duration;

/// False if the parts differ in sign, or if either is more than 100,000 years.
bool duration_is_valid(Duration duration);

bool duration_parse(Duration *out, Span text, DurationType type);

/// In its canonical form, such as P1Y2MT3H.
void duration_add_text(Buffer *out, Duration duration);

/// Adds the months, keeping the day within its month, and then the rest. False if that leaves the
/// calendar.
bool duration_add_to(Instant *instant, Duration duration);

/// Leap seconds are not counted.
Duration duration_between(Instant from, Instant to);

/// Its microseconds if it begins on one of the four dates by which XML Schema orders durations.
int64_t duration_length(Duration duration, unsigned start);

enum {
    DURATION_STARTS = 4
};

#endif
