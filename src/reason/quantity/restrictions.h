// The limits that OWL states as restrictions on the value of a datum.
#ifndef REASON_QUANTITY_RESTRICTIONS_H
#define REASON_QUANTITY_RESTRICTIONS_H

#include "reason/quantity/values.h"

/// False if no restriction in the store can be a limit.
bool restrictions_may_limit(View *view);

/// Adds the limits that restrictions state for one term of a class. The node of each is the
/// outermost restriction.
RdlStatus restrictions_limits(Values *out, Reasoner *reasoner, Id class);

/// Adds those of every class.
RdlStatus restrictions_all_limits(Values *out, Reasoner *reasoner);

#endif
