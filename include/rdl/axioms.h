/** @file
 * Reading in words what OWL and RDFS say of a class, a property or an individual.
 */
#ifndef RDL_AXIOMS_H
#define RDL_AXIOMS_H

#include "rdl/thing.h"

/** What an axiom says of the thing that was asked about. */
typedef enum {
    /** The class has exactly the members that fit the text. */
    RDL_AXIOM_DEFINITION,
    /** Every member of the class fits the text. Of an individual, it says that this fits. */
    RDL_AXIOM_RESTRICTION,
    /** Whatever fits the text is a member of the class. */
    RDL_AXIOM_INCLUDES,
    /** The class shares no member with this one, or the property shares no pair of things. */
    RDL_AXIOM_DISJOINT,
    /** These properties together identify a member of the class. */
    RDL_AXIOM_KEY,
    /** Whatever has the property is a member of this class. */
    RDL_AXIOM_DOMAIN,
    /** The values of the property are members of this class or datatype. */
    RDL_AXIOM_RANGE,
    /** This property relates the same things the other way round. */
    RDL_AXIOM_INVERSE,
    /** This property relates the same things. */
    RDL_AXIOM_EQUIVALENT_PROPERTY,
    /** This property holds wherever the one asked about does. */
    RDL_AXIOM_SUPERPROPERTY,
    /** The property holds between the ends of this chain of properties. */
    RDL_AXIOM_CHAIN,
    /** The property is transitive, symmetric, functional or the like. */
    RDL_AXIOM_CHARACTERISTIC,
} RdlAxiomKind;

/** The place in the text of an axiom where a thing is named. */
typedef struct {
    /** The class, property or individual. */
    const RdlThing *thing;
    /** The number of bytes before its name. */
    size_t start;
    /** The number of bytes in its name. */
    size_t size;
} RdlMention;

/** A row in the list that rdl_axioms() makes. */
typedef struct {
    /** What the axiom says. */
    RdlAxiomKind kind;
    /** The expression in words, such as "Pump and (has part at least 2 Impeller)". */
    const char *text;
    /** The superclass, superproperty or inverse property that it comes from, or NULL. */
    const RdlThing *from;
    /** The things that the text names, in order. A NULL pointer ends the array. */
    const RdlMention *const *mentions;
} RdlAxiom;

/** Lists the definition, the restrictions and the disjoint classes of a class, or the domain, the
 * range, the inverse and the characteristics of a property. Restrictions, keys, domains and ranges
 * are inherited. The rows are RdlAxiom. They are ordered by kind, then with the thing's own first
 * and those of its nearest superclasses next, and then by text. */
RDL_API RdlStatus rdl_axioms(RdlList **out, RdlSnapshot *snapshot, RdlId thing);

/** Returns the row at `index` in a list from rdl_axioms(), or NULL if there is no such row. The row
 * is valid until the list is freed. */
RDL_API const RdlAxiom *rdl_list_axiom(const RdlList *list, size_t index);

#endif
