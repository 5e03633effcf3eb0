#include "reason/owl/evidence.h"

#include "reason/owl/phrase.h"

static const struct {
    const char *relation, *verb;
} links[] = {
    [LINK_SAME] = {"same", "is the same as"},
    [LINK_SPECIALIZATION] = {"specialization", "specializes"},
    [LINK_CLASSIFICATION] = {"classification", "is classified as"},
    [LINK_UNION] = {"union", "is an operand of the union"},
    [LINK_INTERSECTION] = {"intersection", "is an intersection with"},
    [LINK_DIFFERENCE] = {"difference", "is a difference within"},
    [LINK_ALL_OPERANDS] = {"all-operands", "is in every operand of"},
    [LINK_TEMPORAL_WHOLE] = {"temporal-whole", "is a temporal part of"},
    [LINK_TEMPORAL_PART] = {"temporal-part", "then has the temporal part"},
    [LINK_WITHIN] = {"within", "lies inside"},
    [LINK_BROADER] = {"broader", "has the broader concept"},
    [LINK_IMPLIED_SPECIALIZATION] = {"inference", "by its definition specializes"},
    [LINK_IMPLIED_CLASSIFICATION] = {"inference", "by the definitions is in"},
};

void evidence_free(Evidence *evidence)
{
    free(evidence->steps.items);
    arena_free(&evidence->texts);
    buffer_free(&evidence->sentence);
    classifier_free(evidence->classifier);
    free(evidence->supports.items);
}

RdlStatus evidence_add_step(Evidence *evidence, EvidenceStep step)
{
    TRY(buffer_status(&evidence->sentence));
    step.text = arena_copy(&evidence->texts, buffer_span(&evidence->sentence));
    evidence->sentence.size = 0;
    return step.text ? VEC_PUSH(&evidence->steps, step) : fail_memory();
}

static RdlStatus add_visit(Evidence *evidence, const Visit *visit)
{
    assert(visit->link < COUNT_OF(links) && links[visit->link].relation);
    View *view = evidence->view;
    Buffer *sentence = &evidence->sentence;
    EvidenceStep step = {links[visit->link].relation,
                         links[visit->link].verb,
                         .from = visit->from,
                         .to = visit->term,
                         .via = via_term(visit->via),
                         .graph = view_graph_of(view, visit->from, visit->term, visit->via)};
    // Each step then begins where the one before it ended, though aliases are not shown.
    TRY(view_spelling(&step.from, view));
    TRY(view_spelling(&step.to, view));
    step.via = step.via ? step.via : step.to;
    owl_phrase(sentence, view, step.from);
    step.subject_size = sentence->size;
    buffer_printf(sentence, " %s ", step.verb);
    owl_phrase(sentence, view, step.to);
    return evidence_add_step(evidence, step);
}

RdlStatus evidence_add_proof(Evidence *evidence, const Proof *proof)
{
    VEC_EACH (const Visit, visit, proof) {
        const size_t before = evidence->steps.count;
        if (visit_is_implied(visit)) {
            TRY(evidence_find_support(evidence, visit->from,
                                      visit->link == LINK_IMPLIED_CLASSIFICATION, visit->term));
            TRY(evidence_add_support(evidence, visit->from));
        }
        if (evidence->steps.count == before)
            TRY(add_visit(evidence, visit));
    }
    return RDL_OK;
}
