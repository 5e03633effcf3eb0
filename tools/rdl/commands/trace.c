// The command `rdl trace`, which follows a product to the results of its analyses, and back.
#include "query.h"

static json_t *trace_row(const void *list, size_t index)
{
    const RdlEntry *entry = rdl_list_entry(list, index);
    return json_extend(json_thing(entry->thing),
                       json_pack("{sI ss ss so}", "depth", (json_int_t)entry->depth, "direction",
                                 entry->upstream ? "up" : "down", "relation", entry->relation,
                                 "from", json_thing(entry->from)));
}

static json_t *row_for_people(const void *list, size_t index)
{
    json_t *row = trace_row(list, index);
    json_object_set_new(row, "via",
                        json_sprintf("%s %s", text_at(row, "relation"),
                                     display_name(json_object_get(row, "from"))));
    return row;
}

static Exit run(Call *call)
{
    RdlList *list = NULL;
    TRY(run_query(&list, call, rdl_trace));
    const Exit result = print_rows(
        call, (Rows){rdl_list_size(list), call->format == OUTPUT_TEXT ? row_for_people : trace_row,
                     list, KEYS("iri", "label", "depth", "direction", "relation"),
                     KEYS("label", "iri", "depth", "via")});
    rdl_list_free(list);
    return result;
}

const Command trace_command = {
    .name = "trace",
    .arguments = "THING",
    .summary = "Follow a product to the results of its analyses, and back",
    .details = "The trace follows idealisations, numerical models and analysis runs, with their "
               "decompositions and their equivalents. For a requirement, it follows the "
               "requirement's decomposition.",
    .example = "rdl trace V-101",
    .least = 1,
    .most = 1,
    .options = OPTIONS(&option_direct, LIST_OPTIONS),
    .access = ACCESS_SNAPSHOT,
    .served = true,
    .run = run,
};
