// The command `rdl drop`, which removes a graph.
#include "query.h"

static void print_text(const Call *call, const json_t *tally)
{
    fprintf(call->out, "Removed %s statement%s.\n", number_at(tally, "removed").text,
            plural_at(tally, "removed"));
}

static Exit run(Call *call)
{
    RdlTally tally = {.size = sizeof tally};
    const RdlStatus status = rdl_drop(&tally, call->store, call->arguments[0]);
    if (status == RDL_NOT_FOUND)
        return complain(call, "%s; rdl graphs lists them", rdl_last_error()->message);
    TRY(check(call, status));
    return print_tally(call, &tally, print_text);
}

const Command drop_command = {
    .name = "drop",
    .arguments = "G",
    .summary = "Remove a graph",
    .details = "G is the IRI of the graph, the word that it was loaded under, or the word default.",
    .example = "rdl drop site",
    .least = 1,
    .most = 1,
    .options = OPTIONS(&option_memory),
    .access = ACCESS_STORE,
    .run = run,
};
