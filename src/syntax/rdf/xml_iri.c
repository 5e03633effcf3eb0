// Relative IRIs in RDF/XML. Raptor gives a base without a path one, drops the query of a base, and
// merges paths in its own way. So it is left to add only fragments, to a base that it cannot alter.
#include "base/iri.h"
#include "base/text.h"
#include "syntax/rdf/doctype.h"
#include "syntax/rdf/xml_tag.h"

#include <inttypes.h>

static Span base_of(const XmlScanner *scanner)
{
    const XmlOpenElement *element = &scanner->element;
    return element->base_end ? (Span){scanner->bases.data + element->base_start,
                                      element->base_end - element->base_start}
                             : buffer_span(&scanner->slicer->base);
}

/// Leaves the result in the slicer's `resolved`.
static RdlStatus resolve(XmlScanner *scanner, Span reference)
{
    Buffer *resolved = &scanner->slicer->resolved;
    resolved->size = 0;
    // Spaces around an IRI are no part of it (RFC 3986, appendix C).
    while (span_starts(reference, SPAN(" ")))
        reference = span_from(reference, 1);
    while (span_ends(reference, SPAN(" ")))
        reference.size--;
    iri_resolve(resolved, base_of(scanner), reference);
    return buffer_status(resolved);
}

RdlStatus xml_settle_base(XmlScanner *scanner)
{
    const XmlAttribute *attribute = xml_tag_find(scanner, ROLE_BASE);
    if (!attribute)
        return RDL_OK;
    Span reference;
    TRY(doctype_expand(&reference, &scanner->expanded, scanner->slicer, attribute->value));
    TRY(resolve(scanner, reference));
    XmlOpenElement *element = &scanner->element;
    scanner->bases.size = element->base_start = element->base_end;
    buffer_add(&scanner->bases, buffer_span(&scanner->slicer->resolved));
    element->base_end = scanner->bases.size;
    return buffer_status(&scanner->bases);
}

static void add_guard(Slicer *slicer, Buffer *out, char kind)
{
    buffer_printf(out, DOT_GUARD "%016" PRIx64 "%c", slicer->scope, kind);
    slicer->guarded = true;
}

static void add_escaped(Slicer *slicer, Buffer *out, Span iri, bool is_base)
{
    for (size_t i = 0; i < iri.size; i++) {
        const char c = iri.data[i];
        if (c == '.' && i && (iri.data[i - 1] == '/' || iri.data[i - 1] == ':'))
            add_guard(slicer, out, c);
        else if (c == '?' && is_base)
            add_guard(slicer, out, GUARDED_QUERY);
        else if (c == '&' || c == '<' || c == '"' || (unsigned char)c < ' ')
            buffer_printf(out, "&#%d;", c);
        else
            buffer_add_char(out, c);
    }
}

void xml_add_base(XmlScanner *scanner, Buffer *out)
{
    Span base = base_of(scanner);
    const char *fragment = span_find(base, SPAN("#"));
    base = span_between(base.data, fragment ? fragment : span_end(base));
    buffer_add_char(out, '"');
    add_escaped(scanner->slicer, out, base, true);
    if (!iri_has_path(base))
        add_guard(scanner->slicer, out, GUARDED_NO_PATH);
    buffer_add_char(out, '"');
}

RdlStatus xml_resolve_attribute(XmlScanner *scanner, const XmlAttribute *attribute)
{
    const Span value = attribute->value;
    Slicer *slicer = scanner->slicer;
    Span reference;
    TRY(doctype_expand(&reference, &scanner->expanded, slicer, value));
    // Raptor takes the value of rdf:type for absolute, whatever it is.
    if ((span_starts(reference, SPAN("#")) && attribute->role != ROLE_TYPE) ||
        (iri_is_absolute(reference) && !slicer_needs_guard(slicer, reference)) ||
        !doctype_is_well_formed(slicer, value))
        return RDL_OK;
    TRY(resolve(scanner, reference));
    Buffer *out = xml_replace_value(slicer, value);
    buffer_add_char(out, '"');
    add_escaped(slicer, out, buffer_span(&slicer->resolved), false);
    buffer_add_char(out, '"');
    return RDL_OK;
}
