// The rules that look at all of a context. They wait until no other conclusion is pending, so that
// a successor is made from as much as can be known of it.
#include "reason/owl/contexts.h"

/// A successor is refined by what its predecessor says of it. Without a limit on how often that is
/// done in a row, the number of contexts could grow exponentially.
enum {
    MOST_REFINEMENTS = 2
};

static void add_operand(Classifier *classifier, uint32_t concept)
{
    theory_keep(&classifier->theory, VEC_PUSH(&classifier->operands, concept));
}

static void add_filler(Classifier *classifier, const Context *context, uint32_t existential)
{
    Theory *theory = &classifier->theory;
    const Concept some = *concept_at(theory, existential);
    trace_premise(classifier, context, existential);
    add_operand(classifier, some.b);
    if (role_closed(&theory->roles, role_inverse(some.a))->has_domain)
        add_operand(classifier, concept_make(theory, CONCEPT_SUBJECT, role_inverse(some.a), 0));
}

/// Adds what the context says of everything that it has the role to.
static void add_universals(Classifier *classifier, const Context *context, uint32_t role)
{
    Theory *theory = &classifier->theory;
    bool has_rules = false;
    VEC_EACH (const uint32_t, above, &role_closed(&theory->roles, role)->above)
        has_rules |= role_at(&theory->roles, *above)->has_rules;
    if (!has_rules)
        return;
    CONTEXT_EACH (concept, context)
        RULES_EACH (rule, theory, concept, RULES_ALONG)
            if (role_is_under(&theory->roles, role, rule.role)) {
                trace_premise(classifier, context, concept);
                add_operand(classifier, rule.concept);
            }
}

static bool has_one_at_most(Theory *theory, const Context *context, uint32_t role, uint32_t filler)
{
    const uint32_t some = concept_find(theory, CONCEPT_SOME, role, filler);
    const uint32_t bound = some ? concept_find(theory, CONCEPT_AT_MOST, 1, some) : 0;
    return bound && context_has(context, bound);
}

/// Adds the fillers of the other restrictions that the same one successor must meet.
static void add_merged(Classifier *classifier, const Context *context, uint32_t existential)
{
    Theory *theory = &classifier->theory;
    const Ids above = role_closed(&theory->roles, concept_at(theory, existential)->a)->above;
    VEC_EACH (const uint32_t, role, &above) {
        if (!role_at(&theory->roles, *role)->is_functional &&
            !(theory->words[WORD_CARDINALITY] + theory->words[WORD_MAX_CARDINALITY] &&
              has_one_at_most(theory, context, *role, EVERYTHING)))
            continue;
        CONTEXT_EACH (concept, context) {
            const Concept other = *concept_at(theory, concept);
            const bool is_stated = other.kind == CONCEPT_LINK &&
                                   concept_at(theory, other.b)->kind == CONCEPT_INDIVIDUAL;
            if (concept != existential && (other.kind == CONCEPT_SOME || is_stated) &&
                role_is_under(&theory->roles, other.a, *role))
                add_filler(classifier, context, concept);
        }
    }
}

static void make_successor(Classifier *classifier, Context *context, uint32_t existential)
{
    Theory *theory = &classifier->theory;
    const Concept some = *concept_at(theory, existential);
    Concept root = *concept_at(theory, context->root);
    if (root.kind == CONCEPT_SUPPOSED)
        root = *concept_at(theory, root.b);
    const uint32_t refinements = root.kind == CONCEPT_REFINED ? root.a : 0;
    classifier->operands.count = 0;
    add_filler(classifier, context, existential);
    const size_t unrefined = classifier->operands.count;
    if (refinements < MOST_REFINEMENTS) {
        add_universals(classifier, context, some.a);
        add_merged(classifier, context, existential);
    }
    const bool is_refined = classifier->operands.count > unrefined;
    uint32_t filler = concept_join(theory, CONCEPT_AND, &classifier->operands);
    if (filler != some.b) {
        filler = concept_make(theory, CONCEPT_REFINED, is_refined ? refinements + 1 : 0, filler);
        if (!concept_at(theory, filler)->term && filler > NOTHING)
            concept_at(theory, filler)->term = concept_at(theory, some.b)->term;
    }
    context_conclude(classifier, context, concept_make(theory, CONCEPT_LINK, some.a, filler),
                     (Support){.rule = SUPPORT_OPERAND});
}

Context *settle_watch(Classifier *classifier, const Context *watcher, uint32_t root)
{
    Context *watched = context_of(classifier, root);
    Dependents *dependents = context_dependents(classifier, watched);
    if (!dependents)
        return NULL;
    if (!ids_have(&dependents->watchers, watcher->number))
        theory_keep(&classifier->theory, VEC_PUSH(&dependents->watchers, watcher->number));
    return watched;
}

/// Concludes what holds in both cases of a union. A case that can have no members is left out.
static void split(Classifier *classifier, Context *context, uint32_t either)
{
    Theory *theory = &classifier->theory;
    const Concept own = *concept_at(theory, either);
    if (context_has(context, own.a) || context_has(context, own.b))
        return;
    const Context *one = settle_watch(classifier, context, own.a);
    const Context *other = settle_watch(classifier, context, own.b);
    if (!one || !other)
        return;
    if (context_has(one, NOTHING)) {
        const Context *empty = one;
        one = other;
        other = empty;
    }
    CONTEXT_EACH (concept, one) {
        const uint32_t evidence = context_has(other, concept) ? concept : NOTHING;
        if (!context_has(other, evidence) || context_has(context, concept) ||
            concept_at(theory, concept)->kind == CONCEPT_GROUP)
            continue;
        trace_premise(classifier, context, either);
        trace_premise(classifier, one, concept);
        trace_premise(classifier, other, evidence);
        context_conclude(classifier, context, concept,
                         (Support){.rule = SUPPORT_CASES, .premise = own.term});
    }
}

void settle(Classifier *classifier, Context *context)
{
    for (uint32_t i = 0; i < context->capacity; i++) {
        const uint32_t concept = context->slots[i] >> 1;
        if (!concept)
            continue;
        const Concept *own = concept_at(&classifier->theory, concept);
        if (own->kind == CONCEPT_SOME && !(context->slots[i] & 1))
            make_successor(classifier, context, concept);
        else if (own->kind == CONCEPT_OR)
            split(classifier, context, concept);
        else if (own->kind == CONCEPT_LINK && (context->is_inhabited || classifier->holders.count))
            individuals_follow(classifier, context, concept);
        else if (own->kind == CONCEPT_INDIVIDUAL && concept != context->root)
            individuals_identify(classifier, context, concept);
    }
}
