// The words that people write in place of a value.
#ifndef BASE_PLACEHOLDER_H
#define BASE_PLACEHOLDER_H

#include "base/span.h"

typedef enum {
    PLACEHOLDER_NONE,
    PLACEHOLDER_UNKNOWN,       ///< Such as TBC.
    PLACEHOLDER_NOT_APPLICABLE ///< Such as NA.
} Placeholder;

Placeholder placeholder_of(Span text);

#endif
