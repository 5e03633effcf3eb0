// Recording why each conclusion was drawn, and picking out the steps that one of them rests on.
#include "reason/owl/contexts.h"

static uint32_t find_step(const Classifier *classifier, const Context *context, uint32_t concept)
{
    const uint32_t key[] = {context->number, concept};
    return interner_find(&classifier->step_keys, (Span){(const char *)key, sizeof key});
}

static size_t premises_start(const Classifier *classifier, size_t index)
{
    return index ? classifier->steps.items[index - 1].premises_end : 0;
}

void trace_add_premise(Classifier *classifier, const Context *context, uint32_t concept)
{
    const uint32_t step = find_step(classifier, context, concept);
    if (step)
        theory_keep(&classifier->theory, VEC_PUSH(&classifier->premises, step));
}

/// A step without a concept only cites a statement.
static void add_step(Classifier *classifier, Step step)
{
    const uint32_t key[] = {step.concept ? step.context : 0,
                            step.concept ? step.concept : (uint32_t)classifier->steps.count};
    Id number = 0;
    if (theory_keep(&classifier->theory, interner_add(&number, &classifier->step_keys,
                                                      (Span){(const char *)key, sizeof key})))
        theory_keep(&classifier->theory, VEC_PUSH(&classifier->steps, step));
}

void trace_step(Classifier *classifier, const Context *context, uint32_t concept, Support reason)
{
    if (find_step(classifier, context, concept))
        classifier->premises.count = premises_start(classifier, classifier->steps.count);
    else
        add_step(classifier,
                 (Step){reason, context->number, concept, (uint32_t)classifier->premises.count});
}

/// The roles above one are in breadth-first order, so the first that has `above` as a parent is
/// nearer to `role` than `above` is.
static const RoleAxiom *step_down(uint32_t *above, Roles *roles, uint32_t role)
{
    VEC_EACH (const uint32_t, between, &role_closed(roles, role)->above)
        VEC_EACH (const RoleAxiom, parent, &role_at(roles, *between)->parents)
            if (parent->to == *above) {
                *above = *between;
                return parent;
            }
    return NULL;
}

void trace_roles(Classifier *classifier, const Context *context, uint32_t role, uint32_t above)
{
    Theory *theory = &classifier->theory;
    const uint32_t start = (uint32_t)premises_start(classifier, classifier->steps.count);
    while (theory->tracing && above != role) {
        const RoleAxiom *axiom = step_down(&above, &theory->roles, role);
        if (!axiom)
            return;
        add_step(classifier,
                 (Step){support_of_role(SUPPORT_PROPERTY, axiom), context->number, 0, start});
        theory_keep(theory, VEC_PUSH(&classifier->premises, (uint32_t)classifier->steps.count));
    }
}

/// Steps that only arrange the classifier's own concepts are left out.
static RdlStatus report(Supports *out, const Classifier *classifier, const Step *step)
{
    const Theory *theory = &classifier->theory;
    const Concept *root = concept_at(theory, context_at(classifier, step->context)->root);
    if (root->kind == CONCEPT_SUPPOSED)
        root = concept_at(theory, root->b);
    Support support = step->support;
    support.subject = root->term;
    support.is_member = root->kind == CONCEPT_INDIVIDUAL;
    if (step->concept > NOTHING)
        support.conclusion = concept_at(theory, step->concept)->term;
    const bool is_start = support.rule == SUPPORT_STATED && !support.first;
    const bool says_something = support.first || step->concept == NOTHING ||
                                (support.conclusion && support.conclusion != support.subject);
    return !is_start && says_something ? VEC_PUSH(out, support) : RDL_OK;
}

RdlStatus trace_supports(Supports *out, Classifier *classifier, const Context *context,
                         uint32_t concept)
{
    const uint32_t last = find_step(classifier, context, concept);
    Bitset needed = {0};
    RdlStatus status = bitset_add(&needed, last);
    for (uint32_t step = last; step && status == RDL_OK; step--) {
        if (!bitset_has(&needed, step))
            continue;
        const size_t end = classifier->steps.items[step - 1].premises_end;
        for (size_t i = premises_start(classifier, step - 1); i < end && status == RDL_OK; i++)
            status = bitset_add(&needed, classifier->premises.items[i]);
    }
    BITSET_EACH (step, &needed)
        if (status == RDL_OK)
            status = report(out, classifier, &classifier->steps.items[step - 1]);
    free(needed.items);
    return status;
}
