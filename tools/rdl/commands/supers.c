// The command `rdl supers`, which lists the superclasses of a class.
#include "query.h"

static Exit run(Call *call)
{
    return print_hierarchy(call, rdl_superclasses, rdl_tree_above);
}

const Command supers_command = {
    .name = "supers",
    .arguments = "CLASS",
    .summary = "List the superclasses of a class",
    .details =
        "Superclasses at every level are listed, with the nearest first. CLASS itself is left out.",
    .example = "rdl supers \"Centrifugal pump\"",
    .least = 1,
    .most = 1,
    .options = OPTIONS(&option_direct, LIST_OPTIONS),
    .access = ACCESS_SNAPSHOT,
    .served = true,
    .run = run,
};
