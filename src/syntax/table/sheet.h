// Sheets of cells, which are the same whatever kind of file they came from.
#ifndef SYNTAX_TABLE_SHEET_H
#define SYNTAX_TABLE_SHEET_H

#include "base/arena.h"
#include "base/ids.h"
#include "base/tuple.h"
#include "syntax/document.h"

enum {
    SHEET_MAX_COLUMNS = 16384
};

typedef enum {
    CELL_TEXT,
    CELL_NUMBER, ///< With a decimal point, whatever the workbook shows.
    CELL_DATE,   ///< In ISO 8601.
    CELL_ERROR,  ///< Such as #N/A.
    CELL_DASH,   ///< Which people write for nothing.
} CellKind;

/// Only cells that hold something are kept.
typedef struct {
    const char *text; ///< As cell_clean() leaves it.
    uint32_t row;     ///< From 0, as the column is.
    uint16_t column;
    uint8_t kind;
} Cell;

typedef struct {
    const Document *document;
    Allowance *allowance; ///< That of the workbook's arena, for the lists that grow with the rows.
    const char *name;     ///< NULL for a text file,
    const char *encoding; ///< and this for a workbook.
    char separator;       ///< Of a text file.
    bool unread;          ///< It was not asked for.
    VEC(Cell) cells;      ///< By row and column.
    Ids lines, widths;    ///< Of each row of a text file: where it begins, and how many fields.
} Sheet;

typedef struct {
    Document *document;
    VEC(Sheet) sheets;
    Arena arena;
    Buffer scratch, clean;
    size_t unpacked; ///< Bytes, with a shared string counted at each use.
    bool from_1904;  ///< Its days are counted from then.
} Workbook;

typedef struct {
    const Cell *cells;
    size_t count;
} SheetRow;

/// Goes to the next row that has a cell. Begin with a zeroed row.
bool sheet_next_row(SheetRow *row, const Sheet *sheet);

typedef struct {
    char text[4];
} ColumnName;

/// A, B, and so on.
ColumnName column_name(unsigned column);

/// Adds text without the differences that nobody sees: trimmed, with LF for each line end, a space
/// for each no-break space, and accents composed.
void cell_clean(Buffer *out, Span text);

/// CELL_ERROR, CELL_DASH or CELL_TEXT.
CellKind cell_kind_of(Span text);

void workbook_free(Workbook *workbook);

// The rest is for the readers.

/// How a number is shown, as far as that changes what it says.
typedef struct {
    bool is_date, is_percent;
    uint8_t digits; ///< It is padded with zeros to so many.
    char mask[32];  ///< Text that is shown with it, with a control character for each digit.
} NumberStyle;

/// `code` is that of a format which the workbook defines, or NULL for one of Excel's own.
NumberStyle number_style(unsigned id, const char *code);

/// The sheet is valid until the next is added. It is unread unless `wanted`, a list that ends in
/// NULL, is NULL or has its name.
RdlStatus workbook_add_sheet(Sheet **out, Workbook *workbook, Span name, const char *const *wanted);

/// Counts unpacked bytes against the limit.
RdlStatus workbook_spend(Workbook *workbook, size_t bytes);

/// Keeps text as a cell has it.
RdlStatus workbook_keep(const char **out, Workbook *workbook, Span text);

/// The cell's text is one that was kept.
RdlStatus sheet_put(Workbook *workbook, Sheet *sheet, Cell cell);

RdlStatus sheet_put_text(Workbook *workbook, Sheet *sheet, Cell place, Span text);
RdlStatus sheet_put_number(Workbook *workbook, Sheet *sheet, Cell place, double number,
                           NumberStyle style);

/// Sorts the cells, and repeats each merged cell down its rows. A merge is a first row, a last row
/// and a column.
RdlStatus sheet_finish(Workbook *workbook, Sheet *sheet, const Tuples *merges);

#endif
