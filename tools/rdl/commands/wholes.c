// The command `rdl wholes`, which lists what a thing is a part of.
#include "structure.h"

static Exit run(Call *call)
{
    return print_structure(call, rdl_wholes);
}

const Command wholes_command = {
    .name = "wholes",
    .arguments = "THING",
    .summary = "List what a thing is a part of",
    .details = "With --at, the list has the whole-life individuals that it was a part of at that "
               "time. For a class, it has the classes of what its members can be parts of, with "
               "the number of those that each member is in.",
    .example = "rdl wholes P-101",
    .least = 1,
    .most = 1,
    .options = OPTIONS(&option_direct, &option_at, &option_actual, LIST_OPTIONS),
    .access = ACCESS_SNAPSHOT,
    .served = true,
    .run = run,
};
