// Reading what a selection asks for. A text such as 2021 may be a number, a year or a name, and the
// values that the property has decide which.
#include "base/text.h"
#include "reason/quantity/select.h"

static RdlStatus read_amount(Amount *out, Scales *scales, const Prefixes *prefixes,
                             const char *text)
{
    Quantity quantity = {0};
    if (text)
        TRY(measure_parse(&quantity, scales, prefixes, span_of(text)));
    if (quantity.count > 1 || quantity.elements[0].is_range)
        return FAIL(RDL_BAD_ARGUMENT, "a bound is one amount, such as \"10 bar\", and not \"%s\"",
                    text);
    *out = quantity.elements[0].low;
    return RDL_OK;
}

static RdlStatus read_range(Element *out, Scales *scales, const Prefixes *prefixes, const char *min,
                            const char *max)
{
    Element range = {.is_range = true};
    TRY(read_amount(&range.low, scales, prefixes, min));
    TRY(read_amount(&range.high, scales, prefixes, max));
    if (range.low.given && range.high.given)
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

RdlStatus selection_read(Selection *selection, Reasoner *reasoner, const Prefixes *prefixes,
                         const RdlValueOptions *options)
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
    TRY(values_types(&types, reasoner, selection->property));
    const bool has_numbers = types & 1U << PLAIN_NUMBER;
    const bool has_names = types & (1U << PLAIN_TEXT | 1U << PLAIN_CHOICE | 1U << PLAIN_BOOLEAN);
    selection->period = MOMENT_ANY;
    const bool are_dates = read_date(&selection->period.earliest, min, false) &&
                           read_date(&selection->period.latest, max, true);
    const RdlStatus status = read_range(&selection->range, &reasoner->scales, prefixes, min, max);
    selection->has_period = are_dates && !(status == RDL_OK && has_numbers);
    if (status == RDL_NO_MEMORY)
        return status;
    if (text && (has_names || !types))
        return RDL_OK;
    if (types & 1U << PLAIN_DATE && !has_numbers && !are_dates)
        return refuse_as_date(min, max);
    return are_dates && (types & 1U << PLAIN_DATE || !has_numbers) ? RDL_OK : status;
}
