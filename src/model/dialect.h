// The patterns of every dialect in a store, compiled into rules that turn statements into facts.
#ifndef MODEL_DIALECT_H
#define MODEL_DIALECT_H

#include "model/aliases.h"
#include "model/fact.h"

/// The columns that both lists of rules begin with. The key is a predicate or a type.
enum {
    PATTERN_KEY,
    PATTERN_KIND
};

/// The other columns of a rule in `by_predicate`.
enum {
    PATTERN_IS_INVERSE = PATTERN_KIND + 1,
    PATTERN_NODE
};

/// The other columns of a rule in `by_type`. The role 0 stands for the node itself.
enum {
    PATTERN_FIRST_ROLE = PATTERN_KIND + 1,
    PATTERN_SECOND_ROLE
};

/// The other columns of `objects`, whose key is the node of a pattern.
enum {
    PATTERN_WANTS_OBJECT = PATTERN_KEY + 1,
    PATTERN_OBJECT
};

/// Marks a role that holds a constant term, and not a predicate to look up. No id is this large.
#define ROLE_CONSTANT ((Id)1 << 31)

/// Marks the node of a rule that an inverse property inherits. What the pattern asks of the object
/// is then asked of the subject.
#define PATTERN_TURNED ((Id)1 << 31)

typedef struct {
    Txn *txn;
    Aliases aliases;
    Id type;             ///< rdf:type.
    Id nil;              ///< rdf:nil.
    Id truth;            ///< The boolean true.
    Id subclass_if_used; ///< dialect:subClassOfIfUsed.
    IdMap canonical; ///< From each term that a rule names, and its aliases, to the oldest of them.
    Tuples by_predicate;  ///< The sorted rules for single statements.
    Tuples by_type;       ///< The sorted rules for nodes with roles.
    Bitset named_types;   ///< The types that a pattern names directly, without their subtypes.
    Bitset telling_roles; ///< The roles that are keys in `by_type`, for nodes of any type.
    Bitset read_together; ///< See dialect_reads_together().
    Tuples objects;       ///< The objects that each pattern requires or excludes.
    Tuples subroles;      ///< Each property that fills a role, and that role.
    Tuples inverse_roles; ///< Each predicate in use that leads from a filler, and its role.
    Tuples both_ways;     ///< Each predicate in use that is read both ways, and its kind of fact.
    Bitset used_classes;  ///< The subjects of `subclass_if_used` that loaded data needs.
    /// A cache of each term's kind, as a bit, since reading it from the dictionary is slow.
    VEC(uint8_t) kinds;
    uint64_t fingerprint; ///< Differs when the same statements would give other facts.
} Dialect;

/// Fails with RDL_BAD_INPUT on a malformed pattern. Free `out` even then.
RdlStatus dialect_compile(Dialect *out, Txn *txn);
void dialect_free(Dialect *dialect);

/// Whether a fact may rest on the statements of two subjects. Otherwise a write need only derive
/// the subjects that it touched.
static inline bool dialect_joins_subjects(const Dialect *dialect)
{
    return dialect->inverse_roles.count || dialect->both_ways.count;
}

/// Adds the facts that follow from all the quads of one subject, perhaps with repeats.
RdlStatus dialect_derive(Tuples *facts, const Dialect *dialect, const Tuples *quads);

/// Whether statements with this predicate bear on the facts of their subject's other statements:
/// types, roles, and the marks that retire a relationship.
bool dialect_reads_together(const Dialect *dialect, Id predicate);

#endif
