// Extending the rules of a dialect to what the loaded vocabularies derive from its terms.
#ifndef MODEL_INHERIT_H
#define MODEL_INHERIT_H

#include "model/dialect.h"
#include "store/index.h"

/// Makes a term and its aliases known to the dialect. Lists them in `out`, the oldest first.
RdlStatus dialect_learn(Ids *out, Dialect *dialect, Id term);

/// Adds rules for the subproperties, equivalents and inverses of predicates and roles. The rules
/// must be sorted, and stay so.
RdlStatus inherit_properties(Dialect *dialect);

/// Adds rules for the specializations of types. The rules must be sorted, and stay so.
RdlStatus inherit_types(Dialect *dialect);

/// Adds the `inherited` rules to the sorted `rules`, except those that a more specific rule for the
/// same term overrides.
RdlStatus inherit_merge(Tuples *rules, Tuples *inherited);

/// Whether the name of a template says that it may deny what its parent affirms.
bool inherit_may_deny(Txn *txn, Id type);

/// Finds the classes whose dialect:subClassOfIfUsed is in force.
RdlStatus inherit_find_used_classes(Dialect *dialect);

/// Whether any statement has the predicate.
static inline bool predicate_is_used(Txn *txn, Id predicate)
{
    return predicate && scan_finds(scan_at(txn, INDEX_POS, TUPLE(predicate), 1));
}

#endif
