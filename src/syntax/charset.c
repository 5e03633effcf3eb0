// The words beyond ASCII are read in each code page, and the reading that is spelt best wins.
// uchardet has a vote, but not the last word, as it is often wrong about a short text.
#include "syntax/charset.h"

#include "base/dynamic.h"
#include "base/interner.h"
#include "syntax/spelling.h"

#include <iconv.h>
#include <limits.h>
#include <stdlib.h>
#include <uchardet.h>

enum {
    SAMPLE_SIZE = 1 << 13,
    MOST_GROWTH = 4,        ///< Of a text that is turned into UTF-8.
    FIRST_WORD_BYTE = 0x40, ///< No character of two bytes has a lower one.
    // These are costs, as spelling_cost() counts them.
    COMMON = 8,
    UNCOMMON = 14,
    RARE_CHARACTER = 8,
    VOTE = 6,
    CLEAR_LEAD = 8,
    MOST_SUGGESTED = 4,
    QUOTED_SIZE = 30
};

typedef struct {
    const char *name;
    Script script;
    uint8_t handicap;
    /// The characters of two bytes that are in everyday use, which the standards put before the
    /// rest: their lowest second byte, and their first bytes as pairs of first and last.
    uint8_t lowest_second;
    const char *everyday;
} CodePage;

static const CodePage code_pages[] = {
    {"windows-1252", SCRIPT_LATIN, .handicap = COMMON},
    {"windows-1251", SCRIPT_CYRILLIC, .handicap = COMMON},
    {"windows-1250", SCRIPT_LATIN, .handicap = COMMON},
    {"windows-1254", SCRIPT_LATIN, .handicap = COMMON},
    {"windows-1257", SCRIPT_LATIN, .handicap = UNCOMMON},
    {"windows-1253", SCRIPT_GREEK, .handicap = UNCOMMON},
    {"windows-1255", SCRIPT_HEBREW, .handicap = UNCOMMON},
    {"windows-1256", SCRIPT_ARABIC, .handicap = UNCOMMON},
    {"CP874", SCRIPT_THAI, .handicap = UNCOMMON},
    {"KOI8-R", SCRIPT_CYRILLIC, .handicap = COMMON},
    {"KOI8-U", SCRIPT_CYRILLIC, .handicap = UNCOMMON},
    {"CP866", SCRIPT_CYRILLIC, .handicap = COMMON},
    {"ISO-8859-5", SCRIPT_CYRILLIC, .handicap = UNCOMMON},
    {"ISO-8859-2", SCRIPT_LATIN, .handicap = UNCOMMON},
    {"CP850", SCRIPT_LATIN, .handicap = UNCOMMON},
    {"CP852", SCRIPT_LATIN, .handicap = UNCOMMON},
    {"macintosh", SCRIPT_LATIN, .handicap = UNCOMMON},
    {"GBK", SCRIPT_EAST_ASIAN, COMMON, 0xA1, "\xA1\xA3\xA7\xA7\xB0\xD7"},
    {"CP932", SCRIPT_EAST_ASIAN, COMMON, 0x40, "\x81\x84\x87\x98"},
    {"CP949", SCRIPT_EAST_ASIAN, COMMON, 0xA1, "\xA1\xA3\xA7\xA7\xAC\xAC\xB0\xC8"},
    {"Big5", SCRIPT_EAST_ASIAN, COMMON, 0x40, "\xA1\xC6"},
    {"EUC-JP", SCRIPT_EAST_ASIAN, UNCOMMON, 0xA1, "\xA1\xA7\xB0\xCF"},
};

typedef struct {
    const char *encoding;
    Buffer text;
    long cost;
    long vote; ///< What uchardet has taken off the cost.
} Reading;

typedef struct {
    Buffer words; ///< Distinct words with bytes beyond ASCII, each followed by a space.
    long high_bytes;
    Reading readings[COUNT_OF(code_pages)]; ///< They all differ. The best comes first.
    size_t count;
    Buffer voted; ///< The words as uchardet reads them.
} Evidence;

static struct {
    __typeof__(uchardet_new) *create;
    __typeof__(uchardet_handle_data) *feed;
    __typeof__(uchardet_data_end) *finish;
    __typeof__(uchardet_get_charset) *charset;
    __typeof__(uchardet_delete) *destroy;
} lib;

static DynamicLibrary library = {
    .file = CHARSET_LIBRARY,
    .functions = (const DynamicFunction[]){{"uchardet_new", &lib.create},
                                           {"uchardet_handle_data", &lib.feed},
                                           {"uchardet_data_end", &lib.finish},
                                           {"uchardet_get_charset", &lib.charset},
                                           {"uchardet_delete", &lib.destroy},
                                           {0}}};

/// A word counts once, since a column that repeats it is no further evidence.
static RdlStatus collect_words(Evidence *evidence, Interner *seen, Span text)
{
    for (size_t at = 0; at < text.size && evidence->words.size < SAMPLE_SIZE; at++) {
        const size_t start = at;
        long high_bytes = 0;
        for (; at < text.size && (uint8_t)text.data[at] >= FIRST_WORD_BYTE; at++)
            high_bytes += (uint8_t)text.data[at] >= 0x80;
        const Span word = {text.data + start, MIN(at - start, SAMPLE_SIZE)};
        if (!high_bytes || interner_find(seen, word))
            continue;
        Id number = 0;
        TRY(interner_add(&number, seen, word));
        buffer_add(&evidence->words, word);
        buffer_add_char(&evidence->words, ' ');
        evidence->high_bytes += MIN(high_bytes, SAMPLE_SIZE);
    }
    return buffer_status(&evidence->words);
}

/// Adds nothing if the words are not valid in the encoding.
static RdlStatus read_as(Buffer *out, Span words, const char *encoding)
{
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return RDL_OK;
    size_t room = words.size * MOST_GROWTH;
    char *text = malloc(room + 1);
    char *end = text;
    char *in = (char *)words.data;
    if (text && iconv(converter, &in, &words.size, &end, &room) != (size_t)-1)
        buffer_add(out, span_between(text, end));
    iconv_close(converter);
    const RdlStatus status = text ? buffer_status(out) : fail_memory();
    free(text);
    return status;
}

static RdlStatus ask_uchardet(Evidence *evidence)
{
    TRY(dynamic_load(&library));
    const Span words = buffer_span(&evidence->words);
    uchardet_t detector = lib.create();
    RdlStatus status = lib.feed(detector, words.data, words.size) ? fail_memory() : RDL_OK;
    lib.finish(detector);
    if (status == RDL_OK && *lib.charset(detector))
        status = read_as(&evidence->voted, words, lib.charset(detector));
    lib.destroy(detector);
    return status;
}

static long count_rare(const CodePage *page, Span words)
{
    long rare = 0;
    for (size_t i = 0; page->everyday && i + 1 < words.size; i++) {
        const uint8_t first = (uint8_t)words.data[i];
        const bool is_narrow_kana = first > 0xA0 && first < 0xE0 && !strcmp(page->name, "CP932");
        if (first < 0x80 || is_narrow_kana)
            continue;
        bool is_everyday = false;
        for (const char *range = page->everyday; *range; range += 2)
            is_everyday |= first >= (uint8_t)range[0] && first <= (uint8_t)range[1];
        i++;
        rare += !is_everyday || (uint8_t)words.data[i] < page->lowest_second;
    }
    return rare;
}

static RdlStatus add_reading(Evidence *evidence, const CodePage *page, long handicap)
{
    const Span words = buffer_span(&evidence->words);
    Reading *reading = &evidence->readings[evidence->count];
    reading->text.size = 0;
    TRY(read_as(&reading->text, words, page->name));
    const Span text = buffer_span(&reading->text);
    if (!text.size)
        return RDL_OK;
    for (size_t i = 0; i < evidence->count; i++)
        if (span_equal(text, buffer_span(&evidence->readings[i].text)))
            return RDL_OK;
    reading->encoding = page->name;
    reading->cost =
        handicap + spelling_cost(text, page->script) + RARE_CHARACTER * count_rare(page, words);
    const bool has_vote = span_equal(text, buffer_span(&evidence->voted));
    reading->vote = has_vote ? VOTE + evidence->high_bytes / 2 : 0;
    reading->cost -= reading->vote;
    evidence->count++;
    return RDL_OK;
}

static int compare_costs(const void *a, const void *b)
{
    const Reading *first = a;
    const Reading *second = b;
    return first->cost != second->cost ? ORDER(first->cost, second->cost)
                                       : strcmp(second->encoding, first->encoding);
}

static RdlStatus refuse(const Evidence *evidence, const Document *document)
{
    Buffer list = {0};
    for (size_t i = 0; i < MIN(evidence->count, MOST_SUGGESTED); i++) {
        const Reading *reading = &evidence->readings[i];
        Span start = {reading->text.data, MIN(reading->text.size - 1, QUOTED_SIZE)};
        start.size = text_valid_size(start);
        buffer_printf(&list, "%s%s gives \"%.*s\"", i ? ", " : "", reading->encoding,
                      (int)start.size, start.data);
    }
    error_set(
        RDL_BAD_INPUT,
        "the text is not UTF-8, and its words do not settle what it is: %s; name its encoding",
        buffer_string(&list));
    buffer_free(&list);
    error_suggest("encoding", evidence->readings[0].encoding);
    return error_locate(document->name, 0, 0);
}

/// The presumed code page has no handicap, and need only be the best. Any other needs a clear lead.
static RdlStatus weigh(const char **encoding, Evidence *evidence, const Document *document)
{
    const char *presumed = *encoding;
    TRY(ask_uchardet(evidence));
    for (size_t i = 0; i < COUNT_OF(code_pages); i++)
        if (!strcmp(code_pages[i].name, presumed))
            TRY(add_reading(evidence, &code_pages[i], 0));
    for (size_t i = 0; i < COUNT_OF(code_pages); i++)
        if (strcmp(code_pages[i].name, presumed) != 0)
            TRY(add_reading(evidence, &code_pages[i], code_pages[i].handicap));
    if (!evidence->count)
        return RDL_OK;
    Reading *best = evidence->readings;
    const long presumed_cost = strcmp(best->encoding, presumed) ? LONG_MAX : best->cost;
    qsort(best, evidence->count, sizeof *best, compare_costs);
    // The vote alone does not overrule it: uchardet takes Russian in capitals for KOI8-R.
    if (presumed_cost <= best->cost + best->vote)
        return RDL_OK;
    *encoding = best->encoding;
    const bool is_clear = evidence->count == 1 || best[1].cost - best->cost >= CLEAR_LEAD;
    return is_clear || !strcmp(*encoding, presumed) ? RDL_OK : refuse(evidence, document);
}

RdlStatus charset_detect(const char **out, const Document *document)
{
    *out = document_guess_encoding(document);
    if (!*out || !strcmp(*out, "UTF-8"))
        return RDL_OK;
    Evidence evidence = {0};
    Interner seen = {0};
    RdlStatus status = collect_words(&evidence, &seen, document->text);
    if (status == RDL_OK)
        status = weigh(out, &evidence, document);
    interner_free(&seen);
    for (size_t i = 0; i < COUNT_OF(evidence.readings); i++)
        buffer_free(&evidence.readings[i].text);
    buffer_free(&evidence.words);
    buffer_free(&evidence.voted);
    return status;
}
