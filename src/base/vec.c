#include "base/vec.h"

#include <assert.h>
#include <string.h>
#include <sys/mman.h>

enum {
    HUGE_PAGE = 2 << 20,
    PAGE = 4096
};

void memory_prefer_huge_pages(void *memory, size_t size)
{
    // Advice for only a part would split the mapping, and realloc() could no longer move it whole.
    const size_t offset = (uintptr_t)memory % PAGE;
    if (size >= 2 * (size_t)HUGE_PAGE)
        madvise((char *)memory - offset, size + offset, MADV_HUGEPAGE);
}

RdlStatus vec_grow(void *items, size_t *capacity, size_t needed, size_t item_size)
{
    assert(item_size);
    const size_t grown = MAX(needed, *capacity + *capacity / 2 + 16);
    void *memory = NULL;
    memcpy(&memory, items, sizeof memory);
    memory = reallocarray(memory, grown, item_size);
    if (!memory)
        return fail_memory();
    memory_prefer_huge_pages(memory, grown * item_size);
    memcpy(items, &memory, sizeof memory);
    *capacity = grown;
    return RDL_OK;
}
