// A shape lists the attributes that the schema gives an instance in an exchange file, in their
// order. It stays valid when the store is written to.
#ifndef IMPORT_STEP_SHAPES_H
#define IMPORT_STEP_SHAPES_H

#include "import/import.h"
#include "model/schema.h"
#include "syntax/step/exchange.h"

typedef struct {
    const char *name;
    const char *property;
    const char *owner;   ///< The name of the entity that declares it.
    bool is_enumeration; ///< Or a list of them, so that .T., .F. and .U. are no truth values.
    bool has_namesake;   ///< Another attribute of the instance has the same name.
} Slot;

typedef struct {
    const char *iri; ///< NULL unless it is a typed value.
    bool is_enumeration;
} ValueType;

typedef struct {
    const char *iri; ///< NULL if another part implies it.
    size_t slot_count;
} Part;

/// Of one entity; or of the several in a complex instance, each with only its own attributes.
typedef struct {
    Part *parts;
    size_t part_count;
    Slot *slots; ///< Of all the parts, in order.
    size_t slot_count;
    bool is_record; ///< It is a relationship, a text or a date of Part 2, and needs no label.
    bool is_identification; ///< It is an identification of Part 2.
    bool is_string;         ///< It is a string of Part 2.
} Shape;

typedef struct {
    View view;
    Schema schema;
    Ids namespaces;             ///< The schemas whose names the file may use.
    const char *schema_name;    ///< The first of them, for messages.
    const char *missing;        ///< One that the file names and the store lacks, or NULL.
    Interner names;             ///< In lower case.
    Types named;                ///< By name, less one.
    VEC(ValueType) value_types; ///< By name, less one.
    Interner keys;
    VEC(Shape) shapes; ///< By key, less one.
    Types entities, lineage;
    VEC(Slot) slots;
    Buffer key;
    Arena arena;
    bool is_part2;
} Shapes;

/// Fails unless the store has a schema for the file. Free `out` even then.
RdlStatus shapes_start(Shapes *out, const Import *import, const Exchange *exchange);
void shapes_free(Shapes *shapes);

/// The shape of the latest instance, which must fit it. It is valid until the next call. One that
/// is new can be found only until the transaction writes.
RdlStatus shapes_find(const Shape **out, Shapes *shapes, const Exchange *exchange);

/// The type in a typed value.
RdlStatus shapes_find_type(ValueType *out, Shapes *shapes, const Exchange *exchange, Span name);

#endif
