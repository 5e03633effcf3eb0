#include "import/table/evidence.h"

#include "base/text.h"

enum {
    SAMPLE_ROWS = 2000,
    SHORTEST_TAG = 3,
    LONGEST_TAG = 60,
    WORD_LETTERS = 6, ///< So many small letters in a row make a word.
    GUID_DIGITS = 32
};

/// A tag is a short code with digits, and with capitals or hyphens. Database keys are no tags.
bool cell_looks_like_tag(const Cell *cell)
{
    size_t size = 0, digits = 0, capitals = 0, letters = 0, spaces = 0, hex = 0, run = 0;
    for (Span rest = span_of(cell->text); rest.size && run < WORD_LETTERS; size++) {
        const uint32_t c = text_take(&rest);
        const bool is_small = (c >= 'a' && c <= 'z') || (c >= U'а' && c <= U'я');
        run = is_small ? run + 1 : 0;
        letters += is_small;
        digits += ascii_is_digit((int)c);
        capitals += (c >= 'A' && c <= 'Z') || (c >= U'А' && c <= U'Я');
        spaces += c == ' ' || c == '\n';
        hex += c <= 'f' && ascii_hex_value((char)c) >= 0;
    }
    return cell->kind == CELL_TEXT && run < WORD_LETTERS && size >= SHORTEST_TAG &&
           size <= LONGEST_TAG && digits && spaces <= 2 && hex < GUID_DIGITS &&
           (capitals || (letters && strpbrk(cell->text, "-_"))) && !cell_looks_like_amount(cell);
}

bool cell_looks_like_amount(const Cell *cell)
{
    const char *rest = cell->text + strspn(cell->text, "0123456789+-.,/:");
    return cell->kind == CELL_NUMBER || cell->kind == CELL_DATE ||
           (rest > cell->text &&
            (!*rest || (*rest == ' ' && !strpbrk(rest, "-_")) || !strcmp(rest, "#")));
}

const Cell *row_cell(SheetRow row, unsigned column)
{
    for (size_t i = MIN(row.count, column + 1U); i-- && row.cells[i].column >= column;)
        if (row.cells[i].column == column)
            return &row.cells[i];
    return NULL;
}

size_t sheet_width(const Sheet *sheet)
{
    size_t width = 0;
    VEC_EACH (const Cell, cell, &sheet->cells)
        width = MAX(width, cell->column + 1U);
    return width;
}

static RdlStatus sample(Profile *out, Interner *texts, const Sheet *sheet, SheetRow row,
                        unsigned column)
{
    *out = (Profile){0};
    for (size_t i = 0; i < SAMPLE_ROWS && sheet_next_row(&row, sheet); i++) {
        const Cell *cell = row_cell(row, column);
        Id number = 0;
        if (!cell || cell_is_placeholder(cell) || cell_denies_tag(cell))
            continue;
        TRY(interner_add(&number, texts, span_of(cell->text)));
        out->filled++;
        out->tags += cell_looks_like_tag(cell);
        out->amounts += cell_looks_like_amount(cell);
    }
    out->distinct = texts->strings.count;
    return RDL_OK;
}

RdlStatus column_profile(Profile *out, const Sheet *sheet, SheetRow header, unsigned column)
{
    Interner texts = {0};
    const RdlStatus status = sample(out, &texts, sheet, header, column);
    interner_free(&texts);
    return status;
}

RdlStatus column_overlap(size_t *out, const Sheet *sheet, SheetRow header, unsigned column,
                         unsigned other)
{
    Interner texts = {0};
    Profile own = {0};
    Profile others = {0};
    Profile both = {0};
    RdlStatus status = column_profile(&others, sheet, header, other);
    status = status == RDL_OK ? sample(&own, &texts, sheet, header, column) : status;
    status = status == RDL_OK ? sample(&both, &texts, sheet, header, other) : status;
    *out = own.distinct + others.distinct - both.distinct;
    interner_free(&texts);
    return status;
}
