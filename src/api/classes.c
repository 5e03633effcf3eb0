// The public questions about specialization and classification.
#include "api/dates.h"
#include "api/list.h"
#include "reason/classes/hierarchy.h"
#include "reason/classes/proof.h"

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
    static const char *const relations[] = {
        [LINK_SAME] = "same",
        [LINK_SPECIALIZATION] = "specialization",
        [LINK_CLASSIFICATION] = "classification",
        [LINK_UNION] = "union",
        [LINK_INTERSECTION] = "intersection",
        [LINK_DIFFERENCE] = "difference",
        [LINK_ALL_OPERANDS] = "all-operands",
        [LINK_TEMPORAL_WHOLE] = "temporal-whole",
        [LINK_TEMPORAL_PART] = "temporal-part",
        [LINK_WITHIN] = "within",
        [LINK_BROADER] = "broader",
    };
    View *view = &snapshot->reasoner.view;
    VEC_EACH (const Visit, visit, proof) {
        Id from = visit->from;
        Id to = visit->term;
        const Id graph = view_graph_of(view, from, to, visit->via);
        // Each step then begins where the one before it ended, though aliases are not shown.
        TRY(view_spelling(&from, view));
        TRY(view_spelling(&to, view));
        assert(visit->link < COUNT_OF(relations) && relations[visit->link]);
        const RdlStep step = {relations[visit->link], list_thing(list, snapshot, from),
                              list_thing(list, snapshot, to),
                              list_thing(list, snapshot, via_term(visit->via)),
                              list_iri(list, snapshot, graph)};
        TRY(VEC_PUSH(&list->rows, (Row){.step = step}));
    }
    return RDL_OK;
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
