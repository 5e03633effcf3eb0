// The title of each column, from headers that take one row, two rows or none, and a row of units.
#include "base/text.h"
#include "import/table/recognise.h"

enum {
    LONGEST_UNIT = 16
};

RdlStatus titles_set(Recogniser *reader, SheetRow titles)
{
    Table *table = reader->table;
    const size_t width = titles.count ? titles.cells[titles.count - 1].column + 1U : 1;
    reader->headers.count = reader->count = table->bindings.count = 0;
    TRY(VEC_RESERVE(&table->bindings, width));
    memset(table->bindings.items, 0, width * sizeof(Binding));
    table->bindings.count = width;
    table->titles = titles;
    for (Field field = FIELD_NONE; field < FIELDS; field++)
        table->places[field] = -1;
    for (size_t i = 0; i < titles.count; i++) {
        const Header header = header_in_row(reader->known, titles, &titles.cells[i]);
        TRY(VEC_PUSH(&reader->headers, header));
        reader->count += header.key != 0;
        table->bindings.items[titles.cells[i].column].header = titles.cells[i].text;
    }
    return RDL_OK;
}

/// The row directly below, or else a zeroed one.
static SheetRow row_below(const Sheet *sheet, SheetRow row)
{
    SheetRow next = row;
    return row.count && sheet_next_row(&next, sheet) && next.cells->row == row.cells->row + 1
               ? next
               : (SheetRow){0};
}

static SheetRow row_above(const Sheet *sheet, SheetRow row)
{
    SheetRow above = {row.cells, 0};
    for (; above.cells > sheet->cells.items && above.cells[-1].row + 1 == row.cells->row;
         above.count++)
        above.cells--;
    return above;
}

static bool is_words(SheetRow row)
{
    for (size_t i = 0; i < row.count; i++)
        if (cell_looks_like_amount(&row.cells[i]) || cell_looks_like_tag(&row.cells[i]))
            return false;
    return row.count > 1;
}

/// Of two rows of headers, the upper one has headers that span several of the lower, and others
/// that stand alone. It takes one that stands alone, or lower ones that cannot be told apart.
static bool are_two_rows(SheetRow upper, SheetRow lower, bool lower_is_known)
{
    bool spans = false, stands_alone = false, repeats = false;
    if (!upper.count || !lower.count || !is_words(upper) || !is_words(lower))
        return false;
    for (size_t i = 0; i < lower.count; i++) {
        spans |= !row_cell(upper, lower.cells[i].column);
        for (size_t j = 0; j < i; j++)
            repeats |= !strcmp(lower.cells[i].text, lower.cells[j].text);
    }
    for (size_t i = 0; i < upper.count; i++) {
        const Cell *under = row_cell(lower, upper.cells[i].column);
        stands_alone |= !under || !strcmp(under->text, upper.cells[i].text);
    }
    return spans && (stands_alone || (lower_is_known && repeats));
}

static void find_second_row(Recogniser *reader)
{
    Table *table = reader->table;
    const SheetRow above = row_above(table->sheet, table->header);
    const SheetRow below = row_below(table->sheet, table->header);
    if (are_two_rows(above, table->header, true)) {
        reader->upper = above;
    } else if (are_two_rows(table->header, below, false)) {
        // A row of data would have a tag under the first header that is known.
        size_t i = 0;
        while (i + 1 < table->header.count &&
               !headers_know(reader->known, span_of(table->header.cells[i].text)))
            i++;
        const Cell *under = row_cell(below, table->header.cells[i].column);
        if (under && !headers_know(reader->known, span_of(under->text)))
            return;
        reader->upper = table->header;
        table->header = below;
    }
}

/// `span` is the upper header that reaches over this column from the left, or NULL.
static void write_title(Buffer *out, const Cell **span, const Recogniser *reader, unsigned column)
{
    const Cell *upper = row_cell(reader->upper, column);
    const Cell *lower = row_cell(reader->table->header, column);
    if (upper && lower && !strcmp(upper->text, lower->text))
        lower = NULL;
    upper = upper || !lower ? upper : *span;
    *span = lower ? upper : NULL;
    if (upper || lower)
        buffer_printf(out, "%s%s%s", upper ? upper->text : "", upper && lower ? " " : "",
                      lower ? lower->text : "");
    else
        buffer_printf(out, "Column %s", column_name(column).text);
}

RdlStatus titles_complete(Recogniser *reader, bool may_join)
{
    Table *table = reader->table;
    const Sheet *sheet = table->sheet;
    if (may_join && table->header.count)
        find_second_row(reader);
    reader->last = table->header;
    Cell *cells = arena_alloc(&table->arena, (reader->width + 1) * sizeof(Cell));
    if (!cells)
        return fail_memory();
    memset(cells, 0, reader->width * sizeof(Cell));
    const Cell *first = reader->upper.count   ? reader->upper.cells
                        : table->header.count ? table->header.cells
                                              : sheet->cells.items;
    for (const Cell *cell = first; cell < sheet->cells.items + sheet->cells.count; cell++)
        cells[cell->column].text = "";
    Buffer title = {0};
    const Cell *span = NULL;
    size_t count = 0;
    for (unsigned column = 0; column < reader->width && !title.failed; column++) {
        title.size = 0;
        write_title(&title, &span, reader, column);
        if (!cells[column].text)
            continue;
        cells[count] = (Cell){arena_copy(&table->arena, buffer_span(&title)), first->row,
                              (uint16_t)column, CELL_TEXT};
        title.failed |= !cells[count++].text;
    }
    const RdlStatus status = buffer_status(&title);
    buffer_free(&title);
    return status == RDL_OK ? titles_set(reader, (SheetRow){cells, count}) : status;
}

static bool repeats_header(const Table *table, const Cell *cell)
{
    const char *header = table_binding(table, cell)->header;
    return header && !strcmp(header, cell->text);
}

/// Units are short, and stand in brackets or above numbers, in a row that has no tag.
RdlStatus titles_find_units(Recogniser *reader)
{
    Table *table = reader->table;
    const SheetRow row = row_below(table->sheet, table->header);
    size_t units = 0, others = 0;
    for (size_t i = 0; i < row.count; i++) {
        const Cell *cell = &row.cells[i];
        const bool in_brackets = strchr("[(", cell->text[0]);
        Profile below;
        if (cell->kind == CELL_DASH || repeats_header(table, cell))
            continue;
        if (cell->column == table->places[FIELD_TAG]) {
            if (!in_brackets && !ids_have(&table->layout->unit_rows,
                                          header_read(reader->known, span_of(cell->text)).key))
                return RDL_OK;
            continue;
        }
        if (cell_looks_like_amount(cell) && !strchr(cell->text, '/'))
            return RDL_OK;
        TRY(column_profile(&below, table->sheet, row, cell->column));
        const bool is_unit = strlen(cell->text) <= LONGEST_UNIT && !cell_is_placeholder(cell) &&
                             (in_brackets || below.amounts * 2 >= MAX(below.filled, 1));
        units += is_unit;
        others += !is_unit && below.filled;
    }
    if (units <= others)
        return RDL_OK;
    reader->last = reader->units = row;
    for (const Cell *cell = row.cells; cell < row.cells + row.count; cell++)
        if (cell->kind != CELL_DASH && !repeats_header(table, cell) &&
            !table_binding(table, cell)->field)
            table->bindings.items[cell->column].unit_cell = cell;
    return RDL_OK;
}
