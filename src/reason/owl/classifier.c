#include "reason/owl/classifier.h"

#include "reason/owl/contexts.h"

struct Listing {
    uint32_t concepts; ///< How many the context had.
    uint32_t count;
    Id classes[];
};

RdlStatus classifier_new(Classifier **out, View *view, const Observer *observer, bool tracing)
{
    *out = calloc(1, sizeof **out);
    if (!*out)
        return fail_memory();
    const RdlStatus status = theory_start(&(*out)->theory, view, observer, tracing);
    if (status != RDL_OK) {
        classifier_free(*out);
        *out = NULL;
    }
    return status;
}

void classifier_free(Classifier *classifier)
{
    if (!classifier)
        return;
    VEC_EACH (const ContextRef, context, &classifier->contexts) {
        const Dependents *dependents = (*context)->dependents;
        free((*context)->slots);
        if (!dependents)
            continue;
        free(dependents->predecessors.items);
        free(dependents->offers.items);
        free(dependents->watchers.items);
    }
    theory_free(&classifier->theory);
    arena_free(&classifier->arena);
    free(classifier->contexts.items);
    free(classifier->pending.items);
    free(classifier->unsettled.items);
    idmap_free(&classifier->last_holders);
    free(classifier->holders.items);
    free(classifier->operands.items);
    interner_free(&classifier->step_keys);
    free(classifier->steps.items);
    free(classifier->premises.items);
    free(classifier);
}

size_t classifier_size(const Classifier *classifier)
{
    const Theory *theory = &classifier->theory;
    const size_t usual_context = sizeof(Context) + sizeof(Dependents) + 64 * sizeof(uint32_t);
    return theory->concepts.count * sizeof(Concept) + theory->table.count * sizeof(Id) +
           theory->rules.count * sizeof(Rule) + classifier->contexts.count * usual_context;
}

static RdlStatus classify(const Context **out, Classifier *classifier, Id thing, bool as_member)
{
    Theory *theory = &classifier->theory;
    *out = context_of(classifier, as_member ? concept_of_member(theory, thing)
                                            : concept_of_class(theory, thing));
    saturate(classifier);
    if (theory->needs_all_individuals && !classifier->has_all_individuals)
        individuals_add_all(classifier);
    if (theory->status == RDL_OK)
        *out = individuals_suppose(classifier, *out);
    TRY(theory->status);
    assert(*out);
    return txn_status(theory->view->txn);
}

/// A class is asked about once for each of its subclasses, so its answer is kept.
static RdlStatus keep_listing(Classifier *classifier, const Context *context, const Ids *classes)
{
    struct Listing *listing =
        arena_alloc(&classifier->arena, sizeof *listing + classes->count * sizeof(Id));
    if (!listing)
        return fail_memory();
    listing->concepts = context->count;
    listing->count = (uint32_t)classes->count;
    for (size_t i = 0; i < classes->count; i++)
        listing->classes[i] = classes->items[i];
    context_at(classifier, context->number)->listing = listing;
    return RDL_OK;
}

static RdlStatus list_classes(Ids *out, Classifier *classifier, Id thing, bool as_member)
{
    const Context *context = NULL;
    out->count = 0;
    TRY(classify(&context, classifier, thing, as_member));
    TRY(VEC_RESERVE(out, context->count));
    const struct Listing *listing = context->listing;
    if (listing && listing->concepts == context->count) {
        for (; out->count < listing->count; out->count++)
            out->items[out->count] = listing->classes[out->count];
        return RDL_OK;
    }
    CONTEXT_EACH (number, context) {
        const Concept *concept = concept_at(&classifier->theory, number);
        if (concept->is_iri && (as_member || concept->a != thing))
        out->items[out->count++] = concept->a;
    }
    ids_sort(out);
    return as_member ? RDL_OK : keep_listing(classifier, context, out);
}

RdlStatus classifier_superclasses(Ids *out, Classifier *classifier, Id class)
{
    return list_classes(out, classifier, class, false);
}

RdlStatus classifier_types(Ids *out, Classifier *classifier, Id individual)
{
    return list_classes(out, classifier, individual, true);
}

RdlStatus classifier_contradicts(bool *out, Classifier *classifier, Id thing, bool as_member)
{
    const Context *context = NULL;
    TRY(classify(&context, classifier, thing, as_member));
    *out = context->root != NOTHING && context_has(context, NOTHING);
    return RDL_OK;
}

RdlStatus classifier_support(Supports *out, Classifier *classifier, Id thing, bool as_member,
                             Id goal)
{
    assert(classifier->theory.tracing);
    const Context *context = NULL;
    const uint32_t concept = goal ? concept_of_class(&classifier->theory, goal) : NOTHING;
    out->count = 0;
    concept_seek(&classifier->theory, concept);
    TRY(classify(&context, classifier, thing, as_member));
    return context_has(context, concept) ? trace_supports(out, classifier, context, concept)
                                         : RDL_OK;
}
