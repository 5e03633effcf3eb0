// Slices of RDF/XML, cut between the children of rdf:RDF. Each is a whole document, with the
// original's entities and root. Tags are read and checked here; the rest of XML is left to raptor.
//
// This scanner does not use the reader in syntax/xml.h, because its output is XML text for raptor.
// It needs the exact bytes of each tag, to cut between them and to rewrite what raptor would
// misread while every line stays where it was, and SAX events do not give those. It also runs on
// one thread ahead of the parsers, where a full parse would limit the speed of the whole load.
#include "base/text.h"
#include "store/term.h"
#include "syntax/rdf/doctype.h"
#include "syntax/rdf/tokens.h"
#include "syntax/rdf/xml_tag.h"

#include <inttypes.h>

/// libxml2 holds 10 MB of one tag or CDATA section, and marks can make an attribute three times as
/// long.
enum {
    MAX_ATTRIBUTE_SIZE = 3 << 20,
    CDATA_PIECE_SIZE = 1 << 19
};

static void add_marked_text(Buffer *out, Span text)
{
    for (size_t size = 1; text.size; text = span_from(text, size)) {
        uint32_t space = doctype_character(&size, text);
        if (!space || space > ' ' || !strchr(XML_SPACES, (int)space)) {
            // XML reads any white space that stands in an attribute as a space.
            space = ascii_is_space(text.data[0]) ? ' ' : 0;
            size = span_starts(text, SPAN("\r\n")) ? 2 : 1;
        }
        if (space)
            buffer_add_code_point(out, XML_MARK + 1 +
                                           (uint32_t)strcspn(XML_SPACES, (char[]){(char)space, 0}));
        else
            buffer_add_char(out, text.data[0]);
    }
}

/// Rewrites a property attribute; see XML_MARK. Inside an XML literal,
/// only its spaces need marks.
static RdlStatus mark_attribute(Slicer *slicer, Span value, Span language, bool in_literal)
{
    for (Span rest = value; rest.size;)
        if (text_take(&rest) - XML_MARK <= strlen(XML_SPACES))
            return SLICER_FAIL(slicer, value.data, "an attribute holds a Unicode noncharacter");
    if (span_find(language, SPAN("\"")) || span_find(language, SPAN("'")))
        return SLICER_FAIL(slicer, language.data, "\"%.*s\" is not a language tag",
                           SPAN_QUOTE(language));
    Buffer *text = xml_replace_value(slicer, value);
    buffer_add_char(text, value.data[-1]);
    if (!in_literal) {
        buffer_add_code_point(text, XML_MARK);
        buffer_printf(text, "%016" PRIx64, slicer->scope);
        buffer_add(text, language);
        buffer_add_code_point(text, XML_MARK);
    }
    add_marked_text(text, value);
    buffer_add_char(text, value.data[-1]);
    slicer->slice->marked = true;
    return RDL_OK;
}

static void mend_owlapi_label(Slicer *slicer, Span value)
{
    slicer->at = value.data + SPAN("_:").size;
    buffer_printf(slicer_replace(slicer, value.data), "_%016" PRIx64, slicer->scope);
}

static RdlStatus rewrite_attribute(XmlScanner *scanner, const XmlAttribute *attribute,
                                   bool in_literal)
{
    Slicer *slicer = scanner->slicer;
    const Span value = attribute->value;
    if (value.size > MAX_ATTRIBUTE_SIZE)
        return SLICER_FAIL(slicer, attribute->name.data,
                           "an attribute is longer than the limit of %d MB; make it an element",
                           MAX_ATTRIBUTE_SIZE >> 20);
    if (in_literal ? !(attribute->role & (ROLE_XML | ROLE_BASE)) : attribute->role == ROLE_PROPERTY)
        return mark_attribute(slicer, value, scanner->element.language, in_literal);
    if (in_literal)
        return RDL_OK;
    if (attribute->role & (ROLE_ABOUT | ROLE_RESOURCE | ROLE_DATATYPE | ROLE_TYPE))
        return xml_resolve_attribute(scanner, attribute);
    if (attribute->role == ROLE_BASE && doctype_is_well_formed(slicer, value))
        xml_add_base(scanner, xml_replace_value(slicer, value));
    else if (attribute->role == ROLE_NODE_ID && span_starts(value, SPAN(OWLAPI_LABEL)))
        mend_owlapi_label(slicer, value);
    return RDL_OK;
}

static RdlStatus rewrite_tag(XmlScanner *scanner)
{
    Slicer *slicer = scanner->slicer;
    const XmlOpenElement *parent = xml_parent(scanner);
    const bool in_literal = parent && parent->content == CONTENT_LITERAL;
    const char *end = slicer->at;
    if (!in_literal)
        TRY(xml_settle_base(scanner));
    VEC_EACH (const XmlAttribute, attribute, &scanner->attributes)
        TRY(rewrite_attribute(scanner, attribute, in_literal));
    slicer->at = end;
    if (!parent && !(scanner->roles & ROLE_BASE)) {
        Buffer *text = slicer_replace(slicer, end);
        buffer_add(text, SPAN(" xml:base="));
        xml_add_base(scanner, text);
    }
    return RDL_OK;
}

static RdlStatus refuse_tag(const XmlScanner *scanner, const char *start)
{
    const Slicer *slicer = scanner->slicer;
    if (!span_find(slicer_rest(slicer), SPAN(">")))
        return SLICER_FAIL(slicer, start, "the file ends inside a tag");
    if (!scanner->element.name.size)
        return SLICER_FAIL(slicer, start, "a bare '<' in XML; write &lt;");
    return SLICER_FAIL(
        slicer, slicer->at,
        "expected name=\"value\" or '>' in the tag <%.*s>; in text, write '<' as &lt;",
        SPAN_QUOTE(scanner->element.name));
}

static RdlStatus start_tag(XmlScanner *scanner)
{
    Slicer *slicer = scanner->slicer;
    const char *start = slicer->at++;
    TRY(xml_tag_read(scanner));
    const bool empty = span_starts(slicer_rest(slicer), SPAN("/>"));
    const bool whole = scanner->element.name.size && (empty || slicer_peek(slicer, 0) == '>');
    const bool is_root = !scanner->open.count;
    if (is_root && !slicer->xml.root.size && scanner->element.name.size &&
        (whole || ascii_equal_ignoring_case(scanner->element.name, SPAN("html"))))
        TRY(xml_check_root(scanner));
    if (!whole)
        return refuse_tag(scanner, start);
    if (!is_root || !slicer->xml.root.size)
        TRY(xml_check_element(scanner));
    TRY(rewrite_tag(scanner));
    slicer->at += empty ? 2 : 1;
    if (scanner->open.count > MAX_NESTING)
        return SLICER_FAIL(slicer, start, TOO_DEEP, MAX_NESTING);
    return empty ? RDL_OK : VEC_PUSH(&scanner->open, scanner->element);
}

/// After a wrong end tag, the elements that seem open are not, and would be blamed wrongly.
static RdlStatus end_tag(XmlScanner *scanner)
{
    Slicer *slicer = scanner->slicer;
    const XmlOpenElement *element = xml_parent(scanner);
    const char *start = slicer->at;
    const char *close = memchr(start, '>', slicer_rest(slicer).size);
    slicer->at = close ? close + 1 : slicer->end;
    if (!element || !close)
        return RDL_OK;
    scanner->open.count--;
    Span name = span_between(start + 2, close);
    while (name.size && ascii_is_space(name.data[name.size - 1]))
        name.size--;
    return span_equal(name, element->name)
               ? RDL_OK
               : SLICER_FAIL(slicer, start, "the end tag </%.*s> does not match <%.*s>",
                             SPAN_QUOTE(name), SPAN_QUOTE(element->name));
}

/// libxml2 would find one too, but only after the scanner had reported any later fault.
static RdlStatus refuse_bare_ampersand(const Slicer *slicer, Span text)
{
    Slicer ahead = {.at = text.data, .end = span_end(text)};
    for (const char *at = NULL; (at = memchr(ahead.at, '&', slicer_rest(&ahead).size));) {
        ahead.at = at + 1;
        ahead.at += slicer_peek(&ahead, 0) == '#';
        if (!doctype_name(&ahead).size || slicer_peek(&ahead, 0) != ';')
            return SLICER_FAIL(slicer, at, "a bare '&' in XML; write &amp;");
    }
    return RDL_OK;
}

static RdlStatus character_data(XmlScanner *scanner)
{
    Slicer *slicer = scanner->slicer;
    const char *start = slicer->at;
    const char *next = memchr(start, '<', slicer_rest(slicer).size);
    slicer->at = next ? next : slicer->end;
    const Span text = span_between(start, slicer->at);
    if (span_find(text, SPAN("&"))) {
        TRY(refuse_bare_ampersand(slicer, text));
        TRY(doctype_count_references(slicer, text));
    }
    return xml_check_text(scanner, text);
}

/// Parts a long CDATA section that the slicer has just passed into several.
static void split_cdata(Slicer *slicer, const char *start)
{
    const char *end = slicer->at;
    for (const char *at = start; end - at > 2 * (ptrdiff_t)CDATA_PIECE_SIZE;) {
        at += CDATA_PIECE_SIZE;
        while ((*at & 0xC0) == 0x80)
            at++;
        slicer->at = at += *at == '\n';
        buffer_add(slicer_replace(slicer, at), SPAN("]]><![CDATA["));
    }
    slicer->at = end;
}

/// Deals with the comment, processing instruction or CDATA section that the slicer has just passed.
static RdlStatus opaque_markup(XmlScanner *scanner, Span markup)
{
    Slicer *slicer = scanner->slicer;
    const XmlOpenElement *parent = xml_parent(scanner);
    const bool in_literal = parent && parent->content == CONTENT_LITERAL;
    if (span_starts(markup, SPAN("<![CDATA[")) && span_ends(markup, SPAN("]]>"))) {
        split_cdata(slicer, markup.data);
        return xml_check_text(
            scanner, span_between(markup.data + strlen("<![CDATA["), slicer->at - strlen("]]>")));
    }
    if (in_literal && markup.data[1] == '?' && !scanner->warned_of_instruction) {
        scanner->warned_of_instruction = true;
        return token_warn(slicer, markup.data,
                          "processing instructions in XML literals are left out");
    }
    if (markup.size > MAX_ATTRIBUTE_SIZE && !in_literal)
        slicer_replace(slicer, markup.data); // A comment that libxml2 could not hold.
    return RDL_OK;
}

static RdlStatus markup_or_text(XmlScanner *scanner)
{
    Slicer *slicer = scanner->slicer;
    const char *start = slicer->at;
    if (*start != '<')
        return character_data(scanner);
    const char second = slicer_peek(slicer, 1);
    if (second == '/')
        return end_tag(scanner);
    const Span html = SPAN("<!doctype html");
    if (second == '!' && !scanner->open.count &&
        ascii_equal_ignoring_case((Span){start, MIN(html.size, slicer_rest(slicer).size)}, html))
        return SLICER_FAIL(slicer, start, "this is a web page, not RDF/XML");
    if (second == '!' && span_starts(slicer_rest(slicer), SPAN("<!DOCTYPE")))
        return doctype_scan(slicer);
    if ((second != '!' && second != '?') || !doctype_skip_opaque(slicer))
        return start_tag(scanner);
    return opaque_markup(scanner, span_between(start, slicer->at));
}

static RdlStatus step(XmlScanner *scanner)
{
    Slicer *slicer = scanner->slicer;
    const char *start = slicer->at;
    TRY(markup_or_text(scanner));
    if (slicer->at - start <= TERM_MAX_SIZE)
        return RDL_OK;
    return SLICER_FAIL(slicer, start, "a term is longer than the limit of %d MB",
                       TERM_MAX_SIZE >> 20);
}

/// Reads up to the end of the root's start tag, and keeps that for later slices.
static RdlStatus read_header(XmlScanner *scanner)
{
    Slicer *slicer = scanner->slicer;
    // The text is UTF-8 by now, whatever the declaration says.
    doctype_skip_space(slicer);
    const char *declaration = slicer->at;
    if (span_starts(slicer_rest(slicer), SPAN("<?xml")) && ascii_is_space(slicer_peek(slicer, 5)))
        doctype_skip_opaque(slicer);
    buffer_add(&slicer->slice->text, SPAN("<?xml version='1.0' encoding='UTF-8'?>"));
    slicer_replace(slicer, declaration);

    while (!slicer_is_done(slicer) && !scanner->open.count)
        TRY(step(scanner));
    buffer_add(&slicer->xml.header, buffer_span(slicer_replace(slicer, slicer->at)));
    return buffer_status(&slicer->xml.header);
}

/// Begins a later slice, and reads the root's start tag again for what it declares.
static RdlStatus repeat_header(XmlScanner *scanner)
{
    Slicer *slicer = scanner->slicer;
    const Span header = buffer_span(&slicer->xml.header);
    buffer_add(&slicer->slice->text, header);
    slicer->slice->header_lines = text_count_lines(header);

    // On a copy, so that its references are not counted again.
    Slicer at_root = *slicer;
    at_root.at = slicer->xml.root.data;
    at_root.xml.expanded = 0;
    scanner->slicer = &at_root;
    const RdlStatus status = xml_tag_read(scanner);
    scanner->slicer = slicer;
    TRY(status);
    TRY(xml_settle_base(scanner));
    return VEC_PUSH(&scanner->open, scanner->element);
}

static RdlStatus scan_slice(XmlScanner *scanner)
{
    Slicer *slicer = scanner->slicer;
    const XmlState *state = &slicer->xml;
    TRY(state->header.size ? repeat_header(scanner) : read_header(scanner));
    const char *full = slicer->at + MIN(state->header.size, slicer_rest(slicer).size);
    while (!slicer_is_done(slicer)) {
        TRY(step(scanner));
        if (slicer->at >= MAX(slicer->full, full) && !slicer_is_done(slicer) &&
            scanner->open.count == 1 && state->root.size) {
            buffer_printf(slicer_replace(slicer, slicer->at), "</%.*s>", (int)state->root.size,
                          state->root.data);
            break;
        }
    }
    return RDL_OK;
}

RdlStatus cut_xml(Slicer *slicer)
{
    XmlScanner scanner = {.slicer = slicer};
    const RdlStatus status = scan_slice(&scanner);
    free(scanner.open.items);
    free(scanner.prefixes.items);
    free(scanner.attributes.items);
    buffer_free(&scanner.bases);
    buffer_free(&scanner.expanded);
    return status;
}
