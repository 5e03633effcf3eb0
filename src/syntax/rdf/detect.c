// Telling the RDF syntaxes apart.
#include "base/text.h"
#include "syntax/rdf/slicer.h"

static Span skip_space(Span text)
{
    while (text.size && ascii_is_space(text.data[0]))
        text = span_from(text, 1);
    return text;
}

/// Whether the text is one element, whose start tag is `name` in angle brackets.
static bool is_one_element(Span text, Span name)
{
    while (ascii_is_space(text.data[text.size - 1]))
        text.size--;
    if (text.size == name.size + strlen("</>"))
        return span_ends(text, SPAN("/>"));
    if (text.size < 2 * name.size + strlen("<></>") || !span_ends(text, SPAN(">")))
        return false;
    const Span end_tag = span_from(text, text.size - name.size - strlen("</>"));
    return span_starts(end_tag, SPAN("</")) && span_starts(span_from(end_tag, 2), name);
}

/// A tag and an IRI both begin with '<', but only a tag has a space before its '>', or an end tag.
static bool looks_like_xml(Span text)
{
    if (span_starts(text, SPAN("<?xml")) || span_starts(text, SPAN("<!")))
        return true;
    if (!span_starts(text, SPAN("<")))
        return false;
    size_t size = 1;
    while (size < text.size && text.data[size] != '>' && text.data[size] != '/' &&
           !ascii_is_space(text.data[size]))
        size++;
    const Span name = {text.data + 1, size - 1};
    return (size < text.size && ascii_is_space(text.data[size])) || is_one_element(text, name) ||
           ascii_equal_ignoring_case(name, SPAN("html")) || span_equal(name, SPAN("rdf:RDF"));
}

/// Cuts the first slice as if the document were in `format`. False if that fails.
static bool probe(Seen *out, const Document *document, Format format)
{
    Slicer slicer;
    Slice slice = {0};
    Document unobserved = *document; // Warnings are for the real reading.
    unobserved.observer = NULL;
    slicer_start(&slicer, &unobserved, format, SPAN("file:///"), 0);
    const bool fits = slicer_cut(&slicer, &slice) == RDL_OK;
    *out = slicer.seen;
    slice_free(&slice);
    slicer_free(&slicer);
    return fits;
}

static Format detect_text_format(const Document *document, Format named)
{
    const bool named_lines = format_is_lines(named);
    Seen seen;
    if (probe(&seen, document, FORMAT_NQUADS) && (seen.graph || named != FORMAT_TURTLE))
        return named == FORMAT_TRIG && !seen.graph ? FORMAT_TRIG : FORMAT_NQUADS;
    if (seen.graph)
        return FORMAT_NQUADS;

    probe(&seen, document, FORMAT_TRIG);
    if (named_lines && !(seen.directive && seen.statement))
        return named;
    return named == FORMAT_TURTLE && !seen.graph ? FORMAT_TURTLE : FORMAT_TRIG;
}

RdlStatus format_detect(Format *out, const Document *document)
{
    const Span start = skip_space(document->text);
    *out = looks_like_xml(start) ? FORMAT_RDFXML
                                 : detect_text_format(document, format_of_path(document->name));
    return RDL_OK;
}
