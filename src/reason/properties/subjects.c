#include "reason/properties/subjects.h"

#include "model/handover.h"
#include "reason/classes/hierarchy.h"
#include "reason/time/plans.h"
#include "reason/time/presence.h"

static RdlStatus mark(Bitset *out, Reasoner *reasoner, Id term)
{
    View *view = &reasoner->view;
    const Id thing = view_thing(view, term);
    return bitset_has(out, thing) || view_is_retired(view, thing) ||
                   !presence_is_whole_life(reasoner, thing) || !presence_exists(reasoner, thing)
               ? RDL_OK
               : bitset_add(out, thing);
}

static RdlStatus has_subjects(bool *out, Expectations *expectations, Id class)
{
    View *view = &expectations->reasoner->view;
    const ExpectedList *list = NULL;
    TRY(expected_of_class(&list, expectations, view_thing(view, class), FOR_BOTH));
    *out = list->properties.count || view_is(view, class, handover_types[HANDOVER_TAG]) ||
           view_is(view, class, handover_types[HANDOVER_EQUIPMENT]) ||
           view_is(view, class, NS_LIS "FunctionalObject");
    return RDL_OK;
}

/// It goes from class to class, and so passes over the many nodes of values.
static RdlStatus mark_classified(Bitset *out, Expectations *expectations, FactKind kind)
{
    Reasoner *reasoner = expectations->reasoner;
    for (Id class = 0;;) {
        Scan next = scan_at(reasoner->view.txn, INDEX_CONVERSES, TUPLE(kind, class + 1), 1);
        if (!scan_next(&next))
            return RDL_OK;
        class = next.tuple.at[NEAR];
        bool wanted = false;
        TRY(has_subjects(&wanted, expectations, class));
        SCAN_EACH (scan, wanted ? facts_to(&reasoner->view, kind, class) : scan_none())
            if (presence_fact_holds(reasoner, &scan.tuple, true))
                TRY(mark(out, reasoner, scan.tuple.at[FAR]));
    }
}

RdlStatus subjects_find(Bitset *out, Expectations *expectations, Id of)
{
    Reasoner *reasoner = expectations->reasoner;
    if (!of) {
        TRY(mark_classified(out, expectations, FACT_CLASSIFICATION));
        return reasoner->stated ? RDL_OK
                                : mark_classified(out, expectations, FACT_IMPLIED_CLASSIFICATION);
    }
    Tuples members = {0};
    RdlStatus status = membership_instances(&members, reasoner, of, false);
    for (size_t i = 0; status == RDL_OK && i < members.count; i++)
        status = mark(out, reasoner, members.items[i].at[ANSWER_TERM]);
    free(members.items);
    return status;
}

/// Whether a class says what a thing is, and not only what kind of record it is.
static bool is_telling(Reasoner *reasoner, Id class)
{
    View *view = &reasoner->view;
    return dictionary_term(view->txn, class).kind == TERM_IRI &&
           !view_is_record_type(view, class) && !view_is(view, class, NS_LIS "Actual") &&
           !view_is(view, class, NS_OWL "NamedIndividual") &&
           !plan_is_class_of_plans(reasoner, class);
}

static RdlStatus read_own(Ids *out, Reasoner *reasoner, Id thing)
{
    Membership membership;
    RdlStatus status = membership_read(&membership, reasoner, thing, true, 0);
    VEC_EACH (const Visit, visit, &membership.classes.visits)
        if (status == RDL_OK)
            status = VEC_PUSH(out, view_thing(&reasoner->view, visit->term));
    membership_free(&membership);
    ids_sort(out);
    return status;
}

static RdlStatus replace_model_part(Subject *subject, Reasoner *reasoner)
{
    View *view = &reasoner->view;
    Id model = 0;
    VEC_EACH (const Id, class, &subject->own) {
        if (subject->purpose != FOR_TAG && handover_kind(view, *class) == HANDOVER_MODEL_PART)
            model = *class;
        else
            TRY(VEC_PUSH(&subject->classes, *class));
    }
    for (size_t i = 0; model && i < subject->classes.count; i++)
        if (is_telling(reasoner, subject->classes.items[i]))
            return RDL_OK;
    if (model)
        RELATED_EACH (above, view, FACT_SPECIALIZATION, model, false)
            TRY(VEC_PUSH(&subject->classes, above.other));
    ids_sort(&subject->classes);
    return RDL_OK;
}

RdlStatus subject_read(Subject *out, Reasoner *reasoner, Id thing)
{
    Role role = ROLE_NONE;
    TRY(history_role(&role, reasoner, thing));
    out->purpose = role == ROLE_TAG ? FOR_TAG : role == ROLE_ITEM ? FOR_EQUIPMENT : FOR_BOTH;
    out->own.count = out->classes.count = 0;
    TRY(read_own(&out->own, reasoner, thing));
    return replace_model_part(out, reasoner);
}

RdlStatus subject_main_class(Id *out, Expectations *expectations, const Subject *subject)
{
    Reasoner *reasoner = expectations->reasoner;
    Txn *txn = reasoner->view.txn;
    size_t most = 0;
    *out = 0;
    VEC_EACH (const Id, class, &subject->classes) {
        const ExpectedList *list = NULL;
        TRY(expected_of_class(&list, expectations, *class, subject->purpose));
        const size_t count = list->properties.count;
        const Term term = dictionary_term(txn, *class);
        if (!is_telling(reasoner, *class) && !(count && term.kind == TERM_IRI))
            continue;
        if (!*out || count > most ||
            (count == most && span_compare(term.text, dictionary_term(txn, *out).text) < 0)) {
            *out = *class;
            most = count;
        }
    }
    return RDL_OK;
}

void subject_free(Subject *subject)
{
    free(subject->own.items);
    free(subject->classes.items);
}
