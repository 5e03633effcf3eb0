// Facts: what statements say in ISO 15926-2 terms. Each relates two terms, and names its evidence.
#ifndef MODEL_FACT_H
#define MODEL_FACT_H

#include "base/ids.h"
#include "store/term.h"

#include <assert.h>

/// The comments name the first and the second term. docs/dialects.md describes the kinds for users.
/// Stores hold these numbers, so add a kind at the end, and give it a row in fact_types.
typedef enum {
    FACT_NONE,
    FACT_SPECIALIZATION, ///< Subclass, superclass.
    FACT_CLASSIFICATION, ///< Member, class.
    FACT_CLASS,          ///< Class, what it is declared as.
    FACT_SAME,
    FACT_MATCH,
    FACT_RETIRED, ///< Thing, the mark.
    FACT_UNION,   ///< Result, set; as the next two.
    FACT_INTERSECTION,
    FACT_DIFFERENCE,
    FACT_OPERAND,         ///< Class, set.
    FACT_PREFERRED_LABEL, ///< Thing, literal; as the rest, down to FACT_CONTENT.
    FACT_LABEL,
    FACT_NAME,
    FACT_SYNONYM,
    FACT_IDENTIFIER,
    FACT_DEFINITION,
    FACT_DESCRIPTION,
    FACT_STATUS,
    FACT_CONTENT,
    FACT_IDENTIFIED_BY, ///< Thing, a node with FACT_CONTENT; as the next two.
    FACT_DEFINED_BY,
    FACT_DESCRIBED_BY,
    FACT_TEMPORAL_PART, ///< Part, whole; as the next.
    FACT_PART,
    FACT_PARTICIPATION, ///< Participant, activity.
    FACT_CONNECTION,
    FACT_INDIRECT_CONNECTION,
    FACT_SEQUENCE,  ///< Predecessor, successor.
    FACT_BEGINNING, ///< Thing or relationship, an event or a date; as the next.
    FACT_ENDING,
    FACT_DATE,               ///< Event, a date or a pattern for one.
    FACT_POSSESSOR,          ///< A value's node, its possessor.
    FACT_CLASS_OF_POSSESSOR, ///< A limit's node, its class.
    FACT_PROPERTY_TYPE,      ///< Either node, its kind of property.
    FACT_PROPERTY,           ///< Either node, its property or range.
    FACT_QUANTIFICATION,     ///< Property, a node with its amount.
    FACT_NUMBER,             ///< Node, number.
    FACT_MAGNITUDE,          ///< Node, literal.
    FACT_SCALE,              ///< Node, scale.
    FACT_MINIMUM,            ///< Range, a literal or a property; as the next.
    FACT_MAXIMUM,
    FACT_GREATER,     ///< Property, a greater one.
    FACT_PLAIN_VALUE, ///< A value's node or its property, a literal or a thing from a picklist.
    FACT_DIRECTED_CONNECTION, ///< Source, destination.
    FACT_CLASS_OF_PART,       ///< Class of part, class of whole.
    FACT_CLASS_OF_CONNECTION,
    FACT_CLASS_OF_INDIRECT_CONNECTION,
    FACT_BROADER,     ///< Concept, a broader one.
    FACT_TOP_CONCEPT, ///< Concept, scheme; as the next.
    FACT_IN_SCHEME,
    FACT_INSTALLATION,           ///< Item, tag.
    FACT_SHAPE,                  ///< The node of a dimension, the shape whose members all have it.
    FACT_SHORTCUT_VALUE,         ///< Thing, literal. The predicate is the kind of property.
    FACT_LIFECYCLE_STAGE,        ///< Individual, who is interested or the node of the stage.
    FACT_WITHDRAWAL,             ///< Thing, the class, superclass or label that it ceases to have.
    FACT_IMPLIED_SPECIALIZATION, ///< Subclass, superclass.
    FACT_IMPLIED_CLASSIFICATION, ///< Member, class.
    FACT_CONTRADICTION,          ///< An empty class or an impossible individual, the same term.
    FACT_EXPECTED_PROPERTY, ///< Class, a property that its members should have; as the next two.
    FACT_TAG_PROPERTY,
    FACT_EQUIPMENT_PROPERTY,
    FACT_PREFERRED_UNIT, ///< A class of indirect property or a property, a scale; as the next.
    FACT_IMPERIAL_UNIT,
    FACT_DATA_TYPE,      ///< Property, a datatype or its name.
    FACT_PICKLIST,       ///< Property, the set of its values.
    FACT_DIMENSION,      ///< Property, a property space or its code.
    FACT_DIMENSION_CODE, ///< Property space, literal.
    FACT_KINDS,
} FactKind;

/// The columns of a fact. NEAR is its first term in INDEX_FACTS, and its second in INDEX_CONVERSES.
enum {
    KIND,
    NEAR,
    FAR,
    VIA
};

/// Sets of TermKind.
enum {
    IRIS = 1 << TERM_IRI,
    LITERALS = 1 << TERM_LITERAL,
    NODES = IRIS | 1 << TERM_BLANK,
    TERMS = NODES | LITERALS,
};

/// What is done with the facts of a kind. A kind without flags is stored, and can be looked up from
/// its first term. Code asks fact_is(), and never compares kinds by their order.
typedef enum {
    /// The facts can be looked up from their second term too.
    FACT_HAS_CONVERSE = 1 << 0,
    /// The second term is a name, and its words go in the word index.
    FACT_IS_NAME = 1 << 1,
    /// The fact puts its first term under a class, as a subclass or as a member.
    FACT_IS_HIERARCHY = 1 << 2,
    /// When the fact is exported as a relationship of Part 2, that can have a beginning and an end.
    FACT_TAKES_DATES = 1 << 3,
    /// The second term should be defined and not retired, and the checks report it otherwise.
    FACT_IS_REFERENCE = 1 << 4,
    /// The description of a thing shows the fact, and so need not list its statement as well.
    FACT_IS_SHOWN = 1 << 5,
    /// An exported branch that has the first term takes the second term and the evidence with it.
    FACT_JOINS_BRANCH = 1 << 6,
    /// The classifier concludes the fact from several statements, so no dialect can state it.
    FACT_IS_CONCLUSION = 1 << 7,
    /// The fact says what a class should have, or what the values of a property should be like.
    FACT_IS_EXPECTATION = 1 << 8,
} FactFlag;

typedef struct {
    const char *name; ///< Its local name in the dialect: namespace.
    unsigned first;   ///< The kinds of term that each end may be. Other terms give no fact.
    unsigned second;
    unsigned flags; ///< A set of FactFlag.
} FactType;

extern const FactType fact_types[FACT_KINDS];

static inline bool fact_is(FactKind kind, FactFlag flag)
{
    assert(kind < FACT_KINDS);
    return fact_types[kind].flags & flag;
}

/// A fact's VIA column holds its evidence: either the predicate of one statement, or a node whose
/// roles give the fact. It is 0 for a fact that follows from equivalent namespaces, and for a
/// conclusion.
static inline uint32_t via_predicate(Id predicate)
{
    return predicate << 1;
}

static inline uint32_t via_node(Id node)
{
    return node << 1 | 1;
}

static inline Id via_term(uint32_t via)
{
    return via >> 1;
}

static inline bool via_is_node(uint32_t via)
{
    return via & 1;
}

#endif
