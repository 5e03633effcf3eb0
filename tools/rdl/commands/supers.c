#include "query.h"

static Exit run(Call *call)
{
    return print_query(call, rdl_superclasses);
}

const Command supers_command = {
    .name = "supers",
    .arguments = "CLASS",
    .summary = "List the superclasses of a class",
    .details = "At any height, the nearest first, and without CLASS itself.",
    .example = "rdl supers \"Centrifugal pump\"",
    .least = 1,
    .most = 1,
    .options = OPTIONS(&option_direct, LIST_OPTIONS),
    .access = ACCESS_SNAPSHOT,
    .served = true,
    .run = run,
};
