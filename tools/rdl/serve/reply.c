// Making replies: errors, and the output of calls.
#include "output.h"
#include "report.h"
#include "serve/request.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

bool reply_write(void *request, const char *bytes, size_t size)
{
    return bytes_add(&((Request *)request)->reply, bytes, size, MAX_REPLY) &&
           request_is_wanted(request);
}

void reply_error(Request *request, unsigned status, const char *format, ...)
{
    char *message = NULL;
    va_list arguments;
    va_start(arguments, format);
    if (vasprintf(&message, format, arguments) < 0)
        message = NULL;
    va_end(arguments);
    const bool is_json = !strncmp(request->path, "/api", strlen("/api"));
    json_t *object = is_json ? json_pack("{so}", "error", json_text(message)) : NULL;
    char *json = json_dumps(object, 0);
    const char *text = is_json ? json : message;
    request->status = status;
    request->type = is_json ? "application/json" : "text/plain";
    request->reply.size = 0;
    request->reply.overflowed = false;
    bytes_add(&request->reply, text, text ? strlen(text) : 0, MAX_REPLY);
    bytes_add(&request->reply, "\n", 1, MAX_REPLY);
    json_decref(object);
    free(json);
    free(message);
}

static ssize_t write_reply(void *request, const char *bytes, size_t size)
{
    return reply_write(request, bytes, size) ? (ssize_t)size : 0;
}

static unsigned status_for(RdlStatus status)
{
    switch (status) {
    case RDL_OK: // The command itself complained.
    case RDL_BAD_ARGUMENT:
    case RDL_BAD_INPUT:
    case RDL_AMBIGUOUS:
        return MHD_HTTP_BAD_REQUEST;
    case RDL_NOT_FOUND:
        return MHD_HTTP_NOT_FOUND;
    case RDL_OVER_LIMIT:
        return MHD_HTTP_UNPROCESSABLE_CONTENT;
    default:
        return MHD_HTTP_INTERNAL_SERVER_ERROR;
    }
}

static void reply_failure(Request *request, RdlStatus status, char *message)
{
    size_t size = strlen(message);
    while (size && message[size - 1] == '\n')
        message[--size] = '\0';
    if (request->reply.overflowed)
        reply_error(request, MHD_HTTP_UNPROCESSABLE_CONTENT,
                    "the reply is larger than the limit of %d MB", MAX_REPLY >> 20);
    else if (request->server->stopping)
        reply_error(request, MHD_HTTP_SERVICE_UNAVAILABLE, "the server is stopping");
    else if (!request_is_wanted(request))
        reply_error(request, MHD_HTTP_SERVICE_UNAVAILABLE,
                    "the request reached its timeout of %g s", request->server->timeout);
    else
        reply_error(request, request->status == MHD_HTTP_OK ? status_for(status) : request->status,
                    "%s", message + (strncmp(message, "rdl: ", 5) ? 0 : 5));
}

/// Keeps the first warning that a command printed, in the characters that a header may have.
static void keep_warning(Request *request, const char *message)
{
    static const char mark[] = "rdl: warning: ";
    const char *text = strstr(message, mark);
    if (!text || request->warning)
        return;
    text += sizeof mark - 1;
    request->warning = strndup(text, strcspn(text, "\n"));
    for (char *c = request->warning; c && *c; c++)
        if (*c < ' ' || *c > '~')
            *c = '?';
}

void reply_by_call(Request *request, Call *call, Exit (*work)(Request *request, Call *call))
{
    char *message = NULL;
    size_t size = 0;
    Exchange exchange = {0};
    call->exchange = &exchange;
    call->format = OUTPUT_JSON;
    call->store = request->server->store;
    call->out = fopencookie(request, "w", (cookie_io_functions_t){.write = write_reply});
    call->err = open_memstream(&message, &size);
    const Exit result = call->out && call->err ? work(request, call) : EXIT_TROUBLE;
    const bool is_whole = call->out && !ferror(call->out) && fflush(call->out) == 0;
    rdl_snapshot_free(call->snapshot);
    if (call->out)
        fclose(call->out);
    if (call->err)
        fclose(call->err);
    if (!message)
        reply_error(request, MHD_HTTP_INTERNAL_SERVER_ERROR, "out of memory");
    else if (result == EXIT_TROUBLE || !is_whole)
        reply_failure(request, exchange.failure, message);
    else
        keep_warning(request, message);
    free(message);
    call->exchange = NULL;
}

void reply_by_long_call(Request *request, Call *call, Exit (*work)(Request *request, Call *call))
{
    if (++request->server->queries > MAX_QUERIES)
        reply_error(request, MHD_HTTP_SERVICE_UNAVAILABLE,
                    "%d queries are running already; try again", MAX_QUERIES);
    else
        reply_by_call(request, call, work);
    request->server->queries--;
}
