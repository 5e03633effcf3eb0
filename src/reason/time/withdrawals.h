// Some templates end what another statement says, and do not name that statement: they name the
// thing and its status, or the class and its superclass.
#ifndef REASON_TIME_WITHDRAWALS_H
#define REASON_TIME_WITHDRAWALS_H

#include "reason/time/timeline.h"

/// Finds the first withdrawal of a classification or a specialization since it began. The fact is
/// as a scan gives it, forwards or with `converse` backwards. A withdrawal without a date gives
/// MOMENT_ANY.
bool withdrawal_find(Moment *out, Timeline *timeline, const Tuple *fact, bool converse);

#endif
