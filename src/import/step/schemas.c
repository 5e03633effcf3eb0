// Turns an EXPRESS schema into statements, with the vocabulary of rdf/express.ttl.
#include "base/iri.h"
#include "base/number.h"
#include "base/text.h"
#include "import/step/schema_names.h"
#include "import/step/step.h"
#include "store/prefixes.h"

#include <inttypes.h>
#include <stdio.h>

enum {
    MOST_PAIRS = 1 << 18 ///< That one ONEOF with compound operands may give.
};

/// The columns of `members`: an entity, the number of its operand, and whether that operand names
/// other entities too.
enum {
    MEMBER_ENTITY,
    MEMBER_OPERAND,
    MEMBER_HAS_OTHERS
};

typedef struct {
    const Import *import;
    SchemaNames names;
    Emitter *out;
    Ids items;
    Tuples members; ///< The entities of the ONEOF that is being stated.
    Buffer text;
} Schemas;

static void state_text(Schemas *all, Id subject, const char *predicate, Span text)
{
    emit(all->out, subject, predicate, emit_term(all->out, term_string(text)));
}

static void state_lower(Schemas *all, Id subject, const char *predicate, Span name)
{
    all->text.size = 0;
    buffer_add_lower(&all->text, name);
    state_text(all, subject, predicate, buffer_span(&all->text));
}

static void state_number(Schemas *all, Id subject, const char *predicate, int64_t number)
{
    if (number >= 0)
        emit(all->out, subject, predicate,
             emit_literal(all->out, number_exact((double)number).text, NS_XSD "integer"));
}

static void state_flag(Schemas *all, Id subject, const char *predicate, bool flag)
{
    if (flag)
        emit(all->out, subject, predicate, emit_literal(all->out, "true", NS_XSD "boolean"));
}

static Id keyword_term(Schemas *all, Span keyword)
{
    all->text.size = 0;
    buffer_add_string(&all->text, NS_EXPRESS);
    for (size_t i = 0; i < keyword.size; i++)
        buffer_add_char(&all->text, (char)(ascii_lower(keyword.data[i]) - 'a' + 'A'));
    return emit_term(all->out, term_iri(buffer_span(&all->text)));
}

/// An extension and its base each have the items of the other.
static RdlStatus state_choices(Schemas *all, Id node, const ExpressType *type)
{
    Id base = 0;
    TRY(type->name.size ? schema_resolve(&base, NULL, &all->names, type->name) : RDL_OK);
    if (base)
        emit(all->out, node, NS_EXPRESS "type", base);
    for (const Word *item = type->items; item; item = item->next) {
        Id choice = 0;
        if (type->form == FORM_ENUMERATION) {
            state_lower(all, base ? base : node, NS_EXPRESS "value", item->text);
            continue;
        }
        TRY(schema_resolve(&choice, NULL, &all->names, item->text));
        emit(all->out, base ? base : node, NS_EXPRESS "choice", choice);
    }
    return RDL_OK;
}

/// States that the values of `node`, an attribute or a type, are of this type.
static RdlStatus state_type(Schemas *all, Id node, const ExpressType *type)
{
    if (type->form >= FORM_SELECT)
        return state_choices(all, node, type);
    if (type->form == FORM_AGGREGATE) {
        emit(all->out, node, NS_EXPRESS "aggregate", keyword_term(all, type->name));
        state_number(all, node, NS_EXPRESS "lowerBound", type->fewest);
        state_number(all, node, NS_EXPRESS "upperBound", type->most);
        type = type->base;
    }
    Id base = type->form == FORM_SIMPLE    ? keyword_term(all, type->name)
              : type->form == FORM_GENERIC ? emit_iri(all->out, NS_EXPRESS "GENERIC")
              : type->form == FORM_NAMED   ? 0
                                           : emit_blank(all->out);
    if (!base)
        TRY(schema_resolve(&base, NULL, &all->names, type->name));
    emit(all->out, node, NS_EXPRESS "type", base);
    return type->form >= FORM_AGGREGATE ? state_type(all, base, type) : RDL_OK;
}

static RdlStatus state_attribute(Schemas *all, Id entity, Attribute attribute, int64_t position)
{
    Emitter *out = all->out;
    const Id node = emit_blank(out);
    const Span name = attribute.renamed.size ? attribute.renamed : attribute.name;
    Id supertype = 0;
    emit(out, entity, NS_EXPRESS "attribute", node);
    state_number(all, node, NS_EXPRESS "position", position);
    state_lower(all, node, NS_EXPRESS "name", name);
    emit(out, node, NS_EXPRESS "property", schema_property(&all->names, name));
    state_flag(all, node, NS_EXPRESS "optional", attribute.optional);
    state_flag(all, node, NS_EXPRESS "unique", attribute.unique);
    state_flag(all, node, NS_EXPRESS "derived", attribute.derived);
    if (attribute.renamed.size)
        state_lower(all, node, NS_EXPRESS "renames", attribute.name);
    if (attribute.redeclares.size) {
        TRY(schema_resolve(&supertype, NULL, &all->names, attribute.redeclares));
        emit(out, node, NS_EXPRESS "redeclares", supertype);
    }
    return state_type(all, node, attribute.type);
}

/// What is only computed is no data. Under its old name, an attribute that is renamed is derived.
static RdlStatus state_attributes(Schemas *all, Id entity, const Attribute *attribute)
{
    for (int64_t position = 1; attribute; attribute = attribute->next) {
        if (attribute->derived && !attribute->redeclares.size)
            continue;
        if (attribute->renamed.size)
            TRY(state_attribute(all, entity,
                                (Attribute){attribute->name, attribute->redeclares,
                                            .type = attribute->type, .derived = true},
                                position++));
        TRY(state_attribute(all, entity, *attribute, position++));
    }
    return RDL_OK;
}

static RdlStatus gather_members(Schemas *all, const OneOf *one_of)
{
    uint32_t place = 0;
    all->members.count = 0;
    for (const struct Operand *operand = one_of->operands; operand;
         operand = operand->next, place++) {
        for (const Word *word = operand->entities; word; word = word->next) {
            Id entity = 0;
            TRY(schema_resolve(&entity, NULL, &all->names, word->text));
            TRY(VEC_PUSH(&all->members, TUPLE(entity, place, operand->entities->next != NULL)));
        }
    }
    return RDL_OK;
}

/// An entity that stands in several operands excludes nothing for sure.
static RdlStatus drop_repeated(Tuples *members)
{
    IdMap uses = {0};
    RdlStatus status = RDL_OK;
    for (size_t i = 0; status == RDL_OK && i < members->count; i++)
        status = idmap_put(&uses, members->items[i].at[MEMBER_ENTITY],
                           idmap_get(&uses, members->items[i].at[MEMBER_ENTITY]) + 1);
    size_t kept = 0;
    VEC_EACH (const Tuple, member, members)
        if (idmap_get(&uses, member->at[MEMBER_ENTITY]) == 1)
            members->items[kept++] = *member;
    members->count = kept;
    idmap_free(&uses);
    return status;
}

/// The operands that are one entity make one group. Each entity of another makes a pair with each
/// that it excludes.
static RdlStatus state_one_of(Schemas *all, Id entity, Span name, const OneOf *one_of)
{
    TRY(gather_members(all, one_of));
    TRY(drop_repeated(&all->members));
    size_t pairs = 0;
    all->items.count = 0;
    VEC_EACH (const Tuple, member, &all->members) {
        TRY(member->at[MEMBER_HAS_OTHERS] ? RDL_OK
                                          : VEC_PUSH(&all->items, member->at[MEMBER_ENTITY]));
        if (member->at[MEMBER_HAS_OTHERS] && (pairs += all->members.count) > MOST_PAIRS) {
            error_set(RDL_BAD_INPUT, "a ONEOF excludes more than the limit of %d pairs",
                      MOST_PAIRS);
            return schema_locate(&all->names, name);
        }
        for (const Tuple *other = all->members.items;
             member->at[MEMBER_HAS_OTHERS] && other < all->members.items + all->members.count;
             other++)
            if (other->at[MEMBER_OPERAND] != member->at[MEMBER_OPERAND] &&
                (!other->at[MEMBER_HAS_OTHERS] || other > member))
                emit(all->out, entity, NS_EXPRESS "oneOf",
                     emit_list(all->out,
                               (Id[]){member->at[MEMBER_ENTITY], other->at[MEMBER_ENTITY]}, 2));
    }
    if (all->items.count > 1)
        emit(all->out, entity, NS_EXPRESS "oneOf",
             emit_list(all->out, all->items.items, all->items.count));
    return RDL_OK;
}

static RdlStatus state_supertypes(Schemas *all, Id entity, const Word *word)
{
    for (all->items.count = 0; word; word = word->next) {
        const Declaration *declaration = NULL;
        Id supertype = 0;
        TRY(schema_resolve(&supertype, &declaration, &all->names, word->text));
        if (declaration && declaration->kind != DECLARED_ENTITY) {
            error_set(RDL_BAD_INPUT, "%.*s is no entity, and so no supertype",
                      SPAN_QUOTE(word->text));
            return schema_locate(&all->names, word->text);
        }
        emit(all->out, entity, NS_RDFS "subClassOf", supertype);
        TRY(VEC_PUSH(&all->items, supertype));
    }
    if (all->items.count > 1)
        emit(all->out, entity, NS_EXPRESS "supertypeOrder",
             emit_list(all->out, all->items.items, all->items.count));
    return RDL_OK;
}

/// Rules need not have labels, or distinct ones, so each is a node.
static void state_rule(Schemas *all, Id subject, Span label)
{
    const Id node = emit_blank(all->out);
    emit(all->out, subject, NS_EXPRESS "rule", node);
    if (label.size && ascii_is_letter(label.data[0]))
        state_lower(all, node, NS_EXPRESS "name", label);
}

static RdlStatus state_declaration(Schemas *all, const Declaration *declaration)
{
    Id node = 0;
    TRY(schema_resolve(&node, NULL, &all->names, declaration->name));
    if (declaration->kind == DECLARED_ENTITY) {
        const bool is_part2 = schema_is_part2(all->names.schema->name);
        state_text(all, node, NS_RDFS "label",
                   is_part2 ? iri_local_name(buffer_span(&all->names.iri)) : declaration->name);
        emit_type(all->out, node, NS_EXPRESS "Entity");
        TRY(state_supertypes(all, node, declaration->words));
    }
    if (declaration->kind != DECLARED_CONSTRAINT)
        state_lower(all, node, NS_EXPRESS "name", declaration->name);
    state_flag(all, node, NS_EXPRESS "abstract", declaration->abstract);
    for (const Word *rule = declaration->rules; rule; rule = rule->next)
        state_rule(all, node, rule->text);
    for (const OneOf *one_of = declaration->one_ofs; one_of; one_of = one_of->next)
        TRY(state_one_of(all, node, declaration->name, one_of));
    return declaration->type ? state_type(all, node, declaration->type)
                             : state_attributes(all, node, declaration->attributes);
}

/// Two versions of one schema would have their attributes mixed up.
static RdlStatus refuse_other_version(Schemas *all, Span iri, const char *digest)
{
    View *view = &all->names.view;
    const Id schema = dictionary_find(view->txn, term_iri(iri));
    const Id stored = schema ? view_object(view, schema, NS_EXPRESS "digest") : 0;
    if (!stored || all->import->removing ||
        !strcmp(dictionary_term(view->txn, stored).text.data, digest))
        return RDL_OK;
    error_set(RDL_BAD_INPUT,
              "the store has another version of this schema; unload that, or replace its graph");
    return schema_locate(&all->names, all->names.schema->name);
}

static RdlStatus state_schema(uint64_t *count, Schemas *all, const ExpressSchema *schema)
{
    const Import *import = all->import;
    char digest[17];
    (void)snprintf(digest, sizeof digest, "%016" PRIx64, schema->digest);
    all->names.schema = schema;
    all->out->blank_scope = schema->digest;
    all->out->blanks = 0;
    const Span iri = schema_iri(&all->names, schema->name, SPAN(""));
    const Id node = emit_type(all->out, emit_term(all->out, term_iri(iri)), NS_EXPRESS "Schema");
    TRY(refuse_other_version(all, iri, digest));
    state_lower(all, node, NS_EXPRESS "schemaName", schema->name);
    state_text(all, node, NS_EXPRESS "digest", span_of(digest));
    for (const Declaration *each = schema->declarations; each; each = each->next) {
        *count += each->kind == DECLARED_ENTITY;
        if (each->kind == DECLARED_RULE)
            state_rule(all, node, each->name);
        else if (each->kind == DECLARED_INTERFACE)
            state_lower(all, node, NS_EXPRESS "uses", each->name);
        else
            TRY(state_declaration(all, each));
    }
    TRY(all->text.failed ? fail_memory() : emit_status(all->out));
    return observer_progress(import->observer, "reading", 0);
}

/// The prefix of ap209_multidisciplinary_… is ap209.
static RdlStatus remember_prefix(Schemas *all, const ExpressSchema *schema)
{
    const char *underscore = span_find(schema->name, SPAN("_"));
    const bool is_numbered = underscore && ascii_is_digit(underscore[-1]);
    if (all->import->removing || schema_is_part2(schema->name))
        return RDL_OK;
    all->text.size = 0;
    buffer_add_lower(&all->text,
                     is_numbered ? span_between(schema->name.data, underscore) : schema->name);
    return prefixes_remember(all->import->txn, buffer_span(&all->text),
                             schema_iri(&all->names, schema->name, SPAN("")));
}

static RdlStatus run(uint64_t *count, Schemas *all, Arena *arena, Input *inputs, size_t input_count)
{
    const Import *import = all->import;
    const size_t before = import->batch->quads.count;
    ExpressSchema *schemas = NULL;
    for (Input *input = inputs; input < inputs + input_count; input++) {
        if (input->format != FORMAT_EXPRESS)
            continue;
        TRY(import_decode(import, &input->document));
        TRY(express_read(&schemas, arena, &input->document));
    }
    all->names.schemas = schemas;
    all->out->graph = import->graph ? emit_iri(all->out, import->graph) : DEFAULT_GRAPH;
    TRY(schema_names_start(&all->names));
    for (const ExpressSchema *schema = schemas; schema; schema = schema->next)
        TRY(state_schema(count, all, schema));
    for (const ExpressSchema *schema = schemas; schema; schema = schema->next)
        TRY(remember_prefix(all, schema));
    return import->take(import->data, import->batch->quads.count - before, !import->removing);
}

RdlStatus import_schemas(uint64_t *count, const Import *import, Input *inputs, size_t input_count)
{
    Arena arena = {0};
    Memo memo = {0};
    Schemas all = {.import = import,
                   .names.out = {.batch = import->batch, .memo = &memo},
                   .out = &all.names.out};
    view_start(&all.names.view, import->txn, false);
    const RdlStatus status = run(count, &all, &arena, inputs, input_count);
    schema_names_free(&all.names);
    free(all.items.items);
    free(all.members.items);
    buffer_free(&all.text);
    memo_free(&memo);
    arena_free(&arena);
    return status;
}
