#include "import/step/shapes.h"

#include "base/text.h"
#include "import/step/file_schema.h"
#include "model/dates.h"
#include "model/step.h"

static const char *keep(Shapes *shapes, Span text, bool *failed)
{
    const char *copy = arena_copy(&shapes->arena, text);
    *failed |= !copy;
    return copy ? copy : "";
}

static Span iri_of(const Shapes *shapes, Id term)
{
    return dictionary_term(shapes->view.txn, term).text;
}

static bool is_enumeration(const Type *type)
{
    for (unsigned i = 0; i < EXCHANGE_MAX_NESTING && type->base; i++)
        type = type->base;
    return type->kind == TYPE_ENUMERATION;
}

static RdlStatus add_names(Shapes *shapes, Id schema)
{
    const Span namespace = iri_of(shapes, schema);
    bool failed = false;
    VEC_EACH (const Type, type, &shapes->schema.types) {
        Id number = 0;
        if (type->owner || !span_starts(iri_of(shapes, type->id), namespace))
            continue;
        TRY(interner_add(&number, &shapes->names, span_of(type->name)));
        if (number <= shapes->named.count)
            continue;
        TRY(VEC_PUSH(&shapes->named, type));
        TRY(VEC_PUSH(
            &shapes->value_types,
            (ValueType){keep(shapes, iri_of(shapes, type->id), &failed), is_enumeration(type)}));
    }
    return failed ? fail_memory() : RDL_OK;
}

RdlStatus shapes_start(Shapes *out, const Import *import, const Exchange *exchange)
{
    Txn *txn = import->txn;
    Span missing = {0};
    bool failed = false;
    *out = (Shapes){0};
    view_start(&out->view, txn, false);
    TRY(file_schemas(&out->namespaces, &missing, import, exchange));
    const Id name = view_object(&out->view, out->namespaces.items[0], NS_EXPRESS "schemaName");
    out->schema_name = keep(out,
                            import->options->schema ? span_of(import->options->schema)
                            : missing.size          ? iri_of(out, name)
                                                    : exchange->schemas.items[0],
                            &failed);
    out->missing = missing.size ? keep(out, missing, &failed) : NULL;
    if (failed)
        return fail_memory();
    TRY(schema_read(&out->schema, &out->view));
    for (size_t i = 0; i < out->namespaces.count; i++) {
        const Id schema = out->namespaces.items[i];
        out->is_part2 |= span_starts(SPAN(NS_DM), iri_of(out, schema));
        TRY(add_names(out, schema));
        SCAN_EACH (scan, quads_with(txn, schema, view_find(&out->view, NS_EXPRESS "uses"))) {
            // One that is missing matters only if an instance needs it.
            const Id used = step_schema_named(txn, iri_of(out, scan.tuple.at[OBJECT]));
            TRY(used && !ids_have(&out->namespaces, used) ? VEC_PUSH(&out->namespaces, used)
                                                          : RDL_OK);
        }
    }
    return RDL_OK;
}

static RdlStatus find_name(Id *out, Shapes *shapes, const Exchange *exchange, Span name,
                           const char *what)
{
    const size_t start = shapes->key.size;
    buffer_add_lower(&shapes->key, name);
    TRY(buffer_status(&shapes->key));
    *out = interner_find(&shapes->names, span_from(buffer_span(&shapes->key), start));
    shapes->key.size = start;
    if (*out)
        return RDL_OK;
    if (shapes->missing)
        error_set(RDL_BAD_INPUT,
                  "the schema %s has no %s %.*s; the file names %s, which is not in the store",
                  shapes->schema_name, what, SPAN_QUOTE(name), shapes->missing);
    else
        error_set(RDL_BAD_INPUT, "the schema %s has no %s %.*s", shapes->schema_name, what,
                  SPAN_QUOTE(name));
    exchange_locate(exchange, name.data);
    return RDL_BAD_INPUT;
}

RdlStatus shapes_find_type(ValueType *out, Shapes *shapes, const Exchange *exchange, Span name)
{
    Id number = 0;
    TRY(find_name(&number, shapes, exchange, name, "type"));
    *out = shapes->value_types.items[number - 1];
    return RDL_OK;
}

/// A subtype may have given the attribute another name.
static const Type *final_form(const Shapes *shapes, const Type *attribute)
{
    const Type *owner = attribute->owner;
    VEC_EACH (const TypeRef, entity, &shapes->lineage)
        VEC_EACH (const TypeRef, other, &(*entity)->attributes)
            if (!strcmp((*other)->renames, attribute->name) &&
                type_specializes((*other)->redeclares, owner))
                attribute = *other;
    return attribute;
}

static RdlStatus add_slots(Shapes *shapes, const Type *entity)
{
    bool failed = false;
    VEC_EACH (const TypeRef, own, &entity->attributes) {
        if ((*own)->redeclared)
            continue;
        const Type *attribute = final_form(shapes, *own);
        Slot slot = {keep(shapes, span_of(attribute->name), &failed),
                     keep(shapes, iri_of(shapes, attribute->property), &failed),
                     keep(shapes, span_of(entity->name), &failed), is_enumeration(attribute),
                     false};
        VEC_EACH (Slot, other, &shapes->slots)
            if (!strcmp(other->property, slot.property))
                other->has_namesake = slot.has_namesake = true;
        TRY(VEC_PUSH(&shapes->slots, slot));
    }
    return failed ? fail_memory() : RDL_OK;
}

static bool has_entity(Shapes *shapes, const char *iri)
{
    return types_have(&shapes->lineage,
                      schema_type(&shapes->schema, view_find(&shapes->view, iri)));
}

/// A supertype that the instance has anyway is not stated.
static bool is_implied(const Shapes *shapes, const Type *entity)
{
    VEC_EACH (const TypeRef, other, &shapes->lineage)
        if (types_have(&(*other)->supertypes, entity))
            return true;
    return false;
}

static RdlStatus make_shape(Shape *out, Shapes *shapes, bool is_complex)
{
    bool failed = false;
    Part *parts = arena_alloc(&shapes->arena, shapes->entities.count * sizeof(Part));
    shapes->lineage.count = shapes->slots.count = 0;
    VEC_EACH (const TypeRef, entity, &shapes->entities)
        TRY(schema_add_lineage(&shapes->lineage, *entity));
    for (size_t i = 0; parts && i < shapes->entities.count; i++) {
        const Type *entity = shapes->entities.items[i];
        const size_t before = shapes->slots.count;
        VEC_EACH (const TypeRef, each, &shapes->lineage)
            TRY(!is_complex || *each == entity ? add_slots(shapes, *each) : RDL_OK);
        parts[i] = (Part){is_complex && is_implied(shapes, entity)
                              ? NULL
                              : keep(shapes, iri_of(shapes, entity->id), &failed),
                          shapes->slots.count - before};
    }
    Slot *slots = arena_alloc(&shapes->arena, (shapes->slots.count + 1) * sizeof(Slot));
    if (!parts || !slots || failed)
        return fail_memory();
    if (shapes->slots.count)
        memcpy(slots, shapes->slots.items, shapes->slots.count * sizeof(Slot));
    *out = (Shape){parts,
                   shapes->entities.count,
                   slots,
                   shapes->slots.count,
                   has_entity(shapes, NS_DM "Relationship") ||
                       has_entity(shapes, NS_DM "ClassOfRepresentationOfThing") ||
                       has_entity(shapes, NS_DM "ClassOfExpressInformationRepresentation") ||
                       has_entity(shapes, GREGORIAN_IRI) ||
                       has_entity(shapes, NS_DM "ArithmeticNumber"),
                   has_entity(shapes, NS_DM "ClassOfIdentification"),
                   has_entity(shapes, NS_DM "ExpressString")};
    return RDL_OK;
}

static RdlStatus refuse_count(const Exchange *exchange, const Parameter *record, const Slot *slots,
                              size_t count)
{
    Buffer names = {0};
    for (size_t i = 0; i < count; i++)
        buffer_printf(&names, "%s%s", i ? ", " : ": ", slots[i].name);
    error_set(RDL_BAD_INPUT, "#%.*s gives %.*s %zu attribute%s, but it has %zu%s",
              SPAN_QUOTE(exchange->number), SPAN_QUOTE(record->text), record->count,
              record->count == 1 ? "" : "s", count, buffer_string(&names));
    buffer_free(&names);
    return exchange_locate(exchange, record->text.data);
}

static RdlStatus add_shape(Shapes *shapes, const Exchange *exchange, const Parameter *record,
                           bool is_complex)
{
    const Parameter *end = parameter_after(exchange->parameters.items);
    for (shapes->entities.count = 0; record < end; record = parameter_after(record)) {
        Id number = 0;
        TRY(find_name(&number, shapes, exchange, record->text, "entity"));
        const Type *entity = shapes->named.items[number - 1];
        if (entity->kind != TYPE_ENTITY || types_have(&shapes->entities, entity)) {
            error_set(RDL_BAD_INPUT, "%.*s %s", SPAN_QUOTE(record->text),
                      entity->kind != TYPE_ENTITY ? "is a type, not an entity"
                                                  : "stands twice in this instance");
            return exchange_locate(exchange, record->text.data);
        }
        TRY(VEC_PUSH(&shapes->entities, entity));
    }
    TRY(VEC_RESERVE(&shapes->shapes, 1));
    return make_shape(&shapes->shapes.items[shapes->shapes.count++], shapes, is_complex);
}

RdlStatus shapes_find(const Shape **out, Shapes *shapes, const Exchange *exchange)
{
    const Parameter *instance = exchange->parameters.items;
    const bool is_complex = instance->kind == PARAMETER_LIST;
    const Parameter *first = instance + is_complex;
    Id number = 0;
    shapes->key.size = 0;
    for (const Parameter *record = first; record < parameter_after(instance);
         record = parameter_after(record)) {
        buffer_add(&shapes->key, record->text);
        buffer_add_string(&shapes->key, is_complex ? " " : "");
    }
    TRY(buffer_status(&shapes->key));
    TRY(interner_add(&number, &shapes->keys, buffer_span(&shapes->key)));
    TRY(number > shapes->shapes.count ? add_shape(shapes, exchange, first, is_complex) : RDL_OK);
    const Shape *shape = *out = &shapes->shapes.items[number - 1];
    const Slot *slots = shape->slots;
    for (const Part *part = shape->parts; part < shape->parts + shape->part_count;
         part++, first = parameter_after(first)) {
        if (first->count != part->slot_count)
            return refuse_count(exchange, first, slots, part->slot_count);
        slots += part->slot_count;
    }
    return RDL_OK;
}

void shapes_free(Shapes *shapes)
{
    schema_free(&shapes->schema);
    view_free(&shapes->view);
    interner_free(&shapes->names);
    interner_free(&shapes->keys);
    free(shapes->namespaces.items);
    free(shapes->named.items);
    free(shapes->value_types.items);
    free(shapes->shapes.items);
    free(shapes->entities.items);
    free(shapes->lineage.items);
    free(shapes->slots.items);
    buffer_free(&shapes->key);
    arena_free(&shapes->arena);
}
