// The decoders of what a store holds, and the scanners of IRIs and names.
#include "base/iri.h"
#include "base/text.h"
#include "fuzz/fuzz.h"
#include "store/block.h"
#include "store/term.h"

static void decode_block(Span padded)
{
    const uint8_t *end = (const uint8_t *)span_end(padded) - BLOCK_PADDING;
    Tuple tuple = TUPLE(0);
    for (const uint8_t *at = (const uint8_t *)padded.data; at && at < end;) {
        Tuple again = tuple;
        at = block_decode(&tuple, at, end);
        uint8_t bytes[BLOCK_LONGEST_TUPLE + BLOCK_PADDING] = {0};
        const uint8_t *last = block_encode(bytes, &again, &tuple);
        MUST_HOLD(block_decode(&again, bytes, last) == last && tuple_equal(&again, &tuple));
    }
}

static void scan_text(Span text)
{
    Buffer buffer = {0};
    Span folded = text_fold(&buffer, text);
    MUST_HOLD(text_valid_size(text) < text.size || text_valid_size(folded) == folded.size);
    for (Span word; text_take_word(&word, &folded);)
        MUST_HOLD(word.size && !text_distance(word, word, 2));
    buffer.size = 0;
    iri_resolve(&buffer, SPAN("http://example.org/a/b?c"), text);
    MUST_HOLD(iri_is_absolute(buffer_span(&buffer)));
    buffer_free(&buffer);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *padded = calloc(size + BLOCK_PADDING, 1);
    MUST_HOLD(padded);
    memcpy(padded, data, size);
    decode_block((Span){padded, size + BLOCK_PADDING});
    const Term term = term_decode((Span){padded, size});
    MUST_HOLD(term.text.size <= size && !term_compare(&term, &term));
    scan_text((Span){(const char *)data, size});
    free(padded);
    return 0;
}
