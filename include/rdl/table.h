/** @file
 * The members of a class as a table, with one row for each member and a column for each property.
 */
#ifndef RDL_TABLE_H
#define RDL_TABLE_H

#include "rdl/properties.h"

/** A table. It owns its rows, columns and cells, which stay valid until you call
 * rdl_table_free(), even if the snapshot is freed first. Rows and columns count from 0. */
typedef struct RdlTable RdlTable;

/** A column. If a member has several values of one property, or several classes or parents, the
 * table has as many columns side by side, such as "Bore [mm]" and "Bore, value 2 [mm]". */
typedef struct {
    /** The header, such as "Tag" or "Design pressure [barg]". */
    const char *header;
    /** The kind of property, or NULL for a column such as "Tag" or "Parent". */
    const RdlThing *property;
    /** The unit in the header, or NULL. It is the commonest among the values, and in a blank table
     * the preferred one. */
    const char *unit;
    /** In a blank table, the texts to choose from: a picklist, or "Yes" and "No". */
    const char *const *options;
    /** How many there are. It is 0 if anything may be written. */
    size_t option_count;
    /** In a blank table, whether what is filled in is text even if it looks like a number. */
    bool takes_text;
} RdlColumn;

/** How a spreadsheet should hold a cell. */
typedef enum {
    /** A name, a text, a range, or an amount in another unit than its column's. */
    RDL_CELL_TEXT,
    /** A number in the unit of its column, if that has one. */
    RDL_CELL_NUMBER,
    /** A day, or a day with a time, written as in ISO 8601. */
    RDL_CELL_DATE,
} RdlCellKind;

/** A cell that is not empty. Test the numbers with isnan() before you use them. */
typedef struct {
    /** How a spreadsheet should hold it. */
    RdlCellKind kind;
    /** The content, for people to read. Only an RDL_CELL_NUMBER leaves out its unit. */
    const char *text;
    /** The number as it is stated, or NAN if the cell is not one number. */
    double value;
    /** The unit of `value`, or NULL. */
    const char *unit;
    /** The number, or the first bound of a range, converted to the unit of the column. It is NAN
     * if there is none, or if it does not convert. Sort a column by this. */
    double converted;
    /** The thing that the cell names, such as a class or a parent; or NULL. */
    const RdlThing *thing;
} RdlCell;

/** Makes the table of the members of the class `of`, ordered by name.
 *
 * A temporal part has no row if one of its wholes is a member. An item has none if the row of a
 * tag shows it as installed and has all its values. The options `direct`, `at` and `limit` are as
 * for rdl_instances(). The table has only the columns that its rows fill. The
 * properties that the class should have come first, its own before those that it inherits. */
RDL_API RdlStatus rdl_table(RdlTable **out, RdlSnapshot *snapshot, RdlId of,
                            const RdlListOptions *options);

/** Makes a table to be filled in. It names the tags or the equipment of the class `of`, and has an
 * empty column for each property that rdl_properties() gives, with the preferred unit in its
 * header. With RDL_FOR_EITHER, the table is for tags, unless the class has properties only for
 * equipment. The options are as for rdl_table(). */
RDL_API RdlStatus rdl_table_blank(RdlTable **out, RdlSnapshot *snapshot, RdlId of,
                                  RdlPurpose purpose, const RdlListOptions *options);

/** Returns the member that a row describes, or NULL if there is no such row. */
RDL_API const RdlEntry *rdl_table_row(const RdlTable *table, size_t row);

/** Returns a column, or NULL if there is no such column. */
RDL_API const RdlColumn *rdl_table_column(const RdlTable *table, size_t column);

/** Returns a cell, or NULL if it is empty or outside the table. */
RDL_API const RdlCell *rdl_table_cell(const RdlTable *table, size_t row, size_t column);

/** Frees a table. It does nothing if `table` is NULL. */
RDL_API void rdl_table_free(RdlTable *table);

#endif
