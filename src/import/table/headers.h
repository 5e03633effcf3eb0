// What the headers of a sheet mean, by the layouts and by what the user says.
#ifndef IMPORT_TABLE_HEADERS_H
#define IMPORT_TABLE_HEADERS_H

#include "import/table/layout.h"
#include "rdl/data.h"
#include "syntax/table/sheet.h"

enum {
    TITLE_ROWS = 100, ///< How far down the header may be.
    ANY_ROW = -1
};

/// What the user says a column means.
typedef struct {
    const char *text; ///< All of "Their header=field".
    Id header;        ///< Keys, as in a column.
    Id meaning;       ///< 0 leaves the column out.
    int column;       ///< The column that it names if it is read as a letter, or -1.
    Field field;
    const char *property; ///< What to call the column's property, or NULL.
    const Layout *saved;  ///< The saved layout that it comes from, or NULL.
    bool used;
} Mapping;

typedef struct {
    Layouts layouts;
    VEC(Mapping) mappings;
    const RdlLoadOptions *options;
    RowKind rows;        ///< What the user says the rows are, or ROWS_KINDS.
    int header_row;      ///< Counted from 1. It is 0 for none, or ANY_ROW.
    const Layout *saved; ///< The saved layout that fits the sheet being read, or NULL.
    /// Whether the load or the store has a published library, and whether it has a handover. Each
    /// makes it likelier that a sheet is part of a handover.
    bool has_library, has_handover;
} Headers;

/// Free `out` even if this fails.
RdlStatus headers_read(Headers *out, View *view, const RdlLoadOptions *options);
void headers_free(Headers *headers);

/// Whether a layout or the user knows the header. `headers` is a Headers.
bool headers_know(void *headers, Span text);

typedef struct {
    Id key;
    bool numbered; ///< As SuperClass2 is.
    Mapping *mapping;
} Header;

Header header_read(Headers *headers, Span text);

/// Reads a cell of a row of headers. The user may have named its column by letter.
Header header_in_row(Headers *headers, SheetRow row, const Cell *cell);

/// How surely a header names a column of a layout, allowing for a slip of the pen.
Rank header_rank(Layouts *layouts, const Column *column, Span text);

/// Finds the saved layout that a sheet fits, or NULL. `row` gets the number of its header row.
const Layout *headers_find_saved(int *row, Headers *headers, const Sheet *sheet);

#endif
