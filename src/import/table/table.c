#include "import/table/table.h"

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
    static const char *const words[] = {"n/a",
                                        "n.a.",
                                        "n.a",
                                        "n. a.",
                                        "na",
                                        "null",
                                        "(null)",
                                        "<null>",
                                        "nan",
                                        "tba",
                                        "tbc",
                                        "tbd",
                                        "t.b.a.",
                                        "t.b.c.",
                                        "t.b.d.",
                                        "unknown",
                                        "not applicable",
                                        "?",
                                        "??",
                                        "???",
                                        "--",
                                        "---",
                                        "k.a.",
                                        "k. a.",
                                        "unbekannt",
                                        "н/д",
                                        "Н/Д",
                                        "нет данных",
                                        "Нет данных"};
    const char first = ascii_lower(cell->text[0]);
    for (size_t i = 0; cell->kind == CELL_TEXT && i < COUNT_OF(words); i++)
        if (first == words[i][0] &&
            ascii_equal_ignoring_case(span_of(cell->text), span_of(words[i])))
            return true;
    return cell->kind == CELL_DASH;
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
    return observer_suggest(document->observer, document->name, line_of(table->sheet, cell),
                            suggestion, "%s: %s", place_of(table, cell).text, message.text);
}

typedef const char *String;

typedef struct {
    VEC(String) headers, fields, left_out;
    Bitset used; ///< The columns that have a cell in a row of data.
    Arena arena;
} Report;

static RdlStatus report_column(Report *report, const Table *table, unsigned column)
{
    const Binding *binding = table_binding(table, &(Cell){.column = (uint16_t)column});
    if (binding->field) {
        TRY(VEC_PUSH(&report->headers, binding->header));
        return VEC_PUSH(&report->fields, field_names[binding->field]);
    }
    if (binding->header)
        return VEC_PUSH(&report->left_out, binding->header);
    if (!bitset_has(&report->used, column))
        return RDL_OK;
    const char *letter = arena_copy(&report->arena, span_of(column_name(column).text));
    return letter ? VEC_PUSH(&report->left_out, letter) : fail_memory();
}

static RdlStatus tell(Report *report, const Table *table, const Observer *observer)
{
    size_t width = table->bindings.count;
    VEC_EACH (const Record, record, &table->records) {
        for (size_t i = 0; i < record->row.count; i++)
            TRY(bitset_add(&report->used, record->row.cells[i].column));
        width = MAX(width, record->row.cells[record->row.count - 1].column + 1U);
    }
    for (unsigned column = 0; column < width; column++)
        TRY(report_column(report, table, column));
    TRY(VEC_PUSH(&report->headers, NULL));
    TRY(VEC_PUSH(&report->fields, NULL));
    TRY(VEC_PUSH(&report->left_out, NULL));
    const RdlSheet sheet = {
        table->sheet->name,   table->sheet->encoding, table->layout ? table->layout->name : NULL,
        table->sheet->unread, table->records.count,   report->headers.items,
        report->fields.items, report->left_out.items};
    return observer_tell(
        observer,
        (RdlEvent){.kind = RDL_EVENT_SHEET, .file = table->sheet->document->name, .sheet = &sheet});
}

RdlStatus table_report(const Table *table, const Observer *observer)
{
    Report report = {0};
    const RdlStatus status = tell(&report, table, observer);
    free(report.headers.items);
    free(report.fields.items);
    free(report.left_out.items);
    free(report.used.items);
    arena_free(&report.arena);
    return status;
}

void table_free(Table *table)
{
    free(table->bindings.items);
    free(table->untagged.items);
    arena_free(&table->arena);
    allowance_release(table->records.items);
}
