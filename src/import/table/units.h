// Finds the scale that each unit in a sheet of values stands for.
#ifndef IMPORT_TABLE_UNITS_H
#define IMPORT_TABLE_UNITS_H

#include "import/table/rows.h"

/// Gives the register's thing for a unit that stands in a cell. The row's property settles a unit
/// that may be read in several ways.
RdlStatus cell_scale(Id *out, const Line *line, const Cell *cell, Span name);

/// Gives the register's thing for a scale. One that the store has no term for gets an IRI that
/// holds its symbol.
RdlStatus units_add_scale(Id *out, Register *things, Id scale);

/// Whether 3/4 is a fraction on the register's scale, which may be 0.
bool units_take_fractions(Register *things, Id scale);

/// Steel grades, pipe schedules and flange ratings look like amounts: 316L, 304H, 10S, 20K.
bool units_may_be_grade(const Cell *cell);

#endif
