// Text that grows as pieces are added. A buffer remembers that memory ran out, so it is enough to
// check once at the end, with buffer_status().
#ifndef BASE_BUFFER_H
#define BASE_BUFFER_H

#include "base/span.h"

#include <stdarg.h>

typedef struct {
    char *data;
    size_t size;
    size_t capacity;
    bool failed;
} Buffer;

bool buffer_grow(Buffer *buffer, size_t extra);
void buffer_free(Buffer *buffer);
void buffer_printf(Buffer *buffer, const char *format, ...) PRINTF_LIKE(2, 3);
void buffer_vprintf(Buffer *buffer, const char *format, va_list arguments) PRINTF_LIKE(2, 0);
void buffer_add_code_point(Buffer *buffer, uint32_t code_point);

/// Only ASCII letters change their case.
void buffer_add_lower(Buffer *buffer, Span text);

/// The content with a NUL after it, valid until the buffer changes.
const char *buffer_string(Buffer *buffer);

/// Makes room for `extra` bytes and a NUL.
static inline bool buffer_reserve(Buffer *buffer, size_t extra)
{
    return (buffer->data && buffer->size + extra < buffer->capacity) || buffer_grow(buffer, extra);
}

static inline void buffer_add(Buffer *buffer, Span text)
{
    if (text.size && buffer_reserve(buffer, text.size)) {
        memcpy(buffer->data + buffer->size, text.data, text.size);
        buffer->size += text.size;
    }
}

static inline void buffer_add_char(Buffer *buffer, char c)
{
    if (buffer_reserve(buffer, 1))
        buffer->data[buffer->size++] = c;
}

static inline void buffer_add_string(Buffer *buffer, const char *string)
{
    buffer_add(buffer, span_of(string));
}

static inline Span buffer_span(const Buffer *buffer)
{
    return buffer->data ? (Span){buffer->data, buffer->size} : SPAN("");
}

static inline RdlStatus buffer_status(const Buffer *buffer)
{
    return buffer->failed ? fail_memory() : RDL_OK;
}

#endif
