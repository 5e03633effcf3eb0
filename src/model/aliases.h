// Twins: IRIs with one local name in namespaces that dialect:sameNamespace declares equivalent.
#ifndef MODEL_TWINS_H
#define MODEL_TWINS_H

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
} Twins;

/// Free `out` even if this fails.
RdlStatus twins_read(Twins *out, Txn *txn);
void twins_free(Twins *twins);

/// Adds the ids that the dictionary has for `iri` and for its twins.
RdlStatus twins_find(Ids *out, Twins *twins, Span iri);

/// Adds a FACT_SAME for each term from `first` to `last` and each older twin of it.
RdlStatus twins_derive(Tuples *facts, Twins *twins, Id first, Id last);

/// Takes an equivalent namespace off the front of `iri`, and returns the first of its family by
/// text. With no such namespace, returns nothing.
Span twins_split(Span *iri, const Twins *twins);

#endif
