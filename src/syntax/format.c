#include "syntax/format.h"

#include "base/text.h"

#include <assert.h>

#define ROW(constant, name, flags, detect, read, write, ...) \
    [constant] = {name, flags, (const char *const[]){__VA_ARGS__, NULL}},

static const struct {
    const char *name;
    unsigned flags;
    const char *const *extensions;
} formats[FORMAT_COUNT] = {FORMAT_TABLE(ROW)};

bool format_has(Format format, FormatFlag flag)
{
    assert(format < FORMAT_COUNT);
    return formats[format].flags & flag;
}

const char *format_name(Format format)
{
    assert(format < FORMAT_COUNT);
    return formats[format].name;
}

static Format find_name(Span name)
{
    for (Format format = FORMAT_UNKNOWN + 1; format < FORMAT_COUNT; format++) {
        if (ascii_equal_ignoring_case(name, span_of(formats[format].name)))
            return format;
        for (const char *const *extension = formats[format].extensions; *extension; extension++)
            if (ascii_equal_ignoring_case(name, span_of(*extension)))
                return format;
    }
    return FORMAT_UNKNOWN;
}

RdlStatus format_named(Format *out, const char *name)
{
    *out = name ? find_name(span_of(name)) : FORMAT_UNKNOWN;
    if (!name || *out)
        return RDL_OK;
    Buffer names = {0};
    for (Format format = FORMAT_UNKNOWN + 1; format < FORMAT_COUNT; format++) {
        if (names.size)
            buffer_add_string(&names, format + 1 == FORMAT_COUNT ? " or " : ", ");
        buffer_add_string(&names, formats[format].name);
    }
    error_set(RDL_BAD_ARGUMENT, "unknown format \"%s\"; use %s", name, buffer_string(&names));
    buffer_free(&names);
    return RDL_BAD_ARGUMENT;
}

Format format_of_path(const char *path)
{
    Span name = span_of(path);
    if (name.size > 3 && ascii_equal_ignoring_case(span_from(name, name.size - 3), SPAN(".gz")))
        name.size -= 3;
    const char *dot = memrchr(name.data, '.', name.size);
    return dot ? find_name(span_between(dot + 1, span_end(name))) : FORMAT_UNKNOWN;
}
