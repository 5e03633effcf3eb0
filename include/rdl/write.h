/** @file
 * Making several changes to a store as one transaction, which is saved whole or not at all.
 *
 * @code
 * const RdlTerm pump = {.kind = RDL_TERM_IRI, .text = "http://example.org/P-101"};
 * const RdlTerm note = {.kind = RDL_TERM_IRI, .text = "http://example.org/note"};
 * const RdlTerm text = {.kind = RDL_TERM_LITERAL, .text = "Overhauled", .language = "en"};
 * RdlTransaction *transaction;
 * RdlStatus status = rdl_transaction_begin(&transaction, store);
 * if (status == RDL_OK) {
 *     rdl_transaction_add(transaction, &pump, &note, &text, NULL);
 *     status = rdl_transaction_commit(NULL, transaction);
 * }
 * @endcode
 *
 * The calls between the beginning and the end are the transaction's steps. They take effect in
 * their order. Each copies what it needs, so its arguments need to last only until it returns.
 *
 * Once a step has failed, for whatever reason, nothing of the transaction can be saved. Every
 * later step fails with the same error, and so does the commit. Any step fails with
 * RDL_BAD_ARGUMENT if an argument that it needs is NULL, and may fail with RDL_CANCELLED if the
 * store's observer says so.
 *
 * A transaction must be used and ended by the thread that began it, before the store is closed.
 * Other readers see none of its changes until it is committed, and other writers wait for it to
 * end. So that thread must not begin another write to the same store, such as rdl_load(), which
 * would wait until the observer cancels it.
 */
#ifndef RDL_WRITE_H
#define RDL_WRITE_H

#include "rdl/query.h"

typedef struct RdlTransaction RdlTransaction;

/** Begins a transaction, after waiting for any other writer to finish. The caller must end it with
 * rdl_transaction_commit() or rdl_transaction_abort(). If this call fails, `out` is set to NULL.
 *
 * It fails with RDL_READ_ONLY if the store cannot be written, with RDL_CANCELLED if the observer
 * ends the wait, and with RDL_BAD_ARGUMENT if an argument is NULL. */
RDL_API RdlStatus rdl_transaction_begin(RdlTransaction **out, RdlStore *store);

/** Adds one statement to a graph, unless the graph has it already. If `graph` is NULL, that is the
 * default graph. The terms are read as follows, and `prefixed` is never read.
 *
 * - `text` is UTF-8 of `length` bytes. If `length` is 0, the text ends at its first NUL.
 * - The text of an IRI must be a whole, absolute IRI. Its `id` is not read.
 * - A literal may have a `language`, such as "en-GB", or the IRI of a `datatype`. It may have both
 *   only if the datatype is rdf:langString.
 * - A blank node with an `id` is that node of the store, and its text is not read. A blank node
 *   whose `id` is 0 is new. Its text is a label of your choice, which stands for the same node
 *   throughout this transaction and for no node outside it.
 *
 * It fails with RDL_BAD_ARGUMENT if a term breaks these rules, if the subject or the graph is a
 * literal, if the predicate is not an IRI, or if the graph is that of the built-in model. It fails
 * with RDL_BAD_INPUT if a term is longer than 64 MB. */
RDL_API RdlStatus rdl_transaction_add(RdlTransaction *transaction, const RdlTerm *subject,
                                      const RdlTerm *predicate, const RdlTerm *object,
                                      const RdlTerm *graph);

/** Removes one statement from one graph. It is no error if the graph does not have the statement.
 * The arguments and the errors are those of rdl_transaction_add(). */
RDL_API RdlStatus rdl_transaction_remove(RdlTransaction *transaction, const RdlTerm *subject,
                                         const RdlTerm *predicate, const RdlTerm *object,
                                         const RdlTerm *graph);

/** A document to read, which is either a file or bytes in memory. This struct will not grow. */
typedef struct {
    /** The path of the file. If there are `bytes`, no file is opened: the name then appears in
     * messages and its extension hints at the format. It must not be NULL. */
    const char *name;
    /** The content, in any format and encoding that a file may have; or NULL to read the file.
     * Unless the options give a base, its relative IRIs resolve against the working folder. */
    const void *bytes;
    size_t length; /**< The number of those bytes. */
} RdlSource;

/** Adds the statements of documents, as rdl_load() does, and fails as it does. A spreadsheet may
 * refer to things that earlier steps added. The option `check` calls rdl_transaction_check()
 * afterwards. The option `dry_run` gives RDL_BAD_ARGUMENT; abort the transaction instead. */
RDL_API RdlStatus rdl_transaction_load(RdlTransaction *transaction, const RdlSource *sources,
                                       size_t count, const RdlLoadOptions *options);

/** Removes the statements that rdl_transaction_load() would add, and fails as it does. */
RDL_API RdlStatus rdl_transaction_unload(RdlTransaction *transaction, const RdlSource *sources,
                                         size_t count, const RdlLoadOptions *options);

/** Removes all the statements of a graph, as rdl_drop() does, and fails as it does. */
RDL_API RdlStatus rdl_transaction_drop(RdlTransaction *transaction, const char *graph);

/** Marks a thing as logically deleted, as rdl_retire() does, and fails as it does. */
RDL_API RdlStatus rdl_transaction_retire(RdlTransaction *transaction, RdlId thing, const char *why);

/** Gives a snapshot of the store with the changes so far, whose facts are up to date. Every
 * function that reads can use it, SPARQL included.
 *
 * Unlike other snapshots, this one belongs to the transaction, and freeing it does nothing. It
 * lasts until the next call that is given the transaction. Free its queries before that call, and
 * do not make the call from within a query's handler: copy the solutions first, and change the
 * store afterwards. The ids of new things remain valid in later steps, and after a commit, but not
 * after an abort.
 *
 * It has only the errors that every step has. If it fails, `out` is set to NULL. */
RDL_API RdlStatus rdl_transaction_snapshot(RdlSnapshot **out, RdlTransaction *transaction,
                                           const RdlSnapshotOptions *options);

/** Fails with RDL_INVALID if rdl_check() would find an error that the store did not have when the
 * transaction began. The observer is told of such errors. To look for errors without failing the
 * transaction, call rdl_check() on its snapshot instead. */
RDL_API RdlStatus rdl_transaction_check(RdlTransaction *transaction);

/** Saves the changes. It frees the transaction whether or not it succeeds. Unless `tally` is NULL,
 * it receives the sums over all the steps, so a statement that was added and then removed counts
 * as both.
 *
 * It fails with the error of a step that failed, with RDL_CANCELLED if the observer says so, and
 * with RDL_BAD_ARGUMENT if `transaction` is NULL. The store is then unchanged. */
RDL_API RdlStatus rdl_transaction_commit(RdlTally *tally, RdlTransaction *transaction);

/** Discards the changes and frees the transaction, which may be NULL. */
RDL_API void rdl_transaction_abort(RdlTransaction *transaction);

#endif
