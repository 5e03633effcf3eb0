#include "base/interner.h"

#include "base/hash.h"

#include <assert.h>

struct InternerSlot {
    uint32_t hash;
    Id number;
};

static struct InternerSlot *slot_for(const Interner *interner, Span text, uint32_t hash)
{
    assert(interner->capacity && !(interner->capacity & (interner->capacity - 1)));
    const size_t mask = interner->capacity - 1;
    for (size_t index = hash & mask;; index = (index + 1) & mask) {
        struct InternerSlot *slot = &interner->slots[index];
        if (!slot->number ||
            (slot->hash == hash && span_equal(interner_get(interner, slot->number), text)))
            return slot;
    }
}

static RdlStatus grow(Interner *interner)
{
    const size_t capacity = interner->capacity ? interner->capacity * 2 : 256;
    struct InternerSlot *slots =
        allowance_take(interner->arena.allowance, capacity * sizeof *slots);
    if (!slots)
        return fail_memory();
    memset(slots, 0, capacity * sizeof *slots);
    for (size_t i = 0; i < interner->capacity; i++) {
        if (!interner->slots[i].number)
            continue;
        size_t index = interner->slots[i].hash & (capacity - 1);
        while (slots[index].number)
            index = (index + 1) & (capacity - 1);
        slots[index] = interner->slots[i];
    }
    allowance_release(interner->slots);
    interner->slots = slots;
    interner->capacity = capacity;
    return RDL_OK;
}

RdlStatus interner_adopt(Id *out, Interner *interner, Interned string)
{
    if (interner->strings.count * 2 >= interner->capacity)
        TRY(grow(interner));
    const Span text = {string.data, string.size};
    struct InternerSlot *slot = slot_for(interner, text, string.hash);
    if (!slot->number) {
        string.data = arena_copy(&interner->arena, text);
        if (!string.data)
            return fail_memory();
        TRY(ALLOWANCE_PUSH(interner->arena.allowance, &interner->strings, string));
        *slot = (struct InternerSlot){string.hash, (Id)interner->strings.count};
    }
    *out = slot->number;
    return RDL_OK;
}

RdlStatus interner_add(Id *out, Interner *interner, Span text)
{
    return interner_adopt(out, interner,
                          (Interned){text.data, (uint32_t)text.size, hash_short(text)});
}

RdlStatus interner_replace(Interner *interner, Id number, Span text)
{
    assert(number && number <= interner->strings.count);
    const char *copy = arena_copy(&interner->arena, text);
    if (!copy)
        return fail_memory();
    interner->strings.items[number - 1] = (Interned){copy, (uint32_t)text.size, hash_short(text)};
    return RDL_OK;
}

void interner_prefetch(const Interner *interner, Interned string)
{
    if (interner->capacity)
        __builtin_prefetch(&interner->slots[string.hash & (interner->capacity - 1)]);
}

Id interner_find(const Interner *interner, Span text)
{
    return interner->capacity ? slot_for(interner, text, hash_short(text))->number : 0;
}

size_t interner_bytes(const Interner *interner)
{
    return interner->arena.bytes + interner->strings.capacity * sizeof(Interned) +
           interner->capacity * sizeof(struct InternerSlot);
}

void interner_free(Interner *interner)
{
    allowance_release(interner->strings.items);
    allowance_release(interner->slots);
    arena_free(&interner->arena);
    *interner = (Interner){.arena = interner->arena};
}
