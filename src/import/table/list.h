// A list of tags, whose columns are properties. Each column is settled once, before any row.
#ifndef IMPORT_TABLE_LIST_H
#define IMPORT_TABLE_LIST_H

#include "base/instant.h"
#include "import/table/caption.h"
#include "import/table/rows.h"

typedef enum {
    VALUE_TEXT,
    VALUE_QUANTITY,
    VALUE_NUMBER,
    VALUE_DATE,
    VALUE_YES_OR_NO,
    VALUE_PICKED,
    VALUE_KINDS
} ValueKind;

/// Texts, and the register's thing for each, or 0.
typedef struct {
    Interner texts;
    Ids things;
} Meanings;

/// What the cells of a column look like.
typedef struct {
    size_t filled, numbers, dates, answers;
    bool has_yes, has_plain_no;
    unsigned number_ways, date_ways; ///< A bit for each Way in which alone some cell can be read.
    unsigned plain_ways;             ///< The same, of cells such as 0,3 that can only be numbers.
    const Cell *amounts[WAY_AMERICAN + 1]; ///< By way: a cell such as 4.16kV that has only it.
} Survey;

typedef struct ListColumn {
    Binding *binding;
    Survey survey;
    const char *label;    ///< NULL for a column that gives no values.
    const char *measures; ///< The label folded, with words for what it measures.
    Id property;          ///< In the register, as is the scale. It is minted for its first value.
    Id scale;
    const char *unit;             ///< From the header or the row under it, or NULL.
    struct ListColumn *unit_from; ///< The column that has its units, or NULL.
    bool has_units;               ///< It is such a column.
    Field end;                    ///< FIELD_FROM or FIELD_TO, if it describes that end.
    Field connects;               ///< FIELD_FROM or FIELD_TO, if it names that end.
    bool takes_commas;            ///< 1,2 is a number even without a unit.
    Way number_way, date_way;
    bool is_yes_or_no, is_dated;
    Meanings units, picklist;
    unsigned unknown_units[PLACE_SURE + 1]; ///< By place.
    size_t counts[VALUE_KINDS];
    size_t doubts;
    const Cell *doubtful; ///< The first cell that is kept as text, though it may not be meant so,
    const char *doubt;    ///< and why.
    RdlSuggestion remedy;
} ListColumn;

typedef struct {
    Register *things;
    Table *table;
    VEC(ListColumn) columns;
    VEC(Cell) described; ///< The cells of the row at hand that describe() is to see.
    Interner symbols;    ///< The letters of each known unit, once they are needed.
    bool has_unit_row;   ///< The row under the headers has a known unit.
    bool has_plans;      ///< The status of some row makes it a plan.
    Interner actual;     ///< If so, the tags and items that have a row which is no plan.
    Buffer text, folded;
} List;

/// Settles what each column holds. Free `out` even if this fails.
RdlStatus list_start(List *out, Register *things, Table *table);
void list_free(List *list);

RdlStatus list_state_row(List *list, const Line *given);

/// Warns once of each doubtful column, and tells the bindings what the columns became.
RdlStatus list_report(List *list);

// The rest is for the files of lists.

RdlStatus meanings_add(Meanings *meanings, Span text, Id thing);
void meanings_free(Meanings *meanings);

/// Gives 0 for a text that has not been added.
static inline Id meanings_get(const Meanings *meanings, Span text)
{
    const Id number = interner_find(&meanings->texts, text);
    return number ? meanings->things.items[number - 1] : 0;
}

/// Gives the register's thing for a unit, or 0. `is_ambiguous` tells why there is none.
RdlStatus list_scale(Id *out, bool *is_ambiguous, List *list, ListColumn *column, Span unit,
                     UnitPlace place);

/// Sets the label, the property, if it is loaded, and the unit that a column's header gives.
RdlStatus list_read_header(List *list, ListColumn *column);

/// Sets `has_unit_row`.
RdlStatus list_judge_unit_row(List *list);

/// Counts a cell that is kept as text. The first of a column is warned of.
void list_doubt(ListColumn *column, const Cell *cell, const char *reason, RdlSuggestion remedy);

/// What a row is a plan of.
typedef enum {
    PLAN_NONE,
    PLAN_OF_THING, ///< Its tag, or else its item.
    PLAN_OF_PART   ///< A temporal part of that, such as an installation.
} RowPlan;

/// Sets `has_plans` and `actual`.
RdlStatus list_survey_statuses(List *list);

RowPlan list_plan_of(List *list, const Line *line);

/// Declares a thing actual, if the store has it as a plan and the row's status says that it is
/// built.
void list_confirm_if_built(List *list, const Line *line, Id thing);

void list_survey_cell(ListColumn *column, const Cell *cell);

/// False unless the cell is surely a date.
bool list_read_date(Date *out, const ListColumn *column, const Cell *cell);

/// The literal for a date that was read from a cell. `text` is overwritten.
Id list_emit_date(Emitter *out, Buffer *text, const Date *date, const Cell *cell);

/// False unless the cell surely begins with one number. `way` settles one such as 1,234.
bool list_read_number(double *out, Span *unit, const Cell *cell, Way way);

bool text_says_yes(Span text);
bool text_says_no(Span text);

/// States a cell as a value of its column's property. `unit` is the cell beside it that has its
/// unit, or NULL; it is set to NULL if the value has taken it in. Unless `since` is NULL, a value
/// without a scale holds only from then.
RdlStatus list_state_cell(List *list, Id possessor, const Cell *cell, const Cell **unit,
                          const Moment *since);

#endif
