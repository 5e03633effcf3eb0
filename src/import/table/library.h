// What is particular to the sheets of class libraries: lists of names in a cell, columns of
// identifiers, and rows that are withdrawn.
#ifndef IMPORT_TABLE_LIBRARY_H
#define IMPORT_TABLE_LIBRARY_H

#include "import/table/register.h"

/// Works out from the cells of a class list which column identifies the classes, and which columns
/// have lists with commas. It leaves other tables alone.
RdlStatus library_settle(Table *table);

/// Whether a row of a library has a status such as TERMINATED, or the date on which it was removed.
bool row_is_withdrawn(const Table *table, SheetRow row);

/// Whether a column gives each row's thing a text by which other sheets refer to it.
static inline bool binding_gives_key(const Binding *binding)
{
    return (binding->field == FIELD_NAME || binding->field == FIELD_NOTE) && binding->column->key;
}

/// Adds the things that a cell names, and mints those that are not known. A placeholder names none.
RdlStatus name_list_read(Ids *out, Register *things, Name list);

/// Takes the text before the first of the separators off a list. A comma in brackets or between
/// digits separates nothing, nor does the semicolon of "&amp;".
Span name_list_take(Span *list, const char *separators);

/// The separators that are rare in names.
#define SURE_SEPARATORS ";|\n"

#endif
