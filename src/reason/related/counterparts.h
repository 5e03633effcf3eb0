// Finding what other libraries have for a class.
#ifndef REASON_RELATED_COUNTERPARTS_H
#define REASON_RELATED_COUNTERPARTS_H

#include "model/view.h"
#include "rdl/thing.h"

typedef struct {
    Id thing;
    RdlMatchKind match;
    Id through; ///< The stand-in or the undescribed term at which the two meet, or 0.
} Counterpart;

typedef VEC(Counterpart) Counterparts;

/// Adds each counterpart once, with its best match. The view must not follow matches.
RdlStatus counterparts_find(Counterparts *out, View *view, Id term);

/// The name of a well-known library that has the term; or else its named graph or its namespace.
Span library_of(View *view, Id term);

#endif
