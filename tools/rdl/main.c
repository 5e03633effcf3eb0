// The entry point of rdl. It reads the command line, opens the store and runs one command.
#include "destination.h"
#include "heap.h"
#include "query.h"
#include "signals.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

/// Jansson would otherwise hand back NULL for a row, and the output would silently lack it.
static void *allocate_or_exit(size_t size)
{
    void *memory = malloc(size);
    if (!memory) {
        fputs("rdl: out of memory\n", stderr);
        _exit(EXIT_TROUBLE);
    }
    return memory;
}

/// Whether the path ends in the extension, perhaps before ".gz".
static bool has_extension(const char *path, const char *extension)
{
    size_t size = strlen(path);
    if (size >= 3 && !strcasecmp(path + size - 3, ".gz"))
        size -= 3;
    const size_t wanted = strlen(extension);
    return size > wanted && path[size - wanted - 1] == '.' &&
           !strncasecmp(path + size - wanted, extension, wanted);
}

static bool is_common_format(OutputFormat format)
{
    return format == OUTPUT_TEXT || format == OUTPUT_TSV || format == OUTPUT_CSV ||
           format == OUTPUT_JSON;
}

static Exit read_format(Call *call)
{
    const char *const *names = format_names;
    const OutputFormat own = call->command->own_format;
    const char *name = option_value(call, &option_format);
    const char *path = option_value(call, &option_output);
    for (size_t i = 0; names[i]; i++) {
        const bool named = name ? !strcmp(name, names[i]) : path && has_extension(path, names[i]);
        if (named && (is_common_format((OutputFormat)i) || i == own)) {
            call->format = (OutputFormat)i;
            return EXIT_DONE;
        }
    }
    if (!name)
        return EXIT_DONE;
    return complain(call, "--format is one of text, tsv, csv%s%s and json, not \"%s\"%s",
                    own ? ", " : "", own ? names[own] : "", name,
                    strstr("turtle ntriples nquads trig rdfxml", name)
                        ? "; a syntax goes after --from or --to"
                        : "");
}

static Exit check_arguments(const Call *call)
{
    const Command *command = call->command;
    if (call->count < command->least)
        return complain(call, "%s needs %s, as in: %s", command->name, command->arguments,
                        command->example);
    if (call->count > command->most)
        return complain(call, "%s takes %s, but got %d; quote a name that has spaces, as in: %s",
                        command->name, command->most ? command->arguments : "no arguments",
                        call->count, command->example);
    return EXIT_DONE;
}

static Exit open_and_run(Call *call)
{
    const bool no_store = call->command->does_without_store &&
                          call->command->does_without_store(call) &&
                          access(call->store_path, F_OK) != 0;
    if (call->command->access != ACCESS_OWN)
        TRY(open_store(call, no_store ? NULL : call->store_path, false));
    if (call->command->access == ACCESS_SNAPSHOT)
        TRY(open_snapshot(call));
    return call->command->run(call);
}

static Exit run(Call *call)
{
    assert(!command_fault(call->command));
    TRY(check_arguments(call));
    TRY(read_format(call));
    const char *from_environment = getenv("RDL_STORE");
    call->store_path = option_value(call, &option_store);
    if (!call->store_path)
        call->store_path = from_environment && *from_environment ? from_environment : "store.rdl";
    if (call->command->access == ACCESS_SNAPSHOT)
        heap_prepare_for_query();
    signals_catch(call->command->access != ACCESS_SNAPSHOT);
    call->imports = json_object();
    call->sheets = json_array();

    Destination destination;
    Exit result = destination_open(&destination, call);
    if (result == EXIT_DONE)
        result = open_and_run(call);
    rdl_snapshot_free(call->snapshot);
    rdl_store_close(call->store);
    json_decref(call->imports);
    json_decref(call->sheets);
    return destination_close(&destination, call, result);
}

static Exit introduce(Call *call)
{
    if (option_value(call, &option_version)) {
        printf("rdl %s\n", rdl_version());
    } else if (call->command) {
        print_help(stdout, call->command);
    } else if (option_value(call, &option_help)) {
        print_overview(stdout);
    } else {
        print_overview(stderr);
        return EXIT_TROUBLE;
    }
    return destination_close(&(Destination){.fd = -1}, call, EXIT_DONE);
}

int main(int count, char **words)
{
    json_set_alloc_funcs(allocate_or_exit, free);
    setvbuf(stderr, NULL, _IOLBF, 0);
    Call call = {.out = stdout, .err = stderr};
    if (parse_arguments(&call, count, words) != EXIT_DONE)
        return EXIT_TROUBLE;

    if (!call.command || option_value(&call, &option_help) || option_value(&call, &option_version))
        return (int)introduce(&call);
    const Exit result = run(&call);
    // An interrupt that came too late to stop the work does not turn its success into failure.
    if (result == EXIT_TROUBLE)
        signals_deliver();
    return (int)result;
}
