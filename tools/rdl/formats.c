#include "formats.h"

#include <assert.h>
#include <string.h>

static void append(HelpText *help, const char *text, size_t length)
{
    const size_t used = strlen(help->text);
    assert(used + length < sizeof help->text);
    (void)snprintf(help->text + used, sizeof help->text - used, "%.*s", (int)length, text);
}

HelpText list_formats(bool only_written, const char *separator, const char *last_separator)
{
    size_t left = 0;
    for (size_t i = 0; rdl_format(i); i++)
        left += !only_written || rdl_format(i)->is_written;
    HelpText list = {""};
    for (size_t i = 0; left; i++) {
        const RdlFormat *format = rdl_format(i);
        if (only_written && !format->is_written)
            continue;
        left--;
        const char *after = left > 1 ? separator : left ? last_separator : "";
        append(&list, format->name, strlen(format->name));
        append(&list, after, strlen(after));
    }
    return list;
}

HelpText help_of(const Option *option)
{
    HelpText help = {""};
    const char *rest = option->help;
    const char *written = strstr(rest, WRITTEN_FORMATS);
    const char *mark = written ? written : strstr(rest, READ_FORMATS);
    if (mark) {
        const HelpText list = list_formats(written != NULL, ", ", " or ");
        append(&help, rest, (size_t)(mark - rest));
        append(&help, list.text, strlen(list.text));
        rest = strchr(mark, '}') + 1;
    }
    append(&help, rest, strlen(rest));
    return help;
}
