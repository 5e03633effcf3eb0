// Bounds the heap that a write takes for the pages that it has changed.
//
// LMDB keeps each changed page on the heap. It writes some of them to the file early only when it
// holds 131,072, which is half a gigabyte or more, and it has no setting for that. Pages that are
// written early are free pages to everyone else, so the transaction is as safe as before.
// LMDB 0.9.24 leaks its list of them, a megabyte that is mostly untouched, in each such
// transaction.
#ifndef STORE_SPILL_H
#define STORE_SPILL_H

#include "store/internal.h"

/// Call before each change to a table. `size` is that of the value that is put. A change that does
/// not append is taken to copy a page too. Pointers into the store are no longer valid afterwards.
RdlStatus spill_if_full(Txn *txn, size_t size, bool appending);

#endif
