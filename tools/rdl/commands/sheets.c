#include "commands/sheets.h"

#include "commands/input.h"
#include "query.h"

#include <string.h>

enum {
    WIDTH = 100
};

json_t *json_sheet(const char *file, const RdlSheet *sheet)
{
    json_t *columns = json_array();
    json_t *left_out = json_array();
    for (size_t i = 0; sheet->headers[i]; i++)
        json_array_append_new(columns, json_pack("{so ss}", "header", json_text(sheet->headers[i]),
                                                 "field", sheet->fields[i]));
    for (size_t i = 0; sheet->left_out[i]; i++)
        json_array_append_new(left_out, json_text(sheet->left_out[i]));
    return json_pack("{so so so so sb sI so so}", "file", json_text(file), "sheet",
                     json_text(sheet->name), "encoding", json_text(sheet->encoding), "layout",
                     json_text(sheet->layout), "unread", sheet->unread, "rows",
                     (json_int_t)sheet->rows, "columns", columns, "left_out", left_out);
}

/// Prints strings, or the member `key` of objects, as a list that wraps.
static void print_list(const Call *call, int indent, const char *title, const json_t *list,
                       const char *key)
{
    size_t index = 0;
    const json_t *item = NULL;
    int column = 0;
    json_array_foreach (list, index, item) {
        const char *text = key ? text_at(item, key) : json_string_value(item);
        if (!index)
            column = fprintf(call->out, "%*s%s ", indent, "", title);
        else if (column + put_text(NULL, text) + 3 > WIDTH)
            column = fprintf(call->out, ",\n%*s", indent + 2, "") - 2;
        else
            column += fprintf(call->out, ", ");
        column += put_text(call->out, text);
    }
    fputs(column ? "\n" : "", call->out);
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
    print_list(call, 4, "columns:", json_object_get(sheet, "columns"), "header");
    print_list(call, 4, "left out:", json_object_get(sheet, "left_out"), NULL);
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
    print_list(call, 2, "Sheets left out:", left_out, NULL);
    json_decref(left_out);
    return index;
}

void print_sheets(const Call *call, const json_t *sheets)
{
    for (size_t index = 0; index < json_array_size(sheets);)
        index = print_file(call, sheets, index);
}
