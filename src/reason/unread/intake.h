// Counting what the statements of one write say, while its facts are derived.
#ifndef REASON_UNREAD_INTAKE_H
#define REASON_UNREAD_INTAKE_H

#include "rdl/data.h"
#include "reason/unread/unread.h"
#include "store/index.h"

/// Start with `before` set, and all else zero.
typedef struct {
    Txn *before;    ///< Reads the store as the write found it. With NULL, every statement is new.
    IdMap replaced; ///< The graphs that the write has emptied, each under its id plus one.

    UnreadSurvey unread;
    Bitset judged; ///< The subjects whose statements are counted in `unread`.
    Bitset classes, members, values, parts;
    Bitset classifiers; ///< What is used as a class or as a superclass.
    Bitset others;      ///< Members that are no individuals to a user, such as relationships.
    Tuples connections; ///< The latest pairs, which may have repeats.
    uint64_t earlier_connections;
    Tuples fresh; ///< The current subject's statements that the write brought.
    Scan old_scan;
} Intake;

void intake_free(Intake *intake);

/// A DeriveWatcher, whose data is an Intake.
RdlStatus intake_add(void *data, Dialect *dialect, const Tuples *quads, const Tuples *facts);

/// Puts the counts in the tally, and warns of each predicate that is wrong only in case.
RdlStatus intake_finish(RdlTally *tally, Intake *intake, Txn *txn, const Observer *observer);

#endif
