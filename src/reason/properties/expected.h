// The properties that the members of a class should have, and what their values should be like.
// They come from a library's lists, from classes of indirect property and the templates for them,
// and from OWL's restrictions. A class has those of its superclasses too.
#ifndef REASON_PROPERTIES_EXPECTED_H
#define REASON_PROPERTIES_EXPECTED_H

#include "reason/classes/walk.h"

/// A class may have one list of properties for tags, and another for equipment. A property whose
/// source does not tell the two apart is for both.
typedef enum {
    FOR_TAG = 1 << 0,
    FOR_EQUIPMENT = 1 << 1,
    FOR_BOTH = FOR_TAG | FOR_EQUIPMENT,
} Purpose;

typedef enum {
    DATA_ANY, ///< Nothing says what its values are.
    DATA_TEXT,
    DATA_NUMBER,
    DATA_BOOLEAN,
    DATA_DATE,
} DataType;

/// Every term here is a representative, or 0.
typedef struct {
    Id property;
    Id from;         ///< The nearest class that asks for it.
    unsigned depth;  ///< How far `from` is above the class, or above the thing's own classes.
    Purpose purpose; ///< What it is asked for, by any of the classes.
    Id unit;         ///< The preferred unit, which is the SI one if there are two.
    Id imperial_unit;
    Id space;      ///< The space or range that the class gives its values, if it gives one.
    Id set;        ///< The picklist that the class gives its values, if it gives one.
    DataType type; ///< The type that the class gives its values, if it gives one.
    /// It is a predicate of OWL, so its values are the objects of statements that have it.
    bool is_predicate;
} ExpectedProperty;

/// Each property is there once. The nearest come first, and then the order is that of the ids.
typedef struct {
    VEC(ExpectedProperty) properties;
    IdMap places; ///< From a property to its index in `properties`, plus one.
    /// A library lists one of them without saying whether it is for tags or for equipment.
    bool is_undivided;
} ExpectedList;

/// What the values of a property should be like. Every term here is a representative, or 0.
typedef struct {
    DataType type;
    Id dimension_code; ///< A literal such as "PRESS", if the library gives the dimension so.
    Id space;          ///< The dimension as a property space, which is the domain of its units.
    Id picklist;
    Ids options; ///< The members of the picklist that are not retired, sorted by id.
} PropertyForm;

/// Keeps what it has read. Start it as `{.reasoner = reasoner}`. What the functions give belongs to
/// it, and stays in place until it is freed.
typedef struct {
    Reasoner *reasoner;
    struct ExpectedCache *cache;
} Expectations;

void expectations_free(Expectations *expectations);

/// With FOR_BOTH, it gives those that are for tags or for equipment. Retired properties are left
/// out, and so is a class's claim to a property if that is retired.
RdlStatus expected_of_class(const ExpectedList **out, Expectations *expectations, Id class,
                            Purpose purpose);

/// The same for a member of all these classes. It is kept for each set of classes.
RdlStatus expected_of_classes(const ExpectedList **out, Expectations *expectations,
                              const Ids *classes, Purpose purpose);

/// The same for an individual. It reads the classes of the thing each time.
RdlStatus expected_of_thing(const ExpectedList **out, Expectations *expectations, Id thing,
                            Purpose purpose);

/// Returns NULL if the list does not have the property, which must be a representative.
static inline const ExpectedProperty *expected_find(const ExpectedList *list, Id property)
{
    const uint32_t place = idmap_get(&list->places, property);
    return place ? &list->properties.items[place - 1] : NULL;
}

RdlStatus expected_form(const PropertyForm **out, Expectations *expectations, Id property);

/// Replaces the content of `out` with the members of a picklist that are not retired, sorted by id.
/// An enumeration of OWL may have literals as its members.
RdlStatus picklist_options(Ids *out, Reasoner *reasoner, Id picklist);

/// What one writes for an option: its label, without the name of its picklist. It is valid until
/// the transaction writes, and any failure is kept in the transaction.
Span picklist_option_text(View *view, Id option);

/// The option that has this text as a name or a synonym, whatever its case; or 0.
RdlStatus expected_option(Id *out, Expectations *expectations, Id property, Span text);

/// The name of a data type as users see it, such as "number"; or NULL for DATA_ANY.
const char *data_type_name(DataType type);

#endif
