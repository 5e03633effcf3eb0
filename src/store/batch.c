#include "store/batch.h"

#include "store/dictionary.h"
#include "store/origins.h"

enum {
    LOOK_AHEAD = 8,
    COPIES_WHILE_WRITING = 4
};

RdlStatus batch_term(Id *out, Batch *batch, Term term)
{
    if (term.text.size > TERM_MAX_SIZE)
        return FAIL(RDL_BAD_INPUT, "a term is longer than the limit of %d MB", TERM_MAX_SIZE >> 20);
    const Span bytes = term_encode(&batch->scratch, term);
    TRY(buffer_status(&batch->scratch));
    return interner_add(out, &batch->terms, bytes);
}

Id batch_find_iri(Batch *batch, const char *iri)
{
    return interner_find(&batch->terms, term_encode(&batch->scratch, term_iri(span_of(iri))));
}

/// Adds the quads of `from`, which may be `to` itself, with their terms renumbered. A term that
/// has no new number causes its quad to be left out.
static void renumber(Tuples *to, const Tuple *from, size_t count, const Ids *numbers)
{
    for (size_t i = 0; i < count; i++) {
        Tuple quad = from[i];
        bool known = true;
        for (unsigned column = 0; column < TUPLE_WIDTH; column++) {
            const Id number = numbers->items[quad.at[column]];
            known &= number || !quad.at[column];
            quad.at[column] = number;
        }
        if (known)
            to->items[to->count++] = quad;
    }
}

static RdlStatus append(Batch *batch, const Batch *other, Ids *numbers)
{
    const Interned *strings = other->terms.strings.items;
    const size_t count = other->terms.strings.count;
    TRY(VEC_RESERVE(numbers, count + 1));
    TRY(VEC_RESERVE(&batch->quads, other->quads.count));
    numbers->items[0] = 0;
    for (size_t i = 0; i < count; i++) {
        if (i + LOOK_AHEAD < count)
            interner_prefetch(&batch->terms, strings[i + LOOK_AHEAD]);
        TRY(interner_adopt(&numbers->items[i + 1], &batch->terms, strings[i]));
    }
    renumber(&batch->quads, other->quads.items, other->quads.count, numbers);
    return RDL_OK;
}

RdlStatus batch_append(Batch *batch, const Batch *other)
{
    Ids numbers = {0};
    const RdlStatus status = append(batch, other, &numbers);
    free(numbers.items);
    return status;
}

size_t batch_bytes(const Batch *batch)
{
    return interner_bytes(&batch->terms) +
           (batch->quads.count + batch->origins.count) * sizeof(Tuple) * COPIES_WHILE_WRITING;
}

RdlStatus batch_resolve(Batch *batch, Txn *txn, bool add)
{
    Ids ids = {0};
    const RdlStatus status = dictionary_resolve(&ids, txn, &batch->terms, add);
    const size_t count = batch->quads.count;
    batch->quads.count = 0;
    if (status == RDL_OK)
        renumber(&batch->quads, batch->quads.items, count, &ids);
    batch->origins.count = add && status == RDL_OK ? batch->origins.count : 0;
    VEC_EACH (Tuple, origin, &batch->origins) {
        origin->at[ORIGIN_NODE] = ids.items[origin->at[ORIGIN_NODE]];
        origin->at[ORIGIN_SHEET] = ids.items[origin->at[ORIGIN_SHEET]];
    }
    free(ids.items);
    interner_free(&batch->terms);
    return status;
}

void batch_free(Batch *batch)
{
    interner_free(&batch->terms);
    free(batch->quads.items);
    free(batch->origins.items);
    buffer_free(&batch->scratch);
    *batch = (Batch){0};
}
