#include "reason/classes/structure.h"

#include "reason/classes/proof.h"
#include "reason/classes/structure_owl.h"

/// The columns of `Structure.by_other`.
enum {
    JOIN_OTHER,
    JOIN_PLACE
};

typedef struct {
    Reasoner *reasoner;
    Joined how;
    bool direct;
    ClassJoins own;  ///< What is stated of one class and of its superclasses, the nearest first.
    Ids repeated;    ///< For each of those, whether its class has another to the same class.
    Ids said;        ///< For each of those, whether another says all that it does.
    Tuples by_other; ///< Their places, sorted by the class that they lead to.
    IdMap asked;     ///< The classes whose joins have been read.
    Restrictions restrictions;
} Structure;

static bool is_certain(Reasoner *reasoner, uint32_t via)
{
    const bool surely = reasoner->surely;
    reasoner->surely = true;
    const bool holds = presence_holds(reasoner, via);
    reasoner->surely = surely;
    return holds;
}

/// Adds the facts that have the class `join.from` first, or with `second` second.
static RdlStatus add_stated(Structure *structure, ClassJoin join, FactKind kind, bool second)
{
    Reasoner *reasoner = structure->reasoner;
    View *view = &reasoner->view;
    RELATED_EACH (fact, view, kind, join.from, second) {
        if (!presence_holds(reasoner, fact.via))
            continue;
        join.other = fact.other;
        join.via = via_term(fact.via);
        if (via_is_node(fact.via))
            join.via = view_thing(view, cardinality_owner(view, join.via));
        join.cardinality = cardinality_read(view, fact.via, second);
        // A maximum of 0 at either end denies the relationship.
        if (join.cardinality.max && !cardinality_read(view, fact.via, !second).max) {
            if (structure->how == JOINED_WHOLES)
                continue;
            join.cardinality = (Cardinality){.stated = true};
        }
        join.uncertain = !is_certain(reasoner, fact.via);
        // That pumps have impellers does not put every kind of impeller in a pump.
        if (structure->how != JOINED_WHOLES || join.from == join.of || join.cardinality.min)
            TRY(VEC_PUSH(&structure->own, join));
    }
    return RDL_OK;
}

static RdlStatus add_all_stated(Structure *structure, ClassJoin join)
{
    if (structure->how != JOINED_CONNECTED)
        return add_stated(structure, join, FACT_CLASS_OF_PART, structure->how == JOINED_PARTS);
    for (int second = 0; second < 2; second++) {
        TRY(add_stated(structure, join, FACT_CLASS_OF_CONNECTION, second));
        if (!structure->direct)
            TRY(add_stated(structure, join, FACT_CLASS_OF_INDIRECT_CONNECTION, second));
    }
    return RDL_OK;
}

static RdlStatus read_own(Structure *structure, Id class, unsigned depth)
{
    Walk above = walk_new(structure->reasoner, true);
    RdlStatus status = walk_from(&above, class, UNLIMITED, 0);
    structure->own.count = 0;
    for (size_t i = 0; status == RDL_OK && i < above.visits.count; i++) {
        const Visit *visit = &above.visits.items[i];
        const Id from = view_thing(&structure->reasoner->view, visit->term);
        const ClassJoin join = {class, .from = from, .depth = depth};
        if (visit->link != LINK_SAME)
            status = add_all_stated(structure, join);
        if (status == RDL_OK)
            status = restrictions_add(&structure->own, &structure->restrictions, join, visit->term);
    }
    walk_free(&above);
    return status;
}

/// A class may have two relationships to one class, such as a suction and a discharge nozzle. It is
/// then not known which of them a subclass speaks of. The joins of each class lie together.
static RdlStatus mark_repeated(Structure *structure)
{
    const ClassJoins *own = &structure->own;
    IdMap last = {0};
    RdlStatus status = ids_zero(&structure->repeated, own->count);
    for (size_t i = 0; status == RDL_OK && i < own->count; i++) {
        const ClassJoin *join = &own->items[i];
        if (!join->cardinality.stated)
            continue;
        const uint32_t place = idmap_get(&last, join->other);
        if (place && own->items[place - 1].from == join->from &&
            own->items[place - 1].via != join->via)
            structure->repeated.items[place - 1] = structure->repeated.items[i] = true;
        status = idmap_put(&last, join->other, (uint32_t)i + 1);
    }
    idmap_free(&last);
    return status;
}

static bool lies_within(Cardinality inner, Cardinality outer)
{
    return inner.min >= outer.min && inner.max <= outer.max && (inner.stated || !outer.stated);
}

/// Whether the join at `a` says all that the one at `b` does, which leads to the same class or to a
/// superclass. Of two that say the same, the earlier one counts.
static RdlStatus says_all(bool *out, Structure *structure, size_t a, size_t b)
{
    const ClassJoin *one = &structure->own.items[a];
    const ClassJoin *another = &structure->own.items[b];
    *out = false;
    if (!lies_within(one->cardinality, another->cardinality) ||
        one->uncertain > another->uncertain ||
        (structure->repeated.items[b] && one->via != another->via))
        return RDL_OK;
    if (one->other == another->other) {
        *out = a < b || !lies_within(another->cardinality, one->cardinality);
        return RDL_OK;
    }
    // A limit on closed impellers is no limit on impellers, so only a minimum carries over.
    if (a > b || one->from == another->from || another->cardinality.max != UNLIMITED ||
        !one->cardinality.max)
        return RDL_OK;
    return prove_specialization(out, NULL, structure->reasoner, one->from, another->from);
}

/// Marks the joins that add nothing to the one at `place`.
static RdlStatus mark_said(Structure *structure, Walk *above, size_t place)
{
    TRY(walk_from(above, structure->own.items[place].other, UNLIMITED, 0));
    VEC_EACH (const Visit, class, &above->visits) {
        const Tuples joins = tuples_with(&structure->by_other, class->term);
        VEC_EACH (const Tuple, join, &joins) {
            bool is_said = false;
            if (join->at[JOIN_PLACE] != place)
                TRY(says_all(&is_said, structure, place, join->at[JOIN_PLACE]));
            structure->said.items[join->at[JOIN_PLACE]] |= is_said;
        }
    }
    return RDL_OK;
}

static RdlStatus mark_all_said(Structure *structure)
{
    const ClassJoins *own = &structure->own;
    TRY(mark_repeated(structure));
    TRY(ids_zero(&structure->said, own->count));
    structure->by_other.count = 0;
    for (size_t i = 0; i < own->count; i++)
        TRY(VEC_PUSH(&structure->by_other, TUPLE(own->items[i].other, (uint32_t)i)));
    RdlStatus status = tuples_sort(&structure->by_other);
    for (size_t i = 0; status == RDL_OK && i < own->count; i++) {
        Walk above = walk_new(structure->reasoner, true);
        status = mark_said(structure, &above, i);
        walk_free(&above);
    }
    return status;
}

static RdlStatus add_joins(ClassJoins *out, Structure *structure, Id class, unsigned depth)
{
    if (idmap_get(&structure->asked, class))
        return RDL_OK;
    TRY(idmap_put(&structure->asked, class, 1));
    TRY(read_own(structure, class, depth));
    TRY(structure->own.count ? mark_all_said(structure) : RDL_OK);
    for (size_t i = 0; i < structure->own.count; i++)
        if (!structure->said.items[i])
            TRY(VEC_PUSH(out, structure->own.items[i]));
    return RDL_OK;
}

static RdlStatus follow(ClassJoins *out, Structure *structure, Id class)
{
    TRY(add_joins(out, structure, class, 1));
    // A seal on a shaft need not be the seal that touches a casing, so connections do not chain.
    if (structure->direct || structure->how == JOINED_CONNECTED)
        return RDL_OK;
    for (size_t i = 0; i < out->count; i++) {
        const ClassJoin join = out->items[i];
        const size_t start = out->count;
        if (join.cardinality.max && !join.is_last)
            TRY(add_joins(out, structure, join.other, join.depth + 1));
        for (size_t j = start; j < out->count; j++)
            out->items[j].uncertain |= join.uncertain;
    }
    return RDL_OK;
}

RdlStatus structure_read(ClassJoins *out, Reasoner *reasoner, Id class, Joined how, bool direct)
{
    assert(how == JOINED_PARTS || how == JOINED_WHOLES || how == JOINED_CONNECTED);
    Structure structure = {.reasoner = reasoner, .how = how, .direct = direct};
    structure.restrictions = (Restrictions){&reasoner->view, how, .direct = direct};
    const RdlStatus status = follow(out, &structure, view_thing(&reasoner->view, class));
    free(structure.own.items);
    free(structure.repeated.items);
    free(structure.said.items);
    free(structure.by_other.items);
    idmap_free(&structure.asked);
    restrictions_free(&structure.restrictions);
    return status;
}
