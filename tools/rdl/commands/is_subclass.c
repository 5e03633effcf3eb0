// The command `rdl is-subclass`, which says whether A specializes B, and why.
#include "query.h"

static Exit run(Call *call)
{
    RdlId classes[2];
    bool holds = false;
    RdlList *proof = NULL;
    TRY(find_thing(&classes[0], call, call->arguments[0]));
    TRY(find_thing(&classes[1], call, call->arguments[1]));
    TRY(check(call, rdl_is_subclass(&holds, &proof, call->snapshot, classes[0], classes[1])));
    if (!holds)
        point_to_concepts(call, classes[0], rdl_tree_above);
    return print_verdict(call, classes, "subclass", holds, holds, proof);
}

const Command is_subclass_command = {
    .name = "is-subclass",
    .arguments = "A B",
    .summary = "Say whether A specializes B, and why",
    .details = "The answer comes with the shortest chain of statements that proves it, and the "
               "graph of each one. The exit status is 1 if the answer is no.",
    .example = "rdl is-subclass \"Centrifugal pump\" Equipment",
    .least = 2,
    .most = 2,
    .options = OPTIONS(FOLLOW_OPTIONS),
    .access = ACCESS_SNAPSHOT,
    .served = true,
    .run = run,
};
