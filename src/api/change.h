// One write to a store. Statements go in and out in batches of bounded size. The facts are derived
// from them at the end, and earlier if something needs to read them.
#ifndef API_CHANGE_H
#define API_CHANGE_H

#include "api/handles.h"
#include "model/derive.h"
#include "reason/unread/intake.h"
#include "store/batch.h"
#include "syntax/rdf/reader.h"

#define RESERVED_GRAPH_MESSAGE \
    "the graph <" BUILTIN_GRAPH_IRI "> is reserved for the built-in model"

typedef struct {
    RdlStore *store;
    Txn *txn;
    Txn *before;      ///< The store as it was, or NULL if all its facts are to be derived anew.
    Batch batch;      ///< The statements that are not yet merged into the store.
    Bitset touched;   ///< The subjects whose statements changed since facts were last derived.
    Id derived_terms; ///< The number of terms when this change last derived facts, or 0.
    Tuples earlier;   ///< The statements that the touched subjects had at that time.
    bool outgrown;    ///< Those did not fit in memory, so all facts are to be derived anew.
    bool has_emptied; ///< Some step has emptied a graph.
    bool has_added;   ///< Some step has added statements, or tried to.
    Differences differences; ///< What has changed since facts were last derived.
    RdlTally tally;
    Intake intake; ///< What the added statements say.

    // These describe the current step, and change_start_step() resets them.
    bool removing;  ///< The statements of the batch are to be removed, not added.
    bool replacing; ///< Each graph is emptied before its first statement goes in.
    IdMap emptied;  ///< The graphs that were emptied, each under its id plus one.
    bool noting;    ///< Subjects are marked in `mentioned`, whether or not they change.
    Bitset mentioned;
} Change;

/// Begins to write, and brings the built-in graph up to date. Call change_end() or change_free()
/// even if this fails.
RdlStatus change_begin(Change *out, RdlStore *store);

/// Flushes what the step before has left, and begins one that adds statements or removes them.
RdlStatus change_start_step(Change *change, bool removing);

/// Reads an RDF document into the change. Of `reader`, the callbacks need not be set.
RdlStatus change_read(Change *change, RdfReader reader, const Document *document);

/// Call after adding to the batch: merges it into the store if it has grown large.
RdlStatus change_grew(Change *change);

/// Merges the batch into the store.
RdlStatus change_flush(Change *change);

/// Flushes, and brings the facts and the conclusions up to date with the statements.
RdlStatus change_derive(Change *change);

/// Removes a graph's statements, unless this step has done so before.
RdlStatus change_empty_graph(Change *change, Id graph);

/// Fails with RDL_INVALID if the derived facts break a rule that those before did not.
RdlStatus change_check(Change *change);

/// Unless `status` is a failure: flushes, derives facts, commits if `keep`, and fills in `tally`
/// if there is one. Frees the change in any case.
RdlStatus change_end(Change *change, RdlStatus status, bool keep, RdlTally *tally);

/// Discards whatever was not committed.
void change_free(Change *change);

#endif
