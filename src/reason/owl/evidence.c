#include "reason/owl/evidence.h"

#include "reason/owl/expression.h"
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
    [LINK_IMPLIED_SPECIALIZATION] = {"implied-specialization", "by its definition specializes"},
    [LINK_IMPLIED_CLASSIFICATION] = {"implied-classification", "by the definitions is in"},
};

void evidence_free(Evidence *evidence)
{
    free(evidence->steps.items);
    arena_free(&evidence->texts);
    buffer_free(&evidence->sentence);
}

bool evidence_is_expression(View *view, Id term)
{
    const OwlNode node = owl_node(view, term);
    return node.kind != OWL_NAMED && !node.has_iri;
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
    const bool from_expression = evidence_is_expression(view, step.from);
    step.ends_in_name = !evidence_is_expression(view, step.to);
    buffer_add_string(sentence, from_expression ? "(" : "");
    owl_phrase(sentence, view, step.from);
    step.subject_size = from_expression ? 0 : sentence->size;
    buffer_printf(sentence, "%s %s %s", from_expression ? ")" : "", step.verb,
                  step.ends_in_name ? "" : "(");
    owl_phrase(sentence, view, step.to);
    buffer_add_string(sentence, step.ends_in_name ? "" : ")");
    if (from_expression || !step.ends_in_name)
        step.verb = NULL;
    return evidence_add_step(evidence, step);
}

RdlStatus evidence_add_proof(Evidence *evidence, const Proof *proof)
{
    VEC_EACH (const Visit, visit, proof)
        TRY(add_visit(evidence, visit));
    return RDL_OK;
}
