// Telling which format a document is in, and saying what it is if no reader takes it.
#include "base/text.h"
#include "syntax/format.h"

enum {
    HEAD_SIZE = 4096
};

RdlStatus format_refuse(const Document *document, const char *what)
{
    error_set(RDL_BAD_INPUT, "this is %s, not RDF, STEP or a spreadsheet that can be read", what);
    return error_locate(document->name, 0, 0);
}

static RdlStatus refuse_binary(const Document *document)
{
    static const struct {
        const char *magic;
        const char *what;
    } kinds[] = {
        {"%PDF-", "a PDF document"},
        {"\xFD\x37zXZ", "packed with xz"},
        {"BZh91AY", "packed with bzip2"},
        {"\x28\xB5\x2F\xFD", "packed with zstd"},
    };
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        if (span_starts(document->text, span_of(kinds[i].magic)))
            return format_refuse(document, kinds[i].what);
    return RDL_OK;
}

/// The ASCII at the start of a text, which is much the same in every encoding.
static Span ascii_head(char head[HEAD_SIZE], Span text)
{
    size_t size = 0;
    for (size_t i = 0; i < MIN(text.size, HEAD_SIZE); i++)
        if (text.data[i] && (unsigned char)text.data[i] < 0x80)
            head[size++] = text.data[i];
    return text_trim((Span){head, size});
}

static bool has_any(Span text, const char *characters)
{
    for (; *characters; characters++)
        if (memchr(text.data, *characters, text.size))
            return true;
    return false;
}

static bool looks_like_rdf(Span head)
{
    Span word = {head.data, 0};
    while (word.size < head.size && !strchr(" \t\r\n,;<", head.data[word.size]))
        word.size++;
    return !head.size || strchr("@<#[({", head.data[0]) ||
           (has_any(word, ":") && !span_ends(word, SPAN(":"))) ||
           ascii_equal_ignoring_case(word, SPAN("prefix")) ||
           ascii_equal_ignoring_case(word, SPAN("base")) ||
           ascii_equal_ignoring_case(word, SPAN("graph"));
}

/// A table may begin with the word "schema" too.
static bool looks_like_express(Span head)
{
    const size_t size = SPAN("schema ").size;
    if (head.size < size ||
        !ascii_equal_ignoring_case(text_trim((Span){head.data, size}), SPAN("schema")))
        return span_starts(head, SPAN("(*")) ||
               (span_starts(head, SPAN("--")) && span_find(head, SPAN("SCHEMA ")));
    return span_find(head, SPAN("ENTITY")) || span_find(head, SPAN("END_")) ||
           span_find(head, SPAN(" FROM "));
}

static FormatMatch detect_by_name(const FormatSample *sample)
{
    return sample->has_extension ? MATCH_NAME : MATCH_NONE;
}

static FormatMatch detect_rdf(const FormatSample *sample)
{
    return sample->has_extension || span_starts(sample->head, SPAN("<")) ||
                   span_starts(sample->head, SPAN("@prefix"))
               ? MATCH_RDF
               : MATCH_NONE;
}

static FormatMatch detect_csv(const FormatSample *sample)
{
    if (sample->has_extension)
        return MATCH_NAME;
    return !looks_like_rdf(sample->head) && has_any(sample->head, ",;\t|") ? MATCH_POSSIBLE
                                                                           : MATCH_NONE;
}

static FormatMatch detect_xlsx(const FormatSample *sample)
{
    if (span_starts(sample->bytes, SPAN("PK\x03\x04")))
        return MATCH_BINARY;
    return sample->has_extension ? MATCH_NAME_ALONE : MATCH_NONE;
}

/// The extension says nothing, because many programs call their text exports .xls.
static FormatMatch detect_xls(const FormatSample *sample)
{
    return span_starts(sample->bytes, SPAN("\xD0\xCF\x11\xE0")) ? MATCH_BINARY : MATCH_NONE;
}

static FormatMatch detect_express(const FormatSample *sample)
{
    if (sample->has_extension)
        return MATCH_NAME;
    return looks_like_express(sample->head) ? MATCH_LIKELY : MATCH_NONE;
}

static FormatMatch detect_exchange(const FormatSample *sample)
{
    return span_starts(sample->head, SPAN("ISO-10303-21")) ? MATCH_SIGNATURE
                                                           : detect_by_name(sample);
}

#define DETECTOR(constant, name, flags, detect, ...) [constant] = (detect),
static const Detector detectors[FORMAT_COUNT] = {FORMAT_TABLE(DETECTOR)};

static FormatMatch find_best_match(Format *out, const Document *document)
{
    char buffer[HEAD_SIZE];
    const Span head = ascii_head(buffer, document->text);
    const Format named = format_of_path(document->name);
    FormatMatch best = MATCH_NONE;
    *out = FORMAT_UNKNOWN;
    for (Format format = FORMAT_UNKNOWN + 1; format < FORMAT_COUNT; format++) {
        const FormatMatch match =
            detectors[format](&(FormatSample){document->text, head, format == named});
        if (match > best) {
            best = match;
            *out = format;
        }
    }
    return best;
}

/// Web applications export such files, as Excel opens them.
static bool is_markup_named_xls(const Document *document)
{
    char buffer[HEAD_SIZE];
    return format_of_path(document->name) == FORMAT_XLS &&
           span_starts(ascii_head(buffer, document->text), SPAN("<"));
}

static Span skip_comments(Span head)
{
    for (const char *end = NULL;
         span_starts(head, SPAN("#")) && (end = span_find(head, SPAN("\n")));)
        head = text_trim(span_between(end, span_end(head)));
    return head;
}

/// Whether `text` begins as `pattern` does, in which a space stands for any white space or none.
static bool begins_like(Span text, const char *pattern)
{
    for (; *pattern; pattern++) {
        if (*pattern == ' ')
            text = text_trim(text);
        else if (text.size && text.data[0] == *pattern)
            text = span_from(text, 1);
        else
            return false;
    }
    return true;
}

static const char *json_kind(Span head, Format format)
{
    // An empty pair of braces is also an empty graph.
    const bool empty =
        span_equal(head, SPAN("[]")) || (format != FORMAT_TRIG && begins_like(head, "{ }") &&
                                         span_find(head, SPAN("}")) == span_end(head) - 1);
    if (!empty && !begins_like(head, "{ \"") && !begins_like(head, "[ { \"") &&
        !begins_like(head, "[ \""))
        return NULL;
    return span_find(head, SPAN("\"@context\"")) || span_find(head, SPAN("\"@id\""))
               ? "JSON-LD, which is not read; convert it, as with: riot --output=turtle FILE"
               : "JSON, not RDF, STEP or a spreadsheet that can be read";
}

static const char *ontology_kind(Span head)
{
    head = skip_comments(head);
    if (begins_like(head, "Prefix (") || begins_like(head, "Ontology ("))
        return "OWL functional syntax, not RDF; " CONVERT_OWL;
    if ((begins_like(head, "Prefix:") && span_find(head, SPAN("<"))) ||
        begins_like(head, "Ontology: <") ||
        (begins_like(head, "Ontology:") && span_find(head, SPAN("Class: "))))
        return "OWL Manchester syntax, not RDF; " CONVERT_OWL;
    return begins_like(head, "format-version:") ? "an OBO ontology, not RDF; " CONVERT_OWL : NULL;
}

/// Refuses text that no reader takes, whatever its name, since a reader would name another cause.
static RdlStatus refuse_other_text(const Document *document, Format given)
{
    char buffer[HEAD_SIZE];
    const Span head = ascii_head(buffer, document->text);
    const char *kind = NULL;
    if (span_starts(head, SPAN("version https://git-lfs.github.com/spec/")))
        kind = "a Git LFS pointer, not the file itself; fetch that with: git lfs pull";
    else if (span_starts(head, SPAN("/annex/objects/")))
        kind = "a git-annex pointer, not the file itself; fetch that with: git annex get";
    else if (!format_is_table(given) && !(kind = ontology_kind(head)))
        kind = json_kind(head, given ? given : format_of_path(document->name));
    if (!kind)
        return RDL_OK;
    error_set(RDL_BAD_INPUT, "this is %s", kind);
    return error_locate(document->name, 0, 0);
}

RdlStatus format_classify(Format *format, const Document *document)
{
    TRY(refuse_binary(document));
    TRY(refuse_other_text(document, *format));
    Format found = FORMAT_UNKNOWN;
    const FormatMatch match = find_best_match(&found, document);
    if (match != MATCH_BINARY && *format != FORMAT_UNKNOWN)
        return RDL_OK;
    if (match != MATCH_BINARY && is_markup_named_xls(document))
        return format_refuse(document, "HTML or XML named as a workbook (save it as xlsx or CSV)");
    // The RDF syntaxes can be told apart only after the text has been decoded.
    *format = format_is_rdf(found) ? FORMAT_UNKNOWN : found;
    return RDL_OK;
}
