// Tags of one name in two plants, and items with one serial number from two makers. The first of
// them has the IRI that its name gives. The others have the plant or the maker after that.
#ifndef IMPORT_TABLE_NAMESAKES_H
#define IMPORT_TABLE_NAMESAKES_H

#include "import/table/rows.h"

/// Finds the tag in the row's plant, or the item of the row's maker. Gives 0 if there is none.
RdlStatus namesake_in_scope(Id *out, const Line *line, Name name);

/// As register_find() and register_refer(), but the row's plant or maker comes first.
RdlStatus namesake_find(Id *out, const Line *line, Name name);
RdlStatus namesake_refer(Id *out, const Line *line, Name name, bool expected);

/// Gives the thing that a row is about, if its plant or maker tells which; or else 0. Then any
/// thing of that name will do, and is to be passed to namesake_claim().
RdlStatus namesake_choose(Id *out, const Line *line, Name name);

/// States that a thing is in the row's plant, or from the row's maker.
RdlStatus namesake_claim(const Line *line, Name name, Id thing);

#endif
