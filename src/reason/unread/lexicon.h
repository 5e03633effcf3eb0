// What a predicate or a type is for, apart from the facts that dialects derive from it.
#ifndef REASON_UNREAD_LEXICON_H
#define REASON_UNREAD_LEXICON_H

#include "base/interner.h"
#include "model/dialect.h"

typedef enum {
    /// A reasoner reads the statements with this predicate, or about an instance of this entity.
    TERM_IS_READ = 1 << 0,
    /// The predicate, or all that is said of a member of the type, is about the record itself.
    TERM_IS_ANNOTATION = 1 << 1,
    /// The predicate or the type states an axiom of OWL or RDFS.
    TERM_IS_AXIOM = 1 << 2,
    /// The predicate completes an axiom or a list that another statement stands for.
    TERM_IS_DETAIL = 1 << 3,
    /// The members of the type are relationships or template instances.
    TERM_HAS_ROLES = 1 << 4,
    /// The members of the type are classes.
    TERM_HAS_CLASSES = 1 << 5,
    /// The members of the type are numbers, texts, dates, qualities or declarations.
    TERM_HAS_DATA = 1 << 6,
    /// The type is an entity of ISO 10303, or the predicate is an attribute of one.
    TERM_IS_STEP = 1 << 7,
    /// The predicate is an attribute of ISO 15926-2.
    TERM_IS_ATTRIBUTE = 1 << 8,
    /// Some of what the axiom says is used, and lexicon_axiom_note() tells what.
    TERM_IS_PARTLY_READ = 1 << 9,
    /// The predicate builds a class expression or a data range, and is read only if that is whole.
    TERM_BUILDS_EXPRESSION = 1 << 10,
    /// The object of the predicate must be a list.
    TERM_TAKES_LIST = 1 << 11,
    /// The predicate names the plant that gives a name its scope, or the members of the type have
    /// one.
    TERM_HAS_SCOPE = 1 << 12,
} TermTrait;

/// Start with all zero. It holds only ids, so it stays valid when the transaction writes.
typedef struct {
    IdMap predicates, types; ///< The traits of each term that was asked about.
    Interner known_names;    ///< The predicates that dialects name, in lower case.
    Ids known;               ///< The term for each of those names.
    Buffer scratch;
} Lexicon;

void lexicon_free(Lexicon *lexicon);

// These give a set of TermTrait, and keep a failure in the transaction: see txn_status().
unsigned lexicon_predicate(Lexicon *lexicon, Dialect *dialect, Id predicate);
unsigned lexicon_type(Lexicon *lexicon, Dialect *dialect, Id type);

/// Says what is and is not done with a kind of axiom, or gives NULL.
const char *lexicon_axiom_note(Span iri);

/// Whether a pattern names the predicate, by itself or as a role.
bool lexicon_is_known(const Dialect *dialect, Id predicate);

/// Finds the known predicate that differs from an unknown one only in case, or else gives 0.
RdlStatus lexicon_respell(Id *out, Lexicon *lexicon, Dialect *dialect, Id predicate);

#endif
