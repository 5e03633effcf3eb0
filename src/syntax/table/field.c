#include "syntax/table/field.h"

#include "syntax/table/sheet.h"

static bool is_among(char c, const char *set)
{
    return c && strchr(set, c);
}

bool field_needs_guard(Span text)
{
    // Text that has apostrophes of its own gets one more, so that reading gives them back.
    while (span_starts(text, SPAN("'")))
        text = span_from(text, 1);
    Span rest = text;
    while (rest.size && is_among(rest.data[0], " \n"))
        rest = span_from(rest, 1);
    return (rest.size && is_among(rest.data[0], "=+-@\t\r")) || cell_kind_of(text) != CELL_TEXT;
}

/// What stands for a character in a field, or NULL if it stands for itself.
static const char *escape_of(char c, bool is_csv)
{
    if (is_csv)
        return c == '"' ? "\"\"" : NULL;
    return c == '\\' ? "\\\\" : c == '\t' ? "\\t" : c == '\n' ? "\\n" : c == '\r' ? "\\r" : NULL;
}

static bool write_escaped(Span text, bool is_csv, RdlWriter write, void *data)
{
    size_t done = 0;
    for (size_t i = 0; i < text.size; i++) {
        const char *escape = escape_of(text.data[i], is_csv);
        if (!escape)
            continue;
        if ((i > done && !write(data, text.data + done, i - done)) ||
            !write(data, escape, strlen(escape)))
            return false;
        done = i + 1;
    }
    return done == text.size || write(data, text.data + done, text.size - done);
}

/// Some spreadsheets split at semicolons and tabs too.
static bool needs_quotes(Span text)
{
    for (size_t i = 0; i < text.size; i++) {
        const char c = text.data[i];
        if (c == ',' || c == ';' || c == '"' || c == '\t' || c == '\r' || c == '\n' || !c)
            return true;
    }
    return false;
}

bool field_write(Span text, char separator, RdlWriter write, void *data)
{
    const bool is_csv = separator == ',';
    const bool quoted = is_csv && needs_quotes(text);
    // TSV has no quoting, but a spreadsheet takes a quotation mark off the front all the same.
    const bool guarded =
        field_needs_guard(span_from(text, !is_csv && span_starts(text, SPAN("\""))));
    return (!quoted || write(data, "\"", 1)) && (!guarded || write(data, "'", 1)) &&
           write_escaped(text, is_csv, write, data) && (!quoted || write(data, "\"", 1));
}

static bool add_to_buffer(void *buffer, const char *bytes, size_t size)
{
    buffer_add(buffer, (Span){bytes, size});
    return true;
}

void field_add_csv(Buffer *out, Span text)
{
    field_write(text, ',', add_to_buffer, out);
}
