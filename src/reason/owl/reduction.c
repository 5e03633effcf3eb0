#include "reason/owl/reduction.h"

/// What is known of a class that the thing lies under.
typedef enum {
    OPEN,
    FOUND,  ///< A walk finds it, or it lies above another that is chosen.
    CHOSEN, ///< It needs a fact, unless a class below it turns up.
} Standing;

static int compare_ids(const void *a, const void *b)
{
    return (*(const Id *)a > *(const Id *)b) - (*(const Id *)a < *(const Id *)b);
}

static const Id *find_sorted(const Ids *ids, Id id)
{
    return ids->count ? bsearch(&id, ids->items, ids->count, sizeof id, compare_ids) : NULL;
}

/// NULL if the thing does not lie under the class.
static Id *standing_of(const Reduction *reduction, Id class)
{
    const Id *place = find_sorted(&reduction->classes, class);
    return place ? &reduction->standings.items[place - reduction->classes.items] : NULL;
}

/// Facts name a thing by its oldest term, since its representative can change with a label.
static RdlStatus oldest_term(Id *out, Reduction *reduction, Id thing)
{
    TRY(view_identities(&reduction->terms, reduction->survey->view, thing));
    *out = thing;
    VEC_EACH (const Id, term, &reduction->terms)
        *out = MIN(*out, *term);
    return RDL_OK;
}

/// Of equivalent classes, facts lead to the one whose IRI sorts first.
static RdlStatus comes_first(bool *out, Reduction *reduction, Id class, Id other)
{
    Txn *txn = reduction->survey->view->txn;
    TRY(oldest_term(&class, reduction, class));
    TRY(oldest_term(&other, reduction, other));
    *out = span_compare(dictionary_bytes(txn, class), dictionary_bytes(txn, other)) < 0;
    return RDL_OK;
}

/// Whether any term of the thing is used as a class, or as an individual.
static RdlStatus is_used(bool *out, Reduction *reduction, Id thing, bool as_member)
{
    if ((*out = !as_member && bitset_has(&reduction->used, thing)))
        return RDL_OK;
    TRY(view_identities(&reduction->terms, reduction->survey->view, thing));
    VEC_EACH (const Id, term, &reduction->terms)
        *out =
            *out || (as_member ? survey_is_individual : survey_is_class)(reduction->survey, *term);
    return *out && !as_member ? bitset_add(&reduction->used, thing) : RDL_OK;
}

/// Reads into `above` what a walk finds above a class once all conclusions are stored.
static RdlStatus read_above(Reduction *reduction, Id class)
{
    bool is_class = false;
    reduction->above.count = 0;
    TRY(is_used(&is_class, reduction, class, false));
    return is_class ? classifier_superclasses(&reduction->above, reduction->classifier, class)
                    : RDL_OK;
}

static bool is_equivalent(const Reduction *reduction)
{
    return !reduction->as_member && ids_have(&reduction->above, reduction->thing);
}

/// Notes that a walk gets from the thing to a class without any fact of ours.
static RdlStatus reach(Reduction *reduction, Id class)
{
    class = view_thing(reduction->survey->view, class);
    Id *standing = standing_of(reduction, class);
    if (!standing || *standing == FOUND)
        return RDL_OK;
    *standing = FOUND;
    TRY(read_above(reduction, class));
    // An equivalent class may itself rely on this one for what lies above them.
    if (is_equivalent(reduction)) {
        TRY(VEC_PUSH(&reduction->equivalents, class));
        return VEC_PUSH(&reduction->level, class);
    }
    VEC_EACH (const Id, above, &reduction->above)
        if ((standing = standing_of(reduction, *above)))
            *standing = FOUND;
    return RDL_OK;
}

static RdlStatus reach_parents(Reduction *reduction, Ids *terms, Id thing)
{
    Survey *survey = reduction->survey;
    const FactKind kind = reduction->as_member ? FACT_CLASSIFICATION : FACT_SPECIALIZATION;
    TRY(view_identities(terms, survey->view, thing));
    VEC_EACH (const Id, term, terms) {
        SCAN_EACH (scan, facts_from(survey->view, kind, *term))
            if (survey_is_timeless(survey, &scan.tuple))
                TRY(reach(reduction, scan.tuple.at[FAR]));
        const Tuples edges = survey_set_edges(survey, reduction->as_member ? 0 : *term, true);
        VEC_EACH (const Tuple, edge, &edges)
            TRY(reach(reduction, edge->at[EDGE_TO]));
    }
    return RDL_OK;
}

/// Whether the class is an intersection of Part 2, and a walk finds all its operands.
static bool has_all_operands(Reduction *reduction, Id class)
{
    Survey *survey = reduction->survey;
    const Tuples edges = survey_set_edges(survey, class, true);
    bool any = false;
    VEC_EACH (const Tuple, edge, &edges) {
        if (edge->at[EDGE_LINK] != LINK_INTERSECTION)
            continue;
        const Id operand = view_thing(survey->view, edge->at[EDGE_TO]);
        const Id *standing = standing_of(reduction, operand);
        if (!standing || *standing != FOUND)
            return false;
        any = true;
    }
    return any;
}

static RdlStatus follow_stated_facts(Reduction *reduction, Ids *terms)
{
    for (size_t done = 0, entered = 1; entered || done < reduction->level.count;) {
        for (; done < reduction->level.count; done++)
            TRY(reach_parents(reduction, terms, reduction->level.items[done]));
        entered = 0;
        for (size_t i = 0; i < reduction->classes.count; i++) {
            const Id class = reduction->classes.items[i];
            if (reduction->standings.items[i] == OPEN && has_all_operands(reduction, class)) {
                TRY(reach(reduction, class));
                entered++;
            }
        }
    }
    return RDL_OK;
}

/// Chooses a class that is still open, in place of those above it. `above` holds those, and they
/// move to `higher`.
static RdlStatus choose(Reduction *reduction, Id class, Ids *higher)
{
    *standing_of(reduction, class) = CHOSEN;
    const Ids spare = *higher;
    *higher = reduction->above;
    reduction->above = spare;
    VEC_EACH (const Id, other, higher) {
        Id *standing = standing_of(reduction, *other);
        if (!standing || *standing == FOUND || *other == class)
            continue;
        bool is_first = false;
        TRY(comes_first(&is_first, reduction, *other, class));
        if (is_first)
            TRY(read_above(reduction, *other));
        if (is_first && ids_have(&reduction->above, class))
            *standing_of(reduction, class) = FOUND;
        else
            *standing = FOUND;
    }
    return RDL_OK;
}

static RdlStatus add_fact(Tuples *out, Reduction *reduction, FactKind kind, Id second)
{
    Id first = 0;
    TRY(oldest_term(&first, reduction, reduction->thing));
    TRY(oldest_term(&second, reduction, second));
    return VEC_PUSH(out, TUPLE(kind, first, second));
}

/// Joins each of several equivalent classes to the first of them, in both directions.
static RdlStatus add_equivalences(Tuples *out, Reduction *reduction)
{
    Id first = reduction->thing;
    VEC_EACH (const Id, class, &reduction->equivalents) {
        bool is_first = false;
        TRY(comes_first(&is_first, reduction, *class, first));
        first = is_first ? *class : first;
    }
    ids_sort(&reduction->level);
    VEC_EACH (const Id, class, &reduction->equivalents)
        if ((first == reduction->thing || first == *class) &&
            !find_sorted(&reduction->level, *class))
            TRY(add_fact(out, reduction, FACT_IMPLIED_SPECIALIZATION, *class));
    return RDL_OK;
}

static RdlStatus add_classes(Tuples *out, Reduction *reduction, Ids *scratch)
{
    TRY(follow_stated_facts(reduction, scratch));
    for (size_t i = 0; i < reduction->classes.count; i++) {
        const Id class = reduction->classes.items[i];
        if (reduction->standings.items[i] != OPEN)
            continue;
        TRY(read_above(reduction, class));
        TRY(is_equivalent(reduction) ? VEC_PUSH(&reduction->equivalents, class)
                                     : choose(reduction, class, scratch));
    }
    const FactKind kind =
        reduction->as_member ? FACT_IMPLIED_CLASSIFICATION : FACT_IMPLIED_SPECIALIZATION;
    for (size_t i = 0; i < reduction->classes.count; i++)
        if (reduction->standings.items[i] == CHOSEN)
            TRY(add_fact(out, reduction, kind, reduction->classes.items[i]));
    return add_equivalences(out, reduction);
}

RdlStatus reduction_add(Tuples *out, Reduction *reduction, Id thing, bool as_member)
{
    Survey *survey = reduction->survey;
    bool used = false;
    reduction->thing = thing = view_thing(survey->view, thing);
    reduction->as_member = as_member;
    reduction->classes.count = reduction->level.count = reduction->equivalents.count = 0;
    TRY(is_used(&used, reduction, thing, as_member));
    if (!used || thing == survey->nothing)
        return RDL_OK;

    TRY((as_member ? classifier_types : classifier_superclasses)(&reduction->classes,
                                                                 reduction->classifier, thing));
    VEC_EACH (Id, class, &reduction->classes)
        *class = view_thing(survey->view, *class);
    ids_sort(&reduction->classes);
    TRY(ids_zero(&reduction->standings, reduction->classes.count));
    if (!as_member && standing_of(reduction, thing))
        *standing_of(reduction, thing) = FOUND;
    TRY(VEC_PUSH(&reduction->level, thing));
    Ids scratch = {0};
    const RdlStatus status = add_classes(out, reduction, &scratch);
    free(scratch.items);
    TRY(status);

    bool contradicts = false;
    TRY(classifier_contradicts(&contradicts, reduction->classifier, thing, as_member));
    return contradicts ? add_fact(out, reduction, FACT_CONTRADICTION, thing) : RDL_OK;
}

void reduction_free(Reduction *reduction)
{
    free(reduction->classes.items);
    free(reduction->standings.items);
    free(reduction->level.items);
    free(reduction->equivalents.items);
    free(reduction->above.items);
    free(reduction->terms.items);
    free(reduction->used.items);
}
