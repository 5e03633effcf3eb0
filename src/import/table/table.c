#include "import/table/table.h"

#include "base/placeholder.h"
#include "base/text.h"

#include <assert.h>
#include <stdio.h>

const Binding *table_binding(const Table *table, const Cell *cell)
{
    static const Binding none = {0};
    const Fields texts = FIELD_BIT(FIELD_NAME) | FIELD_BIT(FIELD_NOTE);
    const Binding *binding =
        cell->column < table->bindings.count ? &table->bindings.items[cell->column] : &none;
    return cell->kind == CELL_DASH && !(texts & FIELD_BIT(binding->field)) ? &none : binding;
}

bool cell_is_placeholder(const Cell *cell)
{
    return cell->kind == CELL_DASH ||
           (cell->kind == CELL_TEXT && placeholder_of(span_of(cell->text)));
}

bool cell_denies_tag(const Cell *cell)
{
    static const char *const beginnings[] = {"no ",  "not ", "kein", "ohne ",
                                             "без ", "Без ", "нет",  "Нет"};
    const Span text = span_of(cell->text);
    if (strpbrk(cell->text, "0123456789"))
        return false;
    for (size_t i = 0; i < COUNT_OF(beginnings); i++)
        if (ascii_equal_ignoring_case((Span){text.data, MIN(text.size, strlen(beginnings[i]))},
                                      span_of(beginnings[i])))
            return true;
    return ascii_equal_ignoring_case(text, SPAN("none")) ||
           ascii_equal_ignoring_case(text, SPAN("untagged"));
}

const Cell *table_cell(const Table *table, SheetRow row, Field field)
{
    assert(field < FIELDS);
    for (size_t i = 0; table->places[field] >= 0 && i < row.count; i++)
        if (table_binding(table, &row.cells[i])->field == field)
            return &row.cells[i];
    return NULL;
}

RdlStatus table_require(const Cell **out, const Table *table, SheetRow row, Field field)
{
    assert(row.count);
    *out = table_cell(table, row, field);
    if (*out)
        return RDL_OK;
    const Cell place = {.row = row.cells->row,
                        .column = table->places[field] < 0 ? row.cells->column
                                                           : (uint16_t)table->places[field]};
    return CELL_FAIL(table, &place, "the row has no %s", field_names[field]);
}

typedef struct {
    char text[sizeof((SavedError){0}).message];
} Message;

/// Says where a cell is, as in: sheet "Tags", row 3, column B (Class)
static Message place_of(const Table *table, const Cell *cell)
{
    const char *sheet = table->sheet->name;
    const char *header = table_binding(table, cell)->header;
    Message place;
    (void)snprintf(place.text, sizeof place.text, "%s%s%srow %u, column %s%s%.100s%s",
                   sheet ? "sheet \"" : "", sheet ? sheet : "", sheet ? "\", " : "", cell->row + 1,
                   column_name(cell->column).text, header ? " (" : "", header ? header : "",
                   header ? ")" : "");
    return place;
}

/// The line of a text file on which a cell's row begins. It is 0 in a workbook.
static size_t line_of(const Sheet *sheet, const Cell *cell)
{
    return cell->row < sheet->lines.count ? sheet->lines.items[cell->row] : 0;
}

RdlStatus table_locate(const Table *table, const Cell *cell)
{
    if (rdl_last_error()->status == RDL_NO_MEMORY)
        return RDL_NO_MEMORY;
    error_reword(RDL_BAD_INPUT, "%s: %s", place_of(table, cell).text, rdl_last_error()->message);
    return error_locate(table->sheet->document->name, line_of(table->sheet, cell), 0);
}

RdlStatus table_suggest(const Table *table, const Cell *cell, RdlSuggestion suggestion,
                        const char *format, ...)
{
    assert(cell);
    const Document *document = table->sheet->document;
    Message message;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message.text, sizeof message.text, format, arguments);
    va_end(arguments);
    if (table->is_strict) {
        error_set(RDL_BAD_INPUT, "%s", message.text);
        if (suggestion.option)
            error_suggest(suggestion.option, suggestion.value);
        return table_locate(table, cell);
    }
    return observer_suggest(document->observer, document->name, line_of(table->sheet, cell),
                            suggestion, "%s: %s", place_of(table, cell).text, message.text);
}

void table_free(Table *table)
{
    free(table->bindings.items);
    free(table->untagged.items);
    arena_free(&table->arena);
    allowance_release(table->records.items);
}
