// What OWL's axioms on properties add to a predicate: its subproperties, equivalents and inverses,
// symmetry, transitivity and chains. Together they make a property path.
#ifndef SPARQL_PROPERTIES_H
#define SPARQL_PROPERTIES_H

#include "sparql/algebra.h"

/// Gives the path of stated links that implies a predicate, or NULL if no axiom adds to it. The
/// path is in the query's arena.
RdlStatus property_path(Path **out, Query *query, View *view, Id predicate);

#endif
