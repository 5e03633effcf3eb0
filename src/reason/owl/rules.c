// The rules that come from the structure of a concept.
#include "reason/owl/theory.h"

/// Counts up to this one are put in order, so that at least three is also at least two.
enum {
    LARGEST_ORDERED_COUNT = 16
};

static void imply(Theory *theory, uint32_t premise, uint32_t conclusion, SupportRule rule)
{
    theory_imply(theory, premise, conclusion, (Support){.rule = rule});
}

static void add_along(Theory *theory, uint32_t concept, uint32_t role, uint32_t conclusion,
                      Support reason)
{
    theory_add_rule(theory, concept, RULES_ALONG, (Rule){.concept = conclusion, .role = role},
                    reason);
}

static void want(Theory *theory, Ids *wanted, uint32_t concept)
{
    if (!concept_at(theory, concept)->is_sought)
        theory_keep(theory, VEC_PUSH(wanted, concept));
    concept_at(theory, concept)->is_sought = true;
}

/// Where a transitive role lies under the restriction's, the restriction on that role is passed
/// back from each successor to its predecessor.
static void seek_some(Theory *theory, Ids *wanted, uint32_t concept)
{
    const Concept some = *concept_at(theory, concept);
    want(theory, wanted, some.b);
    add_along(theory, some.b, role_inverse(some.a), concept, (Support){.rule = SUPPORT_SOME});
    VEC_EACH (const RoleAxiom, axiom, &theory->roles.transitive) {
        if (axiom->to == some.a) {
            add_along(theory, concept, role_inverse(some.a), concept,
                      support_of_role(SUPPORT_SOME, axiom));
        } else if (role_is_under(&theory->roles, axiom->to, some.a)) {
            const uint32_t narrower = concept_make(theory, CONCEPT_SOME, axiom->to, some.b);
            want(theory, wanted, narrower);
            imply(theory, narrower, concept, SUPPORT_OPERAND);
        }
    }
}

static void seek_parts(Theory *theory, Ids *wanted, uint32_t concept)
{
    const Concept whole = *concept_at(theory, concept);
    const uint32_t operands[] = {whole.a, whole.b};
    if (whole.kind == CONCEPT_SOME)
        seek_some(theory, wanted, concept);
    if (whole.kind == CONCEPT_FACETS)
        theory_keep(theory, VEC_PUSH(&theory->facets, concept));
    for (size_t i = 0; i < 2 && (whole.kind == CONCEPT_AND || whole.kind == CONCEPT_OR); i++) {
        want(theory, wanted, operands[i]);
        if (whole.kind == CONCEPT_OR)
            imply(theory, operands[i], concept, SUPPORT_UNION);
        else
            theory_add_rule(theory, operands[i], RULES_PAIRED, (Rule){.concept = concept},
                            (Support){.rule = SUPPORT_INTERSECTION});
    }
}

void concept_seek(Theory *theory, uint32_t concept)
{
    Ids wanted = {0};
    if (concept_at(theory, concept)->kind != CONCEPT_NAMED)
        want(theory, &wanted, concept);
    while (wanted.count)
        seek_parts(theory, &wanted, wanted.items[--wanted.count]);
    free(wanted.items);
}

static void exclude(Theory *theory, uint32_t one, uint32_t other)
{
    const uint32_t both = concept_join(theory, CONCEPT_AND, &(Ids){(Id[]){one, other}, 2, 2});
    concept_seek(theory, both);
    imply(theory, both, NOTHING, SUPPORT_DISJOINT);
}

static void unfold_only(Theory *theory, uint32_t concept)
{
    const Concept only = *concept_at(theory, concept);
    add_along(theory, concept, only.a, only.b, (Support){.rule = SUPPORT_ONLY});
    VEC_EACH (const RoleAxiom, axiom, &theory->roles.transitive)
        if (role_is_under(&theory->roles, axiom->to, only.a))
            add_along(theory, concept, axiom->to,
                      concept_make(theory, CONCEPT_ONLY, axiom->to, only.b),
                      support_of_role(SUPPORT_ONLY, axiom));
}

/// For CONCEPT_SELF and CONCEPT_SUBJECT, which hold of the roles above too.
static void unfold_role(Theory *theory, uint32_t concept)
{
    const Concept own = *concept_at(theory, concept);
    const RoleAxioms parents = role_at(&theory->roles, own.a)->parents;
    const RoleAxioms domains = role_at(&theory->roles, own.a)->domains;
    VEC_EACH (const RoleAxiom, parent, &parents)
        if (own.kind == CONCEPT_SELF || role_closed(&theory->roles, parent->to)->has_domain)
            theory_imply(theory, concept, concept_make(theory, own.kind, parent->to, 0),
                         support_of_role(SUPPORT_PROPERTY, parent));
    if (own.kind == CONCEPT_SELF) {
        imply(theory, concept, concept_make(theory, CONCEPT_SELF, role_inverse(own.a), 0),
              SUPPORT_OPERAND);
        return;
    }
    VEC_EACH (const RoleAxiom, domain, &domains) {
        Support reason = support_of_role(SUPPORT_DOMAIN, domain);
        reason.property = domain->subject;
        theory_imply(theory, concept, concept_of_class(theory, domain->to), reason);
    }
}

static void unfold_count(Theory *theory, uint32_t concept)
{
    const Concept count = *concept_at(theory, concept);
    if (count.kind == CONCEPT_AT_MOST) {
        exclude(theory, concept, concept_make(theory, CONCEPT_AT_LEAST, count.a + 1, count.b));
        if (count.a < LARGEST_ORDERED_COUNT)
            imply(theory, concept, concept_make(theory, count.kind, count.a + 1, count.b),
                  SUPPORT_OPERAND);
        return;
    }
    imply(theory, concept, count.b, SUPPORT_OPERAND);
    if (count.a > 2)
        imply(theory, concept,
              concept_make(theory, count.kind, MIN(count.a - 1, LARGEST_ORDERED_COUNT), count.b),
              SUPPORT_OPERAND);
}

void concept_unfold(Theory *theory, uint32_t concept)
{
    const Concept whole = *concept_at(theory, concept);
    if (whole.kind == CONCEPT_AND)
        imply(theory, concept, whole.a, SUPPORT_OPERAND);
    if (whole.kind == CONCEPT_AND || whole.kind == CONCEPT_REFINED ||
        whole.kind == CONCEPT_SUPPOSED)
        imply(theory, concept, whole.b, SUPPORT_OPERAND);
    if (whole.kind == CONCEPT_NOT)
        exclude(theory, concept, whole.a);
    if (whole.kind == CONCEPT_ONLY)
        unfold_only(theory, concept);
    if (whole.kind == CONCEPT_SELF || whole.kind == CONCEPT_SUBJECT)
        unfold_role(theory, concept);
    if (whole.kind == CONCEPT_AT_LEAST || whole.kind == CONCEPT_AT_MOST)
        unfold_count(theory, concept);
}
