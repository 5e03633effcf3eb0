// The dictionary: terms and their ids. An id is never given to a second term.
#ifndef STORE_DICTIONARY_H
#define STORE_DICTIONARY_H

#include "base/interner.h"
#include "store/store.h"
#include "store/term.h"

/// Leaves a bit of each id spare, for facts to use.
#define DICTIONARY_MAX_ID ((Id)INT32_MAX - 1)

/// The greatest id that has been given out.
Id dictionary_size(Txn *txn);

/// The least id after `after` and up to `last` whose term has not been forgotten, or 0.
Id dictionary_next(Txn *txn, Id after, Id last);

#define DICTIONARY_EACH(id, txn) \
    for (Id id = 0, last_ = dictionary_size(txn); (id = dictionary_next(txn, id, last_));)

/// A term's bytes, with a NUL after them. They stay valid until the transaction writes or ends.
/// A term that has been forgotten reads as a blank node without a label.
Span dictionary_bytes(Txn *txn, Id id);

static inline Term dictionary_term(Txn *txn, Id id)
{
    return term_decode(dictionary_bytes(txn, id));
}

/// The id of a term, or 0.
Id dictionary_find(Txn *txn, Term term);

static inline Id dictionary_find_iri(Txn *txn, const char *iri)
{
    return dictionary_find(txn, term_iri(span_of(iri)));
}

/// Finds the ids of many encoded terms: `out` maps their numbers to them. Terms that the store
/// lacks are added, in order, if `add` is set, and map to 0 otherwise.
RdlStatus dictionary_resolve(Ids *out, Txn *txn, const Interner *terms, bool add);

RdlStatus dictionary_add(Id *out, Txn *txn, Term term);

/// Forgets the blank nodes and literals that no statement uses, so that their space is reused.
/// IRIs stay, because callers may keep their ids. It reads all the statements, and must come after
/// the facts of removed statements are gone. `memory` bounds its lists, in bytes.
RdlStatus dictionary_forget_unused(Txn *txn, size_t memory);

/// Checks every term against the hash that it was stored under.
RdlStatus dictionary_verify(Txn *txn);

#endif
