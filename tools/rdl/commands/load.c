// The load command, which adds the statements of files to the store.
#include "commands/input.h"
#include "commands/sheets.h"
#include "query.h"

#include <unistd.h>

static const Option option_replace = {
    .name = "replace",
    .help = "First empty the graphs that the files go into",
};

static const Option option_check = {
    .name = "check",
    .help = "Refuse, with exit status 1, a load that would add an error",
};

static void print_text(const Call *call, const json_t *tally)
{
    const bool dry = option_value(call, &option_dry_run);
    print_sheets(call, json_object_get(tally, "sheets"));
    if (json_integer_value(json_object_get(tally, "entities")))
        fprintf(call->out, "Schemas: %s entit%s.\n", number_at(tally, "entities").text,
                *plural_at(tally, "entities") ? "ies" : "y");
    if (json_integer_value(json_object_get(tally, "instances")))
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
