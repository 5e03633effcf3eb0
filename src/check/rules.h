// The table of rules. To add a rule, add a row at the end, and write the function that it names.
#ifndef CHECK_RULES_H
#define CHECK_RULES_H

#include "rdl/check.h"

/// A row has the rule's constant, its id, its severity, its description, and each function that
/// can report it. A function may serve several rules, and runs once if any of them is wanted.
// clang-format off
#define EACH_RULE(X) \
    X(RULE_DISJOINT_ENTITIES, "disjoint-entities", RDL_ERROR, \
      "Entity types that exclude each other", \
      check_entities) \
    X(RULE_MISSING_ATTRIBUTE, "missing-attribute", RDL_ERROR, \
      "A mandatory attribute is absent", \
      check_entities) \
    X(RULE_REPEATED_ATTRIBUTE, "repeated-attribute", RDL_ERROR, \
      "An attribute has several values", \
      check_entities, check_quantities) \
    X(RULE_ATTRIBUTE_TYPE, "attribute-type", RDL_ERROR, \
      "An attribute's value is of the wrong type", \
      check_entities, check_cardinalities, check_quantities) \
    X(RULE_DUPLICATE_ID, "duplicate-id", RDL_ERROR, \
      "Two things share a value that must be unique", \
      check_entities, check_remarks) \
    X(RULE_INVALID_DATE, "invalid-date", RDL_ERROR, \
      "A date that no calendar has", \
      check_entities, check_dates) \
    X(RULE_SPECIALIZATION_CYCLE, "specialization-cycle", RDL_ERROR, \
      "A class is its own superclass", \
      check_specializations) \
    X(RULE_CARDINALITY, "cardinality", RDL_ERROR, \
      "Too many relationships of a class; too few is a warning", \
      check_cardinalities) \
    X(RULE_TEMPORAL_CYCLE, "temporal-cycle", RDL_ERROR, \
      "A thing precedes itself, or is its own temporal part", \
      check_temporal_parts, check_sequences) \
    X(RULE_ENDS_BEFORE_BEGINS, "ends-before-begins", RDL_ERROR, \
      "A thing ends before it begins", \
      check_extents) \
    X(RULE_PART_OUTSIDE_WHOLE, "part-outside-whole", RDL_ERROR, \
      "A temporal part outlasts or predates its whole, or a part never exists with it", \
      check_temporal_parts, check_compositions) \
    X(RULE_COMPOSITION_CYCLE, "composition-cycle", RDL_ERROR, \
      "A thing is a part of itself", \
      check_compositions, check_remarks) \
    X(RULE_DOUBLE_INSTALLATION, "double-installation", RDL_ERROR, \
      "A tag has two items at once, or an item two tags", \
      check_installations, check_shared_tags) \
    X(RULE_EMPTY_RANGE, "empty-range", RDL_ERROR, \
      "Bounds are crossed, or the limits on a class or a thing exclude each other", \
      check_quantities) \
    X(RULE_OUT_OF_RANGE, "out-of-range", RDL_ERROR, \
      "A value is outside what a class of its possessor allows", \
      check_quantities) \
    X(RULE_WRONG_DIMENSION, "wrong-dimension", RDL_ERROR, \
      "A scale measures something other than its property", \
      check_quantities, check_property_values) \
    X(RULE_MODEL_WITHOUT_DOMAIN, "model-without-domain", RDL_ERROR, \
      "A numerical model views no domain", \
      check_step) \
    X(RULE_DOMAIN_WITHOUT_PRODUCT, "domain-without-product", RDL_ERROR, \
      "A domain idealises no product", \
      check_step) \
    X(RULE_TOPOLOGY, "wrong-topology", RDL_ERROR, \
      "A model, node or element is tied to the wrong kind of item", \
      check_step) \
    X(RULE_POSSESSION, "invalid-possession", RDL_ERROR, \
      "A property space is possessed by what is no class", \
      check_step) \
    X(RULE_TENSOR_ORDER, "unknown-tensor-order", RDL_ERROR, \
      "A standard tensor order is none of the nine", \
      check_step) \
    X(RULE_REQUIREMENT, "invalid-requirement", RDL_ERROR, \
      "A requirement decomposes in a circle, or is incomplete", \
      check_step) \
    X(RULE_ABSTRACT_ENTITY, "abstract-entity", RDL_WARNING, \
      "An abstract entity type, and no subtype of it", \
      check_entities) \
    X(RULE_UNDEFINED_REFERENCE, "undefined-reference", RDL_WARNING, \
      "A thing is referred to, and not described", \
      check_references) \
    X(RULE_DUPLICATE_LABEL, "duplicate-label", RDL_WARNING, \
      "Two things have one label", \
      check_texts, check_spellings) \
    X(RULE_MISSING_LABEL, "missing-label", RDL_WARNING, \
      "A class has no label", \
      check_texts) \
    X(RULE_MISSING_DEFINITION, "missing-definition", RDL_WARNING, \
      "A class has no definition", \
      check_texts) \
    X(RULE_REDUNDANT_SPECIALIZATION, "redundant-specialization", RDL_WARNING, \
      "A specialization follows from others", \
      check_specializations) \
    X(RULE_RETIRED_IN_USE, "retired-in-use", RDL_WARNING, \
      "Something that is not retired uses what is", \
      check_references) \
    X(RULE_UNKNOWN_SCALE, "unknown-scale", RDL_WARNING, \
      "A scale in use cannot be converted", \
      check_quantities) \
    X(RULE_REQUIREMENT_FORM, "requirement-form", RDL_WARNING, \
      "A requirement has an id, a name or a context that it may not", \
      check_step) \
    X(RULE_NOT_A_CLASS, "not-a-class", RDL_ERROR, \
      "A tag or an item has a property or a unit as its class", \
      check_classifiers) \
    X(RULE_WRONG_LEVEL, "wrong-level", RDL_ERROR, \
      "A member or a subclass is on the wrong level for its class", \
      check_levels) \
    X(RULE_WRONG_RELATIONSHIP, "wrong-relationship", RDL_ERROR, \
      "A relationship is of another kind than its class", \
      check_relationships) \
    X(RULE_WRONG_END, "wrong-end", RDL_ERROR, \
      "An end of a relationship is not of the class that is asked for", \
      check_relationships) \
    X(RULE_RELATED_END, "related-end", RDL_ERROR, \
      "An end of a relationship is not the thing that its class names", \
      check_relationships) \
    X(RULE_WRONG_COMPARISON, "wrong-comparison", RDL_ERROR, \
      "Comparisons run in a circle, or against the amounts", \
      check_comparisons) \
    X(RULE_SEVERAL_RESULTS, "several-results", RDL_ERROR, \
      "A function or a scale has two results for one input", \
      check_functions) \
    X(RULE_EMPTY_CLASS, "empty-class", RDL_ERROR, \
      "A class can have no members", \
      check_contradictions) \
    X(RULE_DISJOINT_CLASSES, "disjoint-classes", RDL_ERROR, \
      "A thing is a member of disjoint classes, or of one that can have no members", \
      check_contradictions) \
    X(RULE_WRONG_TYPE, "wrong-type", RDL_ERROR, \
      "A value is not of its property's data type", \
      check_property_values, check_remarks) \
    X(RULE_NOT_IN_PICKLIST, "not-in-picklist", RDL_ERROR, \
      "A value is not in its property's picklist", \
      check_property_values) \
    X(RULE_MISSING_UNIT, "missing-unit", RDL_ERROR, \
      "A number has no unit, and its property has a dimension", \
      check_property_values) \
    X(RULE_UNEXPECTED_PROPERTY, "unexpected-property", RDL_WARNING, \
      "A tag or an item has a property that its class does not have", \
      check_possessed_properties) \
    X(RULE_ABSTRACT_CLASS, "abstract-class", RDL_ERROR, \
      "A tag or an item has an abstract class", \
      check_handover_classes) \
    X(RULE_UNKNOWN_CLASS, "unknown-class", RDL_ERROR, \
      "A tag or an item has a class that no library has", \
      check_remarks, check_handover_classes) \
    X(RULE_EQUIPMENT_CLASS, "wrong-equipment-class", RDL_ERROR, \
      "Equipment is of a class that its tag does not allow", \
      check_handover_classes) \
    X(RULE_EMPTY_FIELD, "empty-field", RDL_ERROR, \
      "A mandatory field of a handover is empty", \
      check_remarks) \
    X(RULE_UNKNOWN_REFERENCE, "unknown-reference", RDL_ERROR, \
      "A handover names a tag, a plant, a property or a unit that does not exist", \
      check_remarks) \
    X(RULE_CONFLICTING_VALUES, "conflicting-values", RDL_ERROR, \
      "Rows give a tag or an item different values of one property", \
      check_conflicting_values)
// clang-format on

#define RULE_CONSTANT(constant, ...) constant,

typedef enum {
    EACH_RULE(RULE_CONSTANT) RULES
} Rule;

extern const RdlRule rules[RULES];

typedef struct Checker Checker;

/// Goes through the store, and calls check_report() for each place that breaks a rule.
typedef RdlStatus CheckFunction(Checker *checker);

#define RULE_DECLARATIONS(constant, id, severity, description, ...) CheckFunction __VA_ARGS__;

EACH_RULE(RULE_DECLARATIONS) // NOLINT(readability-redundant-declaration): rules share functions.

#endif
