#include "query.h"

static Exit run(Call *call)
{
    RdlId classes[2];
    bool holds = false;
    RdlList *proof = NULL;
    TRY(find_thing(&classes[0], call, call->arguments[0]));
    TRY(find_thing(&classes[1], call, call->arguments[1]));
    TRY(check(call, rdl_is_subclass(&holds, &proof, call->snapshot, classes[0], classes[1])));
    return print_verdict(call, classes, "subclass", holds, holds, proof);
}

const Command is_subclass_command = {
    .name = "is-subclass",
    .arguments = "A B",
    .summary = "Say whether A specializes B, and why",
    .details = "Prints the shortest chain of evidence, and the graph of each step. Exits 1 for no.",
    .example = "rdl is-subclass \"Centrifugal pump\" Equipment",
    .least = 2,
    .most = 2,
    .options = OPTIONS(&option_follow_matches),
    .access = ACCESS_SNAPSHOT,
    .served = true,
    .run = run,
};
