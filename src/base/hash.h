// Hash functions. Their results are kept in stores, so the functions must never change.
#ifndef BASE_HASH_H
#define BASE_HASH_H

#include "base/span.h"

#include <xxhash.h>

static inline uint64_t hash_bytes(Span bytes, uint64_t seed)
{
    return XXH3_64bits_withSeed(bytes.data, bytes.size, seed);
}

static inline uint32_t hash_short(Span bytes)
{
    return (uint32_t)XXH3_64bits(bytes.data, bytes.size);
}

static inline uint64_t hash_pair(uint64_t a, uint64_t b)
{
    uint64_t mixed = (a ^ (a >> 31)) * 0x9E3779B97F4A7C15U + b;
    mixed = (mixed ^ (mixed >> 29)) * 0xBF58476D1CE4E5B9U;
    return mixed ^ (mixed >> 32);
}

#endif
