// Gathering the axioms about one class, property or individual, for people to read.
#ifndef REASON_OWL_DESCRIPTION_H
#define REASON_OWL_DESCRIPTION_H

#include "rdl/axioms.h"
#include "reason/classes/walk.h"
#include "reason/owl/phrase.h"

typedef struct {
    RdlAxiomKind kind;
    Id term; ///< What to put in words, in this form.
    PhraseForm form;
    const char *words; ///< For a characteristic, these stand in place of the term.
    Id from;           ///< What it is inherited from, or 0.
    unsigned depth;
} Described;

typedef VEC(Described) Description;

/// Adds the axioms, the nearest first. Several may say the same.
RdlStatus description_read(Description *out, Reasoner *reasoner, Id thing);

/// Whether the description of a statement's subject says all that the statement does.
bool description_covers(View *view, const Tuple *quad);

#endif
