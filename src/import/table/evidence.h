// What the cells of a column tell about it, whatever its header says.
#ifndef IMPORT_TABLE_EVIDENCE_H
#define IMPORT_TABLE_EVIDENCE_H

#include "import/table/table.h"

/// Counts of the cells in the first rows of a column. Placeholders are not counted.
typedef struct {
    size_t filled, distinct;
    size_t tags;    ///< Those that look like tags.
    size_t amounts; ///< Numbers and dates, with or without a unit.
} Profile;

/// Looks at the rows below `header`, which is zeroed if the sheet has none.
RdlStatus column_profile(Profile *out, const Sheet *sheet, SheetRow header, unsigned column);

/// Counts the different texts of a column that are found in the column `other` too.
RdlStatus column_overlap(size_t *out, const Sheet *sheet, SheetRow header, unsigned column,
                         unsigned other);

static inline bool is_most(size_t part, size_t whole)
{
    return part * 2 > whole;
}

bool cell_looks_like_tag(const Cell *cell);
bool cell_looks_like_amount(const Cell *cell);

/// The cell of a row in a column, or NULL.
const Cell *row_cell(SheetRow row, unsigned column);

/// The number of columns up to the last that has a cell.
size_t sheet_width(const Sheet *sheet);

#endif
