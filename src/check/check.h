// The rules that data should keep, and the findings where it does not.
#ifndef CHECK_CHECK_H
#define CHECK_CHECK_H

#include "check/rules.h"
#include "model/origin.h"
#include "model/texts.h"
#include "reason/classes/digraph.h"
#include "reason/classes/disjointness.h"
#include "reason/classes/typing.h"
#include "reason/properties/expected.h"
#include "store/prefixes.h"

/// A bit for each rule.
typedef uint64_t RuleSet;

#define RULE_BIT(rule) ((RuleSet)1 << (rule))

typedef struct {
    Rule rule;
    Id thing;  ///< The thing that needs to be corrected.
    Id detail; ///< Tells the findings of one rule about one thing apart.
    bool mild; ///< It is a warning, whatever the rule's own severity.
    const char *message;
    bool dated;  ///< Whether `when` is given.
    Extent when; ///< When the fault holds.
    /// The value or other node whose row is to be corrected. If it is 0, that is `detail` where
    /// this is a value or a relationship of the thing, and otherwise the thing.
    Id source;
    Id property; ///< The property at fault. If it is 0, that of a value is taken.
} Finding;

#define FINDING(broken, at, which) ((Finding){.rule = (broken), .thing = (at), .detail = (which)})

/// A finding about a thing that is to be corrected in the row that `node` came from.
#define FINDING_AT(broken, at, node) \
    ((Finding){.rule = (broken), .thing = (at), .detail = (node), .source = (node)})

enum {
    NAMES_AT_ONCE = 8
};

struct Checker {
    Reasoner *reasoner;
    View *view;
    const Prefixes *prefixes;
    const Observer *observer;
    RuleSet wanted;

    VEC(Finding) findings;
    Arena messages;
    Typing typing;
    Disjointness disjointness;
    Expectations expectations;
    Texts texts;
    Buffer message;
    Buffer names[NAMES_AT_ONCE];
    size_t named;
};

/// Runs the wanted rules. The caller sets the members before `findings`, and frees it in any case.
RdlStatus check_run(Checker *checker);
void check_free(Checker *checker);

/// Counts the rules that the loaded schemas have and `check` passes over.
size_t check_count_unevaluated(View *view);

static inline RdlSeverity finding_severity(const Finding *finding)
{
    return finding->mild ? RDL_WARNING : rules[finding->rule].severity;
}

/// The row in which a finding is to be corrected.
Origin finding_origin(Checker *checker, const Finding *finding);

/// Gives the property that a finding is about, or 0.
RdlStatus finding_property(Id *out, Checker *checker, const Finding *finding);

// The rest is for the rules.

static inline bool check_wants(const Checker *checker, Rule rule)
{
    return checker->wanted & RULE_BIT(rule);
}

/// Adds a finding if its rule is wanted. The message begins with the thing's name, and ends with
/// the clause unless that is "".
RdlStatus check_report(Checker *checker, Finding finding, const char *clause, const char *format,
                       ...) PRINTF_LIKE(4, 5);

/// As check_report(), with the whole message. It does not ask whether the rule is wanted.
RdlStatus check_add(Checker *checker, Finding finding, const Buffer *message);

/// What to call a term in a message. The text is overwritten after NAMES_AT_ONCE more calls.
const char *check_name(Checker *checker, Id term);

/// Adds " (tags.csv, row 2)" if a row states the thing or the value.
void check_add_place(Buffer *out, Checker *checker, Id node);

/// Reports each cycle in a graph. With the verb "precedes", the message is "A precedes itself".
RdlStatus check_cycles(Checker *checker, const Digraph *graph, Rule rule, const char *clause,
                       const char *verb);

/// Whether check_classifiers() reports this classification.
bool check_reports_classifier(View *view, Id member, Id class);

/// Whether a library gives the property a dimension, so that check_property_values() judges its
/// values. A failure is kept in the transaction.
bool check_has_dimension(Checker *checker, Id property);

/// Checks that a value of an attribute of `thing` has the attribute's type.
RdlStatus check_value(bool *fits, Checker *checker, Id thing, const Type *attribute, Id value);

#endif
