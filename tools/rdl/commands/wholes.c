#include "query.h"

static Exit run(Call *call)
{
    return print_query(call, rdl_wholes);
}

const Command wholes_command = {
    .name = "wholes",
    .arguments = "THING",
    .summary = "List what a thing is a part of",
    .details = "With --at, the whole-life things that it was a part of then.",
    .example = "rdl wholes P-101",
    .least = 1,
    .most = 1,
    .options = OPTIONS(&option_direct, &option_at, LIST_OPTIONS),
    .access = ACCESS_SNAPSHOT,
    .served = true,
    .run = run,
};
