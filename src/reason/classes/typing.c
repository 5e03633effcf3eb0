#include "reason/classes/typing.h"

/// The columns of a typing's `inherited`.
enum {
    INHERITED_CLASS,
    INHERITED_ENTITY
};

static bool is_entity(const Type *type)
{
    return type && type->kind == TYPE_ENTITY;
}

static RdlStatus find_subclasses(Typing *typing, Walk *walk, const Type *entity)
{
    View *view = typing->view;
    TRY(view_identities(&typing->terms, view, entity->id));
    VEC_EACH (const Id, term, &typing->terms)
        SCAN_EACH (scan, facts_to(view, FACT_SPECIALIZATION, *term))
            if (!is_entity(schema_type(&typing->schema, scan.tuple.at[FAR])))
                TRY(walk_from(walk, scan.tuple.at[FAR], UNLIMITED, 0));
    VEC_EACH (const Visit, visit, &walk->visits)
        if (scan_finds(facts_to(view, FACT_CLASSIFICATION, visit->term)))
            TRY(VEC_PUSH(&typing->inherited,
                         TUPLE(visit->term, (Id)(entity - typing->schema.types.items))));
    return RDL_OK;
}

RdlStatus typing_start(Typing *out, Reasoner *reasoner)
{
    *out = (Typing){.view = &reasoner->view};
    TRY(schema_read(&out->schema, out->view));
    VEC_EACH (const Type, type, &out->schema.types) {
        Walk walk = walk_new(reasoner, false);
        const RdlStatus status = is_entity(type) ? find_subclasses(out, &walk, type) : RDL_OK;
        walk_free(&walk);
        TRY(status);
    }
    TRY(ids_zero(&out->known, (size_t)dictionary_size(out->view->txn) + 1));
    return tuples_sort(&out->inherited);
}

void typing_free(Typing *typing)
{
    VEC_EACH (ProfileRef, profile, &typing->profiles) {
        free((*profile)->stated.items);
        free((*profile)->lineage.items);
        free((*profile)->entities.items);
        free((*profile)->attributes.items);
        free(*profile);
    }
    free(typing->profiles.items);
    schema_free(&typing->schema);
    interner_free(&typing->keys);
    free(typing->inherited.items);
    free(typing->known.items);
    free(typing->terms.items);
    free(typing->key.items);
}

/// Subtypes come after their supertypes, so a later declaration of a property is a narrower one.
static RdlStatus gather_attributes(Profile *profile)
{
    Types *attributes = &profile->attributes;
    VEC_EACH (const TypeRef, entity, &profile->entities) {
        VEC_EACH (const TypeRef, attribute, &(*entity)->attributes) {
            size_t place = 0;
            while (place < attributes->count &&
                   attributes->items[place]->property != (*attribute)->property)
                place++;
            TRY(VEC_RESERVE(attributes, 1));
            memmove(attributes->items + place + 1, attributes->items + place,
                    (attributes->count++ - place) * sizeof(TypeRef));
            attributes->items[place] = *attribute;
        }
    }
    return RDL_OK;
}

/// Each part of the key is an entity's place, doubled, plus one if it is stated.
static RdlStatus add_profile(Typing *typing)
{
    TRY(VEC_RESERVE(&typing->profiles, 1));
    Profile *profile = calloc(1, sizeof *profile);
    if (!profile)
        return fail_memory();
    typing->profiles.items[typing->profiles.count++] = profile;
    VEC_EACH (const Id, part, &typing->key) {
        const Type *entity = &typing->schema.types.items[*part / 2];
        TRY(schema_add_lineage(&profile->entities, entity));
        if (*part % 2) {
            TRY(VEC_PUSH(&profile->stated, entity));
            TRY(schema_add_lineage(&profile->lineage, entity));
        }
    }
    return gather_attributes(profile);
}

static RdlStatus add_to_key(Typing *typing, Id class, bool stated)
{
    const Type *type = schema_type(&typing->schema, class);
    if (is_entity(type))
        return VEC_PUSH(&typing->key, (Id)(type - typing->schema.types.items) * 2 + stated);
    const Tuples entities = tuples_with(&typing->inherited, class);
    VEC_EACH (const Tuple, entity, &entities)
        TRY(VEC_PUSH(&typing->key, entity->at[INHERITED_ENTITY] * 2));
    return RDL_OK;
}

/// What a pattern concludes from a node of another schema is not stated.
static RdlStatus find_profile(Id *number, Typing *typing, Id term)
{
    typing->key.count = 0;
    TRY(VEC_RESERVE(&typing->key, 1));
    TRY(view_identities(&typing->terms, typing->view, term));
    VEC_EACH (const Id, identity, &typing->terms)
        SCAN_EACH (scan, facts_from(typing->view, FACT_CLASSIFICATION, *identity))
            TRY(add_to_key(typing, scan.tuple.at[FAR], scan.tuple.at[VIA] != via_node(*identity)));
    ids_sort(&typing->key);
    TRY(interner_add(number, &typing->keys,
                     (Span){(const char *)typing->key.items, typing->key.count * sizeof(Id)}));
    return *number > typing->profiles.count ? add_profile(typing) : RDL_OK;
}

RdlStatus typing_of(const Profile **out, Typing *typing, Id term)
{
    Id *number = &typing->known.items[term < typing->known.count ? term : 0];
    if (!*number)
        TRY(find_profile(number, typing, term));
    *out = typing->profiles.items[*number - 1];
    return RDL_OK;
}

bool profile_has(const Profile *profile, const Typing *typing, const char *entity)
{
    return types_have(&profile->entities,
                      schema_type(&typing->schema, view_find(typing->view, entity)));
}
