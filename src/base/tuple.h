// A tuple is a row of four numbers. Every index is made of tuples.
#ifndef BASE_TUPLE_H
#define BASE_TUPLE_H

#include "base/hash.h"
#include "base/vec.h"

enum {
    TUPLE_WIDTH = 4
};

typedef struct {
    uint32_t at[TUPLE_WIDTH];
} Tuple;

typedef VEC(Tuple) Tuples;

#define TUPLE(...) ((Tuple){{__VA_ARGS__}})

static inline uint64_t tuple_high(const Tuple *tuple)
{
    return (uint64_t)tuple->at[0] << 32 | tuple->at[1];
}

static inline uint64_t tuple_low(const Tuple *tuple)
{
    return (uint64_t)tuple->at[2] << 32 | tuple->at[3];
}

static inline bool tuple_less(const Tuple *a, const Tuple *b)
{
    return tuple_high(a) != tuple_high(b) ? tuple_high(a) < tuple_high(b)
                                          : tuple_low(a) < tuple_low(b);
}

static inline bool tuple_equal(const Tuple *a, const Tuple *b)
{
    return tuple_high(a) == tuple_high(b) && tuple_low(a) == tuple_low(b);
}

/// The sum of these over a set is its checksum, in whatever order the set was built.
static inline uint64_t tuple_hash(const Tuple *tuple)
{
    return hash_pair(tuple_high(tuple), tuple_low(tuple) + 1);
}

/// A stable sort on the first `columns` columns.
RdlStatus tuples_sort_by(Tuples *tuples, unsigned columns);

/// Sorts, and removes repeats.
RdlStatus tuples_sort(Tuples *tuples);

/// In sorted tuples, the index of the first that is not less than `key`.
size_t tuples_search(const Tuples *tuples, Tuple key);

/// The run of sorted tuples that begin with `first`. It is borrowed: do not free or grow it.
Tuples tuples_with(const Tuples *tuples, uint32_t first);

/// Whether sorted tuples have this one.
bool tuples_have(const Tuples *tuples, Tuple tuple);

#endif
