// The command `rdl select`, which lists the things that have a certain value of a property.
#include "commands/amounts.h"

#include "commands/periods.h"

static const Option option_equal = {
    .name = "value",
    .value = "TEXT",
    .help = "List only this text, yes or no, picklist value, date or quantity",
    .served = true,
};
static const Option option_min = {
    .name = "min",
    .value = "Q",
    .help = "List only values of at least this quantity or date, such as \"10 bar\"",
    .served = true,
};
static const Option option_max = {
    .name = "max",
    .value = "Q",
    .help = "List only values of at most this quantity or date",
    .served = true,
};
static const Option option_class = {
    .name = "class",
    .value = "C",
    .help = "List only members of this class",
    .served = true,
};

static json_t *value_row(const void *list, size_t index)
{
    const RdlValue *value = rdl_list_value(list, index);
    return json_value(value, value->possessor);
}

static Exit run(Call *call)
{
    RdlValueOptions options = value_options(call);
    options.min = option_value(call, &option_min);
    options.max = option_value(call, &option_max);
    options.value = option_value(call, &option_equal);
    RdlId property = 0;
    RdlList *list = NULL;
    uint64_t skipped = 0;
    TRY(find_thing(&property, call, call->arguments[0]));
    TRY(option_thing(&options.of_class, call, &option_class));
    TRY(check(call, rdl_select(&list, &skipped, call->snapshot, property, &options)));
    // Quantities come first, so the last row tells whether there is anything else.
    const RdlValue *last = rdl_list_value(list, rdl_list_size(list) - 1);
    const char *text_key = last && last->type != RDL_VALUE_QUANTITY ? "text" : NULL;
    const Exit result =
        print_dated_rows(call,
                         (Rows){rdl_list_size(list), value_row, list,
                                KEYS("iri", "label", "value", "min", "max", "unit", text_key),
                                KEYS("label", "iri", "text", "certain")},
                         list_has_dates(list));
    fflush(call->out);
    if (rdl_list_warning(list))
        complain(call, "warning: %s", rdl_list_warning(list));
    rdl_list_free(list);
    if (skipped)
        complain(call,
                 "warning: %s value%s could not be compared; rdl select with no other option lists "
                 "every value",
                 number_text(skipped).text, skipped == 1 ? "" : "s");
    return result;
}

const Command select_command = {
    .name = "select",
    .arguments = "PROPERTY",
    .summary = "List the things that have a certain value of a property",
    .details =
        "With no option, every value is listed. --value ignores case and spacing. A date includes "
        "the whole of its day, month or year. "
        "A value that equals a bound is included, and values are shown in the unit of the bounds. "
        "With --at, each row is a whole-life thing that has the value at that time. "
        "The number of values that could not be compared is printed on standard error.",
    .example = "rdl select \"Design pressure\" --min \"150 psig\" --class Vessel",
    .least = 1,
    .most = 1,
    .options = OPTIONS(&option_equal, &option_min, &option_max, &option_class, &option_unit,
                       &option_at, &option_actual, LIST_OPTIONS),
    .access = ACCESS_SNAPSHOT,
    .served = true,
    .run = run,
};
