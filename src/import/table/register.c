#include "import/table/register.h"

#include "base/iri.h"
#include "base/text.h"
#include "import/table/library.h"
#include "import/table/namesakes.h"

#include <assert.h>

enum {
    WARNINGS_TOLD = 10
};

static const char *folder_of(Sort sort)
{
    return sort == SORT_TAG        ? "tag"
           : sort == SORT_ITEM     ? "item"
           : sort == SORT_PROPERTY ? "property"
                                   : "class";
}

RdlStatus register_add_term(Id *out, Register *things, Term term, Sort sort)
{
    TRY(buffer_status(&things->iri));
    TRY(interner_add(out, &things->terms, term_encode(&things->scratch, term)));
    return *out > things->entries.count
               ? ALLOWANCE_PUSH(things->import->allowance, &things->entries, (Entry){.sort = sort})
               : buffer_status(&things->scratch);
}

static Span make_key(Register *things, char kind, Span text)
{
    things->key.size = 0;
    buffer_add_char(&things->key, kind);
    buffer_add(&things->key, kind == KEY_ENTITY ? layouts_key(things->layouts, text)
                             : kind == KEY_FOLDED || kind == KEY_SYNONYM
                                 ? text_fold(&things->folded, text)
                                 : text);
    return buffer_span(&things->key);
}

uint32_t register_find_key(Register *things, char kind, Span text)
{
    const Id key = interner_find(&things->keys, make_key(things, kind, text));
    return key ? things->first.items[key - 1] : 0;
}

RdlStatus register_add_key(Register *things, char kind, Span text, Id thing, const Table *table)
{
    Id key = 0;
    TRY(interner_add(&key, &things->keys, make_key(things, kind, text)));
    TRY(key > things->first.count ? ALLOWANCE_PUSH(things->import->allowance, &things->first, 0)
                                  : buffer_status(&things->key));
    const uint32_t next = things->first.items[key - 1];
    assert(!next || things->keyed.items);
    const KeyedThing *latest = next ? &things->keyed.items[next - 1] : NULL;
    if (latest && latest->thing == thing && latest->table == table)
        return RDL_OK;
    TRY(ALLOWANCE_PUSH(things->import->allowance, &things->keyed,
                       (KeyedThing){thing, table, next}));
    things->first.items[key - 1] = (uint32_t)things->keyed.count;
    return RDL_OK;
}

/// Spaces become underscores, so an underscore is escaped: no two names give one IRI.
static void add_name(Buffer *iri, Span name)
{
    for (size_t i = 0; i < name.size; i++) {
        if (name.data[i] == ' ' || name.data[i] == '_')
            buffer_add_string(iri, name.data[i] == ' ' ? "_" : "%5F");
        else if (name.data[i] == '.' && (!i || i + 1 == name.size))
            buffer_add_string(iri, "%2E");
        else
            iri_add_encoded(iri, (Span){&name.data[i], 1}, "");
    }
}

/// With no sort, the name is a code.
Span register_mint(Register *things, Sort sort, Span name)
{
    things->iri.size = 0;
    buffer_add(&things->iri, buffer_span(&things->base));
    if (sort) {
        buffer_add_string(&things->iri, folder_of(sort));
        buffer_add_char(&things->iri, '/');
    }
    add_name(&things->iri, name);
    return buffer_span(&things->iri);
}

Span register_mint_in(Register *things, const char *folder, Span name, Span scope)
{
    register_mint(things, 0, span_of(folder));
    buffer_add_char(&things->iri, '/');
    add_name(&things->iri, name);
    if (scope.size) {
        buffer_add_char(&things->iri, '/');
        add_name(&things->iri, scope);
    }
    return buffer_span(&things->iri);
}

Id register_term(Register *things, Id thing)
{
    Entry *entry = register_entry(things, thing);
    if (entry->batch != things->batch)
        entry->term = emit_term(&things->out, term_decode(interner_get(&things->terms, thing)));
    entry->batch = things->batch;
    return entry->term;
}

Id register_stored(Register *things, Id thing)
{
    return thing ? dictionary_find(things->import->txn,
                                   term_decode(interner_get(&things->terms, thing)))
                 : 0;
}

static const char *entity_of(Sort sort)
{
    return sort == SORT_TAG        ? NS_DM "FunctionalPhysicalObject"
           : sort == SORT_ITEM     ? NS_DM "MaterializedPhysicalObject"
           : sort == SORT_PROPERTY ? NS_DM "PropertySpace"
                                   : NS_DM "Class";
}

void register_emit_types(Register *things, Id term, Sort sort)
{
    emit_type(&things->out, term, entity_of(sort));
    if (sort & SORT_INDIVIDUALS)
        emit_type(&things->out, term, NS_DM "WholeLifeIndividual");
}

static RdlStatus add_names(Register *things, Id thing, Name name)
{
    const uint32_t place = register_find_key(things, KEY_FOLDED, name.text);
    const Entry *alike =
        place ? register_entry(things, things->keyed.items[place - 1].thing) : NULL;
    things->case_matters |= alike && alike->sort == SORT_CLASS && name.sort == SORT_CLASS &&
                            !register_find_key(things, KEY_NAME, name.text);
    TRY(register_add_key(things, KEY_NAME, name.text, thing, name.table));
    return register_add_key(things, KEY_FOLDED, name.text, thing, name.table);
}

bool looks_like_iri(Span text)
{
    return span_starts(text, SPAN("http://")) || span_starts(text, SPAN("https://")) ||
           span_starts(text, SPAN("urn:")) ||
           (span_starts(text, SPAN("<")) && span_ends(text, SPAN(">")) &&
            iri_is_valid((Span){text.data + 1, text.size - 2}));
}

/// Published sheets have IRIs with spaces in them.
static RdlStatus add_iri(Id *out, Register *things, Name name)
{
    Span text = name.text;
    if (span_starts(text, SPAN("<")) && span_ends(text, SPAN(">")))
        text = (Span){text.data + 1, text.size - 2};
    things->iri.size = 0;
    for (size_t i = 0; i < text.size; i++) {
        if (iri_escapes(text.data[i]))
            iri_add_encoded(&things->iri, (Span){&text.data[i], 1}, "");
        else
            buffer_add_char(&things->iri, text.data[i]);
    }
    if (!iri_is_absolute(buffer_span(&things->iri)))
        return CELL_FAIL(name.table, name.cell, "\"%.*s\" is not an IRI", SPAN_QUOTE(name.text));
    return register_add_term(out, things, term_iri(buffer_span(&things->iri)), name.sort);
}

/// A row adds to the thing that has just its name, unless that has another number, or the store has
/// it outside the base that the user gave.
static RdlStatus define_by_name(Id *out, Register *things, Name name, const Cell *number)
{
    TRY(lookup_in_sheets(out, things, name, KEY_NAME, number ? number->text : NULL));
    if (*out)
        return RDL_OK;
    const bool is_namesake = number && register_find_key(things, KEY_NAME, name.text);
    if (!number)
        TRY(lookup_under_base(out, things, name));
    if (*out && (!things->import->options->base ||
                 span_starts(term_decode(interner_get(&things->terms, *out)).text,
                             buffer_span(&things->base))))
        return RDL_OK;
    register_mint(things, name.sort, name.text);
    if (is_namesake) {
        buffer_add_char(&things->iri, '/');
        add_name(&things->iri, span_of(number->text));
    }
    return register_add_term(out, things, term_iri(buffer_span(&things->iri)), name.sort);
}

static RdlStatus define_in_scope(Id *out, const Line *line, Name name, const Cell *number)
{
    TRY(namesake_choose(out, line, name));
    TRY(*out ? RDL_OK : define_by_name(out, line->things, name, number));
    return namesake_claim(line, name, *out);
}

static RdlStatus index_row(Register *things, Id thing, Name name, SheetRow row)
{
    Entry *entry = register_entry(things, thing);
    if (name.cell && entry->name && strcmp(entry->name, name.cell->text) != 0)
        TRY(table_warn(name.table, name.cell,
                       "\"%.200s\" has the same IRI or code as \"%.200s\", so they are one thing",
                       name.cell->text, entry->name));
    entry->name = name.cell ? name.cell->text : entry->name;
    entry->sort = entry->foreign ? entry->sort : name.sort;
    entry->described = true;
    entry->borrowed = false;
    TRY(name.cell ? add_names(things, thing, name) : RDL_OK);
    for (const Cell *cell = row.cells; cell < row.cells + row.count; cell++) {
        const Field field = table_binding(name.table, cell)->field;
        entry->number = field == FIELD_NUMBER ? cell->text : entry->number;
        if (field == FIELD_CODE || field == FIELD_NUMBER || field == FIELD_SYNONYM)
            TRY(register_add_key(things, field == FIELD_SYNONYM ? KEY_SYNONYM : KEY_IDENTIFIER,
                                 span_of(cell->text), thing, name.table));
        things->case_matters |= field == FIELD_PARENT && name.cell && name.sort == SORT_CLASS &&
                                strcmp(cell->text, name.cell->text) != 0 &&
                                ascii_equal_ignoring_case(span_of(cell->text), name.text);
    }
    return RDL_OK;
}

RdlStatus register_define(Id *out, Register *things, const Table *table, SheetRow row, Sort sort,
                          bool by_name)
{
    const Cell *number = table_cell(table, row, FIELD_NUMBER);
    const Cell *code = table_cell(table, row, FIELD_CODE);
    const Cell *iri = table_cell(table, row, FIELD_IRI);
    const Cell *cell = table_cell(table, row, sort == SORT_TAG ? FIELD_TAG : FIELD_NAME);
    const Name name = {table, cell, span_of(cell ? cell->text : ""), sort};
    code = code && cell_is_placeholder(code) ? NULL : code;
    iri = iri && cell_is_placeholder(iri) ? NULL : iri;
    iri = !iri && number && looks_like_iri(span_of(number->text)) ? number : iri;
    // A withdrawn row waits, as it says nothing of a thing that another row has as current.
    const bool is_withdrawn = row_is_withdrawn(table, row);
    if (by_name == ((iri || code) && !is_withdrawn) || (!iri && !code && !cell))
        return RDL_OK;
    if (iri)
        TRY(add_iri(out, things, (Name){table, iri, span_of(iri->text), sort}));
    else if (code)
        TRY(register_add_term(out, things, term_iri(register_mint(things, 0, span_of(code->text))),
                              sort));
    else
        TRY(define_in_scope(out, &(Line){things, table, .cells = row}, name, number));
    if (is_withdrawn && register_entry(things, *out)->current)
        return RDL_OK;
    register_entry(things, *out)->current = !is_withdrawn;
    TRY(sort == SORT_TAG ? RDL_OK : lookup_add_keys(things, *out, table, row));
    return index_row(things, *out, name, row);
}

RdlStatus register_code(Id *out, Register *things, Name code)
{
    TRY(lookup_in_sheets(out, things, code, KEY_IDENTIFIER, NULL));
    if (!*out)
        TRY(lookup_in_store(out, things, code, FIT_OTHER, FIT_OTHER));
    return *out ? RDL_OK
                : register_add_term(out, things, term_iri(register_mint(things, 0, code.text)),
                                    code.sort);
}

RdlStatus register_own(Id *out, Register *things, Name name, const char *scope)
{
    register_mint(things, name.sort, name.text);
    if (scope) {
        buffer_add_char(&things->iri, '/');
        add_name(&things->iri, span_of(scope));
    }
    TRY(register_add_term(out, things, term_iri(buffer_span(&things->iri)), name.sort));
    register_entry(things, *out)->borrowed = true;
    // When unloading, other sheets may still use it, so register_finish() decides.
    if (!things->import->removing) {
        const Id term = register_term(things, *out);
        register_emit_types(things, term, name.sort);
        emit(&things->out, term, NS_RDFS "label", emit_term(&things->out, term_string(name.text)));
    }
    TRY(register_add_key(things, KEY_NAME, name.text, *out, NULL));
    return name.sort == SORT_CLASS ? RDL_OK
                                   : register_add_key(things, KEY_FOLDED, name.text, *out, NULL);
}

static RdlStatus add_undefined(Id *out, Register *things, Name name, bool expected)
{
    TRY(register_own(out, things, name, NULL));
    // A list of tags is often the only place that names their classes.
    const RowKind rows = name.table->layout->rows;
    expected |= name.sort == SORT_CLASS && (rows == ROWS_TAGS || rows == ROWS_INSTALLATIONS);
    if (expected || things->import->removing || things->undefined++ >= WARNINGS_TOLD)
        return RDL_OK;
    return table_warn(name.table, name.cell, "\"%.*s\" is defined nowhere, and is kept as a new %s",
                      SPAN_QUOTE(name.text), folder_of(name.sort));
}

RdlStatus register_refer(Id *out, Register *things, Name name, bool expected)
{
    TRY(register_find(out, things, name));
    if (*out)
        return RDL_OK;
    return looks_like_iri(name.text) ? add_iri(out, things, name)
                                     : add_undefined(out, things, name, expected);
}

/// Whether the store says no more of a term than add_undefined() does, and nothing refers to it.
static bool is_left_over(Register *things, Id term, Sort sort)
{
    Txn *txn = things->import->txn;
    size_t statements = 0;
    SCAN_EACH (scan, quads_of(txn, term))
        statements++;
    return statements == (sort & SORT_INDIVIDUALS ? 3U : 2U) &&
           !scan_finds(scan_at(txn, INDEX_OSP, TUPLE(term), 1));
}

static RdlStatus remove_left_overs(Register *things)
{
    const Import *import = things->import;
    TRY(import->take(import->data, 0, true));
    TRY(register_renew(things));
    for (Id thing = 1; thing <= things->entries.count; thing++) {
        const Entry *entry = register_entry(things, thing);
        const Id stored = register_stored(things, thing);
        if (!entry->borrowed || !stored || !is_left_over(things, stored, entry->sort))
            continue;
        const Id label = view_object(&things->reasoner.view, stored, NS_RDFS "label");
        const Id term = register_term(things, thing);
        register_emit_types(things, term, entry->sort);
        if (label)
            emit(&things->out, term, NS_RDFS "label",
                 emit_term(&things->out, dictionary_term(import->txn, label)));
    }
    TRY(emit_status(&things->out));
    return import->take(import->data, import->batch->quads.count, false);
}

static RdlStatus remember_prefixes(Register *things)
{
    static const Sort sorts[] = {SORT_CLASS, SORT_PROPERTY, SORT_TAG, SORT_ITEM};
    Txn *txn = things->import->txn;
    Sort used = 0;
    VEC_EACH (const Entry, entry, &things->entries)
        used |= entry->foreign ? 0 : entry->sort;
    for (size_t i = 0; i < COUNT_OF(sorts); i++)
        if (used & sorts[i])
            TRY(prefixes_remember(txn, span_of(folder_of(sorts[i])),
                                  register_mint(things, sorts[i], SPAN(""))));
    return prefixes_remember(txn, SPAN("id"), buffer_span(&things->base));
}

RdlStatus register_finish(Register *things)
{
    if (things->import->removing)
        return remove_left_overs(things);
    if (things->undefined > WARNINGS_TOLD)
        TRY(observer_warn(things->import->observer, NULL, 0,
                          "%zu more names are defined nowhere, and are kept as new things",
                          things->undefined - WARNINGS_TOLD));
    return remember_prefixes(things);
}

static void stop_reading(Register *things)
{
    walk_free(&things->kinds[0]);
    walk_free(&things->kinds[1]);
    reasoner_free(&things->reasoner);
    memo_free(&things->memo);
}

RdlStatus register_renew(Register *things)
{
    const Import *import = things->import;
    View *view = &things->reasoner.view;
    stop_reading(things);
    things->batch++;
    reasoner_start(&things->reasoner, import->txn, false);
    things->out.graph = import->graph ? emit_iri(&things->out, import->graph) : DEFAULT_GRAPH;
    things->kinds[0] = things->kinds[1] = walk_new(&things->reasoner, false);
    TRY(walk_from(&things->kinds[0], view_find(view, NS_DM "Class"), UNLIMITED, 0));
    TRY(walk_from(&things->kinds[1], view_find(view, NS_DM "ClassOfProperty"), UNLIMITED, 0));
    return walk_from(&things->kinds[1], view_find(view, NS_DM "ClassOfIndirectProperty"), UNLIMITED,
                     0);
}

RdlStatus register_start(Register *out, const Import *import)
{
    *out = (Register){.import = import, .out = {.batch = import->batch, .memo = &out->memo}};
    out->terms.arena.allowance = out->keys.arena.allowance = import->allowance;
    import_add_base(&out->base, import);
    TRY(buffer_status(&out->base));
    out->out.base = out->base.data;
    TRY(prefixes_read(&out->prefixes, import->txn));
    TRY(prefixes_name(&out->prefixes, false));
    return register_renew(out);
}

void register_free(Register *things)
{
    stop_reading(things);
    emit_free(&things->out);
    prefixes_free(&things->prefixes);
    interner_free(&things->terms);
    interner_free(&things->keys);
    matches_free(&things->matches);
    allowance_release(things->entries.items);
    allowance_release(things->first.items);
    allowance_release(things->keyed.items);
    free(things->found.items);
    Buffer *const buffers[] = {&things->base, &things->key, &things->folded, &things->iri,
                               &things->scratch};
    for (size_t i = 0; i < COUNT_OF(buffers); i++)
        buffer_free(buffers[i]);
}
