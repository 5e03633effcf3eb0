// The command `rdl search`, which finds things by label, synonym or identifier.
#include "query.h"

#include <stdlib.h>

static const Option option_definitions = {
    .name = "definitions",
    .help = "Look in definitions and comments too",
    .served = true,
};

static Exit run(Call *call)
{
    RdlListOptions options;
    TRY(read_list_options(&options, call));
    char *text = NULL;
    size_t size = 0;
    FILE *words = open_memstream(&text, &size);
    if (!words)
        return complain(call, "out of memory");
    for (int i = 0; i < call->count; i++)
        fprintf(words, "%s ", call->arguments[i]);
    fclose(words);

    RdlList *list = NULL;
    const RdlStatus status = rdl_search(&list, call->snapshot, text ? text : "",
                                        option_value(call, &option_definitions), &options);
    free(text);
    TRY(check(call, status));
    return print_entries(call, list, false);
}

const Command search_command = {
    .name = "search",
    .arguments = "TEXT",
    .summary = "Find things by label, synonym or identifier",
    .details = "Names that equal TEXT come first, and then names that begin with it. Last come "
               "names in which each word of TEXT begins some word. Upper and lower case count as "
               "the same in every alphabet.",
    .example = "rdl search \"centri pump\"",
    .least = 1,
    .most = ANY_NUMBER,
    .options = OPTIONS(&option_definitions, LIST_OPTIONS),
    .access = ACCESS_SNAPSHOT,
    .served = true,
    .run = run,
};
