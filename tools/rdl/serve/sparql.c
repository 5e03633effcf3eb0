// The SPARQL 1.1 Protocol for queries, and the service description.
#include "query.h"
#include "serve/request.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

/// Clients send their queries to the endpoint that the description names, so it keeps this.
#define INFERRING "?infer=true"

/// The description is a query, so that it can be written in any syntax. Its base is the endpoint.
/// What the reasoners infer is none of the standard entailment regimes.
static const char service_description[] =
    "PREFIX sd: <http://www.w3.org/ns/sparql-service-description#> "
    "PREFIX f: <http://www.w3.org/ns/formats/> "
    "PREFIX own: <urn:rdlstore:function:> "
    "CONSTRUCT { [] a sd:Service; sd:endpoint <>; sd:supportedLanguage sd:SPARQL11Query; "
    "sd:feature sd:UnionDefaultGraph; "
    "sd:defaultEntailmentRegime ?regime; "
    "sd:extensionFunction own:value, own:convert, own:existsAt, own:mayExistAt; "
    "sd:resultFormat f:SPARQL_Results_JSON, f:SPARQL_Results_XML, f:SPARQL_Results_CSV, "
    "f:SPARQL_Results_TSV, f:Turtle, f:N-Triples, f:RDF_XML, f:N-Quads, f:TriG } "
    "{ OPTIONAL { BIND (<http://www.w3.org/ns/entailment/Simple> AS ?regime) "
    "FILTER (!STRENDS(STR(<>), '" INFERRING "')) } }";

static Exit write_results(Request *request, const Call *call, RdlQuery *query)
{
    const RdlQueryForm form = rdl_query_form(query);
    const MediaType *offers =
        form == RDL_CONSTRUCT || form == RDL_DESCRIBE ? graph_types : result_types;
    const MediaType *chosen = negotiate(request, offers);
    if (!chosen) {
        request->status = MHD_HTTP_NOT_ACCEPTABLE;
        return complain(call, "this comes as %s, %s or %s", offers[0].type, offers[1].type,
                        offers[2].type);
    }
    request->type = chosen->type;
    return check(call, rdl_query_write(NULL, query, chosen->format, reply_write, request));
}

Exit reply_with_query(Request *request, const Call *call, const char *text, RdlQueryOptions options)
{
    RdlQuery *query = NULL;
    options.size = sizeof options;
    options.memory = request->server->memory;
    options.rows = text == service_description ? 0 : request->server->rows;
    TRY(check(call, rdl_query_new(&query, call->snapshot, text, &options)));
    const Exit result = write_results(request, call, query);
    rdl_query_free(query);
    return result;
}

/// A form sends its empty fields too, and those name no graph.
static OptionValues graphs_in(const Request *request, const char *name)
{
    const OptionValues given = request_parameters(request, name);
    OptionValues out = {0};
    for (size_t i = 0, count = 0; given.values[i]; i++)
        if (*given.values[i])
            out.values[count++] = given.values[i];
    return out;
}

static Exit answer(Request *request, Call *call)
{
    const char *host = request_header(request, MHD_HTTP_HEADER_HOST);
    const char *scheme = request_header(request, "X-Forwarded-Proto");
    const OptionValues defaults = graphs_in(request, "default-graph-uri");
    const OptionValues named = graphs_in(request, "named-graph-uri");
    const bool has_dataset = defaults.values[0] || named.values[0];
    char endpoint[512];
    RdlQueryOptions options = {.base = endpoint,
                               .default_graphs = has_dataset ? defaults.values : NULL,
                               .named_graphs = has_dataset ? named.values : NULL};
    TRY(read_flag(&options.infer, call, "infer", request_parameter(request, "infer")));
    snprintf(endpoint, sizeof endpoint, "%s://%s/sparql%s",
             scheme && !strcmp(scheme, "https") ? scheme : "http", host ? host : "localhost",
             options.infer && call->arguments[0] == service_description ? INFERRING : "");
    bool stated = false;
    TRY(read_flag(&stated, call, "stated", request_parameter(request, "stated")));
    if (stated) {
        call->given[call->given_count].option = &option_stated;
        call->given[call->given_count++].value = "";
    }
    TRY(open_snapshot(call));
    return reply_with_query(request, call, call->arguments[0], options);
}

static bool has_other_charset(const char *type)
{
    const char *charset = strcasestr(type, "charset=");
    const char *name = charset ? charset + strlen("charset=") : NULL;
    return name && strncasecmp(name + (*name == '"'), "utf-8", strlen("utf-8")) != 0;
}

/// Returns NULL if it has replied with an error.
static const char *query_of(Request *request)
{
    const bool is_post = request_is(request, "POST");
    const char *type = request_header(request, MHD_HTTP_HEADER_CONTENT_TYPE);
    const bool is_direct = is_post && is_media_type(type, "application/sparql-query");
    const bool is_form = is_post && is_media_type(type, "application/x-www-form-urlencoded");
    const char *body = request->body.data ? request->body.data : "";
    request->malformed |= strlen(body) != request->body.size;
    if (is_form)
        request_read_form(request);
    const OptionValues queries = request_parameters(request, "query");
    if (request_parameter(request, "update") || is_media_type(type, "application/sparql-update"))
        reply_error(request, MHD_HTTP_FORBIDDEN,
                    "this endpoint only reads: SPARQL Update is not supported");
    else if (is_post && (!(is_direct || is_form) || has_other_charset(type)))
        reply_error(request, MHD_HTTP_UNSUPPORTED_MEDIA_TYPE,
                    "post application/sparql-query or application/x-www-form-urlencoded, in UTF-8");
    else if (request->malformed)
        reply_error(request, MHD_HTTP_BAD_REQUEST, "the request has a NUL, or too many parameters");
    else if (!is_post && request->parameter_count == (request_parameter(request, "infer") ? 1 : 0))
        return service_description;
    else if (is_direct ? queries.values[0] != NULL : !queries.values[0] || queries.values[1])
        reply_error(request, MHD_HTTP_BAD_REQUEST, "a request needs exactly one query");
    else
        return is_direct ? body : queries.values[0];
    return NULL;
}

void serve_sparql(Request *request)
{
    const char *text = query_of(request);
    if (text)
        reply_by_long_call(request, &(Call){.arguments = &text, .count = 1}, answer);
}
