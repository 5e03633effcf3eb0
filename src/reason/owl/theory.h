// The axioms in the form that the classifier works with: numbered concepts, each with the rules
// that apply to whatever is in it. They are read from the store when they are first needed.
//
// No function here returns a status. The first failure is kept in `status`, and what is returned
// after it is safe to use but means nothing.
#ifndef REASON_OWL_THEORY_H
#define REASON_OWL_THEORY_H

#include "reason/classes/walk.h"
#include "reason/owl/classifier.h"
#include "reason/owl/roles.h"

/// The comments name `a` and `b`. Expressions of the same structure are one concept.
typedef enum {
    CONCEPT_NAMED,      ///< A term.
    CONCEPT_INDIVIDUAL, ///< A representative. It is the class with that one member.
    CONCEPT_LITERAL,    ///< The number of its value.
    CONCEPT_FACETS,     ///< The term of a datatype restriction.
    CONCEPT_AND,        ///< Two concepts; as the next.
    CONCEPT_OR,
    CONCEPT_NOT,  ///< A concept.
    CONCEPT_SOME, ///< A role and a concept; as the next two.
    CONCEPT_ONLY,
    CONCEPT_LINK,     ///< As CONCEPT_SOME, where the concept is all that is known of the successor.
    CONCEPT_SELF,     ///< A role.
    CONCEPT_SUBJECT,  ///< A role. It is whatever has that role to something.
    CONCEPT_AT_LEAST, ///< A count, and the CONCEPT_SOME that is counted; as the next.
    CONCEPT_AT_MOST,
    CONCEPT_GROUP,    ///< The term of a list of disjoint classes. It is their union.
    CONCEPT_REFINED,  ///< How many refinements led here, and the concept that it stands for.
    CONCEPT_SUPPOSED, ///< A class that is supposed to have a member, and the concept it stands for.
} ConceptKind;

enum {
    EVERYTHING = 1,
    NOTHING
};

typedef enum {
    RULES_IMPLIED, ///< What is in this concept is in the rule's concept.
    RULES_PAIRED,  ///< The rule's concept is an intersection that has this one as an operand.
    RULES_ALONG,   ///< What this concept has the rule's role to is in the rule's concept.
    RULES_MEMBERS, ///< The rule's concept is in this group of disjoint classes.
    RULE_LISTS
} RuleList;

typedef struct {
    uint8_t kind;
    bool is_iri : 1;      ///< It is a class with a name, other than the two above.
    bool is_prepared : 1; ///< Its rules have been read.
    bool is_sought : 1;   ///< Some axiom has it on the left, so there are rules that conclude it.
    bool is_applied : 1;  ///< Its rules have been applied since the last one was added.
    uint16_t pairs;       ///< The length of RULES_PAIRED, as far as this can count.
    uint32_t a, b;
    Id term; ///< One term for it, or 0.
    uint32_t rules[RULE_LISTS];
    uint32_t context; ///< The number of the context that has it as its root, or 0.
} Concept;

typedef struct {
    uint32_t next;
    uint32_t concept;
    uint32_t role;
    uint32_t reason; ///< An index in `reasons` when tracing, and otherwise a SupportRule.
} Rule;

/// The predicates that axioms are found by. Those before WORD_DISJOINT_WITH lead from an expression
/// to its parts, and those from WORD_HAS_SELF to WORD_ON_DATATYPE need no class or individual.
typedef enum {
    WORD_FIRST,
    WORD_REST,
    WORD_INTERSECTION_OF,
    WORD_UNION_OF,
    WORD_COMPLEMENT_OF,
    WORD_SOME_VALUES_FROM,
    WORD_ALL_VALUES_FROM,
    WORD_ON_CLASS,
    WORD_ON_DATA_RANGE,
    WORD_MEMBERS,
    WORD_DISJOINT_UNION_OF,
    WORD_ONE_OF,
    WORD_HAS_VALUE,
    WORD_HAS_SELF,
    WORD_CARDINALITY,
    WORD_MIN_CARDINALITY,
    WORD_MAX_CARDINALITY,
    WORD_ON_DATATYPE,
    WORD_DISJOINT_WITH,
    WORD_EQUIVALENT_CLASS,
    WORD_SUBCLASS_OF,
    WORDS
} OwlWord;

typedef struct {
    View *view;
    const Observer *observer;
    bool tracing;
    RdlStatus status;
    Reasoner times; ///< Tells which facts are dated or planned.
    Roles roles;

    VEC(Concept) concepts;
    Ids table; ///< A hash table of the concepts, by their structure.
    VEC(Rule) rules;
    Supports reasons;
    IdMap terms; ///< From the term of a class to its concept.
    Interner values;
    Ids facets;  ///< The datatype restrictions that are sought.
    Ids changed; ///< Concepts that have gained a rule since theirs were applied.

    Id words[WORDS];
    Scan uses[WORDS]; ///< Where each was last looked up. The next look-up is often near.
    Bitset read, climbed;
    size_t climbs;
    bool has_all_axioms, has_data_axioms;
    bool needs_all_individuals; ///< Any individual may say something of one that has been reached.
    uint64_t work;
} Theory;

static inline bool theory_keep(Theory *theory, RdlStatus status)
{
    if (theory->status == RDL_OK)
        theory->status = status;
    return theory->status == RDL_OK;
}

/// The pointer is valid until the next concept is made.
static inline Concept *concept_at(const Theory *theory, uint32_t concept)
{
    assert(concept && concept < theory->concepts.count);
    return &theory->concepts.items[concept];
}

/// `rule` is a copy, so rules and concepts may be added meanwhile.
#define RULES_EACH(rule, theory, owner, list)                                       \
    for (Rule rule = (theory)->rules.items[concept_at(theory, owner)->rules[list]]; \
         (rule).concept; (rule) = (theory)->rules.items[(rule).next])

// theory.c

/// Free `out` even if this fails.
RdlStatus theory_start(Theory *out, View *view, const Observer *observer, bool tracing);
void theory_free(Theory *theory);

/// Counts a piece of work, and now and then reports progress. False if the work must stop.
bool theory_goes_on(Theory *theory);

/// The concept with this structure, or 0 if it has not been made.
uint32_t concept_find(const Theory *theory, ConceptKind kind, uint32_t a, uint32_t b);
uint32_t concept_make(Theory *theory, ConceptKind kind, uint32_t a, uint32_t b);

/// The CONCEPT_AND or CONCEPT_OR of any number of operands, which it sorts.
uint32_t concept_join(Theory *theory, ConceptKind kind, Ids *operands);

void theory_add_rule(Theory *theory, uint32_t concept, RuleList list, Rule rule, Support reason);

/// Puts the rules of each concept next to each other, where they are quicker to go through.
void theory_gather_rules(Theory *theory);

static inline void theory_imply(Theory *theory, uint32_t premise, uint32_t conclusion,
                                Support reason)
{
    if (premise != conclusion && conclusion != EVERYTHING)
        theory_add_rule(theory, premise, RULES_IMPLIED, (Rule){.concept = conclusion}, reason);
}

/// A reason that cites a statement.
static inline Support support_citing(SupportRule rule, Id subject, Id predicate, Id object)
{
    return (Support){
        .rule = rule, .first = subject, .second = object, .via = via_predicate(predicate)};
}

static inline Support support_of_role(SupportRule rule, const RoleAxiom *axiom)
{
    return support_citing(rule, axiom->subject, axiom->predicate, axiom->object);
}

static inline Support support_of_fact(const Tuple *fact)
{
    return (Support){.rule = SUPPORT_STATED,
                     .kind = fact->at[KIND],
                     .first = fact->at[NEAR],
                     .second = fact->at[FAR],
                     .via = fact->at[VIA]};
}

// concepts.c

uint32_t concept_of_class(Theory *theory, Id term);

/// The concept of an individual or a literal.
uint32_t concept_of_member(Theory *theory, Id term);

/// The expression that a term carries itself, or 0.
uint32_t concept_of_structure(Theory *theory, Id term);

// rules.c

/// Adds the rules that conclude a concept from its parts.
void concept_seek(Theory *theory, uint32_t concept);

/// Adds the rules that take a concept apart.
void concept_unfold(Theory *theory, uint32_t concept);

// axioms.c

/// Reads the axioms that hold of everything, and the set operations of Part 2.
void axioms_start(Theory *theory);

/// Reads every axiom that can apply to what is in a concept.
void axioms_prepare(Theory *theory, uint32_t concept);

/// Whether a fact holds at all times, and is no mere plan.
bool axioms_is_timeless(Theory *theory, const Tuple *fact);

// assertions.c

/// Adds the rules for what is stated of an individual under one of its terms.
void assertions_read(Theory *theory, uint32_t individual, Id term);

// literals.c

uint32_t literal_concept(Theory *theory, Id literal);

/// Puts a literal, a datatype restriction or a datatype under the data ranges that contain it.
void literal_place(Theory *theory, uint32_t concept);

#endif
