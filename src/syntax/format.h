// The kinds of file, and telling which one a document is.
#ifndef SYNTAX_FORMAT_H
#define SYNTAX_FORMAT_H

#include "syntax/document.h"

typedef enum {
    FORMAT_UNKNOWN,
    FORMAT_TURTLE,
    FORMAT_NTRIPLES,
    FORMAT_NQUADS,
    FORMAT_TRIG,
    FORMAT_RDFXML,
    FORMAT_CSV,
    FORMAT_TSV,
    FORMAT_XLSX,
    FORMAT_XLS,
    FORMAT_EXPRESS,
    FORMAT_EXCHANGE,
} Format;

static inline bool format_is_rdf(Format format)
{
    return format >= FORMAT_TURTLE && format <= FORMAT_RDFXML;
}

static inline bool format_is_lines(Format format)
{
    return format == FORMAT_NTRIPLES || format == FORMAT_NQUADS;
}

static inline bool format_is_table(Format format)
{
    return format >= FORMAT_CSV && format <= FORMAT_XLS;
}

/// NULL gives FORMAT_UNKNOWN.
RdlStatus format_named(Format *out, const char *name);
const char *format_name(Format format);
Format format_of_path(const char *path);

/// Settles the format of a document that is not yet decoded, or leaves FORMAT_UNKNOWN for one that
/// may be any of the RDF syntaxes. `format` comes in as what the user said.
RdlStatus format_classify(Format *format, const Document *document);

/// Tells which RDF syntax a decoded document is in. It trusts the name unless the content plainly
/// says otherwise.
RdlStatus format_detect(Format *out, const Document *document);

/// What a message about another syntax of OWL advises.
#define CONVERT_OWL \
    "save it as RDF/XML or Turtle in Protégé, or run: robot convert -i FILE -o FILE.ttl"

/// Fails, saying what the document is instead.
RdlStatus format_refuse(const Document *document, const char *what);

#endif
