// The classifier: what follows from OWL's axioms and from the unions and intersections of Part 2.
// It is sound, and reads only the axioms that bear on what it is asked. What it has worked out for
// one question serves the next, so ask one classifier about many things.
#ifndef REASON_OWL_CLASSIFIER_H
#define REASON_OWL_CLASSIFIER_H

#include "base/observer.h"
#include "model/view.h"

/// It is valid as long as its view is. After a failure it can only be freed.
typedef struct Classifier Classifier;

/// `observer` may be NULL. Only with `tracing` can classifier_support() be called.
RdlStatus classifier_new(Classifier **out, View *view, const Observer *observer, bool tracing);
void classifier_free(Classifier *classifier);

/// About how many bytes it holds. This never falls.
size_t classifier_size(const Classifier *classifier);

/// Replaces the content of `out` with the IRIs of all the superclasses, stated or not, in order of
/// id. Equivalent classes are among them; the class itself, owl:Thing and owl:Nothing are not.
RdlStatus classifier_superclasses(Ids *out, Classifier *classifier, Id class);

/// The same for the classes that an individual is a member of.
RdlStatus classifier_types(Ids *out, Classifier *classifier, Id individual);

/// Whether a class can have no members, or with `as_member` whether an individual cannot exist.
RdlStatus classifier_contradicts(bool *out, Classifier *classifier, Id thing, bool as_member);

/// Why the subject of a step is, or is a kind of, its `conclusion`.
typedef enum {
    SUPPORT_STATED,       ///< The statement leads from `premise` to it.
    SUPPORT_OPERAND,      ///< It is an operand of the intersection `premise`, or is weaker than it.
    SUPPORT_INTERSECTION, ///< It is an intersection, and the subject is in every operand.
    SUPPORT_UNION,        ///< It is a union or an enumeration that has `premise` as an operand.
    SUPPORT_CASES,        ///< It holds for every operand of the union `premise`.
    SUPPORT_SOME,         ///< It is a restriction, met by a `property` that is a `premise`.
    SUPPORT_ONLY,     ///< The restriction `premise`, on what the subject is related to, says so.
    SUPPORT_DOMAIN,   ///< The statement makes it the domain or the range of `property`.
    SUPPORT_RELATED,  ///< The statement relates two individuals. There is no conclusion.
    SUPPORT_PROPERTY, ///< The statement is an axiom about properties. There is no conclusion.
    SUPPORT_VALUE,    ///< The literal or data range `premise` lies in it.
    SUPPORT_DISJOINT, ///< The subject is in both `premise` and `other`, which are disjoint.
    SUPPORT_EMPTY,    ///< The subject needs a `property` that is a `premise`, and none can be.
} SupportRule;

/// One inference. Its classes can be anonymous, and are 0 if the store has no term for them. The
/// conclusion of a contradiction is 0 too.
typedef struct {
    SupportRule rule;
    Id subject;     ///< The thing asked about, or a class or an individual that it leads to.
    bool is_member; ///< The subject is an individual.
    Id conclusion;
    Id premise, other;
    Id property;
    /// What the step cites, if `first` is not 0: a fact, or with FACT_NONE a statement whose
    /// predicate is via_term(via). Either way view_graph_of() finds its graph.
    FactKind kind;
    Id first, second;
    uint32_t via;
} Support;

typedef VEC(Support) Supports;

/// Replaces the content of `out` with the inferences that make `thing` a subclass or a member of
/// `goal`, each after those that it rests on. A goal of 0 is the contradiction. `out` is left empty
/// if the goal does not follow.
RdlStatus classifier_support(Supports *out, Classifier *classifier, Id thing, bool as_member,
                             Id goal);

#endif
