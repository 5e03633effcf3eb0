#include "heap.h"

#include <malloc.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>

enum {
    HUGE_PAGE = 2 << 20,
    ROOM = 8 * HUGE_PAGE
};

void heap_prepare_for_query(void)
{
#ifdef __GLIBC__
    // The block must come from the main heap, and must stay there when it is freed.
    mallopt(M_MMAP_THRESHOLD, ROOM + HUGE_PAGE);
    mallopt(M_TRIM_THRESHOLD, 2 * ROOM);
    char *room = malloc(ROOM);
    if (room)
        madvise(room + HUGE_PAGE - (uintptr_t)room % HUGE_PAGE, ROOM - HUGE_PAGE, MADV_HUGEPAGE);
    free(room);
    // Larger blocks get mappings of their own, which can grow without being copied.
    mallopt(M_MMAP_THRESHOLD, HUGE_PAGE);
#endif
}
