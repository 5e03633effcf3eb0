// Reads the document type declaration of RDF/XML. It refuses external entities, and those that
// expand beyond the limits.
#ifndef SYNTAX_RDF_DOCTYPE_H
#define SYNTAX_RDF_DOCTYPE_H

#include "syntax/rdf/slicer.h"

/// Copies "<!DOCTYPE … >" to the slice.
RdlStatus doctype_scan(Slicer *slicer);

/// Counts what the references in `text` expand to, and fails beyond the limit.
RdlStatus doctype_count_references(Slicer *slicer, Span text);

/// The value of the entity if `text` is one reference to it, and otherwise `text`.
Span doctype_dereference(const Slicer *slicer, Span text);

/// The character that "&#…;" at the start of `text` stands for, with its size; or 0.
uint32_t doctype_character(size_t *size, Span text);

/// An attribute's value as XML reads it, which is `text` itself or is put in `scratch`. The
/// references must have been counted. One that is unknown stays as it is.
RdlStatus doctype_expand(Span *out, Buffer *scratch, const Slicer *slicer, Span text);

/// Whether an attribute's value has no '<' and no unknown reference. One that has must be left as
/// it is, so that libxml2 reports it.
bool doctype_is_well_formed(const Slicer *slicer, Span value);

/// Moves past a comment, a processing instruction or a CDATA section, if one is next.
bool doctype_skip_opaque(Slicer *slicer);

void doctype_skip_space(Slicer *slicer);

/// Moves past an XML name, and returns it.
Span doctype_name(Slicer *slicer);

/// Moves past text in either kind of quotes. False if there is none.
bool doctype_quoted(Span *out, Slicer *slicer);

#endif
