// Reads a stream from a compound file ([MS-CFB], also called OLE2), the container of xls workbooks.
//
// Two libraries could do this. libgsf needs GLib, which ends the process when memory runs out and
// reports damage through a log that the whole process shares; this library may do neither. libolecf
// is published as alpha, with no stable interface, and reads from memory only through a second
// library, libbfio. Only one stream is read here, from memory, and nothing is written.
#ifndef SYNTAX_TABLE_COMPOUND_H
#define SYNTAX_TABLE_COMPOUND_H

#include "base/buffer.h"

/// A little-endian number of up to four bytes. Those beyond the end count as 0.
uint32_t bytes_number(Span bytes, size_t offset, unsigned size);

/// Adds the content of a stream whose name is ASCII. It stays empty if there is no such stream.
RdlStatus compound_read(Buffer *out, Span file, const char *name);

#endif
