// Drawing conclusions until there are no more.
#include "reason/owl/contexts.h"

#include <string.h>

enum {
    FIRST_CAPACITY = 16
};

/// The columns of the classifier's `holders`.
enum {
    HOLDER_CONTEXT,
    HOLDER_PREVIOUS
};

void context_conclude(Classifier *classifier, Context *context, uint32_t concept, Support reason)
{
    if (classifier->theory.tracing)
        trace_step(classifier, context, concept, reason);
    if (!context_has(context, concept))
        theory_keep(&classifier->theory,
                    VEC_PUSH(&classifier->pending,
                             (Conclusion){context, concept << 1 | (reason.rule == SUPPORT_SOME)}));
}

static void *allocate(Classifier *classifier, size_t size)
{
    void *memory = arena_alloc(&classifier->arena, size);
    theory_keep(&classifier->theory, memory ? RDL_OK : fail_memory());
    return memory ? memset(memory, 0, size) : NULL;
}

Context *context_of(Classifier *classifier, uint32_t root)
{
    Concept *concept = concept_at(&classifier->theory, root);
    if (concept->context)
        return context_at(classifier, concept->context);
    Context *context = allocate(classifier, sizeof *context);
    if (!context || !theory_keep(&classifier->theory, VEC_PUSH(&classifier->contexts, context)))
        return NULL;
    context->number = concept->context = (uint32_t)classifier->contexts.count;
    context->root = root;
    context->is_inhabited = concept->kind == CONCEPT_INDIVIDUAL;
    context_conclude(classifier, context, EVERYTHING, (Support){0});
    context_conclude(classifier, context, root, (Support){0});
    return context;
}

Dependents *context_dependents(Classifier *classifier, Context *context)
{
    Theory *theory = &classifier->theory;
    if (!context || context->dependents)
        return context ? context->dependents : NULL;
    context->dependents = allocate(classifier, sizeof *context->dependents);
    CONTEXT_EACH (concept, context)
        if (context->dependents && concept_at(theory, concept)->rules[RULES_ALONG])
            theory_keep(theory, VEC_PUSH(&context->dependents->offers, concept));
    return context->dependents;
}

void context_unsettle(Classifier *classifier, Context *context)
{
    if (!context->is_unsettled)
        theory_keep(&classifier->theory, VEC_PUSH(&classifier->unsettled, context->number));
    context->is_unsettled = true;
}

static RdlStatus make_room(Context *context)
{
    if (context->count < context->capacity / 4 * 3)
        return RDL_OK;
    Context grown = *context;
    grown.capacity = MAX(context->capacity * 2, FIRST_CAPACITY);
    grown.slots = calloc(grown.capacity, sizeof *grown.slots);
    if (!grown.slots)
        return fail_memory();
    for (uint32_t i = 0; i < context->capacity; i++)
        if (context->slots[i])
            *context_slot(&grown, context->slots[i] >> 1) = context->slots[i];
    free(context->slots);
    *context = grown;
    return RDL_OK;
}

static void intersect(Classifier *classifier, Context *context, uint32_t both)
{
    const Concept *concept = concept_at(&classifier->theory, both);
    if (!concept->is_sought || !context_has(context, concept->a) ||
        !context_has(context, concept->b))
        return;
    trace_premise(classifier, context, concept->a);
    trace_premise(classifier, context, concept->b);
    context_conclude(classifier, context, both, (Support){.rule = SUPPORT_INTERSECTION});
}

/// Goes through the concept's intersections or through the context, whichever is shorter.
static void apply_pairs(Classifier *classifier, Context *context, uint32_t concept)
{
    Theory *theory = &classifier->theory;
    if (concept_at(theory, concept)->pairs <= context->count) {
        RULES_EACH (rule, theory, concept, RULES_PAIRED)
            intersect(classifier, context, rule.concept);
        return;
    }
    CONTEXT_EACH (other, context) {
        const uint32_t both =
            concept_at(theory, other)->pairs
                ? concept_find(theory, CONCEPT_AND, MIN(concept, other), MAX(concept, other))
                : 0;
        if (both)
            intersect(classifier, context, both);
    }
}

static void find_disjoint(Classifier *classifier, Context *context, uint32_t group, uint32_t member)
{
    Theory *theory = &classifier->theory;
    RULES_EACH (rule, theory, group, RULES_MEMBERS) {
        if (rule.concept == member || !context_has(context, rule.concept))
            continue;
        Support reason = rule_reason(theory, &rule, rule.concept);
        reason.premise = concept_at(theory, rule.concept)->term;
        reason.other = concept_at(theory, member)->term;
        trace_premise(classifier, context, rule.concept);
        trace_premise(classifier, context, member);
        context_conclude(classifier, context, NOTHING, reason);
        return;
    }
}

static bool insert(Classifier *classifier, Context *context, uint32_t slot)
{
    if (context_has(context, slot >> 1) || !theory_keep(&classifier->theory, make_room(context)))
        return false;
    *context_slot(context, slot >> 1) = slot;
    context->count++;
    return true;
}

static void apply_rules(Classifier *classifier, Context *context, uint32_t concept)
{
    Theory *theory = &classifier->theory;
    RULES_EACH (rule, theory, concept, RULES_IMPLIED) {
        // A group is entered at once, so that the next of its members finds it there.
        if (concept_at(theory, rule.concept)->kind == CONCEPT_GROUP) {
            if (!insert(classifier, context, rule.concept << 1))
                find_disjoint(classifier, context, rule.concept, concept);
        } else if (!context_has(context, rule.concept)) {
            trace_premise(classifier, context, concept);
            context_conclude(classifier, context, rule.concept,
                             rule_reason(theory, &rule, concept));
        }
    }
    apply_pairs(classifier, context, concept);
    if (context->dependents) {
        links_offer(classifier, context, concept);
        VEC_EACH (const uint32_t, watcher, &context->dependents->watchers)
            context_unsettle(classifier, context_at(classifier, *watcher));
    }
    context_unsettle(classifier, context);
}

static void add_holder(Classifier *classifier, const Context *context, uint32_t individual)
{
    const Tuple holder = TUPLE(context->number, idmap_get(&classifier->last_holders, individual));
    if (theory_keep(&classifier->theory, VEC_PUSH(&classifier->holders, holder)))
        theory_keep(&classifier->theory, idmap_put(&classifier->last_holders, individual,
                                                   (uint32_t)classifier->holders.count));
}

static void draw(Classifier *classifier, Conclusion conclusion)
{
    Theory *theory = &classifier->theory;
    Context *context = conclusion.context;
    const uint32_t concept = conclusion.slot >> 1;
    if (!insert(classifier, context, conclusion.slot))
        return;
    if (!concept_at(theory, concept)->is_prepared)
        axioms_prepare(theory, concept);
    concept_at(theory, concept)->is_applied = true;
    apply_rules(classifier, context, concept);
    const Concept own = *concept_at(theory, concept);
    if (own.kind == CONCEPT_LINK)
        links_add(classifier, context, concept);
    if (own.kind == CONCEPT_INDIVIDUAL && concept != context->root)
        add_holder(classifier, context, concept);
    if (own.kind == CONCEPT_SELF) {
        const uint32_t link = concept_make(theory, CONCEPT_LINK, own.a, context->root);
        trace_premise(classifier, context, concept);
        context_conclude(classifier, context, link, (Support){.rule = SUPPORT_OPERAND});
    }
}

static void reapply_to_holders(Classifier *classifier, uint32_t individual)
{
    const uint32_t own = concept_at(&classifier->theory, individual)->context;
    if (own && context_has(context_at(classifier, own), individual))
        apply_rules(classifier, context_at(classifier, own), individual);
    for (uint32_t next = idmap_get(&classifier->last_holders, individual); next;) {
        const Tuple holder = classifier->holders.items[next - 1];
        apply_rules(classifier, context_at(classifier, holder.at[HOLDER_CONTEXT]), individual);
        next = holder.at[HOLDER_PREVIOUS];
    }
}

/// A rule can be read after its concept has been concluded somewhere.
static void reapply_changed(Classifier *classifier)
{
    Theory *theory = &classifier->theory;
    IdMap classes = {0};
    Ids changed = theory->changed;
    theory->changed = (Ids){0};
    VEC_EACH (const uint32_t, concept, &changed) {
        concept_at(theory, *concept)->is_applied = true;
        if (concept_at(theory, *concept)->kind == CONCEPT_INDIVIDUAL)
            reapply_to_holders(classifier, *concept);
        else
            theory_keep(theory, idmap_put(&classes, *concept, 1));
    }
    for (size_t i = 0; classes.count && i < classifier->contexts.count; i++) {
        Context *context = classifier->contexts.items[i];
        if (changed.count < context->capacity) {
            VEC_EACH (const uint32_t, concept, &changed)
                if (context_has(context, *concept) && idmap_get(&classes, *concept))
                    apply_rules(classifier, context, *concept);
        } else {
            // Applying the rules may enter a group, and so move the slots.
            classifier->operands.count = 0;
            CONTEXT_EACH (concept, context)
                if (idmap_get(&classes, concept))
                    theory_keep(theory, VEC_PUSH(&classifier->operands, concept));
            VEC_EACH (const uint32_t, concept, &classifier->operands)
                apply_rules(classifier, context, *concept);
        }
    }
    idmap_free(&classes);
    free(changed.items);
}

void saturate(Classifier *classifier)
{
    while (theory_goes_on(&classifier->theory)) {
        if (classifier->pending.count) {
            draw(classifier, classifier->pending.items[--classifier->pending.count]);
        } else if (classifier->unsettled.count) {
            Context *context =
                context_at(classifier, classifier->unsettled.items[--classifier->unsettled.count]);
            context->is_unsettled = false;
            settle(classifier, context);
        } else if (classifier->theory.changed.count) {
            reapply_changed(classifier);
        } else {
            return;
        }
    }
}
