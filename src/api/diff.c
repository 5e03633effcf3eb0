#include "api/list.h"
#include "base/task.h"
#include "convert/claims.h"

enum {
    BEFORE,
    AFTER,
    SIDES
};

/// A claim that only one side has.
typedef struct {
    uint64_t about; ///< The hash of its thing.
    unsigned side;
    Id thing;
    Claim claim;
} Unmatched;

typedef struct {
    RdlList *list;
    RdlSnapshot *snapshots[SIDES];
    Claims claims[SIDES];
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

static RdlStatus add_unmatched(Diff *diff, unsigned side, const Tuple *entry)
{
    Claims *claims = &diff->claims[side];
    Unmatched one = {claims_hash(claims, entry->at[CLAIM_THING]), side, entry->at[CLAIM_THING],
                     claims->claims.items[entry->at[CLAIM_INDEX]]};
    if (one.claim.object) {
        diff->text.size = 0;
        if (one.claim.predicate)
            buffer_printf(&diff->text, "%s ", name_of(diff, side, one.claim.predicate, false));
        buffer_printf(&diff->text, "%s%s%s", name_of(diff, side, one.claim.object, true),
                      one.claim.text ? " " : "", one.claim.text ? one.claim.text : "");
        one.claim.text = list_text(diff->list, buffer_span(&diff->text));
    }
    return VEC_PUSH(&diff->unmatched, one);
}

static RdlStatus find_unmatched(Diff *diff, unsigned side)
{
    const Tuples *others = &diff->claims[!side].sorted;
    const Tuples *own = &diff->claims[side].sorted;
    size_t other = 0;
    VEC_EACH (const Tuple, entry, own) {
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
        a->about != b->about ? ORDER(a->about, b->about) : strcmp(a->claim.kind, b->claim.kind);
    if (!order)
        order = ORDER(a->side, b->side);
    return order || !a->claim.text || !b->claim.text ? order : strcmp(a->claim.text, b->claim.text);
}

static const char *joined(Diff *diff, const Unmatched *first, const Unmatched *end,
                          const char *kind, unsigned side)
{
    diff->text.size = 0;
    for (; first < end; first++)
        if (first->side == side && first->claim.text && !strcmp(first->claim.kind, kind))
            buffer_printf(&diff->text, "%s%s", diff->text.size ? "; " : "", first->claim.text);
    return diff->text.size ? list_text(diff->list, buffer_span(&diff->text)) : NULL;
}

static RdlStatus add_row(Diff *diff, const Unmatched *first, const Unmatched *end, const char *kind,
                         const char *shown)
{
    const Unmatched *last = end - 1;
    const RdlChange change = first->side != last->side ? RDL_CHANGED
                             : last->side == AFTER     ? RDL_ADDED
                                                       : RDL_REMOVED;
    return VEC_PUSH(
        &diff->list->rows,
        (Row){.difference = {change, kind,
                             list_thing(diff->list, diff->snapshots[last->side], last->thing),
                             joined(diff, first, end, shown, BEFORE),
                             joined(diff, first, end, shown, AFTER)}});
}

static RdlStatus add_rows_of_thing(Diff *diff, const Unmatched *first, const Unmatched *end)
{
    bool one_sided = false;
    bool is_class = false;
    bool retires = false;
    for (const Unmatched *one = first; one < end; one++) {
        one_sided |= one->claim.kind == claim_thing;
        retires |= one->claim.kind == claim_retired;
        is_class |= one->claim.kind == claim_class;
    }
    if (one_sided)
        return add_row(diff, first, end, is_class ? claim_class : claim_thing,
                       is_class ? "specialization" : "classification");
    for (const Unmatched *next = first; first < end; first = next) {
        while (next < end && !strcmp(next->claim.kind, first->claim.kind))
            next++;
        // A thing that both have is a class by its other facts, which have their own rows.
        // The row for a retirement stands for its date and its reason too.
        if (first->claim.kind != claim_class && !(retires && first->claim.kind == claim_deletion))
            TRY(add_row(diff, first, next, first->claim.kind, first->claim.kind));
    }
    return RDL_OK;
}

static int compare_rows(const void *left, const void *right)
{
    const RdlDifference *a = left;
    const RdlDifference *b = right;
    const int order = strcmp(a->thing->iri, b->thing->iri);
    return order ? order : strcmp(a->kind, b->kind);
}

static RdlStatus compare(Diff *diff)
{
    Task task;
    task_start(&task, claims_read, &diff->claims[BEFORE],
               diff->snapshots[BEFORE] != diff->snapshots[AFTER]);
    TRY(task_finish(&task, claims_read(&diff->claims[AFTER])));
    TRY(find_unmatched(diff, BEFORE));
    TRY(find_unmatched(diff, AFTER));
    VEC_SORT(&diff->unmatched, compare_unmatched);
    const Unmatched *all = diff->unmatched.items;
    for (size_t start = 0, end = 0; start < diff->unmatched.count; start = end) {
        while (end < diff->unmatched.count && all[end].about == all[start].about)
            end++;
        TRY(add_rows_of_thing(diff, all + start, all + end));
    }
    if (!diff->list->failed)
        VEC_SORT(&diff->list->rows, compare_rows);
    TRY(buffer_status(&diff->text));
    return txn_status(diff->snapshots[BEFORE]->txn);
}

RdlStatus rdl_diff(RdlList **out, RdlSnapshot *before, RdlSnapshot *after)
{
    TRY(list_new(out, ROW_DIFFERENCE));
    Diff diff = {.list = *out,
                 .snapshots = {before, after},
                 .claims = {{.reasoner = &before->reasoner}, {.reasoner = &after->reasoner}}};
    const RdlStatus status = compare(&diff);
    claims_free(&diff.claims[BEFORE]);
    claims_free(&diff.claims[AFTER]);
    free(diff.unmatched.items);
    buffer_free(&diff.text);
    return list_finish(out, after, status);
}
