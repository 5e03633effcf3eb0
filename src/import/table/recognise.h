// What the steps of recognising a sheet share.
#ifndef IMPORT_TABLE_RECOGNISE_H
#define IMPORT_TABLE_RECOGNISE_H

#include "import/table/evidence.h"

typedef struct {
    Table *table;
    Headers *known;
    RowKind rows;   ///< What the user or a saved layout says the rows are, or ROWS_KINDS.
    int header_row; ///< As in Headers.
    bool is_chosen; ///< The user means this sheet, as it is named or is the only one.
    size_t width;
    VEC(Header) headers; ///< One for each of the table's titles.
    size_t count;        ///< Of those that are known.
    SheetRow upper;      ///< The first of two rows of headers, or else zeroed.
    SheetRow units;      ///< The row of units, or else zeroed.
    SheetRow last;       ///< The row after which the data begins, or else zeroed.
} Recogniser;

/// Makes these cells the table's titles, and leaves every column without a field.
RdlStatus titles_set(Recogniser *reader, SheetRow titles);

/// Gives a title to each column that has a cell, from one row of headers, two, or none.
RdlStatus titles_complete(Recogniser *reader, bool may_join);

/// Takes the row under the headers for units, if it looks so. Columns must have their fields.
RdlStatus titles_find_units(Recogniser *reader);

/// The column of a layout that a header is for, or NULL.
const Column *layout_column(const Layout *layout, Header header);

/// Binds the table's titles to its layout, and returns how well they fit; or 0. One column is
/// enough if the kind of rows is given.
unsigned layout_bind(Table *table, const Header *headers, bool is_given);

/// Gives the table the layout that its titles fit best, or none, and returns how well.
unsigned layout_choose(Recogniser *reader);

bool layout_is_built_in(const Layout *layout);

/// What the search for a column of tags found.
typedef struct {
    int column; ///< Or -1.
    int rival;  ///< A column that is just as likely, or -1.
    int guess;  ///< The column to suggest if there is none, or -1.
    Rank rank;
} TagChoice;

/// `fitted` says that the headers alone make the sheet a list of tags.
RdlStatus list_choose_tag(TagChoice *out, Recogniser *reader, bool fitted);

/// Whether a sheet whose headers fit the layout of values is a list of tags for all that.
RdlStatus list_outweighs_values(bool *out, Recogniser *reader);

/// Makes the table a list of tags or an installation log, and gives columns their fields.
RdlStatus list_bind(Recogniser *reader, int tag);

/// Makes a property of each column that has no field, unless the user leaves it out. In a
/// sheet of values, such a column has notes on the values.
void list_bind_others(Recogniser *reader);

/// Finds the rows of data.
RdlStatus records_find(Recogniser *reader);

#endif
