// The command `rdl backup`, which writes a compact copy of the store.
#include "query.h"

#include <sys/stat.h>

static void print_text(const Call *call, const json_t *result)
{
    fprintf(call->out, "Wrote %s bytes to ", number_at(result, "bytes").text);
    put_text(call->out, call->arguments[0]);
    fputs(".\n", call->out);
}

static Exit run(Call *call)
{
    TRY(check(call, rdl_store_backup(call->store, call->arguments[0])));
    struct stat info = {0};
    stat(call->arguments[0], &info);
    return print_object(call, json_pack("{sI}", "bytes", (json_int_t)info.st_size), print_text);
}

const Command backup_command = {
    .name = "backup",
    .arguments = "FILE",
    .summary = "Write a compact copy of the store",
    .details = "Other processes may read and write while the copy is made. The copy is itself a "
               "store, and it appears whole or not at all.",
    .example = "rdl backup copy.rdl",
    .least = 1,
    .most = 1,
    .options = OPTIONS(&option_memory),
    .access = ACCESS_STORE,
    .takes_files = true,
    .run = run,
};
