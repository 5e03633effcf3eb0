// The command `rdl is-instance`, which says whether A is a member of B, and why.
#include "query.h"

static Exit run(Call *call)
{
    RdlListOptions options;
    RdlId things[2];
    TRY(read_list_options(&options, call));
    for (size_t i = 0; i < COUNT_OF(things); i++)
        TRY(find_thing(&things[i], call, call->arguments[i]));
    bool holds = false;
    RdlList *proof = NULL;
    TRY(check(call,
              rdl_is_instance(&holds, &proof, call->snapshot, things[0], things[1], &options)));
    bool possible = holds;
    if (!holds && options.at) {
        rdl_list_free(proof);
        options.possibly = true;
        TRY(check(call, rdl_is_instance(&possible, &proof, call->snapshot, things[0], things[1],
                                        &options)));
    }
    if (!possible)
        point_to_concepts(call, things[1], rdl_tree_below);
    return print_verdict(call, things, "member", holds, possible, proof);
}

const Command is_instance_command = {
    .name = "is-instance",
    .arguments = "A B",
    .summary = "Say whether A is a member of B, and why",
    .details = "The answer comes with the shortest chain of statements that proves it, and the "
               "graph of each one. The exit status is 1 if the answer is no.",
    .example = "rdl is-instance P-101 \"Rotating equipment\"",
    .least = 2,
    .most = 2,
    .options = OPTIONS(&option_direct, &option_at, &option_actual, FOLLOW_OPTIONS),
    .access = ACCESS_SNAPSHOT,
    .served = true,
    .run = run,
};
