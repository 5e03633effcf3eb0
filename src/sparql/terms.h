// The terms of one query: those of the store, and those that the query names or computes. Equal
// terms have equal ids.
#ifndef SPARQL_TERMS_H
#define SPARQL_TERMS_H

#include "model/view.h"
#include "store/dictionary.h"

/// Marks a term that the store lacks.
#define LOCAL_TERM ((Id)1 << 31)

typedef struct {
    Txn *txn;
    Interner seen;
    Ids ids; ///< By number in `seen`, less one.
    Buffer scratch;
    View *things; ///< Says which terms are one thing. With NULL, each is a thing of its own.
} Terms;

RdlStatus terms_id(Id *out, Terms *terms, Term term);

/// Its text lasts as long as the terms do.
static inline Term terms_get(const Terms *terms, Id id)
{
    return term_decode(id & LOCAL_TERM ? interner_get(&terms->seen, id & ~LOCAL_TERM)
                                       : dictionary_bytes(terms->txn, id));
}

/// Has terms_thing() and terms_alias() follow the view, if it has a thing with several terms.
void terms_merge(Terms *terms, View *view);

/// The term that stands for a term's thing. Variables are bound only to these, so that every
/// operator can compare things by their ids.
static inline Id terms_thing(const Terms *terms, Id id)
{
    return terms->things && id && !(id & LOCAL_TERM) ? view_thing(terms->things, id) : id;
}

/// The terms of a thing are numbered from 0. The number after the last gives 0.
Id terms_alias(const Terms *terms, Id id, uint32_t number);

void terms_free(Terms *terms);

#endif
