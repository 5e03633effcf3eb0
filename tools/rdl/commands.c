// The list of commands, and the options that several share.
#include "command.h"

#include <string.h>

extern const Command load_command, unload_command, drop_command, graphs_command, stats_command,
    export_command, backup_command, verify_command, check_command, diff_command, retire_command,
    unread_command, missing_command;
extern const Command subs_command, supers_command, tree_command, instances_command, types_command,
    is_subclass_command, is_instance_command, common_command, search_command, show_command,
    properties_command;

extern const Command history_command, installed_command, parts_command, wholes_command,
    connected_command, related_command, when_command;

extern const Command convert_command, values_command, select_command, ranges_command,
    compare_command, meets_command, table_command;

extern const Command query_command, serve_command, trace_command;

#define COMMANDS(...) ((const Command *const[]){__VA_ARGS__, NULL})

const CommandGroup command_groups[] = {
    {"Data",
     COMMANDS(&load_command, &unload_command, &drop_command, &graphs_command, &stats_command,
              &export_command, &check_command, &missing_command, &unread_command, &diff_command,
              &retire_command, &backup_command, &verify_command)},
    {"Classes",
     COMMANDS(&search_command, &show_command, &related_command, &tree_command, &subs_command,
              &supers_command, &instances_command, &types_command, &is_subclass_command,
              &is_instance_command, &common_command, &properties_command)},
    {"Time", COMMANDS(&history_command, &installed_command, &parts_command, &wholes_command,
                      &connected_command, &when_command)},
    {"Quantities", COMMANDS(&convert_command, &values_command, &select_command, &ranges_command,
                            &compare_command, &meets_command, &table_command)},
    {"Beyond", COMMANDS(&query_command, &serve_command, &trace_command)},
    {NULL, NULL},
};

const Option option_store = {
    .name = "store",
    .value = "FILE",
    .help = "Use this store; the default is $RDL_STORE, or else store.rdl",
    .letter = 's',
    .takes_file = true,
};
const char *const format_names[] = {"text", "tsv", "csv", "json", "dot", "xml", "xlsx", NULL};

const Option option_format = {
    .name = "format",
    .value = "FORMAT",
    .help = "Print text, tsv, csv or json; the default follows the file name after -o",
};
const Option option_output = {
    .name = "output",
    .value = "FILE",
    .help = "Write to FILE, whole or not at all; a name that ends in .gz is compressed",
    .letter = 'o',
    .takes_file = true,
};
const Option option_help = {
    .name = "help",
    .help = "Show help",
    .letter = 'h',
};
const Option option_version = {
    .name = "version",
    .help = "Show the release",
};

const Option *const common_options[] = {&option_store, &option_format,  &option_output,
                                        &option_help,  &option_version, NULL};

const Option option_count = {
    .name = "count",
    .help = "Print only the number of rows",
    .served = true,
};
const Option option_limit = {
    .name = "limit",
    .value = "N",
    .help = "Print only the first N rows",
    .served = true,
};
const Option option_direct = {
    .name = "direct",
    .help = "Include only what is one step away",
    .served = true,
};
const Option option_at = {
    .name = "at",
    .value = "TIME",
    .help = "Answer for this time, such as 2001-08-05T06:30Z, 2001-08-05, 2001-08, 2001 or now",
    .served = true,
};
const Option option_actual = {
    .name = "actual",
    .help = "Leave out what is only planned",
    .served = true,
};
const Option option_follow_matches = {
    .name = "follow-matches",
    .help = "Treat things joined by skos:exactMatch or by a stand-in as one",
    .served = true,
};
const Option option_follow_broader = {
    .name = "follow-broader",
    .help = "Treat skos:broader and skos:narrower as links of the class hierarchy",
    .served = true,
};
const Option option_stated = {
    .name = "stated",
    .help = "Leave out what only OWL reasoning gives",
    .served = true,
};
const Option option_infer = {
    .name = "infer",
    .help =
        "Include what can be inferred of rdfs:subClassOf, rdf:type, rdfs:label and OWL properties",
    .served = true,
};
const Option option_timeout = {
    .name = "timeout",
    .value = "SECONDS",
    .help = "Stop a query after this many seconds",
};
const Option option_memory = {
    .name = "memory",
    .value = "SIZE",
    .help = "Keep working memory under this size, such as 800M; the default is 2G",
};

const Command *command_named(const char *name)
{
    for (const CommandGroup *group = command_groups; group->title; group++)
        for (const Command *const *command = group->commands; *command; command++)
            if (!strcmp((*command)->name, name))
                return *command;
    return NULL;
}

const char *command_fault(const Command *command)
{
    if (command->access == ACCESS_UNSTATED)
        return "does not state its access";
    if (command->served && command->access != ACCESS_SNAPSHOT)
        return "is served, but has more access than a snapshot";
    if (command->served && command->takes_files)
        return "is served, but takes files";
    for (const Option *const *option = command->options; option && *option; option++)
        if ((*option)->served && (*option)->takes_file)
            return "has a served option that takes a file";
    return NULL;
}

bool always(const Call *call)
{
    (void)call;
    return true;
}
