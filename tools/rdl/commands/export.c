// The export command, which writes statements in a format of the user's choice.
#include "formats.h"
#include "query.h"

#include <string.h>

static const Option option_to = {
    .name = "to",
    .value = "FORMAT",
    .help = WRITTEN_FORMATS "; else by the name after -o, else turtle",
    .served = true,
};
static const Option option_only_graph = {
    .name = "graph",
    .value = "G",
    .help = "Only this graph; default is the default graph",
    .served = true,
};

static const Option option_as = {
    .name = "as",
    .value = "DIALECT",
    .help = "Say facts in one dialect, losing nothing: owl or part2",
    .served = true,
};
static const Option option_state_at = {
    .name = "at",
    .value = "TIME",
    .help = "The state at this time, without dates",
    .served = true,
};
static const Option option_closure = {
    .name = "closure",
    .help = "Add the specializations and classifications that follow",
    .served = true,
};
static const Option option_under = {
    .name = "under",
    .value = "CLASS",
    .help = "Only this branch, with its ancestors",
    .served = true,
};
static const Option option_model = {
    .name = "model",
    .help = "The built-in ISO 15926-2 model, and not the data",
    .served = true,
};

static bool wants_model(const Call *call)
{
    return option_value(call, &option_model);
}

static Exit run(Call *call)
{
    const char *path = option_value(call, &option_output);
    if (call->format != OUTPUT_TEXT && (!path || option_value(call, &option_format)))
        return complain(call, "export takes its syntax from --to, not from --format");
    RdlExportOptions options = {.size = sizeof options,
                                .format = option_value(call, &option_to),
                                .graph = option_value(call, &option_only_graph),
                                .dialect = option_value(call, &option_as),
                                .closure = option_value(call, &option_closure),
                                .model = option_value(call, &option_model),
                                .at = option_value(call, &option_state_at)};
    if (option_value(call, &option_under))
        TRY(find_thing(&options.under, call, option_value(call, &option_under)));
    if (!options.format && path)
        options.format = rdl_format_of_path(path);
    if (!options.format && path && strstr(path, ".json"))
        return complain(call, "JSON-LD is not among the syntaxes; name one with --to");
    const RdlStatus status = rdl_export(call->snapshot, write_out, call->out, &options);
    if (status == RDL_IO_ERROR && path && ferror(call->out))
        return complain(call, "%s: %s", path, rdl_last_error()->message);
    return check(call, status);
}

const Command export_command = {
    .name = "export",
    .arguments = "",
    .summary = "Write the statements as Turtle or another syntax",
    .details =
        "The same statements always give the same text, so it suits version control. N-Quads and "
        "TriG keep the graphs apart; the other syntaxes get their union. CSV lists the classes in "
        "the "
        "layout of ISO 15926-4.",
    .example = "rdl export -o plant.ttl",
    .options = OPTIONS(&option_to, &option_only_graph, &option_as, &option_state_at, &option_actual,
                       &option_closure, &option_under, &option_model, &option_stated),
    .does_without_store = wants_model,
    .access = ACCESS_SNAPSHOT,
    .served = true,
    .run = run,
};
