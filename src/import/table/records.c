// The rows of data below the headers, without repeated headers, ruled lines and rows with no tag.
#include "base/text.h"
#include "import/table/dittos.h"
#include "import/table/recognise.h"

#include <strings.h>

static bool is_about_plant(const Table *table)
{
    const RowKind rows = table->layout->rows;
    return rows == ROWS_TAGS || rows == ROWS_INSTALLATIONS || rows == ROWS_VALUES;
}

static bool is_same_but_for_digits(const char *a, const char *b)
{
    const bool is_phrase = strchr(a, ' ');
    for (;; a++, b++) {
        a += is_phrase ? strspn(a, "0123456789") : 0;
        b += is_phrase ? strspn(b, "0123456789") : 0;
        if (*a != *b || !*a)
            return *a == *b;
    }
}

/// Printed reports repeat their titles before their headers, with another page number.
static bool repeats_title(const Table *table, SheetRow row)
{
    for (SheetRow title = {0};
         sheet_next_row(&title, table->sheet) && title.cells != table->header.cells;) {
        bool same = title.count == row.count;
        for (size_t i = 0; same && i < row.count; i++)
            same = is_same_but_for_digits(title.cells[i].text, row.cells[i].text);
        if (same)
            return true;
    }
    return false;
}

/// Whether a row has nothing in the columns that are taken, or only lines that were drawn.
static bool is_empty(const Table *table, SheetRow row)
{
    for (const Cell *cell = row.cells; cell < row.cells + row.count; cell++) {
        const size_t drawn = strspn(cell->text, "-=_*+`~ ");
        const bool is_taken =
            table_binding(table, cell)->field || (table_is_list(table) && cell->kind != CELL_DASH);
        if (is_taken && (drawn < 3 || cell->text[drawn]))
            return false;
    }
    return true;
}

/// How the cells of a row compare with the headers that are taken.
typedef struct {
    size_t same, known;
    const Cell *moved, *other, *data; ///< The first of each.
} Likeness;

/// A second row of headers may say that a column has lists, as "Superclass1, Superclass2" does.
static bool heads_list_of(const Layout *layout, Header header, Field field)
{
    const Column *column = layout_column(layout, header);
    return column && column->is_list && column->field == field;
}

/// Vague headers such as "Pump", and the letters of columns, are as likely to be data.
static bool is_clear_header(const Recogniser *reader, Header header)
{
    if (!header.key || header.numbered || (header.mapping && header.mapping->column >= 0))
        return false;
    VEC_EACH (const Layout, layout, &reader->known->layouts.all)
        if (layout_column(layout, header))
            return true;
    return false;
}

static void compare_cell(Likeness *likeness, const Table *table, const Recogniser *found,
                         const Cell *cell)
{
    const Binding *own = table_binding(table, cell);
    const Header header = header_read(found->known, span_of(cell->text));
    const bool is_known = is_clear_header(found, header);
    bool is_same = own->field && is_known && is_about_plant(table) &&
                   ids_have(&own->column->headers, header.key);
    is_same |= own->field && is_known && heads_list_of(table->layout, header, own->field);
    bool is_moved = false;
    for (size_t i = 0; header.key && i < table->titles.count; i++) {
        const Cell *above = &table->titles.cells[i];
        if (found->headers.items[i].key != header.key || !table_binding(table, above)->field ||
            found->headers.items[i].numbered != header.numbered ||
            (header.numbered && !text_equal_folded(span_of(above->text), span_of(cell->text))))
            continue;
        is_same |= above->column == cell->column;
        is_moved = true;
    }
    likeness->same += is_same;
    likeness->known += is_known || is_moved;
    const Cell **first = is_moved   ? &likeness->moved
                         : is_known ? &likeness->other
                                    : &likeness->data;
    if (!is_same && !*first && (own->field || is_moved))
        *first = cell;
}

/// Headers that are not those of the table would be misread as data, and so would the rows below.
static RdlStatus is_header_row(bool *out, const Table *table, const Recogniser *found, SheetRow row)
{
    Likeness likeness = {0};
    *out = false;
    for (const Cell *cell = row.cells; cell < row.cells + row.count; cell++) {
        compare_cell(&likeness, table, found, cell);
        if (likeness.data && !likeness.known)
            return RDL_OK;
    }
    // A class may well be called what its column is.
    if (likeness.known < 2 && (row.count == 1 || !likeness.same))
        return RDL_OK;
    const Cell *odd = likeness.other ? likeness.other : likeness.data;
    if (likeness.moved && (!odd || (likeness.same && is_about_plant(table))))
        return CELL_FAIL(table, likeness.moved, "the headers are repeated in another order");
    // Classes may be called what columns are, so among them it takes an empty row as well.
    const bool is_apart = row.cells[-1].row + 1 < row.cells->row;
    if (odd && likeness.known > 1 &&
        (is_about_plant(table) ? likeness.same || !likeness.data : is_apart && !likeness.data))
        return table_refuse_second(table, odd);
    *out = !odd;
    return RDL_OK;
}

static RdlStatus check_cells(const Table *table, SheetRow row)
{
    const Ids *widths = &table->sheet->widths;
    const Cell *last = &row.cells[row.count - 1];
    if (widths->count && table->header.count &&
        last->column >= widths->items[table->header.cells->row])
        return CELL_FAIL(table, last,
                         "the row has more cells than the header; put quotation "
                         "marks round text that has the separator in it");
    for (const Cell *cell = row.cells; cell <= last; cell++)
        if (cell->kind == CELL_ERROR && table_binding(table, cell)->field &&
            !table_is_handed_over(table))
            return CELL_FAIL(table, cell, "the cell holds no value, but %s", cell->text);
    return RDL_OK;
}

static bool is_rounded(const char *text)
{
    const char *rest = text + strspn(text, "0123456789.,");
    return ascii_is_digit(text[0]) && ascii_lower(rest[0]) == 'e' && rest[1] == '+';
}

/// Things that had such a name in common would become one.
static RdlStatus check_identifier(const Table *table, const Cell *cell)
{
    if (cell && !table_is_list(table) && (cell_is_placeholder(cell) || cell_denies_tag(cell)))
        return CELL_FAIL(table, cell, "\"%s\" does not tell one thing from another", cell->text);
    if (cell && is_rounded(cell->text))
        return CELL_FAIL(table, cell,
                         "\"%.200s\" has lost digits; format the column as text and enter it again",
                         cell->text);
    return RDL_OK;
}

/// Nothing tells a heading or a footer from a tag for sure.
static const Cell *doubtful_tag(const Table *table, SheetRow row)
{
    const Cell *tag = table_cell(table, row, FIELD_TAG);
    return tag && (tag->kind == CELL_DATE || (row.count == 1 && strchr(tag->text, ' ')) ||
                   !strncasecmp(tag->text, "total", strlen("total")))
               ? tag
               : NULL;
}

static RdlStatus check_records(const Table *table)
{
    const Cell *first = NULL;
    size_t doubts = 0;
    VEC_EACH (const Record, record, &table->records) {
        TRY(check_cells(table, record->row));
        if (table_is_handed_over(table))
            continue;
        TRY(check_identifier(table, table_cell(table, record->row, FIELD_TAG)));
        TRY(check_identifier(table, table_cell(table, record->row, FIELD_SERIAL)));
        const Cell *doubtful = doubtful_tag(table, record->row);
        first = first ? first : doubtful;
        doubts += doubtful != NULL;
    }
    if (!first)
        return RDL_OK;
    return table_warn(
        table, first,
        "\"%.200s\" looks like a heading, a footer or a date, but is taken as a tag%s", first->text,
        doubts > 1 ? ", as are others below it" : "");
}

/// Whether a row has the same cells as one of the rows of headers.
static bool is_copy(SheetRow row, SheetRow header)
{
    size_t i = 0;
    while (row.count == header.count && i < row.count &&
           row.cells[i].column == header.cells[i].column &&
           !strcmp(row.cells[i].text, header.cells[i].text))
        i++;
    return i == row.count;
}

/// In a log, a row with an item and no tag is a spare.
static bool lacks_tag(const Table *table, SheetRow row)
{
    const Cell *tag = table_cell(table, row, FIELD_TAG);
    if (!table_is_list(table))
        return false;
    if (tag)
        return cell_is_placeholder(tag) || cell_denies_tag(tag);
    return table->layout->rows == ROWS_TAGS ? !table_cell(table, row, FIELD_IRI)
                                            : !table_cell(table, row, FIELD_SERIAL);
}

/// No more rows can be titles than stood above the first header.
static void drop_titles(Table *table)
{
    for (SheetRow title = {0};
         table->records.count && sheet_next_row(&title, table->sheet) &&
         title.cells != table->header.cells &&
         repeats_title(table, table->records.items[table->records.count - 1].row);)
        table->records.count--;
}

RdlStatus records_find(Recogniser *reader)
{
    Table *table = reader->table;
    for (SheetRow row = reader->last; sheet_next_row(&row, table->sheet);) {
        bool is_header =
            (table_is_list(table) || table_is_handed_over(table)) && is_copy(row, table->header);
        if (is_empty(table, row) || is_copy(row, reader->upper) || is_copy(row, reader->units))
            continue;
        TRY(is_header || !table->header.count || table_is_handed_over(table)
                ? RDL_OK
                : is_header_row(&is_header, table, reader, row));
        if (is_header)
            drop_titles(table);
        else if (lacks_tag(table, row))
            TRY(VEC_PUSH(&table->untagged, row.cells->row));
        else
            TRY(ALLOWANCE_PUSH(table->sheet->allowance, &table->records, (Record){.row = row}));
    }
    TRY(is_about_plant(table) ? dittos_resolve(table) : RDL_OK);
    return check_records(table);
}
