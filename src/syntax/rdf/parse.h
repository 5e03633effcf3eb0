// Parses one slice of an RDF document (see slicer.h) into statements, on any thread.
#ifndef SYNTAX_RDF_PARSE_H
#define SYNTAX_RDF_PARSE_H

#include "store/batch.h"
#include "syntax/rdf/slicer.h"

/// A blank node's label is its document's scope in hexadecimal, one of these, and a name.
enum {
    BLANK_LABELLED = 'n',
    BLANK_ANONYMOUS = 'a',
    BLANK_GRAPH = 'g'
};

typedef struct {
    const char *name;
    Format format;
    const char *base;
    const char *graph; ///< For statements that name none, or NULL.
    bool raptor_only;
    char scope[17];
} ParseSettings;

typedef struct {
    size_t line;
    char text[256];
} ParseWarning;

typedef struct {
    const ParseSettings *settings;
    Slice slice;

    Batch batch;
    Ids anonymous;     ///< The blank nodes without a label, which the caller numbers.
    Interner prefixes; ///< Each is a name, a NUL and a namespace.
    VEC(ParseWarning) warnings;
} ParseJob;

enum {
    MAX_WARNINGS = 10
};

/// A TaskFunction for a ParseJob.
RdlStatus parse_slice(void *data);

/// A quick parser for simple statements, which parse_slice() tries before raptor. If it does not
/// set `done`, the job has no results.
RdlStatus parse_plain(bool *done, ParseJob *job);

RdlStatus parse_job_add_prefix(ParseJob *job, Buffer *scratch, Span name, Span namespace);

/// Frees the results, and keeps the slice.
void parse_job_reset(ParseJob *job);

#endif
