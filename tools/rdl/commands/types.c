// The command `rdl types`, which lists the classes of a thing.
#include "query.h"

static Exit run(Call *call)
{
    return print_query(call, rdl_types);
}

const Command types_command = {
    .name = "types",
    .arguments = "THING",
    .summary = "List the classes of a thing",
    .details = "The list has the classes that the thing is classified by, and their superclasses.",
    .example = "rdl types P-101 --direct",
    .least = 1,
    .most = 1,
    .options = OPTIONS(&option_direct, &option_at, &option_actual, LIST_OPTIONS),
    .access = ACCESS_SNAPSHOT,
    .served = true,
    .run = run,
};
