// The members of classes against the limits of those classes, at all times.
#ifndef CHECK_DUTIES_H
#define CHECK_DUTIES_H

#include "check/check.h"
#include "reason/quantity/values.h"

#define LIMIT_CLAUSE "5.2.26.1"

typedef enum {
    FIT_POSSIBLE,
    FIT_NEVER,
    FIT_OTHER_DIMENSION
} Fit;

/// Whether two scales are both known, and neither converts to the other.
bool scales_measure_differently(Reasoner *reasoner, Id property, Id a, Id b);

/// Whether one value can keep both limits.
Fit limits_fit(Reasoner *reasoner, const Value *a, const Value *b);

/// `limited` has the classes that state limits. The reasoner must be asked about any time.
RdlStatus check_duties(Checker *checker, const Bitset *limited);

#endif
