#include "reason/owl/conclusions.h"

#include "reason/owl/reduction.h"
#include "reason/owl/scope.h"

enum {
    PROGRESS_EVERY = 1 << 12
};

typedef struct {
    Txn *txn;
    const Derivation *how;
    Survey survey;
    Scope scope;
    Reduction reduction;
    Bitset done[2];  ///< The things that were classified as classes, and as members.
    Ids more[2];     ///< Those that turned out to need it too.
    Tuples drawn;    ///< The conclusions about them.
    Tuples obsolete; ///< What the store holds about them.
    uint64_t count;
    size_t largest_step; ///< The most memory that one thing has added to the classifier.
} Stage;

/// Queues the things that scope_add_all() may have left out, and that share what was just found.
static RdlStatus queue_dependants(Stage *stage, Id class, bool is_empty)
{
    VEC_EACH (const Id, equivalent, &stage->reduction.equivalents)
        TRY(VEC_PUSH(&stage->more[false], *equivalent));
    for (int as_member = 0; is_empty && as_member < 2; as_member++)
        RELATED_EACH (below, stage->survey.view,
                      as_member ? FACT_CLASSIFICATION : FACT_SPECIALIZATION, class, true)
            TRY(VEC_PUSH(&stage->more[as_member], below.other));
    return RDL_OK;
}

/// The individuals of a plant are many, and most have no bearing on each other. So the classifier
/// starts afresh when it has outgrown its memory, unless it would soon be as large again.
static RdlStatus prepare_classifier(Stage *stage, bool as_member)
{
    Classifier **classifier = &stage->reduction.classifier;
    if (*classifier && (!as_member || classifier_size(*classifier) <=
                                          MAX(stage->how->memory, 2 * stage->largest_step)))
        return RDL_OK;
    classifier_free(*classifier);
    return classifier_new(classifier, stage->survey.view, stage->how->observer, false);
}

static RdlStatus classify(Stage *stage, Id term, bool as_member)
{
    View *view = stage->survey.view;
    const Id thing = view_thing(view, term);
    if (bitset_has(&stage->done[as_member], thing))
        return RDL_OK;
    TRY(bitset_add(&stage->done[as_member], thing));
    if (++stage->count % PROGRESS_EVERY == 0)
        TRY(observer_progress(stage->how->observer, "classifying", stage->count));
    TRY(prepare_classifier(stage, as_member));
    const size_t size = classifier_size(stage->reduction.classifier);
    Tuples *drawn = &stage->drawn;
    const size_t before = drawn->count;
    TRY(reduction_add(drawn, &stage->reduction, thing, as_member));
    stage->largest_step =
        MAX(stage->largest_step, classifier_size(stage->reduction.classifier) - size);
    const bool is_empty =
        drawn->count > before && drawn->items[drawn->count - 1].at[KIND] == FACT_CONTRADICTION;
    return stage->scope.is_everything && !as_member ? queue_dependants(stage, thing, is_empty)
                                                    : RDL_OK;
}

static RdlStatus classify_scope(Stage *stage)
{
    for (int as_member = 0; as_member < 2; as_member++) {
        BITSET_EACH (term, as_member ? &stage->scope.members : &stage->scope.classes)
            TRY(classify(stage, term, as_member));
        for (Ids *more = &stage->more[as_member]; more->count;)
            TRY(classify(stage, more->items[--more->count], as_member));
    }
    classifier_free(stage->reduction.classifier);
    stage->reduction.classifier = NULL;
    return tuples_sort(&stage->drawn);
}

/// A term can be both a class and an individual, and one kind of fact tells of a contradiction in
/// either. So a term that is affected as the one is classified as both.
static RdlStatus join_sides(Scope *scope)
{
    BITSET_EACH (term, &scope->classes)
        TRY(bitset_add(&scope->members, term));
    BITSET_EACH (term, &scope->members)
        TRY(bitset_add(&scope->classes, term));
    return RDL_OK;
}

static RdlStatus read_stored(Stage *stage)
{
    View *view = stage->survey.view;
    for (FactKind kind = 0; kind < FACT_KINDS; kind++) {
        if (!fact_is(kind, FACT_IS_CONCLUSION))
            continue;
        if (stage->scope.is_everything)
            SCAN_EACH (scan, facts_all(view, kind))
                TRY(VEC_PUSH(&stage->obsolete, scan.tuple));
        else
            BITSET_EACH (term, &stage->scope.classes)
                SCAN_EACH (scan, facts_from(view, kind, term))
                    TRY(VEC_PUSH(&stage->obsolete, scan.tuple));
    }
    return RDL_OK;
}

/// Takes out of both sorted lists what they have in common.
static void cancel_out(Tuples *a, Tuples *b)
{
    size_t kept_a = 0, kept_b = 0;
    for (size_t i = 0, k = 0; i < a->count || k < b->count;) {
        if (k == b->count || (i < a->count && tuple_less(&a->items[i], &b->items[k]))) {
            a->items[kept_a++] = a->items[i++];
        } else if (i == a->count || tuple_less(&b->items[k], &a->items[i])) {
            b->items[kept_b++] = b->items[k++];
        } else {
            i++;
            k++;
        }
    }
    a->count = kept_a;
    b->count = kept_b;
}

/// Without the store as it was, nothing tells what rested on an axiom that is gone.
static RdlStatus find_affected(Stage *stage)
{
    const Derivation *how = stage->how;
    Scope *scope = &stage->scope;
    scope->is_everything =
        !how->differences || how->differences->are_unknown || !survey_has_axioms(&stage->survey);
    if (scope->is_everything)
        return RDL_OK;
    TRY(scope_add_affected(scope, &stage->survey, how->differences, how->touched));
    if (scope->is_everything || !how->before) {
        scope->is_everything |= how->differences->has_removals;
        return RDL_OK;
    }
    Survey before;
    RdlStatus status = survey_start(&before, how->before);
    if (status == RDL_OK)
        status = scope_add_affected(scope, &before, how->differences, how->touched);
    scope->is_everything |= before.has_axioms_about_all != stage->survey.has_axioms_about_all;
    survey_free(&before);
    return status;
}

/// Leaves in `drawn` what the store lacks, and in `obsolete` what it should not have.
static RdlStatus compare(Stage *stage)
{
    TRY(survey_start(&stage->survey, stage->txn));
    stage->reduction.survey = &stage->survey;
    TRY(find_affected(stage));
    if (stage->scope.is_everything) {
        scope_free(&stage->scope);
        stage->scope.is_everything = true;
    }
    TRY(stage->scope.is_everything ? scope_add_all(&stage->scope, &stage->survey)
                                   : join_sides(&stage->scope));
    TRY(classify_scope(stage));
    TRY(read_stored(stage));
    cancel_out(&stage->drawn, &stage->obsolete);
    return txn_status(stage->txn);
}

static void free_stage(Stage *stage)
{
    classifier_free(stage->reduction.classifier);
    reduction_free(&stage->reduction);
    survey_free(&stage->survey);
    scope_free(&stage->scope);
    for (int as_member = 0; as_member < 2; as_member++) {
        free(stage->done[as_member].items);
        free(stage->more[as_member].items);
    }
    free(stage->drawn.items);
    free(stage->obsolete.items);
}

RdlStatus conclusions_update(Txn *txn, const Derivation *derivation)
{
    Stage stage = {.txn = txn, .how = derivation};
    RdlStatus status = compare(&stage);
    if (status == RDL_OK)
        status = derive_write_facts(txn, &stage.obsolete, false);
    if (status == RDL_OK)
        status = derive_write_facts(txn, &stage.drawn, true);
    free_stage(&stage);
    return status;
}

RdlStatus conclusions_verify(Txn *txn, size_t memory, const Observer *observer)
{
    const Derivation how = {.memory = memory, .observer = observer};
    Stage stage = {.txn = txn, .how = &how};
    RdlStatus status = compare(&stage);
    if (status == RDL_OK && (stage.drawn.count || stage.obsolete.count))
        status = FAIL(RDL_BAD_STORE, "the store is damaged: its conclusions do not follow from its "
                                     "statements; a backup of it draws them anew");
    free_stage(&stage);
    return status;
}
