// The index that says from which row of which sheet each subject came. Origins are no statements,
// so counts, queries, exports and comparisons do not see them.
#ifndef STORE_ORIGINS_H
#define STORE_ORIGINS_H

#include "base/ids.h"
#include "store/index.h"

/// The columns of INDEX_ORIGINS, which has at most one tuple for each node.
enum {
    ORIGIN_NODE,
    ORIGIN_SHEET,  ///< An IRI that names the file and the sheet; see model/origin.h.
    ORIGIN_ROW,    ///< Counted from 1.
    ORIGIN_IS_OWN, ///< 1 if the row is the node's own, and 0 if it only says something of it.
};

/// Stores origins, which may be in any order, and empties `origins`. A node's own row comes before
/// any other. Otherwise the first in `origins` replaces what the store has.
RdlStatus origins_add(Txn *txn, Tuples *origins);

/// Adds to `out` the origins of the subjects of some quads.
RdlStatus origins_of_subjects(Tuples *out, Txn *txn, const Tuples *quads);

/// Removes those of `origins` whose nodes have no statement left.
RdlStatus origins_prune(Txn *txn, Tuples *origins);

#endif
