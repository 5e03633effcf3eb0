#include "reason/classes/proof.h"

#include "reason/classes/hierarchy.h"
#include "reason/quantity/compare.h"

/// Marks the visits that the one at `goal` rests on. Each rests only on earlier ones.
static RdlStatus mark_support(Bitset *needed, const Walk *walk, Id goal)
{
    TRY(bitset_add(needed, idmap_get(&walk->places, goal)));
    for (Id place = idmap_get(&walk->places, goal); place; place--) {
        const Visit *visit = &walk->visits.items[place - 1];
        if (!bitset_has(needed, place) || visit->link == LINK_START ||
            visit->link == LINK_CLASSIFICATION)
            continue;
        if (visit->link != LINK_ALL_OPERANDS) {
            TRY(bitset_add(needed, idmap_get(&walk->places, visit->from)));
            continue;
        }
        const Tuples operands = set_edges_from(&walk->reasoner->sets.up, visit->term, visit->via);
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
        if (identity && visit->link == LINK_CLASSIFICATION)
            status = add_steps(proof, identity, NULL, visit->from);
        // Aliases in equivalent namespaces count as one name, so the proof shows no step between
        // them.
        if (status == RDL_OK && visit->via)
            status = VEC_PUSH(proof, *visit);
    }
    free(needed.items);
    return status;
}

RdlStatus prove_specialization(bool *holds, Proof *proof, Reasoner *reasoner, Id subclass,
                               Id superclass)
{
    Walk walk = walk_new(reasoner, true);
    RdlStatus status = walk_from(&walk, subclass, UNLIMITED, superclass);
    *holds = walk_find(&walk, superclass) != NULL;
    if (status == RDL_OK && *holds && proof)
        status = add_steps(proof, &walk, NULL, superclass);
    walk_free(&walk);
    return status;
}

static bool is_space(const Quantity *quantity)
{
    return quantity->is_set || (quantity->count && quantity->elements[0].is_range);
}

/// Finds a range or set among `goal` and its subclasses that a quantity lies inside; or 0.
static RdlStatus find_around(Id *out, Reasoner *reasoner, const Quantity *inner, Id goal)
{
    Walk below = walk_new(reasoner, false);
    const RdlStatus status = inner->count || inner->is_set ||
                                     has_related(&reasoner->view, FACT_GREATER, inner->node, false)
                                 ? walk_from(&below, goal, UNLIMITED, 0)
                                 : RDL_OK;
    *out = 0;
    for (size_t i = 0; !*out && i < below.visits.count; i++) {
        const Id class = below.visits.items[i].term;
        const Quantity outer = measure_read(reasoner, class);
        if (outer.node == class && is_space(&outer) &&
            measure_within((Measure){reasoner, false}, inner, &outer) == RDL_YES)
            *out = class;
    }
    walk_free(&below);
    return status;
}

static RdlStatus prove_within(bool *holds, Proof *proof, Reasoner *reasoner, Id term, Id goal,
                              bool as_class)
{
    if (!scan_finds(facts_all(&reasoner->view, FACT_QUANTIFICATION)) &&
        !scan_finds(facts_all(&reasoner->view, FACT_MAGNITUDE)) &&
        !scan_finds(facts_all(&reasoner->view, FACT_MINIMUM)) &&
        !scan_finds(facts_all(&reasoner->view, FACT_MAXIMUM)))
        return RDL_OK;
    const Quantity inner = measure_read(reasoner, term);
    Id around = 0;
    if (inner.node == term && is_space(&inner) == as_class)
        TRY(find_around(&around, reasoner, &inner, goal));
    if (around && proof)
        TRY(VEC_PUSH(proof, (Visit){around, term, via_node(around), LINK_WITHIN, 1}));
    return around ? prove_specialization(holds, proof, reasoner, around, goal) : RDL_OK;
}

RdlStatus prove_subclass(bool *holds, Proof *proof, Reasoner *reasoner, Id subclass, Id superclass)
{
    TRY(prove_specialization(holds, proof, reasoner, subclass, superclass));
    return *holds ? RDL_OK : prove_within(holds, proof, reasoner, subclass, superclass, true);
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
    TRY(status);
    return *holds || direct ? RDL_OK : prove_within(holds, proof, reasoner, thing, of, false);
}
