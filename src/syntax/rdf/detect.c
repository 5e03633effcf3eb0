// Telling the RDF syntaxes apart.
#include "base/text.h"
#include "syntax/rdf/slicer.h"

static Span skip_space(Span text)
{
    while (text.size && ascii_is_space(text.data[0]))
        text = span_from(text, 1);
    return text;
}

/// A tag and an IRI both begin with '<', but only a tag has a space before its '>'.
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
    return (size < text.size && ascii_is_space(text.data[size])) ||
           span_starts(text, SPAN("<html>")) || span_starts(text, SPAN("<rdf:RDF>"));
}

static bool looks_like_json(Span text)
{
    if (span_starts(text, SPAN("[")))
        text = skip_space(span_from(text, 1));
    return span_starts(text, SPAN("{")) && span_starts(skip_space(span_from(text, 1)), SPAN("\""));
}

/// Cuts the first slice as if the document were in `format`. False if that fails.
static bool probe(Seen *out, const Document *document, Format format)
{
    Slicer slicer;
    Slice slice = {0};
    slicer_start(&slicer, document, format, SPAN("file:///"), 0);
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
    if (looks_like_json(start))
        return format_refuse(document, "JSON");
    *out = looks_like_xml(start) ? FORMAT_RDFXML
                                 : detect_text_format(document, format_of_path(document->name));
    // RDF/XML can do without its namespace, but then nearly any XML would pass for it.
    if (*out == FORMAT_RDFXML && !span_find(start, SPAN("22-rdf-syntax-ns#")) &&
        !span_ends(span_of(document->name), SPAN(".rdf")))
        return format_refuse(document, span_find(start, SPAN("<html"))
                                           ? "a web page"
                                           : "XML without the RDF namespace");
    return RDL_OK;
}
