#include "base/error.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static _Thread_local SavedError latest;

void error_set(RdlStatus status, const char *format, ...)
{
    // The arguments may point into the message that this one replaces.
    char message[sizeof latest.message];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);

    memcpy(latest.message, message, sizeof message);
    latest.status = status;
    latest.file[0] = latest.excerpt[0] = '\0';
    latest.line = latest.column = 0;
}

RdlStatus error_locate(const char *file, size_t line, size_t column)
{
    (void)snprintf(latest.file, sizeof latest.file, "%s", file ? file : "");
    latest.line = line;
    latest.column = column;
    return latest.status;
}

void error_quote(const char *text, size_t size, size_t caret)
{
    (void)snprintf(latest.excerpt, sizeof latest.excerpt, "%.*s", (int)size, text);
    latest.caret = caret;
}

void error_set_system(const char *action, const char *file)
{
    const char *reason = strerrordesc_np(errno);
    error_set(RDL_IO_ERROR, "cannot %s: %s", action, reason ? reason : "unknown error");
    error_locate(file, 0, 0);
}

void error_save(SavedError *out)
{
    *out = latest;
}

RdlStatus error_restore(const SavedError *saved)
{
    latest = *saved;
    return latest.status;
}

const RdlError *rdl_last_error(void)
{
    static _Thread_local RdlError error;
    error = (RdlError){latest.status,
                       latest.message,
                       latest.file[0] ? latest.file : NULL,
                       latest.line,
                       latest.column,
                       latest.excerpt[0] ? latest.excerpt : NULL,
                       MIN(latest.caret, strlen(latest.excerpt)),
                       NULL};
    return &error;
}
