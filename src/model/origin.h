// The file, the sheet and the row that a thing or a value came from. The reader of sheets notes
// this for every subject of which a row states something, so a kind of row needs no code for it.
#ifndef MODEL_ORIGIN_H
#define MODEL_ORIGIN_H

#include "model/view.h"
#include "store/batch.h"

/// The texts point into the store, and need not end in NUL.
typedef struct {
    Span file;    ///< Its name, without the folders that lead to it.
    Span sheet;   ///< Empty unless the file is a workbook.
    uint32_t row; ///< Counted from 1, as a spreadsheet shows it. It is 0 if there is no origin.
    bool is_own;  ///< The row describes the node, as that of a tag does.
} Origin;

/// For a thing, this is its own row, or else a row that named it. For the node of a value or of a
/// relationship, it is the row that stated it. The latest load counts.
Origin origin_of(View *view, Id node);

/// A row that is being turned into statements.
typedef struct {
    const char *file;
    const char *sheet; ///< Or NULL.
    uint32_t row;
    Id own;            ///< In the batch: the thing that the row describes, or 0.
    size_t first_quad; ///< The number of quads that the batch had before the row.
} StatedRow;

/// Makes a row the origin of the subjects of the quads that it has added to the batch. `sheet`
/// remembers the sheet's term from one row to the next. Set it to 0 for a new sheet or batch.
RdlStatus origin_note(Batch *batch, Id *sheet, StatedRow row);

#endif
