// The items of a summary for statements whose object is an OWL expression.
#ifndef CONVERT_SUMMARY_EXPRESSIONS_H
#define CONVERT_SUMMARY_EXPRESSIONS_H

#include "convert/summary.h"

typedef struct {
    Summary *summary;
    uint64_t
        *hashes;  ///< The hash of each blank node, or 0. The caller allocates one for each term.
    Bitset nodes; ///< The blank nodes whose statements are covered by the items so far.
    Ids passed;   ///< Those of the expression that is being read.
    Buffer text;
} Expressions;

/// Whether a fact comes from a statement that has an expression as the type of its subject.
bool is_typed_by_expression(View *view, const Tuple *fact);

/// Adds one item for a statement, if it relates a named thing to an expression.
RdlStatus expressions_add(bool *added, Expressions *all, const Tuple *quad);

void expressions_free(Expressions *all);

#endif
