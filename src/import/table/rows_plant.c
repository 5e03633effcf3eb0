// Rows of an installation log, and of values and limits.
#include "base/number.h"
#include "base/text.h"
#include "import/table/namesakes.h"
#include "import/table/notation.h"
#include "import/table/rows.h"
#include "import/table/units.h"

bool cell_stands_for_nothing(const Table *table, const Cell *cell)
{
    static const char *const serials[] = {"bulk material", "bulk item", "bulk",
                                          "none",          "various",   "no serial",
                                          "not available", "ohne",      "б/н"};
    const bool is_serial = table_binding(table, cell)->field == FIELD_SERIAL;
    for (size_t i = 0; is_serial && i < COUNT_OF(serials); i++)
        if (ascii_equal_ignoring_case(span_of(cell->text), span_of(serials[i])))
            return true;
    return cell->kind == CELL_ERROR || cell_is_placeholder(cell);
}

const Cell *filled_cell_in(const Line *line, Field field)
{
    const Cell *cell = cell_in(line, field);
    return cell && !cell_stands_for_nothing(line->table, cell) ? cell : NULL;
}

RdlStatus find_individual(Id *out, const Line *line, const Cell *cell, Sort sort)
{
    Register *things = line->things;
    TRY(namesake_refer(out, line, name_in(line, cell, sort), true));
    Entry *entry = register_entry(things, *out);
    if (entry->sort != sort || !entry->described)
        register_emit_types(things, register_term(things, *out), sort);
    entry->sort = sort;
    entry->described = true;
    return RDL_OK;
}

/// Its IRI leaves the ending out, so that a later log can add one. A plan has an IRI of its own,
/// so that a later log can state the same installation as a fact.
RdlStatus state_installation(RowPart *installation, const Line *line, Id tag, Id item,
                             const Cell *const cells[2], const Moment moments[2])
{
    Emitter *out = &line->things->out;
    tag = register_term(line->things, tag);
    item = item ? register_term(line->things, item) : 0;
    if (moments[END].latest < moments[BEGIN].earliest)
        TRY(table_warn(line->table, cells[END], "the item is removed before it is installed"));
    const Side dated = cells[BEGIN] ? BEGIN : END;
    Id part = EMIT_MINTED(out, cells[dated] ? moment_text(moments[dated]).text : "", tag, item);
    if (line->is_plan)
        part = emit_type(out, EMIT_MINTED(out, "planned", part), NS_LCI "NonActualIndividual");
    emit_type(out, part, NS_DM "PhysicalObject");
    emit_relationship(out, 0, &reified_temporal_part, part, tag);
    if (item)
        emit_relationship(out, 0, &reified_temporal_part, part, item);
    for (Side side = BEGIN; side <= END; side++)
        if (cells[side])
            emit_bound(out, part, side == END, moments[side]);
    *installation = (RowPart){part, cells[BEGIN], cells[END], moments[BEGIN]};
    return RDL_OK;
}

RdlStatus row_of_installation(Id *out, RowPart *installation, const Line *line, const Line *whole)
{
    const Cell *tag_cell = cell_in(line, FIELD_TAG);
    const Cell *item_cell = cell_in(line, FIELD_SERIAL);
    const Cell *cells[2] = {cell_in(line, FIELD_INSTALLED), cell_in(line, FIELD_REMOVED)};
    const bool is_dated = cells[BEGIN] || cells[END];
    if (!item_cell)
        TRY(table_require(&tag_cell, line->table, line->cells, FIELD_TAG));
    if (is_dated && !cell_in(whole, FIELD_SERIAL))
        TRY(table_require(&item_cell, line->table, line->cells, FIELD_SERIAL));
    Id tag = 0;
    Id item = 0;
    TRY(tag_cell ? find_individual(&tag, line, tag_cell, SORT_TAG) : RDL_OK);
    TRY(item_cell ? find_individual(&item, line, item_cell, SORT_ITEM) : RDL_OK);
    *out = tag ? tag : item;
    TRY(describe(line, item ? item : tag, FIELD_BIT(FIELD_CLASS)));
    TRY(describe(line, *out, ~(FIELD_BIT(FIELD_CLASS) | FIELD_BIT(FIELD_NONE))));
    if (!tag || !item)
        return RDL_OK;
    Moment moments[2] = {MOMENT_ANY, MOMENT_ANY};
    for (Side side = BEGIN; side <= END; side++)
        TRY(cells[side] ? cell_date(&moments[side], line->table, cells[side]) : RDL_OK);
    return state_installation(installation, line, tag, item, cells, moments);
}

static RdlStatus refuse_solidus(const Line *line, const Cell *cell)
{
    quantity_refuse_solidus(span_of(cell->text));
    return table_locate(line->table, cell);
}

/// Its scale is a number in the batch. The unit may stand after the number, or in its own column.
static RdlStatus read_amount(Amount *out, const Line *line, Field field)
{
    const Cell *cell = filled_cell_in(line, field);
    const Cell *unit = filled_cell_in(line, FIELD_UNIT);
    Span own_unit = {0};
    Id own = 0;
    Id shared = 0;
    *out = (Amount){.given = cell != NULL};
    if (!cell)
        return RDL_OK;
    TRY(cell_number(&out->number, &own_unit, line->table, cell));
    if (number_follows_solidus(own_unit))
        return refuse_solidus(line, cell);
    TRY(own_unit.size ? cell_scale(&own, line, cell, own_unit) : RDL_OK);
    if (unit)
        TRY(cell_scale(&shared, line, unit, span_of(unit->text)));
    if (number_fraction(span_of(cell->text)).is_doubtful &&
        !units_take_fractions(line->things, own ? own : shared))
        return refuse_solidus(line, cell);
    if (own && shared && own != shared)
        return CELL_FAIL(line->table, cell, "\"%s\" has another unit than its row's, \"%s\"",
                         cell->text, unit->text);
    if (own && !shared && units_may_be_grade(cell))
        TRY(table_warn(
            line->table, cell,
            "\"%s\" is read as a number and the unit %c; if it is a grade or a rating, make "
            "it a class, and if not, put a space before the unit",
            cell->text, own_unit.data[0]));
    out->scale = own || shared ? register_term(line->things, own ? own : shared) : 0;
    return RDL_OK;
}

static Id emit_given(Emitter *out, Amount amount)
{
    return amount.given ? emit_amount(out, amount.number, amount.scale) : 0;
}

/// Part 2 gives an individual only single values, so its range is a template's instance.
Id emit_own_range(Emitter *out, Id possessor, Id property, Amount low, Amount high)
{
    const bool both = low.given && high.given;
    const char *type = both        ? NS_TPL "IndividualHasIndirectPropertyWithBoundingValues"
                       : low.given ? NS_TPL "IndividualHasIndirectPropertyWithMinimumValue"
                                   : NS_TPL "IndividualHasIndirectPropertyWithMaximumValue";
    const Id scale = low.given ? low.scale : high.scale;
    const Id least = emit_number(out, low.given ? low.number : high.number);
    const Id most = emit_number(out, high.given ? high.number : low.number);
    const Id node =
        emit_type(out, EMIT_MINTED(out, type, possessor, property, least, most, scale), type);
    emit(out, node, NS_TPL "hasPossessor", possessor);
    emit(out, node, NS_TPL "hasIndirectPropertyType", property);
    if (scale)
        emit(out, node, NS_TPL "hasScale", scale);
    if (low.given)
        emit(out, node, both ? NS_TPL "valLowerBound" : NS_TPL "valMinimumValue", least);
    if (high.given)
        emit(out, node, both ? NS_TPL "valUpperBound" : NS_TPL "valMaximumValue", most);
    return node;
}

/// A name that may be either and is not known is taken for a tag if it has a value, and for a class
/// if it has only limits.
static RdlStatus find_possessor(Id *out, const Line *line)
{
    static const struct {
        Field field;
        Sort sort;
    } columns[] = {{FIELD_SERIAL, SORT_ITEM},
                   {FIELD_TAG, SORT_TAG},
                   {FIELD_THING, SORT_INDIVIDUALS | SORT_CLASS},
                   {FIELD_CLASS, SORT_CLASS}};
    const Cell *cell = NULL;
    Field expected = FIELD_THING;
    for (size_t i = 0; i < COUNT_OF(columns); i++) {
        expected = line->table->places[columns[i].field] < 0 ? expected : columns[i].field;
        if (!(cell = filled_cell_in(line, columns[i].field)))
            continue;
        Name name = name_in(line, cell, columns[i].sort);
        TRY(namesake_choose(out, line, name));
        TRY(*out ? RDL_OK : register_find(out, line->things, name));
        if (columns[i].field == FIELD_THING)
            name.sort = cell_in(line, FIELD_VALUE) ? SORT_TAG : SORT_CLASS;
        return *out ? RDL_OK : register_refer(out, line->things, name, false);
    }
    TRY(table_require(&cell, line->table, line->cells, expected));
    return CELL_FAIL(line->table, cell, "\"%s\" does not tell one thing from another", cell->text);
}

/// A column such as "Source" tells of the row's value, as a thing may have many rows.
static void state_notes(const Line *line, Id value)
{
    Register *things = line->things;
    const SheetRow row = line->cells;
    for (const Cell *cell = row.cells; cell < row.cells + row.count; cell++) {
        const Binding *binding = table_binding(line->table, cell);
        if (binding->field != FIELD_OTHER || cell_is_placeholder(cell))
            continue;
        things->scratch.size = 0;
        buffer_printf(&things->scratch, "%s: %s", binding->header, cell->text);
        emit(&things->out, value, NS_RDFS "comment",
             emit_term(&things->out, term_string(buffer_span(&things->scratch))));
    }
}

RdlStatus row_of_value(const Line *line)
{
    Register *things = line->things;
    Emitter *out = &things->out;
    const Cell *cell = NULL;
    Amount value;
    Amount low;
    Amount high;
    Id thing = 0;
    Id kind = 0;
    TRY(read_amount(&value, line, FIELD_VALUE));
    TRY(read_amount(&low, line, FIELD_MIN));
    TRY(read_amount(&high, line, FIELD_MAX));
    if (!value.given && !low.given && !high.given) // A data sheet that is not filled in yet.
        return RDL_OK;
    if (low.given && high.given && low.scale == high.scale && low.number > high.number)
        TRY(table_warn(line->table, cell_in(line, FIELD_MAX), "the max is less than the min"));
    TRY(find_possessor(&thing, line));
    TRY(table_require(&cell, line->table, line->cells, FIELD_PROPERTY));
    TRY(register_refer(&kind, things, name_in(line, cell, SORT_PROPERTY), false));
    const Id possessor = register_term(things, thing);
    const Id property = register_term(things, kind);
    const bool is_named =
        cell_in(line, FIELD_SERIAL) || cell_in(line, FIELD_TAG) || cell_in(line, FIELD_THING);
    if (is_named && register_entry(things, thing)->sort & SORT_INDIVIDUALS) {
        TRY(filled_cell_in(line, FIELD_CLASS) ? describe(line, thing, FIELD_BIT(FIELD_CLASS))
                                              : RDL_OK);
        if (value.given)
            state_notes(line, emit_value(out, 0, possessor, property, emit_given(out, value)));
        if (low.given && high.given && low.scale != high.scale)
            return CELL_FAIL(line->table, cell_in(line, FIELD_MAX),
                             "the bounds of one thing's range must have one unit");
        if (low.given || high.given)
            state_notes(line, emit_own_range(out, possessor, property, low, high));
        return RDL_OK;
    }
    if (value.given && (low.given || high.given))
        return CELL_FAIL(line->table, cell_in(line, FIELD_VALUE),
                         "a class has a value or limits, not both");
    const Id least = emit_given(out, value.given ? value : low);
    const Id range = emit_range(out, least, value.given ? least : emit_given(out, high));
    state_notes(line, emit_limit(out, 0, possessor, property, range));
    return RDL_OK;
}
