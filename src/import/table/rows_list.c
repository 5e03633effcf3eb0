// A row of a list of tags: its values, its installation, and what it connects.
#include "base/number.h"
#include "base/text.h"
#include "import/table/list.h"
#include "import/table/namesakes.h"

/// The cells of a row that are no placeholders, with what is known of the row.
typedef struct {
    List *list;
    const Line *line;
    Id thing; ///< In the register.
    RowPlan plan;
    RowPart part;
    bool is_installed[2]; ///< By side: whether an installation has taken the date.
} ListRow;

static ListColumn *column_of(const ListRow *row, const Cell *cell)
{
    return &row->list->columns.items[cell->column];
}

/// What has the values and connections of a row, as a term of the batch.
static Id bearer_of(const ListRow *row)
{
    return row->plan == PLAN_OF_PART ? row->part.term
                                     : register_term(row->line->things, row->thing);
}

/// Whether the classes of a row are only planned for its thing. In a log, they are the item's.
static bool plans_classes(const ListRow *row)
{
    return row->plan == PLAN_OF_PART && (row->list->table->layout->rows == ROWS_TAGS ||
                                         !filled_cell_in(row->line, FIELD_SERIAL));
}

/// A remark such as "see drawing 4711" is no tag, and "MCC 1" or "MCC-A" may be one.
static bool looks_like_tag(Span text)
{
    size_t spaces = 0;
    bool has_digit = false;
    bool is_code = text.size > 2 && memchr(text.data + 1, '-', text.size - 2);
    for (size_t i = 0; i < text.size; i++) {
        spaces += text.data[i] == ' ';
        has_digit |= ascii_is_digit(text.data[i]);
        is_code &= text.data[i] != ' ' && (text.data[i] < 'a' || text.data[i] > 'z');
        if (strchr(",;&#", text.data[i]))
            return false;
    }
    return (has_digit || is_code) && spaces <= 1 && text.data[0] != '/';
}

/// Gives 0 for a name that is no tag, or that may mean several.
static RdlStatus find_tag(Id *out, const Line *line, Name name)
{
    RdlStatus status = namesake_find(out, line, name);
    if (status == RDL_OK && !*out && looks_like_tag(name.text))
        status = namesake_refer(out, line, name, true);
    *out = status == RDL_OK ? *out : 0;
    return status == RDL_BAD_INPUT ? RDL_OK : status;
}

/// The tag of an end such as V-1/N2; but P-1A/B is a pair of pumps. It is empty if there is none.
static Span owner_of_nozzle(Span text)
{
    const char *solidus = memrchr(text.data, '/', text.size);
    const Span nozzle = solidus ? span_between(solidus + 1, span_end(text)) : SPAN("");
    return nozzle.size > 1 || (nozzle.size && ascii_is_digit(nozzle.data[0]))
               ? text_trim(span_between(text.data, solidus))
               : SPAN("");
}

static void state_end_descriptions(const ListRow *row, Id end, Field field, bool *taken)
{
    Register *things = row->line->things;
    const SheetRow cells = row->line->cells;
    for (const Cell *cell = cells.cells; cell < cells.cells + cells.count; cell++)
        if (table_binding(row->line->table, cell)->field && column_of(row, cell)->end == field &&
            !cell_is_placeholder(cell))
            emit(&things->out, register_term(things, end), NS_RDFS "comment",
                 emit_term(&things->out, term_string(span_of(cell->text))));
    *taken = true;
}

static RdlStatus connect_end(const ListRow *row, Name name, Field field, bool *described)
{
    Register *things = row->line->things;
    Name whole = name;
    Id end = 0;
    Id owner = 0;
    whole.text = owner_of_nozzle(name.text);
    // A nozzle of that name in another plant is not this one.
    TRY(whole.text.size ? namesake_choose(&end, row->line, name) : RDL_OK);
    TRY(end ? namesake_claim(row->line, name, end) : find_tag(&end, row->line, name));
    if (!end)
        return RDL_OK;
    if (whole.text.size)
        TRY(find_tag(&owner, row->line, whole));
    const Id near = bearer_of(row);
    const Id far = register_term(things, end);
    if (owner)
        emit_relationship(&things->out, 0, &reified_part, far, register_term(things, owner));
    if (far != register_term(things, row->thing))
        emit_directed_connection(&things->out, field == FIELD_FROM ? far : near,
                                 field == FIELD_FROM ? near : far);
    state_end_descriptions(row, owner ? owner : end, field, described);
    return RDL_OK;
}

/// Takes the text up to the next of `marks`.
static Span take_part(Span *text, const char *marks)
{
    size_t size = 0;
    while (size < text->size && !strchr(marks, text->data[size]))
        size++;
    const Span part = text_trim((Span){text->data, size});
    *text = span_from(*text, MIN(size + 1, text->size));
    return part;
}

/// "E-101, E-102" is a list of tags, but "P-1,2" and "V-1, sheet 2" are not.
static bool lists_tags(Span text)
{
    size_t count = 0;
    for (; text.size; count++) {
        const Span part = take_part(&text, ",;&");
        if (!looks_like_tag(part) || span_find(part, SPAN(" ")) || number_size(part) == part.size)
            return false;
    }
    return count > 1;
}

/// A line that branches has an end on each line of the cell, or a list of them.
static RdlStatus connect_ends(const ListRow *row, const Cell *cell, bool *described)
{
    ListColumn *column = column_of(row, cell);
    Name name = name_in(row->line, cell, SORT_TAG);
    bool is_connected = false;
    for (Span rest = span_of(cell->text); rest.size;) {
        Span line = name.text = take_part(&rest, "\n");
        Id known = 0;
        const bool is_list =
            lists_tags(line) && namesake_find(&known, row->line, name) == RDL_OK && !known;
        while (line.size) {
            name.text = take_part(&line, is_list ? ",;&" : "");
            TRY(connect_end(row, name, column->connects, &is_connected));
        }
    }
    *described |= is_connected;
    if (!is_connected)
        list_doubt(column, cell, "it names no tag, so it makes no connection", (RdlSuggestion){0});
    return RDL_OK;
}

/// The cell of the row that has the unit of a cell, or NULL.
static const Cell *unit_beside(const ListRow *row, const Cell *cell)
{
    const ListColumn *units = column_of(row, cell)->unit_from;
    const Cell *end = row->line->cells.cells + row->line->cells.count;
    for (; units && cell < end && cell->column <= units - row->list->columns.items; cell++)
        if (column_of(row, cell) == units)
            return cell_is_placeholder(cell) ? NULL : cell;
    return NULL;
}

/// A date that cannot be read leaves the installation undated, and is kept as a value.
static RdlStatus state_part(ListRow *row, Id item)
{
    const Line *line = row->line;
    const Cell *cells[2] = {filled_cell_in(line, FIELD_INSTALLED),
                            filled_cell_in(line, FIELD_REMOVED)};
    Moment moments[2] = {MOMENT_ANY, MOMENT_ANY};
    for (size_t side = 0; side < COUNT_OF(cells); side++) {
        Date date;
        row->is_installed[side] =
            cells[side] && list_read_date(&date, column_of(row, cells[side]), cells[side]);
        if (row->is_installed[side])
            moments[side] = date_moment(&date);
        else
            cells[side] = NULL;
    }
    return state_installation(&row->part, line, row->thing, item, cells, moments);
}

static RdlStatus install(ListRow *row)
{
    const Cell *serial = filled_cell_in(row->line, FIELD_SERIAL);
    Id item = 0;
    if (!serial)
        return RDL_OK;
    TRY(find_individual(&item, row->line, serial, SORT_ITEM));
    return state_part(row, item);
}

/// With two plants in one list, a parent is looked for in the row's own.
static RdlStatus state_parent_in_plant(bool *done, const ListRow *row, const Cell *cell)
{
    Register *things = row->line->things;
    Id parent = 0;
    TRY(namesake_in_scope(&parent, row->line, name_in(row->line, cell, SORT_TAG)));
    *done = parent != 0;
    if (parent && parent != row->line->thing)
        emit_relationship(&things->out, 0, &reified_part, register_term(things, row->line->thing),
                          register_term(things, parent));
    return RDL_OK;
}

/// Gives the line with only the cells that name, describe, classify or install its thing.
static RdlStatus without_values(Line *out, const ListRow *row)
{
    List *list = row->list;
    const SheetRow cells = row->line->cells;
    list->described.count = 0;
    for (const Cell *cell = cells.cells; cell < cells.cells + cells.count; cell++) {
        const Field field = table_binding(list->table, cell)->field;
        bool is_left_out = !field || field == FIELD_OTHER || column_of(row, cell)->end ||
                           cell_stands_for_nothing(list->table, cell) ||
                           (field == FIELD_CLASS && plans_classes(row));
        if (!is_left_out && field == FIELD_PARENT && row->line->thing)
            TRY(state_parent_in_plant(&is_left_out, row, cell));
        TRY(is_left_out ? RDL_OK : VEC_PUSH(&list->described, *cell));
    }
    *out = *row->line;
    out->cells = (SheetRow){list->described.items, list->described.count};
    return RDL_OK;
}

static bool is_value(const ListRow *row, const Cell *cell, const bool described[2])
{
    const Field field = table_binding(row->list->table, cell)->field;
    const ListColumn *column = field ? column_of(row, cell) : NULL;
    if (!column || !column->label || cell_is_placeholder(cell))
        return false;
    if (column->end)
        return !described[column->end == FIELD_TO];
    return (field != FIELD_INSTALLED && field != FIELD_REMOVED) ||
           !row->is_installed[field == FIELD_REMOVED];
}

/// The status of a row speaks only for the time of its installation. One that has not ended is the
/// tag's, so that it is among the tag's present values.
static RdlStatus state_value(const ListRow *row, const Cell *cell, const Cell **unit)
{
    const bool is_status = table_binding(row->list->table, cell)->field == FIELD_STATUS;
    if (is_status && row->plan == PLAN_NONE && row->part.has_ending)
        return list_state_cell(row->list, row->part.term, cell, unit, NULL);
    const bool is_dated = is_status && row->plan == PLAN_NONE && row->part.has_beginning;
    return list_state_cell(row->list, bearer_of(row), cell, unit,
                           is_dated ? &row->part.beginning : NULL);
}

static RdlStatus state_values(const ListRow *row)
{
    bool described[2] = {false, false};
    const Table *table = row->list->table;
    const Cell *end = row->line->cells.cells + row->line->cells.count;
    for (const Cell *cell = row->line->cells.cells; cell < end; cell++) {
        const Field side = table_binding(table, cell)->field ? column_of(row, cell)->connects : 0;
        if (side && !cell_stands_for_nothing(table, cell))
            TRY(connect_ends(row, cell, &described[side == FIELD_TO]));
    }
    const Cell *taken = NULL; // A unit that a value has taken in is no value itself.
    for (const Cell *cell = row->line->cells.cells; cell < end; cell++) {
        if (cell == taken || !is_value(row, cell, described))
            continue;
        const Cell *beside = unit_beside(row, cell);
        const Cell *unit = beside;
        TRY(state_value(row, cell, &unit));
        taken = beside && !unit ? beside : taken;
    }
    return RDL_OK;
}

static RdlStatus state_plan(ListRow *row)
{
    Register *things = row->line->things;
    // Unlike other marks of a plan, this one lets a later log install real items at the tag.
    if (row->plan == PLAN_OF_THING)
        emit_type(&things->out, register_term(things, row->thing), NS_LIS "Specified");
    else if (row->plan == PLAN_NONE)
        list_confirm_if_built(row->list, row->line, row->thing);
    if (row->plan != PLAN_OF_PART)
        return RDL_OK;
    TRY(row->part.term ? RDL_OK : state_part(row, 0));
    return plans_classes(row) ? classify(row->line, row->part.term) : RDL_OK;
}

RdlStatus list_state_row(List *list, const Line *given)
{
    Line line = *given;
    ListRow row = {list, &line, .thing = line.thing, .plan = list_plan_of(list, given)};
    line.is_plan = row.plan != PLAN_NONE;
    Line rest;
    TRY(without_values(&rest, &row));
    if (!rest.cells.count)
        return RDL_OK;
    if (list->table->layout->rows == ROWS_TAGS) {
        TRY(row_of_thing(&rest));
        TRY(install(&row));
    } else if (!cell_in(&rest, FIELD_TAG) && !cell_in(&rest, FIELD_SERIAL)) {
        return VEC_PUSH(&list->table->untagged, line.cells.cells->row);
    } else {
        TRY(row_of_installation(&row.thing, &row.part, &rest, &line));
        row.is_installed[0] = row.is_installed[1] =
            cell_in(&rest, FIELD_SERIAL) && cell_in(&rest, FIELD_TAG);
    }
    TRY(state_plan(&row));
    return state_values(&row);
}
