// Finding the statements that no reasoner uses, by comparing each subject's statements with the
// facts that they gave.
#ifndef REASON_UNREAD_UNREAD_H
#define REASON_UNREAD_UNREAD_H

#include "rdl/unread.h"
#include "reason/unread/lexicon.h"

/// A predicate that differs only in case from one that would be read.
typedef struct {
    Id wrong, right;
} Misspelling;

enum {
    MISSPELLINGS_KEPT = 4
};

/// A type, a predicate or a kind of axiom, with how often it went unread.
typedef struct {
    RdlUnreadKind kind;
    bool is_annotation;
    bool is_partly_read;
    bool has_pattern; ///< A dialect names the predicate, and these statements did not fit it.
    Id term;
    uint64_t count;
    uint64_t statements; ///< How many of the survey's `statements` a predicate accounts for.
    const char *fault;   ///< What is wrong, if the row is for one broken expression or list.
    Id subject, object;  ///< Of the first such statement.
    Misspelling misspellings[MISSPELLINGS_KEPT]; ///< Of the predicate, or of the roles of the type.
    size_t misspelled;
} Unread;

/// The statements of one subject, and its facts. Both are sorted.
typedef struct {
    Dialect *dialect;
    const Tuples *quads; ///< The statements to judge, without repeats.
    const Tuples *all;   ///< Those, and any others that the subject has.
    const Tuples *facts;
} Subject;

/// Start with all zero.
typedef struct {
    Lexicon lexicon;
    VEC(Unread) rows;
    IdMap places[2][RDL_UNREAD_AXIOM + 1]; ///< From a term to its index in `rows`, plus one.
    IdMap spellings;  ///< From an unknown predicate to the one that would be read, plus one.
    Bitset in_limits; ///< The OWL expressions that are read as limits. The caller may fill it.
    /// The statements that build expressions or take lists, with their traits in place of a graph.
    /// Those of one subject are together.
    Tuples structures;
    Bitset defined; ///< The named classes that an expression describes.
    /// The unread statements, other than annotations, axioms that are used in part, and the further
    /// roles of a node that was read.
    uint64_t statements;
} UnreadSurvey;

void unread_free(UnreadSurvey *survey);

RdlStatus unread_add_subject(UnreadSurvey *survey, const Subject *subject);

/// Call this after the last subject. It judges what depends on the statements of other subjects:
/// whether an expression is whole, and whether the classifier reads a predicate.
RdlStatus unread_finish(UnreadSurvey *survey, Txn *txn);

/// Counts one more in a row, which stays in `out` until another row is added.
RdlStatus unread_count(Unread **out, UnreadSurvey *survey, Unread row, const Tuple *quad);

/// Adds every subject that was loaded, and finishes.
RdlStatus unread_add_store(UnreadSurvey *survey, Txn *txn, const Observer *observer);

/// Adds a clause that says how to spell the predicate.
void unread_hint(Buffer *out, Txn *txn, Misspelling misspelling);

#endif
