// Finds the scale that each unit in a sheet of values stands for.
#ifndef IMPORT_TABLE_UNITS_H
#define IMPORT_TABLE_UNITS_H

#include "import/table/rows.h"

/// Gives the register's thing for a unit that stands in a cell. The row's property settles a unit
/// that may be read in several ways.
RdlStatus cell_scale(Id *out, const Line *line, const Cell *cell, Span name);

#endif
