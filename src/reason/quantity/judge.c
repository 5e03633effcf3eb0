// Whether a thing meets the limits of a requirement.
#include "reason/quantity/values.h"

typedef struct {
    Reasoner *reasoner;
    bool cover;
    Values required;
    Values own;       ///< The thing's values.
    Values as_class;  ///< What limits it, if it is a class.
    Values as_member; ///< What its classes limit.
} Judge;

/// A range need not cover values that are not required, so a missing bound is taken to equal the
/// other bound.
static Quantity closed(Quantity quantity)
{
    for (unsigned i = 0; i < quantity.count; i++) {
        Element *element = &quantity.elements[i];
        element->low = element->low.given ? element->low : element->high;
        element->high = element->high.given ? element->high : element->low;
    }
    return quantity;
}

static RdlVerdict judge_value(const Judge *judge, const Value *limit, const Value *value,
                              bool of_member)
{
    const Measure measure = measure_for(judge->reasoner, limit->property);
    const Quantity needed = closed(limit->quantity);
    const RdlVerdict verdict = judge->cover
                                   ? measure_within(measure, &needed, &value->quantity)
                                   : measure_within(measure, &value->quantity, &limit->quantity);
    if (value->uncertain)
        return RDL_UNKNOWN;
    if (verdict != RDL_NO || !of_member || judge->cover)
        return verdict;
    // The thing's own value lies somewhere in the range of its class, and may lie in the part that
    // meets the requirement.
    const RdlOrder order = measure_quantities(measure, &value->quantity, &limit->quantity);
    return order == RDL_LESS || order == RDL_GREATER ? RDL_NO : RDL_UNKNOWN;
}

static bool is_required(const Judge *judge, const Value *limit)
{
    VEC_EACH (const Value, other, &judge->required)
        if (other->node == limit->node)
            return true;
    return false;
}

/// Joins the limits that bear on a requirement, but for the requirement's own unless `shared`.
static Value offered(const Judge *judge, const Values *limits, const Value *required, bool shared)
{
    Value offer = {0};
    VEC_EACH (const Value, limit, limits) {
        if (!limit_applies(judge->reasoner, required, limit) ||
            (!shared && is_required(judge, limit)))
            continue;
        if (!offer.node)
            offer = *limit;
        else if (offer.quantity.count == 1 && limit->quantity.count == 1)
            measure_intersect(measure_for(judge->reasoner, limit->property),
                              offer.quantity.elements, limit->quantity.elements);
    }
    return offer;
}

static Judgement judge_limit(const Judge *judge, const Value *limit)
{
    Judgement judgement = {.verdict = RDL_UNKNOWN, .limit = *limit};
    VEC_EACH (const Value, value, &judge->own) {
        if (!limit_applies(judge->reasoner, limit, value))
            continue;
        const RdlVerdict verdict = judge_value(judge, limit, value, false);
        if (!judgement.value.node || verdict < judgement.verdict)
            judgement = (Judgement){verdict, *limit, *value};
    }
    // The question is whether the thing meets the requirement, so being classified by it is no
    // evidence.
    for (int source = 0; source < 3 && !judgement.value.node; source++) {
        judgement.value =
            offered(judge, source < 2 ? &judge->as_class : &judge->as_member, limit, source == 1);
        if (judgement.value.node)
            judgement.verdict = judge_value(judge, limit, &judgement.value, source == 2);
    }
    return judgement;
}

static RdlStatus judge_all(Judgements *out, Judge *judge, Id thing)
{
    TRY(values_of(&judge->own, judge->reasoner, thing));
    TRY(limits_of_class(&judge->as_class, judge->reasoner, thing));
    TRY(limits_of_member(&judge->as_member, judge->reasoner, thing));
    VEC_EACH (const Value, limit, &judge->required) {
        const Judgement judgement = judge_limit(judge, limit);
        Judgement *earlier = NULL;
        VEC_EACH (Judgement, other, out)
            earlier = other->limit.property == limit->property ? other : earlier;
        if (!earlier)
            TRY(VEC_PUSH(out, judgement));
        else if (judgement.verdict < earlier->verdict)
            *earlier = judgement;
    }
    return RDL_OK;
}

RdlStatus values_judge(Judgements *out, Reasoner *reasoner, Id thing, const Values *limits,
                       bool cover)
{
    Judge judge = {.reasoner = reasoner, .cover = cover, .required = *limits};
    const RdlStatus status = limits->count ? judge_all(out, &judge, thing) : RDL_OK;
    free(judge.own.items);
    free(judge.as_class.items);
    free(judge.as_member.items);
    return status;
}
