#include "reason/owl/theory.h"

enum {
    FIRST_TABLE_SIZE = 256,
    WORK_BETWEEN_REPORTS = 1 << 16
};

static uint32_t *slot_of(const Theory *theory, ConceptKind kind, uint32_t a, uint32_t b)
{
    const size_t mask = theory->table.count - 1;
    for (size_t i = hash_pair((uint64_t)a << 32 | b, kind);; i++) {
        uint32_t *slot = &theory->table.items[i & mask];
        const Concept *found = &theory->concepts.items[*slot];
        if (!*slot || (found->a == a && found->b == b && found->kind == kind))
            return slot;
    }
}

static RdlStatus make_room(Theory *theory)
{
    TRY(VEC_RESERVE(&theory->concepts, 1));
    if (theory->concepts.count * 2 < theory->table.count)
        return RDL_OK;
    Ids grown = {0};
    TRY(ids_zero(&grown, MAX(theory->table.count * 2, FIRST_TABLE_SIZE)));
    free(theory->table.items);
    theory->table = grown;
    for (uint32_t i = 1; i < theory->concepts.count; i++) {
        const Concept *concept = concept_at(theory, i);
        *slot_of(theory, concept->kind, concept->a, concept->b) = i;
    }
    return RDL_OK;
}

uint32_t concept_find(const Theory *theory, ConceptKind kind, uint32_t a, uint32_t b)
{
    return *slot_of(theory, kind, a, b);
}

uint32_t concept_make(Theory *theory, ConceptKind kind, uint32_t a, uint32_t b)
{
    if (!theory_keep(theory, make_room(theory)))
        return EVERYTHING;
    uint32_t *slot = slot_of(theory, kind, a, b);
    if (!*slot) {
        const bool is_term =
            kind == CONCEPT_NAMED || kind == CONCEPT_INDIVIDUAL || kind == CONCEPT_FACETS;
        *slot = (uint32_t)theory->concepts.count++;
        *concept_at(theory, *slot) =
            (Concept){.kind = (uint8_t)kind, .a = a, .b = b, .term = is_term ? a : 0};
    }
    return *slot;
}

uint32_t concept_join(Theory *theory, ConceptKind kind, Ids *operands)
{
    const uint32_t neutral = kind == CONCEPT_AND ? EVERYTHING : NOTHING;
    uint32_t joined = neutral;
    ids_sort(operands);
    VEC_EACH (const uint32_t, operand, operands)
        if (*operand != neutral)
            joined = joined == neutral
                         ? *operand
                         : concept_make(theory, kind, MIN(joined, *operand), MAX(joined, *operand));
    return joined;
}

void theory_add_rule(Theory *theory, uint32_t concept, RuleList list, Rule rule, Support reason)
{
    Concept *owner = concept_at(theory, concept);
    rule.next = owner->rules[list];
    rule.reason = theory->tracing ? (uint32_t)theory->reasons.count : reason.rule;
    if ((theory->tracing && !theory_keep(theory, VEC_PUSH(&theory->reasons, reason))) ||
        !theory_keep(theory, VEC_PUSH(&theory->rules, rule)))
        return;
    owner->rules[list] = (uint32_t)theory->rules.count - 1;
    if (list == RULES_PAIRED && owner->pairs < UINT16_MAX)
        owner->pairs++;
    if (list == RULES_ALONG)
        role_at(&theory->roles, rule.role)->has_rules = true;
    if (owner->is_applied)
        theory_keep(theory, VEC_PUSH(&theory->changed, concept));
    owner->is_applied = false;
}

void theory_gather_rules(Theory *theory)
{
    Rule *gathered = calloc(theory->rules.count, sizeof *gathered);
    uint32_t count = 1;
    if (!gathered)
        return;
    VEC_EACH (Concept, concept, &theory->concepts)
        for (RuleList list = 0; list < RULE_LISTS; list++)
            for (uint32_t *next = &concept->rules[list]; *next; next = &gathered[count++].next) {
                gathered[count] = theory->rules.items[*next];
                *next = count;
            }
    free(theory->rules.items);
    theory->rules.items = gathered;
    theory->rules.capacity = theory->rules.count;
}

bool theory_goes_on(Theory *theory)
{
    if (theory->status == RDL_OK && ++theory->work % WORK_BETWEEN_REPORTS == 0)
        theory->status = observer_progress(theory->observer, "inferences", theory->work);
    return theory_keep(theory, theory->roles.status);
}

RdlStatus theory_start(Theory *out, View *view, const Observer *observer, bool tracing)
{
    *out = (Theory){.view = view, .observer = observer, .tracing = tracing};
    reasoner_start(&out->times, view->txn, view->follow_matches);
    out->times.stated = true;
    TRY(VEC_PUSH(&out->concepts, (Concept){0}));
    TRY(VEC_PUSH(&out->rules, (Rule){0}));
    // These become EVERYTHING and NOTHING, whether or not the store has terms for them.
    concept_make(out, CONCEPT_NAMED, view_find(view, NS_OWL "Thing"), EVERYTHING);
    concept_make(out, CONCEPT_NAMED, view_find(view, NS_OWL "Nothing"), NOTHING);
    TRY(out->status);
    TRY(roles_read(&out->roles, view));
    axioms_start(out);
    return out->status;
}

void theory_free(Theory *theory)
{
    reasoner_free(&theory->times);
    roles_free(&theory->roles);
    free(theory->concepts.items);
    free(theory->table.items);
    free(theory->rules.items);
    free(theory->reasons.items);
    idmap_free(&theory->terms);
    interner_free(&theory->values);
    free(theory->facets.items);
    free(theory->changed.items);
    free(theory->read.items);
    free(theory->climbed.items);
}
