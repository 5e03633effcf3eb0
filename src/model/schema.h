// The EXPRESS schemas in a store, the built-in one among them, as rdf/express.ttl describes them.
#ifndef MODEL_SCHEMA_H
#define MODEL_SCHEMA_H

#include "model/view.h"

typedef enum {
    TYPE_UNKNOWN,
    TYPE_STRING,
    TYPE_INTEGER,
    TYPE_REAL,
    TYPE_BOOLEAN,
    TYPE_LOGICAL,
    TYPE_BINARY,
    TYPE_DATE,
    TYPE_ENTITY,
    TYPE_SELECT,
    TYPE_ENUMERATION,
    TYPE_ALIAS,     ///< Another name for its base type.
    TYPE_AGGREGATE, ///< A list whose elements have its base type.
} TypeKind;

typedef struct Type Type;
typedef const Type *TypeRef;
typedef VEC(TypeRef) Types;

/// An entity, another type, or an attribute, which is also the type of its values. Its text is
/// valid until the transaction writes.
struct Type {
    Id id;
    TypeKind kind;
    const char *name;    ///< As the schema spells it, or "".
    const char *clause;  ///< Or "".
    const Type *base;    ///< For an entity, the type of a literal that may stand for an instance.
    Ids values;          ///< Of an enumeration.
    Types choices;       ///< Of a select.
    double fewest, most; ///< The bounds on the number of elements.
    bool is_set;         ///< The elements must all differ.
    double least, greatest, below; ///< The bounds on a numeric value.

    // These members are for an entity.
    Types supertypes;
    Types attributes; ///< Its own attributes in order, without inherited ones.
    VEC(Types) one_of;
    bool abstract;

    // These members are for an attribute.
    const Type *owner;
    Id property;
    const Type *redeclares; ///< The supertype whose attribute it narrows, or NULL.
    const char *renames;    ///< The name that it has there, if that differs; or "".
    double position;
    bool optional, unique, redeclared, derived;
};

typedef struct {
    View *view;
    VEC(Type) types;
    IdMap places;     ///< From each term of a type to its index in `types`, plus one.
    IdMap properties; ///< From each term of an attribute's property to the one that it names.
} Schema;

/// Free `out` even if this fails.
RdlStatus schema_read(Schema *out, View *view);
void schema_free(Schema *schema);

/// Returns NULL if the term is not a type.
const Type *schema_type(const Schema *schema, Id term);

/// Adds an entity after its supertypes, in the order of inheritance, leaving out those it has.
RdlStatus schema_add_lineage(Types *out, const Type *entity);

bool types_have(const Types *types, const Type *type);

/// Whether two lineages have entities that exclude each other by a ONEOF.
bool types_exclude(const Types *one, const Types *other);

/// Whether an entity, which may be NULL, is the other or a subtype of it.
bool type_specializes(const Type *entity, const Type *other);

#endif
