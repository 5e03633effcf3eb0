// Evaluating expressions on the engine's row.
#ifndef SPARQL_EXPRESSION_H
#define SPARQL_EXPRESSION_H

#include "sparql/datum.h"

/// Begins an evaluation. The text of values from earlier evaluations may be freed.
void expression_begin(Engine *engine);

Datum expression_value(Engine *engine, Expression *expression);

// The next two call expression_begin() themselves.

/// Whether its effective boolean value is true.
bool expression_holds(Engine *engine, Expression *expression);

/// Returns the term that is its value, or 0 for an error.
Id expression_term(Engine *engine, Expression *expression);

#endif
