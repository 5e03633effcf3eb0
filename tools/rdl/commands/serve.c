// The command `rdl serve`, which serves a class browser, a SPARQL endpoint and a JSON API.
#include "query.h"
#include "serve/http.h"
#include "serve/server.h"

#include <errno.h>
#include <netdb.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

enum {
    DEFAULT_PORT = 8926,
    DEFAULT_TIMEOUT = 30,
    DEFAULT_MEMORY = 512 << 20,
    DEFAULT_ROWS = 100000,
    DEFAULT_CONNECTIONS = 256,
    MOST_CONNECTIONS = 900, ///< Each may hold one of the store's 1,024 places for readers.
    LAST_PORT = 65535
};

static const Option option_port = {
    .name = "port",
    .value = "N",
    .help = "Listen on this port; the default is 8926, and 0 takes any free port",
};
static const Option option_bind = {
    .name = "bind",
    .value = "ADDRESS",
    .help = "Listen on this address; the default is 127.0.0.1",
};
static const Option option_host = {
    .name = "host",
    .value = "NAME",
    .help = "Accept this host name, besides localhost and IP addresses; may be repeated",
};
static const Option option_cors = {
    .name = "cors",
    .value = "ORIGIN",
    .help = "Let web pages from this origin read, or from any origin with *; may be repeated",
};
static const Option option_request_timeout = {
    .name = "timeout",
    .value = "SECONDS",
    .help = "Stop a request after this many seconds; the default is 30",
};
static const Option option_query_memory = {
    .name = "memory",
    .value = "SIZE",
    .help = "Let each query use this much memory; the default is 512M",
};
static const Option option_rows = {
    .name = "rows",
    .value = "N",
    .help = "Put at most N rows in a reply; the default is 100000",
};
static const Option option_connections = {
    .name = "connections",
    .value = "N",
    .help = "Keep at most N connections open at once; the default is 256",
};

static Exit read_options(Server *out, size_t *port, const Call *call)
{
    const char *bind = option_value(call, &option_bind);
    *out = (Server){.bind = bind ? bind : "127.0.0.1",
                    .hosts = option_values(call, &option_host),
                    .origins = option_values(call, &option_cors),
                    .timeout = DEFAULT_TIMEOUT,
                    .memory = DEFAULT_MEMORY,
                    .rows = DEFAULT_ROWS,
                    .connections = DEFAULT_CONNECTIONS};
    TRY(read_timeout(&out->timeout, call));
    TRY(read_memory(&out->memory, call));
    TRY(option_number(&out->rows, call, &option_rows));
    TRY(option_number(&out->connections, call, &option_connections));
    TRY(option_number(port, call, &option_port));
    if (*port > LAST_PORT || !out->rows || !out->connections || out->connections > MOST_CONNECTIONS)
        return complain(call,
                        "--port is at most %d, --rows at least 1, and --connections from 1 to %d",
                        LAST_PORT, MOST_CONNECTIONS);
    return EXIT_DONE;
}

static Exit listen_on(int *out, const Call *call, const char *host, size_t port)
{
    struct addrinfo *found = NULL;
    char service[16];
    const int yes = 1;
    snprintf(service, sizeof service, "%zu", port);
    const int error = getaddrinfo(
        host, service, &(struct addrinfo){.ai_flags = AI_NUMERICSERV, .ai_socktype = SOCK_STREAM},
        &found);
    if (error)
        return complain(call, "cannot listen on %s: %s", host, gai_strerror(error));
    *out = socket(found->ai_family, SOCK_STREAM | SOCK_CLOEXEC, 0);
    const bool listens =
        *out >= 0 && setsockopt(*out, SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes) == 0 &&
        bind(*out, found->ai_addr, found->ai_addrlen) == 0 && listen(*out, SOMAXCONN) == 0;
    const int reason = errno;
    freeaddrinfo(found);
    return listens
               ? EXIT_DONE
               : complain(call, "cannot listen on %s, port %zu: %s%s", host, port, strerror(reason),
                          reason == EADDRINUSE ? "; choose another with --port" : "");
}

static void announce(const Call *call, int listener)
{
    struct sockaddr_storage address;
    socklen_t size = sizeof address;
    char host[NI_MAXHOST] = "";
    char port[NI_MAXSERV] = "";
    if (getsockname(listener, (struct sockaddr *)&address, &size) == 0)
        getnameinfo((struct sockaddr *)&address, size, host, sizeof host, port, sizeof port,
                    NI_NUMERICHOST | NI_NUMERICSERV);
    fputs("Serving ", call->out);
    put_text(call->out, call->store_path);
    fprintf(call->out, strchr(host, ':') ? " at http://[%s]:%s/\n" : " at http://%s:%s/\n", host,
            port);
    fflush(call->out);
}

static Exit run(Call *call)
{
    Server server;
    size_t port = DEFAULT_PORT;
    int listener = -1;
    TRY(read_options(&server, &port, call));
    const char *trouble = http_load();
    if (trouble)
        return complain(call, "cannot load libmicrohttpd: %s", trouble);
    TRY(open_observed_store(call, call->store_path, (RdlStoreOptions){.observer = server_observe}));
    TRY(listen_on(&listener, call, server.bind, port));

    // The threads inherit the mask, so only this one hears the signals.
    sigset_t stops;
    int heard = 0;
    sigemptyset(&stops);
    sigaddset(&stops, SIGINT);
    sigaddset(&stops, SIGTERM);
    pthread_sigmask(SIG_BLOCK, &stops, NULL);
    signal(SIGHUP, signal(SIGHUP, SIG_DFL) == SIG_IGN ? SIG_IGN : SIG_DFL);
    signal(SIGPIPE, SIG_IGN);
    json_object_seed(0);
    server.store = call->store;
    if (!server_start(&server, listener))
        return complain(call, "cannot start the server");
    announce(call, listener);
    sigwait(&stops, &heard);
    server_stop(&server);
    return EXIT_DONE;
}

const Command serve_command = {
    .name = "serve",
    .arguments = "",
    .summary = "Serve a class browser, a SPARQL endpoint and a JSON API",
    .details = "The class browser is at /, the SPARQL endpoint is at /sparql, and the API is under "
               "/api. The server never changes the store, and it shows new data as other processes "
               "load it. Stop it with Ctrl-C or SIGTERM.",
    .example = "rdl serve --port 8926",
    .options =
        OPTIONS(&option_port, &option_bind, &option_host, &option_cors, &option_request_timeout,
                &option_query_memory, &option_rows, &option_connections),
    .access = ACCESS_OWN,
    .run = run,
};
