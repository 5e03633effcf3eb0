/** @file
 * The properties that the members of a class should have, and what their values should be like.
 */
#ifndef RDL_PROPERTIES_H
#define RDL_PROPERTIES_H

#include "rdl/thing.h"

/** A class may have one list of properties for tags, and another for equipment. */
typedef enum {
    /** The properties that are in either list. */
    RDL_FOR_EITHER,
    /** Those that a tag should have. */
    RDL_FOR_TAG,
    /** Those that an item of equipment should have. */
    RDL_FOR_EQUIPMENT,
} RdlPurpose;

/** A property, and what its values should be like. Every pointer but the first may be NULL. */
typedef struct {
    /** The property. */
    const RdlThing *property;
    /** The nearest class that asks for it. */
    const RdlThing *from;
    /** How many steps `from` is above the class, or above the individual's own classes. */
    unsigned depth;
    /** True if tags should have it. */
    bool for_tag;
    /** True if equipment should have it. */
    bool for_equipment;
    /** "text", "number", "boolean" or "date". */
    const char *datatype;
    /** The name of its dimension or property space, such as "pressure". */
    const char *dimension;
    /** The preferred unit, which is the SI one if the library gives two. */
    const RdlThing *unit;
    /** The symbol of `unit`, or else its name. */
    const char *unit_symbol;
    /** The preferred imperial unit. */
    const RdlThing *imperial_unit;
    /** The symbol of `imperial_unit`, or else its name. */
    const char *imperial_unit_symbol;
    /** The picklist from which its values are chosen. */
    const RdlThing *picklist;
    /** The values of the picklist as one writes them, in the order of their bytes. */
    const char *const *options;
    /** The number of `options`. */
    size_t option_count;
    /** From rdl_describe_property(), the symbols of all the units that some class prefers, without
     * the imperial ones, in the order of their bytes. */
    const char *const *units;
    /** The number of `units`. */
    size_t unit_count;
} RdlProperty;

/** Options for rdl_properties(). */
typedef struct {
    /** Set this to the size of the struct, from sizeof. */
    size_t size;
    /** Which list of properties to give. */
    RdlPurpose purpose;
    /** Leave out the properties that only a superclass asks for. */
    bool direct;
    /** Fill in only `property`, `from`, `depth`, `for_tag` and `for_equipment`, which is faster. */
    bool names_only;
} RdlPropertiesOptions;

/** Lists the properties that the members of a class should have, or that an individual should have
 * by its classes. The rows are RdlProperty, ordered by label, and each property is there once.
 * `options` may be NULL.
 *
 * The properties come from the lists of a class library, from classes of indirect property and
 * their templates, and from OWL's restrictions. Retired ones are left out. */
RDL_API RdlStatus rdl_properties(RdlList **out, RdlSnapshot *snapshot, RdlId thing,
                                 const RdlPropertiesOptions *options);

/** Says what the values of one property should be like, whichever class has it. The list has one
 * RdlProperty, or none if the data says nothing of that. Its `from` is NULL, and it has a unit
 * only if all the classes that prefer one agree. */
RDL_API RdlStatus rdl_describe_property(RdlList **out, RdlSnapshot *snapshot, RdlId property);

/** Returns the row at `index` in a list of properties, or NULL if there is no such row. The row is
 * valid until the list is freed. */
RDL_API const RdlProperty *rdl_list_property(const RdlList *list, size_t index);

#endif
