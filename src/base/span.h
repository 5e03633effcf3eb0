// A span points to bytes that something else owns. It need not end in a NUL.
#ifndef BASE_SPAN_H
#define BASE_SPAN_H

#include "base/error.h"

#include <string.h>

typedef struct {
    const char *data;
    size_t size;
} Span;

#define SPAN(literal) ((Span){literal, sizeof(literal) - 1})

/// The arguments of "%.*s", cut to a length that suits a message.
#define SPAN_QUOTE(span) (int)MIN((span).size, 200), (span).data

static inline Span span_of(const char *string)
{
    return (Span){string, strlen(string)};
}

static inline Span span_between(const char *start, const char *end)
{
    return (Span){start, (size_t)(end - start)};
}

static inline Span span_from(Span span, size_t offset)
{
    return (Span){span.data + offset, span.size - offset};
}

static inline const char *span_end(Span span)
{
    return span.data + span.size;
}

static inline bool span_starts(Span span, Span prefix)
{
    return span.size >= prefix.size &&
           (!prefix.size || !memcmp(span.data, prefix.data, prefix.size));
}

static inline bool span_ends(Span span, Span suffix)
{
    return span.size >= suffix.size &&
           span_starts(span_from(span, span.size - suffix.size), suffix);
}

static inline bool span_equal(Span a, Span b)
{
    return a.size == b.size && span_starts(a, b);
}

static inline int span_compare(Span a, Span b)
{
    const int order = a.size && b.size ? memcmp(a.data, b.data, MIN(a.size, b.size)) : 0;
    return order ? order : ORDER(a.size, b.size);
}

/// Where `part` first occurs in `span`, or NULL.
static inline const char *span_find(Span span, Span part)
{
    return span.size ? memmem(span.data, span.size, part.data, part.size) : NULL;
}

#endif
