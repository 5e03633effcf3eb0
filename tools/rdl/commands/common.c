// The command `rdl common`, which lists the most specific shared superclasses.
#include "query.h"

#include <stdlib.h>

static Exit print_common(const Call *call, RdlId *classes)
{
    RdlListOptions options;
    TRY(read_list_options(&options, call));
    for (int i = 0; i < call->count; i++)
        TRY(find_thing(&classes[i], call, call->arguments[i]));
    RdlList *list = NULL;
    TRY(check(call, rdl_common_superclasses(&list, call->snapshot, classes, (size_t)call->count,
                                            &options)));
    return print_entries(call, list, true);
}

static Exit run(Call *call)
{
    RdlId *classes = calloc((size_t)call->count, sizeof *classes);
    const Exit result = classes ? print_common(call, classes) : complain(call, "out of memory");
    free(classes);
    return result;
}

const Command common_command = {
    .name = "common",
    .arguments = "A B...",
    .summary = "List the most specific shared superclasses",
    .details = "Here a class counts as a superclass of itself. The depth is the number of steps "
               "from the given class that is farthest away.",
    .example = "rdl common \"Centrifugal pump\" Compressor",
    .least = 2,
    .most = ANY_NUMBER,
    .options = OPTIONS(LIST_OPTIONS),
    .access = ACCESS_SNAPSHOT,
    .served = true,
    .run = run,
};
