// Many small allocations that are freed together. A zeroed arena is empty.
#ifndef BASE_ARENA_H
#define BASE_ARENA_H

#include "base/allowance.h"
#include "base/span.h"

typedef struct {
    struct ArenaBlock *blocks;
    char *next;
    size_t room;
    size_t bytes;         ///< All that it holds.
    Allowance *allowance; ///< Or NULL, for the heap alone. It stays when the arena is freed.
} Arena;

/// Memory that is aligned for pointers and doubles and never moves, or NULL.
void *arena_alloc(Arena *arena, size_t size);

/// A copy with a NUL after it, or NULL.
char *arena_copy(Arena *arena, Span text);

void arena_free(Arena *arena);

#endif
