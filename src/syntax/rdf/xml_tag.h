// What the parts of the RDF/XML scanner share: the start tag at hand and the elements around it.
#ifndef SYNTAX_RDF_XML_TAG_H
#define SYNTAX_RDF_XML_TAG_H

#include "syntax/rdf/slicer.h"

/// What an attribute is for. The values are bits, so that a tag can hold the set that it has.
typedef enum {
    ROLE_XML = 1 << 0, ///< Its name begins with "xml".
    ROLE_BASE = 1 << 1,
    ROLE_PROPERTY = 1 << 2,
    ROLE_UNQUALIFIED = 1 << 3, ///< It has no namespace, which RDF/XML forbids.
    ROLE_ABOUT = 1 << 4,
    ROLE_ID = 1 << 5,
    ROLE_BAG_ID = 1 << 6,
    ROLE_NODE_ID = 1 << 7,
    ROLE_RESOURCE = 1 << 8,
    ROLE_DATATYPE = 1 << 9,
    ROLE_PARSE_TYPE = 1 << 10,
    ROLE_TYPE = 1 << 11,
} XmlRole;

typedef struct {
    Span name;
    Span value; ///< As written, between the quotes.
    XmlRole role;
} XmlAttribute;

/// What an element may hold, or may still hold.
typedef enum {
    CONTENT_NODES,
    CONTENT_PROPERTIES,
    CONTENT_TEXT_OR_NODE,
    CONTENT_TEXT,       ///< It has text already.
    CONTENT_TYPED_TEXT, ///< It has rdf:datatype.
    CONTENT_AFTER_NODE,
    CONTENT_NOTHING, ///< Its attributes give the object.
    CONTENT_LITERAL, ///< Any XML, in which nothing is resolved.
} XmlContent;

typedef struct {
    Span name;
    Span language;
    Span default_namespace;
    XmlContent content;
    size_t prefix_count;         ///< Of the scanner's prefixes, those in force here.
    size_t base_start, base_end; ///< In the scanner's bases.
} XmlOpenElement;

typedef struct {
    Span name;
    Span namespace;
} XmlPrefix;

typedef struct {
    Slicer *slicer;
    VEC(XmlOpenElement) open;
    VEC(XmlPrefix) prefixes;
    Buffer bases;
    Buffer expanded;
    bool warned_of_instruction;

    XmlOpenElement element; ///< Of the start tag at hand.
    VEC(XmlAttribute) attributes;
    unsigned roles;
} XmlScanner;

/// Reads a name and attributes, from after the '<', into the scanner.
RdlStatus xml_tag_read(XmlScanner *scanner);

/// The first attribute of the tag that has one of these roles, or NULL.
const XmlAttribute *xml_tag_find(const XmlScanner *scanner, unsigned roles);

/// The namespace of the tag's element, which is empty if it has none.
Span xml_tag_namespace(const XmlScanner *scanner);

Span xml_local_name(Span name);

/// The element that the tag or text at hand is in, or NULL.
static inline XmlOpenElement *xml_parent(const XmlScanner *scanner)
{
    return scanner->open.count ? &scanner->open.items[scanner->open.count - 1] : NULL;
}

// xml_root.c

/// Refuses XML that is not RDF/XML, and notes whether the root is rdf:RDF.
RdlStatus xml_check_root(XmlScanner *scanner);

// xml_grammar.c

/// Refuses an element that may not stand here or has attributes that may not, and sets its content.
RdlStatus xml_check_element(XmlScanner *scanner);

/// Refuses text that may not stand here.
RdlStatus xml_check_text(XmlScanner *scanner, Span text);

// xml_iri.c

/// Sets the base of the tag's element, from its xml:base or else from what is around it.
RdlStatus xml_settle_base(XmlScanner *scanner);

/// Adds the element's base in quotes, in a form that raptor does not alter.
void xml_add_base(XmlScanner *scanner, Buffer *out);

/// Rewrites an attribute that holds an IRI, unless raptor would read it rightly as it is.
RdlStatus xml_resolve_attribute(XmlScanner *scanner, const XmlAttribute *attribute);

/// Leaves out an attribute's value with its quotes, and returns the slice's text.
static inline Buffer *xml_replace_value(Slicer *slicer, Span value)
{
    slicer->at = span_end(value) + 1;
    return slicer_replace(slicer, value.data - 1);
}

/// In a base, DOT_GUARD and the scope also go before these two. The first is a path that the base
/// does not have, and the second stands for '?'.
enum {
    GUARDED_NO_PATH = '/',
    GUARDED_QUERY = 'Q'
};

/// OWLAPI begins some values of rdf:nodeID so, though XML names cannot hold ':'. The scanner puts
/// '_' and the document's scope in place of "_:".
#define OWLAPI_LABEL "_:genid"

#endif
