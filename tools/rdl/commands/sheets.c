#include "commands/sheets.h"

#include "commands/input.h"
#include "query.h"

#include <string.h>

enum {
    WIDTH = 100,
    MOST_LINES = 3, ///< That one list takes, except in a dry run.
    MOST_RANGES = 8,
    EXAMPLE_BYTES = 40
};

static json_t *json_unless_empty(const char *text)
{
    return json_text(*text ? text : NULL);
}

json_t *json_sheet(const char *file, const RdlSheet *sheet)
{
    json_t *columns = json_array();
    json_t *left_out = json_array();
    for (size_t i = 0; sheet->headers[i]; i++)
        json_array_append_new(
            columns, json_pack("{so ss ss so so so so}", "header", json_text(sheet->headers[i]),
                               "field", sheet->fields[i], "letter", sheet->letters[i], "property",
                               json_unless_empty(sheet->properties[i]), "unit",
                               json_unless_empty(sheet->units[i]), "kind",
                               json_unless_empty(sheet->kinds[i]), "example",
                               json_unless_empty(sheet->examples[i])));
    json_t *untagged = json_array();
    for (size_t i = 0; i < sheet->untagged_count; i++)
        json_array_append_new(untagged, json_integer((json_int_t)sheet->untagged[i]));
    for (size_t i = 0; sheet->left_out[i]; i++)
        json_array_append_new(left_out, json_text(sheet->left_out[i]));
    return json_pack("{so so so so sb sI so so sI so sI}", "file", json_text(file), "sheet",
                     json_text(sheet->name), "encoding", json_text(sheet->encoding), "layout",
                     json_text(sheet->layout), "unread", sheet->unread, "rows",
                     (json_int_t)sheet->rows, "columns", columns, "left_out", left_out,
                     "header_row", (json_int_t)sheet->header_row, "untagged", untagged, "withdrawn",
                     (json_int_t)sheet->withdrawn);
}

/// Prints strings as a list that wraps.
static void print_list(const Call *call, int indent, const char *title, const json_t *list)
{
    size_t index = 0;
    const json_t *item = NULL;
    int column = 0;
    int lines = 1;
    json_array_foreach (list, index, item) {
        const char *text = json_string_value(item);
        const bool is_full = index && column + put_text(NULL, text) + 3 > WIDTH;
        if (is_full && ++lines > MOST_LINES && !option_value(call, &option_dry_run)) {
            fprintf(call->out, ",\n%*sand %zu more, which --dry-run shows", indent + 2, "",
                    json_array_size(list) - index);
            break;
        }
        if (!index)
            column = fprintf(call->out, "%*s%s ", indent, "", title);
        else if (is_full)
            column = fprintf(call->out, ",\n%*s", indent + 2, "") - 2;
        else
            column += fprintf(call->out, ", ");
        column += put_text(call->out, text);
    }
    fputs(column ? "\n" : "", call->out);
}

static json_int_t row_at(const json_t *rows, size_t index)
{
    return json_integer_value(json_array_get(rows, index));
}

static void print_untagged(const Call *call, const json_t *rows)
{
    const size_t count = json_array_size(rows);
    if (!count)
        return;
    fprintf(call->out, "    left out: %s row%s without a tag (", number_text(count).text,
            count == 1 ? "" : "s");
    size_t first = 0;
    for (size_t ranges = 0; first < count && ranges < MOST_RANGES; ranges++) {
        size_t last = first;
        while (row_at(rows, last + 1) == row_at(rows, last) + 1)
            last++;
        fprintf(call->out, "%s%lld",
                first        ? ", "
                : count == 1 ? "row "
                             : "rows ",
                row_at(rows, first));
        if (last > first)
            fprintf(call->out, " to %lld", row_at(rows, last));
        first = last + 1;
    }
    fputs(first < count ? " and others)\n" : ")\n", call->out);
}

/// The start of a text, cut between characters.
static json_t *json_shortened(const char *text)
{
    if (!text || strlen(text) <= EXAMPLE_BYTES)
        return json_string(text ? text : "");
    int size = EXAMPLE_BYTES;
    while ((text[size] & 0xC0) == 0x80)
        size--;
    return json_sprintf("%.*s…", size, text);
}

static const char *text_or(const json_t *object, const char *key, const char *otherwise)
{
    return text_at(object, key) ? text_at(object, key) : otherwise;
}

static bool is_property(const json_t *column)
{
    return !strcmp(text_at(column, "field"), "other");
}

static json_t *describe_column(const void *columns, size_t index)
{
    const json_t *column = json_array_get(columns, index);
    const char *unit = text_at(column, "unit");
    const char *property = text_at(column, "property");
    const bool is_renamed =
        is_property(column) && property && strcmp(property, text_at(column, "header")) != 0;
    json_t *becomes = json_sprintf(
        "%s%s%s%s%s",
        is_property(column) ? text_or(column, "kind", "property") : text_at(column, "field"),
        unit ? " in " : "", unit ? unit : "", is_renamed ? ": " : "", is_renamed ? property : "");
    return json_pack("{ss so so so}", "column", text_at(column, "letter"), "header",
                     json_shortened(text_at(column, "header")), "becomes", becomes, "example",
                     json_shortened(text_at(column, "example")));
}

/// Lists the columns that have a field, and then the properties by their kind.
static void print_columns(const Call *call, const json_t *columns)
{
    json_t *groups = json_pack("{s[]}", "columns:");
    size_t index = 0;
    json_t *item = NULL;
    json_array_foreach (columns, index, item) {
        char title[WIDTH] = "columns:";
        if (is_property(item))
            snprintf(title, sizeof title, "properties (%s):", text_or(item, "kind", "as typed"));
        if (!strcmp(text_or(item, "kind", ""), "note on the value"))
            snprintf(title, sizeof title, "notes on the values:");
        if (!json_object_get(groups, title))
            json_object_set_new(groups, title, json_array());
        const char *header = text_at(item, "header");
        const char *field = text_at(item, "field");
        const char *note = is_property(item) ? text_at(item, "unit") : field;
        json_array_append_new(json_object_get(groups, title),
                              note && !strcasestr(header, note)
                                  ? json_sprintf("%s (%s)", header, note)
                                  : json_text(header));
    }
    const char *title = NULL;
    json_object_foreach (groups, title, item)
        print_list(call, 4, title, item);
    json_decref(groups);
}

static void print_sheet(const Call *call, const json_t *sheet)
{
    const char *encoding = text_at(sheet, "encoding");
    if (text_at(sheet, "sheet"))
        put_styled(call->out, call->colour, STYLE_BOLD, text_at(sheet, "sheet"));
    fprintf(call->out, ": %s row%s as ", number_at(sheet, "rows").text, plural_at(sheet, "rows"));
    put_text(call->out, text_at(sheet, "layout"));
    if (encoding && strcmp(encoding, "UTF-8") != 0)
        fprintf(call->out, ", in %s%s", encoding,
                option_value(call, &option_encoding) ? "" : " (a guess; --encoding overrides it)");
    fputc('\n', call->out);
    const json_t *columns = json_object_get(sheet, "columns");
    const char *const *keys = KEYS("column", "header", "becomes", "example");
    if (option_value(call, &option_dry_run))
        print_aligned(call, (Rows){json_array_size(columns), describe_column, columns, keys, keys},
                      4, true);
    else
        print_columns(call, columns);
    if (json_integer_value(json_object_get(sheet, "withdrawn")))
        fprintf(call->out, "    withdrawn: %s row%s\n", number_at(sheet, "withdrawn").text,
                plural_at(sheet, "withdrawn"));
    print_untagged(call, json_object_get(sheet, "untagged"));
    print_list(call, 4, "left out:", json_object_get(sheet, "left_out"));
}

/// Prints the sheets of one file, and returns where those of the next begin.
static size_t print_file(const Call *call, const json_t *sheets, size_t index)
{
    const char *file = text_at(json_array_get(sheets, index), "file");
    json_t *left_out = json_array();
    bool at_line_start = false;
    put_styled(call->out, call->colour, STYLE_BOLD, file);
    for (const json_t *sheet = NULL;
         (sheet = json_array_get(sheets, index)) && !strcmp(text_at(sheet, "file"), file);
         index++) {
        if (text_at(sheet, "layout")) {
            fputs(text_at(sheet, "sheet") ? at_line_start ? "  " : "\n  " : "", call->out);
            print_sheet(call, sheet);
            at_line_start = true;
        } else if (text_at(sheet, "sheet")) {
            json_array_append(left_out, json_object_get(sheet, "sheet"));
        }
    }
    fputs(at_line_start ? "" : ": left out, as no layout fits it\n", call->out);
    print_list(call, 2, "Sheets left out:", left_out);
    json_decref(left_out);
    return index;
}

void print_sheets(const Call *call, const json_t *sheets)
{
    for (size_t index = 0; index < json_array_size(sheets);)
        index = print_file(call, sheets, index);
}
