// The command `rdl verify`, which checks the store for damage.
#include "query.h"
#include "signals.h"

static void print_text(const Call *call, const json_t *result)
{
    if (text_at(result, "damage"))
        complain(call, "%s: %s", call->store_path, text_at(result, "damage"));
    else
        fputs("The store is sound.\n", call->out);
}

static Exit run(Call *call)
{
    signals_exit_on_fault(EXIT_NO);
    const RdlStatus status = rdl_store_verify(call->store);
    TRY(check(call, status == RDL_BAD_STORE ? RDL_OK : status));
    const bool sound = status == RDL_OK;
    TRY(print_object(call,
                     json_pack("{sb so}", "sound", sound, "damage",
                               json_text(sound ? NULL : rdl_last_error()->message)),
                     print_text));
    return sound ? EXIT_DONE : EXIT_NO;
}

const Command verify_command = {
    .name = "verify",
    .arguments = "",
    .summary = "Check the store for damage",
    .details = "Every term and index is compared with its checksum, and every fact is derived "
               "again. The exit status is 1 if damage is found. The store is never changed.",
    .example = "rdl verify",
    .options = OPTIONS(&option_memory),
    .access = ACCESS_READ_ONLY,
    .run = run,
};
