// Memory for tables that grow with the input, such as the cells of a sheet. It comes from the heap
// while an allowance lasts, and then from temporary files, which the system can page out.
#ifndef BASE_ALLOWANCE_H
#define BASE_ALLOWANCE_H

#include "base/vec.h"

/// One thread uses it at a time, and it outlives the memory that is taken from it.
typedef struct {
    size_t left;        ///< How many more bytes may come from the heap.
    SavedError failure; ///< Why a temporary file could not be made.
} Allowance;

/// Memory that has not been cleared, or NULL. With no allowance, it is all from the heap.
void *allowance_take(Allowance *allowance, size_t size);

/// Frees what allowance_take() or ALLOWANCE_PUSH() gave. `memory` may be NULL.
void allowance_release(void *memory);

/// As VEC_PUSH(). The vector grows in no other way, and allowance_release() frees its items.
#define ALLOWANCE_PUSH(allowance, vec, ...)                                        \
    (RdlStatus)((vec)->count == (vec)->capacity &&                                 \
                        allowance_grow(allowance, &(vec)->items, &(vec)->capacity, \
                                       sizeof *(vec)->items) != RDL_OK             \
                    ? RDL_NO_MEMORY                                                \
                    : ((vec)->items[(vec)->count] = (__VA_ARGS__), (vec)->count++, RDL_OK))

RdlStatus allowance_grow(Allowance *allowance, void *items, size_t *capacity, size_t item_size);

/// Returns `status`, unless memory ran out for want of a temporary file. Then that is the error.
RdlStatus allowance_explain(const Allowance *allowance, RdlStatus status);

#endif
