// The command `rdl subs`, which lists the subclasses of a class.
#include "query.h"

static Exit run(Call *call)
{
    return print_hierarchy(call, rdl_subclasses, rdl_tree_below);
}

const Command subs_command = {
    .name = "subs",
    .arguments = "CLASS",
    .summary = "List the subclasses of a class",
    .details = "Subclasses at every depth are listed, with the nearest first. CLASS itself is left "
               "out. The subclasses of a range are the ranges that lie inside it.",
    .example = "rdl subs Pump --count",
    .least = 1,
    .most = 1,
    .options = OPTIONS(&option_direct, LIST_OPTIONS),
    .access = ACCESS_SNAPSHOT,
    .served = true,
    .run = run,
};
