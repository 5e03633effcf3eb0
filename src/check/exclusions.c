#include "check/exclusions.h"

/// A longer chain loses its middle.
enum {
    MOST_STEPS_TOLD = 12
};

static RdlStatus add_below(Exclusions *exclusions, Walk *below, Id disjoint)
{
    TRY(walk_from(below, disjoint, UNLIMITED, 0));
    VEC_EACH (const Visit, visit, &below->visits)
        if (visit->link != LINK_SAME)
            TRY(VEC_PUSH(
                &exclusions->above,
                TUPLE(view_thing(exclusions->checker->view, visit->term), disjoint, visit->depth)));
    return RDL_OK;
}

RdlStatus exclusions_read(Exclusions *exclusions)
{
    Checker *checker = exclusions->checker;
    Id last = 0;
    VEC_EACH (const Tuple, entry, &checker->disjointness.entries) {
        if (entry->at[DISJOINT_CLASS] == last)
            continue;
        last = entry->at[DISJOINT_CLASS];
        Walk below = walk_new(checker->reasoner, false);
        const RdlStatus status = add_below(exclusions, &below, last);
        walk_free(&below);
        TRY(status);
    }
    return tuples_sort(&exclusions->above);
}

void exclusions_free(Exclusions *exclusions)
{
    free(exclusions->above.items);
    free(exclusions->empty.items);
    free(exclusions->reported.items);
    evidence_free(&exclusions->evidence);
    buffer_free(&exclusions->reasons);
}

Clash exclusions_find(const Exclusions *exclusions, Id one, Id other)
{
    const Tuples firsts = tuples_with(&exclusions->above, one);
    const Tuples seconds = tuples_with(&exclusions->above, other);
    Clash nearest = {.distance = UINT_MAX};
    VEC_EACH (const Tuple, a, &firsts) {
        VEC_EACH (const Tuple, b, &seconds) {
            const Clash clash = {{a->at[ABOVE_DISJOINT], b->at[ABOVE_DISJOINT]},
                                 a->at[ABOVE_DEPTH] + b->at[ABOVE_DEPTH]};
            if (clash.distance < nearest.distance &&
                disjointness_holds(&exclusions->checker->disjointness, clash.classes[0],
                                   clash.classes[1]))
                nearest = clash;
        }
    }
    return nearest;
}

RdlStatus exclusions_tell_evidence(Exclusions *exclusions)
{
    Buffer *out = &exclusions->reasons;
    const size_t count = exclusions->evidence.steps.count;
    const EvidenceStep *before = NULL;
    for (size_t i = 0; i < count; i++) {
        const EvidenceStep *step = &exclusions->evidence.steps.items[i];
        if (i >= MOST_STEPS_TOLD / 2 && count - i > MOST_STEPS_TOLD / 2) {
            buffer_add_string(out, before ? "; …" : "");
            before = NULL;
            continue;
        }
        if (before && before->verb && step->verb && before->to == step->from)
            buffer_printf(out, ", which%s", step->text + step->subject_size);
        else
            buffer_printf(out, "%s%s", out->size ? "; " : ": ", step->text);
        before = step;
    }
    exclusions->evidence.steps.count = 0;
    return buffer_status(out);
}

RdlStatus exclusions_tell_chain(Exclusions *exclusions, const Visit *first, Id class, Id goal)
{
    Proof proof = {0};
    bool holds = false;
    RdlStatus status = first ? VEC_PUSH(&proof, *first) : RDL_OK;
    if (status == RDL_OK)
        status = prove_specialization(&holds, &proof, exclusions->checker->reasoner, class, goal);
    if (status == RDL_OK)
        status = evidence_add_proof(&exclusions->evidence, &proof);
    free(proof.items);
    return status == RDL_OK ? exclusions_tell_evidence(exclusions) : status;
}
