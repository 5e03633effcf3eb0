// Rows that describe a thing, as those of a class library and a tag list do.
#include "base/iri.h"
#include "base/text.h"
#include "import/table/rows.h"

enum {
    MOST_PIECES = 8 ///< That one name is cut into by the separators in it.
};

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

/// The offset of the first of the separators, or else the size.
static size_t piece_size(Span text, size_t from, const char *separators)
{
    while (from < text.size && !strchr(separators, text.data[from]))
        from++;
    return from;
}

static Span after_piece(Span text, size_t size)
{
    return text_trim(span_from(text, MIN(size + 1, text.size)));
}

/// Names may have separators in them, so the longest that is known comes off the front of a list.
static RdlStatus take_known(Id *out, Register *things, Name *list)
{
    size_t ends[MOST_PIECES];
    size_t count = 0;
    for (size_t at = 0; count < MOST_PIECES && at <= list->text.size; at++)
        ends[count++] = at = piece_size(list->text, at, ",;|\n");
    for (*out = 0; count && !*out;) {
        Name name = *list;
        name.text = text_trim((Span){name.text.data, ends[--count]});
        TRY(name.text.size ? register_find(out, things, name) : RDL_OK);
    }
    list->text = *out ? after_piece(list->text, ends[count]) : list->text;
    return RDL_OK;
}

/// In a column for one name, commas part a list only if it begins with a name that is known.
static RdlStatus read_names(Ids *out, const Line *line, Name list)
{
    Id thing = 0;
    TRY(register_find(&thing, line->things, list));
    if (thing)
        return VEC_PUSH(out, thing);
    const bool by_commas = piece_size(list.text, 0, ";|\n") == list.text.size;
    const bool is_list = table_binding(line->table, list.cell)->column->is_list;
    for (Name whole = list; list.text.size;) {
        TRY(take_known(&thing, line->things, &list));
        if (!thing && by_commas && !is_list) {
            out->count = 0;
            TRY(register_refer(&thing, line->things, whole, false));
            return VEC_PUSH(out, thing);
        }
        if (!thing) {
            const size_t size = piece_size(list.text, 0, by_commas ? "," : ";|\n");
            Name name = list;
            name.text = text_trim((Span){list.text.data, size});
            list.text = after_piece(list.text, size);
            TRY(name.text.size ? register_refer(&thing, line->things, name, false) : RDL_OK);
        }
        TRY(thing ? VEC_PUSH(out, thing) : RDL_OK);
    }
    return RDL_OK;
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
    TRY(read_names(&things->found, line, name_in(line, cell, is_whole ? SORT_TAG : SORT_CLASS)));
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

static void state_synonyms(const Line *line, Id term, Span text, bool is_list)
{
    while (text.size) {
        const size_t size = is_list ? piece_size(text, 0, ";|\n") : text.size;
        const Span synonym = text_trim((Span){text.data, size});
        if (synonym.size)
            emit_text(line, term, NS_SKOS "altLabel", synonym);
        text = after_piece(text, size);
    }
}

static RdlStatus state_link(const Line *line, Id term, const Cell *cell)
{
    Id other = 0;
    TRY(register_code(&other, line->things, name_in(line, cell, SORT_OTHER)));
    emit(&line->things->out, term, table_binding(line->table, cell)->column->predicate,
         register_term(line->things, other));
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
        state_synonyms(line, term, text, binding->column->is_list);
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

/// A group, such as a picklist, has no row of its own: those of its members describe it.
static RdlStatus state_group(const Line *line, Id term)
{
    Register *things = line->things;
    const Cell *code = cell_in(line, FIELD_GROUP_CODE);
    const Cell *name = cell_in(line, FIELD_GROUP);
    if (!code && !name)
        return RDL_OK;
    const Column *column = table_binding(line->table, name ? name : code)->column;
    Id thing = 0;
    if (code)
        TRY(register_code(&thing, things, name_in(line, code, SORT_OTHER)));
    const Id group =
        code ? register_term(things, thing)
             : EMIT_MINTED(&things->out, "group", emit_literal(&things->out, name->text, NULL));
    if (code)
        emit_text(line, group, NS_DCTERMS "identifier", span_of(code->text));
    if (name)
        state_label(line, group, name->text, column->suffix);
    emit_type(&things->out, group, column->entity ? column->entity : NS_DM "Class");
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
        return register_refer(&parent, line->things, name_in(line, cell, sort), true);
    return table_require(&cell, table, line->cells, sort == SORT_TAG ? FIELD_TAG : FIELD_NAME);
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
    if (name && (!entry.foreign || is_identified))
        state_label(line, term, name->text, is_member ? group->text : NULL);
    if (layout->entity)
        emit_type(&things->out, term, layout->entity);
    else if (!cell_in(line, FIELD_ENTITY) &&
             (!entry.foreign || (sort == SORT_TAG && entry.sort != sort)))
        register_emit_types(things, term, sort);
    VEC_EACH (const Pair, pair, &layout->statements)
        emit(&things->out, term, pair->key, emit_iri(&things->out, pair->value));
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
    TRY(find_coded(&class, line, FIELD_CODE, FIELD_NAME, SORT_CLASS));
    TRY(find_coded(&property, line, FIELD_PROPERTY_CODE, FIELD_PROPERTY, SORT_PROPERTY));
    const Id node = emit_relationship(out, 0, &reified_limit, class, property);
    const Cell *named = cell_in(line, FIELD_PROPERTY);
    const char *shortcut = named ? table_binding(line->table, named)->column->predicate : NULL;
    if (shortcut)
        emit(out, class, shortcut, property);
    for (const Cell *cell = line->cells.cells; cell < line->cells.cells + line->cells.count; cell++)
        if (field_is_in(table_binding(line->table, cell)->field, PREDICATE_FIELDS))
            TRY(state_cell(line, 0, node, cell));
    return RDL_OK;
}

RdlStatus row_of_equivalent(const Line *line)
{
    Register *things = line->things;
    const Cell *source = NULL;
    const Cell *code = NULL;
    Id term = 0;
    TRY(find_coded(&term, line, FIELD_CODE, FIELD_NAME, SORT_ANY));
    TRY(table_require(&source, line->table, line->cells, FIELD_SOURCE));
    TRY(table_require(&code, line->table, line->cells, FIELD_EQUIVALENT));
    Buffer *text = &things->scratch;
    text->size = 0;
    VEC_EACH (const Pair, known, &line->table->layout->sources) {
        if (text_equal_folded(span_of(known->key), span_of(source->text))) {
            buffer_add_string(text, known->value);
            iri_add_encoded(text, span_of(code->text), "");
            emit(&things->out, term, NS_SKOS "exactMatch",
                 emit_term(&things->out, term_iri(buffer_span(text))));
            return RDL_OK;
        }
    }
    buffer_printf(text, "%s: %s", source->text, code->text);
    const char *predicate = table_binding(line->table, code)->column->predicate;
    emit_text(line, term, predicate ? predicate : NS_RDFS "seeAlso", buffer_span(text));
    return RDL_OK;
}
