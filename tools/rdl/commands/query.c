// The command `rdl query`, which runs a SPARQL 1.1 query.
#include "query.h"

#include "commands/solutions.h"

#include <unistd.h>

static const Option option_file = {
    .name = "file",
    .value = "FILE",
    .help = "Read the query from FILE; - is standard input",
    .takes_file = true,
};
static const Option option_no_union = {
    .name = "no-union",
    .help = "Query the default graph alone, and not the union of all graphs",
};
static const Option option_query_base = {
    .name = "base",
    .value = "IRI",
    .help = "Resolve relative IRIs against this one; the default is the IRI of the query file",
};
static const Option option_explain = {
    .name = "explain",
    .help = "Print the plan of the query instead of running it",
};
static const Option option_syntax = {
    .name = "to",
    .value = "FORMAT",
    .help = "Write a resulting graph as turtle, rdfxml, ntriples, nquads or trig",
};

static Exit explain(const Call *call, RdlQuery *query)
{
    const char *plan = NULL;
    TRY(check(call, rdl_query_plan(&plan, query)));
    fputs(plan, call->out);
    return EXIT_DONE;
}

/// --format is for solutions, so a script may give it whatever the form of its query.
static Exit write_graph(const Call *call, RdlQuery *query)
{
    const char *path = option_value(call, &option_output);
    const char *syntax = option_value(call, &option_syntax);
    return check(call,
                 rdl_query_write(NULL, query, syntax || !path ? syntax : rdl_format_of_path(path),
                                 write_out, call->out));
}

static Exit answer(const Call *call, RdlQuery *query)
{
    const RdlQueryForm form = rdl_query_form(query);
    uint64_t count = 0;
    if (option_value(call, &option_explain))
        return explain(call, query);
    if (form == RDL_CONSTRUCT || form == RDL_DESCRIBE)
        return write_graph(call, query);
    if (call->format == OUTPUT_TEXT && option_value(call, &option_syntax))
        return complain(call, "--to is for CONSTRUCT and DESCRIBE; solutions take --format");
    if (call->format == OUTPUT_TEXT)
        TRY(print_solutions(&count, call, query));
    else
        TRY(check(call, rdl_query_write(&count, query, format_names[call->format], write_out,
                                        call->out)));
    return form == RDL_ASK && !count ? EXIT_NO : EXIT_DONE;
}

static Exit run(Call *call)
{
    const char *file = option_value(call, &option_file);
    RdlQueryOptions options = {.size = sizeof options,
                               .base = option_value(call, &option_query_base),
                               .infer = option_value(call, &option_infer),
                               .no_union = option_value(call, &option_no_union)};
    if (!file == !call->count)
        return complain(call, "query needs either SPARQL or --file FILE, as in: %s",
                        call->command->example);
    if (!file && !access(call->arguments[0], F_OK))
        return complain(call, "that is the name of a file; give it after --file");
    TRY(read_timeout(&options.timeout, call));
    TRY(read_memory(&options.memory, call));
    RdlQuery *query = NULL;
    TRY(check(call, file ? rdl_query_read(&query, call->snapshot, file, &options)
                         : rdl_query_new(&query, call->snapshot, call->arguments[0], &options)));
    const Exit result = answer(call, query);
    rdl_query_free(query);
    return result;
}

const Command query_command = {
    .name = "query",
    .arguments = "[SPARQL]",
    .summary = "Run a SPARQL 1.1 query",
    .details =
        "The default graph is the union of all graphs. You can use the prefixes of loaded files "
        "without declaring them. With --format json, xml, csv or tsv, the results are in the W3C "
        "format of that name. The exit status is 1 if the answer to an ASK query is false.",
    .example = "rdl query --infer 'SELECT ?c { ?c rdfs:subClassOf lib:Pump }'",
    .most = 1,
    .options =
        OPTIONS(&option_file, &option_infer, &option_no_union, &option_query_base, &option_explain,
                &option_syntax, &option_timeout, &option_memory, &option_actual, FOLLOW_OPTIONS),
    .own_format = OUTPUT_XML,
    .access = ACCESS_SNAPSHOT, // The server takes queries at /sparql, and not under /api.
    .run = run,
};
