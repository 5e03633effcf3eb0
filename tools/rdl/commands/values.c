// The command `rdl values`, which lists the values of a thing.
#include "commands/amounts.h"

#include "commands/periods.h"

#include <string.h>

static const Option option_property = {
    .name = "property",
    .value = "P",
    .help = "List only this kind of property",
    .served = true,
};

static json_t *row_for_people(const void *rows, size_t index)
{
    json_t *row = json_array_get(rows, index);
    return json_pack("{sO* sb so sO sO so sO}", "dates", json_object_get(row, "dates"), "planned",
                     json_is_true(json_object_get(row, "planned")), "property",
                     json_text(display_name(row)), "dimension", json_object_get(row, "dimension"),
                     "value", json_object_get(row, "text"), "of",
                     json_sprintf("of %s", display_name(json_object_get(row, "possessor"))),
                     "certain", json_object_get(row, "certain"));
}

static bool has_only_quantities(const json_t *values)
{
    size_t index = 0;
    const json_t *value = NULL;
    json_array_foreach (values, index, value)
        if (strcmp(text_at(value, "type"), "quantity") != 0)
            return false;
    return true;
}

static bool has_dates(const json_t *values)
{
    for (size_t i = 0; i < json_array_size(values); i++)
        if (text_at(json_array_get(values, i), "dates"))
            return true;
    return false;
}

static Exit run(Call *call)
{
    RdlValueOptions options = value_options(call);
    RdlId thing = 0;
    TRY(find_thing(&thing, call, call->arguments[0]));
    TRY(option_thing(&options.property, call, &option_property));
    json_t *values = json_array();
    Exit result = append_values(values, call, rdl_values, thing, &options);
    Rows rows =
        rows_of_array(values,
                      has_only_quantities(values)
                          ? KEYS("property", "label", "value", "min", "max", "unit")
                          : KEYS("property", "label", "value", "min", "max", "unit", "text"),
                      KEYS("property", "dimension", "value", "of", "certain"));
    rows.make = call->format == OUTPUT_TEXT ? row_for_people : rows.make;
    if (result == EXIT_DONE)
        result = print_dated_rows(call, rows, has_dates(values));
    json_decref(values);
    return result;
}

const Command values_command = {
    .name = "values",
    .arguments = "THING",
    .summary = "List the values of a thing",
    .details = "A value is a quantity, a text, a date, yes or no, or a thing from a picklist. "
               "The list has the thing's own values and those of its temporal wholes. With --at, "
               "it also has the values of its temporal parts.",
    .example = "rdl values V-101 --unit psig",
    .least = 1,
    .most = 1,
    .options = OPTIONS(&option_property, &option_unit, &option_at, &option_actual, LIST_OPTIONS),
    .access = ACCESS_SNAPSHOT,
    .served = true,
    .run = run,
};
