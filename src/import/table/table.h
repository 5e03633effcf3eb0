// A table: a sheet whose headers fit a layout.
#ifndef IMPORT_TABLE_TABLE_H
#define IMPORT_TABLE_TABLE_H

#include "import/import.h"
#include "import/table/headers.h"

/// How a column writes dates or numbers. The continental way has the day first and a decimal
/// comma. The American way has the month first and a decimal point.
typedef enum {
    WAY_UNKNOWN,
    WAY_CONTINENTAL,
    WAY_AMERICAN
} Way;

/// When the commas in a cell that is not itself a known name stand between several names.
typedef enum {
    COMMAS_PART_IF_ALL_KNOWN,
    COMMAS_PART_IF_ANY_KNOWN,
    COMMAS_PART
} Commas;

typedef struct {
    const char *header; ///< As typed, joined from two rows, or such as "Column C".
    const Column *column;
    Field field; ///< FIELD_NONE for a column that is left out.
    Way way;
    Commas commas;
    const Mapping *mapping; ///< What the user said of the column, or NULL.
    const Cell *unit_cell;  ///< From a row of units under the header, or NULL.
    // These are for the report. Each may be NULL.
    const char *property; ///< The name of the property that the column gives.
    const char *unit;
    const char *kind; ///< A few words, such as "quantity" or "yes or no".
} Binding;

/// A row of data.
typedef struct {
    SheetRow row;
    Id thing; ///< In the register: what it describes, or 0.
} Record;

typedef struct {
    const Sheet *sheet;
    const Layout *layout; ///< NULL if none fits, and then only `header` is set.
    SheetRow header;      ///< The last row of headers. It is zeroed if the sheet has none.
    SheetRow titles;   ///< The whole header of each column. These need not be cells of the sheet.
    SavedError *doubt; ///< Why no layout fits, or NULL.
    bool may_be_list;  ///< No layout fits, but it seems to hold tags.
    bool is_strict;    ///< A warning is an error.
    VEC(Binding) bindings; ///< By column.
    int places[FIELDS];    ///< The first column of each field, or -1.
    VEC(Record) records;
    Ids untagged; ///< The rows that are left out because they have no tag, counted from 0.
    Arena arena;  ///< For the texts of the bindings.
} Table;

/// Finds the header row, its layout and the rows of data. Free `out` even if this fails.
/// `is_chosen` says that the user named the sheet, or that its file has no other.
RdlStatus table_recognise(Table *out, Headers *headers, const Sheet *sheet, bool is_chosen);
void table_free(Table *table);

/// Whether it is a list of tags or an installation log.
static inline bool table_is_list(const Table *table)
{
    return table->layout &&
           (table->layout->rows == ROWS_TAGS || table->layout->rows == ROWS_INSTALLATIONS);
}

static inline bool table_is_handed_over(const Table *table)
{
    return table->layout && rows_are_handed_over(table->layout->rows);
}

/// Sets `has_library` or `has_handover`, if the headers of a sheet show it to be part of one.
RdlStatus table_preview(Headers *headers, const Sheet *sheet);

/// Drafts a file of layouts that give later deliveries of these tables the same columns.
RdlStatus tables_draft_layout(PendingFile *out, const char *path, Layouts *layouts,
                              const Table *tables, size_t count);

/// Tells the observer what is taken, and what is left out.
RdlStatus table_report(const Table *table, const Observer *observer);

/// What a cell's column holds. The field is FIELD_NONE if the cell is left out. A dash is left out
/// unless it is a name or a note.
const Binding *table_binding(const Table *table, const Cell *cell);

/// Whether a cell stands for no value, as "TBC", "n/a" and a dash do.
bool cell_is_placeholder(const Cell *cell);

/// Whether a cell is a remark that there is no tag, such as "No tag yet".
bool cell_denies_tag(const Cell *cell);

/// The first cell of a field, or NULL.
const Cell *table_cell(const Table *table, SheetRow row, Field field);

/// As table_cell(), but an empty cell is an error.
RdlStatus table_require(const Cell **out, const Table *table, SheetRow row, Field field);

/// Puts the place of a cell before the latest error, and makes it RDL_BAD_INPUT.
RdlStatus table_locate(const Table *table, const Cell *cell);

#define CELL_FAIL(table, cell, ...) \
    (error_set(RDL_BAD_INPUT, __VA_ARGS__), table_locate(table, cell), (RdlStatus)RDL_BAD_INPUT)

static inline RdlStatus table_refuse_second(const Table *table, const Cell *cell)
{
    return CELL_FAIL(table, cell, "another table begins here; give it a sheet of its own");
}

/// Warns about a cell, naming its place and an option that would settle the matter.
RdlStatus table_suggest(const Table *table, const Cell *cell, RdlSuggestion suggestion,
                        const char *format, ...) PRINTF_LIKE(4, 5);

/// Warns about a cell, naming its place. It takes a format and its arguments.
#define table_warn(table, cell, ...) table_suggest(table, cell, (RdlSuggestion){0}, __VA_ARGS__)

#endif
