// Keeping the classifier's conclusions in step with the statements and the facts.
#ifndef REASON_OWL_CONCLUSIONS_H
#define REASON_OWL_CONCLUSIONS_H

#include "model/derive.h"

/// Call this after derive_changes(), with the same derivation.
RdlStatus conclusions_update(Txn *txn, const Derivation *derivation);

/// Draws all conclusions in memory, and checks that the store holds just those.
RdlStatus conclusions_verify(Txn *txn, size_t memory, const Observer *observer);

#endif
