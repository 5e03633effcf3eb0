#include "import/table/layout.h"

#include "base/namespaces.h"
#include "base/text.h"

enum {
    SHORTEST_STEM = 5 ///< So that "T1, T2" and "T3, T4" stay different headers.
};

const char *const field_names[FIELDS] = {"",
                                         "iri",
                                         "code",
                                         "name",
                                         "tag",
                                         "serial",
                                         "thing",
                                         "installed",
                                         "removed",
                                         "property",
                                         "property-code",
                                         "value",
                                         "min",
                                         "max",
                                         "unit",
                                         "group",
                                         "group-code",
                                         "source",
                                         "equivalent",
                                         "number",
                                         "synonym",
                                         "definition",
                                         "description",
                                         "entity",
                                         "parent",
                                         "child",
                                         "class",
                                         "note",
                                         "link",
                                         "plant",
                                         "maker",
                                         "from",
                                         "to",
                                         "status",
                                         "equipment",
                                         "model",
                                         "process-unit",
                                         "to-plant",
                                         "other"};

const char *const row_names[ROWS_KINDS] = {
    "classes",       "properties", "things",           "tags",
    "installations", "values",     "class properties", "equivalents",
    "class links",   "plants",     "process units",    "model parts",
    "handover tags", "equipment",  "connections",      "handover values"};

bool rows_are_handed_over(RowKind rows)
{
    static const bool handed_over[ROWS_KINDS] = {
        [ROWS_PLANTS] = true,         [ROWS_PROCESS_UNITS] = true, [ROWS_MODEL_PARTS] = true,
        [ROWS_HANDOVER_TAGS] = true,  [ROWS_EQUIPMENT] = true,     [ROWS_CONNECTIONS] = true,
        [ROWS_HANDOVER_VALUES] = true};
    return handed_over[rows];
}

typedef struct {
    Layouts *layouts;
    View *view;
    Layout *layout;
    bool failed;
} Reader;

Field field_named(Span name)
{
    for (Field field = FIELD_NONE + 1; field < FIELDS; field++)
        if (ascii_equal_ignoring_case(name, span_of(field_names[field])))
            return field;
    return FIELD_NONE;
}

/// Turns the key of a header such as "Parent1, Parent2" into that of "Parent list".
static void shorten_list(Buffer *key)
{
    Span rest = buffer_span(key);
    Span stem = {rest.data, 0};
    while (stem.size < rest.size && ascii_is_letter(rest.data[stem.size]))
        stem.size++;
    size_t count = 0;
    for (; stem.size >= SHORTEST_STEM && span_starts(rest, stem); count++)
        for (rest = span_from(rest, stem.size); rest.size && ascii_is_digit(rest.data[0]);)
            rest = span_from(rest, 1);
    if (count > 1 && !rest.size) {
        key->size = stem.size;
        buffer_add_string(key, "list");
    }
}

RowKind rows_named(Span name)
{
    RowKind rows = 0;
    while (rows < ROWS_KINDS && !span_equal(name, span_of(row_names[rows])))
        rows++;
    return rows;
}

Span layouts_key(Layouts *layouts, Span header)
{
    Span rest = text_fold(&layouts->folded, header);
    layouts->key.size = 0;
    for (Span word; text_take_word(&word, &rest);)
        buffer_add(&layouts->key, word);
    if (span_find(header, SPAN(",")))
        shorten_list(&layouts->key);
    return buffer_span(&layouts->key);
}

static Scan objects_of(Reader *reader, Id subject, const char *predicate)
{
    return quads_with(reader->view->txn, subject, view_find(reader->view, predicate));
}

static const char *keep(Reader *reader, Id term)
{
    const char *copy =
        term ? arena_copy(&reader->layouts->arena, dictionary_term(reader->view->txn, term).text)
             : NULL;
    reader->failed |= term && !copy;
    return copy;
}

static const char *text_of(Reader *reader, Id subject, const char *predicate)
{
    return keep(reader, view_object(reader->view, subject, predicate));
}

static bool is_set(Reader *reader, Id subject, const char *predicate)
{
    const char *text = text_of(reader, subject, predicate);
    return text && !strcmp(text, "true");
}

static RdlStatus read_field(Field *out, const Reader *reader, Span name)
{
    *out = field_named(name);
    return *out ? RDL_OK
                : FAIL(RDL_BAD_INPUT, "the layout \"%s\" has the unknown field \"%.*s\"",
                       reader->layout->name, SPAN_QUOTE(name));
}

static RdlStatus read_headers(Ids *out, Reader *reader, Id subject, const char *predicate)
{
    SCAN_EACH (scan, objects_of(reader, subject, predicate)) {
        const Span header = dictionary_term(reader->view->txn, scan.tuple.at[OBJECT]).text;
        Id key = 0;
        TRY(interner_add(&key, &reader->layouts->keys, layouts_key(reader->layouts, header)));
        TRY(VEC_PUSH(out, key));
    }
    return RDL_OK;
}

/// Reads what a handover asks of a column.
static RdlStatus read_demands(Column *column, Reader *reader, Id node)
{
    const char *type = text_of(reader, node, NS_LAYOUT "type");
    column->is_mandatory = is_set(reader, node, NS_LAYOUT "mandatory");
    column->title = text_of(reader, node, NS_LAYOUT "title");
    column->title = column->title ? column->title : text_of(reader, node, NS_LAYOUT "header");
    column->title = column->title ? column->title : field_names[column->field];
    column->type = !type                        ? DATA_ANY
                   : !strcmp(type, "date")      ? DATA_DATE
                   : !strcmp(type, "yes or no") ? DATA_BOOLEAN
                                                : DATA_ANY;
    return type && !column->type
               ? FAIL(RDL_BAD_INPUT, "the layout \"%s\" has the unknown type \"%s\"",
                      reader->layout->name, type)
               : RDL_OK;
}

static RdlStatus read_column(Reader *reader, Id node)
{
    Layout *layout = reader->layout;
    TRY(VEC_PUSH(&layout->columns,
                 (Column){.is_list = is_set(reader, node, NS_LAYOUT "list"),
                          .predicate = text_of(reader, node, NS_LAYOUT "predicate"),
                          .entity = text_of(reader, node, NS_LAYOUT "entity"),
                          .key = text_of(reader, node, NS_LAYOUT "key"),
                          .suffix = text_of(reader, node, NS_LAYOUT "suffix")}));
    Column *column = &layout->columns.items[layout->columns.count - 1];
    const char *field = text_of(reader, node, NS_LAYOUT "field");
    const char *otherwise = text_of(reader, node, NS_LAYOUT "otherwise");
    TRY(read_field(&column->field, reader, span_of(field ? field : "")));
    TRY(otherwise ? read_field(&column->otherwise, reader, span_of(otherwise)) : RDL_OK);
    if ((column->field == FIELD_NOTE || column->field == FIELD_LINK) && !column->predicate)
        return FAIL(RDL_BAD_INPUT, "the layout \"%s\" has a %s without a layout:predicate",
                    layout->name, field);
    TRY(read_demands(column, reader, node));
    static const char *const hints[RANK_SURE] = {[RANK_ENDING] = (NS_LAYOUT "ending"),
                                                 [RANK_VAGUE] = (NS_LAYOUT "vagueHeader"),
                                                 [RANK_POSSIBLE] = (NS_LAYOUT "possibleHeader"),
                                                 [RANK_LIKELY] = (NS_LAYOUT "likelyHeader")};
    for (Rank rank = RANK_ENDING; rank < RANK_SURE; rank++)
        TRY(read_headers(&column->hints[rank], reader, node, hints[rank]));
    return read_headers(&column->headers, reader, node, NS_LAYOUT "header");
}

/// A need is the names of fields, with spaces between them.
static RdlStatus read_need(Reader *reader, Span names)
{
    Fields fields = 0;
    while ((names = text_trim(names)).size) {
        const char *space = span_find(names, SPAN(" "));
        const Span name = space ? span_between(names.data, space) : names;
        Field field = FIELD_NONE;
        TRY(read_field(&field, reader, name));
        fields |= FIELD_BIT(field);
        names = span_from(names, name.size);
    }
    return VEC_PUSH(&reader->layout->needs, fields);
}

static RdlStatus read_pairs(Pairs *out, Reader *reader, Scan nodes, const char *key,
                            const char *value)
{
    while (scan_next(&nodes)) {
        const Pair pair = {text_of(reader, nodes.tuple.at[OBJECT], key),
                           text_of(reader, nodes.tuple.at[OBJECT], value)};
        if (!pair.key || !pair.value)
            return FAIL(RDL_BAD_INPUT, "the layout \"%s\" has a node that lacks <%s>",
                        reader->layout->name, pair.key ? value : key);
        TRY(VEC_PUSH(out, pair));
    }
    return RDL_OK;
}

static RdlStatus read_layout(Reader *reader, Id node, Span rows)
{
    Txn *txn = reader->view->txn;
    Layout *layout = reader->layout;
    layout->name = text_of(reader, node, NS_LAYOUT "name");
    layout->iri = keep(reader, node);
    layout->name = layout->name ? layout->name : layout->iri;
    layout->prefix = text_of(reader, node, NS_LAYOUT "prefix");
    layout->entity = text_of(reader, node, NS_LAYOUT "entity");
    layout->codes = text_of(reader, node, NS_LAYOUT "libraryCodes");
    layout->supplements = is_set(reader, node, NS_LAYOUT "supplements");
    layout->in_set = is_set(reader, node, NS_LAYOUT "inSet");
    if (reader->failed)
        return fail_memory();
    layout->rows = rows_named(rows);
    if (layout->rows == ROWS_KINDS)
        return FAIL(RDL_BAD_INPUT, "the layout \"%s\" has the unknown kind of rows \"%.*s\"",
                    layout->name, SPAN_QUOTE(rows));
    SCAN_EACH (scan, objects_of(reader, node, NS_LAYOUT "column"))
        TRY(read_column(reader, scan.tuple.at[OBJECT]));
    SCAN_EACH (scan, objects_of(reader, node, NS_LAYOUT "needs"))
        TRY(read_need(reader, dictionary_term(txn, scan.tuple.at[OBJECT]).text));
    TRY(read_pairs(&layout->statements, reader, objects_of(reader, node, NS_LAYOUT "states"),
                   NS_LAYOUT "predicate", NS_LAYOUT "object"));
    TRY(read_pairs(
        &layout->sources, reader, objects_of(reader, node, NS_LAYOUT "source"), NS_LAYOUT "name",
        layout->rows == ROWS_CLASS_LINKS ? NS_LAYOUT "predicate" : NS_LAYOUT "namespace"));
    const char *width = text_of(reader, node, NS_LAYOUT "width");
    layout->width = width ? strtoul(width, NULL, 10) : 0;
    SCAN_EACH (scan, objects_of(reader, node, NS_LAYOUT "mapping"))
        TRY(VEC_PUSH(&layout->mappings, keep(reader, scan.tuple.at[OBJECT])));
    const char *signs = text_of(reader, node, NS_LAYOUT "signs");
    layout->signs_needed = signs ? strtoul(signs, NULL, 10) : 0;
    TRY(read_headers(&layout->signs, reader, node, NS_LAYOUT "sign"));
    TRY(read_headers(&layout->sure_signs, reader, node, NS_LAYOUT "sureSign"));
    TRY(read_headers(&layout->has, reader, node, NS_LAYOUT "has"));
    TRY(read_headers(&layout->unit_rows, reader, node, NS_LAYOUT "unitRow"));
    TRY(read_headers(&reader->layouts->class_evidence, reader, node, NS_LAYOUT "evidence"));
    return read_headers(&layout->unless, reader, node, NS_LAYOUT "unless");
}

static int compare_names(const void *a, const void *b)
{
    return strcmp(((const Layout *)a)->name, ((const Layout *)b)->name);
}

RdlStatus layouts_read(Layouts *out, View *view)
{
    *out = (Layouts){0};
    Reader reader = {.layouts = out, .view = view};
    SCAN_EACH (scan, scan_at(view->txn, INDEX_POS, TUPLE(view_find(view, NS_LAYOUT "rows")), 1)) {
        TRY(VEC_PUSH(&out->all, (Layout){0}));
        reader.layout = &out->all.items[out->all.count - 1];
        TRY(read_layout(&reader, scan.tuple.at[POS_SUBJECT],
                        dictionary_term(view->txn, scan.tuple.at[POS_OBJECT]).text));
    }
    VEC_SORT(&out->all, compare_names);
    VEC_EACH (const Layout, layout, &out->all) {
        out->list = strcmp(layout->iri, NS_LAYOUT "tagList") ? out->list : layout;
        out->log = strcmp(layout->iri, NS_LAYOUT "installationLog") ? out->log : layout;
    }
    return reader.failed ? fail_memory() : buffer_status(&out->key);
}

void layouts_free(Layouts *layouts)
{
    VEC_EACH (Layout, layout, &layouts->all) {
        VEC_EACH (Column, column, &layout->columns) {
            free(column->headers.items);
            for (Rank rank = RANK_NONE; rank < RANK_SURE; rank++)
                free(column->hints[rank].items);
        }
        free(layout->unit_rows.items);
        free(layout->mappings.items);
        free(layout->has.items);
        free(layout->signs.items);
        free(layout->sure_signs.items);
        free(layout->columns.items);
        free(layout->needs.items);
        free(layout->unless.items);
        free(layout->statements.items);
        free(layout->sources.items);
    }
    free(layouts->all.items);
    free(layouts->class_evidence.items);
    interner_free(&layouts->keys);
    arena_free(&layouts->arena);
    buffer_free(&layouts->folded);
    buffer_free(&layouts->key);
}
