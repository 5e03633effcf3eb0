// Individuals that expressions name. If pump P1 has the value Acme for `maker`, whose range is
// Company, then Acme is a company. If only a class of pumps has that value, it is so only when the
// class has a member. Such a class is classified again in contexts of its own, which suppose one.
#include "reason/owl/contexts.h"

/// How many contexts are searched for two that have the same individual.
enum {
    MOST_SEARCHED = 256
};

static void add_individual(Classifier *classifier, Id term)
{
    Theory *theory = &classifier->theory;
    if (theory->status == RDL_OK && !view_is_builtin(theory->view, term))
        context_of(classifier, concept_of_member(theory, term));
    saturate(classifier);
}

static void add_related(Classifier *classifier, uint32_t role)
{
    Theory *theory = &classifier->theory;
    const OwlRole own = *role_closed(&theory->roles, role);
    if (own.term && (own.has_domain || own.is_followed))
        SCAN_EACH (scan, scan_at(theory->view->txn, INDEX_POS, TUPLE(own.term), 1))
            add_individual(classifier, scan.tuple.at[role % 2 ? POS_OBJECT : POS_SUBJECT]);
    for (size_t i = 0; i < GENERAL_PROPERTIES && (own.has_domain || own.is_followed); i++) {
        const uint32_t forward = theory->roles.general[i];
        if (forward && (role == forward || role == role_inverse(forward)))
            SCAN_EACH (scan, facts_all(theory->view, general_properties[i].kind))
                add_individual(classifier, scan.tuple.at[role == forward ? NEAR : FAR]);
    }
}

void individuals_add_all(Classifier *classifier)
{
    Theory *theory = &classifier->theory;
    View *view = theory->view;
    classifier->has_all_individuals = true;
    SCAN_EACH (scan, facts_all(view, FACT_CLASSIFICATION))
        add_individual(classifier, scan.tuple.at[NEAR]);
    roles_add_restricted(&theory->roles);
    for (uint32_t role = 0; role < theory->roles.all.count; role++)
        add_related(classifier, role);
}

static uint32_t supposed_in(const Theory *theory, const Context *context)
{
    const Concept *root = concept_at(theory, context->root);
    return root->kind == CONCEPT_SUPPOSED ? root->a : 0;
}

static uint32_t suppose(Theory *theory, uint32_t class, uint32_t root)
{
    return class && concept_at(theory, root)->kind != CONCEPT_SUPPOSED
               ? concept_make(theory, CONCEPT_SUPPOSED, class, root)
               : root;
}

Context *individuals_successor(Classifier *classifier, const Context *context, uint32_t link)
{
    Theory *theory = &classifier->theory;
    return context_of(classifier,
                      suppose(theory, supposed_in(theory, context), concept_at(theory, link)->b));
}

static bool has_news(const Theory *theory, const Context *context, const Context *individual)
{
    CONTEXT_EACH (concept, context) {
        const ConceptKind kind = concept_at(theory, concept)->kind;
        if (kind != CONCEPT_REFINED && kind != CONCEPT_AND && kind != CONCEPT_SUBJECT &&
            kind != CONCEPT_LINK && !context_has(individual, concept))
            return true;
    }
    return false;
}

static void mark_news(Classifier *classifier, Context *context)
{
    if (!context->leads_to_news && context->dependents)
        VEC_EACH (const Predecessor, from, &context->dependents->predecessors)
            context_unsettle(classifier, context_at(classifier, from->context));
    context->leads_to_news = true;
}

/// Under a supposition, the contexts that have one individual share all that they know.
static void share(Classifier *classifier, Context *context, uint32_t individual, uint32_t root)
{
    Context *own = settle_watch(classifier, context, root);
    if (!own || own == context)
        return;
    trace_premise(classifier, context, individual);
    context_conclude(classifier, own, context->root, (Support){.rule = SUPPORT_OPERAND});
    CONTEXT_EACH (concept, own) {
        if (context_has(context, concept) ||
            concept_at(&classifier->theory, concept)->kind == CONCEPT_GROUP)
            continue;
        trace_premise(classifier, context, individual);
        trace_premise(classifier, own, concept);
        context_conclude(classifier, context, concept, (Support){.rule = SUPPORT_OPERAND});
    }
}

void individuals_identify(Classifier *classifier, Context *context, uint32_t individual)
{
    Theory *theory = &classifier->theory;
    const uint32_t class = supposed_in(theory, context);
    if (class) {
        share(classifier, context, individual, suppose(theory, class, individual));
        return;
    }
    const Context *own = context_of(classifier, individual);
    if (!own || context_has(own, context->root))
        return;
    if (context->is_inhabited)
        theory_imply(theory, individual, context->root, (Support){.rule = SUPPORT_OPERAND});
    else if (has_news(theory, context, own))
        mark_news(classifier, context);
}

void individuals_follow(Classifier *classifier, Context *context, uint32_t link)
{
    Context *successor = individuals_successor(classifier, context, link);
    if (!successor)
        return;
    if (successor->leads_to_news)
        mark_news(classifier, context);
    if (context->is_inhabited && !successor->is_inhabited) {
        successor->is_inhabited = true;
        context_unsettle(classifier, successor);
    }
}

typedef struct {
    Ids contexts;
    IdMap seen;
    IdMap holders; ///< From an individual to how many of the contexts have it.
    Ids news;      ///< The individuals of which one of them says something new.
    bool meets_impossible;
} Search;

static void search_context(Search *search, Theory *theory, Classifier *classifier,
                           const Context *context)
{
    CONTEXT_EACH (concept, context) {
        const Concept *own = concept_at(theory, concept);
        if (own->kind == CONCEPT_INDIVIDUAL && own->context) {
            const Context *individual = context_at(classifier, own->context);
            search->meets_impossible |= context_has(individual, NOTHING);
            theory_keep(theory, idmap_put(&search->holders, concept,
                                          idmap_get(&search->holders, concept) + 1));
            if (has_news(theory, context, individual))
                theory_keep(theory, VEC_PUSH(&search->news, concept));
        }
        const uint32_t next = own->kind == CONCEPT_LINK ? concept_at(theory, own->b)->context : 0;
        if (next && !idmap_get(&search->seen, next) &&
            theory_keep(theory, idmap_put(&search->seen, next, 1)))
            theory_keep(theory, VEC_PUSH(&search->contexts, next));
    }
}

/// Whether what one successor says of an individual can matter to another.
static bool needs_supposition(Classifier *classifier, const Context *context)
{
    Theory *theory = &classifier->theory;
    Search search = {0};
    bool is_shared = false;
    theory_keep(theory, idmap_put(&search.seen, context->number, 1));
    theory_keep(theory, VEC_PUSH(&search.contexts, context->number));
    for (size_t i = 0; i < search.contexts.count && i < MOST_SEARCHED; i++)
        search_context(&search, theory, classifier,
                       context_at(classifier, search.contexts.items[i]));
    VEC_EACH (const uint32_t, individual, &search.news)
        is_shared |= idmap_get(&search.holders, *individual) > 1;
    free(search.contexts.items);
    idmap_free(&search.seen);
    idmap_free(&search.holders);
    free(search.news.items);
    return is_shared && !search.meets_impossible && search.contexts.count <= MOST_SEARCHED;
}

const Context *individuals_suppose(Classifier *classifier, const Context *context)
{
    if (!context->leads_to_news || context->is_inhabited || context_has(context, NOTHING) ||
        !needs_supposition(classifier, context))
        return context;
    context = context_of(classifier, suppose(&classifier->theory, context->root, context->root));
    saturate(classifier);
    return context;
}
