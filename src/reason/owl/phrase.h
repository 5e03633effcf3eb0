// Class expressions and data ranges in words, such as "Pump and (has part at least 2 Impeller)".
// The order of the words is that of OWL's Manchester syntax.
#ifndef REASON_OWL_PHRASE_H
#define REASON_OWL_PHRASE_H

#include "model/view.h"

/// The place in a text where a class, a property or an individual is named.
typedef struct {
    Id term;
    size_t start, size;
} Mention;

typedef VEC(Mention) Mentions;

/// Adds the words for an expression. A thing with an IRI is given by its label, and a literal by
/// its text. An individual without a name is given by its class. The label of a blank expression
/// is never shown, and a very long text is cut short. A failure is kept in the buffer or in the
/// transaction.
void owl_phrase(Buffer *out, View *view, Id expression);

/// As owl_phrase(), for a property or the inverse of one.
void owl_phrase_property(Buffer *out, View *view, Id property, bool inverse);

typedef enum {
    PHRASE_CLASS,
    PHRASE_DEFINITION, ///< What a named class is built from, and not its name.
    PHRASE_PROPERTY,
    PHRASE_CHAIN,   ///< A list of properties, each followed by the next.
    PHRASE_KEY,     ///< A list of properties that count together.
    PHRASE_CHOICES, ///< A list of classes of which exactly one holds.
} PhraseForm;

/// As owl_phrase(), for any form. It also adds the mentions, unless `mentions` is NULL.
void owl_phrase_as(Buffer *out, Mentions *mentions, View *view, Id term, PhraseForm form);

#endif
