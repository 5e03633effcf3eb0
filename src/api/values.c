// Lists of values and of limits.
#include "api/dates.h"
#include "api/list.h"
#include "reason/quantity/planned.h"
#include "reason/quantity/select.h"

#include <math.h>

typedef struct {
    RdlList *list;
    RdlSnapshot *snapshot;
    Reasoner *reasoner;
    const Prefixes *prefixes;
    RdlValueOptions options;
    Id subject;
    Id unit;        ///< The scale to give values in, or 0.
    Id unconverted; ///< The scale of a value that could not be converted to `unit`.
    bool converted; ///< Whether any value could be converted.
    bool is_open;   ///< The unit has several meanings, so `unit` is settled for each value.
    bool settled;   ///< Whether any value has settled it.
    Id unit_space;  ///< The space that it was last settled for.
    uint64_t *skipped;
    Values values;
    Buffer text;
} Listing;

static const RdlValueType value_types[] = {
    [PLAIN_NONE] = RDL_VALUE_QUANTITY,   [PLAIN_NUMBER] = RDL_VALUE_QUANTITY,
    [PLAIN_TEXT] = RDL_VALUE_TEXT,       [PLAIN_DATE] = RDL_VALUE_DATE,
    [PLAIN_BOOLEAN] = RDL_VALUE_BOOLEAN, [PLAIN_CHOICE] = RDL_VALUE_CHOICE,
};

/// Puts both bounds on one scale, where they convert to it.
static bool put_on_scale(Element *element, Measure measure, Id scale)
{
    Element moved = *element;
    Amount *const bounds[] = {&moved.low, &moved.high};
    for (size_t i = 0; i < COUNT_OF(bounds); i++) {
        if (!bounds[i]->given)
            continue;
        *bounds[i] =
            (Amount){true, measure_convert(measure, *bounds[i], scale), scale, 0, bounds[i]->side};
        if (isnan(bounds[i]->number))
            return false;
    }
    *element = moved;
    return true;
}

/// The kelvin converts to Δ°C, but not as the unit of a property that is known to be no difference.
static bool is_only_for_differences(Measure measure, Id scale, Id property)
{
    Scales *scales = &measure.reasoner->scales;
    const Id own = view_object(scales->view, scales_entry(scales, scale), NS_SCALE "space");
    if (measure.difference || !scales_is_space_of_differences(scales, own))
        return false;
    const Id space = property_space(measure.reasoner, property);
    return space && !scales_is_in_space(scales, scale, space);
}

/// Reads a unit such as C in the space of the property, or else in that of the value's own scale.
static void settle_unit(Listing *listing, Id property, Id scale)
{
    Scales *scales = &listing->reasoner->scales;
    UnitContext context = {.space = property_space(listing->reasoner, property)};
    if (!context.space && scale)
        context.space = view_object(scales->view, scales_entry(scales, scale), NS_SCALE "space");
    if (context.space && context.space == listing->unit_space)
        return;
    listing->unit_space = context.space;
    const RdlStatus status = scales_named_in(&listing->unit, scales, listing->prefixes,
                                             span_of(listing->options.unit), &context);
    listing->list->failed |= status == RDL_NO_MEMORY;
    listing->settled |= status == RDL_OK;
    listing->unit = status == RDL_OK ? listing->unit : 0;
}

static RdlValue row_of(Listing *listing, const Value *value, unsigned index, bool is_limit)
{
    RdlList *list = listing->list;
    Scales *scales = &listing->reasoner->scales;
    Element element = value->quantity.count ? value->quantity.elements[index] : (Element){0};
    const Measure measure =
        measure_also_for(measure_for(listing->reasoner, value->property), element.property);
    if (listing->is_open)
        settle_unit(listing, element.property ? element.property : value->property,
                    element_scale(&element));
    const bool in_unit = listing->unit && element_is_given(&element) &&
                         !is_only_for_differences(measure, listing->unit, value->property) &&
                         put_on_scale(&element, measure, listing->unit);
    const bool one_scale = in_unit || put_on_scale(&element, measure, element_scale(&element));
    listing->converted |= in_unit;
    if (!in_unit && element_scale(&element) &&
        !isnan(element.low.given ? element.low.number : element.high.number))
        listing->unconverted = element_scale(&element);

    listing->text.size = 0;
    const Plain plain = value->quantity.plain;
    if (value->quantity.count && !plain.type)
        measure_add_element(&listing->text, scales, &element);
    else
        measure_add_text(&listing->text, listing->reasoner, &value->quantity);
    const Span symbol = in_unit && listing->options.unit
                            ? span_of(listing->options.unit)
                            : scales_symbol(scales, element_scale(&element));
    const bool bounds = (element.is_range || is_limit) && one_scale;
    return (RdlValue){
        .possessor = list_thing(list, listing->snapshot, value->possessor),
        .property = list_thing(list, listing->snapshot, value->property),
        .value = element.low.given && !element.is_range ? element.low.number : NAN,
        .min = bounds && element.low.given ? element.low.number : NAN,
        .max = bounds && element.high.given ? element.high.number : NAN,
        .unit = symbol.size ? list_text(list, symbol) : NULL,
        .text = list_text(list, buffer_span(&listing->text)),
        .dimension =
            element.property ? list_thing(list, listing->snapshot, element.property) : NULL,
        .element = value->quantity.count > 1 ? index + 1 : 0,
        .uncertain = value->uncertain,
        .planned = value->planned,
        .choice = plain.type == PLAIN_CHOICE
                      ? list_thing(list, listing->snapshot,
                                   view_thing(&listing->reasoner->view, plain.term))
                      : NULL,
        .type = value_types[plain.type],
        .min_excluded = bounds && element.low.side,
        .max_excluded = bounds && element.high.side,
    };
}

const RdlValue *list_value(RdlList *list, RdlSnapshot *snapshot, const Value *value)
{
    Listing listing = {.list = list, .snapshot = snapshot, .reasoner = &snapshot->reasoner};
    RdlValue row = row_of(&listing, value, 0, false);
    if (value->quantity.count > 1) {
        listing.text.size = 0;
        measure_add_text(&listing.text, listing.reasoner, &value->quantity);
        row = (RdlValue){row.possessor, row.property,
                         NAN,           NAN,
                         NAN,           .text = list_text(list, buffer_span(&listing.text))};
    }
    list_date_value(&row, list, listing.reasoner, value);
    list->failed |= listing.text.failed;
    buffer_free(&listing.text);
    return list_copy(list, &row, sizeof row);
}

static RdlStatus add_rows(Listing *listing, const Value *value, const Id *origins)
{
    for (unsigned i = 0; i < MAX(value->quantity.count, 1); i++) {
        RdlValue row = row_of(listing, value, i, origins != NULL);
        if (!origins)
            list_date_value(&row, listing->list, listing->reasoner, value);
        if (origins && !isnan(row.min))
            row.min_from = list_thing(listing->list, listing->snapshot, origins[0]);
        if (origins && !isnan(row.max))
            row.max_from = list_thing(listing->list, listing->snapshot, origins[1]);
        TRY(VEC_PUSH(&listing->list->rows,
                     (Row){.value = list_copy(listing->list, &row, sizeof row)}));
    }
    return RDL_OK;
}

static int compare_by_property(const void *left, const void *right)
{
    const RdlValue *a = ((const Row *)left)->value;
    const RdlValue *b = ((const Row *)right)->value;
    int order = list_compare_things(a->property, b->property);
    order = order ? order : list_compare_things(a->possessor, b->possessor);
    return order                      ? order
           : a->element != b->element ? ORDER(a->element, b->element)
                                      : strcmp(a->text, b->text);
}

static int compare_by_amount(const void *left, const void *right)
{
    const RdlValue *a = ((const Row *)left)->value;
    const RdlValue *b = ((const Row *)right)->value;
    if (a->type || b->type) {
        const int order = a->type == b->type ? strcmp(a->text, b->text) : ORDER(a->type, b->type);
        return order ? order : compare_by_property(left, right);
    }
    const double first = isnan(a->value) ? a->min : a->value;
    const double second = isnan(b->value) ? b->min : b->value;
    int order = strcmp(a->unit ? a->unit : "", b->unit ? b->unit : "");
    order = order                           ? order
            : isnan(first) || isnan(second) ? ORDER(!!isnan(first), !!isnan(second))
                                            : ORDER(first, second);
    return order ? order : compare_by_property(left, right);
}

static RdlStatus sort_rows(Listing *listing, int (*compare)(const void *, const void *))
{
    RdlList *list = listing->list;
    if (list->failed)
        return fail_memory();
    VEC_SORT(&list->rows, compare);
    size_t kept = 0;
    VEC_EACH (const Row, row, &list->rows)
        if (!kept || row->value->element || compare(&list->rows.items[kept - 1], row))
            list->rows.items[kept++] = *row;
        else if (list->rows.items[kept - 1].value->uncertain)
            list->rows.items[kept - 1] = *row;
    list->rows.count = kept;
    if (listing->is_open && kept && !listing->settled)
        return scales_named(&listing->unit, &listing->reasoner->scales, listing->prefixes,
                            span_of(listing->options.unit));
    return listing->options.unit && listing->unit && listing->unconverted && !listing->converted
               ? scales_require_conversion(&listing->reasoner->scales, listing->unconverted,
                                           listing->unit)
               : RDL_OK;
}

static RdlStatus fill_values(Listing *listing)
{
    Id property = 0;
    if (listing->options.property)
        TRY(snapshot_term(&property, listing->snapshot, listing->options.property));
    TRY(values_of(&listing->values, listing->reasoner, listing->subject));
    const size_t own = listing->values.count;
    TRY(limits_of_class(&listing->values, listing->reasoner, listing->subject));
    for (size_t i = 0; i < listing->values.count; i++) {
        const Value *value = &listing->values.items[i];
        if ((i < own || value->quantity.plain.type ||
             (value->quantity.count && !value->quantity.elements[0].is_range)) &&
            (!property || property_is_kind_of(listing->reasoner, value->property, property)))
            TRY(add_rows(listing, value, NULL));
    }
    return sort_rows(listing, compare_by_property);
}

/// Takes the tighter bounds of `other`, unless the two cannot be compared.
static bool narrow(Value *limit, Id origins[2], const Value *other, Measure measure)
{
    Element *a = limit->quantity.elements;
    const Element *b = other->quantity.elements;
    if (limit->quantity.count != 1 || other->quantity.count != 1 ||
        !measure_elements(measure, a, b))
        return false;
    const unsigned taken = measure_intersect(measure, a, b);
    for (unsigned side = 0; side < 2; side++)
        origins[side] = taken >> side & 1 ? other->possessor : origins[side];
    return true;
}

static RdlStatus fill_ranges(Listing *listing)
{
    Values *limits = &listing->values;
    TRY((listing->options.member ? limits_of_member : limits_of_class)(limits, listing->reasoner,
                                                                       listing->subject));
    VEC_EACH (Value, limit, limits) {
        if (!limit->node)
            continue;
        Value allowed = *limit;
        Id origins[] = {limit->possessor, limit->possessor};
        const Measure measure = measure_for(listing->reasoner, limit->property);
        for (Value *other = limit + 1; other < limits->items + limits->count; other++)
            if (other->node && other->property == limit->property &&
                narrow(&allowed, origins, other, measure))
                other->node = 0;
        // A limit on a more general kind of property bears on this one too, and keeps its own row.
        VEC_EACH (const Value, other, limits)
            if (other->property != limit->property &&
                limit_applies(listing->reasoner, other, limit))
                narrow(&allowed, origins, other, measure);
        TRY(add_rows(listing, &allowed, origins));
    }
    return sort_rows(listing, compare_by_property);
}

static RdlStatus select_again(Values *out, Reasoner *reasoner, const void *asked)
{
    Selection selection = *(const Selection *)asked;
    return values_select(out, reasoner, &selection);
}

static RdlStatus fill_selection(Listing *listing)
{
    Selection selection = {.property = listing->subject};
    const Element *range = &selection.range;
    if (listing->options.of_class)
        TRY(snapshot_term(&selection.class, listing->snapshot, listing->options.of_class));
    TRY(selection_read(&selection, listing->reasoner, listing->prefixes, &listing->options));
    listing->unit = listing->unit ? listing->unit : element_scale(range);
    const Selection asked = selection;
    TRY(values_select(&listing->values, listing->reasoner, &selection));
    TRY(values_mark_planned(&listing->values, 0, listing->reasoner, select_again, &asked));
    if (selection.misfit && !selection.fits)
        TRY(scales_require_conversion(&listing->reasoner->scales, selection.misfit,
                                      element_scale(range)));
    if (selection.is_reversed)
        listing->list->warning = "the minimum is above the maximum, so no value lies between them";
    if (listing->skipped)
        *listing->skipped = selection.skipped;
    VEC_EACH (const Value, value, &listing->values)
        TRY(add_rows(listing, value, NULL));
    return sort_rows(listing, compare_by_amount);
}

static RdlStatus fill(Listing *listing, RdlStatus (*filler)(Listing *), RdlId subject,
                      const RdlValueOptions *given)
{
    RdlValueOptions *options = &listing->options;
    TRY(options_read(options, given));
    TRY(snapshot_term(&listing->subject, listing->snapshot, subject));
    TRY(snapshot_prefixes(&listing->prefixes, listing->snapshot));
    if (options->unit) {
        UnitContext context = {0};
        const RdlStatus status =
            scales_named_in(&listing->unit, &listing->reasoner->scales, listing->prefixes,
                            span_of(options->unit), &context);
        listing->is_open = status == RDL_AMBIGUOUS || (status == RDL_OK && context.was_consulted);
        TRY(listing->is_open ? RDL_OK : status);
    }
    TRY(snapshot_set_time(listing->snapshot, options->at, false));
    TRY(filler(listing));
    return buffer_status(&listing->text);
}

static RdlStatus run(RdlList **out, Listing listing, RdlStatus (*filler)(Listing *), RdlId subject,
                     const RdlValueOptions *options)
{
    TRY(list_new(out, ROW_VALUE));
    listing.list = *out;
    listing.reasoner = &listing.snapshot->reasoner;
    listing.options.size = sizeof listing.options;
    const RdlStatus status = fill(&listing, filler, subject, options);
    snapshot_set_time(listing.snapshot, NULL, false);
    free(listing.values.items);
    buffer_free(&listing.text);
    return list_finish(out, listing.snapshot, status);
}

RdlStatus rdl_values(RdlList **out, RdlSnapshot *snapshot, RdlId thing,
                     const RdlValueOptions *options)
{
    REQUIRE_OUT(out);
    REQUIRE(snapshot);
    return run(out, (Listing){.snapshot = snapshot}, fill_values, thing, options);
}

RdlStatus rdl_ranges(RdlList **out, RdlSnapshot *snapshot, RdlId of, const RdlValueOptions *options)
{
    REQUIRE_OUT(out);
    REQUIRE(snapshot);
    return run(out, (Listing){.snapshot = snapshot}, fill_ranges, of, options);
}

RdlStatus rdl_select(RdlList **out, uint64_t *skipped, RdlSnapshot *snapshot, RdlId property,
                     const RdlValueOptions *options)
{
    REQUIRE_OUT(out);
    REQUIRE(snapshot);
    return run(out, (Listing){.snapshot = snapshot, .skipped = skipped}, fill_selection, property,
               options);
}
