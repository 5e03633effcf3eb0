// Reading documents that are in memory.
#ifndef TESTS_READING_H
#define TESTS_READING_H

#include "rdl/rdl.h"
#include "syntax/rdf/reader.h"

typedef struct {
    RdlStatus status;
    size_t statements;
    uint64_t checksum; ///< Of the statements, in any order and whatever blank nodes are called.
    uint64_t checksum_with_labels; ///< The labels of blank nodes count in this one.
} Reading;

/// Needs no store. It shows whether the place of the cuts makes a difference.
Reading read_in_slices(Span text, Format format, size_t slice_size);

/// Without the short way for plain statements. N-Triples is read as Turtle; N-Quads has one way.
Reading read_with_raptor(Span text, Format format);

/// Loads the bytes as a file into a store that lasts for the process, and undoes that.
RdlStatus try_loading(Span bytes, const char *format);

#endif
