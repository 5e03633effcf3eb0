// The specializations and classifications that follow, and that no statement gives.
#include "convert/convert.h"
#include "reason/classes/hierarchy.h"
#include "reason/time/plans.h"

static bool is_stated(View *view, const Tuple *fact)
{
    RELATED_EACH (stated, view, fact->at[KIND], view_thing(view, fact->at[NEAR]), false)
        if (stated.other == fact->at[FAR])
            return true;
    return false;
}

/// Whether a term has an IRI that the data gave it.
static bool is_named(View *view, Id id)
{
    const Term term = dictionary_term(view->txn, id);
    return term.kind == TERM_IRI && !span_starts(term.text, SPAN(NS_MINTED));
}

/// A range or a property without a label is put only in the classes that the data names.
static bool is_wanted(Converter *converter, const Tuple *fact)
{
    if (!bitset_has(&converter->source.auxiliary, fact->at[NEAR]))
        return form_applies(converter, fact);
    return is_named(converter->view, fact->at[FAR]) &&
           !view_is_record_type(converter->view, fact->at[FAR]);
}

/// Walks up from the classes that are stated of the thing itself.
static RdlStatus walk_own_classes(Walk *own, Id thing)
{
    View *view = &own->reasoner->view;
    RELATED_EACH (class, view, FACT_CLASSIFICATION, view_thing(view, thing), false)
        TRY(walk_from(own, class.other, UNLIMITED, 0));
    return RDL_OK;
}

/// Entity types do not pass between temporal parts and wholes, or a tag would become an item.
static RdlStatus find_classes(Tuples *out, Reasoner *reasoner, Id term)
{
    View *view = &reasoner->view;
    const Id thing = view_thing(view, term);
    const bool inherits = has_related(view, FACT_TEMPORAL_PART, thing, false) ||
                          (reasoner->timed && (has_related(view, FACT_TEMPORAL_PART, thing, true) ||
                                               has_related(view, FACT_INSTALLATION, thing, true) ||
                                               has_related(view, FACT_INSTALLATION, thing, false)));
    TRY(membership_types(out, reasoner, term, false));
    Walk own = walk_new(reasoner, true);
    const RdlStatus status = inherits ? walk_own_classes(&own, thing) : RDL_OK;
    size_t kept = 0;
    VEC_EACH (const Tuple, answer, out) {
        const Id class = answer->at[ANSWER_TERM];
        if (plan_class_fits(reasoner, thing, class) &&
            (!inherits || walk_find(&own, class) || !view_is_record_type(view, class)))
            out->items[kept++] = *answer;
    }
    out->count = kept;
    walk_free(&own);
    return status;
}

static RdlStatus write_entailed(Converter *converter, Id thing, FactKind kind)
{
    Tuples answers = {0};
    Reasoner *reasoner = converter->how->reasoner;
    RdlStatus status = kind == FACT_SPECIALIZATION
                           ? hierarchy_relatives(&answers, reasoner, thing, true, UNLIMITED)
                           : find_classes(&answers, reasoner, thing);
    for (size_t i = 0; status == RDL_OK && i < answers.count; i++) {
        const Tuple fact =
            TUPLE(kind, thing, view_thing(converter->view, answers.items[i].at[ANSWER_TERM]));
        if ((answers.items[i].at[ANSWER_DEPTH] > 1 || !is_stated(converter->view, &fact)) &&
            is_wanted(converter, &fact))
            status = form_write(converter, &fact);
    }
    free(answers.items);
    return status;
}

RdlStatus closure_write(Converter *converter, Id term, bool is_class)
{
    const bool is_auxiliary = bitset_has(&converter->source.auxiliary, term);
    if (dictionary_term(converter->view->txn, term).kind == TERM_LITERAL ||
        (is_auxiliary &&
         (!is_named(converter->view, term) || bitset_has(&converter->dropped, term) ||
          source_is_relationship(&converter->source))))
        return RDL_OK;
    if (is_class || is_auxiliary)
        TRY(write_entailed(converter, term, FACT_SPECIALIZATION));
    return write_entailed(converter, term, FACT_CLASSIFICATION);
}
