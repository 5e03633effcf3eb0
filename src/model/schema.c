#include "model/schema.h"

#include "base/iri.h"
#include "base/number.h"

#include <math.h>

enum {
    DEEPEST_LINEAGE = 200
};

static const struct {
    const char *iri;
    const char *name;
    TypeKind kind;
} simple_types[] = {
    {NS_EXPRESS "STRING", "STRING", TYPE_STRING},
    {NS_EXPRESS "INTEGER", "INTEGER", TYPE_INTEGER},
    {NS_EXPRESS "REAL", "REAL", TYPE_REAL},
    {NS_EXPRESS "NUMBER", "NUMBER", TYPE_REAL},
    {NS_EXPRESS "BOOLEAN", "BOOLEAN", TYPE_BOOLEAN},
    {NS_EXPRESS "LOGICAL", "LOGICAL", TYPE_LOGICAL},
    {NS_EXPRESS "BINARY", "BINARY", TYPE_BINARY},
    {NS_XSD "dateTime", "date", TYPE_DATE},
};

static Type *type_of(const Schema *schema, Id term)
{
    const uint32_t place = idmap_get(&schema->places, term);
    return place ? &schema->types.items[place - 1] : NULL;
}

const Type *schema_type(const Schema *schema, Id term)
{
    return type_of(schema, term);
}

static RdlStatus map_identities(IdMap *map, View *view, Id term, uint32_t value)
{
    Ids terms = {0};
    RdlStatus status = view_identities(&terms, view, term);
    for (size_t i = 0; status == RDL_OK && i < terms.count; i++)
        if (!i || !idmap_get(map, terms.items[i]))
            status = idmap_put(map, terms.items[i], value);
    free(terms.items);
    return status;
}

static RdlStatus declare(Schema *schema, Id term, TypeKind kind, const char *name)
{
    const Type *known = type_of(schema, term);
    if (!term || (known && known->id == term))
        return RDL_OK;
    TRY(VEC_PUSH(&schema->types,
                 (Type){term, kind, name, "", .renames = "", .most = INFINITY, .least = -INFINITY,
                        .greatest = INFINITY, .below = INFINITY}));
    return map_identities(&schema->places, schema->view, term, (uint32_t)schema->types.count);
}

/// Declares the subjects of a predicate: all of them, or those with one object.
static RdlStatus declare_subjects(Schema *schema, const char *predicate, const char *object,
                                  TypeKind kind)
{
    View *view = schema->view;
    const Tuple from = TUPLE(view_find(view, predicate), object ? view_find(view, object) : 0);
    SCAN_EACH (scan, scan_at(view->txn, INDEX_POS, from, object ? 2 : 1))
        TRY(declare(schema, scan.tuple.at[POS_SUBJECT], kind, ""));
    return RDL_OK;
}

static RdlStatus add_type(Types *types, const Type *type)
{
    return type && !types_have(types, type) ? VEC_PUSH(types, type) : RDL_OK;
}

static RdlStatus add_listed(Types *types, const Schema *schema, Id list)
{
    Ids members = {0};
    bool proper = false;
    RdlStatus status = view_list(&members, &proper, schema->view, list);
    for (size_t i = 0; status == RDL_OK && i < members.count; i++)
        status = add_type(types, type_of(schema, members.items[i]));
    free(members.items);
    return status;
}

static void read_scalar(Type *type, const char *key, const char *text)
{
    const struct {
        const char *key;
        double *number;
        bool *flag;
    } members[] = {
        {"position", &type->position, NULL},     {"lowerBound", &type->fewest, NULL},
        {"upperBound", &type->most, NULL},       {"minInclusive", &type->least, NULL},
        {"maxInclusive", &type->greatest, NULL}, {"maxExclusive", &type->below, NULL},
        {"abstract", NULL, &type->abstract},     {"optional", NULL, &type->optional},
        {"unique", NULL, &type->unique},         {"derived", NULL, &type->derived},
    };
    for (size_t i = 0; i < COUNT_OF(members); i++) {
        if (members[i].number && !strcmp(key, members[i].key))
            *members[i].number = number_parse(span_of(text));
        if (members[i].flag && !strcmp(key, members[i].key))
            *members[i].flag = !strcmp(text, "true");
    }
    type->name = strcmp(key, "name") ? type->name : text;
    type->clause = strcmp(key, "clause") ? type->clause : text;
    type->renames = strcmp(key, "renames") ? type->renames : text;
    if (!strcmp(key, "aggregate")) {
        type->kind = TYPE_AGGREGATE;
        type->is_set = !strcmp(text, NS_EXPRESS "SET");
    }
}

static RdlStatus read_statement(Schema *schema, Type *type, const char *key, Id object)
{
    Type *other = type_of(schema, object);
    if (!strcmp(key, "type") || !strcmp(key, "literal")) {
        type->base = other;
    } else if (!strcmp(key, "redeclares")) {
        type->redeclared = true;
        type->redeclares = other;
    } else if (!strcmp(key, "property")) {
        type->property = object;
        return map_identities(&schema->properties, schema->view, object, object);
    } else if (!strcmp(key, "attribute") && other) {
        other->owner = type;
        return add_type(&type->attributes, other);
    } else if (!strcmp(key, "oneOf")) {
        TRY(VEC_PUSH(&type->one_of, (Types){0}));
        return add_listed(&type->one_of.items[type->one_of.count - 1], schema, object);
    } else if (!strcmp(key, "supertypeOrder")) {
        return add_listed(&type->supertypes, schema, object);
    } else if (!strcmp(key, "choice")) {
        return add_type(&type->choices, other);
    } else if (!strcmp(key, "value")) {
        return VEC_PUSH(&type->values, object);
    }
    read_scalar(type, key, dictionary_term(schema->view->txn, object).text.data);
    return RDL_OK;
}

static RdlStatus add_supertype(const Schema *schema, Type *type, Id term)
{
    const Type *supertype = type_of(schema, term);
    return type->kind == TYPE_ENTITY && supertype && supertype->kind == TYPE_ENTITY
               ? add_type(&type->supertypes, supertype)
               : RDL_OK;
}

/// A built-in entity stays as it is when its schema is loaded too.
static RdlStatus read_statements(Schema *schema, Type *type)
{
    View *view = schema->view;
    const bool is_fixed = type->kind == TYPE_ENTITY && view_is_builtin(view, type->id);
    Tuple before = TUPLE(0);
    SCAN_EACH (scan, view_quads(view, type->id)) {
        const Tuple *quad = &scan.tuple;
        const Span predicate = dictionary_term(view->txn, quad->at[PREDICATE]).text;
        if (!span_starts(predicate, SPAN(NS_EXPRESS)) ||
            (is_fixed && quad->at[GRAPH] != BUILTIN_GRAPH) ||
            (quad->at[PREDICATE] == before.at[PREDICATE] && quad->at[OBJECT] == before.at[OBJECT]))
            continue;
        before = *quad;
        TRY(read_statement(schema, type, predicate.data + SPAN(NS_EXPRESS).size, quad->at[OBJECT]));
    }
    return RDL_OK;
}

static RdlStatus read_type(Schema *schema, Type *type)
{
    View *view = schema->view;
    const Term term = dictionary_term(view->txn, type->id);
    if (!*type->name && term.kind == TERM_IRI)
        type->name = iri_local_name(term.text).data;
    TRY(read_statements(schema, type));
    // A schema that is being loaded has no facts yet.
    SCAN_EACH (scan, quads_with(view->txn, type->id, view_find(view, NS_RDFS "subClassOf")))
        TRY(add_supertype(schema, type, scan.tuple.at[OBJECT]));
    SCAN_EACH (scan, facts_from(view, FACT_SPECIALIZATION, type->id))
        TRY(add_supertype(schema, type, scan.tuple.at[FAR]));
    return RDL_OK;
}

static int compare_positions(const void *a, const void *b)
{
    return ORDER((*(const TypeRef *)a)->position, (*(const TypeRef *)b)->position);
}

RdlStatus schema_read(Schema *out, View *view)
{
    *out = (Schema){.view = view};
    for (size_t i = 0; i < COUNT_OF(simple_types); i++)
        TRY(declare(out, view_find(view, simple_types[i].iri), simple_types[i].kind,
                    simple_types[i].name));
    TRY(declare_subjects(out, NS_RDF "type", NS_EXPRESS "Entity", TYPE_ENTITY));
    TRY(declare_subjects(out, NS_EXPRESS "type", NULL, TYPE_ALIAS));
    TRY(declare_subjects(out, NS_EXPRESS "choice", NULL, TYPE_SELECT));
    TRY(declare_subjects(out, NS_EXPRESS "value", NULL, TYPE_ENUMERATION));
    VEC_EACH (Type, type, &out->types)
        TRY(read_type(out, type));
    VEC_EACH (Type, type, &out->types)
        VEC_SORT(&type->attributes, compare_positions);
    return txn_status(view->txn);
}

void schema_free(Schema *schema)
{
    VEC_EACH (Type, type, &schema->types) {
        VEC_EACH (Types, group, &type->one_of)
            free(group->items);
        free(type->one_of.items);
        free(type->values.items);
        free(type->choices.items);
        free(type->supertypes.items);
        free(type->attributes.items);
    }
    free(schema->types.items);
    idmap_free(&schema->places);
    idmap_free(&schema->properties);
    *schema = (Schema){0};
}

bool types_have(const Types *types, const Type *type)
{
    VEC_EACH (const TypeRef, other, types)
        if (*other == type)
            return true;
    return false;
}

static bool splits(const Types *group, const Types *one, const Types *other)
{
    VEC_EACH (const TypeRef, first, group)
        if (types_have(one, *first))
            VEC_EACH (const TypeRef, second, group)
                if (*first != *second && types_have(other, *second))
                    return true;
    return false;
}

bool types_exclude(const Types *one, const Types *other)
{
    VEC_EACH (const TypeRef, entity, one)
        VEC_EACH (const Types, group, &(*entity)->one_of)
            if (splits(group, one, other))
                return true;
    return false;
}

/// `path` holds the entities on the way up, since loaded statements can make a cycle of them.
static RdlStatus add_lineage(Types *out, Types *path, const Type *entity)
{
    if (types_have(out, entity) || types_have(path, entity) || path->count > DEEPEST_LINEAGE)
        return RDL_OK;
    TRY(VEC_PUSH(path, entity));
    VEC_EACH (const TypeRef, supertype, &entity->supertypes)
        TRY(add_lineage(out, path, *supertype));
    path->count--;
    return VEC_PUSH(out, entity);
}

RdlStatus schema_add_lineage(Types *out, const Type *entity)
{
    Types path = {0};
    const RdlStatus status = add_lineage(out, &path, entity);
    free(path.items);
    return status;
}

bool type_specializes(const Type *entity, const Type *other)
{
    Types lineage = {0};
    const bool found =
        entity && schema_add_lineage(&lineage, entity) == RDL_OK && types_have(&lineage, other);
    free(lineage.items);
    return found;
}
