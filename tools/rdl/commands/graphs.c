// The command `rdl graphs`, which lists the graphs and their sizes.
#include "query.h"

#include <string.h>

static json_t *graph_row(const void *list, size_t index)
{
    static const char short_namespace[] = "urn:rdlstore:graph:";
    const RdlGraph *graph = rdl_list_graph(list, index);
    const char *name = graph->iri ? graph->iri : "default";
    if (!strncmp(name, short_namespace, sizeof short_namespace - 1) && !strchr(name, '%'))
        name += sizeof short_namespace - 1;
    return json_pack("{so sn ss sI}", "iri", json_text(graph->iri), "label", "name", name,
                     "triples", (json_int_t)graph->triples);
}

static Exit run(Call *call)
{
    RdlList *list = NULL;
    TRY(check(call, rdl_graphs(&list, call->snapshot)));
    const Exit result =
        print_rows(call, (Rows){rdl_list_size(list), graph_row, list,
                                KEYS("iri", "name", "triples"), KEYS("name", "triples")});
    rdl_list_free(list);
    return result;
}

const Command graphs_command = {
    .name = "graphs",
    .arguments = "",
    .summary = "List the graphs and their sizes",
    .example = "rdl graphs",
    .options = OPTIONS(&option_count, &option_limit),
    .access = ACCESS_SNAPSHOT,
    .served = true,
    .run = run,
};
