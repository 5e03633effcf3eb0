// Finding values by their amount. Each scale in use has its own run of the index.
#include "model/representation.h"
#include "model/value_index.h"
#include "reason/classes/hierarchy.h"
#include "reason/quantity/values.h"
#include "reason/time/presence.h"

#include <math.h>

typedef struct {
    Values *out;
    Reasoner *reasoner;
    Selection *how;
    Measure measure;
    IdMap seen; ///< Holders, which may be of several kinds.
    Values candidates;
} Selector;

static RdlStatus is_wanted(bool *out, const Selector *selector, const Tuple *fact, bool surely)
{
    Reasoner *reasoner = selector->reasoner;
    const Id possessor = fact->at[FAR];
    const Id class = selector->how->class;
    unsigned depth = !class;
    reasoner->surely = surely;
    *out = presence_holds(reasoner, fact->at[VIA]) && presence_exists(reasoner, possessor);
    if (*out && class && fact->at[KIND] == FACT_CLASS_OF_POSSESSOR)
        depth = property_is_kind_of(reasoner, possessor, class);
    else if (*out && class)
        TRY(membership_depth(&depth, reasoner, possessor, class));
    *out &= depth > 0;
    return RDL_OK;
}

static RdlStatus take_possessor(Selector *selector, const Tuple *fact, Id kind, bool comparable)
{
    Reasoner *reasoner = selector->reasoner;
    bool possible = false;
    bool sure = true;
    TRY(is_wanted(&possible, selector, fact, false));
    selector->how->skipped += possible && !comparable;
    if (!possible || !comparable)
        return RDL_OK;
    if (reasoner->timed)
        TRY(is_wanted(&sure, selector, fact, true));
    selector->candidates.count = 0;
    TRY(values_add(&selector->candidates, reasoner, fact->at[NEAR], fact->at[FAR]));
    Value *value = selector->candidates.items;
    if (!selector->candidates.count)
        return RDL_OK;
    VEC_EACH (Value, other, &selector->candidates)
        value = other->property == view_thing(&reasoner->view, kind) ? other : value;
    value->uncertain = !sure;
    const Quantity range = {.count = 1, .elements = {selector->how->range}};
    const RdlVerdict verdict = element_is_given(range.elements)
                                   ? measure_within(selector->measure, &value->quantity, &range)
                                   : RDL_YES;
    selector->how->skipped += verdict == RDL_UNKNOWN;
    return verdict == RDL_YES ? VEC_PUSH(selector->out, *value) : RDL_OK;
}

/// The index has no amounts for what a representation of ISO 10303 gives, so each is read.
static bool is_represented(View *view, Id holder)
{
    Element element = representation_read(view, holder);
    SCAN_EACH (scan, facts_from(view, FACT_PROPERTY, holder))
        if (!element_is_given(&element))
            element = representation_read(view, scan.tuple.at[FAR]);
    return element_is_given(&element);
}

static RdlStatus take(Selector *selector, const Tuple *entry, bool comparable)
{
    View *view = &selector->reasoner->view;
    const Id holder = entry->at[VALUE_HOLDER];
    if (idmap_get(&selector->seen, holder))
        return RDL_OK;
    TRY(idmap_put(&selector->seen, holder, 1));
    comparable = comparable || is_represented(view, holder);
    const Scan scans[] = {facts_from(view, FACT_POSSESSOR, holder),
                          facts_from(view, FACT_CLASS_OF_POSSESSOR, holder),
                          facts_to(view, FACT_CLASSIFICATION, holder)};
    size_t first = 0;
    while (first < COUNT_OF(scans) - 1 && !scan_finds(scans[first]))
        first++;
    Id possessor = 0;
    SCAN_EACH (scan, scans[first]) {
        if (scan.tuple.at[FAR] != possessor)
            TRY(take_possessor(selector, &scan.tuple, entry->at[VALUE_KIND], comparable));
        possessor = scan.tuple.at[FAR];
    }
    return RDL_OK;
}

static RdlStatus take_keys(Selector *selector, Tuple from, uint32_t last, bool comparable)
{
    for (Scan scan = scan_at(selector->reasoner->view.txn, INDEX_VALUES, from, 2);
         scan_next(&scan) && scan.tuple.at[VALUE_KEY] <= last;)
        TRY(take(selector, &scan.tuple, comparable));
    return RDL_OK;
}

static double bound_on(const Selector *selector, Amount bound, Id scale, double otherwise)
{
    return bound.given ? scales_convert(&selector->reasoner->scales, bound, scale,
                                        selector->measure.difference)
                       : otherwise;
}

static RdlStatus take_scale(Selector *selector, Id kind, Id scale)
{
    const Element *range = &selector->how->range;
    const double low = bound_on(selector, range->low, scale, -INFINITY);
    const double high = bound_on(selector, range->high, scale, INFINITY);
    if (!isnan(low) && !isnan(high))
        selector->how->fits = true;
    else if (scales_knows(&selector->reasoner->scales, scale))
        selector->how->misfit = scale;
    if (!element_is_given(range) || isnan(low) || isnan(high))
        return take_keys(selector, TUPLE(kind, scale), UINT32_MAX, !element_is_given(range));
    // Reading one more key at each end finds the values that rounding put just outside the range.
    TRY(take_keys(selector, TUPLE(kind, scale, value_key(low) - 1), value_key(high) + 1, true));
    return take_keys(selector, TUPLE(kind, scale, KEY_OF_NO_NUMBER), UINT32_MAX, false);
}

static RdlStatus take_all(Selector *selector, Walk *kinds)
{
    TRY(walk_from(kinds, selector->how->property, UNLIMITED, 0));
    VEC_EACH (const Visit, kind, &kinds->visits) {
        for (Scan scan = scan_at(selector->reasoner->view.txn, INDEX_VALUES, TUPLE(kind->term), 1);
             scan_next(&scan);) {
            TRY(take_scale(selector, kind->term, scan.tuple.at[VALUE_SCALE]));
            scan_seek(&scan, TUPLE(kind->term, scan.tuple.at[VALUE_SCALE] + 1), 1);
        }
    }
    return RDL_OK;
}

RdlStatus values_select(Values *out, Reasoner *reasoner, Selection *selection)
{
    Selector selector = {out, reasoner, selection, measure_for(reasoner, selection->property),
                         {0}, {0}};
    Walk kinds = walk_new(reasoner, false);
    const RdlStatus status = take_all(&selector, &kinds);
    walk_free(&kinds);
    idmap_free(&selector.seen);
    free(selector.candidates.items);
    return status;
}
