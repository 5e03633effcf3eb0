// Comparing two stores. Each is summarized, and the items that only one of them has become rows.
#include "api/diff_amounts.h"
#include "api/list.h"
#include "base/task.h"
#include "convert/summary.h"
#include "model/handover.h"
#include "reason/classes/proof.h"

#include <assert.h>

enum {
    BEFORE,
    AFTER,
    SIDES
};

enum {
    /// A long series of readings of one property is not compared pair by pair.
    MOST_COMPARED = 64
};

/// An item that only one side has.
typedef struct {
    uint64_t about; ///< The hash of its thing.
    unsigned side;
    Id thing;
    SummaryItem item;
    uint64_t property; ///< The hash of the property of a value, or 0.
    const char *value; ///< The text of a value, without its property.
    bool is_restated;  ///< Another item says the same.
    bool is_bare;      ///< It relates two things, and has no dates or other details.
} Unmatched;

static const char installation[] = "installation";

typedef struct {
    RdlList *list;
    RdlSnapshot *snapshots[SIDES];
    Summary summaries[SIDES];
    VEC(Unmatched) unmatched;
    Buffer text;
} Diff;

static const char *name_of(Diff *diff, unsigned side, Id term, bool by_label)
{
    RdlSnapshot *snapshot = diff->snapshots[side];
    const Term decoded = dictionary_term(snapshot->txn, term);
    const RdlThing *thing =
        decoded.kind == TERM_LITERAL ? NULL : list_thing(diff->list, snapshot, term);
    const char *name = !thing                     ? list_text(diff->list, decoded.text)
                       : by_label && thing->label ? thing->label
                       : thing->prefixed          ? thing->prefixed
                                                  : thing->iri;
    return name ? name : "";
}

/// The term that the other side has for an IRI, or 0.
static Id counterpart(Diff *diff, unsigned side, Id term)
{
    const Span iri = dictionary_term(diff->snapshots[side]->txn, term).text;
    const char *text = list_text(diff->list, iri);
    return text ? view_find(&diff->snapshots[!side]->reasoner.view, text) : 0;
}

static RdlStatus holds_on_other_side(bool *holds, Diff *diff, const Unmatched *one)
{
    Reasoner *reasoner = &diff->snapshots[!one->side]->reasoner;
    const Id thing = counterpart(diff, one->side, one->thing);
    const Id class = counterpart(diff, one->side, one->item.object);
    if (!thing || !class)
        return RDL_OK;
    return one->item.conclusion == FACT_IMPLIED_SPECIALIZATION
               ? prove_subclass(holds, NULL, reasoner, thing, class)
               : prove_instance(holds, NULL, reasoner, thing, class, false);
}

/// Whether a statement about equipment only repeats where it is installed.
static bool repeats_installation(View *view, const Unmatched *one)
{
    const Id predicate = one->item.predicate;
    return predicate &&
           (view_is(view, predicate, NS_HANDOVER "tag") ||
            view_is(view, predicate, NS_HANDOVER "plantCode")) &&
           view_object(view, one->thing, NS_HANDOVER "tag") &&
           has_related(view, FACT_TEMPORAL_PART, one->thing, true);
}

static RdlStatus add_unmatched(Diff *diff, unsigned side, const Tuple *entry)
{
    Summary *summary = &diff->summaries[side];
    Unmatched one = {summary_hash(summary, entry->at[ITEM_THING]), side, entry->at[ITEM_THING],
                     .item = summary->items.items[entry->at[ITEM_INDEX]]};
    if (one.item.kind == item_value) {
        one.property = summary_hash(summary, one.item.object);
        one.value = one.item.text;
    }
    one.is_bare = one.item.object && !one.item.text;
    bool holds = false;
    if (one.item.conclusion)
        TRY(holds_on_other_side(&holds, diff, &one));
    if (holds || repeats_installation(&summary->reasoner->view, &one))
        return RDL_OK;
    if (one.item.object || one.item.predicate) {
        diff->text.size = 0;
        if (one.item.predicate)
            buffer_printf(&diff->text, "%s ", name_of(diff, side, one.item.predicate, false));
        if (one.item.object)
            buffer_printf(&diff->text, "%s%s", name_of(diff, side, one.item.object, true),
                          one.item.text ? " " : "");
        buffer_add_string(&diff->text, one.item.text ? one.item.text : "");
        one.item.text = list_text(diff->list, buffer_span(&diff->text));
    }
    return VEC_PUSH(&diff->unmatched, one);
}

static RdlStatus find_unmatched(Diff *diff, unsigned side)
{
    const Tuples *others = &diff->summaries[!side].sorted;
    const Tuples *own = &diff->summaries[side].sorted;
    size_t other = 0;
    VEC_EACH (const Tuple, entry, own) {
        assert(entry == own->items || tuple_high(entry - 1) <= tuple_high(entry));
        while (other < others->count && tuple_high(&others->items[other]) < tuple_high(entry))
            other++;
        if ((other == others->count || tuple_high(&others->items[other]) != tuple_high(entry)) &&
            (entry == own->items || tuple_high(entry - 1) != tuple_high(entry)))
            TRY(add_unmatched(diff, side, entry));
    }
    return RDL_OK;
}

static int compare_unmatched(const void *left, const void *right)
{
    const Unmatched *a = left;
    const Unmatched *b = right;
    int order =
        a->about != b->about ? ORDER(a->about, b->about) : strcmp(a->item.kind, b->item.kind);
    if (!order)
        order = ORDER(a->property, b->property);
    if (!order)
        order = ORDER(a->side, b->side);
    return order || !a->item.text || !b->item.text ? order : strcmp(a->item.text, b->item.text);
}

static const char *joined(Diff *diff, const Unmatched *first, const Unmatched *end,
                          const char *kind, unsigned side)
{
    diff->text.size = 0;
    for (; first < end; first++)
        if (first->side == side && first->item.text && !strcmp(first->item.kind, kind))
            buffer_printf(&diff->text, "%s%s", diff->text.size ? "; " : "", first->item.text);
    return diff->text.size ? list_text(diff->list, buffer_span(&diff->text)) : NULL;
}

static const char *joined_values(Diff *diff, const Unmatched *first, const Unmatched *end,
                                 unsigned side)
{
    diff->text.size = 0;
    for (; first < end; first++)
        if (first->side == side)
            buffer_printf(&diff->text, "%s%s", diff->text.size ? "; " : "", first->value);
    return diff->text.size ? list_text(diff->list, buffer_span(&diff->text)) : NULL;
}

/// An installation has no name, so its row is about the equipment, and names the tag and the
/// dates. This returns false if the thing is no installation.
static bool show_installation(RdlDifference *row, Diff *diff, const Unmatched *first,
                              const Unmatched *end)
{
    RdlSnapshot *snapshot = diff->snapshots[first->side];
    View *view = &snapshot->reasoner.view;
    Id wholes[HANDOVER_KINDS] = {0};
    RELATED_EACH (whole, view, FACT_TEMPORAL_PART, first->thing, false)
        wholes[handover_kind(view, whole.other)] = whole.other;
    if (!wholes[HANDOVER_TAG] || !wholes[HANDOVER_EQUIPMENT])
        return false;
    row->kind = row->role = installation;
    row->thing = list_thing(diff->list, snapshot, wholes[HANDOVER_EQUIPMENT]);
    const Id plant = view_object(view, wholes[HANDOVER_TAG], NS_DCTERMS "spatial");
    diff->text.size = 0;
    buffer_add_string(&diff->text, name_of(diff, first->side, wholes[HANDOVER_TAG], true));
    if (plant)
        buffer_printf(&diff->text, " of plant %s", name_of(diff, first->side, plant, true));
    for (const Unmatched *one = first; one < end; one++) {
        const bool begins = !strcmp(one->item.kind, "beginning");
        if (!one->item.object && (begins || !strcmp(one->item.kind, "ending")))
            buffer_printf(&diff->text, " %s %s", begins ? "from" : "until", one->item.text);
    }
    *(first->side == BEFORE ? &row->before : &row->after) =
        list_text(diff->list, buffer_span(&diff->text));
    return true;
}

/// Says what a thing that only one side has is in a plant.
static void set_role(RdlDifference *row, Diff *diff, const Unmatched *first, const Unmatched *end)
{
    static const char *const roles[HANDOVER_KINDS] = {[HANDOVER_TAG] = "tag",
                                                      [HANDOVER_EQUIPMENT] = "equipment",
                                                      [HANDOVER_PLANT] = "plant",
                                                      [HANDOVER_PROCESS_UNIT] = "process unit"};
    View *view = &diff->snapshots[first->side]->reasoner.view;
    row->role = roles[handover_kind(view, first->thing)];
    if (!row->role)
        return;
    diff->text.size = 0;
    for (const Unmatched *one = first; one < end; one++)
        if (one->item.text && !strcmp(one->item.kind, "classification") &&
            !(one->item.object && view_is_record_type(view, one->item.object)))
            buffer_printf(&diff->text, "%s%s", diff->text.size ? "; " : "", one->item.text);
    *(first->side == BEFORE ? &row->before : &row->after) =
        diff->text.size ? list_text(diff->list, buffer_span(&diff->text)) : NULL;
}

static RdlStatus add_row(Diff *diff, const Unmatched *first, const Unmatched *end, const char *kind,
                         const char *shown)
{
    assert(first < end);
    const Unmatched *last = end - 1;
    const RdlChange change = first->side != last->side ? RDL_CHANGED
                             : last->side == AFTER     ? RDL_ADDED
                                                       : RDL_REMOVED;
    RdlSnapshot *snapshot = diff->snapshots[last->side];
    RdlDifference row = {change, kind, list_thing(diff->list, snapshot, last->thing),
                         .before = joined(diff, first, end, shown, BEFORE),
                         .after = joined(diff, first, end, shown, AFTER)};
    if (kind == item_thing && change != RDL_CHANGED && !show_installation(&row, diff, first, end))
        set_role(&row, diff, first, end);
    if (kind == item_value && last->property) {
        row.property = list_thing(diff->list, snapshot, last->item.object);
        row.old_value = joined_values(diff, first, end, BEFORE);
        row.new_value = joined_values(diff, first, end, AFTER);
    }
    return VEC_PUSH(&diff->list->rows, (Row){.difference = row});
}

static RdlStatus add_rows_of_thing(Diff *diff, const Unmatched *first, const Unmatched *end)
{
    bool one_sided = false;
    bool is_class = false;
    bool retires = false;
    for (const Unmatched *one = first; one < end; one++) {
        one_sided |= one->item.kind == item_thing;
        retires |= one->item.kind == item_retired;
        is_class |= one->item.kind == item_class;
    }
    if (one_sided)
        return add_row(diff, first, end, is_class ? item_class : item_thing,
                       is_class ? "specialization" : "classification");
    for (const Unmatched *next = first; first < end; first = next) {
        while (next < end && !strcmp(next->item.kind, first->item.kind) &&
               next->property == first->property)
            next++;
        // That a thing became a class, or ceased to be one, gets no row: the facts that made it so
        // have their own. The row for a retirement stands for its date and its reason too.
        if (first->item.kind != item_class && !(retires && first->item.kind == item_deletion))
            TRY(add_row(diff, first, next, first->item.kind, first->item.kind));
    }
    return RDL_OK;
}

static int compare_rows(const void *left, const void *right)
{
    const RdlDifference *a = left;
    const RdlDifference *b = right;
    int order = strcmp(a->thing->iri, b->thing->iri);
    if (!order)
        order = strcmp(a->kind, b->kind);
    if (!order && a->kind == installation)
        return a->change != b->change
                   ? ORDER(b->change, a->change)
                   : strcmp(a->before ? a->before : a->after, b->before ? b->before : b->after);
    return order || !a->property || !b->property ? order
                                                 : list_compare_things(a->property, b->property);
}

static StoredValue value_of(const Diff *diff, const Unmatched *one)
{
    return (StoredValue){diff->snapshots[one->side], one->item.node, one->item.object};
}

/// Marks the later values of the same thing and property that restate an earlier value.
static RdlStatus mark_restated(Diff *diff, Unmatched *earlier)
{
    const Unmatched *end = diff->unmatched.items + diff->unmatched.count;
    end = end - earlier > MOST_COMPARED ? earlier + MOST_COMPARED : end;
    for (Unmatched *later = earlier + 1;
         later < end && later->about == earlier->about && later->property == earlier->property;
         later++) {
        bool same = false;
        if (later->side == AFTER && later->item.node)
            TRY(values_are_restated(&same, value_of(diff, earlier), value_of(diff, later)));
        earlier->is_restated |= same;
        later->is_restated |= same;
    }
    return RDL_OK;
}

static RdlStatus remove_restated(Diff *diff)
{
    size_t kept = 0;
    VEC_EACH (Unmatched, one, &diff->unmatched) {
        if (one->side == BEFORE && one->property && one->item.node)
            TRY(mark_restated(diff, one));
        if (!one->is_restated)
            diff->unmatched.items[kept++] = *one;
    }
    diff->unmatched.count = kept;
    return RDL_OK;
}

/// A connection that comes or goes with its direction is one change, which is shown at its source.
static RdlStatus join_directions(Diff *diff, Tuples *ends)
{
    Unmatched *all = diff->unmatched.items;
    for (Id i = 0; i < diff->unmatched.count; i++) {
        const Unmatched *one = &all[i];
        const bool directs = !strcmp(one->item.kind, "destination");
        if (one->is_bare && (directs || !strcmp(one->item.kind, "connection")))
            TRY(VEC_PUSH(ends,
                         TUPLE(MIN(one->thing, one->item.object), MAX(one->thing, one->item.object),
                               one->side * 2 + directs, i)));
    }
    TRY(tuples_sort(ends));
    // A connection sorts just before the directions that the same side has between its ends.
    Unmatched *connection = NULL;
    VEC_EACH (const Tuple, pair, ends) {
        Unmatched *one = &all[pair->at[3]];
        if (!strcmp(one->item.kind, "connection")) {
            connection = one;
        } else if (connection && connection->side == one->side &&
                   tuple_high(pair) == tuple_high(pair - 1)) {
            connection->is_restated = true;
            one->item.kind = connection->item.kind;
        } else {
            connection = NULL;
        }
    }
    return RDL_OK;
}

/// Equipment that has left one tag for another gets one row. The rows must be sorted.
static void join_moves(RdlList *list)
{
    size_t kept = 0;
    VEC_EACH (const Row, row, &list->rows) {
        const RdlDifference *next = &row->difference;
        RdlDifference *last = kept ? &list->rows.items[kept - 1].difference : NULL;
        if (last && last->kind == installation && next->kind == installation &&
            last->change == RDL_REMOVED && next->change == RDL_ADDED &&
            !strcmp(last->thing->iri, next->thing->iri)) {
            last->change = RDL_CHANGED;
            last->thing = next->thing;
            last->after = next->after;
        } else {
            list->rows.items[kept++] = *row;
        }
    }
    list->rows.count = kept;
}

static RdlStatus compare(Diff *diff)
{
    Task task;
    task_start(&task, summary_read, &diff->summaries[BEFORE],
               diff->snapshots[BEFORE] != diff->snapshots[AFTER]);
    TRY(task_finish(&task, summary_read(&diff->summaries[AFTER])));
    TRY(find_unmatched(diff, BEFORE));
    TRY(find_unmatched(diff, AFTER));
    Tuples ends = {0};
    const RdlStatus status = join_directions(diff, &ends);
    free(ends.items);
    TRY(status);
    VEC_SORT(&diff->unmatched, compare_unmatched);
    TRY(remove_restated(diff));
    const Unmatched *all = diff->unmatched.items;
    for (size_t start = 0, end = 0; start < diff->unmatched.count; start = end) {
        while (end < diff->unmatched.count && all[end].about == all[start].about)
            end++;
        TRY(add_rows_of_thing(diff, all + start, all + end));
    }
    if (!diff->list->failed) {
        VEC_SORT(&diff->list->rows, compare_rows);
        join_moves(diff->list);
    }
    TRY(buffer_status(&diff->text));
    return txn_status(diff->snapshots[BEFORE]->txn);
}

RdlStatus rdl_diff(RdlList **out, RdlSnapshot *before, RdlSnapshot *after)
{
    REQUIRE(out);
    *out = NULL;
    REQUIRE(before);
    REQUIRE(after);
    TRY(list_new(out, ROW_DIFFERENCE));
    Diff diff = {.list = *out,
                 .snapshots = {before, after},
                 .summaries = {{.reasoner = &before->reasoner}, {.reasoner = &after->reasoner}}};
    const RdlStatus status = compare(&diff);
    summary_free(&diff.summaries[BEFORE]);
    summary_free(&diff.summaries[AFTER]);
    free(diff.unmatched.items);
    buffer_free(&diff.text);
    return list_finish(out, after, status);
}
