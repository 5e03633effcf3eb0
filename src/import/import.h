// What the readers of files other than RDF share: where their statements go.
#ifndef IMPORT_IMPORT_H
#define IMPORT_IMPORT_H

#include "rdl/data.h"
#include "store/batch.h"
#include "syntax/format.h"

typedef struct {
    Document document;
    Format format;
} Input;

/// A file that is written only when the whole transaction has succeeded.
typedef struct {
    Buffer path, text;
} PendingFile;

typedef struct {
    Txn *txn;
    Batch *batch;
    size_t batch_memory;
    Allowance *allowance; ///< For what is kept of the input from one batch to the next.
    const char *graph;    ///< Or NULL.
    const RdlLoadOptions *options;
    bool removing;
    const Bitset *mentioned; ///< The subjects that the command's RDF files have.
    const Observer *observer;
    PendingFile *saved_layout;
    /// Hears that the batch has gained so many statements. With `flush`, writes it to `txn`.
    RdlStatus (*take)(void *data, size_t statements, bool flush);
    void *data;
    /// Derives the facts of all that has been written, so that a later sheet can be read by them.
    RdlStatus (*derive)(void *data);
} Import;

/// Turns documents into statements. It gets all the inputs of a load whose formats name it in the
/// table of formats, in the order in which they were given.
typedef RdlStatus (*Importer)(const Import *import, Input *inputs, size_t count);

/// Decodes a text that names no encoding, and warns if that takes a guess.
RdlStatus import_decode(const Import *import, Document *document);

/// Adds what minted IRIs begin with.
void import_add_base(Buffer *out, const Import *import);

#endif
