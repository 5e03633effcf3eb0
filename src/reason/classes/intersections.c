#include "reason/classes/intersections.h"

#include "reason/classes/definitions.h"

RdlStatus intersections_use_definitions(Walk *classes)
{
    Reasoner *reasoner = classes->reasoner;
    classes->of_members = !reasoner->stated;
    if (classes->of_members && !reasoner->has_definitions) {
        TRY(definitions_read(&reasoner->definitions, &reasoner->view));
        reasoner->has_definitions = true;
    }
    return RDL_OK;
}

Tuples intersections_operands(const Reasoner *reasoner, Id intersection, uint32_t via)
{
    const Tuples operands = set_edges_from(&reasoner->sets.up, intersection, via);
    return operands.count ? operands : set_edges_from(&reasoner->definitions.up, intersection, via);
}

/// The edges of Part 2's set operations from a class, or with `defined` those of OWL's definitions.
static Tuples edges_from(const Walk *walk, Id class, bool up, bool defined)
{
    const SetEdges *edges = defined ? &walk->reasoner->definitions : &walk->reasoner->sets;
    return set_edges_from(up ? &edges->up : &edges->down, class, 0);
}

/// Enters the intersection of this edge if the walk has been at all its operands.
static RdlStatus try_intersection(Walk *classes, Id thing, const Tuple *edge)
{
    const Tuples operands =
        intersections_operands(classes->reasoner, edge->at[EDGE_TO], edge->at[EDGE_VIA]);
    unsigned depth = 0;
    VEC_EACH (const Tuple, operand, &operands) {
        const Visit *visit = walk_find(classes, operand->at[EDGE_TO]);
        if (!visit)
            return RDL_OK;
        depth = MAX(depth, visit->depth);
    }
    return walk_add(classes, (Visit){edge->at[EDGE_TO], thing, edge->at[EDGE_VIA],
                                     LINK_ALL_OPERANDS, depth + 1});
}

static RdlStatus try_intersections_of(Walk *classes, Id thing, Id operand)
{
    for (int defined = 0; defined <= classes->of_members; defined++) {
        const Tuples edges = edges_from(classes, operand, false, defined);
        VEC_EACH (const Tuple, edge, &edges)
            if (edge->at[EDGE_LINK] == LINK_INTERSECTION)
                TRY(try_intersection(classes, thing, edge));
    }
    return RDL_OK;
}

RdlStatus intersections_walk_on(Walk *classes, Id thing, Id goal)
{
    for (size_t tried = 0; tried < classes->visits.count;) {
        TRY(walk_on(classes, UNLIMITED, goal));
        if (goal && walk_find(classes, goal))
            break;
        for (const size_t end = classes->visits.count; tried < end; tried++)
            TRY(try_intersections_of(classes, thing, classes->visits.items[tried].term));
    }
    return RDL_OK;
}

RdlStatus intersections_walk_from(Walk *above, Id class, Id goal)
{
    TRY(walk_add(above, (Visit){.term = class, .link = LINK_START}));
    return intersections_walk_on(above, class, goal);
}

static RdlStatus widen_at(Walk *classes, Id class)
{
    for (int defined = 0; defined <= classes->of_members; defined++) {
        const Tuples edges = edges_from(classes, class, true, defined);
        uint32_t operation = 0;
        VEC_EACH (const Tuple, edge, &edges) {
            if (edge->at[EDGE_LINK] != LINK_INTERSECTION || edge->at[EDGE_VIA] == operation)
                continue;
            operation = edge->at[EDGE_VIA];
            TRY(walk_from(classes, edge->at[EDGE_TO], UNLIMITED, 0));
        }
    }
    return RDL_OK;
}

RdlStatus intersections_widen(Walk *classes)
{
    for (size_t i = 0; i < classes->visits.count; i++)
        TRY(widen_at(classes, classes->visits.items[i].term));
    return RDL_OK;
}

/// Gives the visit by which a walk upwards from a class reaches `goal`. Its term is 0 if none does.
static RdlStatus reach(Visit *out, Reasoner *reasoner, Id class, Id goal)
{
    Walk above = inferring_walk_new(reasoner, true);
    const RdlStatus status = intersections_walk_from(&above, class, goal);
    const Visit *visit = walk_find(&above, goal);
    *out = visit ? *visit : (Visit){0};
    walk_free(&above);
    return status;
}

/// Whether none of the direct superclasses of a class lies below an intersection.
static RdlStatus is_highest_below(bool *out, Reasoner *reasoner, Id class, Id intersection)
{
    Walk parents = inferring_walk_new(reasoner, true);
    RdlStatus status = walk_from(&parents, class, 1, 0);
    Visit found = {0};
    for (size_t i = 0; status == RDL_OK && !found.term && i < parents.visits.count; i++)
        if (parents.visits.items[i].depth)
            status = reach(&found, reasoner, parents.visits.items[i].term, intersection);
    walk_free(&parents);
    *out = !found.term;
    return status;
}

static RdlStatus add_direct_above(Walk *walk, Walk *all, Id of)
{
    TRY(intersections_walk_from(all, of, 0));
    VEC_EACH (const Visit, visit, &all->visits) {
        bool is_next = false;
        if (visit->link == LINK_ALL_OPERANDS)
            TRY(is_highest_below(&is_next, walk->reasoner, of, visit->term));
        if (is_next)
            TRY(walk_add(walk, (Visit){visit->term, of, visit->via, LINK_ALL_OPERANDS, 1}));
    }
    return RDL_OK;
}

static RdlStatus add_below(Walk *walk, Walk *candidates, Id of, bool direct)
{
    TRY(walk_from(candidates, of, direct ? 0 : UNLIMITED, 0));
    const size_t sure = candidates->visits.count;
    TRY(intersections_widen(candidates));
    for (size_t i = sure; i < candidates->visits.count; i++) {
        const Id class = candidates->visits.items[i].term;
        Visit found = {0};
        if (!walk_find(walk, class))
            TRY(reach(&found, walk->reasoner, class, of));
        bool is_wanted = found.term;
        if (is_wanted && direct)
            TRY(is_highest_below(&is_wanted, walk->reasoner, class, of));
        if (is_wanted)
            TRY(walk_add(
                walk, (Visit){class, of, found.via, LINK_ALL_OPERANDS, direct ? 1 : found.depth}));
    }
    return RDL_OK;
}

static bool has_visited_intersection(const Walk *walk)
{
    VEC_EACH (const Tuple, edge, &walk->reasoner->sets.up)
        if (edge->at[EDGE_LINK] == LINK_INTERSECTION && walk_find(walk, edge->at[EDGE_FROM]))
            return true;
    return false;
}

RdlStatus intersections_complete(Walk *walk, Id of, bool direct)
{
    if (walk->up ? !walk->reasoner->sets.up.count : !has_visited_intersection(walk))
        return RDL_OK;
    if (walk->up && !direct)
        return intersections_walk_on(walk, of, 0);
    Walk other = inferring_walk_new(walk->reasoner, walk->up);
    const RdlStatus status =
        walk->up ? add_direct_above(walk, &other, of) : add_below(walk, &other, of, direct);
    walk_free(&other);
    return status;
}
