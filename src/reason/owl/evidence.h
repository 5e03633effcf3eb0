// The evidence for an answer or a contradiction, as sentences. No proof is stored, so a conclusion
// of the classifier is drawn again to see what it rests on.
#ifndef REASON_OWL_EVIDENCE_H
#define REASON_OWL_EVIDENCE_H

#include "base/arena.h"
#include "reason/classes/proof.h"
#include "reason/owl/classifier.h"

/// The members are those of RdlStep.
typedef struct {
    const char *relation, *verb, *text;
    Id from, to, via, graph;
    size_t subject_size; ///< The size of the name of `from`, if the step has a verb.
} EvidenceStep;

/// Set `view`, and leave the rest zero.
typedef struct {
    View *view;
    const Observer *observer; ///< It may be NULL.
    VEC(EvidenceStep) steps;
    Arena texts;
    Buffer sentence; ///< That of the next step.
    Classifier *classifier;
    Supports supports;
} Evidence;

void evidence_free(Evidence *evidence);

RdlStatus evidence_add_proof(Evidence *evidence, const Proof *proof);

/// Adds a step whose text is in `sentence`, and empties that.
RdlStatus evidence_add_step(Evidence *evidence, EvidenceStep step);

/// Replaces `supports` as classifier_support() does.
RdlStatus evidence_find_support(Evidence *evidence, Id thing, bool as_member, Id goal);

/// Adds the steps for `supports`, which were found for `thing`.
RdlStatus evidence_add_support(Evidence *evidence, Id thing);

#endif
