// The values of a handover. The library's property says how each is read, and what cannot be read
// so is kept as it was typed.
#include "base/number.h"
#include "base/text.h"
#include "import/table/delivery.h"
#include "import/table/evidence.h"
#include "import/table/notation.h"
#include "import/table/units.h"
#include "reason/quantity/values.h"

/// A value, while it is worked out.
typedef struct {
    Delivery *delivery;
    const Line *line;
    Form form;
    const char *name; ///< Of the property.
    const Cell *cell;
    const Cell *unit; ///< Or NULL.
    Way number_way, date_way;
    Id stand_in; ///< In the batch. It has the value if the line has no thing.
    Id node;     ///< In the batch, once the value is stated.
} Given;

/// What the store has read is valid only until the batch is flushed.
static Expectations *expectations_of(Delivery *delivery)
{
    if (delivery->batch != delivery->things->batch) {
        expectations_free(&delivery->expectations);
        delivery->expectations = (Expectations){.reasoner = &delivery->things->reasoner};
        delivery->batch = delivery->things->batch;
    }
    return &delivery->expectations;
}

static Id stored_property(Register *things, Id thing)
{
    const Id stored = register_stored(things, thing);
    return stored ? view_thing(&things->reasoner.view, stored) : 0;
}

static RdlStatus read_form(Form *out, Delivery *delivery, Id thing)
{
    const Id stored = stored_property(delivery->things, thing);
    const PropertyForm *form = NULL;
    TRY(stored ? expected_form(&form, expectations_of(delivery), stored) : RDL_OK);
    *out = (Form){thing, thing != 0, form && form->picklist, form ? form->type : DATA_ANY};
    return RDL_OK;
}

/// `thing` is the property if that has been found already, or else 0.
static RdlStatus find_form(Form *out, Delivery *delivery, Name name, Id thing)
{
    const Id place = meanings_get(&delivery->properties, name.text);
    if (place) {
        *out = delivery->forms.items[place - 1];
        return RDL_OK;
    }
    TRY(thing ? RDL_OK : delivery_find_in_library(&thing, name, delivery->things));
    // RDF often does not tell a property from another class.
    if (!thing && !delivery->has_library)
        TRY(delivery_find_in_library(&thing, (Name){name.table, name.cell, name.text, SORT_CLASS},
                                     delivery->things));
    TRY(read_form(out, delivery, thing == SEVERAL ? 0 : thing));
    if (!thing && !delivery->has_library)
        TRY(register_own(&out->thing, delivery->things, name, NULL));
    TRY(VEC_PUSH(&delivery->forms, *out));
    return meanings_add(&delivery->properties, name.text, (Id)delivery->forms.count);
}

static Span key_with_property(const Given *given, Span text)
{
    Buffer *key = &given->delivery->key;
    key->size = 0;
    buffer_add(key, (Span){(const char *)&given->form.thing, sizeof(Id)});
    buffer_add(key, text);
    return buffer_span(key);
}

static RdlStatus find_option(Id *out, const Given *given, Span text)
{
    Delivery *delivery = given->delivery;
    Register *things = delivery->things;
    const Span key = key_with_property(given, text);
    Id option = 0;
    *out = meanings_get(&delivery->options, key);
    if (*out || interner_find(&delivery->options.texts, key))
        return RDL_OK;
    TRY(expected_option(&option, expectations_of(delivery),
                        stored_property(things, given->form.thing), text));
    if (option)
        TRY(register_add_term(out, things, dictionary_term(things->import->txn, option),
                              SORT_OTHER));
    return meanings_add(&delivery->options, key, *out);
}

/// The one current scale of a library that has just this text under the predicate, or 0.
static Id scale_with_text(View *view, const char *predicate, Span text)
{
    const Tuple stated =
        TUPLE(view_find(view, predicate), dictionary_find(view->txn, term_string(text)));
    Id found = 0;
    SCAN_EACH (scan, scan_at(view->txn, INDEX_POS, stated, 2)) {
        const Id thing = view_thing(view, scan.tuple.at[POS_SUBJECT]);
        RELATED_EACH (type, view, FACT_CLASSIFICATION, thing, false) {
            if (!view_is(view, type.other, NS_DM "Scale") || view_is_retired(view, thing))
                continue;
            if (found && found != thing)
                return 0;
            found = thing;
        }
    }
    return found;
}

/// A unit of the library counts even if it cannot be converted. Its name and its code come before
/// the usual symbols, and its own symbol comes after them, since "C" depends on the property.
static RdlStatus look_up_scale(Id *out, const Given *given, Span unit)
{
    static const char *const names[] = {NS_RDFS "label", NS_DCTERMS "identifier"};
    static const char *const symbols[] = {NS_CFIHOS "symbol", NS_SKOS "altLabel",
                                          NS_CFIHOS "uneceCode"};
    Register *things = given->delivery->things;
    View *view = &things->reasoner.view;
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if ((*out = scale_with_text(view, names[i], unit)))
            return RDL_OK;
    UnitContext context = {
        .space = property_space(&things->reasoner, stored_property(things, given->form.thing)),
        .property = span_of(given->name),
        .doubts_capitals = true};
    const RdlStatus status =
        scales_named_in(out, &things->reasoner.scales, &things->prefixes, unit, &context);
    for (size_t i = 0; status == RDL_NOT_FOUND && i < COUNT_OF(symbols); i++)
        if ((*out = scale_with_text(view, symbols[i], unit)))
            return RDL_OK;
    return status;
}

/// Gives 0 for a unit that is not known, and SEVERAL for one that may mean several.
static RdlStatus find_scale(Id *out, const Given *given, Span unit)
{
    Delivery *delivery = given->delivery;
    Register *things = delivery->things;
    const Span key = key_with_property(given, unit);
    *out = meanings_get(&delivery->units, key);
    if (*out || interner_find(&delivery->units.texts, key))
        return RDL_OK;
    Id scale = 0;
    const RdlStatus status = look_up_scale(&scale, given, unit);
    if (status == RDL_OK)
        TRY(units_add_scale(out, things, scale));
    else if (status == RDL_NO_MEMORY)
        return status;
    return meanings_add(&delivery->units, key, *out = status == RDL_AMBIGUOUS ? SEVERAL : *out);
}

Id delivery_read_typed(Delivery *delivery, const Cell *cell, DataType type, Way way)
{
    Emitter *out = &delivery->things->out;
    const Span text = span_of(cell->text);
    const bool is_yes = type == DATA_BOOLEAN && text_says_yes(text);
    Date date;
    if (is_yes || (type == DATA_BOOLEAN && text_says_no(text)))
        return emit_literal(out, is_yes ? "true" : "false", NS_XSD "boolean");
    if (type != DATA_DATE ||
        !list_read_date(&date, &(ListColumn){.is_dated = true, .date_way = way}, cell) ||
        date.count <= DAY)
        return 0;
    return list_emit_date(out, &delivery->text, &date, cell);
}

static Id term_of(const Given *given, Id thing)
{
    return register_term(given->delivery->things, thing);
}

static Id possessor_of(const Given *given)
{
    return given->line->thing ? term_of(given, given->line->thing) : given->stand_in;
}

static void state_plain(Given *given, Id content)
{
    given->node = emit_plain_value(&given->delivery->things->out, possessor_of(given),
                                   term_of(given, given->form.thing), content);
}

static Span with_unit(const Given *given)
{
    Buffer *text = &given->delivery->text;
    text->size = 0;
    buffer_add_string(text, given->cell->text);
    if (given->unit)
        buffer_printf(text, " %s", given->unit->text);
    return buffer_span(text);
}

/// Leaves the value unstated unless it is one number, perhaps with a unit.
static RdlStatus state_number(Given *given)
{
    Register *things = given->delivery->things;
    double number = 0;
    Span own = {0};
    Id scale = 0;
    Id own_scale = 0;
    // With no sign of a decimal comma anywhere, 1.234 is what it seems.
    const bool is_plain = !given->delivery->has_commas && !strchr(given->cell->text, ',');
    if (!list_read_number(&number, &own, given->cell,
                          !given->number_way && is_plain ? WAY_AMERICAN : given->number_way))
        return RDL_OK;
    TRY(given->unit ? find_scale(&scale, given, span_of(given->unit->text)) : RDL_OK);
    if (own.size && !units_may_be_grade(given->cell))
        TRY(find_scale(&own_scale, given, own));
    if (own.size && (!own_scale || own_scale == SEVERAL || (given->unit && own_scale != scale)))
        return RDL_OK;
    if (given->unit && (!scale || scale == SEVERAL)) {
        delivery_remark(given->delivery, given->line,
                        (Fault){.kind = REMARK_UNKNOWN_UNIT,
                                given->unit,
                                given->form.thing,
                                .stand_in = given->stand_in},
                        "the unit \"%s\" of the %s %s", given->unit->text, given->name,
                        scale ? "may mean several units" : "is not known");
        return RDL_OK;
    }
    scale = scale ? scale : own_scale;
    if (number_fraction(span_of(given->cell->text)).is_doubtful &&
        !units_take_fractions(things, scale))
        return RDL_OK;
    if (scale)
        given->node =
            emit_quantity_value(&things->out, possessor_of(given),
                                term_of(given, given->form.thing), number, term_of(given, scale));
    else
        state_plain(given, emit_number(&things->out, number));
    return RDL_OK;
}

static RdlStatus state_value(Given *given)
{
    Delivery *delivery = given->delivery;
    const DataType type = given->form.type;
    const Cell *cell = given->cell;
    Id option = 0;
    if (given->form.has_picklist)
        TRY(find_option(&option, given, with_unit(given)));
    if (!option && cell_is_placeholder(cell)) {
        const RemarkKind kind =
            cell_says_not_applicable(cell) ? REMARK_NOT_APPLICABLE : REMARK_PENDING;
        delivery_remark(delivery, given->line, (Fault){.kind = kind, cell, given->form.thing},
                        NULL);
        return RDL_OK;
    }
    const DataType tried = type ? type : cell->kind == CELL_DATE ? DATA_DATE : DATA_BOOLEAN;
    const bool is_free = !given->unit && !given->form.has_picklist;
    const Id content = option    ? term_of(given, option)
                       : is_free ? delivery_read_typed(delivery, cell, tried, given->date_way)
                                 : 0;
    // A code such as 007 is no number, unless the library says that it is.
    const bool is_code = cell->text[0] == '0' && ascii_is_digit(cell->text[1]);
    if (content)
        state_plain(given, content);
    else if (type == DATA_NUMBER || (!type && !given->form.has_picklist && !is_code))
        TRY(state_number(given));
    if (!given->node)
        state_plain(given, emit_term(&delivery->things->out, term_string(with_unit(given))));
    return RDL_OK;
}

RdlStatus delivery_state_cell(Delivery *delivery, const Line *line, const Cell *cell,
                              const ListColumn *column)
{
    const Cell in_header = {column->unit, cell->row, cell->column, CELL_TEXT};
    const Cell *beside =
        column->unit_from
            ? row_cell(line->cells, (unsigned)(column->unit_from - delivery->list.columns.items))
            : NULL;
    Given given = {delivery,
                   line,
                   .name = column->label,
                   .cell = cell,
                   .unit = beside && !cell_is_placeholder(beside) ? beside
                           : column->unit                         ? &in_header
                                                                  : NULL,
                   .number_way = column->number_way,
                   .date_way = column->date_way};
    const Name name = {line->table, cell, span_of(column->label), SORT_PROPERTY};
    TRY(find_form(&given.form, delivery, name, column->property));
    return given.form.thing ? state_value(&given) : RDL_OK;
}

void delivery_state_comments(Delivery *delivery, const Line *line, Id term)
{
    Emitter *out = &delivery->things->out;
    const SheetRow row = line->cells;
    for (const Cell *cell = row.cells; cell < row.cells + row.count; cell++) {
        const Binding *binding = table_binding(line->table, cell);
        if (binding->field != FIELD_OTHER || cell_is_placeholder(cell))
            continue;
        delivery->text.size = 0;
        buffer_printf(&delivery->text, "%s: %s", binding->header, cell->text);
        emit(out, term, NS_RDFS "comment",
             emit_term(out, term_string(buffer_span(&delivery->text))));
    }
}

/// A code that is known settles which property is meant, and otherwise the name does.
static RdlStatus find_property(Given *given)
{
    const Line *line = given->line;
    const Cell *code = filled_cell_in(line, FIELD_PROPERTY_CODE);
    const Cell *name = filled_cell_in(line, FIELD_PROPERTY);
    Delivery *delivery = given->delivery;
    if (code && (!name || delivery->has_library))
        TRY(find_form(&given->form, delivery, name_in(line, code, SORT_PROPERTY), 0));
    if (name && !given->form.is_known)
        TRY(find_form(&given->form, delivery, name_in(line, name, SORT_PROPERTY), 0));
    name = name ? name : code;
    given->name = name ? name->text : "";
    if (!name)
        delivery_remark(delivery, line, (Fault){REMARK_EMPTY_FIELD, .quotes_row = true},
                        "the value has no property");
    else if (!given->form.is_known)
        delivery_remark(delivery, line, (Fault){REMARK_UNKNOWN_PROPERTY, name, .quotes_row = true},
                        "\"%s\" does not name one known property", name->text);
    return RDL_OK;
}

RdlStatus delivery_state_value_row(Delivery *delivery, const Line *line)
{
    const Table *table = line->table;
    const HandoverKind kind = table->places[FIELD_EQUIPMENT] >= 0 ? HANDOVER_EQUIPMENT
                              : table->places[FIELD_TAG] >= 0     ? HANDOVER_TAG
                                                                  : HANDOVER_MODEL_PART;
    const unsigned place = (unsigned)table->places[FIELD_VALUE];
    Line owned = *line;
    Given given = {delivery,
                   &owned,
                   .cell = row_cell(line->cells, place),
                   .unit = filled_cell_in(line, FIELD_UNIT),
                   .number_way = delivery->number_way,
                   .date_way = delivery->date_way};
    const Reference reference = reference_in(line, kind);
    TRY(delivery_refer(&owned.thing, delivery, line, reference, false));
    // The remark on a name that means nothing, or several things, takes the value to be judged.
    if (!owned.thing && reference.name && given.cell && !cell_is_placeholder(given.cell))
        given.stand_in = delivery->last_remark;
    TRY(find_property(&given));
    delivery_check_mandatory(delivery, &owned, given.form.thing);
    if (!(owned.thing || given.stand_in) || !given.form.thing || !given.cell)
        return RDL_OK;
    TRY(state_value(&given));
    if (given.node)
        delivery_state_comments(delivery, line, given.node);
    return RDL_OK;
}
