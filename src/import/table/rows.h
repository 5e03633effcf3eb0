// The statements that each kind of row makes.
#ifndef IMPORT_TABLE_ROWS_H
#define IMPORT_TABLE_ROWS_H

#include "import/table/register.h"

typedef struct {
    Register *things;
    const Table *table;
    SheetRow cells;
    Id thing; ///< What it describes, or 0.
} Line;

static inline Name name_in(const Line *line, const Cell *cell, Sort sort)
{
    return (Name){line->table, cell, span_of(cell->text), sort};
}

static inline const Cell *cell_in(const Line *line, Field field)
{
    return table_cell(line->table, line->cells, field);
}

/// The sort of thing that each row describes, or 0.
Sort rows_sort(RowKind kind);

/// States what the cells say of a thing: its texts, superclasses, classes and so on. `fields` is
/// the set of those that count.
RdlStatus describe(const Line *line, Id thing, Fields fields);

RdlStatus row_of_thing(const Line *line);
RdlStatus row_of_class_property(const Line *line);
RdlStatus row_of_equivalent(const Line *line);
RdlStatus row_of_installation(const Line *line);
RdlStatus row_of_value(const Line *line);

#endif
