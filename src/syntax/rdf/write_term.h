// Writes terms and text with the escapes that each RDF syntax needs.
#ifndef SYNTAX_RDF_WRITE_TERM_H
#define SYNTAX_RDF_WRITE_TERM_H

#include "store/term.h"

/// Adds a quoted string, in three quotes if `may_be_long` and it has several lines.
void write_string(Buffer *out, Span text, bool may_be_long);

/// Whether Turtle reads it back the same without its quotes and its datatype.
bool literal_is_bare(Term literal);

/// Adds a term as it is written in N-Triples.
void write_term(Buffer *out, Term term, bool may_be_bare);

/// These fail on a character that XML cannot hold.
RdlStatus write_xml_text(Buffer *out, Span text, bool in_attribute);
RdlStatus write_xml_attribute(Buffer *out, const char *name, Span value);

#endif
