/** @file
 * librdl stores ISO 15926 reference data and plant data, and answers questions about them.
 * Include this header to get all of its functions.
 *
 * # Getting started
 *
 * This lists the subclasses of PUMP. A real program must check each status.
 *
 *     RdlStore *store;
 *     RdlSnapshot *snapshot;
 *     RdlList *list;
 *     RdlId pump;
 *     rdl_store_open(&store, "plant.rdl", NULL);
 *     rdl_snapshot_new(&snapshot, store, NULL);
 *     rdl_find(&pump, snapshot, "PUMP");
 *     rdl_subclasses(&list, snapshot, pump, NULL);
 *     for (size_t i = 0; i < rdl_list_size(list); i++)
 *         puts(rdl_list_entry(list, i)->thing->iri);
 *     rdl_list_free(list);
 *     rdl_snapshot_free(snapshot);
 *     rdl_store_close(store);
 *
 * A store is one file. A call that writes takes an RdlStore, and makes all of its changes or
 * none. A call that reads takes an RdlSnapshot, which never changes and never waits for a
 * writer. To make several changes as one, use an RdlTransaction from write.h.
 *
 * # Words used in these headers
 *
 * - A *thing* is whatever the data speaks of, such as a class, a pump or a relationship.
 * - An *IRI* is the worldwide name of a thing. It usually looks like a web address. A *prefixed
 *   name*, such as dm:Activity, is a short way to write one. A *blank node* is a thing that has
 *   no IRI.
 * - A *literal* is a value, such as a string, a number or a date.
 * - A *statement*, or *triple*, is the unit of RDF data. It has a subject, a predicate and an
 *   object, as in "P-101, has the label, 'Feed pump'". The object is a thing or a literal.
 * - A *graph* is a named set of statements. Those that name no graph are in the *default
 *   graph*.
 * - A *dialect* is one of the ways to write ISO 15926 data in RDF, such as OWL or Part 2
 *   relationships.
 * - A *fact* is what statements mean in the terms of ISO 15926-2, whichever dialect they use. A
 *   store keeps the statements as they were loaded, and derives the facts from them.
 *
 * # Arguments and results
 *
 * - Out parameters come first. You own a store, snapshot, query or list that one receives, and
 *   must free it. If the call fails, it receives NULL. Every function that frees accepts NULL.
 * - A pointer that a function returns belongs to the library. Do not free it. Each function
 *   says how long it is valid.
 * - Free a query before its snapshot, and a snapshot before its store. A list may be kept
 *   longer than either. A library that is built with assertions stops the program if the order
 *   is wrong.
 * - A pointer to options may be NULL, which gives the defaults. Any other pointer argument must
 *   not be NULL, unless the function says that it may be.
 * - A struct that you allocate begins with `size`. Fill the whole struct with zeros, set `size`
 *   to its sizeof, and then set the members that you need. A later library can then tell which
 *   members your program knows. An earlier library refuses options that set a member which it
 *   does not have.
 * - Later releases may add members at the end of any struct or enumeration.
 * - All text is UTF-8. The library does not print, does not exit, and ignores the locale.
 *
 * # Errors
 *
 * Besides the errors that it lists, any call that returns RdlStatus may fail with
 * RDL_NO_MEMORY, RDL_IO_ERROR or RDL_BAD_STORE. It fails with RDL_BAD_ARGUMENT if a pointer
 * that it needs is NULL, if an id is not from the store, if a `size` is not set, or if an
 * option is unknown. rdl_last_error() gives the details. A function that returns no status
 * answers a bad argument with NULL, false or 0.
 *
 * # Threads and processes
 *
 * - Threads may share an RdlStore. Only one thread at a time may use an RdlSnapshot.
 * - Give a thread that runs SPARQL a stack of 2 MB. A simple query runs in 64 KB, but one at
 *   the limits of length and nesting takes up to 1 MB.
 * - A child of fork() holds none of its parent's locks. Its calls on the parent's stores and
 *   snapshots fail with RDL_BAD_ARGUMENT. It may free them, and open the store again.
 * - An open store takes four file descriptors. It also reserves address space, which limits how
 *   far one write can grow it. The first 32 stores of a process reserve 1 TB each. Later ones
 *   reserve 16 GB, or twice the size of the file if that is more.
 *
 * # Caveats
 *
 * - Keep stores on a local file system. Beside a store FILE there is a lock file, FILE-lock.
 *   Leave that alone while the store is open anywhere, and do not open it yourself in a process
 *   that has the store open.
 * - While a snapshot is open, later writes cannot reuse the space that it reads, so the file
 *   grows. Take a new snapshot for each job.
 * - A write waits for any snapshot that its lock file does not show. Such a snapshot was taken
 *   through a hard link or a bind mount, or before the lock file was replaced, or by a user who
 *   cannot write the lock file. A thread that writes while it holds such a snapshot itself will
 *   wait until its observer cancels the write.
 * - The store and the files being loaded are mapped into memory. If another program shortens or
 *   overwrites one of them meanwhile, your process gets SIGBUS or SIGSEGV. To replace a store
 *   that is in use, rename another file to its name.
 * - The store is kept with LMDB, which trusts the pages that it reads. A damaged page can
 *   therefore end the process with SIGABRT, SIGSEGV or SIGBUS, even in rdl_store_verify().
 *   Check a doubtful store in a separate process, as `rdl verify` does. Checksums are checked
 *   only when a store is verified, exported or backed up.
 */
#ifndef RDL_RDL_H
#define RDL_RDL_H

#include "rdl/axioms.h"
#include "rdl/check.h"
#include "rdl/classes.h"
#include "rdl/data.h"
#include "rdl/diff.h"
#include "rdl/list.h"
#include "rdl/missing.h"
#include "rdl/properties.h"
#include "rdl/quantity.h"
#include "rdl/query.h"
#include "rdl/related.h"
#include "rdl/status.h"
#include "rdl/store.h"
#include "rdl/table.h"
#include "rdl/thing.h"
#include "rdl/time.h"
#include "rdl/trace.h"
#include "rdl/unread.h"
#include "rdl/write.h"

#endif
