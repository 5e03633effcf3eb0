// An input file, whole and in one run of memory, however it was saved.
#ifndef SYNTAX_DOCUMENT_H
#define SYNTAX_DOCUMENT_H

#include "base/observer.h"
#include "syntax/spool.h"

typedef struct {
    const char *name; ///< For messages, and as a hint at the format.
    Span text;
    Buffer iri; ///< Where the file is.
    Spool spool;
    const Observer *observer;
    /// The document is to replace a graph and nobody named its format. A doubt about the format
    /// is then an error, where it would otherwise be a warning.
    bool refuse_doubtful;
} Document;

/// Reads a file, or standard input for "-", and unpacks gzip. Free `out` even if this fails.
RdlStatus document_open(Document *out, const char *path, const Observer *observer);

/// As document_open(), for a copy of bytes that are in memory. `name` must outlive the document.
RdlStatus document_copy(Document *out, const char *name, Span bytes, const Observer *observer);

/// Makes `text` valid UTF-8 without a byte-order mark. It is read by its mark, else as `encoding`
/// if that is not NULL, else as its XML declaration says, else as UTF-8.
RdlStatus document_decode(Document *document, const char *encoding);

/// For a format that cannot state its encoding: UTF-8, or the likelier of windows-1252 and
/// windows-1251. NULL if it is UTF-16 or has a byte-order mark.
const char *document_guess_encoding(const Document *document);

/// Fails if packed data, which `what` names, grows more than any real file does.
RdlStatus document_limit_expansion(const char *what, size_t packed, size_t unpacked);

/// Replaces the content with that of a spool, which the document takes over; or, unless `status`
/// is RDL_OK, frees the spool and returns `status`.
RdlStatus document_adopt(Document *document, Spool *spool, RdlStatus status);

void document_free(Document *document);

#endif
