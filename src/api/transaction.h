// What lies behind a public write transaction, for the files that implement its steps.
#ifndef API_TRANSACTION_H
#define API_TRANSACTION_H

#include "api/change.h"
#include "import/import.h"
#include "rdl/write.h"

struct RdlTransaction {
    Change change;
    RdlSnapshot *snapshot; ///< The one that the caller was lent, or NULL.
    SavedError failure;    ///< The error of the first step that failed.
    uint64_t blank_scope;  ///< Sets its new blank nodes apart from all others.
    PendingFile saved_layout;
};

/// Fails if an earlier step did. Otherwise it takes back the snapshot, which a write would spoil.
RdlStatus transaction_start_step(RdlTransaction *transaction);

/// Remembers `status` if it is the first failure, and returns it.
RdlStatus transaction_end_step(RdlTransaction *transaction, RdlStatus status);

/// Evaluates `work` as one step of a transaction, and returns its status from a public function.
#define RETURN_STEP(transaction, work)                    \
    do {                                                  \
        REQUIRE(transaction);                             \
        TRY(transaction_start_step(transaction));         \
        return transaction_end_step(transaction, (work)); \
    } while (0)

/// As rdl_transaction_commit(), but saves the changes only if `keep` is set.
RdlStatus transaction_end(RdlTally *tally, RdlTransaction *transaction, bool keep);

#endif
