#include "import/step/schema_names.h"

#include "base/text.h"
#include "model/step.h"

#include <assert.h>

enum {
    MOST_SEARCHES = 10000 ///< Schemas use each other in circles.
};

bool schema_is_part2(Span schema)
{
    return ascii_equal_ignoring_case(schema, SPAN("lifecycle_integration_schema"));
}

static void add_camel_case(Buffer *out, Span name)
{
    for (size_t i = 0; i < name.size; i++) {
        const char c = ascii_lower(name.data[i]);
        if (c != '_')
            buffer_add_char(
                out,
                (char)((!i || name.data[i - 1] == '_') && ascii_is_letter(c) ? c - 'a' + 'A' : c));
    }
}

static const ExpressSchema *being_loaded(const SchemaNames *names, Span name)
{
    const ExpressSchema *schema = names->schemas;
    while (schema && !ascii_equal_ignoring_case(schema->name, name))
        schema = schema->next;
    return schema;
}

/// The schema of ISO 15926-2 is the built-in model, and gets its IRIs.
Span schema_iri(SchemaNames *names, Span schema, Span name)
{
    Buffer *iri = &names->iri;
    const Id stored = being_loaded(names, schema) ? 0 : step_schema_named(names->view.txn, schema);
    iri->size = 0;
    if (schema_is_part2(schema)) {
        buffer_add(iri, (Span){NS_DM, strlen(NS_DM) - !name.size});
        add_camel_case(iri, name);
        return buffer_span(iri);
    }
    buffer_add(iri, stored ? dictionary_term(names->view.txn, stored).text : SPAN(NS_SCHEMA));
    buffer_add_lower(iri, stored ? SPAN("") : schema);
    buffer_add_string(iri, stored ? "" : ":");
    buffer_add_lower(iri, name);
    return buffer_span(iri);
}

Id schema_property(SchemaNames *names, Span name)
{
    const bool is_part2 = schema_is_part2(names->schema->name);
    names->iri.size = 0;
    buffer_add_string(&names->iri, is_part2 ? NS_DM "has" : NS_ATTRIBUTE);
    (is_part2 ? add_camel_case : buffer_add_lower)(&names->iri, name);
    return emit_term(&names->out, term_iri(buffer_span(&names->iri)));
}

RdlStatus schema_locate(const SchemaNames *names, Span name)
{
    assert(name.data);
    const Document *document = names->schema->document;
    return text_locate_error(document->name, document->text,
                             (size_t)(name.data - document->text.data));
}

static bool is_declared(SchemaNames *names, Span schema, Span name)
{
    const Span iri = schema_iri(names, schema, name);
    const Id stored =
        being_loaded(names, schema) ? 0 : dictionary_find(names->view.txn, term_iri(iri));
    return interner_find(&names->declared, iri) ||
           (stored && scan_finds(view_quads(&names->view, stored)));
}

/// Leaves the IRI in `iri` if it finds one. What an interface lists is believed, as its schema may
/// be loaded later.
static bool find(SchemaNames *names, Span schema_name, Span name, unsigned depth)
{
    if (is_declared(names, schema_name, name))
        return true;
    const ExpressSchema *schema = being_loaded(names, schema_name);
    if (!schema || depth == EXPRESS_MAX_NESTING || ++names->searches > MOST_SEARCHES)
        return false;
    // Interfaces stand first.
    for (const Declaration *each = schema->declarations; each && each->kind == DECLARED_INTERFACE;
         each = each->next) {
        if (!each->words && find(names, each->name, name, depth + 1))
            return true;
        for (const Word *word = each->words; word; word = word->next)
            if (ascii_equal_ignoring_case(word->alias, name))
                return find(names, each->name, word->text, depth + 1) ||
                       schema_iri(names, each->name, word->text).size;
    }
    return false;
}

RdlStatus schema_resolve(Id *out, const Declaration **declaration, SchemaNames *names, Span name)
{
    const ExpressSchema *schema = names->schema;
    names->searches = 0;
    if (!find(names, schema->name, name, 0)) {
        const Document *document = schema->document;
        if (schema->declarations->kind != DECLARED_INTERFACE) {
            error_set(RDL_BAD_INPUT, "%.*s is not declared", SPAN_QUOTE(name));
            schema_locate(names, name);
            return RDL_BAD_INPUT;
        }
        TRY(observer_warn(
            document->observer, document->name,
            text_count_lines(span_between(document->text.data, name.data)) + 1,
            "%.*s is not declared in any schema at hand; load those that this one uses with it",
            SPAN_QUOTE(name)));
        schema_iri(names, schema->name, name);
    }
    const Id number = interner_find(&names->declared, buffer_span(&names->iri));
    if (declaration)
        *declaration = number ? names->declarations.items[number - 1] : NULL;
    *out = emit_term(&names->out, term_iri(buffer_span(&names->iri)));
    return buffer_status(&names->iri);
}

RdlStatus schema_names_start(SchemaNames *names)
{
    for (names->schema = names->schemas; names->schema; names->schema = names->schema->next) {
        if (being_loaded(names, names->schema->name)->digest != names->schema->digest) {
            error_set(RDL_BAD_INPUT, "another schema of this name is being loaded too");
            return schema_locate(names, names->schema->name);
        }
        for (const Declaration *each = names->schema->declarations;
             each && being_loaded(names, names->schema->name) == names->schema; each = each->next) {
            Id number = 0;
            if (each->kind != DECLARED_ENTITY && each->kind != DECLARED_TYPE)
                continue;
            TRY(interner_add(&number, &names->declared,
                             schema_iri(names, names->schema->name, each->name)));
            if (number <= names->declarations.count) {
                error_set(RDL_BAD_INPUT, "%.*s is declared twice", SPAN_QUOTE(each->name));
                return schema_locate(names, each->name);
            }
            TRY(VEC_PUSH(&names->declarations, each));
        }
    }
    return RDL_OK;
}

void schema_names_free(SchemaNames *names)
{
    view_free(&names->view);
    emit_free(&names->out);
    interner_free(&names->declared);
    free(names->declarations.items);
    buffer_free(&names->iri);
}
