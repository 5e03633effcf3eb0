#include "base/ids.h"

#include <string.h>

struct IdSlot {
    Id key;
    uint32_t value;
};

static int compare_ids(const void *a, const void *b)
{
    return ORDER(*(const Id *)a, *(const Id *)b);
}

void ids_sort(Ids *ids)
{
    VEC_SORT(ids, compare_ids);
    size_t kept = 0;
    for (size_t i = 0; i < ids->count; i++)
        if (!kept || ids->items[kept - 1] != ids->items[i])
            ids->items[kept++] = ids->items[i];
    ids->count = kept;
}

static struct IdSlot *slot_for(const IdMap *map, Id key)
{
    const size_t mask = map->capacity - 1;
    size_t index = (size_t)(key * 0x9E3779B97F4A7C15U >> 32) & mask;
    while (map->slots[index].value && map->slots[index].key != key)
        index = (index + 1) & mask;
    return &map->slots[index];
}

static RdlStatus grow(IdMap *map)
{
    IdMap grown = {NULL, map->count, map->capacity ? map->capacity * 2 : 128};
    grown.slots = calloc(grown.capacity, sizeof *grown.slots);
    if (!grown.slots)
        return fail_memory();
    memory_prefer_huge_pages(grown.slots, grown.capacity * sizeof *grown.slots);
    for (size_t i = 0; i < map->capacity; i++)
        if (map->slots[i].value)
            *slot_for(&grown, map->slots[i].key) = map->slots[i];
    free(map->slots);
    *map = grown;
    return RDL_OK;
}

uint32_t idmap_get(const IdMap *map, Id key)
{
    return map->count ? slot_for(map, key)->value : 0;
}

RdlStatus idmap_put(IdMap *map, Id key, uint32_t value)
{
    if (map->count * 2 >= map->capacity)
        TRY(grow(map));
    struct IdSlot *slot = slot_for(map, key);
    map->count += !slot->value;
    *slot = (struct IdSlot){key, value};
    return RDL_OK;
}

void idmap_free(IdMap *map)
{
    free(map->slots);
    *map = (IdMap){0};
}

RdlStatus bitset_add(Bitset *set, Id id)
{
    if (id / 64 >= set->count) {
        const size_t extra = id / 64 + 1 - set->count;
        TRY(VEC_RESERVE(set, extra));
        memset(set->items + set->count, 0, extra * sizeof *set->items);
        set->count += extra;
    }
    set->items[id / 64] |= (uint64_t)1 << (id % 64);
    return RDL_OK;
}

Id bitset_next(const Bitset *set, Id after)
{
    uint64_t wanted = ~(uint64_t)0 << ((after + 1) % 64);
    for (size_t word = (after + 1) / 64; word < set->count; word++, wanted = ~(uint64_t)0)
        if (set->items[word] & wanted)
            return (Id)(word * 64 + (size_t)__builtin_ctzll(set->items[word] & wanted));
    return 0;
}

RdlStatus ids_zero(Ids *ids, size_t count)
{
    free(ids->items);
    Id *zeros = calloc(MAX(count, 1), sizeof *zeros);
    *ids = zeros ? (Ids){zeros, count, count} : (Ids){0};
    return zeros ? RDL_OK : fail_memory();
}

bool ids_have(const Ids *ids, Id id)
{
    VEC_EACH (const Id, other, ids)
        if (*other == id)
            return true;
    return false;
}
