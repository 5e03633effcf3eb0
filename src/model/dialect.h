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

/// Marks a role that is its own filler. No id is this large.
#define ROLE_CONSTANT ((Id)1 << 31)

typedef struct {
    Txn *txn;
    Aliases aliases;
    Id type;         ///< rdf:type.
    IdMap canonical; ///< From each term that a rule names, and its aliases, to the oldest of them.
    Tuples by_predicate;  ///< Predicate, kind, whether it is read backwards, pattern.
    Tuples by_type;       ///< Type, kind, first role, second role. Role 0 is the node itself.
    Bitset named_types;   ///< Those that a pattern names itself, and not as a subtype.
    Bitset read_together; ///< See dialect_reads_together().
    Tuples objects;       ///< Pattern, whether it wants or refuses the object, object.
    VEC(uint8_t) kinds; ///< By term: its kind as a bit, once read. The dictionary misses the cache.
    uint64_t fingerprint; ///< Differs when the same statements would give other facts.
} Dialect;

/// Fails with RDL_BAD_INPUT on a malformed pattern. Free `out` even then.
RdlStatus dialect_compile(Dialect *out, Txn *txn);
void dialect_free(Dialect *dialect);

/// Adds the facts that follow from all the quads of one subject, perhaps with repeats. No fact
/// follows from the quads of two subjects, so each subject can be derived alone.
RdlStatus dialect_derive(Tuples *facts, const Dialect *dialect, const Tuples *quads);

/// Whether statements with this predicate bear on the facts of their subject's other statements:
/// types, roles, and the marks that retire a relationship.
bool dialect_reads_together(const Dialect *dialect, Id predicate);

#endif
