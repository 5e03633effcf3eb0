// Writing a store's statements in any of the five syntaxes.
#ifndef SYNTAX_RDF_WRITER_H
#define SYNTAX_RDF_WRITER_H

#include "base/ids.h"
#include "rdl/data.h"
#include "store/store.h"
#include "syntax/format.h"

typedef struct {
    Format format;
    bool one_graph; ///< Write only `graph`, and not every graph but the built-in one.
    Id graph;
    RdlWriter write;
    void *data;
} RdfWriter;

/// Writes from a transaction that only reads.
RdlStatus rdf_write(const RdfWriter *writer, Txn *txn);

#endif
