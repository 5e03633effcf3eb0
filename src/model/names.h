// Finding things by the names that users type.
#ifndef MODEL_NAMES_H
#define MODEL_NAMES_H

#include "model/view.h"
#include "store/prefixes.h"

/// The things that `name` fits best, as their representatives: none, one, or several if it is
/// ambiguous.
RdlStatus names_resolve(Ids *out, View *view, const Prefixes *prefixes, Span name);

/// How well a name fits, the best first. The other names are synonyms and identifiers.
typedef enum {
    FIT_LABEL,
    FIT_FOLDED_LABEL,
    FIT_OTHER,
    FIT_FOLDED_OTHER,
    FIT_RUN_TOGETHER_LABEL,
    FIT_RUN_TOGETHER_OTHER,
    FITS
} Fit;

/// The columns of a term that was found by its name.
enum {
    NAMED_FIT,
    NAMED_TERM
};

/// Zero it once, and use it for any number of names.
typedef struct {
    Tuples found; ///< The terms that were found, the best fit first.
    Ids literals, named;
    Buffer folded, key, scratch;
} Matches;

/// Finds the terms that have a name like this one, through the word index alone.
RdlStatus names_match(Matches *out, View *view, Span name);
void matches_free(Matches *matches);

/// Whether `name` is a prefixed name with this prefix. If so, `out` receives its IRI.
bool names_expand(Buffer *out, const Prefix *prefix, Span name);

/// The things that a search finds, the best first, and at most `limit` of them.
RdlStatus names_search(Ids *out, View *view, Span text, bool definitions, size_t limit);

/// The few things whose names are most like one that fits nothing.
RdlStatus names_nearest(Ids *out, View *view, Span name);

#endif
