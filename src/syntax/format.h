// The formats of files: their names and flags, and telling which one a document is in.
#ifndef SYNTAX_FORMAT_H
#define SYNTAX_FORMAT_H

#include "syntax/document.h"
#include "syntax/format_table.h"

#define FORMAT_CONSTANT(constant, ...) constant,

typedef enum {
    FORMAT_UNKNOWN,
    FORMAT_TABLE(FORMAT_CONSTANT) FORMAT_COUNT
} Format;

/// FORMAT_UNKNOWN has no flags.
bool format_has(Format format, FormatFlag flag);

static inline bool format_is_rdf(Format format)
{
    return format_has(format, FORMAT_IS_RDF);
}

static inline bool format_is_lines(Format format)
{
    return format_has(format, FORMAT_IS_LINES);
}

static inline bool format_is_table(Format format)
{
    return format_has(format, FORMAT_IS_TABLE);
}

/// How strongly a document points to a format. This is a ranking, and the strongest match wins.
typedef enum {
    MATCH_NONE,
    MATCH_NAME_ALONE, ///< It has the extension, but lacks the signature that the format must have.
    MATCH_POSSIBLE,   ///< It could be in the format, as much other text could.
    MATCH_LIKELY,     ///< It has the keywords of the format.
    MATCH_NAME,       ///< It has the extension.
    MATCH_RDF,        ///< It has the extension of an RDF syntax, or begins as one does.
    MATCH_SIGNATURE,  ///< It begins with text that only this format begins with.
    MATCH_BINARY,     ///< It has a binary signature. This overrules even a format that was named.
} FormatMatch;

typedef struct {
    Span bytes;         ///< The whole document, not yet decoded.
    Span head;          ///< The ASCII characters at its start, without white space around them.
    bool has_extension; ///< Its name ends as those of the format in question do.
} FormatSample;

typedef FormatMatch (*Detector)(const FormatSample *sample);

/// Finds a format by its name or an extension. A `name` of NULL gives FORMAT_UNKNOWN.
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
