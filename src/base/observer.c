#include "base/observer.h"

#include <stdarg.h>
#include <stdio.h>

RdlStatus observer_warn(const Observer *observer, const char *file, size_t line, const char *format,
                        ...)
{
    char text[sizeof((SavedError){0}).message];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    return observer_tell(observer, (RdlEvent){RDL_EVENT_WARNING, text, file, .line = line});
}
