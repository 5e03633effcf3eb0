// What a context learns from its successors, and the links that chains of properties give.
#include "reason/owl/contexts.h"

static void pass_back(Classifier *classifier, Predecessor from, const Context *successor,
                      uint32_t concept)
{
    Theory *theory = &classifier->theory;
    Context *context = context_at(classifier, from.context);
    const uint32_t back = role_inverse(concept_at(theory, from.link)->a);
    const uint64_t bits = role_closed(&theory->roles, back)->above_bits;
    RULES_EACH (rule, theory, concept, RULES_ALONG) {
        if (!(bits & role_bit(rule.role)) || !role_is_under(&theory->roles, back, rule.role) ||
            context_has(context, rule.concept))
            continue;
        trace_roles(classifier, context, back, rule.role);
        trace_premise(classifier, context, from.link);
        trace_premise(classifier, successor, concept);
        context_conclude(classifier, context, rule.concept, rule_reason(theory, &rule, concept));
    }
}

/// An impossible individual is reported itself, and casts no doubt on what is related to it.
static void pass_back_emptiness(Classifier *classifier, Predecessor from, const Context *successor)
{
    Theory *theory = &classifier->theory;
    const Concept *root = concept_at(theory, successor->root);
    if (root->kind == CONCEPT_INDIVIDUAL)
        return;
    Context *context = context_at(classifier, from.context);
    const Id property = role_at(&theory->roles, concept_at(theory, from.link)->a)->term;
    trace_premise(classifier, context, from.link);
    trace_premise(classifier, successor, NOTHING);
    context_conclude(classifier, context, NOTHING,
                     (Support){.rule = SUPPORT_EMPTY, .premise = root->term, .property = property});
}

void links_offer(Classifier *classifier, Context *context, uint32_t concept)
{
    Dependents *dependents = context->dependents;
    if (concept == NOTHING)
        VEC_EACH (const Predecessor, from, &dependents->predecessors)
            pass_back_emptiness(classifier, *from, context);
    if (!concept_at(&classifier->theory, concept)->rules[RULES_ALONG])
        return;
    theory_keep(&classifier->theory, VEC_PUSH(&dependents->offers, concept));
    VEC_EACH (const Predecessor, from, &dependents->predecessors)
        pass_back(classifier, *from, context, concept);
}

static void join(Classifier *classifier, Predecessor from, const Context *middle, uint32_t onward)
{
    Theory *theory = &classifier->theory;
    Context *context = context_at(classifier, from.context);
    const uint32_t first = concept_at(theory, from.link)->a;
    const Concept second = *concept_at(theory, onward);
    if (!role_closed(&theory->roles, first)->starts_chain ||
        !role_closed(&theory->roles, second.a)->ends_chain)
        return;
    VEC_EACH (const RoleChain, chain, &theory->roles.chains) {
        if (!role_is_under(&theory->roles, first, chain->first) ||
            !role_is_under(&theory->roles, second.a, chain->second))
            continue;
        const uint32_t link = concept_make(theory, CONCEPT_LINK, chain->result.to, second.b);
        trace_roles(classifier, context, first, chain->first);
        trace_roles(classifier, context, second.a, chain->second);
        trace_premise(classifier, context, from.link);
        trace_premise(classifier, middle, onward);
        context_conclude(classifier, context, link,
                         support_of_role(SUPPORT_PROPERTY, &chain->result));
    }
}

void links_add(Classifier *classifier, Context *context, uint32_t link)
{
    Theory *theory = &classifier->theory;
    const Predecessor from = {context->number, link};
    const Concept own = *concept_at(theory, link);
    const OwlRole role = *role_closed(&theory->roles, own.a);
    Context *successor = individuals_successor(classifier, context, link);
    Dependents *dependents = context_dependents(classifier, successor);
    if (!dependents || !theory_keep(theory, VEC_PUSH(&dependents->predecessors, from)))
        return;
    if (role.has_domain) {
        const uint32_t subject = concept_make(theory, CONCEPT_SUBJECT, own.a, 0);
        trace_premise(classifier, context, link);
        context_conclude(classifier, context, subject, (Support){.rule = SUPPORT_OPERAND});
    }
    VEC_EACH (const uint32_t, offer, &dependents->offers)
        pass_back(classifier, from, successor, *offer);
    if (context_has(successor, NOTHING))
        pass_back_emptiness(classifier, from, successor);
    if (role.starts_chain)
        CONTEXT_EACH (onward, successor)
            if (concept_at(theory, onward)->kind == CONCEPT_LINK)
                join(classifier, from, successor, onward);
    if (role.ends_chain && context->dependents)
        VEC_EACH (const Predecessor, earlier, &context->dependents->predecessors)
            join(classifier, *earlier, context, link);
}
