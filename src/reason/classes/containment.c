#include "reason/classes/containment.h"

#include "reason/quantity/compare.h"

/// A walk that has asked about this many classes is long enough to read all the spaces at once.
enum {
    FEW_PROBES = 256
};

/// A property, a number or a space, with its amounts. A space is a range or an enumerated set.
typedef struct Measured {
    Quantity quantity;
    bool has_kind; ///< It is known whether it is a difference.
    bool difference;
} Measured;

/// The kinds of fact and the entities by which a term may have amounts. Each list ends in a zero.
typedef struct {
    FactKind facts[5];
    const char *entities[5];
} Signs;

static const Signs space_signs = {{FACT_MINIMUM, FACT_MAXIMUM},
                                  {NS_DM "EnumeratedPropertySet", NS_DM "EnumeratedNumberSet",
                                   NS_DM "MultidimensionalPropertySpace",
                                   NS_DM "MultidimensionalNumberSpace"}};

static const Signs point_signs = {{FACT_QUANTIFICATION, FACT_MAGNITUDE, FACT_NUMBER, FACT_GREATER},
                                  {NS_DM "RealNumber", NS_DM "IntegerNumber",
                                   NS_DM "ArithmeticNumber", NS_DM "MultidimensionalProperty"}};

static bool shows(View *view, Id term, const Signs *signs)
{
    for (const FactKind *kind = signs->facts; *kind; kind++)
        if (scan_finds(facts_from(view, *kind, term)))
            return true;
    SCAN_EACH (scan, facts_from(view, FACT_CLASSIFICATION, term))
        for (const char *const *entity = signs->entities; *entity; entity++)
            if (view_is(view, scan.tuple.at[FAR], *entity))
                return true;
    return false;
}

static RdlStatus mark_showing(Bitset *out, View *view, const Signs *signs)
{
    for (const FactKind *kind = signs->facts; *kind; kind++)
        SCAN_EACH (scan, facts_all(view, *kind))
            TRY(bitset_add(out, scan.tuple.at[NEAR]));
    for (const char *const *entity = signs->entities; *entity; entity++) {
        const Ids terms = view_terms(view, *entity);
        VEC_EACH (const Id, term, &terms)
            SCAN_EACH (scan, facts_to(view, FACT_CLASSIFICATION, *term))
                TRY(bitset_add(out, scan.tuple.at[FAR]));
    }
    return RDL_OK;
}

static bool any_shows(View *view, const Signs *signs)
{
    for (const FactKind *kind = signs->facts; *kind; kind++)
        if (scan_finds(facts_all(view, *kind)))
            return true;
    for (const char *const *entity = signs->entities; *entity; entity++) {
        const Id term = view_find(view, *entity);
        if (term && has_related(view, FACT_CLASSIFICATION, term, true))
            return true;
    }
    return false;
}

static bool spaces_may_exist(Reasoner *reasoner)
{
    Containment *known = &reasoner->containment;
    if (!known->is_started && !any_shows(&reasoner->view, &space_signs))
        known->is_read = true;
    known->is_started = true;
    return !known->is_read || known->spaces.count;
}

/// Whether a node only records the amount of something else, as a template instance does.
static bool is_record(View *view, Id node)
{
    static const FactKind possessions[] = {FACT_POSSESSOR, FACT_CLASS_OF_POSSESSOR};
    for (size_t i = 0; i < COUNT_OF(possessions); i++)
        SCAN_EACH (scan, facts_from(view, possessions[i], node))
            if (scan.tuple.at[VIA] == via_node(node))
                return true;
    SCAN_EACH (scan, facts_to(view, FACT_QUANTIFICATION, node))
        if (scan.tuple.at[FAR] != node)
            return true;
    return scan_finds(facts_to(view, FACT_IDENTIFIED_BY, node));
}

static void read_kind(Measured *out, Reasoner *reasoner, Id kind)
{
    out->difference |= measure_for(reasoner, kind).difference;
    out->has_kind |= out->difference || property_space(reasoner, kind);
}

/// Returns false if the term is not what `as_space` asks for.
static bool read_measured(Measured *out, Reasoner *reasoner, Id term, bool as_space)
{
    View *view = &reasoner->view;
    if (is_record(view, term))
        return false;
    *out = (Measured){.quantity = measure_read(reasoner, term)};
    const Quantity *quantity = &out->quantity;
    const bool is_space = quantity->is_set || (quantity->count && quantity->elements[0].is_range);
    if (quantity->node != term || is_space != as_space)
        return false;
    if (is_space) {
        read_kind(out, reasoner, term);
        // A set whose members are not given is not known to be empty.
        return !quantity->is_set || has_related(view, FACT_CLASSIFICATION, term, true);
    }
    SCAN_EACH (scan, facts_from(view, FACT_CLASSIFICATION, term))
        read_kind(out, reasoner, scan.tuple.at[FAR]);
    return quantity->count || has_related(view, FACT_GREATER, term, false);
}

static bool lies_inside(Reasoner *reasoner, const Measured *inner, const Measured *outer)
{
    if (inner->has_kind && outer->has_kind && inner->difference != outer->difference)
        return false;
    const Measure measure = {.reasoner = reasoner,
                             .difference = inner->difference || outer->difference};
    return measure_within(measure, &inner->quantity, &outer->quantity) == RDL_YES;
}

static RdlStatus keep_space(Reasoner *reasoner, Id term)
{
    Containment *known = &reasoner->containment;
    Measured space;
    if (idmap_get(&known->places, term) || !read_measured(&space, reasoner, term, true))
        return RDL_OK;
    TRY(VEC_PUSH(&known->spaces, space));
    return idmap_put(&known->places, term, (uint32_t)known->spaces.count);
}

/// A range may have its bounds through the node that quantifies it.
static RdlStatus keep_spaces(Reasoner *reasoner, Bitset *candidates)
{
    TRY(mark_showing(candidates, &reasoner->view, &space_signs));
    BITSET_EACH (term, candidates) {
        TRY(keep_space(reasoner, term));
        SCAN_EACH (scan, facts_to(&reasoner->view, FACT_QUANTIFICATION, term))
            TRY(keep_space(reasoner, scan.tuple.at[FAR]));
    }
    reasoner->containment.is_read = true;
    return RDL_OK;
}

static RdlStatus read_spaces(Reasoner *reasoner)
{
    Bitset candidates = {0};
    const RdlStatus status =
        reasoner->containment.is_read ? RDL_OK : keep_spaces(reasoner, &candidates);
    free(candidates.items);
    return status;
}

/// Gives NULL for a class that is no space. Otherwise all the spaces have been read.
static RdlStatus find_space(const Measured **out, Reasoner *reasoner, Id class)
{
    Containment *known = &reasoner->containment;
    View *view = &reasoner->view;
    *out = NULL;
    if (!known->is_read && known->probes++ < FEW_PROBES && !shows(view, class, &space_signs) &&
        !scan_finds(facts_from(view, FACT_QUANTIFICATION, class)))
        return RDL_OK;
    TRY(read_spaces(reasoner));
    const uint32_t place = idmap_get(&known->places, class);
    *out = place ? &known->spaces.items[place - 1] : NULL;
    return RDL_OK;
}

static RdlStatus visit_spaces(Walk *walk, const Measured *from, unsigned depth)
{
    Reasoner *reasoner = walk->reasoner;
    VEC_EACH (const Measured, other, &reasoner->containment.spaces) {
        const Measured *outer = walk->up ? other : from;
        if (!walk_find(walk, other->quantity.node) &&
            lies_inside(reasoner, walk->up ? from : other, outer))
            TRY(walk_add(walk, (Visit){other->quantity.node, from->quantity.node,
                                       via_node(outer->quantity.node), LINK_WITHIN, depth}));
    }
    return RDL_OK;
}

RdlStatus containment_expand(Walk *walk, Id class, unsigned depth)
{
    const Measured *space = NULL;
    if (spaces_may_exist(walk->reasoner))
        TRY(find_space(&space, walk->reasoner, class));
    return space ? visit_spaces(walk, space, depth) : RDL_OK;
}

RdlStatus containment_add_classes(Walk *classes, Id thing, unsigned depth)
{
    Reasoner *reasoner = classes->reasoner;
    Measured point;
    if (!spaces_may_exist(reasoner) || !shows(&reasoner->view, thing, &point_signs) ||
        !read_measured(&point, reasoner, thing, false))
        return RDL_OK;
    TRY(read_spaces(reasoner));
    return visit_spaces(classes, &point, depth);
}

/// Each tuple of `around` has the depth of a space and its index, and the nearest come first.
static RdlStatus add_points(Walk *members, Bitset *points, const Tuples *around)
{
    Reasoner *reasoner = members->reasoner;
    TRY(mark_showing(points, &reasoner->view, &point_signs));
    BITSET_EACH (term, points) {
        Measured point;
        if (!read_measured(&point, reasoner, term, false))
            continue;
        for (size_t i = 0; i < around->count && !walk_find(members, term); i++) {
            const Tuple entry = around->items[i];
            if (lies_inside(reasoner, &point, &reasoner->containment.spaces.items[entry.at[1]]))
                TRY(walk_add(members, (Visit){.term = term, .depth = entry.at[0] + 1}));
        }
    }
    return RDL_OK;
}

static RdlStatus list_spaces(Tuples *out, const Walk *classes, size_t start)
{
    Reasoner *reasoner = classes->reasoner;
    for (size_t i = start; i < classes->visits.count && spaces_may_exist(reasoner); i++) {
        const Visit *class = &classes->visits.items[i];
        const Measured *space = NULL;
        TRY(find_space(&space, reasoner, class->term));
        if (space)
            TRY(VEC_PUSH(
                out, TUPLE(class->depth, (uint32_t)(space - reasoner->containment.spaces.items))));
    }
    return RDL_OK;
}

RdlStatus containment_add_members(Walk *members, const Walk *classes, size_t start)
{
    Tuples around = {0};
    Bitset points = {0};
    RdlStatus status = list_spaces(&around, classes, start);
    if (status == RDL_OK && around.count)
        status = add_points(members, &points, &around);
    free(around.items);
    free(points.items);
    return status;
}
