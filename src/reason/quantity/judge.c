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

static RdlVerdict verdict_on(const Judge *judge, Measure measure, const Value *limit,
                             const Value *value)
{
    const Quantity needed = closed(limit->quantity);
    return judge->cover ? measure_within(measure, &needed, &value->quantity)
                        : measure_within(measure, &value->quantity, &limit->quantity);
}

/// With `is_envelope`, the value is only a range that the real one lies somewhere in.
static Judgement judge_value(const Judge *judge, const Value *limit, const Value *value,
                             bool is_envelope)
{
    Measure measure =
        measure_also_for(measure_for(judge->reasoner, limit->property), value->property);
    const bool is_unsure = measure_is_unsure(measure, element_scale(value->quantity.elements));
    const Measure as_difference = {.reasoner = judge->reasoner, .difference = true};
    measure.unsure = false;
    const RdlVerdict verdict = verdict_on(judge, measure, limit, value);
    const char *why = NULL;
    if (value->uncertain) {
        why = value->planned ? "the value is only planned" : "the value may not hold at that time";
    } else if (is_unsure && verdict != verdict_on(judge, as_difference, limit, value)) {
        why = "the answer depends on whether the property is a difference";
    } else if (verdict == RDL_UNKNOWN) {
        why = "the value cannot be compared with the limit";
    } else if (is_envelope && judge->cover) {
        why = verdict == RDL_YES ? "the range is that of a more general property" : NULL;
    } else if (is_envelope && verdict == RDL_NO) {
        const RdlOrder order = measure_quantities(measure, &value->quantity, &limit->quantity);
        why =
            order == RDL_LESS || order == RDL_GREATER ? NULL : "only part of the range is allowed";
    }
    return (Judgement){why ? RDL_UNKNOWN : verdict, *limit, *value, why};
}

static void keep_worse(Judgement *worst, Judgement next)
{
    if (!worst->value.node || next.verdict < worst->verdict)
        *worst = next;
}

static bool is_required(const Judge *judge, const Value *limit)
{
    VEC_EACH (const Value, other, &judge->required)
        if (other->node == limit->node)
            return true;
    return false;
}

/// The limits of a thing that may speak for it.
typedef struct {
    const Values *limits;
    bool of_member; ///< They are those of its classes.
    bool shared;    ///< Those of the requirement itself count too.
} Source;

static bool is_offered(const Judge *judge, Source source, const Value *limit)
{
    return source.shared || !is_required(judge, limit);
}

/// Narrows `offer` by each limit that bears on `subject`. If it is empty, it starts as the first.
static Value narrowed(const Judge *judge, Source source, const Value *subject, Value offer)
{
    VEC_EACH (const Value, limit, source.limits) {
        if (!is_offered(judge, source, limit) || !limit_applies(judge->reasoner, limit, subject))
            continue;
        if (!offer.node)
            offer = *limit;
        else if (offer.quantity.count == 1 && limit->quantity.count == 1)
            measure_intersect(measure_for(judge->reasoner, subject->property),
                              offer.quantity.elements, limit->quantity.elements);
    }
    return offer;
}

/// Whether a nearer class limits the same kind of property, and so speaks for both.
static bool is_superseded(const Judge *judge, Source source, const Value *limit)
{
    for (const Value *nearer = source.limits->items; nearer < limit; nearer++)
        if (nearer->property == limit->property && is_offered(judge, source, nearer) &&
            (nearer->possessor != limit->possessor || nearer->quantity.is_set))
            return true;
    return false;
}

/// Each kind of property that the requirement bears on is judged by itself, since a range of one
/// kind says nothing about its siblings. So a narrower kind can break the requirement but cannot
/// meet it, and otherwise is only noted in `narrower`.
static void judge_by_limits(Judgement *worst, Judgement *narrower, const Judge *judge,
                            Source source, const Value *required)
{
    VEC_EACH (const Value, limit, source.limits) {
        if (!is_offered(judge, source, limit) || !limit_applies(judge->reasoner, required, limit) ||
            is_superseded(judge, source, limit))
            continue;
        const Value offer = narrowed(judge, source, limit, *limit);
        const Judgement next =
            judge_value(judge, required, &offer, source.of_member && !judge->cover);
        const bool decides =
            next.verdict == RDL_NO || limit_applies(judge->reasoner, limit, required);
        keep_worse(decides ? worst : narrower, next);
    }
}

static Judgement judge_limit(const Judge *judge, const Value *limit)
{
    Judgement worst = {RDL_UNKNOWN, *limit, .why = "there is no value to compare"};
    // A plan casts no doubt on an actual value, so it is judged only if there is none.
    for (int planned = 0; planned < 2 && !worst.value.node; planned++)
        VEC_EACH (const Value, value, &judge->own)
            if ((value->planned && value->uncertain) == planned &&
                limit_applies(judge->reasoner, limit, value))
                keep_worse(&worst, judge_value(judge, limit, value, false));
    // The question is whether the thing meets the requirement, so being classified by it is no
    // evidence.
    const Source sources[] = {{&judge->as_class, false, false},
                              {&judge->as_class, false, true},
                              {&judge->as_member, true, false}};
    Judgement narrower = {0};
    for (size_t i = 0; i < COUNT_OF(sources) && !worst.value.node; i++)
        judge_by_limits(&worst, &narrower, judge, sources[i], limit);
    // Failing those, a limit on a more general kind of property bears on the required one.
    for (size_t i = 0; i < COUNT_OF(sources) && !worst.value.node; i++) {
        const Value general = narrowed(judge, sources[i], limit, (Value){0});
        worst = general.node ? judge_value(judge, limit, &general, true) : worst;
    }
    if (worst.value.node || !narrower.value.node)
        return worst;
    return (Judgement){RDL_UNKNOWN, *limit, narrower.value,
                       "only a narrower kind of property is limited"};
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
