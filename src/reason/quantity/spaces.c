// What a kind of property measures.
#include "reason/quantity/compare.h"
#include "reason/quantity/differences.h"

/// Looks at the classes above a property, and at their property spaces.
static RdlStatus study(Walk *above, Id property)
{
    Reasoner *reasoner = above->reasoner;
    Id nearest = 0;
    bool is_difference = false;
    bool is_unsure = false;
    TRY(walk_from(above, property, UNLIMITED, 0));
    for (size_t i = 0; i < above->visits.count; i++) {
        const Id class = above->visits.items[i].term;
        const Id space = scales_space_of_class(&reasoner->scales, class);
        nearest = nearest ? nearest : space;
        const Called called = class_called(&reasoner->view, class);
        is_unsure |= called == CALLED_EITHER;
        is_difference = is_difference || scales_is_space_of_differences(&reasoner->scales, space) ||
                        called == CALLED_DIFFERENCE;
        SCAN_EACH (scan, facts_from(&reasoner->view, FACT_PROPERTY, class))
            TRY(walk_from(above, scan.tuple.at[FAR], UNLIMITED, 0));
    }
    if (is_difference || is_unsure)
        TRY(idmap_put(&reasoner->differences, property,
                      is_difference ? CALLED_DIFFERENCE : CALLED_EITHER));
    return idmap_put(&reasoner->spaces, property, nearest + 1);
}

Id property_space(Reasoner *reasoner, Id property)
{
    if (property && !idmap_get(&reasoner->spaces, property)) {
        Walk above = walk_new(reasoner, true);
        if (study(&above, property) != RDL_OK)
            txn_keep_error(reasoner->view.txn);
        walk_free(&above);
    }
    const uint32_t known = property ? idmap_get(&reasoner->spaces, property) : 0;
    return known ? known - 1 : 0;
}

Measure measure_for(Reasoner *reasoner, Id property)
{
    property_space(reasoner, property);
    const uint32_t called = property ? idmap_get(&reasoner->differences, property) : 0;
    return (Measure){reasoner, called == CALLED_DIFFERENCE, called == CALLED_EITHER};
}

Measure measure_also_for(Measure measure, Id property)
{
    if (measure.difference)
        return measure;
    Measure other = measure_for(measure.reasoner, property);
    other.unsure = !other.difference && (other.unsure || measure.unsure);
    return other;
}

Measure measure_also_for_node(Measure measure, Id node)
{
    View *view = &measure.reasoner->view;
    Ids kinds = {0};
    if (node && quantity_kinds(&kinds, view, node) != RDL_OK)
        txn_keep_error(view->txn);
    VEC_EACH (const Id, kind, &kinds)
        measure = measure_also_for(measure, *kind);
    free(kinds.items);
    return measure;
}
