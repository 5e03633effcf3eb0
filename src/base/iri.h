// Checks, resolves and percent-encodes IRIs, as RFC 3986 and RFC 3987 describe.
//
// Resolution is written out here because neither candidate library gives the answers that RDF
// needs. uriparser reads URIs only, so it refuses an IRI with a character beyond ASCII. raptor's
// resolver departs from RFC 3986: against the base <http://e.example> it turns <x> into
// <http://e.examplex>.
#ifndef BASE_IRI_H
#define BASE_IRI_H

#include "base/buffer.h"

bool iri_is_absolute(Span iri);

/// Whether no RDF syntax can hold this byte in an IRI, even as an escape.
static inline bool iri_forbids(char c)
{
    return (unsigned char)c <= ' ' || c == '<' || c == '>';
}

/// Whether Turtle needs an escape for this byte in an IRI.
static inline bool iri_escapes(char c)
{
    return iri_forbids(c) || c == '"' || c == '{' || c == '}' || c == '|' || c == '^' || c == '`' ||
           c == '\\';
}

/// Whether this is an absolute IRI in UTF-8 without a forbidden byte.
bool iri_is_valid(Span iri);

/// Adds `reference`, resolved against the absolute `base`.
void iri_resolve(Buffer *out, Span base, Span reference);

/// Adds `text` with all but letters, digits, "-._~" and the bytes in `kept` percent-encoded.
void iri_add_encoded(Buffer *out, Span text, const char *kept);

bool iri_has_path(Span iri);

/// What follows the last '#', '/' or ':'.
Span iri_local_name(Span iri);

/// Whether a local name is one of `names`, which have spaces between them. One that ends in '*'
/// stands for all that begin so.
bool name_is_among(Span name, const char *names);

#endif
