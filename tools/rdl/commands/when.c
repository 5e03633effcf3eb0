// The command `rdl when`, which says how A can lie in time against B.
#include "query.h"

/// In the order of RdlRelation.
static const char *const names[] = {
    "before", "meets",  "overlaps",      "starts",     "during",   "finishes",   "equals",
    "after",  "met-by", "overlapped-by", "started-by", "contains", "finished-by"};

static void print_text(const Call *call, const json_t *result)
{
    const json_t *relations = json_object_get(result, "relations");
    const size_t count = json_array_size(relations);
    if (!count)
        fputs("none: the data contradicts itself; see rdl check", call->out);
    else if (count == COUNT_OF(names))
        fputs("not known: any relation can hold", call->out);
    for (size_t i = 0; i < count && count < COUNT_OF(names); i++)
        fprintf(call->out, "%s%s",
                !i              ? ""
                : i + 1 < count ? ", "
                                : " or ",
                json_string_value(json_array_get(relations, i)));
    fputc('\n', call->out);
}

static Exit run(Call *call)
{
    RdlId things[2];
    unsigned possible = 0;
    for (size_t i = 0; i < COUNT_OF(things); i++)
        TRY(find_thing(&things[i], call, call->arguments[i]));
    TRY(check(call, rdl_when(&possible, call->snapshot, things[0], things[1])));
    json_t *relations = json_array();
    for (unsigned i = 0; i < COUNT_OF(names); i++)
        if (possible >> i & 1)
            json_array_append_new(relations, json_string(names[i]));
    TRY(print_object(call, json_pack("{so}", "relations", relations), print_text));
    return possible ? EXIT_DONE : EXIT_NO;
}

const Command when_command = {
    .name = "when",
    .arguments = "A B",
    .summary = "Say how A can lie in time against B",
    .details = "Two periods can be related in thirteen ways, such as before, during and overlaps "
               "(Allen's relations). The list has those that the data leaves possible.",
    .example = "rdl when \"Overhaul of SN-1234\" plant:P101Second",
    .least = 2,
    .most = 2,
    .options = OPTIONS(&option_follow_matches),
    .access = ACCESS_SNAPSHOT,
    .served = true,
    .run = run,
};
