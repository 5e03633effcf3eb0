// The command `rdl connected`, which lists what a thing is connected to.
#include "structure.h"

static Exit run(Call *call)
{
    return print_structure(call, rdl_connected);
}

const Command connected_command = {
    .name = "connected",
    .arguments = "THING",
    .summary = "List what a thing is connected to",
    .details =
        "The list follows any number of connections. With --direct, it has only the things "
        "that are joined by one direct connection. Where connections have a direction, as "
        "those of a line list do, each thing is marked as upstream or downstream. For a class, the "
        "list has the classes of what its members are connected to, with their numbers.",
    .example = "rdl connected P-101 --direct",
    .least = 1,
    .most = 1,
    .options = OPTIONS(&option_direct, &option_at, &option_actual, LIST_OPTIONS),
    .access = ACCESS_SNAPSHOT,
    .served = true,
    .run = run,
};
