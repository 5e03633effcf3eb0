#include "serve/request.h"

#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

/// A client may close its side as soon as it has asked, so a quick answer is given in any case.
#define GRACE_SECONDS 0.2

bool bytes_add(Bytes *bytes, const char *data, size_t size, size_t most)
{
    bytes->overflowed |= size > most - bytes->size;
    if (!bytes->overflowed && bytes->size + size >= bytes->capacity) {
        const size_t capacity = 2 * (bytes->size + size) + 1;
        char *grown = realloc(bytes->data, capacity);
        *bytes = grown ? (Bytes){grown, bytes->size, capacity, false}
                       : (Bytes){bytes->data, bytes->size, bytes->capacity, true};
    }
    if (bytes->overflowed)
        return false;
    if (size)
        memcpy(bytes->data + bytes->size, data, size);
    bytes->size += size;
    bytes->data[bytes->size] = '\0';
    return true;
}

const char *request_header(const Request *request, const char *name)
{
    return mhd.lookup_connection_value(request->connection, MHD_HEADER_KIND, name);
}

OptionValues request_parameters(const Request *request, const char *name)
{
    OptionValues out = {0};
    for (size_t i = 0, count = 0; i < request->parameter_count; i++)
        if (!strcmp(request->parameters[i].name, name))
            out.values[count++] = request->parameters[i].value;
    return out;
}

const char *request_parameter(const Request *request, const char *name)
{
    return request_parameters(request, name).values[0];
}

static enum MHD_Result add_parameter(void *data, enum MHD_ValueKind kind, const char *name,
                                     size_t name_size, const char *value, size_t size)
{
    (void)kind;
    Request *request = data;
    value = value ? value : "";
    request->malformed |= request->parameter_count == MAX_PARAMETERS || strlen(name) != name_size ||
                          strlen(value) != size;
    if (!request->malformed && *name)
        request->parameters[request->parameter_count++] = (Parameter){name, value};
    return MHD_YES;
}

void request_read_url(Request *request)
{
    mhd.get_connection_values_n(request->connection, MHD_GET_ARGUMENT_KIND, add_parameter, request);
}

void request_read_form(Request *request)
{
    char *rest = request->body.data;
    for (char *c = rest; c && (c = strchr(c, '+'));)
        *c = ' ';
    for (char *value = NULL; (value = strsep(&rest, "&"));) {
        char *name = strsep(&value, "=");
        const size_t name_size = mhd.http_unescape(name);
        add_parameter(request, MHD_POSTDATA_KIND, name, name_size, value,
                      value ? mhd.http_unescape(value) : 0);
    }
}

bool request_is(const Request *request, const char *method)
{
    return !strcmp(request->method, method) ||
           (!strcmp(method, "GET") && !strcmp(request->method, "HEAD"));
}

double seconds_now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

bool request_is_wanted(const Request *request)
{
    const Server *server = request->server;
    const double elapsed = seconds_now() - request->started;
    if (server->stopping || (server->timeout > 0 && elapsed > server->timeout))
        return false;
    struct pollfd client = {
        mhd.get_connection_info(request->connection, MHD_CONNECTION_INFO_CONNECTION_FD)->connect_fd,
        POLLRDHUP, 0};
    return elapsed < GRACE_SECONDS || poll(&client, 1, 0) <= 0;
}
