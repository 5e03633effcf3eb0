// Reads XML as a stream of start and end tags, so that a large file needs little memory.
//
// Every format that is written in XML uses this reader, except RDF/XML (see rdf/cut_xml.c).
// Entities that the document itself declares are expanded, within the limits in xml_limits.h.
// Nothing outside the document is ever read, and the host program's libxml2 error handlers are
// neither called nor changed.
#ifndef SYNTAX_XML_H
#define SYNTAX_XML_H

#include "syntax/document.h"

/// A start tag or an end tag. It and its strings are valid only during the handler's call.
typedef struct {
    const char *name;                 ///< The local name, which has no prefix.
    const char *namespace_iri;        ///< It is empty if the element is in no namespace.
    size_t line;                      ///< The line on which the tag closes, counted from 1.
    Span text;                        ///< The text between the previous tag and this one.
    const unsigned char **attributes; ///< Use xml_attribute(). An end tag has none.
    int attribute_count;
} XmlElement;

/// Either function may be NULL. If one fails, the reading ends with its error unchanged.
typedef struct {
    RdlStatus (*start)(void *data, const XmlElement *element);
    RdlStatus (*end)(void *data, const XmlElement *element);
    void *data;
} XmlHandler;

/// Where the XML comes from. package.h has a source for the members of a zip archive.
typedef struct {
    /// Gives the next bytes, which stay valid until the next call. It gives none at the end.
    RdlStatus (*read)(Span *out, void *data);
    /// Adds the place to the latest error, which is a fault in the XML, and returns its status.
    RdlStatus (*locate)(void *data, size_t line);
    void *data;
    bool decoded; ///< The bytes are UTF-8, whatever the XML declaration says.
    bool refuses_doctype;
} XmlSource;

/// How many bytes a source should give at a time. libxml2 limits how much it holds.
enum {
    XML_PIECE_SIZE = 1 << 16
};

RdlStatus xml_read(XmlSource source, XmlHandler handler);

/// Reads a document that document_decode() has turned into UTF-8.
RdlStatus xml_read_document(const Document *document, XmlHandler handler);

/// The value of the first attribute with this local name, in any namespace. It is empty if there
/// is no such attribute.
Span xml_attribute(const XmlElement *element, const char *name);

/// The same for one namespace. An attribute without a prefix is in the namespace "".
Span xml_attribute_in(const XmlElement *element, const char *namespace_iri, const char *name);

#endif
