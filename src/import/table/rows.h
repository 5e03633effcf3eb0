// The statements that each kind of row makes.
#ifndef IMPORT_TABLE_ROWS_H
#define IMPORT_TABLE_ROWS_H

#include "import/table/register.h"

typedef struct {
    Register *things;
    const Table *table;
    SheetRow cells;
    Id thing; ///< What it describes, or 0.
    bool is_plan;
} Line;

/// The temporal part that a row states.
typedef struct {
    Id term; ///< In the batch, or 0 if there is none.
    bool has_beginning, has_ending;
    Moment beginning;
} RowPart;

static inline Name name_in(const Line *line, const Cell *cell, Sort sort)
{
    return (Name){line->table, cell, span_of(cell->text), sort};
}

static inline const Cell *cell_in(const Line *line, Field field)
{
    return table_cell(line->table, line->cells, field);
}

/// As cell_in(), but NULL for a cell that stands for nothing.
const Cell *filled_cell_in(const Line *line, Field field);

/// Whether a cell is a placeholder, or stands in for a serial number as "BULK MATERIAL" does.
bool cell_stands_for_nothing(const Table *table, const Cell *cell);

/// The sort of thing that each row describes, or 0.
Sort rows_sort(RowKind kind);

/// States what the cells say of a thing: its texts, superclasses, classes and so on. `fields` is
/// the set of those that count.
RdlStatus describe(const Line *line, Id thing, Fields fields);

/// Gives the classes of a row to a term of the batch.
RdlStatus classify(const Line *line, Id term);

RdlStatus row_of_thing(const Line *line);
RdlStatus row_of_class_property(const Line *line);
RdlStatus row_of_class_link(const Line *line);
RdlStatus row_of_equivalent(const Line *line);
RdlStatus row_of_value(const Line *line);

/// `line` has the cells that name and describe, and `whole` has them all. Gives the row's tag, or
/// else its item.
RdlStatus row_of_installation(Id *out, RowPart *installation, const Line *line, const Line *whole);

/// A tag or an item. One that the store has is given the role, if it had none.
RdlStatus find_individual(Id *out, const Line *line, const Cell *cell, Sort sort);

/// `cells` and `moments` are those of the beginning and the ending. A cell is NULL if its date is
/// not known. A plan may have 0 for its item.
RdlStatus state_installation(RowPart *installation, const Line *line, Id tag, Id item,
                             const Cell *const cells[2], const Moment moments[2]);

/// States a range that an individual has. Its bounds are on one scale, and one may be absent.
Id emit_own_range(Emitter *out, Id possessor, Id property, Amount low, Amount high);

#endif
