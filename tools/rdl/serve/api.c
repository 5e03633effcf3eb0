// The commands that read, as /api/COMMAND. Their arguments and options are parameters.
#include "query.h"
#include "serve/request.h"

#include <assert.h>
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum {
    PAGE_SIZE = 1000,
    /// A search takes time for each of its words, and the timeout cannot stop it.
    MAX_TEXT = 2 << 10
};

static bool is_served(const Command *command)
{
    return command && command->served;
}

static const Option *served_option(const Command *command, const char *name)
{
    for (const Option *const *option = command->options; option && *option; option++)
        if ((*option)->served && !strcmp((*option)->name, name))
            return *option;
    return NULL;
}

static void give(Call *call, const Option *option, const char *value)
{
    assert(option->served && call->given_count < MAX_OPTIONS);
    call->given[call->given_count].option = option;
    call->given[call->given_count++].value = value;
}

static Exit take_parameter(Call *call, Parameter parameter)
{
    const Option *option = served_option(call->command, parameter.name);
    bool is_set = true;
    if (!strcmp(parameter.name, "thing") || !strcmp(parameter.name, "text")) {
        call->arguments[call->count++] = parameter.value;
        return EXIT_DONE;
    }
    if (!strcmp(parameter.name, "offset") && served_option(call->command, "count"))
        return read_number(&call->exchange->offset, call, "offset", parameter.value);
    if (!option)
        return complain(call, "%s has no parameter \"%s\"; /api lists them", call->command->name,
                        parameter.name);
    TRY(option->value ? EXIT_DONE : read_flag(&is_set, call, option->name, parameter.value));
    if (is_set)
        give(call, option, option->value ? parameter.value : "");
    return EXIT_DONE;
}

static void put_encoded(FILE *out, const char *text)
{
    for (const unsigned char *c = (const unsigned char *)text; *c; c++)
        fprintf(out, isalnum(*c) || strchr("-._~", *c) ? "%c" : "%%%02X", *c);
}

/// Links to the next page. The link is relative, so that it works behind a proxy.
static void link_next_page(Request *request, size_t offset)
{
    size_t size = 0;
    FILE *out = open_memstream(&request->next_page, &size);
    if (!out)
        return;
    fputs("<?", out);
    for (const Parameter *each = request->parameters;
         each < request->parameters + request->parameter_count; each++) {
        if (strcmp(each->name, "offset") != 0) {
            fprintf(out, "%s=", each->name);
            put_encoded(out, each->value);
            fputc('&', out);
        }
    }
    fprintf(out, "offset=%zu>; rel=\"next\"", offset);
    fclose(out);
}

/// Replies with a thing's own statements, and with the relationships that say what it is.
static Exit describe(Request *request, Call *call)
{
    RdlId id = 0;
    TRY(find_thing(&id, call, call->arguments[0]));
    json_t *thing = describe_thing(call, id);
    const char *iri = thing ? text_at(thing, "iri") : "";
    json_t *text =
        json_sprintf("DESCRIBE <%s> ?r { OPTIONAL { ?r ?p <%s> FILTER REGEX(STR(?p), "
                     "'[#/]has(Sub[cC]lass|Classified|Represented|Possessor|Part)$') } }",
                     iri, iri);
    const Exit result =
        !thing ? EXIT_TROUBLE
        : strpbrk(iri, "<> \\\"{}|^`") || *iri == '_'
            ? complain(call, "only a thing with a well-formed IRI can be had as RDF")
            : reply_with_query(request, call, json_string_value(text), (RdlQueryOptions){0});
    json_decref(text);
    json_decref(thing);
    return result;
}

static bool wants_rdf(const Request *request)
{
    static const MediaType offers[] = {
        {"application/json", NULL}, {"text/turtle", NULL}, {NULL, NULL}};
    return !strcmp(request->path, "/api/turtle") ||
           (!strcmp(request->path, "/api/show") && negotiate(request, offers) == &offers[1]);
}

static const char *export_type(const Request *request)
{
    const char *format = request_parameter(request, "to");
    for (const MediaType *type = graph_types; format && type->type; type++)
        if (!strcmp(format, type->format))
            return type->type;
    return format && !strcmp(format, "csv") ? "text/csv" : graph_types->type;
}

/// A command that serves its option `format` can be had as a file, which is not cut into pages.
static Exit choose_format(Request *request, Call *call)
{
    static const char *const types[] = {
        [OUTPUT_TSV] = "text/tab-separated-values",
        [OUTPUT_CSV] = "text/csv",
        [OUTPUT_JSON] = "application/json",
        [OUTPUT_XLSX] = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    };
    const char *name = option_value(call, &option_format);
    if (!name)
        return EXIT_DONE;
    for (size_t i = 0; i < COUNT_OF(types); i++) {
        if (types[i] && !strcmp(name, format_names[i])) {
            call->format = (OutputFormat)i;
            request->type = types[i];
            return call->format != OUTPUT_JSON && call->exchange->offset
                       ? complain(call, "only JSON has pages, so %s takes no offset", name)
                       : EXIT_DONE;
        }
    }
    return complain(call, "format is one of json, csv, tsv and xlsx, not \"%s\"", name);
}

static Exit run_command(Request *request, Call *call)
{
    const Command *command = call->command;
    assert(command->served && command->access == ACCESS_SNAPSHOT);
    const Option *limit_option = served_option(command, "limit");
    size_t limit = request->server->rows < PAGE_SIZE ? request->server->rows : PAGE_SIZE;
    char digits[32];
    snprintf(digits, sizeof digits, "%zu", limit);
    for (size_t i = 0; i < request->parameter_count; i++)
        TRY(take_parameter(call, request->parameters[i]));
    if (call->count < command->least || call->count > command->most)
        return complain(call, "%s takes %s%s", command->name,
                        command->most ? command->arguments : "no thing",
                        command->most ? ", each as thing=" : "");
    TRY(choose_format(request, call));
    limit_option = call->format == OUTPUT_JSON ? limit_option : NULL;
    if (limit_option && !option_value(call, limit_option) && !option_value(call, &option_count))
        give(call, limit_option, digits);
    TRY(limit_option ? option_number(&limit, call, limit_option) : EXIT_DONE);
    if (limit > request->server->rows)
        return complain(call, "a page has at most %zu rows; go on with offset",
                        request->server->rows);
    TRY(open_snapshot(call));
    if (wants_rdf(request))
        return describe(request, call);
    if (!strcmp(command->name, "export")) {
        request->type = export_type(request);
        call->format = OUTPUT_TEXT;
    }
    const Exit result = command->run(call);
    if (call->exchange->has_more && limit)
        link_next_page(request, call->exchange->offset + limit);
    return result;
}

static Exit list_commands(Request *request, Call *call)
{
    (void)request;
    json_t *rows = json_array();
    for (const CommandGroup *group = command_groups; group->title; group++) {
        for (const Command *const *command = group->commands; *command; command++) {
            if (!is_served(*command))
                continue;
            json_t *options = json_array();
            for (const Option *const *option = (*command)->options; option && *option; option++)
                if (served_option(*command, (*option)->name))
                    json_array_append_new(options, json_text((*option)->name));
            json_array_append_new(rows, json_pack("{ss ss ss so}", "command", (*command)->name,
                                                  "summary", (*command)->summary, "arguments",
                                                  (*command)->arguments, "options", options));
        }
    }
    const Exit result = print_rows(call, rows_of_array(rows, NULL, NULL));
    json_decref(rows);
    return result;
}

static size_t text_size(const Request *request)
{
    size_t size = 0;
    for (size_t i = 0; i < request->parameter_count; i++)
        size += strlen(request->parameters[i].value);
    return size;
}

void serve_api(Request *request)
{
    const char *name = request->path + strlen("/api");
    name += *name == '/';
    const char *arguments[MAX_PARAMETERS];
    Call call = {.command = command_named(strcmp(name, "turtle") ? name : "show"),
                 .arguments = arguments};
    request->type = "application/json";
    if (*name && !is_served(call.command))
        reply_error(request, MHD_HTTP_NOT_FOUND,
                    "no such command is served; /api lists those that are");
    else if (request->malformed)
        reply_error(request, MHD_HTTP_BAD_REQUEST, "the request has a NUL, or too many parameters");
    else if (text_size(request) > MAX_TEXT)
        reply_error(request, MHD_HTTP_URI_TOO_LONG,
                    "the parameters are longer than the limit of %d KB", MAX_TEXT >> 10);
    else if (!strcmp(name, "check") || !strcmp(name, "export") || !strcmp(name, "table") ||
             !strcmp(name, "missing") || wants_rdf(request))
        reply_by_long_call(request, &call, run_command);
    else
        reply_by_call(request, &call, *name ? run_command : list_commands);
}
