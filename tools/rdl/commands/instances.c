#include "query.h"

static Exit run(Call *call)
{
    return print_query(call, rdl_instances);
}

const Command instances_command = {
    .name = "instances",
    .arguments = "CLASS",
    .summary = "List the members of a class",
    .details = "Members of its subclasses count. Members of its members do not: classification is "
               "not transitive.",
    .example = "rdl instances Pump",
    .least = 1,
    .most = 1,
    .options = OPTIONS(&option_direct, &option_at, LIST_OPTIONS),
    .access = ACCESS_SNAPSHOT,
    .served = true,
    .run = run,
};
