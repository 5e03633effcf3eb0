#include "check/ends.h"

#include "reason/classes/hierarchy.h"

typedef struct {
    Checker *checker;
    Id relationship;
    Walk aspects; ///< It serves only as a set of things.
    Walk classes, wanted;
} Search;

static bool may_meet(const Search *search, Id thing)
{
    if (!search->relationship || !thing)
        return true;
    Timeline *timeline = &search->checker->reasoner->timeline;
    const Extent a = timeline_extent(timeline, search->relationship);
    const Extent b = timeline_extent(timeline, thing);
    return a.at[BEGIN].earliest < b.at[END].latest && b.at[BEGIN].earliest < a.at[END].latest;
}

static Id node_of(uint32_t via)
{
    return via_is_node(via) ? via_term(via) : 0;
}

/// Adds what the aspects lead to by one kind of fact, and so on from those.
static RdlStatus spread(Search *search, FactKind kind, bool converse)
{
    Walk *aspects = &search->aspects;
    for (size_t i = 0; i < aspects->visits.count; i++)
        RELATED_EACH (next, search->checker->view, kind, aspects->visits.items[i].term, converse)
            if (may_meet(search, node_of(next.via)) && (!converse || may_meet(search, next.other)))
                TRY(walk_add(aspects, (Visit){.term = next.other}));
    return RDL_OK;
}

static RdlStatus spread_over_time(Search *search, Id thing)
{
    TRY(walk_add(&search->aspects, (Visit){.term = thing}));
    TRY(spread(search, FACT_TEMPORAL_PART, true));
    TRY(spread(search, FACT_TEMPORAL_PART, false));
    TRY(spread(search, FACT_INSTALLATION, true));
    return spread(search, FACT_INSTALLATION, false);
}

/// With `lasting`, it takes only the classes that have no dates.
static RdlStatus add_classes(Search *search, bool lasting)
{
    View *view = search->checker->view;
    VEC_EACH (const Visit, aspect, &search->aspects.visits) {
        SCAN_EACH (scan, facts_from(view, FACT_CLASSIFICATION, aspect->term)) {
            const Id node = node_of(scan.tuple.at[VIA]);
            const bool dated = node && (has_related(view, FACT_BEGINNING, node, false) ||
                                        has_related(view, FACT_ENDING, node, false));
            if (!dated || (!lasting && may_meet(search, node)))
                TRY(walk_add(&search->classes, (Visit){.term = scan.tuple.at[FAR]}));
        }
    }
    return walk_on(&search->classes, UNLIMITED, 0);
}

static bool entities_exclude(const Type *one, const Type *other, Types *lineages)
{
    lineages[0].count = lineages[1].count = 0;
    return one && other && one->kind == TYPE_ENTITY && other->kind == TYPE_ENTITY &&
           schema_add_lineage(&lineages[0], one) == RDL_OK &&
           schema_add_lineage(&lineages[1], other) == RDL_OK &&
           types_exclude(&lineages[0], &lineages[1]);
}

/// One of the thing's classes that shares no member with the wanted class, or 0.
static Id find_excluding(const Search *search)
{
    Checker *checker = search->checker;
    const Schema *schema = &checker->typing.schema;
    Types lineages[2] = {0};
    Id found = 0;
    VEC_EACH (const Visit, own, &search->classes.visits) {
        const Id class = view_thing(checker->view, own->term);
        const Type *entity = schema_type(schema, class);
        if (found || (!entity && !tuples_with(&checker->disjointness.entries, class).count))
            continue;
        VEC_EACH (const Visit, wanted, &search->wanted.visits)
            if (disjointness_holds(&checker->disjointness, class,
                                   view_thing(checker->view, wanted->term)) ||
                entities_exclude(entity, schema_type(schema, wanted->term), lineages))
                found = class;
    }
    free(lineages[0].items);
    free(lineages[1].items);
    return found;
}

/// A thing that has only more general classes than the wanted one is incomplete, and no more.
static Id find_unrelated(const Search *search)
{
    View *view = search->checker->view;
    VEC_EACH (const Visit, own, &search->classes.visits)
        if (!own->depth && walk_lists(&search->classes, own) &&
            !walk_find(&search->wanted, own->term) && !view_is_record_type(view, own->term))
            return own->term;
    return 0;
}

static void restart(Walk *walk)
{
    Reasoner *reasoner = walk->reasoner;
    walk_free(walk);
    *walk = walk_new(reasoner, true);
}

static RdlStatus judge(Fitting *out, Search *search, Id thing, Id class)
{
    Reasoner *reasoner = search->checker->reasoner;
    TRY(spread_over_time(search, thing));
    TRY(add_classes(search, false));
    unsigned depth = walk_find(&search->classes, class) != NULL;
    if (!depth && set_edges_from(&reasoner->sets.up, class, 0).count)
        TRY(membership_depth(&depth, reasoner, thing, class));
    if (depth)
        return RDL_OK;
    TRY(walk_from(&search->wanted, class, UNLIMITED, 0));
    const Id unrelated = view_is_record_type(&reasoner->view, class) ? 0 : find_unrelated(search);
    *out = (Fitting){unrelated ? FIT_OTHERWISE : FIT_UNKNOWN, unrelated};

    // Only what holds for the whole of the thing can prove that it is no member.
    restart(&search->aspects);
    restart(&search->classes);
    TRY(walk_add(&search->aspects, (Visit){.term = thing}));
    TRY(spread(search, FACT_TEMPORAL_PART, false));
    TRY(add_classes(search, true));
    const Id excluding = find_excluding(search);
    *out = excluding ? (Fitting){FIT_NO, excluding} : *out;
    return RDL_OK;
}

/// A RoleAndDomain has its domain as a superclass. Being at the end is what gives a thing the role.
static RdlStatus find_domain(Id *class, Checker *checker)
{
    const Profile *profile = NULL;
    const Id named = *class;
    TRY(typing_of(&profile, &checker->typing, named));
    if (!profile_has(profile, &checker->typing, NS_DM "RoleAndDomain"))
        return RDL_OK;
    *class = 0;
    RELATED_EACH (above, checker->view, FACT_SPECIALIZATION, named, false) {
        TRY(typing_of(&profile, &checker->typing, above.other));
        if (!profile_has(profile, &checker->typing, NS_DM "RoleAndDomain"))
            *class = above.other;
    }
    return RDL_OK;
}

RdlStatus ends_fit_class(Fitting *out, Checker *checker, Id relationship, Id thing, Id class)
{
    Reasoner *reasoner = checker->reasoner;
    *out = (Fitting){FIT_YES, 0};
    TRY(class ? find_domain(&class, checker) : RDL_OK);
    if (!thing || !class || dictionary_term(reasoner->view.txn, class).kind != TERM_IRI)
        return RDL_OK;
    const Walk empty = walk_new(reasoner, true);
    Search search = {checker, relationship, empty, empty, empty};
    const RdlStatus status = judge(out, &search, thing, class);
    walk_free(&search.aspects);
    walk_free(&search.classes);
    walk_free(&search.wanted);
    return status;
}

RdlStatus ends_fit_thing(Fitting *out, Checker *checker, Id relationship, Id thing, Id wanted)
{
    View *view = checker->view;
    *out = (Fitting){FIT_YES, 0};
    if (!thing || !wanted)
        return RDL_OK;
    Search search = {checker, relationship, .aspects = walk_new(checker->reasoner, true)};
    const RdlStatus status = spread_over_time(&search, thing);
    // What is not described, or has no IRI, may yet turn out to be the thing or a part of it.
    const bool known = has_related(view, FACT_CLASSIFICATION, thing, false) &&
                       dictionary_term(view->txn, thing).kind == TERM_IRI;
    if (!walk_find(&search.aspects, wanted))
        out->fit = known ? FIT_NO : FIT_OTHERWISE;
    walk_free(&search.aspects);
    return status;
}
