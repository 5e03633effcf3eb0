// The state at one time: what exists and holds then, with no dates. An export of only what is
// actual leaves things out in the same way, but keeps the dates.
#include "convert/convert.h"
#include "reason/classes/hierarchy.h"
#include "reason/time/plans.h"
#include "reason/time/presence.h"

#include <assert.h>

static bool gives_date(Converter *converter, const Tuple *fact)
{
    return is_bound(fact->at[KIND]) ||
           (form_is_date(converter, fact) &&
            moment_is_dated(timeline_date(converter->view, fact->at[FAR])));
}

/// Questions about a time do not ask whether a class exists then. A designed tag stays with the
/// actual installations that need it.
static bool exists(Converter *converter, Id term)
{
    Reasoner *reasoner = converter->how->reasoner;
    if (bitset_has(&converter->classes, view_thing(converter->view, term)) ||
        dictionary_term(converter->view->txn, term).kind == TERM_LITERAL)
        return true;
    reasoner->supposing = reasoner->actual;
    const bool is_present = presence_exists(reasoner, term);
    reasoner->supposing = false;
    return is_present;
}

/// A relationship is absent if each of its facts relates something that is absent, or at a time if
/// it only gives a date. A lifecycle stage goes with the thing that has it.
static bool has_no_fact(Converter *converter)
{
    const Source *source = &converter->source;
    const Tuples stages = tuples_with(&source->facts, FACT_LIFECYCLE_STAGE);
    size_t orphans = 0;
    VEC_EACH (const Tuple, stage, &stages)
        orphans += via_is_node(stage->at[VIA]) && !exists(converter, stage->at[NEAR]);
    if (orphans && orphans == stages.count)
        return true;
    bool has_lost = false;
    VEC_EACH (const Tuple, fact, &source->facts) {
        if (!via_is_node(fact->at[VIA]))
            continue;
        if (is_possession(fact->at[KIND]))
            return !exists(converter, fact->at[FAR]);
        const bool holds = exists(converter, fact->at[NEAR]) && exists(converter, fact->at[FAR]);
        if (holds && !gives_date(converter, fact))
            return false;
        has_lost |= !holds || converter->how->reasoner->timed;
    }
    return has_lost;
}

/// Whether a node is there only for the sake of those that are absent.
static bool serves_only_absent(Converter *converter, Id node)
{
    bool serves = false;
    SCAN_EACH (use, scan_at(converter->view->txn, INDEX_OSP, TUPLE(node), 1)) {
        if (!bitset_has(&converter->absent, use.tuple.at[OSP_SUBJECT]))
            return false;
        serves = true;
    }
    return serves;
}

RdlStatus state_find_absent(Converter *converter)
{
    Txn *txn = converter->view->txn;
    for (Id term = 1, size = dictionary_size(txn); term <= size; term++) {
        TRY(source_read(&converter->source, term));
        if (!exists(converter, term) || has_no_fact(converter))
            TRY(bitset_add(&converter->absent, term));
    }
    for (bool grew = true; grew;) {
        grew = false;
        BITSET_EACH (node, &converter->source.auxiliary) {
            if (bitset_has(&converter->absent, node) || !serves_only_absent(converter, node))
                continue;
            // A relationship holds, whatever became of those that refer to it.
            TRY(source_read(&converter->source, node));
            if (source_is_relationship(&converter->source) &&
                !source_is_only_pattern(&converter->source, node))
                continue;
            TRY(bitset_add(&converter->absent, node));
            grew = true;
        }
    }
    return txn_status(txn);
}

bool state_is_doubtful(Converter *converter, Id term)
{
    Reasoner *reasoner = converter->how->reasoner;
    assert(reasoner->timed && !reasoner->surely);
    if (plan_is_planned(reasoner, term)) // It is written as a plan, and so not as certain.
        return false;
    reasoner->surely = true;
    const bool is_sure = exists(converter, term);
    reasoner->surely = false;
    return !is_sure && view_thing(converter->view, term) == term;
}

static void add_name(Buffer *out, View *view, Id id)
{
    const Term term = dictionary_term(view->txn, id);
    if (term.kind == TERM_BLANK)
        buffer_add_string(out, "a blank node");
    else
        buffer_printf(out, term.kind == TERM_IRI ? "<%.*s>" : "\"%.*s\"", SPAN_QUOTE(term.text));
}

/// A relationship is named by what it relates, since its node is often blank.
static void add_example(Buffer *out, const Source *source, Id subject)
{
    VEC_EACH (const Tuple, fact, &source->facts) {
        if (!via_is_node(fact->at[VIA]) || is_part_of_value(fact->at[KIND]))
            continue;
        if (is_possession(fact->at[KIND])) {
            buffer_printf(out, "a %s of ", fact->at[KIND] == FACT_POSSESSOR ? "value" : "limit");
        } else {
            buffer_add_string(out, "the relationship between ");
            add_name(out, source->view, fact->at[NEAR]);
            buffer_add_string(out, " and ");
        }
        add_name(out, source->view, fact->at[FAR]);
        return;
    }
    add_name(out, source->view, subject);
}

RdlStatus state_warn_of_doubt(Converter *converter, size_t count, Id example)
{
    assert(count && example);
    TRY(source_read(&converter->source, example));
    Buffer text = {0};
    add_example(&text, &converter->source, example);
    RdlStatus status = buffer_status(&text);
    if (status == RDL_OK)
        status = observer_warn(
            converter->how->observer, NULL, 0,
            "%zu %s written as certain but only perhaps %s at that time, because "
            "the dates are not exact enough to tell%s %s",
            count, count == 1 ? "thing or relationship is" : "things or relationships are",
            count == 1 ? "holds" : "hold", count == 1 ? ":" : "; one is", buffer_string(&text));
    buffer_free(&text);
    return status;
}

bool state_omits(Converter *converter, const Tuple *quad)
{
    if (converter->how->reasoner->timed)
        VEC_EACH (const Tuple, fact, &converter->source.facts)
            if (fact_is_from(fact, quad) && gives_date(converter, fact))
                return true;
    return bitset_has(&converter->absent, quad->at[OBJECT]);
}

static bool is_written(const Converter *converter, const Related *link)
{
    return !bitset_has(&converter->absent, link->other) &&
           !(via_is_node(link->via) && bitset_has(&converter->absent, via_term(link->via)));
}

bool state_loses_plan(Converter *converter, Id term)
{
    Reasoner *reasoner = converter->how->reasoner;
    if (!reasoner->timed || !plan_is_declared(reasoner, term))
        return false;
    const Id thing = view_thing(converter->view, term);
    RELATED_EACH (stage, converter->view, FACT_LIFECYCLE_STAGE, thing, false)
        if (is_written(converter, &stage))
            return false;
    RELATED_EACH (class, converter->view, FACT_CLASSIFICATION, thing, false)
        if (plan_is_class_of_plans(reasoner, class.other) && is_written(converter, &class))
            return false;
    return true;
}

/// Entity types are not passed on: a tag does not become the item that is installed there. Nor does
/// a real item become a design.
static RdlStatus write_classes(Converter *converter, Id thing, Tuples *answers)
{
    answers->count = 0;
    TRY(membership_types(answers, converter->how->reasoner, thing, true));
    VEC_EACH (const Tuple, answer, answers) {
        const Id class = view_thing(converter->view, answer->at[ANSWER_TERM]);
        if (!view_is_record_type(converter->view, class) &&
            plan_class_fits(converter->how->reasoner, thing, class))
            TRY(form_write(converter, &TUPLE(FACT_CLASSIFICATION, thing, class)));
    }
    return RDL_OK;
}

static RdlStatus write_joined(Converter *converter, Id thing, Tuples *answers, Joined how)
{
    answers->count = 0;
    TRY(presence_joined(answers, converter->how->reasoner, thing, how, true));
    VEC_EACH (const Tuple, answer, answers) {
        const Id other = answer->at[ANSWER_TERM];
        const FactKind kind = how == JOINED_PARTS || how == JOINED_WHOLES ? FACT_PART
                              : how == JOINED_CONNECTED                   ? FACT_CONNECTION
                                                        : FACT_DIRECTED_CONNECTION;
        TRY(form_write(converter, how == JOINED_PARTS || how == JOINED_SOURCES
                                      ? &TUPLE(kind, other, thing)
                                      : &TUPLE(kind, thing, other)));
    }
    return RDL_OK;
}

static RdlStatus write_all(Converter *converter, Id thing, Tuples *answers, Values *values)
{
    TRY(write_classes(converter, thing, answers));
    TRY(write_joined(converter, thing, answers, JOINED_PARTS));
    TRY(write_joined(converter, thing, answers, JOINED_WHOLES));
    TRY(write_joined(converter, thing, answers, JOINED_CONNECTED));
    TRY(write_joined(converter, thing, answers, JOINED_SOURCES));
    TRY(write_joined(converter, thing, answers, JOINED_DESTINATIONS));
    TRY(values_of(values, converter->how->reasoner, thing));
    converter->how->reasoner->surely = false;
    VEC_EACH (const Value, value, values)
        if (value->possessor != view_thing(converter->view, thing) &&
            quantity_is_single(&value->quantity))
            form_write_value_of(converter, thing, value, 0);
    return RDL_OK;
}

RdlStatus state_write_inherited(Converter *converter, Id thing)
{
    if (has_related(converter->view, FACT_TEMPORAL_PART, thing, false))
        return RDL_OK;
    Tuples answers = {0};
    Values values = {0};
    const RdlStatus status = write_all(converter, thing, &answers, &values);
    free(answers.items);
    free(values.items);
    return status;
}
