// The tokens that Turtle, TriG, N-Triples and N-Quads share. Each call moves past its token.
// To pass a token on is to copy it to the slice, rewritten if raptor would misread it.
#ifndef SYNTAX_RDF_TOKENS_H
#define SYNTAX_RDF_TOKENS_H

#include "syntax/rdf/slicer.h"

/// Reads <…>. `out` is the IRI, unescaped and resolved, until the next call.
RdlStatus token_read_iri(Span *out, Slicer *slicer);

/// Passes <…> on, as an absolute IRI. Only the formats that have a base may have relative ones.
RdlStatus token_iri(Slicer *slicer);

/// Passes on a string in any of the four kinds of quotes.
RdlStatus token_string(Slicer *slicer);

/// Passes on '@' and a language tag.
RdlStatus token_language(Slicer *slicer);

/// Passes on a keyword, a prefixed name or a blank node's label, and returns it.
Span token_name(Slicer *slicer);

/// Leaves out '#' and the rest of its line.
void token_comment(Slicer *slicer);

/// Adds <…>, with escapes where they are needed.
void token_add_iri(Buffer *out, Span iri);

/// As token_add_iri(), for an IRI from token_read_iri() that raptor is to read.
void token_feed_iri(Slicer *slicer, Buffer *out, Span iri);

bool token_is_language(Span tag);

/// Warns about a `place` that is not yet in the slice.
RdlStatus token_warn(const Slicer *slicer, const char *place, const char *format, ...)
    PRINTF_LIKE(3, 4);

#endif
