// The command `rdl ranges`, which lists the range that a class allows for each property.
#include "commands/amounts.h"

#include <math.h>

static const Option option_member = {
    .name = "member",
    .help = "Treat CLASS as an individual, and list what its classes allow for it",
    .served = true,
};

static json_t *row_for_people(const void *rows, size_t index)
{
    json_t *row = json_array_get(rows, index);
    const json_t *low = json_object_get(row, "min_from");
    const json_t *high = json_object_get(row, "max_from");
    const json_t *one = json_is_object(low)    ? low
                        : json_is_object(high) ? high
                                               : json_object_get(row, "possessor");
    const bool two = json_is_object(low) && json_is_object(high) && !json_equal(low, high);
    const double min = json_number_value(json_object_get(row, "min"));
    const double max = json_number_value(json_object_get(row, "max"));
    const bool excludes_end = json_is_true(json_object_get(row, "min_excluded")) ||
                              json_is_true(json_object_get(row, "max_excluded"));
    // Bounds that were converted from two scales may differ by rounding.
    const bool touch = fabs(max - min) <= 1e-12 * fabs(max);
    const bool empty =
        json_is_object(low) && json_is_object(high) && (touch ? excludes_end : min > max);
    return json_pack("{so sO sO so sb}", "property", json_text(display_name(row)), "dimension",
                     json_object_get(row, "dimension"), "range", json_object_get(row, "text"),
                     "from",
                     json_sprintf("from %s%s%s", display_name(one), two ? " and " : "",
                                  two ? display_name(high) : ""),
                     "empty", empty);
}

static Exit run(Call *call)
{
    RdlValueOptions options = value_options(call);
    options.member = option_value(call, &option_member);
    RdlId class = 0;
    TRY(find_thing(&class, call, call->arguments[0]));
    json_t *ranges = json_array();
    Exit result = append_values(ranges, call, rdl_ranges, class, &options);
    Rows rows = rows_of_array(ranges, KEYS("property", "label", "min", "max", "unit"),
                              KEYS("property", "dimension", "range", "from", "empty"));
    rows.make = call->format == OUTPUT_TEXT ? row_for_people : rows.make;
    if (result == EXIT_DONE)
        result = print_rows(call, rows);
    json_decref(ranges);
    return result;
}

const Command ranges_command = {
    .name = "ranges",
    .arguments = "CLASS",
    .summary = "List the range that a class allows for each property",
    .details = "The limits that the class inherits from its superclasses apply too. Each bound is "
               "shown with the class that sets it.",
    .example = "rdl ranges \"Model CP-80\" --unit degF",
    .least = 1,
    .most = 1,
    .options = OPTIONS(&option_unit, &option_member, &option_at, &option_actual, LIST_OPTIONS),
    .access = ACCESS_SNAPSHOT,
    .served = true,
    .run = run,
};
