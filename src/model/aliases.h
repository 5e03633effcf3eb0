// Aliases: IRIs with one local name in namespaces that dialect:sameNamespace declares equivalent.
#ifndef MODEL_ALIASES_H
#define MODEL_ALIASES_H

#include "base/arena.h"
#include "base/buffer.h"
#include "base/ids.h"
#include "base/tuple.h"
#include "store/store.h"

typedef struct {
    Span iri;
    Id id;
    Id family; ///< The same for equivalent namespaces.
} Namespace;

typedef struct {
    Txn *txn;
    VEC(Namespace) namespaces;
    Arena arena;
    Buffer scratch;
} Aliases;

/// Free `out` even if this fails.
RdlStatus aliases_read(Aliases *out, Txn *txn);
void aliases_free(Aliases *aliases);

/// Adds the ids that the dictionary has for `iri` and for its aliases.
RdlStatus aliases_find(Ids *out, Aliases *aliases, Span iri);

/// Adds a FACT_SAME for each term from `first` to `last` and each older alias of it.
RdlStatus aliases_derive(Tuples *facts, Aliases *aliases, Id first, Id last);

/// Removes an equivalent namespace from the front of `iri`. Returns the namespace that sorts first
/// among those equivalent to it, or an empty span if `iri` has no such namespace.
Span aliases_split(Span *iri, const Aliases *aliases);

#endif
