#include "base/error.h"

#include <assert.h>
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static _Thread_local SavedError latest;

PRINTF_LIKE(2, 0) static void set_message(RdlStatus status, const char *format, va_list arguments)
{
    // The arguments may point into the message that this one replaces.
    char message[sizeof latest.message];
    (void)vsnprintf(message, sizeof message, format, arguments);
    memcpy(latest.message, message, sizeof message);
    latest.status = status;
}

void error_set(RdlStatus status, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    set_message(status, format, arguments);
    va_end(arguments);
    latest.file[0] = latest.excerpt[0] = '\0';
    latest.line = latest.column = latest.values_size = latest.suggestion_count = 0;
}

void error_reword(RdlStatus status, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    set_message(status, format, arguments);
    va_end(arguments);
}

RdlStatus error_suggest(const char *option, const char *value)
{
    assert(option && latest.status != RDL_OK);
    const size_t size = value ? strlen(value) + 1 : 0;
    if (latest.suggestion_count == MAX_SUGGESTIONS ||
        size > sizeof latest.values - latest.values_size)
        return latest.status;
    latest.suggestions[latest.suggestion_count].option = option;
    latest.suggestions[latest.suggestion_count++].value = value ? (int)latest.values_size : -1;
    if (value)
        memcpy(latest.values + latest.values_size, value, size);
    latest.values_size += size;
    return latest.status;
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
    static _Thread_local RdlSuggestion suggestions[MAX_SUGGESTIONS + 1];
    for (unsigned i = 0; i < latest.suggestion_count; i++) {
        const int value = latest.suggestions[i].value;
        suggestions[i] =
            (RdlSuggestion){latest.suggestions[i].option, value < 0 ? NULL : latest.values + value};
    }
    suggestions[latest.suggestion_count] = (RdlSuggestion){0};
    error = (RdlError){latest.status,
                       latest.message,
                       latest.file[0] ? latest.file : NULL,
                       latest.line,
                       latest.column,
                       latest.excerpt[0] ? latest.excerpt : NULL,
                       MIN(latest.caret, strlen(latest.excerpt)),
                       latest.suggestion_count ? suggestions : NULL};
    return &error;
}
