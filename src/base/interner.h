// An interner gives each distinct byte string a number, counting from 1 in the order in which they
// are added. A zeroed interner is empty.
#ifndef BASE_INTERNER_H
#define BASE_INTERNER_H

#include "base/arena.h"
#include "base/ids.h"

typedef struct {
    const char *data; ///< With a NUL after it.
    uint32_t size;
    uint32_t hash; ///< From hash_short().
} Interned;

typedef struct {
    VEC(Interned) strings; ///< Number n is at index n - 1.
    struct InternerSlot *slots;
    size_t capacity;
    Arena arena; ///< Its allowance serves the whole interner.
} Interner;

RdlStatus interner_add(Id *out, Interner *interner, Span text);

/// As interner_add(), for a string of another interner, whose hash is known.
RdlStatus interner_adopt(Id *out, Interner *interner, Interned string);

/// Gives a number another string, by which it cannot be looked up.
RdlStatus interner_replace(Interner *interner, Id number, Span text);

/// Warms the cache for a later interner_adopt().
void interner_prefetch(const Interner *interner, Interned string);

/// The number of `text`, or 0.
Id interner_find(const Interner *interner, Span text);

size_t interner_bytes(const Interner *interner);
void interner_free(Interner *interner);

static inline Span interner_get(const Interner *interner, Id number)
{
    const Interned *string = &interner->strings.items[number - 1];
    return (Span){string->data, string->size};
}

#endif
