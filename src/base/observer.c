#include "base/observer.h"

#include <stdarg.h>
#include <stdio.h>

PRINTF_LIKE(3, 0)
static RdlStatus tell_formatted(const Observer *observer, RdlEvent event, const char *format,
                                va_list arguments)
{
    char text[sizeof((SavedError){0}).message];
    (void)vsnprintf(text, sizeof text, format, arguments);
    event.text = text;
    return observer_tell(observer, event);
}

RdlStatus observer_warn(const Observer *observer, const char *file, size_t line, const char *format,
                        ...)
{
    const RdlEvent event = {RDL_EVENT_WARNING, .file = file, .line = line};
    va_list arguments;
    va_start(arguments, format);
    const RdlStatus status = tell_formatted(observer, event, format, arguments);
    va_end(arguments);
    return status;
}

RdlStatus observer_suggest(const Observer *observer, const char *file, size_t line,
                           RdlSuggestion suggestion, const char *format, ...)
{
    const RdlSuggestion list[] = {suggestion, {0}};
    const RdlEvent event = {RDL_EVENT_WARNING, .file = file, .line = line,
                            .suggestions = suggestion.option ? list : NULL};
    va_list arguments;
    va_start(arguments, format);
    const RdlStatus status = tell_formatted(observer, event, format, arguments);
    va_end(arguments);
    return status;
}
