// The evidence for an answer or a contradiction, as sentences. No proof is stored, so a conclusion
// of the classifier is drawn again to see what it rests on.
#ifndef REASON_OWL_EVIDENCE_H
#define REASON_OWL_EVIDENCE_H

#include "base/arena.h"
#include "reason/classes/proof.h"

/// The members are those of RdlStep.
typedef struct {
    const char *relation, *verb, *text;
    Id from, to, via, graph;
    size_t subject_size; ///< The size of the name of `from`, if the text begins with it; or 0.
    bool ends_in_name;   ///< The text ends with the name of `to`.
} EvidenceStep;

/// Set `view`, and leave the rest zero.
typedef struct {
    View *view;
    const Observer *observer; ///< It may be NULL.
    VEC(EvidenceStep) steps;
    Arena texts;
    Buffer sentence; ///< That of the next step.
} Evidence;

void evidence_free(Evidence *evidence);

RdlStatus evidence_add_proof(Evidence *evidence, const Proof *proof);

/// Adds a step whose text is in `sentence`, and empties that.
RdlStatus evidence_add_step(Evidence *evidence, EvidenceStep step);

/// Whether a term is a class expression that has no name for a reader.
bool evidence_is_expression(View *view, Id term);

#endif
