// Proving that a class is a subclass of another, or that a thing is a member of a class.
#ifndef REASON_CLASSES_PROOF_H
#define REASON_CLASSES_PROOF_H

#include "reason/classes/walk.h"

/// Each visit is a step from its `from` to its `term`.
typedef VEC(Visit) Proof;

/// Whether a step is a conclusion of the classifier.
static inline bool visit_is_implied(const Visit *visit)
{
    return visit->link == LINK_IMPLIED_SPECIALIZATION || visit->link == LINK_IMPLIED_CLASSIFICATION;
}

/// `proof` may be NULL. The first goes from one class to the next by facts and set operations
/// alone. The others also know what lies inside a range, and below all the operands of an
/// intersection.
RdlStatus prove_specialization(bool *holds, Proof *proof, Reasoner *reasoner, Id subclass,
                               Id superclass);
RdlStatus prove_subclass(bool *holds, Proof *proof, Reasoner *reasoner, Id subclass, Id superclass);
RdlStatus prove_instance(bool *holds, Proof *proof, Reasoner *reasoner, Id thing, Id of,
                         bool direct);

#endif
