// The command `rdl stats`, which counts what the store holds.
#include "query.h"

static void print_text(const Call *call, const json_t *stats)
{
    for (const char *const *key =
             KEYS("triples", "classes", "specializations", "classifications", "bytes");
         *key; key++)
        fprintf(call->out, "%-16s%14s\n", *key, number_at(stats, *key).text);
}

static Exit run(Call *call)
{
    RdlStats stats = {.size = sizeof stats};
    TRY(check(call, rdl_stats(&stats, call->snapshot)));
    return print_object(call,
                        json_pack("{sI sI sI sI sI}", "triples", (json_int_t)stats.triples,
                                  "classes", (json_int_t)stats.classes, "specializations",
                                  (json_int_t)stats.specializations, "classifications",
                                  (json_int_t)stats.classifications, "bytes",
                                  (json_int_t)stats.bytes),
                        print_text);
}

const Command stats_command = {
    .name = "stats",
    .arguments = "",
    .summary = "Count what the store holds",
    .details = "The built-in model is not counted. A statement that is in two graphs counts twice.",
    .example = "rdl stats --format json",
    .options = OPTIONS(&option_stated),
    .access = ACCESS_SNAPSHOT,
    .served = true,
    .run = run,
};
