// Choosing the order in which a query's steps run.
#ifndef SPARQL_PLAN_H
#define SPARQL_PLAN_H

#include "sparql/algebra.h"
#include "store/prefixes.h"

/// Puts the steps in order. With `infer`, the reasoners answer for the predicates that they know.
/// The axioms on properties are then read from `axioms`, unless that is NULL.
RdlStatus query_plan(Query *query, bool infer, View *axioms);

/// Writes the plan as text for a person to read.
void query_explain(Buffer *out, const Query *query, const Prefixes *prefixes);

/// How many solutions a join makes of each that comes in. A first look is quick, and gives too few
/// where it leaves `*rough` set; `refine` counts further.
double step_estimate(Txn *txn, Step *step, const Variables *bound, bool refine, bool *rough);

/// The index to read for a triple, given which of its subject, predicate and object are known.
typedef struct {
    Index index;
    unsigned fixed;
    unsigned columns[3]; ///< Of a quad, in the order of the index.
} Access;

Access access_for(bool subject, bool predicate, bool object);

#endif
