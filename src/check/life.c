#include "check/life.h"

#include "reason/time/plans.h"

/// The columns of `Life.unshared`.
enum {
    UNSHARED_PART,
    UNSHARED_FROM
};

static Walk crossing_walk_new(Reasoner *reasoner, bool up)
{
    Walk walk = temporal_walk_new(reasoner, up);
    walk.installed = true;
    return walk;
}

static bool is_shared(View *view, Id part)
{
    unsigned wholes = 0;
    RELATED_EACH (whole, view, FACT_TEMPORAL_PART, part, false)
        wholes++;
    return wholes > 1 || has_related(view, FACT_INSTALLATION, part, false) ||
           has_related(view, FACT_INSTALLATION, part, true);
}

/// Lists the temporal parts of a whole that it shares with nothing, and those on the way to them,
/// in the reverse order of the walk. All the items of a tag need this list, so it is kept.
static RdlStatus read_unshared(Life *life, Id whole)
{
    View *view = &life->reasoner->view;
    TRY(VEC_PUSH(&life->unshared, TUPLE(0)));
    Walk parts = temporal_walk_new(life->reasoner, false);
    RdlStatus status = walk_from(&parts, whole, UNLIMITED, 0);
    IdMap on_the_way = {0};
    for (size_t i = parts.visits.count; status == RDL_OK && i--;) {
        const Visit *visit = &parts.visits.items[i];
        if (!idmap_get(&on_the_way, visit->term) && is_shared(view, view_thing(view, visit->term)))
            continue;
        status = VEC_PUSH(&life->unshared, TUPLE(visit->term, visit->from));
        if (status == RDL_OK && visit->from)
            status = idmap_put(&on_the_way, visit->from, 1);
    }
    idmap_free(&on_the_way);
    walk_free(&parts);
    TRY(status);
    return idmap_put(&life->unshared_ends, whole, (uint32_t)life->unshared.count);
}

/// While an item is installed, what holds of a temporal part of its tag holds of it too.
static RdlStatus add_parts_of_other(Life *life, const Walk *own, const Walk *wholes, Spell other)
{
    Reasoner *reasoner = life->reasoner;
    if (!idmap_get(&life->unshared_ends, other.term))
        TRY(read_unshared(life, other.term));
    RdlStatus status = RDL_OK;
    Bitset shared = {0};
    for (const Tuple *row = &life->unshared.items[idmap_get(&life->unshared_ends, other.term) - 1];
         status == RDL_OK && row->at[UNSHARED_PART]; row--) {
        const Id term = row->at[UNSHARED_PART];
        const Id part = view_thing(&reasoner->view, term);
        if (walk_find(own, part) || walk_find(wholes, part))
            continue;
        if (bitset_has(&shared, row->at[UNSHARED_FROM]) || is_shared(&reasoner->view, part)) {
            status = bitset_add(&shared, term);
            continue;
        }
        const When alive = when_alive(reasoner, part);
        const Spell spell = {term, part, 0, true, when_both(&other.when, &alive)};
        const Stretch stretch = when_stretch(&spell.when);
        if (stretch_is_possible(&stretch))
            status = VEC_PUSH(&life->aspects, spell);
    }
    free(shared.items);
    return status;
}

/// Nothing tells when the one was installed as the other, if both are whole lives.
static When when_installed(Life *life, When when, Id other)
{
    when = when_with(when, life->reasoner, other);
    when.dates.occurs = false;
    when.dates.extent.at[BEGIN].latest = INSTANT_NEVER;
    when.dates.extent.at[END].earliest = -INSTANT_NEVER;
    return when;
}

/// Adds a temporal part and its wholes, for the life of that part. The thing's own terms hold for
/// all of its life, so they are added only once.
static RdlStatus add_wholes(Life *life, const Walk *own, Walk *wholes, Id part)
{
    Reasoner *reasoner = life->reasoner;
    View *view = &reasoner->view;
    const When alive = when_alive(reasoner, part);
    TRY(walk_from(wholes, part, UNLIMITED, 0));
    VEC_EACH (const Visit, visit, &wholes->visits) {
        const Id whole = view_thing(view, visit->term);
        if (whole == life->thing && part != whole)
            continue;
        const bool is_whole_life = !has_related(view, FACT_TEMPORAL_PART, whole, false);
        Spell spell = {visit->term, whole, 0,
                       whole != life->thing && (is_whole_life || !walk_find(own, whole)), alive};
        spell.when.mixed = alive.planned && !plan_is_planned(reasoner, whole);
        if (!alive.part && whole != life->thing)
            spell.when = when_installed(life, spell.when, whole);
        TRY(VEC_PUSH(&life->aspects, spell));
        if (spell.foreign && is_whole_life && visit->link != LINK_SAME)
            TRY(add_parts_of_other(life, own, wholes, spell));
    }
    return RDL_OK;
}

static RdlStatus read_aspects(Life *life)
{
    Reasoner *reasoner = life->reasoner;
    Walk own = crossing_walk_new(reasoner, false);
    RdlStatus status = walk_from(&own, life->thing, UNLIMITED, 0);
    for (size_t i = 0; status == RDL_OK && i < own.visits.count; i++) {
        const Visit *visit = &own.visits.items[i];
        const Id part = view_thing(&reasoner->view, visit->term);
        // An item that is installed outright as this tag is read with its own life.
        if (visit->link == LINK_SAME ||
            (visit->depth && !has_related(&reasoner->view, FACT_TEMPORAL_PART, part, false)))
            continue;
        Walk wholes = crossing_walk_new(reasoner, true);
        status = add_wholes(life, &own, &wholes, part);
        walk_free(&wholes);
    }
    walk_free(&own);
    return status;
}

/// Adds the limits that one class states. Equal limits with different dates are all kept.
static RdlStatus add_stated_limits(Life *life, Id class)
{
    Values *limits = &life->scratch;
    limits->count = 0;
    TRY(limits_stated(limits, life->reasoner, class));
    VEC_EACH (const Value, limit, limits)
        TRY(VEC_PUSH(&life->limits, *limit));
    const size_t first = life->limits.count - limits->count;
    SCAN_EACH (scan, facts_to(&life->reasoner->view, FACT_CLASS_OF_POSSESSOR, class)) {
        bool known = false;
        for (size_t i = first; i < life->limits.count; i++)
            known |= life->limits.items[i].node == scan.tuple.at[FAR];
        limits->count = 0;
        TRY(known ? RDL_OK : values_add(limits, life->reasoner, scan.tuple.at[FAR], class));
        VEC_EACH (const Value, limit, limits)
            TRY(VEC_PUSH(&life->limits, *limit));
    }
    return RDL_OK;
}

static RdlStatus read_limits_of_class(Life *life, Id class)
{
    const size_t first = life->limits.count;
    Walk above = walk_new(life->reasoner, true);
    RdlStatus status = walk_from(&above, class, UNLIMITED, 0);
    VEC_EACH (const Visit, visit, &above.visits)
        if (status == RDL_OK && bitset_has(life->limited, visit->term))
            status = add_stated_limits(life, visit->term);
    walk_free(&above);
    TRY(status);
    TRY(idmap_put(&life->places, class, (uint32_t)life->inherited.count + 1));
    for (size_t i = first; i < life->limits.count; i++)
        TRY(VEC_PUSH(&life->inherited, (Id)i + 1));
    return VEC_PUSH(&life->inherited, 0);
}

static RdlStatus add_limits(Life *life, const Spell *class)
{
    if (!idmap_get(&life->places, class->term))
        TRY(read_limits_of_class(life, class->term));
    for (const Id *next = &life->inherited.items[idmap_get(&life->places, class->term) - 1]; *next;
         next++) {
        Spell spell = *class;
        spell.term = *next - 1;
        spell.when = when_dated(spell.when, life->reasoner, life->limits.items[spell.term].node);
        TRY(VEC_PUSH(&life->limit_spells, spell));
    }
    return RDL_OK;
}

/// Adds the times at which the thing is in all the operands from `index` on, as well as in `sofar`.
static RdlStatus add_intersection(Life *life, Spell sofar, Tuples operands, size_t index,
                                  size_t classes)
{
    const Stretch stretch = when_stretch(&sofar.when);
    if (!stretch_is_possible(&stretch))
        return RDL_OK;
    if (index == operands.count)
        return VEC_PUSH(&life->classes, sofar);
    for (size_t i = 0; i < classes; i++) {
        const Spell class = life->classes.items[i];
        if (!property_is_kind_of(life->reasoner, class.term, operands.items[index].at[EDGE_TO]))
            continue;
        Spell next = index ? sofar : class;
        next.term = next.class = sofar.term;
        next.when = index ? when_both(&sofar.when, &class.when) : class.when;
        TRY(add_intersection(life, next, operands, index + 1, classes));
    }
    return RDL_OK;
}

/// The walk goes up from the thing's classes, and on from each intersection that it is found in.
static RdlStatus add_intersections(Life *life, Walk *above)
{
    const SetEdges *sets = &life->reasoner->sets;
    VEC_EACH (const Spell, class, &life->classes)
        TRY(walk_from(above, class->term, UNLIMITED, 0));
    for (size_t i = 0; i < above->visits.count; i++) {
        const Tuples edges = set_edges_from(&sets->down, above->visits.items[i].term, 0);
        VEC_EACH (const Tuple, edge, &edges) {
            const Id result = edge->at[EDGE_TO];
            if (edge->at[EDGE_LINK] != LINK_INTERSECTION)
                continue;
            const size_t count = life->classes.count;
            bool known = false;
            VEC_EACH (const Spell, class, &life->classes)
                known |= class->term == result && stretch_is_endless(&class->when.dates) &&
                         !class->when.part;
            if (!known)
                TRY(add_intersection(life, (Spell){.term = result, .when = when_always()},
                                     set_edges_from(&sets->up, result, edge->at[EDGE_VIA]), 0,
                                     count));
            if (life->classes.count > count)
                TRY(walk_from(above, result, UNLIMITED, 0));
        }
    }
    return RDL_OK;
}

static RdlStatus read_limits(Life *life)
{
    Reasoner *reasoner = life->reasoner;
    VEC_EACH (const Spell, aspect, &life->aspects) {
        SCAN_EACH (scan, facts_from(&reasoner->view, FACT_CLASSIFICATION, aspect->term)) {
            Spell spell = *aspect;
            spell.term = spell.class = scan.tuple.at[FAR];
            spell.when = when_stated(spell.when, reasoner, scan.tuple.at[VIA]);
            TRY(VEC_PUSH(&life->classes, spell));
        }
    }
    Walk above = walk_new(reasoner, true);
    const RdlStatus status = reasoner->sets.down.count ? add_intersections(life, &above) : RDL_OK;
    walk_free(&above);
    TRY(status);
    VEC_EACH (const Spell, class, &life->classes)
        TRY(add_limits(life, class));
    return RDL_OK;
}

/// Takes the values in `scratch`, which one fact gives. Reading each fact by itself keeps equal
/// values with different dates apart.
static RdlStatus take_values(Life *life, Spell spell, uint32_t via)
{
    if (life->scratch.count)
        spell.when = when_stated(spell.when, life->reasoner, via);
    VEC_EACH (const Value, value, &life->scratch) {
        spell.term = (Id)life->values.count;
        TRY(VEC_PUSH(&life->values, *value));
        TRY(VEC_PUSH(&life->value_spells, spell));
    }
    life->scratch.count = 0;
    return RDL_OK;
}

static RdlStatus read_values(Life *life, const Spell *aspect)
{
    Reasoner *reasoner = life->reasoner;
    View *view = &reasoner->view;
    Values *values = &life->scratch;
    values->count = 0;
    SCAN_EACH (scan, facts_from(view, FACT_SHORTCUT_VALUE, aspect->term))
        TRY(values_add_shortcut(values, reasoner, &scan.tuple));
    TRY(take_values(life, *aspect, 0));
    SCAN_EACH (scan, facts_to(view, FACT_POSSESSOR, aspect->term)) {
        TRY(values_add_each_datum(values, reasoner, scan.tuple.at[FAR], aspect->term));
        TRY(take_values(life, *aspect, scan.tuple.at[VIA]));
    }
    SCAN_EACH (scan, facts_from(view, FACT_CLASSIFICATION, aspect->term)) {
        TRY(values_add_of_class(values, reasoner, scan.tuple.at[FAR], aspect->term));
        TRY(take_values(life, *aspect, scan.tuple.at[VIA]));
    }
    return RDL_OK;
}

RdlStatus life_read(Life *life, Id thing)
{
    life->thing = thing;
    life->values.count = life->value_spells.count = life->limit_spells.count = 0;
    life->aspects.count = life->classes.count = 0;
    TRY(read_aspects(life));
    TRY(read_limits(life));
    for (size_t i = 0; life->limit_spells.count && i < life->aspects.count; i++)
        TRY(read_values(life, &life->aspects.items[i]));
    return RDL_OK;
}

void life_free(Life *life)
{
    free(life->values.items);
    free(life->limits.items);
    free(life->value_spells.items);
    free(life->limit_spells.items);
    free(life->aspects.items);
    free(life->classes.items);
    idmap_free(&life->places);
    idmap_free(&life->unshared_ends);
    free(life->unshared.items);
    free(life->inherited.items);
    free(life->scratch.items);
}
