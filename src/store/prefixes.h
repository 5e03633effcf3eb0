// The prefixes that loaded files declared. Files disagree, so a name may have several namespaces.
#ifndef STORE_PREFIXES_H
#define STORE_PREFIXES_H

#include "base/arena.h"
#include "base/buffer.h"
#include "base/vec.h"
#include "store/store.h"

typedef struct Prefix {
    Span name; ///< Without the colon, and no other prefix's after prefixes_name().
    Span namespace;
    const struct Prefix *within; ///< The prefix of the longest namespace that begins this one.
    bool standard;
    bool used;
} Prefix;

typedef struct {
    VEC(Prefix) declared; ///< Every pair of name and namespace, the standard ones too.
    VEC(Prefix) chosen;   ///< One for each namespace, in their order.
    Arena arena;
} Prefixes;

RdlStatus prefixes_remember(Txn *txn, Span name, Span namespace);

RdlStatus prefixes_copy(Txn *to, Txn *from);

/// Reads the store's prefixes. They do not depend on the order of loading.
RdlStatus prefixes_read(Prefixes *out, Txn *txn);

/// Numbers the names that clash among the chosen prefixes: all of them, or those marked `used`.
RdlStatus prefixes_name(Prefixes *prefixes, bool only_used);

/// The prefix with the longest namespace that leaves a plain Turtle local name, or NULL.
Prefix *prefixes_match(const Prefixes *prefixes, Span iri);

/// Adds the prefixed name of an IRI that the prefix matches.
void prefix_add_name(Buffer *out, const Prefix *prefix, Span iri);

void prefixes_free(Prefixes *prefixes);

#endif
