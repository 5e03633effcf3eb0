// Reads an RDF document by cutting it into slices and parsing them on all cores.
#ifndef SYNTAX_RDF_READER_H
#define SYNTAX_RDF_READER_H

#include "store/batch.h"
#include "syntax/format.h"

typedef struct {
    Format format;     ///< Or FORMAT_UNKNOWN, to detect it.
    const char *base;  ///< NULL is the document's own IRI.
    const char *graph; ///< For statements that name none, or NULL.
    size_t slice_size; ///< 0 stands for SLICE_SIZE.
    bool raptor_only;  ///< For plain Turtle too, so that tests can compare the two ways.

    /// These get the document's content in its order, on the calling thread.
    RdlStatus (*statements)(void *data, Batch *batch);
    RdlStatus (*prefix)(void *data, Span name, Span namespace);
    void *data;
    size_t memory; ///< For the slices that are parsed at one time, in bytes; or 0 for no limit.
} RdfReader;

/// Reads a decoded document. Warnings go to its observer.
RdlStatus rdf_read(const RdfReader *reader, const Document *document);

#endif
