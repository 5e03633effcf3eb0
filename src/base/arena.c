#include "base/arena.h"

enum {
    ALIGNMENT = 8,
    FIRST_BLOCK = 4096,
    LARGEST_BLOCK = 1 << 20
};

struct ArenaBlock {
    struct ArenaBlock *previous;
    _Alignas(ALIGNMENT) char memory[];
};

void *arena_alloc(Arena *arena, size_t size)
{
    size = (size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    if (size > arena->room || !arena->next) {
        const size_t room = MAX(size, MIN(arena->bytes + FIRST_BLOCK, LARGEST_BLOCK));
        struct ArenaBlock *block = allowance_take(arena->allowance, sizeof *block + room);
        if (!block)
            return NULL;
        block->previous = arena->blocks;
        *arena = (Arena){block, block->memory, room, arena->bytes + room, arena->allowance};
    }
    void *memory = arena->next;
    arena->next += size;
    arena->room -= size;
    return memory;
}

char *arena_copy(Arena *arena, Span text)
{
    char *copy = arena_alloc(arena, text.size + 1);
    if (!copy)
        return NULL;
    if (text.size)
        memcpy(copy, text.data, text.size);
    copy[text.size] = '\0';
    return copy;
}

void arena_free(Arena *arena)
{
    while (arena->blocks) {
        struct ArenaBlock *previous = arena->blocks->previous;
        allowance_release(arena->blocks);
        arena->blocks = previous;
    }
    *arena = (Arena){.allowance = arena->allowance};
}
