// Dates and numbers as people write them in cells. What can be read in two ways is settled by the
// whole column or by the user, and never guessed.
#ifndef IMPORT_TABLE_NOTATION_H
#define IMPORT_TABLE_NOTATION_H

#include "base/instant.h"
#include "import/table/table.h"
#include "rdl/data.h"

/// Sets the way of each column of dates or numbers. A list of tags settles its own.
RdlStatus notation_settle(Table *table, const RdlLoadOptions *options);

/// Gives the ways that the user chose, or WAY_UNKNOWN.
RdlStatus notation_given(Way *date_way, Way *number_way, const RdlLoadOptions *options);

RdlStatus cell_date(Moment *out, const Table *table, const Cell *cell);

/// `unit` gets the text after the number.
RdlStatus cell_number(double *out, Span *unit, const Table *table, const Cell *cell);

// Each of these reads text in one way, or returns false.
bool written_date(Date *out, bool *short_year, Span text, Way way);
bool written_number(double *out, Span *unit, Span text, Way way);

#endif
