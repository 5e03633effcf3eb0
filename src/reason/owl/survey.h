// What OWL's vocabulary says about the terms of a store, in outline. It tells without reasoning
// where the classifier may conclude something. A failure is kept in the transaction.
#ifndef REASON_OWL_SURVEY_H
#define REASON_OWL_SURVEY_H

#include "reason/classes/walk.h"
#include "reason/owl/general.h"

/// What the statements of a predicate of the vocabulary do.
typedef enum {
    WORD_NONE,
    WORD_TYPE,
    WORD_SUBCLASS,
    WORD_SUBPROPERTY,
    WORD_DOMAIN, ///< A domain or a range.
    WORD_CHAIN,
    WORD_EQUIVALENT, ///< Of classes, of properties or of individuals.
    WORD_INVERSE,
    WORD_DISJOINT,
    WORD_MEMBERS, ///< The object is a list of things that are all disjoint.
    WORD_DISJOINT_UNION,
    WORD_CELL, ///< The subject is a cell of a list.
    WORD_PART, ///< The subject is an expression, and the object is a part of it.
} Word;

/// What the statements of any other predicate can do. A property has a set of these.
typedef enum {
    EFFECT_ON_ENDS = 1 << 0,    ///< The statement alone may give a class to one of its ends.
    EFFECT_TO_SUBJECT = 1 << 1, ///< What holds of the object may give a class to the subject.
    EFFECT_TO_OBJECT = 1 << 2,  ///< The other way round.
    EFFECT_RANGE = 1 << 3,      ///< The end that the statement gives a class to may be its object.
} Effect;

typedef struct Survey {
    Reasoner reasoner;
    View *view;
    Ids predicates; ///< Those of the vocabulary that the store has.
    IdMap words;    ///< The Word for each of them.
    IdMap effects;
    /// The effects of the facts of each general property, whose subject is their first term.
    unsigned general_effects[GENERAL_PROPERTIES];
    Id thing, nothing; ///< owl:Thing and owl:Nothing, or 0.

    bool has_expressions; ///< This includes the unions and intersections of Part 2.
    bool has_disjointness, has_domains, has_chains;
    bool has_axioms_about_all; ///< Some axiom may hold of everything, as one about owl:Thing does.

    bool knows_lists;
    Bitset operands;   ///< Those of unions and intersections.
    Bitset enumerated; ///< The members of enumerations.
} Survey;

/// This takes a few look-ups, however large the store is. Free `out` even if it fails.
RdlStatus survey_start(Survey *out, Txn *txn);
void survey_free(Survey *survey);

static inline bool survey_has_axioms(const Survey *survey)
{
    return survey->has_expressions || survey->has_disjointness || survey->has_domains;
}

static inline Word survey_word(const Survey *survey, Id predicate)
{
    return idmap_get(&survey->words, predicate);
}

static inline bool survey_is_iri(const Survey *survey, Id term)
{
    return dictionary_term(survey->view->txn, term).kind == TERM_IRI;
}

static inline bool survey_is_literal(const Survey *survey, Id term)
{
    return dictionary_term(survey->view->txn, term).kind == TERM_LITERAL;
}

/// The statements that have a term as their object, in the columns of INDEX_OSP.
static inline Scan survey_referrers(const Survey *survey, Id term)
{
    return scan_at(survey->view->txn, INDEX_OSP, TUPLE(term), 1);
}

/// The statements with a predicate that the code names, and with `object` unless that is 0. They
/// are in the columns of INDEX_POS.
Scan survey_statements(Survey *survey, const char *predicate, Id object);

/// The specializations that the set operations of Part 2 give a term, upwards or downwards.
Tuples survey_set_edges(Survey *survey, Id term, bool up);

/// A set of Effect. It is empty if the classifier makes nothing of the property's statements.
unsigned survey_effects(Survey *survey, Id property);

/// Whether a term is used in a way that can give it a superclass.
bool survey_is_class(Survey *survey, Id term);

/// Whether a term is used in a way that can make it a member of a class.
bool survey_is_individual(Survey *survey, Id term);

/// Whether every walk takes a specialization or a classification, whatever time it is about.
bool survey_is_timeless(Survey *survey, const Tuple *fact);

#endif
