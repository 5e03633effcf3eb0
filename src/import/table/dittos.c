#include "import/table/dittos.h"

#include "base/text.h"
#include "import/table/caption.h"

/// DO without a full stop is a digital output.
static bool is_ditto(const Cell *cell)
{
    const char first = ascii_lower(cell->text[0]);
    if (cell->kind != CELL_TEXT || (first != 'd' && ascii_is_letter(first)) ||
        ascii_is_digit(first))
        return false;
    const Span text = span_of(cell->text);
    return span_equal(text, SPAN("то же")) || span_equal(text, SPAN("То же")) ||
           caption_is_one_of(text, "\" '' 〃 ” “ „ » -\"- -»- -//- do. dto. dto ditto dito desgl.");
}

/// Among units of length, the mark is the inch.
static bool is_inch(const Cell *cell, const Cell *above)
{
    return !strcmp(cell->text, "\"") && caption_is_one_of(span_of(above->text), "mm cm m ft мм \"");
}

static RdlStatus resolve(const Table *table, Cell *cell, const Cell *above)
{
    const Binding *binding = table_binding(table, cell);
    if (above && !is_inch(cell, above)) {
        cell->text = above->text;
        cell->kind = above->kind;
    }
    // With nothing above, it can only be an inch in a column of units.
    if (above || binding->field == FIELD_UNIT || binding->field == FIELD_OTHER || !binding->field)
        return RDL_OK;
    TRY(table_warn(table, cell, "the ditto mark has no cell above it, and is left out"));
    cell->kind = CELL_DASH;
    return RDL_OK;
}

/// `above` has the latest filled cell of each column.
static RdlStatus resolve_rows(Table *table, const Cell **above)
{
    Cell *cells = table->sheet->cells.items;
    size_t record = 0;
    size_t untagged = 0;
    for (SheetRow row = {0}; record < table->records.count && sheet_next_row(&row, table->sheet);) {
        const bool is_record = table->records.items[record].row.cells->row == row.cells->row;
        const bool is_untagged =
            untagged < table->untagged.count && table->untagged.items[untagged] == row.cells->row;
        record += is_record;
        untagged += is_untagged;
        // A row without a tag that has one cell is a heading.
        for (size_t i = 0; (is_record || (is_untagged && row.count > 1)) && i < row.count; i++) {
            Cell *cell = &cells[&row.cells[i] - cells];
            if (is_ditto(cell) && (is_record || above[cell->column]))
                TRY(resolve(table, cell, above[cell->column]));
            above[cell->column] = cell;
        }
    }
    return RDL_OK;
}

RdlStatus dittos_resolve(Table *table)
{
    const Cell **above = (const Cell **)calloc(SHEET_MAX_COLUMNS, sizeof *above);
    const RdlStatus status = above ? resolve_rows(table, above) : fail_memory();
    free((void *)above);
    return status;
}
