// Reading what a selection asks for. A text such as 2021 may be a number, a year or a name, and the
// values that the property has decide which.
#include <math.h>

#include "base/text.h"
#include "model/value_index.h"
#include "reason/quantity/select.h"

typedef struct {
    Reasoner *reasoner;
    const Prefixes *prefixes;
    Id property;
    Ids used; ///< The scales of the property's values.
} Reader;

/// The space of the property, or else the one that all the known scales of its values are in; or 0.
static Id settling_space(const Reader *reader)
{
    Scales *scales = &reader->reasoner->scales;
    Id space = property_space(reader->reasoner, reader->property);
    if (space)
        return space;
    VEC_EACH (const Id, used, &reader->used) {
        if (!*used || value_type_of(*used) != PLAIN_NUMBER || !scales_knows(scales, *used))
            continue;
        if (!space)
            space = view_object(scales->view, scales_entry(scales, *used), NS_SCALE "space");
        else if (!scales_suits(scales, *used, &(UnitContext){.space = space}))
            return 0;
    }
    return space;
}

static RdlStatus read_amount(Amount *out, const Reader *reader, const char *text)
{
    Quantity quantity = {0};
    if (text)
        TRY(measure_parse_in(&quantity, &reader->reasoner->scales, reader->prefixes, span_of(text),
                             settling_space(reader)));
    if (quantity.count > 1 || quantity.elements[0].is_range)
        return FAIL(RDL_BAD_ARGUMENT, "a bound is one amount, such as \"10 bar\", and not \"%s\"",
                    text);
    *out = quantity.elements[0].low;
    return RDL_OK;
}

static RdlStatus read_range(Element *out, const Reader *reader, const char *min, const char *max)
{
    Element range = {.is_range = true};
    TRY(read_amount(&range.low, reader, min));
    TRY(read_amount(&range.high, reader, max));
    Scales *scales = &reader->reasoner->scales;
    const bool difference = measure_for(reader->reasoner, reader->property).difference;
    // The bounds of a difference may be in units of either space, such as °C and Δ°F.
    if (range.low.given && range.high.given &&
        isnan(scales_convert(scales, range.low, range.high.scale, difference)))
        TRY(scales_require_conversion(scales, range.low.scale, range.high.scale));
    *out = range;
    return RDL_OK;
}

/// A bound takes in the whole of its year, month or day. Returns false if the text is no date.
static bool read_date(Instant *out, const char *text, bool is_end)
{
    Date date;
    if (!text)
        return true;
    if (!date_parse(&date, text_trim(span_of(text))))
        return false;
    const Moment moment = date_moment(&date);
    *out = is_end ? moment.latest : moment.earliest;
    if (is_end && date.count == DAY + 1)
        *out += (Instant)24 * 60 * INSTANT_MINUTE - 1;
    return true;
}

static RdlStatus refuse_as_date(const char *min, const char *max)
{
    Instant unused = 0;
    return FAIL(
        RDL_BAD_ARGUMENT,
        "the values of this property are dates, and \"%s\" is not a date such as 2021-03-15",
        read_date(&unused, min, false) ? max : min);
}

static bool is_reversed(const Selection *selection, Reasoner *reasoner)
{
    const Element *range = &selection->range;
    if (selection->has_period)
        return selection->period.earliest > selection->period.latest;
    return range->low.given && range->high.given &&
           measure_amounts(measure_for(reasoner, selection->property), range->low, range->high) ==
               RDL_GREATER;
}

static RdlStatus read_options(Selection *selection, Reader *reader, const RdlValueOptions *options)
{
    const char *text = selection->text = options->value;
    if (text && (options->min || options->max))
        return FAIL(RDL_BAD_ARGUMENT, "give either a value or bounds, and not both");
    const char *min = text ? text : options->min;
    const char *max = text ? text : options->max;
    selection->is_narrowed = min || max;
    if (!selection->is_narrowed)
        return RDL_OK;
    unsigned types = 0;
    TRY(values_scales(&reader->used, reader->reasoner, selection->property));
    VEC_EACH (const Id, scale, &reader->used)
        types |= 1U << value_type_of(*scale);
    const bool has_numbers = types & 1U << PLAIN_NUMBER;
    const bool has_names = types & (1U << PLAIN_TEXT | 1U << PLAIN_CHOICE | 1U << PLAIN_BOOLEAN);
    selection->period = MOMENT_ANY;
    const bool are_dates = read_date(&selection->period.earliest, min, false) &&
                           read_date(&selection->period.latest, max, true);
    const RdlStatus status = read_range(&selection->range, reader, min, max);
    selection->has_period = are_dates && !(status == RDL_OK && has_numbers);
    if (status == RDL_NO_MEMORY)
        return status;
    if (text && (has_names || !types))
        return RDL_OK;
    if (types & 1U << PLAIN_DATE && !has_numbers && !are_dates)
        return refuse_as_date(min, max);
    return are_dates && (types & 1U << PLAIN_DATE || !has_numbers) ? RDL_OK : status;
}

RdlStatus selection_read(Selection *selection, Reasoner *reasoner, const Prefixes *prefixes,
                         const RdlValueOptions *options)
{
    Reader reader = {.reasoner = reasoner, .prefixes = prefixes, .property = selection->property};
    const RdlStatus status = read_options(selection, &reader, options);
    free(reader.used.items);
    selection->is_reversed = status == RDL_OK && is_reversed(selection, reasoner);
    return status;
}
