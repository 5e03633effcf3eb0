// The command `rdl parts`, which lists the parts of a thing.
#include "structure.h"

static Exit run(Call *call)
{
    return print_structure(call, rdl_parts);
}

const Command parts_command = {
    .name = "parts",
    .arguments = "THING",
    .summary = "List the parts of a thing",
    .details = "With --at, the list has the whole-life individuals that were its parts at that "
               "time. For a class, it has the classes of the parts that its members have, with "
               "their numbers, including those that it inherits.",
    .example = "rdl parts P-101 --at 2021-03-15",
    .least = 1,
    .most = 1,
    .options = OPTIONS(&option_direct, &option_at, &option_actual, LIST_OPTIONS),
    .access = ACCESS_SNAPSHOT,
    .served = true,
    .run = run,
};
