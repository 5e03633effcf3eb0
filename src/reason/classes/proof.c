#include "reason/classes/proof.h"

#include "reason/classes/hierarchy.h"
#include "reason/classes/intersections.h"

static bool is_classification(const Visit *visit)
{
    return visit->link == LINK_CLASSIFICATION || visit->link == LINK_IMPLIED_CLASSIFICATION;
}

/// Marks the visits that the one at `goal` rests on. Each rests only on earlier ones.
static RdlStatus mark_support(Bitset *needed, const Walk *walk, Id goal)
{
    TRY(bitset_add(needed, idmap_get(&walk->places, goal)));
    for (Id place = idmap_get(&walk->places, goal); place; place--) {
        const Visit *visit = &walk->visits.items[place - 1];
        if (!bitset_has(needed, place) || visit->link == LINK_START || is_classification(visit))
            continue;
        if (visit->link != LINK_ALL_OPERANDS) {
            TRY(bitset_add(needed, idmap_get(&walk->places, visit->from)));
            continue;
        }
        const Tuples operands = intersections_operands(walk->reasoner, visit->term, visit->via);
        VEC_EACH (const Tuple, operand, &operands)
            TRY(bitset_add(needed, idmap_get(&walk->places, operand->at[EDGE_TO])));
    }
    return RDL_OK;
}

static RdlStatus add_steps(Proof *proof, const Walk *walk, const Walk *identity, Id goal)
{
    Bitset needed = {0};
    RdlStatus status = mark_support(&needed, walk, goal);
    for (Id place = 0; status == RDL_OK && (place = bitset_next(&needed, place));) {
        const Visit *visit = &walk->visits.items[place - 1];
        if (identity && is_classification(visit))
            status = add_steps(proof, identity, NULL, visit->from);
        // Aliases in equivalent namespaces count as one name, so the proof shows no step between
        // them.
        if (status == RDL_OK && (visit->via || visit_is_implied(visit)))
            status = VEC_PUSH(proof, *visit);
    }
    free(needed.items);
    return status;
}

/// Tells whether a walk reached its goal and how, and frees the walk.
static RdlStatus conclude(bool *holds, Proof *proof, Walk *walk, Id goal, RdlStatus status)
{
    *holds = walk_find(walk, goal) != NULL;
    if (status == RDL_OK && *holds && proof)
        status = add_steps(proof, walk, NULL, goal);
    walk_free(walk);
    return status;
}

RdlStatus prove_specialization(bool *holds, Proof *proof, Reasoner *reasoner, Id subclass,
                               Id superclass)
{
    Walk walk = walk_new(reasoner, true);
    const RdlStatus status = walk_from(&walk, subclass, UNLIMITED, superclass);
    return conclude(holds, proof, &walk, superclass, status);
}

RdlStatus prove_subclass(bool *holds, Proof *proof, Reasoner *reasoner, Id subclass, Id superclass)
{
    Walk walk = inferring_walk_new(reasoner, true);
    const RdlStatus status = intersections_walk_from(&walk, subclass, superclass);
    return conclude(holds, proof, &walk, superclass, status);
}

RdlStatus prove_instance(bool *holds, Proof *proof, Reasoner *reasoner, Id thing, Id of,
                         bool direct)
{
    Membership membership;
    RdlStatus status = membership_read(&membership, reasoner, thing, direct, of);
    *holds = membership_find(&membership, of) != NULL;
    if (status == RDL_OK && *holds && proof)
        status = add_steps(proof, &membership.classes, &membership.aspects, of);
    membership_free(&membership);
    return status;
}
