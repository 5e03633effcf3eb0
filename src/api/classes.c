// The public questions about specialization and classification.
#include "api/dates.h"
#include "api/list.h"
#include "reason/classes/hierarchy.h"
#include "reason/owl/evidence.h"

static RdlStatus below(Tuples *out, Reasoner *reasoner, Id about, bool direct)
{
    return hierarchy_relatives(out, reasoner, about, false, direct ? 1 : UNLIMITED);
}

static RdlStatus above(Tuples *out, Reasoner *reasoner, Id about, bool direct)
{
    return hierarchy_relatives(out, reasoner, about, true, direct ? 1 : UNLIMITED);
}

RdlStatus rdl_subclasses(RdlList **out, RdlSnapshot *snapshot, RdlId of,
                         const RdlListOptions *options)
{
    REQUIRE_OUT(out);
    REQUIRE(snapshot);
    return list_ask(out, snapshot, below, of, options);
}

RdlStatus rdl_superclasses(RdlList **out, RdlSnapshot *snapshot, RdlId of,
                           const RdlListOptions *options)
{
    REQUIRE_OUT(out);
    REQUIRE(snapshot);
    return list_ask(out, snapshot, above, of, options);
}

RdlStatus rdl_instances(RdlList **out, RdlSnapshot *snapshot, RdlId of,
                        const RdlListOptions *options)
{
    REQUIRE_OUT(out);
    REQUIRE(snapshot);
    TRY(list_ask(out, snapshot, membership_instances, of, options));
    const Links links = {.kinds = {FACT_CLASSIFICATION}, .backwards = true};
    return list_add_dates(out, snapshot, of, links, options);
}

RdlStatus rdl_types(RdlList **out, RdlSnapshot *snapshot, RdlId of, const RdlListOptions *options)
{
    REQUIRE_OUT(out);
    REQUIRE(snapshot);
    TRY(list_ask(out, snapshot, membership_types, of, options));
    const Links links = {.kinds = {FACT_CLASSIFICATION}, .forwards = true};
    return list_add_dates(out, snapshot, of, links, options);
}

RdlStatus rdl_top_classes(RdlList **out, RdlSnapshot *snapshot, const RdlListOptions *options)
{
    REQUIRE_OUT(out);
    REQUIRE(snapshot);
    RdlListOptions how;
    TRY(list_options(&how, options));
    Tuples answers = {0};
    const RdlStatus status = hierarchy_tops(&answers, &snapshot->reasoner);
    return list_of_answers(out, snapshot, &answers, ORDER_BY_NAME, &how, status);
}

static RdlStatus find_common(Tuples *out, Ids *terms, RdlSnapshot *snapshot, const RdlId *classes,
                             size_t count)
{
    for (size_t i = 0; i < count; i++) {
        Id term = 0;
        TRY(snapshot_term(&term, snapshot, classes[i]));
        TRY(VEC_PUSH(terms, term));
    }
    return hierarchy_common(out, &snapshot->reasoner, terms);
}

RdlStatus rdl_common_superclasses(RdlList **out, RdlSnapshot *snapshot, const RdlId *classes,
                                  size_t count, const RdlListOptions *options)
{
    REQUIRE_OUT(out);
    REQUIRE(snapshot);
    if (count)
        REQUIRE(classes);
    RdlListOptions how;
    TRY(list_options(&how, options));
    Tuples answers = {0};
    Ids terms = {0};
    const RdlStatus status = find_common(&answers, &terms, snapshot, classes, count);
    free(terms.items);
    return list_of_answers(out, snapshot, &answers, ORDER_BY_NAME, &how, status);
}

static RdlStatus add_steps(RdlList *list, RdlSnapshot *snapshot, const Proof *proof)
{
    Evidence evidence = {.view = &snapshot->reasoner.view, .observer = &snapshot->store->observer};
    RdlStatus status = evidence_add_proof(&evidence, proof);
    for (size_t i = 0; status == RDL_OK && i < evidence.steps.count; i++) {
        const EvidenceStep *found = &evidence.steps.items[i];
        const RdlStep step = {found->relation,
                              list_thing(list, snapshot, found->from),
                              list_thing(list, snapshot, found->to),
                              list_thing(list, snapshot, found->via),
                              list_iri(list, snapshot, found->graph),
                              list_string(list, found->text),
                              found->verb};
        status = VEC_PUSH(&list->rows, (Row){.step = step});
    }
    evidence_free(&evidence);
    return status;
}

/// Gives the steps of the proof to a caller who asked for them, and frees the proof.
static RdlStatus give_proof(RdlList **out, RdlSnapshot *snapshot, Proof *proof, RdlStatus status)
{
    if (out && status == RDL_OK && (status = list_new(out, ROW_STEP)) == RDL_OK)
        status = list_finish(out, snapshot, add_steps(*out, snapshot, proof));
    free(proof->items);
    return status == RDL_OK ? txn_status(snapshot->txn) : status;
}

static RdlStatus check_pair(Id terms[2], RdlSnapshot *snapshot, RdlId first, RdlId second)
{
    TRY(snapshot_term(&terms[0], snapshot, first));
    return snapshot_term(&terms[1], snapshot, second);
}

RdlStatus rdl_is_subclass(bool *holds, RdlList **proof, RdlSnapshot *snapshot, RdlId subclass,
                          RdlId superclass)
{
    if (proof)
        *proof = NULL;
    REQUIRE_OUT(holds);
    REQUIRE(snapshot);
    Id terms[2];
    TRY(check_pair(terms, snapshot, subclass, superclass));
    Proof steps = {0};
    const RdlStatus status =
        prove_subclass(holds, proof ? &steps : NULL, &snapshot->reasoner, terms[0], terms[1]);
    return give_proof(proof, snapshot, &steps, status);
}

RdlStatus rdl_is_instance(bool *holds, RdlList **proof, RdlSnapshot *snapshot, RdlId thing,
                          RdlId of, const RdlListOptions *options)
{
    if (proof)
        *proof = NULL;
    REQUIRE_OUT(holds);
    REQUIRE(snapshot);
    Id terms[2];
    RdlListOptions how;
    TRY(check_pair(terms, snapshot, thing, of));
    TRY(list_options(&how, options));
    TRY(snapshot_set_time(snapshot, how.at, !how.possibly));
    Proof steps = {0};
    const RdlStatus status = prove_instance(holds, proof ? &steps : NULL, &snapshot->reasoner,
                                            terms[0], terms[1], how.direct);
    snapshot_set_time(snapshot, NULL, false);
    return give_proof(proof, snapshot, &steps, status);
}
