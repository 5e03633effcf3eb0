#include "syntax/table/sheet.h"

#include "base/text.h"

#include <utf8proc.h>

bool sheet_next_row(SheetRow *row, const Sheet *sheet)
{
    const size_t first = row->cells ? (size_t)(row->cells - sheet->cells.items) + row->count : 0;
    if (first == sheet->cells.count)
        return false;
    *row = (SheetRow){&sheet->cells.items[first], 1};
    while (first + row->count < sheet->cells.count && row->cells[row->count].row == row->cells->row)
        row->count++;
    return true;
}

ColumnName column_name(unsigned column)
{
    ColumnName name = {0};
    unsigned size = column < 26 ? 1 : column < 26 * 27 ? 2 : 3;
    for (column++; size; column = (column - 1) / 26)
        name.text[--size] = (char)('A' + (column - 1) % 26);
    return name;
}

void workbook_free(Workbook *workbook)
{
    VEC_EACH (Sheet, sheet, &workbook->sheets) {
        allowance_release(sheet->cells.items);
        allowance_release(sheet->lines.items);
        allowance_release(sheet->widths.items);
    }
    free(workbook->sheets.items);
    arena_free(&workbook->arena);
    buffer_free(&workbook->scratch);
    buffer_free(&workbook->clean);
}

RdlStatus workbook_add_sheet(Sheet **out, Workbook *workbook, Span name, const char *const *wanted)
{
    Sheet sheet = {.document = workbook->document,
                   .allowance = workbook->arena.allowance,
                   .unread = wanted != NULL};
    TRY(workbook_keep(&sheet.name, workbook, name));
    for (; wanted && *wanted; wanted++)
        sheet.unread &= !text_equal_folded(span_of(*wanted), name);
    TRY(VEC_PUSH(&workbook->sheets, sheet));
    *out = &workbook->sheets.items[workbook->sheets.count - 1];
    return RDL_OK;
}

RdlStatus workbook_spend(Workbook *workbook, size_t bytes)
{
    workbook->unpacked += bytes;
    return document_limit_expansion("workbook", workbook->document->text.size, workbook->unpacked);
}

/// Pasted text often ends in an odd space, and files that were joined have a byte-order mark each.
static Span trim(Span text)
{
    static const Span unseen[] = {{"\u00A0", 2}, {"\u200B", 3}, {"\u200E", 3},
                                  {"\u202F", 3}, {"\u3000", 3}, {"\uFEFF", 3}};
    for (size_t before = SIZE_MAX; text.size && text.size < before;) {
        text = text_trim(text);
        before = text.size;
        for (size_t i = 0; i < COUNT_OF(unseen); i++) {
            text = span_from(text, span_starts(text, unseen[i]) ? unseen[i].size : 0);
            text.size -= span_ends(text, unseen[i]) ? unseen[i].size : 0;
        }
    }
    return text;
}

/// Only text with a combining accent is composed, so that a sign such as the ohm's stays itself.
static void compose(Buffer *out, size_t start)
{
    const Span text = span_from(buffer_span(out), start);
    if (!text.size || !memchr(text.data, 0xCC, text.size))
        return;
    utf8proc_uint8_t *composed = NULL;
    const utf8proc_ssize_t size =
        utf8proc_map((const utf8proc_uint8_t *)text.data, (utf8proc_ssize_t)text.size, &composed,
                     UTF8PROC_STABLE | UTF8PROC_COMPOSE);
    out->failed |= size == UTF8PROC_ERROR_NOMEM;
    if (size >= 0) {
        out->size = start;
        buffer_add(out, (Span){(const char *)composed, (size_t)size});
    }
    free(composed);
}

/// Whether text is printable ASCII with no space at either end, as most cells are.
static bool is_clean(Span text)
{
    for (size_t i = 0; i < text.size; i++)
        if ((unsigned char)text.data[i] < ' ' || (unsigned char)text.data[i] > '~')
            return false;
    return text.size && text.data[0] != ' ' && text.data[text.size - 1] != ' ';
}

void cell_clean(Buffer *out, Span text)
{
    if (is_clean(text)) {
        buffer_add(out, text);
        return;
    }
    const size_t start = out->size;
    text = trim(text);
    if (span_starts(text, SPAN("urn:")) || span_starts(text, SPAN("http://")) ||
        span_starts(text, SPAN("https://"))) { // Every character of an IRI counts.
        buffer_add(out, text);
        return;
    }
    for (size_t i = 0; i < text.size; i++) {
        const bool is_cr = text.data[i] == '\r';
        const bool is_pair = span_starts(span_from(text, i), is_cr ? SPAN("\r\n") : SPAN("\u00A0"));
        buffer_add_char(out, (char)(is_cr ? '\n' : is_pair ? ' ' : text.data[i]));
        i += is_pair;
    }
    compose(out, start);
}

RdlStatus workbook_keep(const char **out, Workbook *workbook, Span text)
{
    if (text.size && memchr(text.data, '\0', text.size))
        return FAIL(RDL_BAD_INPUT, "a cell holds the character U+0000, which no text has");
    workbook->clean.size = 0;
    cell_clean(&workbook->clean, text);
    TRY(buffer_status(&workbook->clean));
    *out = arena_copy(&workbook->arena, buffer_span(&workbook->clean));
    return *out ? RDL_OK : fail_memory();
}

CellKind cell_kind_of(Span text)
{
    // Excel writes errors to a text file in the user's language.
    static const char *const errors[] = {
        "#N/A", "#REF!",   "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!",  "#CALC!",
        "#NV",  "#BEZUG!", "#WERT!",  "#N/B",    "#N/D",   "#I/T",  "#Н/Д",   "#ССЫЛКА!", "#ЗНАЧ!"};
    static const char *const dashes[] = {"-", "--", "\u2013", "\u2014"};
    if (!text.size || ascii_is_letter(text.data[0]) || ascii_is_digit(text.data[0]))
        return CELL_TEXT;
    for (size_t i = 0; span_starts(text, SPAN("#")) && i < COUNT_OF(errors); i++)
        if (span_equal(text, span_of(errors[i])))
            return CELL_ERROR;
    for (size_t i = 0; text.size <= 3 && i < COUNT_OF(dashes); i++)
        if (span_equal(text, span_of(dashes[i])))
            return CELL_DASH;
    return CELL_TEXT;
}

RdlStatus sheet_put(Workbook *workbook, Sheet *sheet, Cell cell)
{
    const Span text = span_of(cell.text);
    if (!text.size)
        return RDL_OK;
    if (cell.kind == CELL_TEXT)
        cell.kind = (uint8_t)cell_kind_of(text);
    TRY(workbook_spend(workbook, text.size));
    return ALLOWANCE_PUSH(sheet->allowance, &sheet->cells, cell);
}

RdlStatus sheet_put_text(Workbook *workbook, Sheet *sheet, Cell place, Span text)
{
    if (!text.size)
        return RDL_OK;
    TRY(workbook_keep(&place.text, workbook, text));
    return sheet_put(workbook, sheet, place);
}

static int compare_places(const void *a, const void *b)
{
    const Cell *first = a;
    const Cell *second = b;
    return first->row != second->row ? ORDER(first->row, second->row)
                                     : ORDER(first->column, second->column);
}

static void sort_cells(Sheet *sheet)
{
    for (size_t i = 1; i < sheet->cells.count; i++) {
        if (compare_places(&sheet->cells.items[i - 1], &sheet->cells.items[i]) > 0) {
            VEC_SORT(&sheet->cells, compare_places);
            return;
        }
    }
}

/// Looks among the first `count` cells, which are sorted.
static const Cell *find_cell(const Sheet *sheet, size_t count, Cell place)
{
    return count ? bsearch(&place, sheet->cells.items, count, sizeof place, compare_places) : NULL;
}

static RdlStatus fill_merge(Workbook *workbook, Sheet *sheet, size_t count, const Tuple *merge)
{
    const Cell *top = find_cell(
        sheet, count,
        (Cell){.row = merge->at[MERGE_FIRST_ROW], .column = (uint16_t)merge->at[MERGE_COLUMN]});
    if (!top)
        return RDL_OK;
    const uint32_t last = MIN(merge->at[MERGE_LAST_ROW], sheet->cells.items[count - 1].row);
    for (Cell copy = *top; copy.row++ < last;) {
        TRY(workbook_spend(workbook, sizeof copy));
        if (!find_cell(sheet, count, copy))
            TRY(sheet_put(workbook, sheet, copy));
    }
    return RDL_OK;
}

RdlStatus sheet_finish(Workbook *workbook, Sheet *sheet, const Tuples *merges)
{
    sort_cells(sheet);
    const size_t count = sheet->cells.count;
    VEC_EACH (const Tuple, merge, merges)
        TRY(fill_merge(workbook, sheet, count, merge));
    sort_cells(sheet);
    return RDL_OK;
}
