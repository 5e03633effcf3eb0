// The rows of a table that are to be printed, and the ways to print them.
#ifndef RDL_TOOL_TABLE_GRID_H
#define RDL_TOOL_TABLE_GRID_H

#include "command.h"

typedef struct {
    const RdlTable *table;
    size_t *rows; ///< The rows of the table, in the order in which to print them.
    size_t count;
    size_t width; ///< The number of columns.
} Grid;

static inline const RdlCell *grid_cell(const Grid *grid, size_t row, size_t column)
{
    return rdl_table_cell(grid->table, grid->rows[row], column);
}

static inline const char *grid_header(const Grid *grid, size_t column)
{
    return rdl_table_column(grid->table, column)->header;
}

/// Takes all the rows of a table. The caller frees `rows`.
Exit grid_start(Grid *out, const Call *call, const RdlTable *table);

/// Keeps the rows in which each word of `text` occurs in some cell, whatever its case.
Exit grid_filter(Grid *grid, const Call *call, const char *text);

/// Sorts by the column with this header or property. Empty cells come last in either direction.
Exit grid_sort(Grid *grid, const Call *call, const char *name, bool descending);

/// Prints aligned columns if they fit, and otherwise a paragraph for each row.
Exit grid_print_text(const Grid *grid, const Call *call);

/// Prints CSV or TSV.
void grid_print_separated(const Grid *grid, const Call *call);

Exit grid_print_xlsx(const Grid *grid, const Call *call);

#endif
