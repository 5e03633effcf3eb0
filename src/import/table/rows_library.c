// Rows that describe a thing, as those of a class library and a tag list do.
#include "base/iri.h"
#include "base/text.h"
#include "import/table/library.h"
#include "import/table/rows.h"

Sort rows_sort(RowKind kind)
{
    static const Sort sorts[ROWS_KINDS] = {[ROWS_CLASSES] = SORT_CLASS,
                                           [ROWS_PROPERTIES] = SORT_PROPERTY,
                                           [ROWS_THINGS] = SORT_OTHER,
                                           [ROWS_TAGS] = SORT_TAG};
    return sorts[kind];
}

static void emit_text(const Line *line, Id term, const char *predicate, Span text)
{
    Emitter *out = &line->things->out;
    emit(out, term, predicate, emit_term(out, term_string(text)));
}

static RdlStatus relate(const Line *line, Id thing, const Cell *cell, Field field)
{
    Register *things = line->things;
    const bool is_whole =
        field != FIELD_CLASS && !(register_entry(things, thing)->sort & SORT_CLASSES);
    const Reified *kind = field == FIELD_CLASS ? &reified_classification
                          : is_whole           ? &reified_part
                                               : &reified_specialization;
    things->found.count = 0;
    TRY(name_list_read(&things->found, things,
                       name_in(line, cell, is_whole ? SORT_TAG : SORT_CLASS)));
    const Id term = register_term(things, thing);
    VEC_EACH (const Id, other, &things->found) {
        const Id far = register_term(things, *other);
        // Some lists mark a root by giving it as its own parent.
        if (far != term || field == FIELD_CLASS)
            emit_relationship(&things->out, 0, kind, field == FIELD_CHILD ? far : term,
                              field == FIELD_CHILD ? term : far);
    }
    return RDL_OK;
}

RdlStatus classify(const Line *line, Id term)
{
    Register *things = line->things;
    things->found.count = 0;
    for (const Cell *cell = line->cells.cells; cell < line->cells.cells + line->cells.count; cell++)
        if (table_binding(line->table, cell)->field == FIELD_CLASS &&
            !cell_stands_for_nothing(line->table, cell))
            TRY(name_list_read(&things->found, things, name_in(line, cell, SORT_CLASS)));
    VEC_EACH (const Id, class, &things->found)
        emit_relationship(&things->out, 0, &reified_classification, term,
                          register_term(things, *class));
    return RDL_OK;
}

static RdlStatus state_entity(const Line *line, Id term, const Cell *cell)
{
    Register *things = line->things;
    const Span text = span_of(cell->text);
    Id entity = 0;
    TRY(lookup_entity(&entity, things, looks_like_iri(text) ? iri_local_name(text) : text, false));
    if (!entity) {
        register_emit_types(things, term, SORT_CLASS);
        TRY(register_refer(&entity, things, name_in(line, cell, SORT_CLASS), false));
    }
    emit(&things->out, term, NS_RDF "type", register_term(things, entity));
    return RDL_OK;
}

static void state_synonyms(const Line *line, Id term, Span text, const Binding *binding)
{
    const char *separators = !binding->column->is_list        ? ""
                             : binding->commas == COMMAS_PART ? ","
                                                              : SURE_SEPARATORS;
    while (text.size) {
        const Span synonym = name_list_take(&text, separators);
        if (synonym.size)
            emit_text(line, term, NS_SKOS "altLabel", synonym);
    }
}

/// A name that others are sure to have too is only a synonym, and the label adds what sets it
/// apart.
static void state_label(const Line *line, Id term, const char *name, const char *suffix)
{
    Buffer *label = &line->things->scratch;
    label->size = 0;
    buffer_add_string(label, name);
    if (suffix) {
        buffer_printf(label, " (%s)", suffix);
        emit_text(line, term, NS_SKOS "altLabel", span_of(name));
    }
    emit_text(line, term, NS_RDFS "label", buffer_span(label));
}

/// What stands for a thing that is known only by a text, such as the name of a picklist.
static Id group_named(const Line *line, const Cell *cell)
{
    Emitter *out = &line->things->out;
    return EMIT_MINTED(out, "group", emit_literal(out, cell->text, NULL));
}

/// Finds what a link or a group refers to by a text. If no row defines it, the cell describes it.
static RdlStatus find_by_text(Id *out, const Line *line, const Cell *cell)
{
    const Column *column = table_binding(line->table, cell)->column;
    Id thing = 0;
    TRY(column->key ? lookup_by_key(&thing, line->things, name_in(line, cell, SORT_ANY)) : RDL_OK);
    *out = thing ? register_term(line->things, thing) : group_named(line, cell);
    if (!thing) {
        state_label(line, *out, cell->text, column->suffix);
        emit_type(&line->things->out, *out, column->entity ? column->entity : NS_DM "Class");
    }
    return RDL_OK;
}

/// A sheet that was loaded earlier may have referred to the thing by this text.
static void state_key(const Line *line, Id term, const Cell *cell, const char *key)
{
    Emitter *out = &line->things->out;
    Txn *txn = line->things->import->txn;
    emit_text(line, term, key, span_of(cell->text));
    const Id earlier = group_named(line, cell);
    const Id stored = earlier ? dictionary_find(txn, batch_get(out->batch, earlier)) : 0;
    if (stored && scan_finds(quads_of(txn, stored)))
        emit(out, term, NS_OWL "sameAs", earlier);
}

static RdlStatus state_link(const Line *line, Id term, const Cell *cell)
{
    const Column *column = table_binding(line->table, cell)->column;
    Id other = 0;
    TRY(column->key ? find_by_text(&other, line, cell)
                    : register_code(&other, line->things, name_in(line, cell, SORT_OTHER)));
    emit(&line->things->out, term, column->predicate,
         column->key ? other : register_term(line->things, other));
    return RDL_OK;
}

static RdlStatus state_cell(const Line *line, Id thing, Id term, const Cell *cell)
{
    static const char *const predicates[FIELDS] = {[FIELD_CODE] = (NS_DCTERMS "identifier"),
                                                   [FIELD_NUMBER] = (NS_DCTERMS "identifier"),
                                                   [FIELD_DEFINITION] = (NS_SKOS "definition"),
                                                   [FIELD_DESCRIPTION] = (NS_RDFS "comment")};
    const Binding *binding = table_binding(line->table, cell);
    const Span text = span_of(cell->text);
    if (binding_gives_key(binding))
        state_key(line, term, cell, binding->column->key);
    if (field_is_in(binding->field, FIELD_BIT(FIELD_CODE) | FIELD_BIT(FIELD_ENTITY)) &&
        cell_is_placeholder(cell))
        return RDL_OK;
    switch (binding->field) {
    case FIELD_PARENT:
    case FIELD_CHILD:
    case FIELD_CLASS:
        return relate(line, thing, cell, binding->field);
    case FIELD_ENTITY:
        return state_entity(line, term, cell);
    case FIELD_LINK:
        return state_link(line, term, cell);
    case FIELD_SYNONYM:
        state_synonyms(line, term, text, binding);
        return RDL_OK;
    case FIELD_NOTE:
        emit_text(line, term, binding->column->predicate, text);
        return RDL_OK;
    default:
        if (predicates[binding->field] && (binding->field != FIELD_NUMBER || !looks_like_iri(text)))
            emit_text(line, term, predicates[binding->field], text);
        return RDL_OK;
    }
}

RdlStatus describe(const Line *line, Id thing, Fields fields)
{
    const Id term = register_term(line->things, thing);
    for (const Cell *cell = line->cells.cells; cell < line->cells.cells + line->cells.count; cell++)
        if (fields & FIELD_BIT(table_binding(line->table, cell)->field))
            TRY(state_cell(line, thing, term, cell));
    return RDL_OK;
}

/// A group, such as a picklist, has no row of its own: those of its members describe it.
static RdlStatus state_group(const Line *line, Id term)
{
    Register *things = line->things;
    const Cell *code = cell_in(line, FIELD_GROUP_CODE);
    const Cell *name = cell_in(line, FIELD_GROUP);
    if (!code && !name)
        return RDL_OK;
    const Column *column = table_binding(line->table, name ? name : code)->column;
    Id group = 0;
    if (code) {
        Id thing = 0;
        TRY(register_code(&thing, things, name_in(line, code, SORT_OTHER)));
        group = register_term(things, thing);
        emit_text(line, group, NS_DCTERMS "identifier", span_of(code->text));
        if (name)
            state_label(line, group, name->text, column->suffix);
        emit_type(&things->out, group, column->entity ? column->entity : NS_DM "Class");
    } else {
        TRY(find_by_text(&group, line, name));
    }
    const Cell *source = cell_in(line, FIELD_SOURCE);
    if (source && table_binding(line->table, source)->column->predicate)
        emit_text(line, group, table_binding(line->table, source)->column->predicate,
                  span_of(source->text));
    if (column->predicate)
        emit(&things->out, term, column->predicate, group);
    else
        emit_relationship(&things->out, 0, &reified_classification, term, group);
    return RDL_OK;
}

/// In a list of pairs, a parent without a child stands alone.
static RdlStatus row_without_name(const Line *line, Sort sort)
{
    const Table *table = line->table;
    const Cell *cell = cell_in(line, FIELD_PARENT);
    const int place = table->places[FIELD_NAME];
    Id parent = 0;
    if (cell && place >= 0 && table->bindings.items[place].column->field == FIELD_CHILD)
        return cell_is_placeholder(cell)
                   ? RDL_OK
                   : register_refer(&parent, line->things, name_in(line, cell, sort), true);
    return table_require(&cell, table, line->cells, sort == SORT_TAG ? FIELD_TAG : FIELD_NAME);
}

static void state_types(const Line *line, Id term, Sort sort)
{
    Register *things = line->things;
    const Layout *layout = line->table->layout;
    const Entry *entry = register_entry(things, line->thing);
    const Cell *entity = cell_in(line, FIELD_ENTITY);
    if (layout->entity)
        emit_type(&things->out, term, layout->entity);
    else if ((!entity || cell_is_placeholder(entity)) &&
             (!entry->foreign || (sort == SORT_TAG && entry->sort != sort)))
        register_emit_types(things, term, sort);
    VEC_EACH (const Pair, pair, &layout->statements)
        emit(&things->out, term, pair->key, emit_iri(&things->out, pair->value));
}

/// Whether a row leaves out an attribute of its entity type. A unit that was withdrawn for having
/// no dimension is no Scale.
static bool lacks_attribute(const Line *line)
{
    VEC_EACH (const Binding, binding, &line->table->bindings)
        if (binding->field && binding->column->predicate &&
            span_starts(span_of(binding->column->predicate), SPAN(NS_DM)) &&
            !cell_in(line, binding->field))
            return true;
    return false;
}

static Id stored_thing(const Line *line)
{
    const Register *things = line->things;
    return dictionary_find(things->import->txn,
                           term_decode(interner_get(&things->terms, line->thing)));
}

/// Whether another sheet of the set, loaded earlier, has the thing as current.
static bool is_current_as_another_entity(const Line *line)
{
    View *view = &line->things->reasoner.view;
    const Layout *layout = line->table->layout;
    const Id stored = layout->in_set ? stored_thing(line) : 0;
    if (!stored || view_is_retired(view, stored))
        return false;
    const char *own = layout->entity                    ? layout->entity
                      : layout->rows == ROWS_PROPERTIES ? NS_DM "PropertySpace"
                                                        : NS_DM "Class";
    SCAN_EACH (scan, quads_with(view->txn, stored, view_find(view, NS_RDF "type")))
        if (!view_is(view, scan.tuple.at[OBJECT], own))
            return true;
    return false;
}

/// Loading only adds statements, so it cannot take a retirement back.
static RdlStatus warn_if_retired(const Line *line, const Cell *name)
{
    Register *things = line->things;
    const Id stored = things->has_retired || things->import->removing ? 0 : stored_thing(line);
    if (!stored || !view_object(&things->reasoner.view, stored, NS_OWL "deprecated"))
        return RDL_OK;
    things->has_retired = true;
    return table_warn(
        line->table, name,
        "\"%.200s\" is current here, but stays retired in the store, as may others; if "
        "another sheet of the library retired it, unload that and load both in one command",
        name->text);
}

RdlStatus row_of_thing(const Line *line)
{
    Register *things = line->things;
    const Layout *layout = line->table->layout;
    const Sort sort = rows_sort(layout->rows);
    if (!line->thing)
        return row_without_name(line, sort);
    const Id term = register_term(things, line->thing);
    const Entry entry = *register_entry(things, line->thing);
    const Cell *name = cell_in(line, sort == SORT_TAG ? FIELD_TAG : FIELD_NAME);
    const Cell *group = cell_in(line, FIELD_GROUP);
    const bool is_member = group && !table_binding(line->table, group)->column->predicate;
    const bool is_identified =
        cell_in(line, FIELD_IRI) || cell_in(line, FIELD_CODE) || cell_in(line, FIELD_NUMBER);
    const bool is_withdrawn = row_is_withdrawn(line->table, line->cells);
    if (is_withdrawn && (entry.current || is_current_as_another_entity(line)))
        return RDL_OK;
    if (is_withdrawn)
        emit(&things->out, term, NS_OWL "deprecated",
             emit_literal(&things->out, "true", NS_XSD "boolean"));
    else if (name && layout->in_set)
        TRY(warn_if_retired(line, name));
    if (name && (!entry.foreign || is_identified))
        state_label(line, term, name->text,
                    is_member ? group->text : table_binding(line->table, name)->column->suffix);
    if (is_withdrawn && lacks_attribute(line))
        register_emit_types(things, term, SORT_CLASS);
    else
        state_types(line, term, sort);
    TRY(state_group(line, term));
    return describe(line, line->thing, ~FIELD_BIT(FIELD_NONE));
}

/// Finds a thing by its code, and labels it if nothing else does; or else by its name.
static RdlStatus find_coded(Id *out, const Line *line, Field code_field, Field name_field,
                            Sort sort)
{
    Register *things = line->things;
    const Cell *code = cell_in(line, code_field);
    const Cell *name = cell_in(line, name_field);
    Id thing = 0;
    if (code) {
        TRY(register_code(&thing, things, name_in(line, code, sort)));
    } else {
        TRY(table_require(&name, line->table, line->cells,
                          line->table->places[name_field] < 0 ? code_field : name_field));
        TRY(register_refer(&thing, things, name_in(line, name, sort), false));
    }
    *out = register_term(things, thing);
    if (code && name && !register_entry(things, thing)->described) {
        state_label(line, *out, name->text, NULL);
        emit_text(line, *out, NS_DCTERMS "identifier", span_of(code->text));
        register_entry(things, thing)->described = true;
    }
    return RDL_OK;
}

RdlStatus row_of_class_property(const Line *line)
{
    Emitter *out = &line->things->out;
    Id class = 0;
    Id property = 0;
    if (row_is_withdrawn(line->table, line->cells))
        return RDL_OK;
    TRY(find_coded(&class, line, FIELD_CODE, FIELD_NAME, SORT_CLASS));
    TRY(find_coded(&property, line, FIELD_PROPERTY_CODE, FIELD_PROPERTY, SORT_PROPERTY));
    const Id node = emit_relationship(out, 0, &reified_limit, class, property);
    // The predicate of the class's column tells the list for tags from the list for equipment.
    static const Field joining[] = {FIELD_PROPERTY, FIELD_PROPERTY_CODE, FIELD_NAME, FIELD_CODE};
    const char *last = "";
    for (size_t i = 0; i < COUNT_OF(joining); i++) {
        const Cell *cell = cell_in(line, joining[i]);
        const char *shortcut = cell ? table_binding(line->table, cell)->column->predicate : NULL;
        if (shortcut && strcmp(shortcut, last) != 0)
            emit(out, class, last = shortcut, property);
    }
    for (const Cell *cell = line->cells.cells; cell < line->cells.cells + line->cells.count; cell++)
        if (field_is_in(table_binding(line->table, cell)->field, PREDICATE_FIELDS))
            TRY(state_cell(line, 0, node, cell));
    return RDL_OK;
}

/// What the layout has for the text of a cell in the column of sources, or NULL.
static const char *source_named(const Line *line, const Cell *source)
{
    Layouts *layouts = line->things->layouts;
    Buffer *key = &line->things->scratch;
    key->size = 0;
    buffer_add(key, layouts_key(layouts, span_of(source ? source->text : "")));
    VEC_EACH (const Pair, known, &line->table->layout->sources)
        if (span_equal(layouts_key(layouts, span_of(known->key)), buffer_span(key)))
            return known->value;
    return NULL;
}

RdlStatus row_of_class_link(const Line *line)
{
    Id class = 0;
    Id other = 0;
    if (row_is_withdrawn(line->table, line->cells))
        return RDL_OK;
    TRY(find_coded(&class, line, FIELD_CODE, FIELD_NAME, SORT_CLASS));
    TRY(find_coded(&other, line, FIELD_GROUP_CODE, FIELD_GROUP, SORT_CLASS));
    const char *predicate = source_named(line, cell_in(line, FIELD_SOURCE));
    VEC_EACH (const Column, column, &line->table->layout->columns)
        if (!predicate && column->field == FIELD_GROUP)
            predicate = column->predicate;
    emit(&line->things->out, class, predicate ? predicate : NS_RDFS "seeAlso", other);
    return RDL_OK;
}

RdlStatus row_of_equivalent(const Line *line)
{
    Register *things = line->things;
    const Cell *source = NULL;
    const Cell *code = NULL;
    Id term = 0;
    if (row_is_withdrawn(line->table, line->cells))
        return RDL_OK;
    TRY(find_coded(&term, line, FIELD_CODE, FIELD_NAME, SORT_ANY));
    TRY(table_require(&source, line->table, line->cells, FIELD_SOURCE));
    TRY(table_require(&code, line->table, line->cells, FIELD_EQUIVALENT));
    const char *namespace = source_named(line, source);
    Buffer *text = &things->scratch;
    text->size = 0;
    if (namespace) {
        buffer_add_string(text, namespace);
        iri_add_encoded(text, span_of(code->text), "");
        emit(&things->out, term, NS_SKOS "exactMatch",
             emit_term(&things->out, term_iri(buffer_span(text))));
        return RDL_OK;
    }
    buffer_printf(text, "%s: %s", source->text, code->text);
    const char *predicate = table_binding(line->table, code)->column->predicate;
    emit_text(line, term, predicate ? predicate : NS_RDFS "seeAlso", buffer_span(text));
    return RDL_OK;
}
