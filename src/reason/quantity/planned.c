#include "reason/quantity/planned.h"

#include "reason/time/plans.h"

static Tuple key_of(const Value *value)
{
    return TUPLE(value->node, value->possessor, value->property);
}

static RdlStatus mark_others(Values *values, size_t start, const Values *actual, Tuples *keys)
{
    VEC_EACH (const Value, value, actual)
        TRY(VEC_PUSH(keys, key_of(value)));
    TRY(tuples_sort(keys));
    for (size_t i = start; i < values->count; i++)
        values->items[i].planned = !tuples_have(keys, key_of(&values->items[i]));
    return RDL_OK;
}

RdlStatus values_mark_planned(Values *values, size_t start, Reasoner *reasoner,
                              ValueQuestion question, const void *about)
{
    if (reasoner->actual || values->count == start || !plans_exist(reasoner))
        return RDL_OK;
    const bool surely = reasoner->surely;
    Values actual = {0};
    Tuples keys = {0};
    reasoner->actual = true;
    reasoner->surely = false;
    RdlStatus status = question(&actual, reasoner, about);
    reasoner->actual = false;
    reasoner->surely = surely;
    if (status == RDL_OK)
        status = mark_others(values, start, &actual, &keys);
    free(actual.items);
    free(keys.items);
    return status;
}
