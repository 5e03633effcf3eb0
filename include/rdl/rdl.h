/** @file
 * librdl: a triple store for ISO 15926 reference data and plant data.
 *
 * A store is one file. It keeps the *statements* that were loaded, and the *facts* that they
 * state in ISO 15926-2 terms, whichever dialect they came in. A call that writes takes an RdlStore
 * and is one transaction. A call that reads takes an RdlSnapshot, which never changes and never
 * waits for a writer.
 *
 * Caveats:
 * - Keep stores on a local file system. Beside FILE lies FILE-lock; leave it alone while the
 *   store is open anywhere, and do not open it in a process that has the store open.
 * - Threads may share an RdlStore. An RdlSnapshot belongs to one thread at a time.
 * - A child of fork() holds none of its parent's locks. Its calls on the parent's stores and
 *   snapshots fail with RDL_BAD_ARGUMENT. It may free them, and open the store again.
 * - A write waits for snapshots that its lock file does not show: those taken through a hard link
 *   or a bind mount, before the lock file was replaced, or by a user who cannot write it.
 *   A thread that writes while it holds such a snapshot waits until its observer cancels.
 * - An open store takes four file descriptors and reserves address space, which bounds how far one
 *   write can grow it. The first 32 of a process reserve 1 TB each, and later ones 16 GB, or twice
 *   the file's size if that is more.
 * - Give a thread that runs SPARQL a stack of 2 MB. A simple query runs in 64 KB, and those at the
 *   limits of length and nesting take up to 1 MB.
 * - A snapshot that stays open keeps later writes from reusing space. Take a new one for each job.
 * - The store and the files being loaded are mapped into memory. If another program cuts one
 *   short or overwrites it meanwhile, the process gets SIGBUS or SIGSEGV. To replace
 *   a store that is in use, rename another file to it.
 * - LMDB trusts its pages, so a damaged one can end the process with SIGABRT, SIGSEGV or SIGBUS,
 *   even in rdl_store_verify(). Check a doubtful store in a process of its own, as with
 *   `rdl verify`. Only verifying, exporting and backing up check the checksums.
 *
 * Conventions:
 * - Out parameters come first, and the caller owns what they receive. Returned pointers are
 *   borrowed. Every function that frees accepts NULL.
 * - A struct that the caller allocates begins with `size`. Set it to the struct's sizeof and leave
 *   the rest zero for the defaults; a later library then knows which members the caller has.
 *   A pointer to options may be NULL.
 * - Structs that the library allocates, and enumerations, may gain members at their end.
 * - All text is UTF-8. The library never prints or exits, and ignores the locale.
 * - Any call that returns RdlStatus may fail with RDL_NO_MEMORY, RDL_IO_ERROR or RDL_BAD_STORE,
 *   besides the errors that it lists.
 */
#ifndef RDL_RDL_H
#define RDL_RDL_H

#include "rdl/check.h"
#include "rdl/classes.h"
#include "rdl/data.h"
#include "rdl/diff.h"
#include "rdl/list.h"
#include "rdl/quantity.h"
#include "rdl/query.h"
#include "rdl/status.h"
#include "rdl/store.h"
#include "rdl/thing.h"
#include "rdl/time.h"
#include "rdl/trace.h"

#endif
