// The rows of a handover that define a thing, or connect two tags.
#include "import/table/delivery.h"
#include "import/table/evidence.h"

RdlStatus delivery_find_in_library(Id *out, Name name, Register *things)
{
    const RdlStatus status = register_find(out, things, name);
    if (status == RDL_BAD_INPUT)
        *out = SEVERAL;
    else if (status == RDL_OK && *out && !(register_entry(things, *out)->sort & name.sort))
        *out = 0;
    return status == RDL_BAD_INPUT ? RDL_OK : status;
}

static void emit_text(const Line *line, const char *predicate, const Cell *cell)
{
    Emitter *out = &line->things->out;
    emit(out, register_term(line->things, line->thing), predicate,
         emit_term(out, term_string(span_of(cell->text))));
}

static void emit_link(const Line *line, const char *predicate, Id other)
{
    if (other)
        emit(&line->things->out, register_term(line->things, line->thing), predicate,
             register_term(line->things, other));
}

static RdlStatus state_class(Delivery *delivery, const Line *line, const Cell *cell)
{
    const Name name = name_in(line, cell, SORT_CLASS);
    Id class = meanings_get(&delivery->classes, name.text);
    if (!interner_find(&delivery->classes.texts, name.text)) {
        TRY(delivery_find_in_library(&class, name, line->things));
        TRY(meanings_add(&delivery->classes, name.text, class));
    }
    if (!class || class == SEVERAL)
        delivery_remark(delivery, line, (Fault){.kind = REMARK_UNKNOWN_CLASS, .cell = cell},
                        class ? "more than one class is called \"%s\""
                              : "the class \"%s\" is not known",
                        cell->text);
    if (!class && !delivery->has_library)
        TRY(register_refer(&class, line->things, name, true));
    emit_link(line,
              delivery_kind_of(line->table) == HANDOVER_MODEL_PART ? NS_RDFS "subClassOf"
                                                                   : NS_RDF "type",
              class == SEVERAL ? 0 : class);
    return RDL_OK;
}

/// A cell that is not of its column's type is kept as it was typed.
static void state_attribute(Delivery *delivery, const Line *line, const Cell *cell,
                            const char *predicate)
{
    const Binding *binding = table_binding(line->table, cell);
    const DataType type = binding->column->type;
    const Id typed = delivery_read_typed(delivery, cell, type, binding->way);
    if (typed)
        emit(&line->things->out, register_term(line->things, line->thing), predicate, typed);
    else
        emit_text(line, predicate, cell);
    // A serial number is a further name, and no identifier, since two makers may use the same one.
    if (!strcmp(predicate, NS_HANDOVER "serialNumber") &&
        !cell_stands_for_nothing(line->table, cell))
        emit_text(line, NS_SKOS "altLabel", cell);
    if (type && !typed && !cell_is_placeholder(cell))
        delivery_remark(delivery, line, (Fault){.kind = REMARK_BAD_FIELD, .cell = cell},
                        "the field \"%s\" is \"%s\", which is %s", binding->header, cell->text,
                        type == DATA_DATE ? "not a date that can be read in one way"
                                          : "neither yes nor no");
}

/// A further column holds values if it names a property of the library or has a unit.
static RdlStatus state_other(Delivery *delivery, const Line *line, const Cell *cell)
{
    Register *things = line->things;
    const ListColumn *column = &delivery->list.columns.items[cell->column];
    const Binding *binding = column->binding;
    if (column->has_units && row_cell(line->cells, cell->column - 1U))
        return RDL_OK;
    if (column->property && !register_entry(things, column->property)->borrowed) {
        return delivery_state_cell(delivery, line, cell, column);
    }
    const Cell *unit =
        column->unit_from
            ? row_cell(line->cells, (unsigned)(column->unit_from - delivery->list.columns.items))
            : NULL;
    if (column->label && !cell_is_placeholder(cell) &&
        (column->unit || column->unit_from || !delivery->has_library))
        return list_state_cell(&delivery->list, register_term(things, line->thing), cell, &unit,
                               NULL);
    const Span predicate = register_mint_in(things, "field", span_of(binding->header), SPAN(""));
    const Id note = emit_type(&things->out, emit_term(&things->out, term_iri(predicate)),
                              NS_OWL "AnnotationProperty");
    emit_statement(&things->out, register_term(things, line->thing), note,
                   emit_term(&things->out, term_string(span_of(cell->text))));
    return RDL_OK;
}

static RdlStatus state_cell(Delivery *delivery, const Line *line, const Cell *cell)
{
    const Binding *binding = table_binding(line->table, cell);
    if (binding->field == FIELD_OTHER)
        return state_other(delivery, line, cell);
    if (binding->field == FIELD_CLASS && !cell_stands_for_nothing(line->table, cell))
        return state_class(delivery, line, cell);
    if (binding->field == FIELD_NOTE)
        state_attribute(delivery, line, cell, binding->column->predicate);
    else if (binding->field == FIELD_INSTALLED)
        state_attribute(delivery, line, cell, NS_HANDOVER "installationDate");
    else if (binding->field == FIELD_DESCRIPTION)
        emit_text(line, NS_RDFS "comment", cell);
    return RDL_OK;
}

static RdlStatus place_tag(Delivery *delivery, const Line *line)
{
    Reference above = reference_in(line, HANDOVER_TAG);
    Id plant = 0;
    Id unit = 0;
    Id parent = 0;
    above.name = filled_cell_in(line, FIELD_PARENT);
    TRY(delivery_refer(&plant, delivery, line, reference_in(line, HANDOVER_PLANT), true));
    TRY(delivery_refer(&unit, delivery, line, reference_in(line, HANDOVER_PROCESS_UNIT), true));
    TRY(delivery_refer(&parent, delivery, line, above, false));
    emit_link(line, unit ? NS_HANDOVER "processUnit" : NS_HANDOVER "plant", unit ? unit : plant);
    if (parent && parent == line->thing)
        delivery_remark(
            delivery, line, (Fault){.kind = REMARK_OWN_PARENT, .cell = above.name},
            "the tag is given as its own parent; name another, or leave the field empty");
    else if (parent)
        emit_relationship(&line->things->out, 0, &reified_part,
                          register_term(line->things, line->thing),
                          register_term(line->things, parent));
    return RDL_OK;
}

static RdlStatus place_equipment(Delivery *delivery, const Line *line)
{
    Reference place = reference_in(line, HANDOVER_TAG);
    const Reference model_part = reference_in(line, HANDOVER_MODEL_PART);
    Id model = 0;
    Id tag = 0;
    if (model_part.scope)
        emit_text(line, NS_HANDOVER "manufacturer", model_part.scope);
    if (place.scope)
        emit_text(line, NS_HANDOVER "plantCode", place.scope);
    place.name = place.name && cell_denies_tag(place.name) ? NULL : place.name;
    TRY(delivery_refer(&model, delivery, line, model_part, true));
    TRY(delivery_refer(&tag, delivery, line, place, false));
    emit_link(line, NS_RDF "type", model);
    emit_link(line, NS_HANDOVER "tag", tag);
    if (!tag)
        return RDL_OK;
    const Cell *cells[2] = {filled_cell_in(line, FIELD_INSTALLED), NULL};
    Moment moments[2] = {MOMENT_ANY, MOMENT_ANY};
    Date date;
    RowPart installation;
    if (cells[0] &&
        list_read_date(
            &date,
            &(ListColumn){.is_dated = true, .date_way = table_binding(line->table, cells[0])->way},
            cells[0]))
        moments[0] = date_moment(&date);
    else
        cells[0] = NULL;
    return state_installation(&installation, line, tag, line->thing, cells, moments);
}

static bool has_same_cells(SheetRow a, SheetRow b)
{
    bool same = a.count == b.count;
    for (size_t i = 0; same && i < a.count; i++)
        same = !strcmp(a.cells[i].text, b.cells[i].text);
    return same;
}

RdlStatus delivery_state_thing(Delivery *delivery, const Line *line, const Asset *asset)
{
    const HandoverKind kind = asset->kind;
    const SheetRow row = line->cells;
    delivery_state_asset(delivery, asset);
    if (!line->table->layout->supplements && asset->row.cells != row.cells &&
        !has_same_cells(asset->row, row))
        delivery_remark(
            delivery, line, (Fault){.kind = REMARK_REPEATED, .cell = reference_in(line, kind).name},
            "an earlier row defines \"%s\" too, and differs from this one", asset->name.data);
    for (const Cell *cell = row.cells; cell < row.cells + row.count; cell++)
        TRY(state_cell(delivery, line, cell));
    if (kind == HANDOVER_PROCESS_UNIT) {
        Id plant = 0;
        TRY(delivery_refer(&plant, delivery, line, reference_in(line, HANDOVER_PLANT), true));
        emit_link(line, NS_HANDOVER "plant", plant);
    }
    return kind == HANDOVER_TAG         ? place_tag(delivery, line)
           : kind == HANDOVER_EQUIPMENT ? place_equipment(delivery, line)
                                        : RDL_OK;
}

RdlStatus delivery_state_connection(Delivery *delivery, const Line *line)
{
    Register *things = line->things;
    const Cell *plant = filled_cell_in(line, FIELD_PLANT);
    const Reference source = {HANDOVER_TAG, filled_cell_in(line, FIELD_FROM), plant};
    const Reference destination = {
        HANDOVER_TAG, filled_cell_in(line, FIELD_TO),
        line->table->places[FIELD_TO_PLANT] < 0 ? plant : filled_cell_in(line, FIELD_TO_PLANT)};
    Line from = *line;
    Id to = 0;
    TRY(delivery_refer(&from.thing, delivery, line, source, false));
    TRY(delivery_refer(&to, delivery, &from, destination, false));
    delivery_check_mandatory(delivery, &from, 0);
    if (!from.thing || !to)
        return RDL_OK;
    const Id node = emit_directed_connection(&things->out, register_term(things, from.thing),
                                             register_term(things, to));
    delivery_state_comments(delivery, line, node);
    return RDL_OK;
}
