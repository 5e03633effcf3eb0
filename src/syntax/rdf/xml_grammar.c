// The rules of RDF/XML for what may stand where (RDF 1.1 XML Syntax, 7.2). Where one is broken,
// raptor leaves out text or attributes without a word, or names another cause.
#include "base/text.h"
#include "syntax/rdf/doctype.h"
#include "syntax/rdf/tokens.h"
#include "syntax/rdf/xml_tag.h"

enum {
    /// On a property element, these give the object.
    OBJECT_ROLES = ROLE_RESOURCE | ROLE_NODE_ID | ROLE_PROPERTY | ROLE_TYPE,
    QUOTED_TEXT_SIZE = 40
};

static RdlStatus refuse_content(const XmlScanner *scanner, const char *place)
{
    const XmlOpenElement *parent = xml_parent(scanner);
    const char *fault = "holds both text and elements; to keep them as markup, give it "
                        "rdf:parseType=\"Literal\", or write '<' as &lt;";
    if (parent->content == CONTENT_NOTHING)
        fault = "must be empty, because its attributes give its value";
    else if (parent->content == CONTENT_TYPED_TEXT)
        fault = "has rdf:datatype, so it cannot hold elements; write '<' as &lt;";
    else if (parent->content == CONTENT_AFTER_NODE && *place == '<')
        fault = "holds more than one node; repeat the property for each, or give it rdf:parseType";
    return SLICER_FAIL(scanner->slicer, place, "the property <%.*s> %s", SPAN_QUOTE(parent->name),
                       fault);
}

static RdlStatus forbid(const XmlScanner *scanner, unsigned roles, const char *reason)
{
    const XmlAttribute *attribute = xml_tag_find(scanner, roles);
    return attribute
               ? SLICER_FAIL(scanner->slicer, attribute->name.data,
                             "<%.*s> cannot have the attribute %.*s, %s",
                             SPAN_QUOTE(scanner->element.name), SPAN_QUOTE(attribute->name), reason)
               : RDL_OK;
}

static RdlStatus check_parse_type(XmlScanner *scanner, const XmlAttribute *attribute)
{
    Span type;
    TRY(doctype_expand(&type, &scanner->expanded, scanner->slicer, attribute->value));
    XmlContent *content = &scanner->element.content;
    if (span_equal(type, SPAN("Resource")))
        *content = CONTENT_PROPERTIES;
    else if (span_equal(type, SPAN("Collection")) ||
             ascii_equal_ignoring_case(type, SPAN("daml:collection")))
        *content = CONTENT_NODES;
    else
        *content = CONTENT_LITERAL;

    // Some programs state the datatype that an XML literal has anyway.
    const XmlAttribute *datatype = xml_tag_find(scanner, ROLE_DATATYPE);
    const bool redundant =
        datatype && *content == CONTENT_LITERAL && span_ends(datatype->value, SPAN("XMLLiteral"));
    return forbid(scanner, OBJECT_ROLES | (redundant ? 0 : ROLE_DATATYPE),
                  "as it has rdf:parseType");
}

static RdlStatus check_property(XmlScanner *scanner)
{
    TRY(forbid(scanner, ROLE_ABOUT, "as it is a property here; write rdf:resource"));
    const XmlAttribute *parse_type = xml_tag_find(scanner, ROLE_PARSE_TYPE);
    if (parse_type)
        return check_parse_type(scanner, parse_type);
    if (scanner->roles & ROLE_DATATYPE) {
        scanner->element.content = CONTENT_TYPED_TEXT;
        return forbid(scanner, OBJECT_ROLES, "as it has rdf:datatype");
    }
    if (scanner->roles & ROLE_RESOURCE)
        TRY(forbid(scanner, ROLE_NODE_ID, "as it has rdf:resource"));
    scanner->element.content =
        scanner->roles & OBJECT_ROLES ? CONTENT_NOTHING : CONTENT_TEXT_OR_NODE;
    return RDL_OK;
}

RdlStatus xml_check_element(XmlScanner *scanner)
{
    XmlOpenElement *parent = xml_parent(scanner);
    const XmlContent place = parent ? parent->content : CONTENT_NODES;
    const Span name = scanner->element.name;
    if (place == CONTENT_LITERAL)
        return RDL_OK;
    if (place != CONTENT_NODES && place != CONTENT_PROPERTIES && place != CONTENT_TEXT_OR_NODE)
        return refuse_content(scanner, name.data - 1);
    if (!scanner->element.default_namespace.size && xml_local_name(name).size == name.size)
        return SLICER_FAIL(
            scanner->slicer, name.data - 1,
            "the element <%.*s> has no namespace; give it a prefix%s", SPAN_QUOTE(name),
            place == CONTENT_TEXT_OR_NODE ? ", or keep it as markup with rdf:parseType=\"Literal\""
                                          : ", or declare xmlns");
    TRY(forbid(scanner, ROLE_UNQUALIFIED, "which has no namespace; give it a prefix"));
    if (place == CONTENT_PROPERTIES)
        return check_property(scanner);
    if (place == CONTENT_TEXT_OR_NODE)
        parent->content = CONTENT_AFTER_NODE;
    scanner->element.content = CONTENT_PROPERTIES;
    return forbid(scanner, ROLE_RESOURCE | ROLE_DATATYPE | ROLE_PARSE_TYPE,
                  "as it is a node here and not a property");
}

/// The start of a text, up to the end of its line and in whole characters.
static Span text_to_quote(Span text)
{
    Span rest = text;
    while (rest.size && rest.data - text.data < QUOTED_TEXT_SIZE && !strchr("\r\n", *rest.data))
        text_take(&rest);
    return span_between(text.data, rest.data);
}

static Span skip_space(Span text)
{
    while (text.size && ascii_is_space(text.data[0]))
        text = span_from(text, 1);
    return text;
}

RdlStatus xml_check_text(XmlScanner *scanner, Span text)
{
    XmlOpenElement *parent = xml_parent(scanner);
    text = skip_space(text);
    if (!text.size || !parent || parent->content == CONTENT_LITERAL ||
        parent->content == CONTENT_TEXT || parent->content == CONTENT_TYPED_TEXT)
        return RDL_OK;
    if (text.data[0] == '&') {
        Span expanded;
        TRY(doctype_expand(&expanded, &scanner->expanded, scanner->slicer, text));
        expanded = skip_space(expanded);
        // An entity may hold whole elements, which are left to raptor.
        if (!expanded.size ||
            (expanded.data[0] == '<' && text.data[1] != '#' && !span_starts(text, SPAN("&lt;"))))
            return RDL_OK;
    }
    if (parent->content == CONTENT_TEXT_OR_NODE) {
        parent->content = CONTENT_TEXT;
        return RDL_OK;
    }
    if (parent->content != CONTENT_NODES && parent->content != CONTENT_PROPERTIES)
        return refuse_content(scanner, text.data);
    return SLICER_FAIL(scanner->slicer, text.data,
                       "stray text \"%.*s\" in <%.*s>, which can hold only elements here; text "
                       "belongs in a property, and markup needs rdf:parseType=\"Literal\"",
                       SPAN_QUOTE(text_to_quote(text)), SPAN_QUOTE(parent->name));
}
