// From a thing to its names, definitions and status, and from a name back to things.
#ifndef MODEL_TEXTS_H
#define MODEL_TEXTS_H

#include "model/view.h"
#include "rdl/thing.h"

typedef struct {
    RdlTextKind kind;
    Span text; ///< Trimmed, and not empty.
    const char *language;
    unsigned rank; ///< The lower, the more preferred.
    bool borrowed; ///< The text belongs to an exact match of the thing.
} Text;

typedef struct {
    VEC(Text) found;
    Ids terms; ///< All the terms of the thing. Both functions below set it.
} Texts;

/// Gathers all the texts of a thing: by kind, the preferred first, and each once.
RdlStatus texts_gather(Texts *out, View *view, Id thing);

/// Gathers only its labels. A thing that has none borrows those of its exact matches.
RdlStatus texts_gather_labels(Texts *out, View *view, Id thing);

void texts_free(Texts *texts);

/// Adds the terms that have the literal as a label; or, unless `as_label`, as another name.
RdlStatus texts_find_named(Ids *out, View *view, Id literal, bool as_label);

#endif
