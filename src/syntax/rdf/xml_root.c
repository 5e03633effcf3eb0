// Telling RDF/XML from other XML. The grammar lets nearly any XML through as statements, so an
// error page would load as nonsense, and replace a graph.
#include "base/namespaces.h"
#include "base/text.h"
#include "syntax/rdf/tokens.h"
#include "syntax/rdf/xml_tag.h"

/// What the document is, if its root belongs to a vocabulary that is known not to be RDF.
static const char *known_other_kind(Span namespace, Span name)
{
    static const struct {
        const char *namespace_part;
        const char *what;
    } kinds[] = {
        {"w3.org/1999/xhtml", "a web page"},
        {"schemas.xmlsoap.org/", "a SOAP message"},
        {"/soap-envelope", "a SOAP message"},
        {"w3.org/2005/Atom", "an Atom feed"},
        {"w3.org/2000/svg", "an SVG drawing"},
        {"w3.org/2001/XMLSchema", "an XML schema"},
        {"w3.org/1999/XSL/", "an XSL stylesheet"},
        {"w3.org/2000/09/xmldsig", "an XML signature"},
        {"w3.org/2005/sparql-results", "a table of SPARQL results"},
        {"w3.org/2004/03/trix", "TriX"},
    };
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        if (span_find(namespace, span_of(kinds[i].namespace_part)))
            return kinds[i].what;
    return ascii_equal_ignoring_case(name, SPAN("html")) ? "a web page" : NULL;
}

static bool contains_any(Span text, const char *const parts[])
{
    for (; *parts; parts++)
        if (span_find(text, span_of(*parts)))
            return true;
    return false;
}

/// Whether a root other than rdf:RDF is a node element. RDF vocabularies end in '#' or '/', but so
/// many others end in '/' that only well-known ones count.
static bool is_node(const XmlScanner *scanner, Span namespace)
{
    static const char *const vocabularies[] = {"//xmlns.com/foaf/", "//purl.org/dc/",
                                               "//schema.org/", NULL};
    static const char *const attributes[] = {
        ":about=", ":resource=", ":ID=", ":nodeID=", ":datatype=", ":parseType=", NULL};
    const Span text = scanner->slicer->document->text;
    if (!namespace.size)
        return false;
    if (span_ends(namespace, SPAN("#")) || contains_any(namespace, vocabularies))
        return true;
    return span_find(text, SPAN("22-rdf-syntax-ns#")) &&
           (scanner->roles & (ROLE_ABOUT | ROLE_NODE_ID) || contains_any(text, attributes) ||
            span_find(text, SPAN("rdf:")));
}

static bool is_owl_xml(const XmlScanner *scanner, Span namespace)
{
    const XmlAttribute *unqualified = xml_tag_find(scanner, ROLE_UNQUALIFIED);
    const bool has_owl_xml_parts =
        (unqualified && span_ends(unqualified->name, SPAN("IRI"))) ||
        contains_any(slicer_rest(scanner->slicer), (const char *const[]){"IRI=", "Prefix ", NULL});
    return span_equal(xml_local_name(scanner->element.name), SPAN("Ontology")) &&
           !(scanner->roles & (ROLE_ABOUT | ROLE_ID | ROLE_NODE_ID)) &&
           (has_owl_xml_parts || span_equal(scanner->element.name, SPAN("Ontology")) ||
            !span_equal(namespace, SPAN(NS_OWL)));
}

/// Hints for validators, such as xsi:schemaLocation, say nothing about the data.
static RdlStatus warn_of_attributes(const XmlScanner *scanner)
{
    VEC_EACH (const XmlAttribute, attribute, &scanner->attributes)
        if (!(attribute->role & (ROLE_XML | ROLE_BASE)) &&
            !span_ends(attribute->name, SPAN("chemaLocation")))
            return token_warn(scanner->slicer, attribute->name.data,
                              "the attribute %.*s of <%.*s> describes nothing, and is left out",
                              SPAN_QUOTE(attribute->name), SPAN_QUOTE(scanner->element.name));
    return RDL_OK;
}

/// The grammar allows a document that never uses the RDF namespace, but few such are meant as RDF.
static RdlStatus check_use_of_rdf(Slicer *slicer, Span root)
{
    if (span_find(slicer->document->text, SPAN("22-rdf-syntax-ns#")))
        return RDL_OK;
    if (slicer->document->refuse_doubtful)
        return SLICER_FAIL(slicer, root.data - 1,
                           "this XML, with the root element <%.*s>, never uses the RDF namespace; "
                           "to replace a graph with it, name its format as rdfxml",
                           SPAN_QUOTE(root));
    return token_warn(slicer, root.data,
                      "this XML, with the root element <%.*s>, never uses the RDF namespace, so it "
                      "may not be meant as RDF",
                      SPAN_QUOTE(root));
}

RdlStatus xml_check_root(XmlScanner *scanner)
{
    Slicer *slicer = scanner->slicer;
    const Span name = scanner->element.name;
    const Span namespace = xml_tag_namespace(scanner);
    const char *tag = name.data - 1;
    if (span_equal(xml_local_name(name), SPAN("RDF"))) {
        if (!span_equal(namespace, SPAN(NS_RDF)))
            return SLICER_FAIL(slicer, tag,
                               "this is not RDF/XML: the namespace of <%.*s> is \"%.*s\", and "
                               "must be \"" NS_RDF "\"",
                               SPAN_QUOTE(name), (int)MIN(namespace.size, 200),
                               namespace.size ? namespace.data : "");
        slicer->xml.root = name;
        return warn_of_attributes(scanner);
    }
    const char *kind = known_other_kind(namespace, name);
    if (kind)
        return SLICER_FAIL(slicer, tag, "this is %s, not RDF/XML", kind);
    if (is_owl_xml(scanner, namespace))
        return SLICER_FAIL(slicer, tag, "this is OWL/XML, not RDF/XML; " CONVERT_OWL);
    if (span_find(slicer_rest(slicer), SPAN(":RDF>")))
        return SLICER_FAIL(slicer, tag,
                           "this is not RDF/XML, but <%.*s> with RDF inside; save the rdf:RDF "
                           "element as a file of its own",
                           SPAN_QUOTE(name));
    if (!is_node(scanner, namespace))
        return SLICER_FAIL(slicer, tag, "this is XML with the root element <%.*s>, not RDF/XML",
                           SPAN_QUOTE(name));
    return check_use_of_rdf(slicer, name);
}
