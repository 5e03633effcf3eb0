// The subjects that a branch needs in order to stand alone.
#include "convert/convert.h"

typedef struct {
    Converter *converter;
    Ids waiting;
} Branch;

static RdlStatus keep(Branch *branch, Id term)
{
    Converter *converter = branch->converter;
    if (!term || bitset_has(&converter->kept, term))
        return RDL_OK;
    TRY(bitset_add(&converter->kept, term));
    return VEC_PUSH(&branch->waiting, term);
}

static RdlStatus keep_facts_of(Branch *branch, Id term)
{
    View *view = branch->converter->view;
    for (FactKind kind = FACT_NONE + 1; kind < FACT_KINDS; kind++) {
        if (!fact_is(kind, FACT_JOINS_BRANCH))
            continue;
        SCAN_EACH (scan, facts_from(view, kind, term)) {
            TRY(keep(branch, via_is_node(scan.tuple.at[VIA]) ? via_term(scan.tuple.at[VIA]) : 0));
            TRY(keep(branch, scan.tuple.at[FAR]));
        }
    }
    return RDL_OK;
}

static RdlStatus keep_needs_of(Branch *branch, Id term)
{
    Converter *converter = branch->converter;
    View *view = converter->view;
    TRY(keep_facts_of(branch, term));
    SCAN_EACH (scan, facts_to(view, FACT_CLASS_OF_POSSESSOR, term))
        if (bitset_has(&converter->source.auxiliary, scan.tuple.at[FAR]) ||
            scan_finds(facts_from(view, FACT_PROPERTY_TYPE, scan.tuple.at[FAR])))
            TRY(keep(branch, scan.tuple.at[FAR]));
    for (SameScan same = same_as(view, term); same_next(&same);)
        TRY(keep(branch, same.scan.tuple.at[FAR]));
    const Tuples implied = tuples_with(&converter->how->reasoner->sets.up, term);
    VEC_EACH (const Tuple, edge, &implied)
        TRY(keep(branch, edge->at[EDGE_TO]));
    SCAN_EACH (scan, view_quads(view, term)) {
        const Id object = scan.tuple.at[OBJECT];
        if (bitset_has(&converter->source.auxiliary, object) ||
            dictionary_term(view->txn, object).kind == TERM_BLANK)
            TRY(keep(branch, object));
    }
    return RDL_OK;
}

static RdlStatus find_all(Branch *branch, Walk *below)
{
    const Conversion *how = branch->converter->how;
    TRY(walk_from(below,
                  how->under ? how->under : view_find(branch->converter->view, NS_DM "Thing"),
                  UNLIMITED, 0));
    VEC_EACH (const Visit, visit, &below->visits)
        TRY(keep(branch, visit->term));
    while (branch->waiting.count)
        TRY(keep_needs_of(branch, branch->waiting.items[--branch->waiting.count]));
    return RDL_OK;
}

RdlStatus branch_find(Converter *converter)
{
    Branch branch = {.converter = converter};
    Walk below = walk_new(converter->how->reasoner, false);
    const RdlStatus status = find_all(&branch, &below);
    walk_free(&below);
    free(branch.waiting.items);
    return status;
}
