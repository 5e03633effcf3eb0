// Growing arrays of any type. A zeroed one is empty; free(items) releases it.
#ifndef BASE_VEC_H
#define BASE_VEC_H

#include "base/error.h"

#include <stdlib.h>

#define VEC(type)        \
    struct {             \
        type *items;     \
        size_t count;    \
        size_t capacity; \
    }

/// Makes room for `extra` more items.
#define VEC_RESERVE(vec, extra)                                              \
    ((vec)->items && (vec)->count + (extra) <= (vec)->capacity               \
         ? RDL_OK                                                            \
         : vec_grow(&(vec)->items, &(vec)->capacity, (vec)->count + (extra), \
                    sizeof *(vec)->items))

#define VEC_PUSH(vec, ...)                    \
    (RdlStatus)(VEC_RESERVE(vec, 1) != RDL_OK \
                    ? RDL_NO_MEMORY           \
                    : ((vec)->items[(vec)->count] = (__VA_ARGS__), (vec)->count++, RDL_OK))

#define VEC_EACH(type, item, vec) \
    for (type *item = (vec)->items; item && item < (vec)->items + (vec)->count; item++)

#define VEC_SORT(vec, compare) \
    ((vec)->count > 1 ? qsort((vec)->items, (vec)->count, sizeof *(vec)->items, compare) : (void)0)

RdlStatus vec_grow(void *items, size_t *capacity, size_t needed, size_t item_size);

/// Asks for huge pages under a large allocation, which spares page faults and TLB misses.
void memory_prefer_huge_pages(void *memory, size_t size);

#endif
