// Converting, comparing, and judging against a requirement.
#include "api/list.h"
#include "base/text.h"
#include "reason/step/requirement.h"

#include <math.h>

_Static_assert(MOST_ELEMENTS <= COUNT_OF(((RdlComparison *)0)->elements),
               "room for each dimension");

RdlStatus rdl_convert(double *out, RdlSnapshot *snapshot, const char *quantity, const char *unit)
{
    REQUIRE(out);
    REQUIRE(snapshot);
    REQUIRE(quantity);
    REQUIRE(unit);
    Scales *scales = &snapshot->reasoner.scales;
    const Prefixes *prefixes = NULL;
    Quantity from;
    Id to = 0;
    TRY(snapshot_prefixes(&prefixes, snapshot));
    // If one unit is ambiguous, the other may show which is meant. An error in `unit` is ignored
    // here, and reported when it is read again below.
    if (scales_named(&to, scales, prefixes, span_of(unit)) != RDL_OK)
        to = 0;
    TRY(measure_parse_like(&from, scales, prefixes, span_of(quantity), to));
    TRY(scales_named_in(&to, scales, prefixes, span_of(unit),
                        &(UnitContext){.like = from.elements[0].low.scale}));
    if (from.count > 1 || from.elements[0].is_range)
        return FAIL(RDL_BAD_ARGUMENT, "\"%s\" is not one amount, such as \"21 degC\"", quantity);
    const RdlStatus status = scales_require_conversion(scales, from.elements[0].low.scale, to);
    TRY(txn_status(snapshot->txn));
    TRY(status);
    *out = scales_convert(scales, from.elements[0].low, to, false);
    return isnan(*out) ? FAIL(RDL_BAD_ARGUMENT, "\"%s\" is too large to give in %s", quantity, unit)
                       : RDL_OK;
}

/// Text that begins like a quantity is read as one. If that fails, or if it begins otherwise, it is
/// taken as the name of a thing.
static RdlStatus read_operand(Quantity *out, RdlSnapshot *snapshot, const char *text)
{
    const Span trimmed = text_trim(span_of(text));
    const Prefixes *prefixes = NULL;
    SavedError typed = {0};
    RdlId thing = 0;
    TRY(snapshot_prefixes(&prefixes, snapshot));
    if (measure_starts_amount(trimmed) || span_starts(trimmed, SPAN("..")) ||
        span_starts(trimmed, SPAN("["))) {
        if (measure_parse(out, &snapshot->reasoner.scales, prefixes, trimmed) == RDL_OK)
            return RDL_OK;
        error_save(&typed);
    }
    const RdlStatus status = rdl_find(&thing, snapshot, text);
    if (status != RDL_OK)
        return typed.status != RDL_OK ? error_restore(&typed) : status;
    *out = measure_read(&snapshot->reasoner, (Id)thing);
    return RDL_OK;
}

RdlStatus rdl_compare(RdlComparison *out, RdlSnapshot *snapshot, const char *a, const char *b)
{
    REQUIRE(out);
    REQUIRE(snapshot);
    REQUIRE(a);
    REQUIRE(b);
    Quantity first;
    Quantity second;
    TRY(read_operand(&first, snapshot, a));
    TRY(read_operand(&second, snapshot, b));
    const Measure measure = measure_also_for_node(
        measure_also_for_node(measure_for(&snapshot->reasoner, 0), first.node), second.node);
    RdlComparison result = {sizeof result, measure_quantities(measure, &first, &second), 0, {0}};
    if (first.count && second.count && first.count != second.count)
        return FAIL(RDL_BAD_ARGUMENT, "the one has %u dimensions, and the other %u", first.count,
                    second.count);
    for (unsigned i = 0; i < MIN(first.count, second.count); i++) {
        if (!result.order && element_is_given(&first.elements[i]) &&
            element_is_given(&second.elements[i]) &&
            (element_scale(&first.elements[i]) || element_scale(&second.elements[i])))
            TRY(scales_require_conversion(&snapshot->reasoner.scales,
                                          element_scale(&first.elements[i]),
                                          element_scale(&second.elements[i])));
        if (first.count > 1)
            result.elements[result.count++] =
                measure_elements(measure, &first.elements[i], &second.elements[i]);
    }
    TRY(txn_status(snapshot->txn));
    return sized_copy(out, &result);
}

static const char *text_of(RdlList *list, RdlSnapshot *snapshot, const Value *value)
{
    Buffer text = {0};
    if (!value->node)
        return NULL;
    measure_add_text(&text, &snapshot->reasoner, &value->quantity);
    list->failed |= text.failed;
    const char *copy = list_text(list, buffer_span(&text));
    buffer_free(&text);
    return copy;
}

static int compare_reasons(const void *a, const void *b)
{
    return list_compare_things(((const RdlReason *)a)->subject, ((const RdlReason *)b)->subject);
}

static RdlReason reason_for(RdlList *list, RdlSnapshot *snapshot, const Ruling *ruling,
                            const Ground *ground)
{
    static const char *const kinds[] = {[GROUND_LIMIT] = "limit",
                                        [GROUND_AND] = "and",
                                        [GROUND_OR] = "or",
                                        [GROUND_CLASS] = "class",
                                        [GROUND_CONDUCTIVITY] = "conductivity",
                                        [GROUND_UNEVALUATED] = "unevaluated",
                                        [GROUND_REPEATED] = "repeated",
                                        [GROUND_UNLIMITED] = "unlimited"};
    RdlReason reason = {.verdict = ground->verdict,
                        .kind = kinds[ground->kind],
                        .limit = ground->wanted,
                        .value = ground->found,
                        .depth = ground->depth,
                        .decides = ground->decides};
    if (ground->kind != GROUND_LIMIT) {
        reason.why =
            ground->kind == GROUND_UNLIMITED
                ? "the requirement limits no property that is a kind of quantity, so nothing "
                  "was compared; is-instance tests a bound on a data property of OWL"
                : NULL;
        reason.subject =
            list_thing(list, snapshot, ground->class ? ground->class : ground->requirement);
        reason.set_by = list_thing(list, snapshot, ground->requirement);
        return reason;
    }
    const Judgement *judgement = &ruling->judgements.items[ground->judgement];
    reason.subject = list_thing(list, snapshot, judgement->limit.property);
    reason.set_by = list_thing(list, snapshot, judgement->limit.possessor);
    reason.planned = judgement->value.planned;
    reason.limit = text_of(list, snapshot, &judgement->limit);
    reason.value = text_of(list, snapshot, &judgement->value);
    reason.why = judgement->why;
    return reason;
}

static RdlStatus judge(RdlList *list, Ruling *ruling, RdlSnapshot *snapshot, const RdlId ids[2],
                       const RdlValueOptions *given)
{
    RdlValueOptions options = {.size = sizeof options};
    Id thing = 0;
    Id requirement = 0;
    bool is_tree = false;
    TRY(options_read(&options, given));
    TRY(snapshot_term(&thing, snapshot, ids[0]));
    TRY(snapshot_term(&requirement, snapshot, ids[1]));
    TRY(snapshot_set_time(snapshot, options.at, false));
    TRY(requirement_judge(ruling, &snapshot->reasoner, thing, requirement, options.cover));
    VEC_EACH (const Ground, ground, &ruling->grounds) {
        is_tree |= ground->depth > 0;
        TRY(VEC_PUSH(&list->rows, (Row){.reason = reason_for(list, snapshot, ruling, ground)}));
    }
    if (!is_tree && !list->failed)
        VEC_SORT(&list->rows, compare_reasons);
    return RDL_OK;
}

RdlStatus rdl_meets(RdlVerdict *verdict, RdlList **reasons, RdlSnapshot *snapshot, RdlId thing,
                    RdlId requirement, const RdlValueOptions *options)
{
    REQUIRE_OUT(reasons);
    REQUIRE(verdict);
    REQUIRE(snapshot);
    TRY(list_new(reasons, ROW_REASON));
    Ruling ruling = {0};
    const RdlStatus status =
        judge(*reasons, &ruling, snapshot, (const RdlId[]){thing, requirement}, options);
    *verdict = ruling.verdict;
    snapshot_set_time(snapshot, NULL, false);
    ruling_free(&ruling);
    return list_finish(reasons, snapshot, status);
}
