// Cuts a document into slices that raptor can parse apart from each other, one to a core.
//
// On the way it refuses what raptor would let through, and rewrites what raptor would misread.
// A rewrite keeps every line where it was, so that raptor's line numbers hold.
#ifndef SYNTAX_RDF_SLICER_H
#define SYNTAX_RDF_SLICER_H

#include "base/interner.h"
#include "syntax/format.h"
#include "syntax/xml_limits.h"

enum {
    SLICE_SIZE = 512 << 10,
    MAX_LANGUAGE_SIZE = 200
};

/// In a literal of the Turtle family, this byte and four hexadecimal digits stand for a character
/// that raptor would cut or refuse.
#define SLICE_ESCAPE '\x01'

/// TriG becomes Turtle. A statement whose object is SLICE_ESCAPE and one of these sets the graph.
enum {
    MARK_NAMED_GRAPH = 'N', ///< The statement's subject.
    MARK_DEFAULT_GRAPH = 'U',
    MARK_ANONYMOUS_GRAPH = 'Y', ///< Followed by a number that no other has.
};

/// In RDF/XML, raptor drops the language of a property attribute and collapses its spaces. So the
/// value becomes XML_MARK, the document's scope in 16 hexadecimal digits, the language, XML_MARK,
/// and the text with each of XML_SPACES as the character so many places after XML_MARK.
#define XML_MARK 0xFDD0
#define XML_SPACES " \t\n\r"

/// Raptor takes "." and ".." out of IRIs that are absolute already, so that one could be exported
/// and not read back. This and the document's scope go before such a dot. As the scope is a hash
/// of the document, no IRI in it has them already.
#define DOT_GUARD "~"

typedef struct {
    Buffer text;
    size_t first_line;   ///< The line in the document of what follows the header.
    size_t header_lines; ///< How many lines the slice repeats from earlier in the document.
    bool marked;         ///< Some term holds SLICE_ESCAPE, XML_MARK or DOT_GUARD.
} Slice;

typedef struct {
    bool directive;
    bool statement;
    bool graph;
} Seen;

typedef struct {
    Interner names;
    VEC(Span) directives; ///< The latest for each name, by its number less one.
    Buffer graph_mark;    ///< Of the graph block that is open, if one is.
} TurtleState;

typedef struct {
    Span value;
    uint64_t expanded; ///< Its size with all references replaced, once known.
} XmlEntity;

typedef struct {
    Buffer header; ///< The document type and the root's start tag.
    Span root;     ///< The root's name, if it is rdf:RDF: only then can its children be parted.
    Interner entity_names;
    VEC(XmlEntity) entities;
    uint64_t expanded; ///< The size that all references so far expand to.
} XmlState;

typedef struct {
    const Document *document;
    Format format;
    uint64_t scope;
    Buffer base;
    const char *at;
    const char *end;
    const char *copied; ///< What lies before this is in the slice already.
    const char *full;   ///< The slice ends at the first chance after this.
    size_t slice_size;
    size_t line;
    Slice *slice;
    Seen seen;
    bool guarded; ///< Some IRI has DOT_GUARD, and a prefix may carry it into any later slice.
    Buffer raw, resolved;
    Arena arena;
    TurtleState turtle;
    XmlState xml;
} Slicer;

void slicer_start(Slicer *out, const Document *document, Format format, Span base, uint64_t scope);

static inline bool slicer_is_done(const Slicer *slicer)
{
    return slicer->at == slicer->end;
}

/// Replaces the content of `slice` with the next one.
RdlStatus slicer_cut(Slicer *slicer, Slice *slice);

void slicer_free(Slicer *slicer);
void slice_free(Slice *slice);

// The rest is for the scanners of each syntax.

RdlStatus cut_lines(Slicer *slicer);
RdlStatus cut_turtle(Slicer *slicer);
RdlStatus cut_xml(Slicer *slicer);

static inline Span slicer_rest(const Slicer *slicer)
{
    return span_between(slicer->at, slicer->end);
}

/// The byte so far ahead, or NUL past the end.
static inline char slicer_peek(const Slicer *slicer, size_t ahead)
{
    return (char)(ahead < slicer_rest(slicer).size ? slicer->at[ahead] : '\0');
}

/// Leaves out the input from `from` to the current place, except for its line ends. Returns the
/// slice's text, for adding what replaces it.
Buffer *slicer_replace(Slicer *slicer, const char *from);

/// Whether raptor would shorten this IRI.
bool slicer_needs_guard(const Slicer *slicer, Span iri);

/// Adds text with DOT_GUARD where it is needed.
void slicer_add_guarded(Slicer *slicer, Buffer *out, Span iri);

/// Fails with the line and column of `place`.
#define SLICER_FAIL(slicer, place, ...) \
    (error_set(RDL_BAD_INPUT, __VA_ARGS__), slicer_locate(slicer, place), RDL_BAD_INPUT)

void slicer_locate(const Slicer *slicer, const char *place);

#endif
