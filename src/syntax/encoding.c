// Finds out a document's encoding, and turns its text into UTF-8.
#include "base/text.h"
#include "syntax/document.h"

#include <errno.h>
#include <iconv.h>

enum {
    PIECE_SIZE = 1 << 16,
    LONGEST_NAME = 40,
    DECLARATION_SIZE = 200
};

#define UTF8_MARK SPAN("\xEF\xBB\xBF")

/// Goes by the byte-order mark, or else by the high bytes of ASCII or Cyrillic characters.
static const char *unicode_encoding(Span text)
{
    if (span_starts(text, UTF8_MARK))
        return "UTF-8";
    if (span_starts(text, SPAN("\xFF\xFE")))
        return span_starts(text, SPAN("\xFF\xFE\0\0")) ? "UTF-32LE" : "UTF-16LE";
    if (span_starts(text, SPAN("\xFE\xFF")))
        return "UTF-16BE";
    if (span_starts(text, SPAN("\0\0\xFE\xFF")))
        return "UTF-32BE";
    if (text.size < 4 || text.size % 2)
        return NULL;
    const char *b = text.data;
    if (b[0] && (!b[1] || b[1] == 4) && b[2] && (!b[3] || b[3] == 4))
        return "UTF-16LE";
    return (!b[0] || b[0] == 4) && b[1] && (!b[2] || b[2] == 4) && b[3] ? "UTF-16BE" : NULL;
}

static const char *declared_encoding(char name[LONGEST_NAME], Span text)
{
    Span head = text_trim((Span){text.data, MIN(text.size, DECLARATION_SIZE)});
    const char *close = span_find(head, SPAN("?>"));
    if (!span_starts(head, SPAN("<?xml")) || !close)
        return NULL;
    const char *at = span_find(span_between(head.data, close), SPAN("encoding"));
    while (at && at < close && *at != '"' && *at != '\'')
        at++;
    const char *end = at && at < close ? memchr(at + 1, *at, (size_t)(close - at - 1)) : NULL;
    if (!end || end - at > LONGEST_NAME)
        return NULL;
    memcpy(name, at + 1, (size_t)(end - at - 1));
    name[end - at - 1] = '\0';
    // A declaration that reads as ASCII is not UTF-16, whatever it says; .NET writes such files.
    return ascii_equal_ignoring_case((Span){name, MIN(strlen(name), 3)}, SPAN("utf")) ? NULL : name;
}

/// windows-1252 as browsers read it: each of the five bytes that it leaves undefined stands for the
/// control character with that number. It is told from a user's "windows-1252" by its address.
static const char lenient_1252[] = "windows-1252";

static RdlStatus convert(Spool *spool, iconv_t converter, const Document *document,
                         const char *from)
{
    char *in = (char *)document->text.data;
    size_t left = document->text.size;
    size_t line = 1;
    for (bool ending = false; !ending;) {
        char piece[PIECE_SIZE];
        char *out = piece;
        size_t room = sizeof piece;
        // Some encodings hold a letter back in case an accent follows. A call without input
        // gives it up.
        ending = !left;
        const size_t result = iconv(converter, ending ? NULL : &in, &left, &out, &room);
        bool bad = result == (size_t)-1 && errno != E2BIG;
        if (bad && from == lenient_1252) {
            bad = false;
            if (room >= 2) {
                *out++ = '\xC2';
                *out++ = *in++;
                left--;
            }
        }
        for (const char *c = piece; c < out; c++)
            line += *c == '\n';
        if (bad) {
            error_set(RDL_BAD_INPUT, "the text is not valid %s", from);
            return error_locate(document->name, line, 0);
        }
        TRY(spool_add(spool, span_between(piece, out)));
        TRY(observer_progress(document->observer, "decoding", 0));
    }
    return RDL_OK;
}

static RdlStatus transcode(Document *document, const char *from)
{
    // "//IGNORE" and its like would drop characters.
    iconv_t converter = iconv_open("UTF-8", strchr(from, '/') || !*from ? "?" : from);
    if ((intptr_t)converter == -1) {
        error_set(RDL_BAD_INPUT, "unknown encoding \"%s\"; `iconv -l` lists the names", from);
        return error_locate(document->name, 0, 0);
    }
    Spool spool = {0};
    const RdlStatus status = convert(&spool, converter, document, from);
    iconv_close(converter);
    return document_adopt(document, &spool, status);
}

static bool is_utf8_beyond_ascii(Span text)
{
    size_t ascii = 0;
    while (ascii < text.size && (unsigned char)text.data[ascii] < 0x80)
        ascii++;
    return ascii < text.size && text_valid_size(text) == text.size;
}

/// Whether more characters beyond ASCII are valid UTF-8 than are not. A file that is UTF-8 but for
/// a few bytes is damaged, and reading it as something else would garble the rest.
static bool is_mostly_utf8(Span text)
{
    ptrdiff_t lead = 0;
    while (text.size) {
        const size_t valid = text_valid_size(text);
        for (size_t i = 0; i < valid; i++)
            lead += (unsigned char)text.data[i] >= 0xC0;
        lead -= valid < text.size;
        text = span_from(text, MIN(valid + 1, text.size));
    }
    return lead >= 0;
}

/// Both code pages have their letters from 0xC0. Cyrillic ones stand next to each other, and
/// accented ones next to ASCII letters.
const char *document_guess_encoding(const Document *document)
{
    const Span text = document->text;
    if (unicode_encoding(text))
        return NULL;
    if (is_mostly_utf8(text))
        return "UTF-8";
    ptrdiff_t cyrillic = 0;
    for (size_t i = 1; i < text.size; i++) {
        const unsigned char low =
            (unsigned char)MIN((uint8_t)text.data[i - 1], (uint8_t)text.data[i]);
        const unsigned char high =
            (unsigned char)MAX((uint8_t)text.data[i - 1], (uint8_t)text.data[i]);
        cyrillic += high >= 0xC0 ? (low >= 0xC0) - ascii_is_letter(low) : 0;
    }
    return cyrillic > 0 ? "windows-1251" : "windows-1252";
}

static bool names_latin1(const char *encoding)
{
    static const char *const names[] = {"ISO-8859-1",      "ISO8859-1",  "ISO88591",   "ISO_8859-1",
                                        "ISO_8859-1:1987", "iso-ir-100", "latin1",     "l1",
                                        "IBM819",          "CP819",      "csISOLatin1"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (ascii_equal_ignoring_case(span_of(encoding), span_of(names[i])))
            return true;
    return false;
}

/// Windows programs often declare ISO-8859-1 and write windows-1252. The two differ only from 0x80
/// to 0x9F, where the first has control characters that no text uses.
static RdlStatus correct_latin1(const char **encoding, const Document *document)
{
    const Span text = names_latin1(*encoding) ? document->text : SPAN("");
    size_t at = 0;
    while (at < text.size && ((unsigned char)text.data[at] & 0xE0) != 0x80)
        at++;
    if (at == text.size)
        return RDL_OK;
    const char *declared = *encoding;
    *encoding = lenient_1252;
    return observer_suggest(
        document->observer, document->name, text_count_lines((Span){text.data, at}) + 1,
        (RdlSuggestion){"encoding", NULL},
        "the file declares %s, which has no printable character for the byte 0x%02X, "
        "so it is read as windows-1252; if that is wrong, name its encoding",
        declared, (unsigned char)text.data[at]);
}

RdlStatus document_decode(Document *document, const char *encoding)
{
    char declared[LONGEST_NAME];
    const char *unicode = unicode_encoding(document->text);
    const char *from = unicode    ? unicode
                       : encoding ? encoding
                                  : declared_encoding(declared, document->text);
    if (from && !ascii_equal_ignoring_case(span_of(from), SPAN("UTF-8")) &&
        !ascii_equal_ignoring_case(span_of(from), SPAN("UTF8"))) {
        if (!unicode && is_utf8_beyond_ascii(document->text))
            TRY(observer_suggest(document->observer, document->name, 0,
                                 (RdlSuggestion){"encoding", "UTF-8"},
                                 "the text looks like UTF-8, but is read in the encoding that was "
                                 "stated; you can override that"));
        else if (from == declared)
            TRY(correct_latin1(&from, document));
        TRY(transcode(document, from));
    }
    while (span_starts(document->text, UTF8_MARK))
        document->text = span_from(document->text, UTF8_MARK.size);

    const size_t valid = text_valid_size(document->text);
    if (valid == document->text.size)
        return RDL_OK;
    error_set(RDL_BAD_INPUT, "the text is not UTF-8 (byte 0x%02X); name its encoding",
              (unsigned char)document->text.data[valid]);
    error_suggest("encoding", "windows-1252");
    return text_locate_error(document->name, document->text, valid);
}
