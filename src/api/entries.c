// Lists of entries, from the answers that reasoners give.
#include "api/list.h"
#include "base/text.h"
#include "reason/classes/hierarchy.h"
#include "reason/time/plans.h"

/// Upper and lower case decide the order only between labels that are otherwise the same.
static int compare_labels(const char *a, const char *b)
{
    size_t i = 0;
    while (a[i] && ascii_lower(a[i]) == ascii_lower(b[i]))
        i++;
    const int order = ORDER((unsigned char)ascii_lower(a[i]), (unsigned char)ascii_lower(b[i]));
    return order ? order : strcmp(a, b);
}

int list_compare_things(const RdlThing *a, const RdlThing *b)
{
    const int order =
        a->label && b->label ? compare_labels(a->label, b->label) : ORDER(!a->label, !b->label);
    return order ? order : strcmp(a->iri, b->iri);
}

int list_compare_entries(const void *left, const void *right)
{
    const RdlEntry *a = left;
    const RdlEntry *b = right;
    return a->depth != b->depth ? ORDER(a->depth, b->depth)
                                : list_compare_things(a->thing, b->thing);
}

static RdlStatus add_bare_entries(RdlList *list, RdlSnapshot *snapshot, const Tuples *answers)
{
    RdlThing *things = arena_alloc(&list->arena, answers->count * sizeof *things);
    if (!things)
        return fail_memory();
    TRY(VEC_RESERVE(&list->rows, answers->count));
    VEC_EACH (const Tuple, answer, answers) {
        Id term = 0;
        TRY(view_representative(&term, &snapshot->reasoner.view, answer->at[ANSWER_TERM]));
        *things = (RdlThing){.id = term};
        TRY(VEC_PUSH(&list->rows, (Row){.entry = {things++, answer->at[ANSWER_DEPTH],
                                                  .uncertain = answer->at[ANSWER_UNCERTAIN]}}));
    }
    return RDL_OK;
}

enum {
    SWAPPED_DEPTH = ANSWER_TERM ///< The column of the depth after swap_term_and_depth().
};

/// Tuples sort by their first column, so this lets answers be sorted by depth.
static void swap_term_and_depth(Tuples *answers)
{
    VEC_EACH (Tuple, answer, answers)
        *answer =
            TUPLE(answer->at[ANSWER_DEPTH], answer->at[ANSWER_TERM], answer->at[ANSWER_UNCERTAIN]);
}

/// Leaves out the answers that are too deep to be among the first `limit`. That saves looking up
/// their labels.
static RdlStatus drop_too_deep(Tuples *answers, size_t limit)
{
    if (answers->count <= limit)
        return RDL_OK;
    assert(limit > 0);
    swap_term_and_depth(answers);
    TRY(tuples_sort_by(answers, 1));
    const uint32_t deepest = answers->items[limit - 1].at[SWAPPED_DEPTH];
    answers->count = tuples_search(answers, TUPLE(deepest + 1));
    swap_term_and_depth(answers);
    return RDL_OK;
}

static RdlStatus add_entries(RdlList *list, RdlSnapshot *snapshot, Tuples *answers,
                             EntryOrder order, size_t limit)
{
    // Looking things up in order of id is faster, since each is stored near the one before.
    if (order == ORDER_BY_NAME) {
        TRY(drop_too_deep(answers, limit));
        TRY(tuples_sort_by(answers, 1));
    }
    VEC_EACH (const Tuple, answer, answers) {
        Id term = 0;
        TRY(view_representative(&term, &snapshot->reasoner.view, answer->at[ANSWER_TERM]));
        const RdlThing *thing = list_thing(list, snapshot, term);
        TRY(VEC_PUSH(&list->rows,
                     (Row){.entry = {thing, answer->at[ANSWER_DEPTH], .planned = thing->planned,
                                     .uncertain = answer->at[ANSWER_UNCERTAIN]}}));
    }
    if (order == ORDER_BY_NAME)
        VEC_SORT(&list->rows, list_compare_entries);
    return RDL_OK;
}

RdlStatus list_of_answers(RdlList **out, RdlSnapshot *snapshot, Tuples *answers, EntryOrder order,
                          const RdlListOptions *options, RdlStatus status)
{
    *out = NULL;
    if (status == RDL_OK)
        status = list_new(out, ROW_ENTRY);
    if (status == RDL_OK) {
        status = options->ids_only ? add_bare_entries(*out, snapshot, answers)
                                   : add_entries(*out, snapshot, answers, order, options->limit);
        (*out)->rows.count = MIN((*out)->rows.count, options->limit);
    }
    free(answers->items);
    return list_finish(out, snapshot, status);
}

RdlStatus list_options(RdlListOptions *out, const RdlListOptions *given)
{
    *out = (RdlListOptions){.size = sizeof *out};
    TRY(options_read(out, given));
    if (!out->limit)
        out->limit = SIZE_MAX;
    return RDL_OK;
}

static RdlStatus mark_uncertain(Tuples *answers, Tuples *sure, Reasoner *reasoner)
{
    VEC_EACH (Tuple, answer, sure)
        answer->at[ANSWER_TERM] = view_thing(&reasoner->view, answer->at[ANSWER_TERM]);
    TRY(tuples_sort(sure));
    VEC_EACH (Tuple, answer, answers)
        answer->at[ANSWER_UNCERTAIN] =
            !tuples_with(sure, view_thing(&reasoner->view, answer->at[ANSWER_TERM])).count;
    return RDL_OK;
}

/// A question about a given time is asked twice: once for what may hold, and once for what must.
static RdlStatus answer_in_time(Tuples *answers, Reasoner *reasoner, Question question, Id about,
                                bool direct)
{
    TRY(question(answers, reasoner, about, direct));
    if (!reasoner->timed)
        return RDL_OK;
    Tuples sure = {0};
    reasoner->surely = true;
    RdlStatus status = question(&sure, reasoner, about, direct);
    if (status == RDL_OK)
        status = mark_uncertain(answers, &sure, reasoner);
    free(sure.items);
    return status;
}

/// Leaves out the planned things, which a question may still reach from actual temporal parts.
static void drop_planned(Tuples *answers, Reasoner *reasoner)
{
    size_t kept = 0;
    VEC_EACH (const Tuple, answer, answers)
        if (!plan_is_planned(reasoner, answer->at[ANSWER_TERM]))
            answers->items[kept++] = *answer;
    answers->count = kept;
}

/// Asks the question again for what is actual, and marks the rows that this does not give.
static RdlStatus mark_planned(RdlList *list, Reasoner *reasoner, Question question, Id about,
                              bool direct)
{
    Tuples answers = {0};
    Bitset actual = {0};
    reasoner->surely = false;
    reasoner->actual = true;
    RdlStatus status = question(&answers, reasoner, about, direct);
    reasoner->actual = false;
    drop_planned(&answers, reasoner);
    for (size_t i = 0; status == RDL_OK && i < answers.count; i++)
        status = bitset_add(&actual, view_thing(&reasoner->view, answers.items[i].at[ANSWER_TERM]));
    VEC_EACH (Row, row, &list->rows)
        row->entry.planned =
            !bitset_has(&actual, view_thing(&reasoner->view, (Id)row->entry.thing->id));
    free(answers.items);
    free(actual.items);
    return status;
}

RdlStatus list_ask(RdlList **out, RdlSnapshot *snapshot, Question question, RdlId about,
                   const RdlListOptions *given)
{
    RdlListOptions options;
    Id term = 0;
    *out = NULL;
    TRY(list_options(&options, given));
    TRY(snapshot_term(&term, snapshot, about));
    TRY(snapshot_set_time(snapshot, options.at, false));
    Tuples answers = {0};
    Reasoner *reasoner = &snapshot->reasoner;
    RdlStatus status = answer_in_time(&answers, reasoner, question, term, options.direct);
    if (reasoner->actual)
        drop_planned(&answers, reasoner);
    status = list_of_answers(out, snapshot, &answers, ORDER_BY_NAME, &options, status);
    if (status == RDL_OK && !reasoner->actual && plans_exist(reasoner))
        status = list_finish(out, snapshot,
                             mark_planned(*out, reasoner, question, term, options.direct));
    snapshot_set_time(snapshot, NULL, false);
    return status;
}
