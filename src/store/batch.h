// Statements in memory, with term numbers of their own. A zeroed batch is empty.
#ifndef STORE_BATCH_H
#define STORE_BATCH_H

#include "base/interner.h"
#include "base/tuple.h"
#include "store/store.h"
#include "store/term.h"

typedef struct {
    Interner terms;
    Tuples quads;   ///< They hold numbers of `terms`. A graph of 0 is the default graph.
    Tuples origins; ///< As in store/origins.h, with numbers of `terms` for the node and the sheet.
    Buffer scratch;
} Batch;

/// The term's number in this batch.
RdlStatus batch_term(Id *out, Batch *batch, Term term);

static inline Term batch_get(const Batch *batch, Id number)
{
    return term_decode(interner_get(&batch->terms, number));
}

/// The number of an IRI in this batch, or 0.
Id batch_find_iri(Batch *batch, const char *iri);

/// Adds all the statements of another batch.
RdlStatus batch_append(Batch *batch, const Batch *other);

/// The memory that the batch takes, plus the memory that writing it to the store will take.
size_t batch_bytes(const Batch *batch);

/// Turns the quads' numbers into the store's ids, and frees the terms. Unless `add` is set, quads
/// with a term that the store lacks are left out, and so are the origins.
RdlStatus batch_resolve(Batch *batch, Txn *txn, bool add);

void batch_free(Batch *batch);

#endif
