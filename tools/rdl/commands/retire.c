// The command `rdl retire`, which deletes a thing logically and keeps its record.
#include "query.h"

static const Option option_why = {
    .name = "why",
    .value = "TEXT",
    .help = "Record this reason; the option is required",
};

static void print_text(const Call *call, const json_t *result)
{
    fputs(json_integer_value(json_object_get(result, "added")) ? "Retired " : "Already retired: ",
          call->out);
    put_text(call->out, display_name(result));
    fputs(".\n", call->out);
}

static Exit run(Call *call)
{
    const char *why = option_value(call, &option_why);
    if (!why)
        return complain(call, "retire needs --why, as in: %s", call->command->example);
    RdlId thing = 0;
    RdlTally tally = {.size = sizeof tally};
    TRY(check(call, rdl_snapshot_new(&call->snapshot, call->store, NULL)));
    TRY(find_thing(&thing, call, call->arguments[0]));
    TRY(check(call, rdl_retire(&tally, call->store, thing, why)));
    return print_object(
        call,
        json_extend(describe_thing(call, thing),
                    json_pack("{sb sI}", "retired", true, "added", (json_int_t)tally.added)),
        print_text);
}

const Command retire_command = {
    .name = "retire",
    .arguments = "THING",
    .summary = "Delete a thing logically, and keep its record",
    .details = "A retired class stays in the hierarchy, and is marked as retired. A retired "
               "relationship stops counting as a fact. To find the name of a relationship, look "
               "under the key via in the JSON output of is-subclass or is-instance.",
    .example = "rdl retire \"Screw pump\" --why \"No longer bought\"",
    .least = 1,
    .most = 1,
    .options = OPTIONS(&option_why),
    .access = ACCESS_STORE,
    .run = run,
};
