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
    CELL_DASH,   ///< A dash, which people write to mean no value.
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
    const char *name;     ///< It is NULL for a text file.
    const char *encoding; ///< It is NULL for a workbook.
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
    bool from_1904;  ///< Its dates are counted in days from 1904.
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

/// Cleans text with cell_clean(), and keeps it for as long as the workbook.
RdlStatus workbook_keep(const char **out, Workbook *workbook, Span text);

/// Adds a cell, whose text must come from workbook_keep() or last as long.
RdlStatus sheet_put(Workbook *workbook, Sheet *sheet, Cell cell);

RdlStatus sheet_put_text(Workbook *workbook, Sheet *sheet, Cell place, Span text);
RdlStatus sheet_put_number(Workbook *workbook, Sheet *sheet, Cell place, double number,
                           NumberStyle style);

/// The columns of a tuple that describes a range of merged cells.
enum {
    MERGE_FIRST_ROW,
    MERGE_LAST_ROW,
    MERGE_COLUMN
};

/// Sorts the cells, and repeats each merged cell down its rows.
RdlStatus sheet_finish(Workbook *workbook, Sheet *sheet, const Tuples *merges);

#endif
