// The axioms about properties. A role is a property or the inverse of one. The two have
// neighbouring numbers, and a range is the domain of the inverse. Role 0 stands for none.
#ifndef REASON_OWL_ROLES_H
#define REASON_OWL_ROLES_H

#include "reason/owl/general.h"

/// A statement, and the role or the class that it leads to.
typedef struct {
    uint32_t to;
    Id subject, predicate, object;
} RoleAxiom;

typedef VEC(RoleAxiom) RoleAxioms;

typedef struct {
    Id term; ///< 0 for the first part of a long chain.
    RoleAxioms parents, domains;
    bool is_functional;
    bool is_annotation;
    bool is_restricted; ///< A restriction or a chain names it, or its inverse.
    bool has_rules;     ///< Some rule of RULES_ALONG has it.

    // role_closed() fills in the rest, which take the roles above it into account.
    Ids above; ///< Itself first.
    uint64_t above_bits;
    bool has_domain;
    bool is_followed; ///< A restriction or a chain names it, or a role above it.
    bool starts_chain, ends_chain;
} OwlRole;

typedef struct {
    uint32_t first, second;
    RoleAxiom result;
} RoleChain;

typedef struct {
    View *view;
    RdlStatus status; ///< The first failure of a function that returns none.
    VEC(OwlRole) all;
    IdMap numbers;
    RoleAxioms transitive, reflexive;
    VEC(RoleChain) chains;
    uint32_t general[GENERAL_PROPERTIES]; ///< The forward role of each, or 0.
    struct Survey *survey;                ///< NULL until role_informs_subject() needs it.
} Roles;

/// Free `out` even if this fails.
RdlStatus roles_read(Roles *out, View *view);
void roles_free(Roles *roles);

uint32_t role_of(Roles *roles, Id property, bool inverse);

/// Makes a role for every property that a restriction is on.
void roles_add_restricted(Roles *roles);

static inline uint32_t role_inverse(uint32_t role)
{
    return role ^ 1;
}

/// The pointer is valid until the next role is made; as that of role_closed().
static inline OwlRole *role_at(const Roles *roles, uint32_t role)
{
    assert(role < roles->all.count);
    return &roles->all.items[role];
}

const OwlRole *role_close(Roles *roles, uint32_t role);

static inline const OwlRole *role_closed(Roles *roles, uint32_t role)
{
    const OwlRole *closed = role_at(roles, role);
    return closed->above.count ? closed : role_close(roles, role);
}

/// Most pairs of roles can be told apart by this bit alone.
static inline uint64_t role_bit(uint32_t role)
{
    return (uint64_t)1 << role % 64;
}

/// Whether some axiom can carry a conclusion to an individual from one that it has the role to.
bool role_informs_subject(Roles *roles, uint32_t role);

static inline bool role_is_under(Roles *roles, uint32_t role, uint32_t other)
{
    const OwlRole *closed = role_closed(roles, role);
    return closed->above_bits & role_bit(other) && ids_have(&closed->above, other);
}

#endif
