// The words for a relationship from one of its ends. They come from rdf/wording.ttl, or else from
// the names of its type and roles. A failure is kept in the transaction: see txn_status().
#ifndef MODEL_WORDING_H
#define MODEL_WORDING_H

#include "model/texts.h"

/// The number of a text in a Wording, or 0 for none.
typedef Id Phrase;

typedef struct {
    View *view;
    Interner phrases;
    Tuples roles;      ///< Sorted: the keys of two roles and of a type, and the words.
    Tuples properties; ///< Sorted: the key of a property, whether it is read backwards, the words.
    Tuples facts;      ///< The same, for the name of a kind of fact.
    IdMap names, keys, forwards, backwards; ///< What has been worked out for each term.
    Texts texts;
    Buffer scratch;
} Wording;

/// Free `out` even if this fails.
RdlStatus wording_start(Wording *out, View *view);
void wording_free(Wording *wording);

/// The text is valid until another phrase is made.
Span wording_text(const Wording *wording, Phrase phrase);

/// Makes a phrase of three texts in a row.
Phrase wording_join(Wording *wording, Span first, Span second, Span third);

static inline Phrase wording_phrase(Wording *wording, const char *text)
{
    return wording_join(wording, span_of(text), SPAN(""), SPAN(""));
}

/// A term's label or local name in plain words: "has class of part" for hasClassOfPart.
Phrase wording_name(Wording *wording, Id term);

/// The name of a role, without its "has" or "val": "class of part".
Phrase wording_role(Wording *wording, Id term);

/// The form in which the table names a term: "part".
Phrase wording_key(Wording *wording, Id term);

/// The words that lead from the role with one key to that with another, or 0. `types` has the keys
/// of the relationship's classes, the most specific first. Empty words mean that it is not listed.
Phrase wording_of_roles(const Wording *wording, Phrase own, Phrase other, const Ids *types);

/// The words that lead from the subject of a property to its object, or the other way.
Phrase wording_of_property(Wording *wording, Id property, bool backwards);

/// Whether the words for a property tell a reader little: they are a code, or "inverse of" a name.
bool wording_is_obscure(const Wording *wording, Phrase words);

/// The words that lead from the first term of a fact to its second, or the other way, or else 0.
Phrase wording_of_fact(Wording *wording, FactKind kind, bool backwards);

#endif
