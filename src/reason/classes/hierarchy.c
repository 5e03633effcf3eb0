#include "reason/classes/hierarchy.h"

#include "reason/classes/concepts.h"
#include "reason/classes/intersections.h"

static RdlStatus answers_of_walk(Tuples *out, const Walk *walk)
{
    TRY(VEC_RESERVE(out, walk->visits.count));
    VEC_EACH (const Visit, visit, &walk->visits)
        if (visit->depth && walk_lists(walk, visit))
            TRY(VEC_PUSH(out, TUPLE(visit->term, visit->depth)));
    return RDL_OK;
}

RdlStatus hierarchy_relatives(Tuples *out, Reasoner *reasoner, Id of, bool up, unsigned depth)
{
    assert(depth == 1 || depth == UNLIMITED);
    Walk walk = inferring_walk_new(reasoner, up);
    RdlStatus status = walk_from(&walk, of, depth, 0);
    if (status == RDL_OK)
        status = intersections_complete(&walk, of, depth == 1);
    if (status == RDL_OK)
        status = answers_of_walk(out, &walk);
    walk_free(&walk);
    return status;
}

RdlStatus hierarchy_stated_parents(Tuples *out, Reasoner *reasoner, Id of)
{
    Walk walk = walk_new(reasoner, true);
    const bool stated = reasoner->stated;
    reasoner->stated = true;
    RdlStatus status = walk_from(&walk, of, 1, 0);
    reasoner->stated = stated;
    if (status == RDL_OK)
        status = answers_of_walk(out, &walk);
    walk_free(&walk);
    return status;
}

static RdlStatus lies_between(bool *out, Reasoner *reasoner, Id class, Id lower, Id upper)
{
    Walk from_class = walk_new(reasoner, true);
    Walk from_upper = walk_new(reasoner, true);
    RdlStatus status = walk_from(&from_class, class, UNLIMITED, 0);
    *out = walk_find(&from_class, upper) && !walk_find(&from_class, lower);
    if (status == RDL_OK && *out)
        status = walk_from(&from_upper, upper, UNLIMITED, class);
    *out = *out && !walk_find(&from_upper, class);
    walk_free(&from_upper);
    walk_free(&from_class);
    return status;
}

/// Whether a direct superclass of `lower` lies under `upper`, and is equivalent to neither.
static RdlStatus has_class_between(bool *out, Reasoner *reasoner, Id lower, Id upper)
{
    Walk parents = walk_new(reasoner, true);
    RdlStatus status = walk_from(&parents, lower, 1, 0);
    *out = false;
    VEC_EACH (const Visit, visit, &parents.visits)
        if (status == RDL_OK && !*out && visit->depth && visit->term != upper &&
            walk_lists(&parents, visit))
            status = lies_between(out, reasoner, visit->term, lower, upper);
    walk_free(&parents);
    return status;
}

static RdlStatus is_bypassed(bool *out, Reasoner *reasoner, Id lower, Id upper)
{
    TRY(has_class_between(out, reasoner, lower, upper));
    if (!*out)
        return RDL_OK;
    bool as_stated = false;
    assert(!reasoner->stated);
    reasoner->stated = true;
    const RdlStatus status = has_class_between(&as_stated, reasoner, lower, upper);
    reasoner->stated = false;
    *out = !as_stated;
    return status;
}

RdlStatus hierarchy_drop_bypassed(Tuples *relatives, Reasoner *reasoner, Id of, bool up)
{
    if (!scan_finds(conclusions_all(reasoner, FACT_IMPLIED_SPECIALIZATION)))
        return RDL_OK;
    size_t kept = 0;
    VEC_EACH (const Tuple, relative, relatives) {
        const Id other = relative->at[ANSWER_TERM];
        bool bypassed = false;
        TRY(is_bypassed(&bypassed, reasoner, up ? of : other, up ? other : of));
        if (!bypassed)
            relatives->items[kept++] = *relative;
    }
    relatives->count = kept;
    return RDL_OK;
}

/// The operands of an intersection must all be above one class, so that class gets its own walk.
static RdlStatus add_intersections_above(Walk *walk, Id class)
{
    Walk own = inferring_walk_new(walk->reasoner, true);
    RdlStatus status = intersections_walk_from(&own, class, 0);
    for (size_t i = 0; status == RDL_OK && i < own.visits.count; i++)
        status = walk_add(walk, own.visits.items[i]);
    walk_free(&own);
    return status;
}

/// Keeps, in reverse order, the terms that no walk from an earlier one reaches.
static RdlStatus keep_unreached(Ids *terms, Reasoner *reasoner, bool up)
{
    Walk walk = inferring_walk_new(reasoner, up);
    RdlStatus status = RDL_OK;
    size_t kept = 0;
    for (size_t i = 0; status == RDL_OK && i < terms->count; i++) {
        if (!walk_find(&walk, terms->items[i])) {
            status = walk_from(&walk, terms->items[i], UNLIMITED, 0);
            if (status == RDL_OK && up && reasoner->sets.up.count)
                status = add_intersections_above(&walk, terms->items[i]);
            terms->items[kept++] = terms->items[i];
        }
    }
    walk_free(&walk);
    terms->count = kept;
    for (size_t i = 0; i < kept / 2; i++) {
        const Id term = terms->items[i];
        terms->items[i] = terms->items[kept - 1 - i];
        terms->items[kept - 1 - i] = term;
    }
    return status;
}

/// Keeps the terms from which all the others are reached, one for each cycle. The first pass
/// drops what an earlier term reaches, and the second what a later one does.
static RdlStatus keep_sources(Ids *terms, Reasoner *reasoner, bool up)
{
    TRY(keep_unreached(terms, reasoner, up));
    return keep_unreached(terms, reasoner, up);
}

/// Finds what is above all the classes, and how far it is from the farthest.
static RdlStatus walk_shared(Ids *terms, Tuples *distances, Reasoner *reasoner, const Ids *classes)
{
    RdlStatus status = RDL_OK;
    for (size_t i = 0; status == RDL_OK && i < classes->count; i++) {
        Walk walk = inferring_walk_new(reasoner, true);
        status = intersections_walk_from(&walk, classes->items[i], 0);
        for (size_t j = 0; !i && status == RDL_OK && j < walk.visits.count; j++)
            if (walk_lists(&walk, &walk.visits.items[j]))
                status = VEC_PUSH(distances, TUPLE(walk.visits.items[j].term));
        size_t kept = 0;
        VEC_EACH (const Tuple, entry, distances) {
            const Visit *visit = walk_find(&walk, entry->at[ANSWER_TERM]);
            if (visit)
                distances->items[kept++] =
                    TUPLE(visit->term, MAX(visit->depth, entry->at[ANSWER_DEPTH]));
        }
        distances->count = kept;
        walk_free(&walk);
    }
    TRY(status);
    VEC_EACH (const Tuple, entry, distances)
        TRY(VEC_PUSH(terms, entry->at[ANSWER_TERM]));
    return RDL_OK;
}

/// Keeps the answers that are `lowest`, or on a cycle with one of those.
static RdlStatus keep_lowest(Tuples *answers, const Ids *lowest, Walk *above, Walk *cycles)
{
    VEC_EACH (const Id, term, lowest)
        TRY(walk_from(above, *term, UNLIMITED, 0));
    cycles->within = above;
    VEC_EACH (const Id, term, lowest)
        TRY(walk_from(cycles, *term, UNLIMITED, 0));
    size_t kept = 0;
    VEC_EACH (const Tuple, answer, answers)
        if (walk_find(cycles, answer->at[ANSWER_TERM]))
            answers->items[kept++] = *answer;
    answers->count = kept;
    return RDL_OK;
}

RdlStatus hierarchy_common(Tuples *out, Reasoner *reasoner, const Ids *classes)
{
    Ids terms = {0};
    Walk above = inferring_walk_new(reasoner, true);
    Walk cycles = inferring_walk_new(reasoner, false);
    RdlStatus status = walk_shared(&terms, out, reasoner, classes);
    if (status == RDL_OK)
        status = keep_sources(&terms, reasoner, true);
    if (status == RDL_OK)
        status = keep_lowest(out, &terms, &above, &cycles);
    walk_free(&cycles);
    walk_free(&above);
    free(terms.items);
    return status;
}

/// The classes of SKOS belong in the tree only if the data describes them.
static bool is_only_skos(View *view, Id class)
{
    return span_starts(dictionary_term(view->txn, class).text, SPAN(NS_SKOS)) &&
           !scan_finds(view_quads(view, class));
}

static RdlStatus find_tops(Tuples *out, Bitset *classes, Ids *terms, Reasoner *reasoner)
{
    TRY(census_classes(classes, reasoner));
    TRY(concepts_mark(classes, reasoner));
    BITSET_EACH (term, classes)
        if (!is_only_skos(&reasoner->view, term))
            TRY(VEC_PUSH(terms, term));
    TRY(keep_sources(terms, reasoner, false));
    VEC_EACH (const Id, term, terms)
        TRY(VEC_PUSH(out, TUPLE(*term)));
    return RDL_OK;
}

RdlStatus hierarchy_tops(Tuples *out, Reasoner *reasoner)
{
    Bitset classes = {0};
    Ids terms = {0};
    const RdlStatus status = find_tops(out, &classes, &terms, reasoner);
    free(classes.items);
    free(terms.items);
    return status;
}
