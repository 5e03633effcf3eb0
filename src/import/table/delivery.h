// The sheets of a handover that one load has. model/handover.h says what they become. A fault in a
// cell never stops the load: it becomes a remark.
#ifndef IMPORT_TABLE_DELIVERY_H
#define IMPORT_TABLE_DELIVERY_H

#include "import/table/list.h"
#include "model/handover.h"
#include "reason/properties/expected.h"

/// What the load knows of a tag, a piece of equipment, a model part, a plant or a process unit.
typedef struct {
    Id thing; ///< In the register.
    HandoverKind kind;
    Span name, scope; ///< The scope is its plant or its maker. It may be empty.
    SheetRow row;     ///< The first that defines it, or else zeroed.
    bool is_implied;  ///< Rows of this load name it, and no sheet lists its kind.
} Asset;

/// A property of the library.
typedef struct {
    Id thing; ///< In the register. It is 0 if there is no such property.
    bool is_known, has_picklist;
    DataType type;
} Form;

typedef struct {
    Register *things;
    bool has_library; ///< If not, classes and properties that are not known are minted.
    VEC(Asset) assets;
    IdMap places;   ///< From the thing of a row to its place in `assets`, plus one.
    Meanings names; ///< Each gives a place in `assets`, plus one, or SEVERAL.
    bool
        is_listed[HANDOVER_KINDS]; ///< Whether a sheet, of this load or an earlier one, lists them.
    Meanings properties;           ///< Each gives a place in `forms`.
    VEC(Form) forms;
    Meanings classes, options, units;
    Expectations expectations;
    uint32_t batch; ///< That in which `expectations` was filled.
    Arena arena;
    Buffer key, text, message;
    Id last_remark; ///< In the batch.
    // These are for the table at hand.
    List list;
    Way number_way, date_way; ///< In its column of values.
    bool has_commas;          ///< It may have decimal commas.
    size_t faults;
    const Cell *first_fault;
} Delivery;

#define SEVERAL ((Id)-1)

/// Reads what the store has, and gives an IRI to what the rows define. It may be called again.
RdlStatus delivery_index(Delivery *delivery, Table *tables, size_t count);

RdlStatus delivery_start_table(Delivery *delivery, Table *table);
RdlStatus delivery_state_row(Delivery *delivery, const Line *line);
RdlStatus delivery_finish_table(Delivery *delivery, const Table *table);

/// When unloading, this removes the things of a kind that were only implied, unless something still
/// refers to them. The batch must have been flushed.
void delivery_remove_implied(Delivery *delivery, HandoverKind kind);

void delivery_free(Delivery *delivery);

// The rest is for the files of a delivery.

/// What each row of a table defines, or HANDOVER_NONE.
HandoverKind delivery_kind_of(const Table *table);

/// A name in a row, with the cell that has its plant or its maker. Either cell may be NULL.
typedef struct {
    HandoverKind kind;
    const Cell *name, *scope;
} Reference;

/// Takes the name and the scope from their usual fields.
Reference reference_in(const Line *line, HandoverKind kind);

/// Gives the register's thing, or 0 after stating a remark about the line's thing. A thing of a
/// kind that no sheet lists is implied, if `may_imply`, and otherwise awaited.
RdlStatus delivery_refer(Id *out, Delivery *delivery, const Line *line, Reference reference,
                         bool may_imply);

void delivery_state_asset(Delivery *delivery, const Asset *asset);

/// `place` is counted from 1. It gives NULL for 0.
static inline const Asset *delivery_asset(const Delivery *delivery, Id place)
{
    return place ? &delivery->assets.items[place - 1] : NULL;
}

/// What a remark is about. Each of the things is in the register, and may be 0.
typedef struct {
    RemarkKind kind;
    const Cell *cell; ///< Or NULL.
    Id property;
    Id awaited;
    bool quotes_row; ///< The row is stated nowhere else, so the message ends with its cells.
    Id stand_in;     ///< In the batch. The remark is about this if the line has no thing.
} Fault;

/// States a remark about the line's thing. `format` is NULL if it has no message.
void delivery_remark(Delivery *delivery, const Line *line, Fault fault, const char *format, ...)
    PRINTF_LIKE(4, 5);

/// Remarks on each mandatory field that the row leaves empty.
void delivery_check_mandatory(Delivery *delivery, const Line *line, Id property);

/// Remarks on each mandatory field that the table has no column for.
void delivery_check_columns(Delivery *delivery, const Table *table);

bool cell_says_not_applicable(const Cell *cell);

RdlStatus delivery_state_thing(Delivery *delivery, const Line *line, const Asset *asset);
RdlStatus delivery_state_connection(Delivery *delivery, const Line *line);
RdlStatus delivery_state_value_row(Delivery *delivery, const Line *line);

/// States a cell as the value that the line's thing has for a property of the library.
RdlStatus delivery_state_cell(Delivery *delivery, const Line *line, const Cell *cell,
                              const ListColumn *column);

/// Keeps the cells that have no field as comments on a term of the batch.
void delivery_state_comments(Delivery *delivery, const Line *line, Id term);

/// Finds a class or a property, or gives 0. A name that may mean several gives SEVERAL.
RdlStatus delivery_find_in_library(Id *out, Name name, Register *things);

/// Gives a boolean or a date as a literal of the batch, or 0 if the cell is none.
Id delivery_read_typed(Delivery *delivery, const Cell *cell, DataType type, Way way);

#endif
