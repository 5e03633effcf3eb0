#include "serve/request.h"

#include <arpa/inet.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
    IDLE_SECONDS = 30,
    PARTING_SECONDS = 3,
    HEAD_MEMORY = 128 << 10,
    STACK_SIZE = 16 << 20, ///< The largest query recurses deeply.
    LONGEST_HOST = 255,
    /// This many connections beyond the limit are still told why they are refused.
    SPARE_CONNECTIONS = 64
};

static const char policy[] =
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
    "connect-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";

static _Thread_local const Request *running;

/// This marks a connection that arrived when too many were open.
static char surplus;

bool server_observe(void *unused, const RdlEvent *event)
{
    (void)unused, (void)event;
    return !running || request_is_wanted(running);
}

static bool is_listed(const OptionValues *list, const char *text)
{
    for (const char *const *each = list->values; *each; each++)
        if (!strcasecmp(*each, text) || !strcmp(*each, "*"))
            return true;
    return false;
}

/// A page elsewhere can point a name of its own at this machine, and then read from it as from
/// itself. It cannot do that with an address.
static bool is_own_host(const Server *server, const char *host)
{
    const bool bracketed = *host == '[';
    const size_t size = strcspn(host + bracketed, bracketed ? "]" : ":");
    const char *port = host + bracketed + size + (bracketed && host[1 + size]);
    char name[LONGEST_HOST + 1];
    struct in6_addr address;
    if (strlen(host) > LONGEST_HOST ||
        (*port && (*port != ':' || port[1 + strspn(port + 1, "0123456789")])))
        return false;
    snprintf(name, sizeof name, "%.*s", (int)size, host + bracketed);
    if (bracketed)
        return host[1 + size] == ']' && inet_pton(AF_INET6, name, &address) == 1;
    return inet_pton(AF_INET, name, &address) == 1 || !strcasecmp(name, "localhost") ||
           !strcasecmp(name, server->bind) || is_listed(&server->hosts, name);
}

static bool is_surplus(const Request *request)
{
    return mhd.get_connection_info(request->connection, MHD_CONNECTION_INFO_SOCKET_CONTEXT)
               ->socket_context == &surplus;
}

static bool is_endpoint(const Request *request)
{
    return !strcmp(request->path, "/sparql") || !strcmp(request->path, "/sparql/");
}

/// Decides from the headers alone, before any body is read.
static bool refuse(Request *request)
{
    const char *host = request_header(request, MHD_HTTP_HEADER_HOST);
    const char *length = request_header(request, MHD_HTTP_HEADER_CONTENT_LENGTH);
    if (is_surplus(request))
        reply_error(request, MHD_HTTP_SERVICE_UNAVAILABLE,
                    "the server has its limit of %zu connections", request->server->connections);
    else if (host && !is_own_host(request->server, host))
        reply_error(request, MHD_HTTP_FORBIDDEN,
                    "the server does not go by the name in the Host header; see --host");
    else if (!request_is(request, "GET") && !request_is(request, "OPTIONS") &&
             !(request_is(request, "POST") && is_endpoint(request)))
        reply_error(request, MHD_HTTP_METHOD_NOT_ALLOWED, "the server only reads");
    else if (request->body.overflowed || (length && strtoull(length, NULL, 10) > MAX_BODY))
        reply_error(request, MHD_HTTP_CONTENT_TOO_LARGE,
                    "the request is larger than the limit of %d MB", MAX_BODY >> 20);
    return request->status != MHD_HTTP_OK;
}

static void route(Request *request)
{
    request->started = seconds_now();
    request_read_url(request);
    running = request;
    if (request_is(request, "OPTIONS"))
        request->status = MHD_HTTP_NO_CONTENT;
    else if (is_endpoint(request))
        serve_sparql(request);
    else if (!strcmp(request->path, "/api") || !strncmp(request->path, "/api/", strlen("/api/")))
        serve_api(request);
    else
        serve_file(request);
    running = NULL;
}

static void add_headers(struct MHD_Response *response, const Request *request)
{
    const char *origin = request_header(request, MHD_HTTP_HEADER_ORIGIN);
    const bool shared = origin && is_listed(&request->server->origins, origin);
    const bool is_preflight = request_is(request, "OPTIONS");
    const char *methods = is_endpoint(request) ? "GET, HEAD, POST, OPTIONS" : "GET, HEAD, OPTIONS";
    char type[96];
    snprintf(type, sizeof type, "%s%s", request->type,
             strncmp(request->type, "text/", 5) ? "" : "; charset=utf-8");
    const char *const headers[][2] = {
        {"Content-Type", is_preflight ? NULL : type},
        {"Content-Security-Policy", policy},
        {"X-Content-Type-Options", "nosniff"},
        {"Referrer-Policy", "no-referrer"},
        {"Cache-Control", "no-cache"},
        {"Vary", "Accept, Origin"},
        {"Link", request->status == MHD_HTTP_OK ? request->next_page : NULL},
        {"Rdl-Warning", request->status == MHD_HTTP_OK ? request->warning : NULL},
        {"Allow", is_preflight || request->status == MHD_HTTP_METHOD_NOT_ALLOWED ? methods : NULL},
        {"Connection", is_surplus(request) ? "close" : NULL},
        {"Access-Control-Allow-Origin", shared ? origin : NULL},
        {"Access-Control-Expose-Headers", shared ? "Link" : NULL},
        {"Access-Control-Allow-Methods", shared && is_preflight ? methods : NULL},
        {"Access-Control-Allow-Headers",
         shared && is_preflight ? "Accept, Authorization, Content-Type" : NULL},
    };
    for (size_t i = 0; i < COUNT_OF(headers); i++)
        if (headers[i][1])
            mhd.add_response_header(response, headers[i][0], headers[i][1]);
}

static enum MHD_Result send_reply(Request *request)
{
    struct MHD_Response *response = mhd.create_response_from_buffer(
        request->reply.size, request->reply.data, MHD_RESPMEM_PERSISTENT);
    if (!response)
        return MHD_NO;
    add_headers(response, request);
    const enum MHD_Result result =
        mhd.queue_response(request->connection, request->status, response);
    mhd.destroy_response(response);
    return result;
}

/// Libmicrohttpd calls this for the headers, for each piece of the body, and once more at the end.
static enum MHD_Result on_request(void *server, struct MHD_Connection *connection, const char *path,
                                  const char *method, const char *version, const char *piece,
                                  size_t *size, void **state)
{
    (void)version;
    Request *request = *state;
    if (!request) {
        request = *state = malloc(sizeof *request);
        if (!request)
            return MHD_NO;
        *request = (Request){server,
                             connection,
                             method,
                             path,
                             .started = seconds_now(),
                             .status = MHD_HTTP_OK,
                             .type = "text/plain"};
        request->server->requests++;
        return refuse(request) ? send_reply(request) : MHD_YES;
    }
    if (*size) {
        bytes_add(&request->body, piece, *size, MAX_BODY);
        *size = 0;
        return seconds_now() - request->started < IDLE_SECONDS ? MHD_YES : MHD_NO;
    }
    if (!refuse(request))
        route(request);
    return send_reply(request);
}

static void on_completed(void *unused, struct MHD_Connection *connection, void **state,
                         enum MHD_RequestTerminationCode how)
{
    (void)unused, (void)connection, (void)how;
    Request *request = *state;
    if (!request)
        return;
    request->server->requests--;
    free(request->body.data);
    free(request->reply.data);
    free(request->next_page);
    free(request->warning);
    free(request);
    *state = NULL;
}

static void on_connection(void *data, struct MHD_Connection *connection, void **mark,
                          enum MHD_ConnectionNotificationCode event)
{
    (void)connection;
    Server *server = data;
    if (event == MHD_CONNECTION_NOTIFY_STARTED && ++server->open > server->connections)
        *mark = &surplus;
    if (event == MHD_CONNECTION_NOTIFY_STARTED ? *mark == &surplus : *mark != &surplus)
        server->open--;
}

bool server_start(Server *server, int listener)
{
    server->daemon = mhd.start_daemon(
        MHD_USE_THREAD_PER_CONNECTION | MHD_USE_POLL_INTERNAL_THREAD | MHD_USE_ITC, 0, NULL, NULL,
        on_request, server, MHD_OPTION_LISTEN_SOCKET, listener, MHD_OPTION_CONNECTION_LIMIT,
        (unsigned)server->connections + SPARE_CONNECTIONS, MHD_OPTION_CONNECTION_TIMEOUT,
        (unsigned)IDLE_SECONDS, MHD_OPTION_CONNECTION_MEMORY_LIMIT, (size_t)HEAD_MEMORY,
        MHD_OPTION_THREAD_STACK_SIZE, (size_t)STACK_SIZE, MHD_OPTION_NOTIFY_COMPLETED, on_completed,
        NULL, MHD_OPTION_NOTIFY_CONNECTION, on_connection, server, MHD_OPTION_END);
    return server->daemon;
}

void server_stop(Server *server)
{
    server->stopping = true;
    // Stopping the daemon cuts its connections, so the cancelled requests get time to say why.
    for (const double end = seconds_now() + PARTING_SECONDS;
         server->requests && seconds_now() < end;)
        poll(NULL, 0, 10);
    mhd.stop_daemon(server->daemon);
}
