// The state of the classifier. A context holds the concepts that its root is known to lie in. Rules
// are applied to each of them once, as in "The Incredible ELK" by Kazakov, Krötzsch and Simančík.
#ifndef REASON_OWL_CONTEXTS_H
#define REASON_OWL_CONTEXTS_H

#include "reason/owl/theory.h"

/// A context that has a CONCEPT_LINK to this one.
typedef struct {
    uint32_t context;
    uint32_t link;
} Predecessor;

/// What only a context that others depend on has.
typedef struct {
    VEC(Predecessor) predecessors;
    Ids offers;   ///< Its concepts that have RULES_ALONG.
    Ids watchers; ///< The contexts that have it as one case of a union.
} Dependents;

typedef struct {
    /// A hash set. Each slot is twice a concept, plus one if the concept's parts imply it.
    uint32_t *slots;
    uint32_t count, capacity;
    uint32_t number, root;
    bool is_unsettled;
    bool is_inhabited;  ///< It is an individual, or what an individual must be related to.
    bool leads_to_news; ///< It, or a successor, says something new of an individual if it exists.
    Dependents *dependents;
    struct Listing *listing; ///< Its named classes when they were last asked for, or NULL.
} Context;

typedef Context *ContextRef;

typedef struct {
    Context *context;
    uint32_t slot;
} Conclusion;

typedef struct {
    Support support;
    uint32_t context, concept;
    uint32_t premises_end; ///< Its premises follow those of the step before.
} Step;

struct Classifier {
    Theory theory;
    Arena arena;
    VEC(ContextRef) contexts; ///< By their number, less one.
    VEC(Conclusion) pending;
    Ids unsettled;
    /// Chains of the contexts that have an individual other than their root.
    IdMap last_holders;
    Tuples holders;
    bool has_all_individuals;
    Ids operands;

    // When tracing, each conclusion is a step. Steps count from 1, in the order of `step_keys`.
    Interner step_keys;
    VEC(Step) steps;
    Ids premises;
};

static inline Context *context_at(const Classifier *classifier, uint32_t number)
{
    return classifier->contexts.items[number - 1];
}

static inline uint32_t *context_slot(const Context *context, uint32_t concept)
{
    const uint32_t mask = context->capacity - 1;
    uint32_t i = (uint32_t)(concept * 0x9E3779B97F4A7C15U >> 32) & mask;
    while (context->slots[i] && context->slots[i] >> 1 != concept)
        i = (i + 1) & mask;
    return &context->slots[i];
}

static inline bool context_has(const Context *context, uint32_t concept)
{
    return context->count && *context_slot(context, concept);
}

/// Concluding is safe meanwhile, since a conclusion waits in `pending`.
#define CONTEXT_EACH(concept, context)                                      \
    for (uint32_t slot_ = 0, concept; slot_ < (context)->capacity; slot_++) \
        if (((concept) = (context)->slots[slot_] >> 1))

// saturate.c

/// The context of a root, which is made if need be. NULL after a failure.
Context *context_of(Classifier *classifier, uint32_t root);

/// NULL after a failure.
Dependents *context_dependents(Classifier *classifier, Context *context);

void context_unsettle(Classifier *classifier, Context *context);
void context_conclude(Classifier *classifier, Context *context, uint32_t concept, Support reason);

/// Draws all the conclusions for the contexts that there are, and for those that they lead to.
void saturate(Classifier *classifier);

// links.c

/// Applies the rules for a CONCEPT_LINK that a context has gained.
void links_add(Classifier *classifier, Context *context, uint32_t link);

/// Tells the predecessors of a context about a concept that it has gained.
void links_offer(Classifier *classifier, Context *context, uint32_t concept);

// settle.c

/// Applies the rules that look at all of a context: for its successors, unions and individuals.
void settle(Classifier *classifier, Context *context);

/// The context of a root, which unsettles `watcher` whenever it grows. NULL after a failure.
Context *settle_watch(Classifier *classifier, const Context *watcher, uint32_t root);

// individuals.c

/// Classifies every individual that an axiom can apply to.
void individuals_add_all(Classifier *classifier);

/// The context that a link leads to. NULL after a failure.
Context *individuals_successor(Classifier *classifier, const Context *context, uint32_t link);

/// Applies the rules for an individual that a context has, other than its root.
void individuals_identify(Classifier *classifier, Context *context, uint32_t individual);

/// Passes `is_inhabited` along a link, and `leads_to_news` back.
void individuals_follow(Classifier *classifier, Context *context, uint32_t link);

/// A saturated context with all that holds of a class, given one with what holds of it whether or
/// not it has members. NULL after a failure.
const Context *individuals_suppose(Classifier *classifier, const Context *context);

// support.c

void trace_add_premise(Classifier *classifier, const Context *context, uint32_t concept);

/// Makes a step of the premises so far, unless the conclusion has one. Either way they are used up.
void trace_step(Classifier *classifier, const Context *context, uint32_t concept, Support reason);

/// Adds as premises the statements that put one role under another.
void trace_roles(Classifier *classifier, const Context *context, uint32_t role, uint32_t above);

RdlStatus trace_supports(Supports *out, Classifier *classifier, const Context *context,
                         uint32_t concept);

static inline void trace_premise(Classifier *classifier, const Context *context, uint32_t concept)
{
    if (classifier->theory.tracing)
        trace_add_premise(classifier, context, concept);
}

static inline Support rule_reason(const Theory *theory, const Rule *rule, uint32_t premise)
{
    if (!theory->tracing)
        return (Support){.rule = (SupportRule)rule->reason};
    Support reason = theory->reasons.items[rule->reason];
    const Concept *concept = concept_at(theory, premise);
    const bool is_pair = reason.rule == SUPPORT_DISJOINT && concept->kind == CONCEPT_AND;
    reason.premise = is_pair ? concept_at(theory, concept->a)->term : concept->term;
    reason.other = is_pair ? concept_at(theory, concept->b)->term : 0;
    if (rule->role)
        reason.property = role_at(&theory->roles, rule->role)->term;
    return reason;
}

#endif
