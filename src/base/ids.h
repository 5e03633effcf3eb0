// Term ids, and lists, sets and maps of them. Each is empty when zeroed.
#ifndef BASE_IDS_H
#define BASE_IDS_H

#include "base/vec.h"

/// Ids are dense and count from 1; 0 is none.
typedef uint32_t Id;
typedef VEC(Id) Ids;

/// Sorts, and removes repeats.
void ids_sort(Ids *ids);

/// Replaces the content of the list with `count` zeros.
RdlStatus ids_zero(Ids *ids, size_t count);

bool ids_have(const Ids *ids, Id id);

/// A hash table from ids to numbers other than 0.
typedef struct {
    struct IdSlot *slots;
    size_t count;
    size_t capacity;
} IdMap;

/// The value of `key`, or 0.
uint32_t idmap_get(const IdMap *map, Id key);
RdlStatus idmap_put(IdMap *map, Id key, uint32_t value);
void idmap_free(IdMap *map);

/// A set that takes a bit for every id up to its largest.
typedef VEC(uint64_t) Bitset;

RdlStatus bitset_add(Bitset *set, Id id);

/// The least member that is greater than `after`, or 0.
Id bitset_next(const Bitset *set, Id after);

static inline bool bitset_has(const Bitset *set, Id id)
{
    return id / 64 < set->count && (set->items[id / 64] >> (id % 64) & 1);
}

#define BITSET_EACH(id, set) for (Id id = bitset_next(set, 0); id; id = bitset_next(set, id))

#endif
