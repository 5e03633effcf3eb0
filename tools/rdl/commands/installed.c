// The command `rdl installed`, which lists the items that served as a tag, or the tags of an item.
#include "commands/periods.h"

static json_t *describe(const json_t *row)
{
    return json_text(display_name(row));
}

static Exit run(Call *call)
{
    RdlList *list = NULL;
    TRY(run_query(&list, call, rdl_installed));
    json_t *rows = json_array();
    for (size_t i = 0; i < rdl_list_size(list); i++)
        json_array_append_new(rows, json_period(rdl_list_period(list, i)));
    rdl_list_free(list);
    Exit result = EXIT_DONE;
    if (call->format == OUTPUT_TEXT)
        print_timeline(call, rows, describe);
    else
        result = print_rows(
            call, rows_of_array(rows, KEYS("iri", "label", "begin", "end", "certain"), NULL));
    json_decref(rows);
    return result;
}

const Command installed_command = {
    .name = "installed",
    .arguments = "THING",
    .summary = "List the items that served as a tag, or the tags of an item",
    .details = "An installation is a temporal part that belongs both to a functional object (the "
               "tag) and to a materialized object (the item).",
    .example = "rdl installed P-101 --at 2021-03-15",
    .least = 1,
    .most = 1,
    .options = OPTIONS(&option_at, &option_actual, LIST_OPTIONS),
    .access = ACCESS_SNAPSHOT,
    .served = true,
    .run = run,
};
