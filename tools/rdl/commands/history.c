// The command `rdl history`, which draws a thing's temporal parts and activities as a timeline.
#include "commands/amounts.h"
#include "commands/periods.h"

#include <stdlib.h>
#include <string.h>

/// Describes a row by its name, the other things involved, its classes and its values.
static json_t *describe(const json_t *row)
{
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    if (!out)
        return json_text(display_name(row));
    const json_t *with = json_object_get(row, "with");
    const json_int_t depth = json_integer_value(json_object_get(row, "depth"));
    const bool is_part = !strcmp(text_at(row, "kind"), "temporal-part");
    const bool named =
        is_part ? text_at(row, "label") != NULL : strcmp(text_at(row, "kind"), "value") != 0;
    put_spaces(out, depth > 1 ? 2 * (int)(depth < 8 ? depth - 1 : 7) : 0);
    fprintf(out, "%s%s", strcmp(text_at(row, "kind"), "activity") ? "" : "in ",
            named ? display_name(row) : "");
    const char *gap = named ? ": " : "";
    if (json_is_object(with)) {
        fprintf(out, "%swith %s", gap, display_name(with));
        gap = ", ";
    }
    size_t index = 0;
    const json_t *class = NULL;
    json_array_foreach (json_object_get(row, "classes"), index, class) {
        fprintf(out, "%s%s", gap, display_name(class));
        gap = ", ";
    }
    const json_t *value = NULL;
    json_array_foreach (json_object_get(row, "values"), index, value) {
        fprintf(out, "%s%s %s", gap, display_name(value), text_at(value, "text"));
        gap = ", ";
    }
    fputs(*gap ? "" : display_name(row), out);
    fclose(out);
    json_t *description = json_text(text);
    free(text);
    return description;
}

static Exit add_classes(json_t *row, const Call *call, RdlId thing)
{
    RdlList *list = NULL;
    const RdlListOptions options = {.size = sizeof options, .direct = true};
    TRY(check(call, rdl_types(&list, call->snapshot, thing, &options)));
    for (size_t i = 0; i < rdl_list_size(list); i++)
        if (!rdl_list_entry(list, i)->thing->builtin)
            json_array_append_new(json_object_get(row, "classes"),
                                  json_thing(rdl_list_entry(list, i)->thing));
    rdl_list_free(list);
    return EXIT_DONE;
}

/// Keeps only the values that the part adds to what it inherits. Those with dates have rows of
/// their own.
static Exit add_values(json_t *row, const Call *call, RdlId part)
{
    RdlList *list = NULL;
    TRY(check(call, rdl_values(&list, call->snapshot, part, NULL)));
    const RdlValue *value = NULL;
    for (size_t i = 0; (value = rdl_list_value(list, i)); i++)
        if (value->possessor->id == part && !value->begin && !value->end)
            json_array_append_new(json_object_get(row, "values"),
                                  json_value(value, value->property));
    rdl_list_free(list);
    return EXIT_DONE;
}

static Exit add_row(json_t *rows, const Call *call, const RdlPeriod *period)
{
    json_t *row = json_extend(
        json_period(period),
        json_pack("{sI so s[] s[]}", "depth", (json_int_t)period->depth, "with",
                  period->with ? json_thing(period->with) : json_null(), "classes", "values"));
    json_array_append_new(rows, row);
    if (period->value)
        json_array_append_new(json_object_get(row, "values"),
                              json_value(period->value, period->thing));
    if (period->value || !strcmp(period->kind, "classification"))
        return EXIT_DONE;
    TRY(add_classes(row, call, period->thing->id));
    return add_values(row, call, period->thing->id);
}

static Exit run(Call *call)
{
    RdlList *list = NULL;
    json_t *rows = json_array();
    Exit result = run_query(&list, call, rdl_history);
    for (size_t i = 0; result == EXIT_DONE && i < rdl_list_size(list); i++)
        result = add_row(rows, call, rdl_list_period(list, i));
    rdl_list_free(list);
    if (result == EXIT_DONE && call->format == OUTPUT_TEXT)
        print_timeline(call, rows, describe);
    else if (result == EXIT_DONE)
        result = print_rows(
            call,
            rows_of_array(rows, KEYS("iri", "label", "kind", "begin", "end", "certain"), NULL));
    json_decref(rows);
    return result;
}

const Command history_command = {
    .name = "history",
    .arguments = "THING",
    .summary = "Draw a thing's temporal parts, activities and dated values as a timeline",
    .details = "A bar is solid for the time in which its row certainly holds, and shaded for the "
               "time in which it may hold. The bar of a plan is hollow.",
    .example = "rdl history P-101",
    .least = 1,
    .most = 1,
    .options = OPTIONS(&option_at, &option_actual, LIST_OPTIONS),
    .access = ACCESS_SNAPSHOT,
    .served = true,
    .run = run,
};
