#include "api/diff_amounts.h"

#include "reason/quantity/rounding.h"

/// Gives the scale that another store has for one, or 0. A store has only the scales that it uses.
static RdlStatus scale_in(Id *out, RdlSnapshot *to, RdlSnapshot *from, Id scale)
{
    Scales *scales = &from->reasoner.scales;
    const Prefixes *prefixes = NULL;
    *out = scales_multiple(scales, scale)
               ? 0
               : view_find(&to->reasoner.view, dictionary_term(from->txn, scale).text.data);
    if (scales_knows(&to->reasoner.scales, *out) || !scales_knows(scales, scale))
        return RDL_OK;
    TRY(snapshot_prefixes(&prefixes, to));
    const RdlStatus status =
        scales_named(out, &to->reasoner.scales, prefixes, scales_symbol(scales, scale));
    *out = status == RDL_OK ? *out : 0;
    return status == RDL_NO_MEMORY ? status : RDL_OK;
}

static RdlStatus amounts_agree(bool *out, StoredValue a, Amount first, StoredValue b, Amount second)
{
    *out = first.given == second.given && first.side == second.side;
    if (!*out || !first.given)
        return RDL_OK;
    *out = false;
    if (!first.scale || !second.scale)
        return RDL_OK;
    TRY(scale_in(&first.scale, b.snapshot, a.snapshot, first.scale));
    if (!first.scale)
        return RDL_OK;
    const Measure measure = measure_for(&b.snapshot->reasoner, b.property);
    *out = measure_amounts(measure, first, second) == RDL_EQUAL ||
           measure_is_rounded(measure, first, second);
    return RDL_OK;
}

RdlStatus values_are_restated(bool *out, StoredValue a, StoredValue b)
{
    const Quantity first = measure_read(&a.snapshot->reasoner, a.node);
    const Quantity second = measure_read(&b.snapshot->reasoner, b.node);
    const Element *one = first.elements;
    const Element *other = second.elements;
    *out = first.count == 1 && second.count == 1 && !first.is_set && !second.is_set &&
           one->is_range == other->is_range;
    TRY(*out ? amounts_agree(out, a, one->low, b, other->low) : RDL_OK);
    return *out && one->is_range ? amounts_agree(out, a, one->high, b, other->high) : RDL_OK;
}
