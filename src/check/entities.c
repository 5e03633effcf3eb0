// The rules of EXPRESS for an instance: which entities go together, and which attributes it has.
#include "base/iri.h"
#include "base/text.h"
#include "check/check.h"
#include "model/step.h"

#include <assert.h>

/// The columns of `Instance.values`.
enum {
    GIVEN_PROPERTY,
    GIVEN_VALUE
};

/// The columns of `Instance.unique`.
enum {
    UNIQUE_ATTRIBUTE,
    UNIQUE_VALUE,
    UNIQUE_THING
};

typedef struct {
    Checker *checker;
    Id thing;
    const Profile *profile;
    Ids terms;
    Tuples values; ///< The values of the thing's attributes.
    Tuples unique; ///< The values that must be unique, of all things.
    Bitset done;
    Id roleless; ///< The last class that was reported for naming no roles.
} Instance;

static const char *property_name(const Checker *checker, Id property)
{
    return iri_local_name(dictionary_term(checker->view->txn, property).text).data;
}

static RdlStatus check_one_of(const Instance *instance, const Type *entity, const Types *group)
{
    Checker *checker = instance->checker;
    const Type *first = NULL;
    VEC_EACH (const TypeRef, subtype, group) {
        if (!types_have(&instance->profile->entities, *subtype))
            continue;
        if (first)
            return check_report(
                checker, FINDING(RULE_DISJOINT_ENTITIES, instance->thing, entity->id),
                entity->clause,
                "is typed as both %s and %s, which exclude each other; remove one of "
                "its types, or make it two things",
                check_name(checker, first->id), check_name(checker, (*subtype)->id));
        first = *subtype;
    }
    return RDL_OK;
}

static bool has_subtype(const Profile *profile, const Type *entity)
{
    VEC_EACH (const TypeRef, other, &profile->entities)
        if (types_have(&(*other)->supertypes, entity))
            return true;
    return false;
}

static RdlStatus check_combination(const Instance *instance)
{
    Checker *checker = instance->checker;
    VEC_EACH (const TypeRef, entity, &instance->profile->entities)
        VEC_EACH (const Types, group, &(*entity)->one_of)
            TRY(check_one_of(instance, *entity, group));
    VEC_EACH (const TypeRef, entity, &instance->profile->stated)
        if ((*entity)->abstract && !has_subtype(instance->profile, *entity))
            TRY(check_report(checker, FINDING(RULE_ABSTRACT_ENTITY, instance->thing, (*entity)->id),
                             (*entity)->clause,
                             "is typed as %s, which is abstract; give it a subtype of that",
                             check_name(checker, (*entity)->id)));
    return RDL_OK;
}

static RdlStatus read_values(Instance *instance)
{
    View *view = instance->checker->view;
    instance->values.count = 0;
    TRY(view_identities(&instance->terms, view, instance->thing));
    VEC_EACH (const Id, term, &instance->terms) {
        SCAN_EACH (scan, view_quads(view, *term)) {
            const Id property =
                idmap_get(&instance->checker->typing.schema.properties, scan.tuple.at[PREDICATE]);
            if (property)
                TRY(VEC_PUSH(&instance->values,
                             TUPLE(property, view_thing(view, scan.tuple.at[OBJECT]))));
        }
    }
    return tuples_sort(&instance->values);
}

static bool has_any_attribute(const Instance *instance, const Type *entity)
{
    VEC_EACH (const TypeRef, attribute, &entity->attributes)
        if (tuples_with(&instance->values, (*attribute)->property).count)
            return true;
    return false;
}

/// The IRI serves as the id. A thing that has an entity only through another class, as a template
/// instance does, need not spell the entity's attributes out; but if it does, it needs them all.
static bool is_mandatory(const Instance *instance, const Type *attribute)
{
    if (attribute->optional || view_is(instance->checker->view, attribute->property, NS_DM "hasId"))
        return false;
    return has_any_attribute(instance, attribute->owner) ||
           types_have(&instance->profile->lineage, attribute->owner);
}

/// A predicate of the thing that differs from the property only in case, or 0.
static Id misspelling_of(const Instance *instance, Id property)
{
    Checker *checker = instance->checker;
    const Span name = span_of(property_name(checker, property));
    VEC_EACH (const Id, term, &instance->terms) {
        SCAN_EACH (scan, view_quads(checker->view, *term)) {
            const Span given = span_of(property_name(checker, scan.tuple.at[PREDICATE]));
            if (!span_equal(given, name) && ascii_equal_ignoring_case(given, name))
                return scan.tuple.at[PREDICATE];
        }
    }
    return 0;
}

/// Published libraries declare many classes of relationship by their entity type alone. Such a
/// class is incomplete and not wrong, so it gets one warning for all its roles.
static RdlStatus report_missing(Instance *instance, Types declarations, const Type *attribute)
{
    Checker *checker = instance->checker;
    const Type *owner = attribute->owner;
    Finding finding = FINDING(RULE_MISSING_ATTRIBUTE, instance->thing, attribute->property);
    const char *name = property_name(checker, attribute->property);
    const Id misspelled = misspelling_of(instance, attribute->property);
    if (misspelled)
        return check_report(checker, finding, owner->clause,
                            "lacks %s, which every %s must have; correct the case of %s", name,
                            check_name(checker, owner->id), property_name(checker, misspelled));
    bool has_roles = false;
    VEC_EACH (const TypeRef, declaration, &declarations)
        has_roles |= has_any_attribute(instance, (*declaration)->owner);
    if (has_roles ||
        !(profile_has(instance->profile, &checker->typing, NS_DM "ClassOfRelationship") ||
          profile_has(instance->profile, &checker->typing, NS_DM "ClassOfClassOfRelationship")))
        return check_report(checker, finding, owner->clause,
                            "lacks %s, which every %s must have; add it", name,
                            check_name(checker, owner->id));
    if (instance->roleless == instance->thing)
        return RDL_OK;
    instance->roleless = instance->thing;
    finding.mild = true;
    return check_report(
        checker, finding, owner->clause,
        "is a %s that names none of its roles, such as %s; add them to say what it relates",
        check_name(checker, owner->id), name);
}

static RdlStatus check_presence(Instance *instance, Types declarations, size_t count)
{
    Checker *checker = instance->checker;
    const Type *attribute = declarations.items[0];
    if (count > 1)
        return check_report(
            checker, FINDING(RULE_REPEATED_ATTRIBUTE, instance->thing, attribute->property),
            attribute->owner->clause, "has %zu values of %s, which takes one%s", count,
            property_name(checker, attribute->property),
            attribute->kind == TYPE_AGGREGATE ? " list; put them in ( )" : "; keep one");
    for (size_t i = 0; !count && i < declarations.count && !declarations.items[i]->derived; i++) {
        attribute = declarations.items[i];
        if (is_mandatory(instance, attribute))
            return report_missing(instance, declarations, attribute);
    }
    return RDL_OK;
}

/// Two supertypes may each have an attribute of one name, and a value does not tell whose it is.
static bool is_ambiguous(Types declarations)
{
    size_t count = 0;
    VEC_EACH (const TypeRef, attribute, &declarations)
        count += !(*attribute)->redeclared;
    return count > 1;
}

static RdlStatus check_attribute(Instance *instance, Types declarations)
{
    assert(declarations.count > 0);
    const Tuples values = tuples_with(&instance->values, declarations.items[0]->property);
    TRY(check_presence(instance, declarations, values.count));
    const Id owner = declarations.items[0]->owner->id;
    if (is_ambiguous(declarations) &&
        step_is_entity_iri(dictionary_term(instance->checker->view->txn, owner).text))
        return RDL_OK;
    VEC_EACH (const Tuple, value, &values) {
        bool fits = true;
        VEC_EACH (const TypeRef, attribute, &declarations) {
            if (fits)
                TRY(check_value(&fits, instance->checker, instance->thing, *attribute,
                                value->at[GIVEN_VALUE]));
            if ((*attribute)->unique)
                TRY(VEC_PUSH(&instance->unique,
                             TUPLE((*attribute)->id, value->at[GIVEN_VALUE], instance->thing)));
        }
    }
    return RDL_OK;
}

static RdlStatus check_instance(Instance *instance)
{
    TRY(typing_of(&instance->profile, &instance->checker->typing, instance->thing));
    const Types *attributes = &instance->profile->attributes;
    TRY(check_combination(instance));
    if (attributes->count)
        TRY(read_values(instance));
    for (size_t start = 0, end = 0; start < attributes->count; start = end) {
        while (end < attributes->count &&
               attributes->items[end]->property == attributes->items[start]->property)
            end++;
        TRY(check_attribute(instance, (Types){attributes->items + start, end - start, 0}));
    }
    return RDL_OK;
}

/// A property outside any schema may be declared unique too, as a library's own identifier is.
static RdlStatus gather_unique_properties(Instance *instance)
{
    View *view = instance->checker->view;
    SCAN_EACH (mark,
               scan_at(view->txn, INDEX_POS, TUPLE(view_find(view, NS_EXPRESS "unique")), 1)) {
        TRY(view_identities(&instance->terms, view, mark.tuple.at[POS_SUBJECT]));
        VEC_EACH (const Id, property, &instance->terms)
            SCAN_EACH (scan, scan_at(view->txn, INDEX_POS, TUPLE(*property), 1))
                TRY(VEC_PUSH(&instance->unique,
                             TUPLE(mark.tuple.at[POS_SUBJECT], scan.tuple.at[POS_OBJECT],
                                   view_thing(view, scan.tuple.at[POS_SUBJECT]))));
    }
    return tuples_sort(&instance->unique);
}

static Span namespace_of(const Checker *checker, Id thing)
{
    const Span iri = dictionary_term(checker->view->txn, thing).text;
    return (Span){iri.data, iri.size - iri_local_name(iri).size};
}

static RdlStatus check_clash(Checker *checker, const Tuple *entry, Id other)
{
    const Type *attribute = schema_type(&checker->typing.schema, entry->at[UNIQUE_ATTRIBUTE]);
    const Id property = attribute ? attribute->property : entry->at[UNIQUE_ATTRIBUTE];
    // The instances of each exchange file are a population of their own.
    if (span_equal(namespace_of(checker, property), SPAN(NS_ATTRIBUTE)) &&
        !span_equal(namespace_of(checker, other), namespace_of(checker, entry->at[UNIQUE_THING])))
        return RDL_OK;
    // Blank nodes with one content are one pattern, written twice.
    if (view_is(checker->view, property, NS_DM "hasContent") &&
        (dictionary_term(checker->view->txn, other).kind == TERM_BLANK ||
         dictionary_term(checker->view->txn, entry->at[UNIQUE_THING]).kind == TERM_BLANK))
        return RDL_OK;
    return check_report(
        checker, FINDING(RULE_DUPLICATE_ID, entry->at[UNIQUE_THING], entry->at[UNIQUE_VALUE]),
        attribute ? attribute->owner->clause : "5.2.1.2",
        "has %s %s, as %s has; change one, or join the two with owl:sameAs",
        property_name(checker, property), check_name(checker, entry->at[UNIQUE_VALUE]),
        check_name(checker, other));
}

static RdlStatus check_all(Instance *instance)
{
    View *view = instance->checker->view;
    SCAN_EACH (scan, facts_all(view, FACT_CLASSIFICATION)) {
        instance->thing = view_thing(view, scan.tuple.at[NEAR]);
        if (bitset_has(&instance->done, instance->thing) || view_is_builtin(view, instance->thing))
            continue;
        TRY(bitset_add(&instance->done, instance->thing));
        TRY(check_instance(instance));
    }
    TRY(gather_unique_properties(instance));
    const Tuple *unique = instance->unique.items;
    for (size_t i = 1; i < instance->unique.count; i++)
        if (tuple_high(&unique[i]) == tuple_high(&unique[i - 1]))
            TRY(check_clash(instance->checker, &unique[i], unique[i - 1].at[UNIQUE_THING]));
    return RDL_OK;
}

RdlStatus check_entities(Checker *checker)
{
    Instance instance = {.checker = checker};
    const RdlStatus status = check_all(&instance);
    free(instance.terms.items);
    free(instance.values.items);
    free(instance.unique.items);
    free(instance.done.items);
    return status;
}
