// The load command, which adds the statements of files to the store.
#include "commands/input.h"
#include "commands/sheets.h"
#include "query.h"

#include <unistd.h>

/// How many statements must be unread for the report to say so.
enum {
    MUCH_IS_ONE_IN = 20,
    MUCH_IN_ANY_LOAD = 1000
};

static const Option option_replace = {
    .name = "replace",
    .help = "First empty the graphs that the files go into",
};

static const Option option_check = {
    .name = "check",
    .help = "Refuse, with exit status 1, a load that would add an error",
};

static json_int_t count_at(const json_t *tally, const char *key)
{
    return json_integer_value(json_object_get(tally, key));
}

static void print_understood(const Call *call, const json_t *tally)
{
    static const char *const nouns[][2] = {{"classes", "class"},
                                           {"individuals", "individual"},
                                           {"values", "value"},
                                           {"parts", "part"},
                                           {"connections", "connection"}};
    size_t left = 0;
    for (size_t i = 0; i < COUNT_OF(nouns); i++)
        left += count_at(tally, nouns[i][0]) > 0;
    fputs(left ? "Understood " : "Found no classes, individuals, values, parts or connections",
          call->out);
    for (size_t i = 0; i < COUNT_OF(nouns); i++) {
        const json_int_t count = count_at(tally, nouns[i][0]);
        if (!count)
            continue;
        left--;
        fprintf(call->out, "%s %s%s", number_at(tally, nouns[i][0]).text, nouns[i][count == 1],
                left > 1 ? ", "
                : left   ? " and "
                         : "");
    }
    fputs(".\n", call->out);
}

static void print_unread(const Call *call, const json_t *tally)
{
    const json_int_t unread = count_at(tally, "unread");
    if (unread * MUCH_IS_ONE_IN < count_at(tally, "added") && unread < MUCH_IN_ANY_LOAD)
        return;
    const bool dry = option_value(call, &option_dry_run);
    fprintf(call->out, "%s statement%s not understood; %s`rdl unread` lists %s.\n",
            number_at(tally, "unread").text, unread == 1 ? " was" : "s were",
            dry ? "after a load, " : "", unread == 1 ? "it" : "them");
}

static void print_text(const Call *call, const json_t *tally)
{
    const bool dry = option_value(call, &option_dry_run);
    print_sheets(call, json_object_get(tally, "sheets"));
    if (count_at(tally, "entities"))
        fprintf(call->out, "Schemas: %s entit%s.\n", number_at(tally, "entities").text,
                *plural_at(tally, "entities") ? "ies" : "y");
    if (count_at(tally, "instances"))
        fprintf(call->out, "Exchange files: %s instance%s.\n", number_at(tally, "instances").text,
                plural_at(tally, "instances"));
    fprintf(call->out, "Read %s statement%s, %s %s", number_at(tally, "read").text,
            plural_at(tally, "read"), dry ? "would add" : "added", number_at(tally, "added").text);
    if (option_value(call, &option_replace))
        fprintf(call->out, " in place of %s", number_at(tally, "removed").text);
    fputs(".\n", call->out);

    size_t index = 0;
    const json_t *iri = NULL;
    json_array_foreach (json_object_get(tally, "imports"), index, iri) {
        fputs(index ? "  " : "Named by owl:imports, and not fetched:\n  ", call->out);
        put_text(call->out, json_string_value(iri));
        fputc('\n', call->out);
    }
    if (count_at(tally, "added")) {
        print_understood(call, tally);
        print_unread(call, tally);
    }
}

static Exit run(Call *call)
{
    InputOptions input;
    read_input_options(&input, call);
    RdlLoadOptions options = input.options;
    options.replace = option_value(call, &option_replace);
    options.check = option_value(call, &option_check);
    const bool no_store = options.dry_run && access(call->store_path, F_OK) != 0;
    TRY(open_store(call, no_store ? NULL : call->store_path, !options.dry_run));
    RdlTally tally = {.size = sizeof tally};
    TRY(check(call, rdl_load(&tally, call->store, call->arguments, (size_t)call->count, &options)));
    return print_tally(call, &tally, print_text);
}

const Command load_command = {
    .name = "load",
    .arguments = "FILE...",
    .summary = "Load RDF, spreadsheets and STEP files, all of them or none",
    .details =
        "Reads Turtle, RDF/XML, N-Triples, N-Quads, TriG, CSV, TSV, xlsx, xls, EXPRESS schemas and "
        "ISO 10303-21 files, gzipped or not; "
        "- is standard input. A sheet is recognised by its headers and cells, and --dry-run shows "
        "what each column would become. "
        "Makes the store if there is none. Loading a file again adds nothing. To follow a file "
        "that changes, give it a graph and use --replace.",
    .example = "rdl load refdata/plant.ttl --graph site --replace",
    .least = 1,
    .most = ANY_NUMBER,
    .options = OPTIONS(&option_replace, &option_check, &option_save_layout, INPUT_OPTIONS),
    .access = ACCESS_OWN,
    .takes_files = true,
    .run = run,
};
