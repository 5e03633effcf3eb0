// The unload command, which removes the statements of files from the store.
#include "commands/input.h"
#include "query.h"

static void print_text(const Call *call, const json_t *tally)
{
    fprintf(call->out, "Read %s statement%s, %s %s.\n", number_at(tally, "read").text,
            plural_at(tally, "read"),
            option_value(call, &option_dry_run) ? "would remove" : "removed",
            number_at(tally, "removed").text);
}

static Exit run(Call *call)
{
    InputOptions input;
    read_input_options(&input, call);
    RdlTally tally = {.size = sizeof tally};
    TRY(check(call, rdl_unload(&tally, call->store, call->arguments, (size_t)call->count,
                               &input.options)));
    if (tally.read && !tally.removed)
        complain(call,
                 "warning: none of these statements were there; give the --graph and --base that "
                 "they were loaded with");
    return print_tally(call, &tally, print_text);
}

const Command unload_command = {
    .name = "unload",
    .arguments = "FILE...",
    .summary = "Remove the statements of files",
    .details =
        "Give the options that the files were loaded with. A statement goes even if another file "
        "in the same graph has it too. Blank nodes are found only if the file is unchanged.",
    .example = "rdl unload refdata/plant.ttl --graph site",
    .least = 1,
    .most = ANY_NUMBER,
    .options = OPTIONS(INPUT_OPTIONS),
    .access = ACCESS_STORE,
    .takes_files = true,
    .run = run,
};
