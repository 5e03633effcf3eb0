// The rules that data should keep, and the findings where it does not.
#ifndef CHECK_CHECK_H
#define CHECK_CHECK_H

#include "model/texts.h"
#include "rdl/check.h"
#include "reason/classes/digraph.h"
#include "reason/classes/typing.h"
#include "store/prefixes.h"

typedef enum {
    RULE_DISJOINT_ENTITIES,
    RULE_MISSING_ATTRIBUTE,
    RULE_REPEATED_ATTRIBUTE,
    RULE_ATTRIBUTE_TYPE,
    RULE_DUPLICATE_ID,
    RULE_INVALID_DATE,
    RULE_SPECIALIZATION_CYCLE,
    RULE_CARDINALITY,
    RULE_TEMPORAL_CYCLE,
    RULE_ENDS_BEFORE_BEGINS,
    RULE_PART_OUTSIDE_WHOLE,
    RULE_DOUBLE_INSTALLATION,
    RULE_EMPTY_RANGE,
    RULE_OUT_OF_RANGE,
    RULE_WRONG_DIMENSION,
    RULE_MODEL_WITHOUT_DOMAIN,
    RULE_DOMAIN_WITHOUT_PRODUCT,
    RULE_TOPOLOGY,
    RULE_POSSESSION,
    RULE_TENSOR_ORDER,
    RULE_REQUIREMENT,
    RULE_ABSTRACT_ENTITY,
    RULE_UNDEFINED_REFERENCE,
    RULE_DUPLICATE_LABEL,
    RULE_MISSING_LABEL,
    RULE_MISSING_DEFINITION,
    RULE_REDUNDANT_SPECIALIZATION,
    RULE_RETIRED_IN_USE,
    RULE_UNKNOWN_SCALE,
    RULE_REQUIREMENT_FORM,
    RULES
} Rule;

extern const RdlRule rules[RULES];

/// A bit for each rule.
typedef uint64_t RuleSet;

#define RULE_BIT(rule) ((RuleSet)1 << (rule))

typedef struct {
    Rule rule;
    Id thing;  ///< To mend.
    Id detail; ///< Tells the findings of one rule about one thing apart.
    bool mild; ///< A warning, whatever the rule's own severity.
    const char *message;
} Finding;

#define FINDING(rule, thing, detail) ((Finding){rule, thing, detail, false, NULL})

enum {
    NAMES_AT_ONCE = 8
};

typedef struct {
    Reasoner *reasoner;
    View *view;
    const Prefixes *prefixes;
    const Observer *observer;
    RuleSet wanted;

    VEC(Finding) findings;
    Arena messages;
    Typing typing;
    Texts texts;
    Buffer message;
    Buffer names[NAMES_AT_ONCE];
    size_t named;
} Checker;

/// Runs the wanted rules. The caller sets the members before `findings`, and frees it in any case.
RdlStatus check_run(Checker *checker);
void check_free(Checker *checker);

/// Counts the rules that the loaded schemas have and `check` passes over.
size_t check_count_unevaluated(View *view);

static inline RdlSeverity finding_severity(const Finding *finding)
{
    return finding->mild ? RDL_WARNING : rules[finding->rule].severity;
}

// The rest is for the rules.

static inline bool check_wants(const Checker *checker, Rule rule)
{
    return checker->wanted & RULE_BIT(rule);
}

/// Adds a finding if its rule is wanted. The message begins with the thing's name, and ends with
/// the clause unless that is "".
RdlStatus check_report(Checker *checker, Finding finding, const char *clause, const char *format,
                       ...) PRINTF_LIKE(4, 5);

/// What to call a term in a message. Valid for the next few calls.
const char *check_name(Checker *checker, Id term);

/// Reports each cycle in a kind of fact, as a thing that `verb` itself.
RdlStatus check_cycles(Checker *checker, const Digraph *graph, Rule rule, const char *clause,
                       const char *verb);

/// Checks that a value of an attribute of `thing` has the attribute's type.
RdlStatus check_value(bool *fits, Checker *checker, Id thing, const Type *attribute, Id value);

RdlStatus check_entities(Checker *checker);
RdlStatus check_dates(Checker *checker);
RdlStatus check_cardinalities(Checker *checker);
RdlStatus check_specializations(Checker *checker);
RdlStatus check_references(Checker *checker);
RdlStatus check_texts(Checker *checker);

RdlStatus check_quantities(Checker *checker);
RdlStatus check_extents(Checker *checker);
RdlStatus check_temporal_parts(Checker *checker);
RdlStatus check_sequences(Checker *checker);
RdlStatus check_installations(Checker *checker);
RdlStatus check_step(Checker *checker);

#endif
