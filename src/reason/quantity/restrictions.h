// The limits that OWL states as restrictions on the value of a datum.
#ifndef REASON_QUANTITY_RESTRICTIONS_H
#define REASON_QUANTITY_RESTRICTIONS_H

#include "reason/owl/expression.h"
#include "reason/quantity/values.h"

/// Whether a property of OWL is the one with this IRI, or is declared to lie below it.
bool is_subproperty(View *view, Id property, const char *general);

/// False if no restriction in the store can be a limit.
bool restrictions_may_limit(View *view);

/// Adds the limits that restrictions state for one term of a class. The node of each is the
/// outermost restriction.
RdlStatus restrictions_limits(Values *out, Reasoner *reasoner, Id class);

/// Adds those of every class.
RdlStatus restrictions_all_limits(Values *out, Reasoner *reasoner);

/// "Not `when` or `then`": whatever is in the first class is in the second.
typedef struct {
    Id when, then;
} Condition;

/// Reads the filler of a universal restriction in that way, or else gives zeros.
Condition restrictions_condition(View *view, const OwlNode *restriction);

/// Whether a superclass of a class is a restriction that gives one limit and says nothing besides.
/// A failure is kept in the transaction.
bool restriction_is_only_limit(Reasoner *reasoner, Id class, Id restriction);

/// Adds the expressions that are used in full as parts of limits.
RdlStatus restrictions_used(Bitset *out, Reasoner *reasoner);

#endif
