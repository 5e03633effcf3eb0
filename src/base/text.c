#include "base/text.h"

#include <assert.h>
#include <stdlib.h>
#include <utf8proc.h>

enum {
    LONGEST_COMPARED = 128,
    REPLACEMENT = 0xFFFD
};

bool ascii_equal_ignoring_case(Span a, Span b)
{
    if (a.size != b.size)
        return false;
    for (size_t i = 0; i < a.size; i++)
        if (ascii_lower(a.data[i]) != ascii_lower(b.data[i]))
            return false;
    return true;
}

static size_t ascii_size(Span text)
{
    size_t size = 0;
    for (uint64_t word = 0; size + sizeof word <= text.size; size += sizeof word) {
        memcpy(&word, text.data + size, sizeof word);
        if (word & 0x8080808080808080U)
            break;
    }
    while (size < text.size && (unsigned char)text.data[size] < 0x80)
        size++;
    return size;
}

/// The size of the first character, or 0 if it is not valid.
static size_t decode(uint32_t *out, Span text)
{
    utf8proc_int32_t code_point = 0;
    const utf8proc_ssize_t size = utf8proc_iterate(
        (const utf8proc_uint8_t *)text.data, (utf8proc_ssize_t)MIN(text.size, 4), &code_point);
    *out = size > 0 ? (uint32_t)code_point : REPLACEMENT;
    return size > 0 ? (size_t)size : 0;
}

size_t text_valid_size(Span text)
{
    for (size_t valid = 0;;) {
        valid += ascii_size(span_from(text, valid));
        uint32_t code_point = 0;
        const size_t size = valid < text.size ? decode(&code_point, span_from(text, valid)) : 0;
        if (!size)
            return valid;
        valid += size;
    }
}

uint32_t text_take(Span *text)
{
    uint32_t code_point = (unsigned char)text->data[0];
    const size_t size = code_point < 0x80 ? 1 : decode(&code_point, *text);
    *text = span_from(*text, MAX(size, 1));
    return code_point;
}

size_t text_count_lines(Span text)
{
    const char *const end = span_end(text);
    size_t lines = 0;
    for (const char *at = text.data; (at = memchr(at, '\n', (size_t)(end - at))); at++)
        lines++;
    for (const char *at = text.data; (at = memchr(at, '\r', (size_t)(end - at))); at++)
        lines += at + 1 == end || at[1] != '\n';
    return lines;
}

RdlStatus text_locate_error(const char *file, Span text, size_t offset)
{
    assert(offset <= text.size);
    size_t column = 1;
    for (size_t i = offset; i && text.data[i - 1] != '\n' && text.data[i - 1] != '\r'; i--)
        column += (text.data[i - 1] & 0xC0) != 0x80;
    return error_locate(file, text_count_lines((Span){text.data, offset}) + 1, column);
}

void text_quote_error(Span text, size_t offset)
{
    assert(offset <= text.size);
    enum {
        BEFORE = 60,
        AFTER = 30
    };
    size_t start = offset;
    size_t end = offset;
    while (start && offset - start < BEFORE && !strchr("\r\n", text.data[start - 1]))
        start--;
    while (start < offset && (text.data[start] & 0xC0) == 0x80)
        start++;
    while (end < text.size && end - offset < AFTER && !strchr("\r\n", text.data[end]))
        end++;
    error_quote(text.data + start, text_valid_size((Span){text.data + start, end - start}),
                offset - start);
}

Span text_trim(Span text)
{
    const Span no_break = SPAN("\xC2\xA0");
    while (text.size && (ascii_is_space(text.data[0]) || span_starts(text, no_break)))
        text = span_from(text, ascii_is_space(text.data[0]) ? 1 : no_break.size);
    while (text.size && (ascii_is_space(text.data[text.size - 1]) || span_ends(text, no_break)))
        text.size -= ascii_is_space(text.data[text.size - 1]) ? 1 : no_break.size;
    return text;
}

static void add_folded_ascii(Buffer *out, Span text)
{
    if (!buffer_reserve(out, text.size))
        return;
    char *to = out->data;
    for (size_t i = 0; i < text.size; i++) {
        if (!ascii_is_space(text.data[i]))
            *to++ = ascii_lower(text.data[i]);
        else if (to > out->data && to[-1] != ' ')
            *to++ = ' ';
    }
    out->size = (size_t)(to - out->data) - (to > out->data && to[-1] == ' ');
}

Span text_fold(Buffer *out, Span text)
{
    out->size = 0;
    if (ascii_size(text) == text.size) {
        add_folded_ascii(out, text);
        return buffer_span(out);
    }
    utf8proc_uint8_t *folded = NULL;
    const utf8proc_ssize_t size = utf8proc_map(
        (const utf8proc_uint8_t *)text.data, (utf8proc_ssize_t)text.size, &folded,
        UTF8PROC_STABLE | UTF8PROC_COMPOSE | UTF8PROC_COMPAT | UTF8PROC_CASEFOLD | UTF8PROC_IGNORE);
    out->failed |= size == UTF8PROC_ERROR_NOMEM;
    add_folded_ascii(out, size < 0 ? text : (Span){(const char *)folded, (size_t)size});
    free(folded);
    return buffer_span(out);
}

bool text_equal_folded(Span a, Span b)
{
    Buffer first = {0};
    Buffer second = {0};
    const bool equal =
        span_equal(text_fold(&first, a), text_fold(&second, b)) && !first.failed && !second.failed;
    buffer_free(&first);
    buffer_free(&second);
    return equal;
}

bool text_starts_name(uint32_t c)
{
    static const uint32_t ranges[][2] = {
        {0xC0, 0xD6},     {0xD8, 0xF6},     {0xF8, 0x2FF},    {0x370, 0x37D},
        {0x37F, 0x1FFF},  {0x200C, 0x200D}, {0x2070, 0x218F}, {0x2C00, 0x2FEF},
        {0x3001, 0xD7FF}, {0xF900, 0xFDCF}, {0xFDF0, 0xFFFD}, {0x10000, 0xEFFFF},
    };
    if (c < 0x80)
        return ascii_is_letter((int)c);
    for (size_t i = 0; i < COUNT_OF(ranges); i++)
        if (c >= ranges[i][0] && c <= ranges[i][1])
            return true;
    return false;
}

static bool is_word_character(uint32_t c)
{
    if (c < 0x80)
        return ascii_is_letter((int)c) || ascii_is_digit((int)c);
    const utf8proc_category_t category = utf8proc_category((utf8proc_int32_t)c);
    return category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_NO;
}

/// Chinese and Japanese put no spaces between words.
static bool stands_alone(uint32_t c)
{
    return (c >= 0x3040 && c <= 0x9FFF) || (c >= 0x20000 && c <= 0x3FFFF);
}

bool text_take_word(Span *word, Span *text)
{
    *word = (Span){text->data, 0};
    while (text->size) {
        Span rest = *text;
        const uint32_t c = text_take(&rest);
        const bool in_word = is_word_character(c);
        if (word->size && (!in_word || stands_alone(c)))
            break;
        *text = rest;
        *word = in_word ? span_between(word->data, rest.data) : (Span){rest.data, 0};
        if (in_word && stands_alone(c))
            break;
    }
    return word->size > 0;
}

static unsigned decode_start(uint32_t out[LONGEST_COMPARED], Span text)
{
    unsigned count = 0;
    while (text.size && count < LONGEST_COMPARED)
        out[count++] = text_take(&text);
    return count;
}

unsigned text_distance(Span a, Span b, unsigned limit)
{
    uint32_t x[LONGEST_COMPARED];
    uint32_t y[LONGEST_COMPARED];
    const unsigned x_count = decode_start(x, a);
    const unsigned y_count = decode_start(y, b);
    if (x_count > y_count + limit || y_count > x_count + limit)
        return limit + 1;

    unsigned rows[3][LONGEST_COMPARED + 1];
    for (unsigned j = 0; j <= y_count; j++)
        rows[0][j] = j;
    for (unsigned i = 1; i <= x_count; i++) {
        unsigned *row = rows[i % 3];
        const unsigned *above = rows[(i - 1) % 3];
        unsigned least = row[0] = i;
        for (unsigned j = 1; j <= y_count; j++) {
            row[j] = MIN(MIN(above[j], row[j - 1]) + 1, above[j - 1] + (x[i - 1] != y[j - 1]));
            if (i > 1 && j > 1 && x[i - 1] == y[j - 2] && x[i - 2] == y[j - 1])
                row[j] = MIN(row[j], rows[(i - 2) % 3][j - 2] + 1);
            least = MIN(least, row[j]);
        }
        if (least > limit)
            return limit + 1;
    }
    return rows[x_count % 3][y_count];
}

const char *text_unicode_version(void)
{
    return utf8proc_unicode_version();
}
