#include "syntax/rdf/tokens.h"

#include "base/iri.h"
#include "base/text.h"
#include "store/term.h"

/// Sixteen bytes that the compiler treats at once.
typedef unsigned char Lanes __attribute__((vector_size(16)));

static inline Lanes load_lanes(const char *at)
{
    Lanes lanes;
    memcpy(&lanes, at, sizeof lanes);
    return lanes;
}

static inline bool any_lane(Lanes lanes)
{
    uint64_t halves[2];
    memcpy(halves, &lanes, sizeof halves);
    return halves[0] | halves[1];
}

/// Most of a file is the inside of IRIs and strings, so these two skip it in strides.
static const char *skip_plain_iri(const char *at, const char *end)
{
    for (; end - at >= (ptrdiff_t)sizeof(Lanes); at += sizeof(Lanes)) {
        const Lanes c = load_lanes(at);
        if (any_lane((Lanes)((c <= '"') | ((c | 2) == '>') | ((c | 2) == '^') | (c == '`') |
                             ((Lanes)(c - '{') <= 2))))
            break;
    }
    while (at < end && !iri_escapes(*at))
        at++;
    return at;
}

static const char *skip_plain_string(const char *at, const char *end, unsigned char quote)
{
    for (; end - at >= (ptrdiff_t)sizeof(Lanes); at += sizeof(Lanes)) {
        const Lanes c = load_lanes(at);
        if (any_lane((Lanes)((c < ' ') | (c == quote) | (c == '\\') | (c == 0xEF))))
            break;
    }
    while (at < end && (unsigned char)*at >= ' ' && *at != (char)quote && *at != '\\' &&
           *at != '\xEF')
        at++;
    return at;
}

/// Reads \uXXXX or \UXXXXXXXX.
static RdlStatus read_numeric_escape(uint32_t *out, Slicer *slicer)
{
    const size_t size = slicer_peek(slicer, 1) == 'u' ? 6 : 10;
    *out = 0;
    for (size_t i = 2; i < size; i++) {
        const int digit = ascii_hex_value(slicer_peek(slicer, i));
        if (digit < 0)
            return SLICER_FAIL(slicer, slicer->at,
                               "\\%c needs %zu hexadecimal digits; a backslash "
                               "itself is written \\\\",
                               slicer->at[1], size - 2);
        *out = *out << 4 | (uint32_t)digit;
    }
    if (*out > 0x10FFFF || (*out >= 0xD800 && *out <= 0xDFFF))
        return SLICER_FAIL(
            slicer, slicer->at, "%.*s is not a character%s", (int)size, slicer->at,
            *out > 0x10FFFF ? "" : " but half a surrogate pair; use \\U and eight digits");
    slicer->at += size;
    return RDL_OK;
}

static bool at_numeric_escape(const Slicer *slicer)
{
    return slicer_peek(slicer, 0) == '\\' && ascii_lower(slicer_peek(slicer, 1)) == 'u';
}

static RdlStatus refuse_in_iri(const Slicer *slicer, const char *place, uint32_t c)
{
    if (place == slicer->end || c == '\n' || c == '\r')
        return SLICER_FAIL(slicer, place, "an IRI lacks its closing '>'");
    if (c == ' ')
        return SLICER_FAIL(slicer, place, "an IRI cannot hold a space; write %%20");
    return SLICER_FAIL(slicer, place, "an IRI cannot hold U+%04X; write %%%02X", c, c);
}

static RdlStatus unescape_iri(Buffer *out, Slicer *slicer)
{
    for (slicer->at++;;) {
        const char *place = skip_plain_iri(slicer->at, slicer->end);
        buffer_add(out, span_between(slicer->at, place));
        slicer->at = place;
        uint32_t c = (unsigned char)slicer_peek(slicer, 0);
        if (c == '>')
            break;
        if (!at_numeric_escape(slicer))
            return refuse_in_iri(slicer, place, c);
        TRY(read_numeric_escape(&c, slicer));
        if (c < 0x80 && iri_forbids((char)c))
            return refuse_in_iri(slicer, place, c);
        buffer_add_code_point(out, c);
    }
    slicer->at++;
    return buffer_status(out);
}

RdlStatus token_warn(const Slicer *slicer, const char *place, const char *format, ...)
{
    const Slice *slice = slicer->slice;
    const size_t line = slice->first_line + text_count_lines(buffer_span(&slice->text)) -
                        slice->header_lines + text_count_lines(span_between(slicer->copied, place));
    Buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&text, format, arguments);
    va_end(arguments);
    const Document *document = slicer->document;
    const char *message = buffer_string(&text);
    const RdlStatus status =
        text.failed ? fail_memory()
                    : observer_warn(document->observer, document->name, line, "%s", message);
    buffer_free(&text);
    return status;
}

/// A base that ends in '#' is usually meant as a namespace, and other parsers keep the '#' in <>.
static RdlStatus warn_of_dropped_hash(Slicer *slicer, const char *place, Span reference)
{
    const Span base = buffer_span(&slicer->base);
    if (!span_ends(base, SPAN("#")) || iri_is_absolute(reference) ||
        span_starts(reference, SPAN("#")))
        return RDL_OK;
    // The '#' has no effect on any IRI, and without it there is one warning for each base.
    slicer->base.size--;
    return token_warn(slicer, place,
                      "RFC 3986 drops the '#' that ends the base, so <%.*s> is <%.*s>; write "
                      "<#%.*s> to keep it",
                      SPAN_QUOTE(reference), SPAN_QUOTE(buffer_span(&slicer->resolved)),
                      SPAN_QUOTE(reference));
}

RdlStatus token_read_iri(Span *out, Slicer *slicer)
{
    const char *start = slicer->at;
    slicer->raw.size = slicer->resolved.size = 0;
    TRY(unescape_iri(&slicer->raw, slicer));
    const Span reference = buffer_span(&slicer->raw);
    if (!iri_is_absolute(reference) && slicer->format != FORMAT_TURTLE &&
        slicer->format != FORMAT_TRIG) {
        (void)SLICER_FAIL(slicer, start, "<%.*s> is relative, which needs Turtle",
                          SPAN_QUOTE(reference));
        return error_suggest("format", "turtle");
    }
    iri_resolve(&slicer->resolved, buffer_span(&slicer->base), reference);
    *out = buffer_span(&slicer->resolved);
    TRY(buffer_status(&slicer->resolved));
    return warn_of_dropped_hash(slicer, start, reference);
}

void token_add_iri(Buffer *out, Span iri)
{
    buffer_add_char(out, '<');
    for (const char *at = iri.data, *end = span_end(iri); at < end;) {
        const char *special = skip_plain_iri(at, end);
        buffer_add(out, span_between(at, special));
        if (special < end)
            buffer_printf(out, "\\u%04X", (unsigned char)*special++);
        at = special;
    }
    buffer_add_char(out, '>');
}

void token_feed_iri(Slicer *slicer, Buffer *out, Span iri)
{
    if (slicer_needs_guard(slicer, iri)) {
        slicer->raw.size = 0;
        slicer_add_guarded(slicer, &slicer->raw, iri);
        out->failed |= slicer->raw.failed;
        iri = buffer_span(&slicer->raw);
    }
    token_add_iri(out, iri);
}

static RdlStatus check_size(const Slicer *slicer, const char *start)
{
    if (slicer->at - start <= TERM_MAX_SIZE)
        return RDL_OK;
    return SLICER_FAIL(slicer, start, "a term is longer than the limit of %d MB",
                       TERM_MAX_SIZE >> 20);
}

RdlStatus token_iri(Slicer *slicer)
{
    const char *start = slicer->at;
    const char *stop = skip_plain_iri(start + 1, slicer->end);
    if (stop < slicer->end && *stop == '>' && iri_is_absolute(span_between(start + 1, stop)) &&
        !slicer_needs_guard(slicer, span_between(start + 1, stop))) {
        slicer->at = stop + 1;
        return check_size(slicer, start);
    }
    Span iri = {0};
    TRY(token_read_iri(&iri, slicer));
    token_feed_iri(slicer, slicer_replace(slicer, start), iri);
    return check_size(slicer, start);
}

/// Passes on one character of a string, or one escape.
static RdlStatus string_character(Slicer *slicer)
{
    const char *start = slicer->at;
    uint32_t c = 0;
    if (at_numeric_escape(slicer)) {
        TRY(read_numeric_escape(&c, slicer));
    } else if (*start == '\\') {
        c = (unsigned char)slicer_peek(slicer, 1);
        if (!c || !strchr("tbnrf\"'\\", (int)c))
            return SLICER_FAIL(slicer, start,
                               "unknown escape in a string; a backslash is written \\\\");
        slicer->at += 2;
    } else {
        Span rest = slicer_rest(slicer);
        c = text_take(&rest);
        slicer->at = rest.data;
    }
    if (c <= SLICE_ESCAPE || c == 0xFFFE || c == 0xFFFF || c == '\'') {
        buffer_printf(slicer_replace(slicer, start), c == '\'' ? "\\u%04X" : "\\u0001%04X", c);
        slicer->slice->marked |= c != '\'';
    }
    return RDL_OK;
}

static bool at_three(const Slicer *slicer, char quote)
{
    return slicer_peek(slicer, 0) == quote && slicer_peek(slicer, 1) == quote &&
           slicer_peek(slicer, 2) == quote;
}

RdlStatus token_string(Slicer *slicer)
{
    const char *start = slicer->at;
    const char quote = *start;
    const bool has_long = slicer->format == FORMAT_TURTLE || slicer->format == FORMAT_TRIG;
    const size_t quotes = has_long && at_three(slicer, quote) ? 3 : 1;
    for (slicer->at += quotes;;) {
        slicer->at = skip_plain_string(slicer->at, slicer->end, (unsigned char)quote);
        TRY(check_size(slicer, start));
        if (slicer_is_done(slicer) || (quotes == 1 && (*slicer->at == '\n' || *slicer->at == '\r')))
            return SLICER_FAIL(slicer, start, "a string lacks its closing quote");
        if (quotes == 1 ? *slicer->at == quote : at_three(slicer, quote))
            break;
        TRY(string_character(slicer));
    }
    slicer->at += quotes;
    return RDL_OK;
}

bool token_is_language(Span tag)
{
    bool first_part = true;
    for (size_t i = 0; i < tag.size; i++) {
        const char c = tag.data[i];
        if (c == '-' ? !i || tag.data[i - 1] == '-'
                     : !ascii_is_letter(c) && (first_part || !ascii_is_digit(c)))
            return false;
        first_part &= c != '-';
    }
    return tag.size && tag.size <= MAX_LANGUAGE_SIZE && !span_ends(tag, SPAN("-"));
}

static bool is_name_byte(char c)
{
    return ascii_is_letter(c) || ascii_is_digit(c) || c == '_' || c == '-' ||
           (unsigned char)c >= 0x80;
}

RdlStatus token_language(Slicer *slicer)
{
    const char *start = ++slicer->at;
    for (char c = 0;
         (c = slicer_peek(slicer, 0)) == '-' || ascii_is_letter(c) || ascii_is_digit(c);)
        slicer->at++;
    const Span tag = span_between(start, slicer->at);
    if (token_is_language(tag))
        return RDL_OK;
    return SLICER_FAIL(slicer, start - 1, "\"@%.*s\" is not a language tag", SPAN_QUOTE(tag));
}

Span token_name(Slicer *slicer)
{
    const char *const start = slicer->at;
    const char *local = NULL;
    // Dots belong to a name only between its other characters.
    for (const char *at = start; at < slicer->end; at++) {
        if (*at == '.' && at != local && at != start)
            continue;
        if (*at == '\\' && at + 1 < slicer->end && at[1] > ' ')
            at++;
        else if (*at == ':' && !local)
            local = at + 1;
        else if (!is_name_byte(*at) && *at != ':' && *at != '%')
            break;
        slicer->at = at + 1;
    }
    return span_between(start, slicer->at);
}

void token_comment(Slicer *slicer)
{
    const char *start = slicer->at;
    while (!slicer_is_done(slicer) && *slicer->at != '\n' && *slicer->at != '\r')
        slicer->at++;
    slicer_replace(slicer, start);
}
