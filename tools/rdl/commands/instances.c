// The command `rdl instances`, which lists the members of a class.
#include "query.h"

static Exit run(Call *call)
{
    return print_hierarchy(call, rdl_instances, rdl_tree_below);
}

const Command instances_command = {
    .name = "instances",
    .arguments = "CLASS",
    .summary = "List the members of a class",
    .details = "The members of its subclasses are included. The members of its members are not, "
               "because classification is not transitive. The members of a range are the "
               "properties or numbers that lie inside it.",
    .example = "rdl instances Pump",
    .least = 1,
    .most = 1,
    .options = OPTIONS(&option_direct, &option_at, &option_actual, LIST_OPTIONS),
    .access = ACCESS_SNAPSHOT,
    .served = true,
    .run = run,
};
