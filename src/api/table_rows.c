// Which members of a class get a row in its table, and what each row says.
#include "api/table.h"
#include "model/handover.h"
#include "reason/classes/hierarchy.h"
#include "reason/time/history.h"
#include "reason/time/plans.h"
#include "reason/time/presence.h"

static bool is_shown(Reasoner *reasoner, Id thing, const Period *period)
{
    return (!plan_has_period(reasoner, thing, period) || plan_is_planned(reasoner, thing)) &&
           (!reasoner->timed || extent_holds(&period->extent, reasoner->at, false));
}

/// Finds the installation that a row shows: the latest, or the latest that may hold at the time
/// asked about. Its `thing` is 0 if there is none.
static RdlStatus find_installation(Period *out, Reasoner *reasoner, Id thing)
{
    *out = (Period){0};
    if (!has_related(&reasoner->view, FACT_TEMPORAL_PART, thing, true))
        return RDL_OK;
    Periods periods = {0};
    const RdlStatus status = history_installations(&periods, reasoner, thing);
    VEC_EACH (const Period, period, &periods)
        if (is_shown(reasoner, thing, period) && (!out->thing || period_compare(period, out) > 0))
            *out = *period;
    free(periods.items);
    return status;
}

static RdlStatus has_member_as_whole(bool *out, Reasoner *reasoner, const Bitset *members, Id part)
{
    Walk wholes = temporal_walk_new(reasoner, true);
    const RdlStatus status = walk_from(&wholes, part, UNLIMITED, 0);
    VEC_EACH (const Visit, visit, &wholes.visits)
        *out |= visit->depth && bitset_has(members, view_thing(&reasoner->view, visit->term));
    walk_free(&wholes);
    return status;
}

/// Whether the row of another member says all that a row for this one would.
static RdlStatus is_covered(bool *out, Tabulator *work, const Bitset *members, Id thing)
{
    Reasoner *reasoner = work->reasoner;
    Role role = ROLE_NONE;
    Period own;
    Period of_tag;
    *out = false;
    if (has_related(&reasoner->view, FACT_TEMPORAL_PART, thing, false))
        return has_member_as_whole(out, reasoner, members, thing);
    TRY(history_role(&role, reasoner, thing));
    if (role != ROLE_ITEM)
        return RDL_OK;
    TRY(find_installation(&own, reasoner, thing));
    if (!own.thing || !bitset_has(members, own.thing))
        return RDL_OK;
    TRY(find_installation(&of_tag, reasoner, own.thing));
    // At a given time, a tag has the values of the item that is installed as it.
    work->values.count = 0;
    TRY(reasoner->timed ? RDL_OK : values_of(&work->values, reasoner, thing));
    *out = of_tag.thing == thing && !work->values.count && !tuples_with(&work->words, thing).count;
    return RDL_OK;
}

/// A blank table has either tags or equipment. A member that is marked as neither counts as a tag.
static RdlStatus is_left_out_of_blank(bool *out, Tabulator *work, const Bitset *members, Id thing)
{
    View *view = &work->reasoner->view;
    Role role = ROLE_NONE;
    TRY(history_role(&role, work->reasoner, thing));
    *out = (role == ROLE_ITEM) != (work->purpose == RDL_FOR_EQUIPMENT);
    return !*out && has_related(view, FACT_TEMPORAL_PART, thing, false)
               ? has_member_as_whole(out, work->reasoner, members, thing)
               : RDL_OK;
}

static Id thing_of(Tabulator *work, const Row *row)
{
    return view_thing(&work->reasoner->view, (Id)row->entry.thing->id);
}

static int compare_rows(const void *left, const void *right)
{
    return list_compare_things(((const Row *)left)->entry.thing, ((const Row *)right)->entry.thing);
}

static RdlStatus choose_members(Tabulator *work, Bitset *all, size_t limit)
{
    RdlList *members = work->table->members;
    size_t kept = 0;
    VEC_EACH (const Row, row, &members->rows)
        TRY(bitset_add(all, thing_of(work, row)));
    VEC_EACH (const Row, row, &members->rows) {
        bool covered = false;
        TRY((work->blank ? is_left_out_of_blank : is_covered)(&covered, work, all,
                                                              thing_of(work, row)));
        if (!covered)
            members->rows.items[kept++] = *row;
    }
    members->rows.count = kept;
    VEC_SORT(&members->rows, compare_rows);
    members->rows.count = MIN(kept, limit);
    return RDL_OK;
}

/// Other columns tell a tag from an item, and a plan from what is actual.
static bool is_left_to_other_columns(View *view, Id class)
{
    return view_is_record_type(view, class) || view_is(view, class, NS_LIS "Specified") ||
           view_is(view, class, NS_LIS "Actual") ||
           view_is(view, class, NS_LCI "NonActualIndividual");
}

/// Adds a cell for each of the things that were found, and forgets them.
static RdlStatus add_found(Tabulator *work, FixedTopic topic)
{
    View *view = &work->reasoner->view;
    VEC_EACH (const Tuple, answer, &work->found) {
        const Id thing = view_thing(view, answer->at[ANSWER_TERM]);
        const HandoverKind kind = work->of_handover ? handover_kind(view, thing) : HANDOVER_NONE;
        if (topic == TOPIC_CLASS && (kind == HANDOVER_MODEL_PART ||
                                     is_left_to_other_columns(view, answer->at[ANSWER_TERM])))
            continue;
        if (topic == TOPIC_PARENT && kind == HANDOVER_PROCESS_UNIT)
            TRY(table_add_thing(work, TOPIC_PROCESS_UNIT, thing));
        else if (topic == TOPIC_PARENT && kind == HANDOVER_PLANT)
            TRY(table_add_text(
                work, TOPIC_PLANT, RDL_CELL_TEXT,
                span_of(table_name(list_thing(work->table->members, work->snapshot, thing)))));
        else
            TRY(table_add_thing(work, topic, thing));
    }
    work->found.count = 0;
    return RDL_OK;
}

/// Adds the things that are joined to this one, unless the row has them as they were typed.
static RdlStatus add_joined(Tabulator *work, Id thing, Joined how, FixedTopic topic)
{
    const RdlTable *table = work->table;
    for (size_t i = table->starts.items[table->starts.count - 1]; i < table->places.count; i++)
        if (table->places.items[i].column == topic)
            return RDL_OK;
    TRY(presence_joined(&work->found, work->reasoner, thing, how, true));
    return add_found(work, topic);
}

static RdlStatus add_texts(Tabulator *work, Id thing)
{
    Texts *texts = &work->snapshot->texts;
    TRY(texts_gather(texts, &work->reasoner->view, thing));
    VEC_EACH (const Text, text, &texts->found)
        if (text->kind == RDL_TEXT_DESCRIPTION || text->kind == RDL_TEXT_STATUS)
            TRY(table_add_text(work,
                               text->kind == RDL_TEXT_STATUS ? TOPIC_STATUS : TOPIC_DESCRIPTION,
                               RDL_CELL_TEXT, text->text));
    return RDL_OK;
}

/// Fills `periods` with the equipment that a handover has put in a tag.
static RdlStatus find_delivered(Tabulator *work, Id tag)
{
    Reasoner *reasoner = work->reasoner;
    size_t kept = 0;
    work->periods.count = 0;
    if (work->of_handover && has_related(&reasoner->view, FACT_TEMPORAL_PART, tag, true))
        TRY(history_installations(&work->periods, reasoner, tag));
    VEC_EACH (const Period, period, &work->periods)
        if (is_shown(reasoner, tag, period) &&
            view_object(&reasoner->view, period->thing, NS_HANDOVER "tag"))
            work->periods.items[kept++] = *period;
    work->periods.count = kept;
    return RDL_OK;
}

static RdlStatus add_installation(Tabulator *work, Id thing)
{
    Period period;
    TRY(find_delivered(work, thing));
    if (work->periods.count > 1)
        return table_add_equipment(work);
    TRY(find_installation(&period, work->reasoner, thing));
    if (!period.thing)
        return RDL_OK;
    TRY(work->periods.count && work->periods.items->thing == period.thing
            ? table_add_equipment(work)
            : table_add_thing(work, TOPIC_SERIAL, period.thing));
    for (Side side = BEGIN; side <= END; side++) {
        if (!period.dated[side])
            continue;
        const Moment own = timeline_stated(&work->reasoner->timeline, period.part).extent.at[side];
        const Moment moment = moment_is_dated(own) ? own : period.extent.at[side];
        const InstantText text = moment_text(moment);
        TRY(table_add_text(work, side == BEGIN ? TOPIC_INSTALLED : TOPIC_REMOVED,
                           moment_is_exact(moment) ? RDL_CELL_DATE : RDL_CELL_TEXT,
                           span_of(text.text)));
    }
    return RDL_OK;
}

/// Equipment is a member of its model part too, but that is no class of the library.
static void drop_model_parts(Tabulator *work)
{
    View *view = &work->reasoner->view;
    size_t kept = 0;
    VEC_EACH (const Tuple, answer, &work->found)
        if (handover_kind(view, answer->at[ANSWER_TERM]) != HANDOVER_MODEL_PART)
            work->found.items[kept++] = *answer;
    work->found.count = kept;
}

static RdlStatus add_row(Tabulator *work, const Row *row)
{
    Reasoner *reasoner = work->reasoner;
    const Id thing = thing_of(work, row);
    Role role = ROLE_NONE;
    TRY(history_role(&role, reasoner, thing));
    const FixedTopic of_item = work->of_handover ? TOPIC_EQUIPMENT : TOPIC_SERIAL;
    TRY(table_add_thing(
        work, role == ROLE_ITEM && (!work->blank || work->with_iris) ? of_item : TOPIC_TAG, thing));
    const Id plant = table_plant(work, thing);
    if (plant)
        TRY(table_add_text(work, TOPIC_PLANT, RDL_CELL_TEXT,
                           dictionary_term(reasoner->view.txn, plant).text));
    TRY(membership_types(&work->found, reasoner, thing, true));
    if (work->blank)
        drop_model_parts(work);
    TRY(add_found(work, TOPIC_CLASS));
    if (work->blank)
        return RDL_OK;
    TRY(work->of_handover ? table_add_identity(work, thing) : RDL_OK);
    TRY(add_texts(work, thing));
    TRY(add_joined(work, thing, JOINED_WHOLES, TOPIC_PARENT));
    TRY(role == ROLE_ITEM ? RDL_OK : add_installation(work, thing));
    work->values.count = 0;
    TRY(values_of(&work->values, reasoner, thing));
    reasoner->surely = false;
    VEC_EACH (const Value, value, &work->values)
        TRY(table_add_value(work, value));
    TRY(table_add_words(work, thing));
    TRY(add_joined(work, thing, JOINED_SOURCES, TOPIC_FROM));
    TRY(add_joined(work, thing, JOINED_DESTINATIONS, TOPIC_TO));
    return RDL_OK;
}

/// A cell has no room for a mark, so the row of an actual thing has only what is actual. The row of
/// a plan says in its status that it is one.
static RdlStatus add_actual_or_planned_row(Tabulator *work, const Row *row)
{
    Reasoner *reasoner = work->reasoner;
    const bool actual = reasoner->actual;
    if (row->entry.planned && !work->blank)
        TRY(table_add_text(work, TOPIC_STATUS, RDL_CELL_TEXT, SPAN("planned")));
    reasoner->actual = !row->entry.planned;
    const RdlStatus status = add_row(work, row);
    reasoner->actual = actual;
    return status;
}

/// Whether some row could not be told from the others, or found again, by its name.
static bool needs_iris(const RdlList *members)
{
    const char *before = "";
    VEC_EACH (const Row, row, &members->rows) {
        const char *label = row->entry.thing->label;
        if (!label || !strcmp(label, before))
            return true;
        before = label;
    }
    return false;
}

RdlStatus table_gather_rows(Tabulator *work, size_t limit)
{
    RdlTable *table = work->table;
    Bitset all = {0};
    const RdlStatus status = choose_members(work, &all, limit);
    free(all.items);
    TRY(status);
    work->with_iris = work->blank ? !table_name_blank_rows(work) : needs_iris(table->members);
    TRY(VEC_PUSH(&table->starts, 0));
    VEC_EACH (const Row, row, &table->members->rows) {
        const Span iri = span_of(row->entry.thing->iri);
        if (work->with_iris && !span_starts(iri, SPAN("_:")))
            TRY(table_add_text(work, TOPIC_IRI, RDL_CELL_TEXT, iri));
        TRY(add_actual_or_planned_row(work, row));
        TRY(VEC_PUSH(&table->starts, table->places.count));
    }
    return buffer_status(&work->text);
}
