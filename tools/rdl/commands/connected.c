// The command `rdl connected`, which lists what a thing is connected to.
#include "query.h"

static json_t *directed_row(const void *list, size_t index)
{
    const RdlEntry *entry = rdl_list_entry(list, index);
    return json_extend(json_thing(entry->thing),
                       json_pack("{si so sb}", "depth", (int)entry->depth, "direction",
                                 json_text(entry->relation), "certain", !entry->uncertain));
}

static bool has_directions(const RdlList *list)
{
    for (size_t i = 0; i < rdl_list_size(list); i++)
        if (rdl_list_entry(list, i)->relation)
            return true;
    return false;
}

static Exit run(Call *call)
{
    RdlList *list = NULL;
    TRY(run_query(&list, call, rdl_connected));
    if (!has_directions(list))
        return print_entries(call, list, true);
    const Exit result =
        print_rows(call, (Rows){rdl_list_size(list), directed_row, list,
                                KEYS("iri", "label", "depth", "retired", "certain", "direction"),
                                KEYS("label", "iri", "depth", "direction", "retired", "certain")});
    rdl_list_free(list);
    return result;
}

const Command connected_command = {
    .name = "connected",
    .arguments = "THING",
    .summary = "List what a thing is connected to",
    .details = "The list follows any number of connections. With --direct, it has only the things "
               "that are joined by one direct connection. Where connections have a direction, as "
               "those of a line list do, each thing is marked as upstream or downstream.",
    .example = "rdl connected P-101 --direct",
    .least = 1,
    .most = 1,
    .options = OPTIONS(&option_direct, &option_at, LIST_OPTIONS),
    .access = ACCESS_SNAPSHOT,
    .served = true,
    .run = run,
};
