// Telling which values a thing has only according to a plan.
#ifndef REASON_QUANTITY_PLANNED_H
#define REASON_QUANTITY_PLANNED_H

#include "reason/quantity/values.h"

typedef RdlStatus (*ValueQuestion)(Values *out, Reasoner *reasoner, const void *about);

/// Asks again, for what is actual, the question that gave the values from `start` on. Marks as
/// planned those that it does not give.
RdlStatus values_mark_planned(Values *values, size_t start, Reasoner *reasoner,
                              ValueQuestion question, const void *about);

#endif
