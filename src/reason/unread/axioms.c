// Judging the statements whose use depends on OWL's axioms. It is done once all the subjects have
// been seen, because an expression is spread over many of them.
#include "base/iri.h"
#include "base/text.h"
#include "reason/owl/expression.h"
#include "reason/owl/survey.h"
#include "reason/unread/unread.h"

enum {
    TRAITS = GRAPH ///< The column of UnreadSurvey.structures.
};

static bool states(View *view, const Tuples *statements, const char *names)
{
    VEC_EACH (const Tuple, statement, statements)
        if (name_is_among(iri_local_name(dictionary_term(view->txn, statement->at[PREDICATE]).text),
                          names))
            return true;
    return false;
}

static bool repeats_predicate(const Tuples *statements)
{
    for (size_t i = 1; i < statements->count; i++)
        if (statements->items[i].at[PREDICATE] == statements->items[i - 1].at[PREDICATE])
            return true;
    return false;
}

/// Says why the statements of a node make no expression.
static const char *fault_of_expression(View *view, const Tuples *statements)
{
    const bool counts = states(view, statements, "cardinality qualifiedCardinality min* max*");
    const bool has_filler = states(view, statements, "someValuesFrom allValuesFrom has*");
    const bool has_property = states(view, statements, "onProperty");
    if (repeats_predicate(statements))
        return "not used: the expression has two values where it needs one";
    if ((counts || has_filler) && !has_property)
        return "not used: the restriction names no property";
    if (has_property && !counts && !has_filler)
        return "not used: the restriction does not say what its property leads to";
    if (counts && !has_filler)
        return "not used: a cardinality needs a whole number, and a class if it is qualified";
    return "not used: the expression is incomplete or ambiguous";
}

static RdlStatus find_fault_of_list(const char **out, View *view, const Tuple *statement)
{
    Ids members = {0};
    const RdlStatus status = owl_list(&members, view, statement->at[OBJECT]);
    free(members.items);
    if (members.count)
        return status;
    if (!view_is(view, statement->at[OBJECT], NS_RDF "nil"))
        *out = view_object(view, statement->at[OBJECT], NS_RDF "first")
                   ? "not used: the list is broken, or does not end in rdf:nil"
                   : "not used: it needs a list";
    else if (!(statement->at[TRAITS] & TERM_IS_PARTLY_READ))
        *out = "not used: the list is empty";
    return status;
}

/// Each has a row of its own, so that the user is shown every class that needs mending.
static RdlStatus add_broken(UnreadSurvey *unread, const Tuple *statement, const char *fault)
{
    unread->statements++;
    const Unread row = {.kind = RDL_UNREAD_AXIOM,
                        .term = statement->at[PREDICATE],
                        .count = 1,
                        .fault = fault,
                        .subject = statement->at[SUBJECT],
                        .object = statement->at[OBJECT]};
    return VEC_PUSH(&unread->rows, row);
}

static RdlStatus judge_part(UnreadSurvey *unread, View *view, const Tuple *statement)
{
    const char *fault = NULL;
    if (statement->at[TRAITS] & TERM_TAKES_LIST)
        TRY(find_fault_of_list(&fault, view, statement));
    if (fault)
        return add_broken(unread, statement, fault);
    if (!(statement->at[TRAITS] & TERM_IS_PARTLY_READ))
        return RDL_OK;
    Unread *counted = NULL;
    const Unread row = {
        .kind = RDL_UNREAD_AXIOM, .is_partly_read = true, .term = statement->at[PREDICATE]};
    return unread_count(&counted, unread, row, statement);
}

static RdlStatus judge_node(UnreadSurvey *unread, View *view, const Tuples *statements)
{
    const Id subject = statements->items[0].at[SUBJECT];
    // The statement that stands for an expression is, if possible, the one that gives its kind.
    const Tuple *chief = NULL;
    VEC_EACH (Tuple, statement, statements)
        if (statement->at[TRAITS] & TERM_BUILDS_EXPRESSION &&
            (!chief || !states(view, &(Tuples){statement, 1, 1}, "on*") ||
             view_is(view, statement->at[PREDICATE], NS_OWL "oneOf")))
            chief = statement;
    const OwlNode node = owl_node(view, subject);
    if (chief && node.kind == OWL_MALFORMED)
        return add_broken(unread, chief, fault_of_expression(view, statements));
    if (node.has_iri && !owl_is_restriction(&node) &&
        (chief || states(view, statements, "disjointUnionOf")))
        TRY(bitset_add(&unread->defined, subject));
    VEC_EACH (const Tuple, statement, statements)
        TRY(judge_part(unread, view, statement));
    return RDL_OK;
}

static RdlStatus judge_structures(UnreadSurvey *unread, View *view)
{
    const Tuples *all = &unread->structures;
    for (size_t start = 0, end = 0; start < all->count; start = end) {
        const Id subject = all->items[start].at[SUBJECT];
        while (end < all->count && all->items[end].at[SUBJECT] == subject)
            end++;
        if (!bitset_has(&unread->in_limits, subject))
            TRY(judge_node(unread, view, &(Tuples){all->items + start, end - start, end - start}));
    }
    return RDL_OK;
}

/// No row can be counted in after this, since the rows move.
static void drop_classifying_predicates(UnreadSurvey *unread, Survey *axioms)
{
    size_t kept = 0;
    VEC_EACH (const Unread, row, &unread->rows) {
        if (row->kind == RDL_UNREAD_PREDICATE && !row->is_annotation && !row->has_pattern &&
            !row->misspelled && survey_effects(axioms, row->term))
            unread->statements -= row->statements;
        else
            unread->rows.items[kept++] = *row;
    }
    unread->rows.count = kept;
}

RdlStatus unread_finish(UnreadSurvey *survey, Txn *txn)
{
    if (!survey->structures.count && !survey->rows.count)
        return txn_status(txn);
    Survey axioms;
    RdlStatus status = survey_start(&axioms, txn);
    if (status == RDL_OK)
        status = judge_structures(survey, axioms.view);
    if (status == RDL_OK && survey_has_axioms(&axioms))
        drop_classifying_predicates(survey, &axioms);
    survey_free(&axioms);
    return status == RDL_OK ? txn_status(txn) : status;
}
