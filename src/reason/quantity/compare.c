#include "reason/quantity/compare.h"

#include <math.h>

/// Amounts on two scales are equal if they differ by no more than a conversion's rounding.
#define TOLERANCE 2e-12

static bool is_known(void *scales, Id scale)
{
    return view_object(((Scales *)scales)->view, scales_entry(scales, scale),
                       NS_SCALE "expression");
}

Quantity measure_read(Reasoner *reasoner, Id node)
{
    return quantity_read(&reasoner->view, node, &(ScaleChoice){is_known, &reasoner->scales});
}

bool measure_is_unsure(Measure measure, Id scale)
{
    return measure.unsure && !scales_is_gauge_or_absolute(&measure.reasoner->scales, scale);
}

bool measure_doubts_offset(Measure measure, Id own, Id other)
{
    return measure_is_unsure(measure, own) &&
           fabs(scales_convert(&measure.reasoner->scales, (Amount){true, 0, own, 0, 0}, other,
                               false)) > 0;
}

double measure_convert(Measure measure, Amount value, Id to)
{
    return measure_doubts_offset(measure, value.scale, to)
               ? NAN
               : scales_convert(&measure.reasoner->scales, value, to, measure.difference);
}

static RdlOrder order_amounts(Measure measure, Amount a, Amount b)
{
    Scales *scales = &measure.reasoner->scales;
    const double first = scales_convert(scales, a, b.scale, measure.difference);
    if (isnan(first) || isnan(b.number))
        return RDL_UNORDERED;
    const bool converted = scales_entry(scales, a.scale) != scales_entry(scales, b.scale);
    if (first == b.number ||
        (converted && (fabs(first - b.number) <= TOLERANCE * fabs(first) ||
                       scales_convert(scales, b, a.scale, measure.difference) == a.number)))
        return RDL_EQUAL;
    return first < b.number ? RDL_LESS : RDL_GREATER;
}

RdlOrder measure_amounts(Measure measure, Amount a, Amount b)
{
    const RdlOrder order = order_amounts(measure, a, b);
    if (!measure_is_unsure(measure, a.scale))
        return order;
    measure.difference = true;
    return order == order_amounts(measure, a, b) ? order : RDL_UNORDERED;
}

/// An absent bound is endless: downwards for a low one, upwards for a high one.
static RdlOrder order_bounds(Measure measure, Amount a, bool a_is_high, Amount b, bool b_is_high)
{
    if (a.given && b.given) {
        const RdlOrder order = measure_amounts(measure, a, b);
        if (order != RDL_EQUAL || a.side == b.side)
            return order;
        return a.side < b.side ? RDL_LESS : RDL_GREATER;
    }
    const int first = a.given ? 0 : a_is_high ? 1 : -1;
    const int second = b.given ? 0 : b_is_high ? 1 : -1;
    return first < second ? RDL_LESS : first > second ? RDL_GREATER : RDL_EQUAL;
}

RdlOrder measure_elements(Measure measure, const Element *a, const Element *b)
{
    measure = measure_also_for(measure_also_for(measure, a->property), b->property);
    const RdlOrder lows = order_bounds(measure, a->low, false, b->low, false);
    const RdlOrder highs = order_bounds(measure, a->high, true, b->high, true);
    const RdlOrder below = order_bounds(measure, a->high, true, b->low, false);
    const RdlOrder above = order_bounds(measure, a->low, false, b->high, true);
    if (!element_is_given(a) || !element_is_given(b) || !lows || !highs || !below || !above)
        return RDL_UNORDERED;
    if (below == RDL_LESS || above == RDL_GREATER)
        return below == RDL_LESS ? RDL_LESS : RDL_GREATER;
    if (lows == highs)
        return lows == RDL_EQUAL ? RDL_EQUAL : RDL_OVERLAPS_WITH;
    return lows == RDL_GREATER || highs == RDL_LESS ? RDL_WITHIN : RDL_SURROUNDS;
}

unsigned measure_intersect(Measure measure, Element *into, const Element *other)
{
    const bool low = order_bounds(measure, other->low, false, into->low, false) == RDL_GREATER;
    const bool high = order_bounds(measure, other->high, true, into->high, true) == RDL_LESS;
    into->low = low ? other->low : into->low;
    into->high = high ? other->high : into->high;
    into->is_range |= low || high;
    return low | (unsigned)high << 1;
}

/// Combines the relations of two elements into the relation that holds for both.
static RdlOrder combine(RdlOrder a, RdlOrder b)
{
    if (a == b || !a || !b)
        return a == b ? a : RDL_UNORDERED;
    const RdlOrder other = a == RDL_EQUAL ? b : b == RDL_EQUAL ? a : RDL_MIXED;
    return other == RDL_WITHIN || other == RDL_SURROUNDS ? other : RDL_MIXED;
}

static bool is_member(View *view, Id property, Id space)
{
    RELATED_EACH (class, view, FACT_CLASSIFICATION, property, false)
        if (class.other == view_thing(view, space))
            return true;
    return false;
}

/// Whether a chain of ComparisonOfProperty leads up from the one to the other.
static bool is_stated_less(View *view, Id lesser, Id greater)
{
    Ids waiting = {0};
    IdMap seen = {0};
    RdlStatus status = lesser && greater ? VEC_PUSH(&waiting, lesser) : RDL_OK;
    for (size_t i = 0; status == RDL_OK && i < waiting.count; i++)
        RELATED_EACH (next, view, FACT_GREATER, waiting.items[i], false)
            if (status == RDL_OK && !idmap_get(&seen, next.other) &&
                (status = idmap_put(&seen, next.other, 1)) == RDL_OK)
                status = VEC_PUSH(&waiting, next.other);
    if (status != RDL_OK)
        txn_keep_error(view->txn);
    const bool found = seen.count && idmap_get(&seen, view_thing(view, greater));
    free(waiting.items);
    idmap_free(&seen);
    return found;
}

static Id bound_node(View *view, const Quantity *range, FactKind kind)
{
    RELATED_EACH (bound, view, kind, range->node, false)
        return bound.other;
    return 0;
}

static RdlOrder order_as_stated(View *view, const Quantity *a, const Quantity *b)
{
    if (!a->node || !b->node)
        return RDL_UNORDERED;
    if (view_thing(view, a->node) == view_thing(view, b->node))
        return RDL_EQUAL;
    const Id low = bound_node(view, b, FACT_MINIMUM);
    const Id high = bound_node(view, b, FACT_MAXIMUM);
    if (is_stated_less(view, a->node, low ? low : b->node))
        return RDL_LESS;
    if (is_stated_less(view, high ? high : b->node, a->node))
        return RDL_GREATER;
    const bool between = (low || high) && (!low || is_stated_less(view, low, a->node)) &&
                         (!high || is_stated_less(view, a->node, high));
    return between || is_member(view, a->node, b->node) ? RDL_WITHIN : RDL_UNORDERED;
}

static RdlOrder order_plain(Measure measure, const Quantity *a, const Quantity *b)
{
    if (a->plain.type && a->plain.term == b->plain.term)
        return RDL_EQUAL;
    RdlOrder order = RDL_UNORDERED;
    for (unsigned i = 0; i < a->count && a->count == b->count; i++) {
        const RdlOrder next = measure_elements(measure, &a->elements[i], &b->elements[i]);
        order = i ? combine(order, next) : next;
    }
    return order ? order : order_as_stated(&measure.reasoner->view, a, b);
}

static RdlVerdict within_set(Measure measure, const Quantity *inner, const Quantity *set)
{
    View *view = &measure.reasoner->view;
    const Plain plain = inner->plain;
    // A text that names no member may still be another way to write one.
    RdlVerdict verdict =
        plain.type > PLAIN_NUMBER && plain.type != PLAIN_CHOICE ? RDL_UNKNOWN : RDL_NO;
    RELATED_EACH (member, view, FACT_CLASSIFICATION, set->node, true) {
        const Quantity allowed = measure_read(measure.reasoner, member.other);
        const RdlOrder order = order_plain(measure, inner, &allowed);
        if (order == RDL_EQUAL ||
            (plain.type == PLAIN_TEXT &&
             plain_is_called(view, member.other, dictionary_term(view->txn, plain.term).text)))
            return RDL_YES;
        // Properties that have only names are different if their names are.
        verdict = !order && (inner->count || allowed.count) ? RDL_UNKNOWN : verdict;
    }
    return verdict;
}

RdlVerdict measure_within(Measure measure, const Quantity *inner, const Quantity *outer)
{
    if (!inner->is_set && outer->is_set)
        return within_set(measure, inner, outer);
    if (!inner->is_set) {
        const RdlOrder order = order_plain(measure, inner, outer);
        return order == RDL_EQUAL || order == RDL_WITHIN ? RDL_YES : order ? RDL_NO : RDL_UNKNOWN;
    }
    RdlVerdict verdict =
        has_related(&measure.reasoner->view, FACT_CLASSIFICATION, inner->node, true) ? RDL_YES
                                                                                     : RDL_UNKNOWN;
    RELATED_EACH (member, &measure.reasoner->view, FACT_CLASSIFICATION, inner->node, true) {
        Quantity one = measure_read(measure.reasoner, member.other);
        one.is_set = false;
        const RdlVerdict next = measure_within(measure, &one, outer);
        verdict = MIN(verdict, next);
    }
    return verdict;
}

RdlOrder measure_quantities(Measure measure, const Quantity *a, const Quantity *b)
{
    const RdlOrder order = a->is_set || b->is_set ? RDL_UNORDERED : order_plain(measure, a, b);
    if (order)
        return order;
    const RdlVerdict inside = measure_within(measure, a, b);
    const RdlVerdict around = measure_within(measure, b, a);
    if (inside == RDL_YES)
        return around == RDL_YES ? RDL_EQUAL : RDL_WITHIN;
    if (around == RDL_YES)
        return RDL_SURROUNDS;
    if (a->is_set || b->is_set)
        return inside == RDL_NO && around == RDL_NO ? RDL_MIXED : RDL_UNORDERED;
    const RdlOrder reverse = order_plain(measure, b, a);
    return reverse == RDL_LESS ? RDL_GREATER : reverse == RDL_GREATER ? RDL_LESS : RDL_UNORDERED;
}
