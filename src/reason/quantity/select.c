// Finding values by what they are. Each scale in use has its own run of the index, and so has each
// type of plain value.
#include "reason/quantity/select.h"

#include "base/text.h"
#include "model/handover.h"
#include "model/value_index.h"
#include "reason/classes/hierarchy.h"
#include "reason/classes/proof.h"
#include "reason/quantity/restrictions.h"
#include "reason/time/presence.h"

#include <math.h>

typedef struct {
    Values *out;
    Reasoner *reasoner;
    Selection *how;
    Measure measure; ///< For the kind of property whose values are being read.
    IdMap seen;      ///< Holders, which may be of several kinds.
    Values candidates;
    Tuples things, sure; ///< Those that may have the value in hand, and those that must.
    Buffer folded;
} Selector;

/// Keys are not exact, so each value that they lead to is judged.
static RdlVerdict judge(const Selector *selector, const Value *value)
{
    const Quantity *quantity = &value->quantity;
    const Selection *how = selector->how;
    const Plain plain = quantity->plain;
    if (!how->is_narrowed || plain.type == PLAIN_BOOLEAN || plain.type == PLAIN_CHOICE)
        return RDL_YES;
    if (plain.type == PLAIN_DATE)
        return plain.instant >= how->period.earliest && plain.instant <= how->period.latest
                   ? RDL_YES
                   : RDL_NO;
    if (plain.type == PLAIN_TEXT) {
        assert(how->text);
        const Span text = dictionary_term(selector->reasoner->view.txn, plain.term).text;
        return text_equal_folded(text, span_of(how->text)) ? RDL_YES : RDL_NO;
    }
    const Quantity range = {.count = 1, .elements = {how->range}};
    return measure_within(measure_also_for(selector->measure, value->property), quantity, &range);
}

/// Finds the whole-life things that have what the possessor has at the reasoner's time. If no time
/// is set, it finds the possessor and its temporal parts.
static RdlStatus add_inheritors(Tuples *out, Reasoner *reasoner, Id possessor)
{
    Walk sources = temporal_walk_new(reasoner, false);
    RdlStatus status = walk_add(&sources, (Visit){.term = possessor});
    if (status == RDL_OK)
        status = presence_inheriting_parts(out, &sources);
    walk_free(&sources);
    return status;
}

static RdlStatus keep_members(Tuples *things, Reasoner *reasoner, Id class)
{
    size_t kept = 0;
    VEC_EACH (const Tuple, thing, things) {
        unsigned depth = 0;
        TRY(membership_depth(&depth, reasoner, thing->at[ANSWER_TERM], class));
        if (depth)
            things->items[kept++] = *thing;
    }
    things->count = kept;
    return RDL_OK;
}

/// Finds the things under which the value of a fact is listed.
static RdlStatus find_things(Tuples *out, const Selector *selector, const Tuple *fact, bool surely)
{
    Reasoner *reasoner = selector->reasoner;
    const Id possessor = fact->at[fact->at[KIND] == FACT_SHORTCUT_VALUE ? NEAR : FAR];
    const Id class = selector->how->class;
    out->count = 0;
    reasoner->surely = surely;
    const uint32_t via = fact->at[KIND] == FACT_POSSESSOR
                             ? presence_value_via(fact->at[NEAR], fact->at[VIA])
                             : fact->at[VIA];
    if (!presence_holds(reasoner, via) || !presence_exists(reasoner, possessor) ||
        remark_stands_in_for(&reasoner->view, possessor))
        return RDL_OK;
    const Tuple itself = TUPLE(view_thing(&reasoner->view, possessor));
    if (fact->at[KIND] == FACT_CLASS_OF_POSSESSOR) {
        bool is_wanted = true;
        TRY(class ? prove_subclass(&is_wanted, NULL, reasoner, possessor, class) : RDL_OK);
        return is_wanted ? VEC_PUSH(out, itself) : RDL_OK;
    }
    // Without a time, a possessor that is wanted stands for its temporal parts.
    if (!reasoner->timed) {
        TRY(VEC_PUSH(out, itself));
        TRY(class ? keep_members(out, reasoner, class) : RDL_OK);
        if (out->count || !has_related(&reasoner->view, FACT_TEMPORAL_PART, possessor, true))
            return RDL_OK;
    }
    TRY(add_inheritors(out, reasoner, possessor));
    TRY(class ? keep_members(out, reasoner, class) : RDL_OK);
    return tuples_sort(out);
}

static RdlStatus add_for_each_thing(Selector *selector, Value value)
{
    VEC_EACH (const Tuple, thing, &selector->things) {
        value.possessor = thing->at[ANSWER_TERM];
        value.uncertain =
            selector->reasoner->timed && !tuples_with(&selector->sure, value.possessor).count;
        TRY(VEC_PUSH(selector->out, value));
    }
    return RDL_OK;
}

static RdlStatus take_possessor(Selector *selector, const Tuple *fact, Id kind, bool comparable)
{
    Reasoner *reasoner = selector->reasoner;
    TRY(find_things(&selector->things, selector, fact, false));
    selector->how->skipped += selector->things.count && !comparable;
    if (!selector->things.count || !comparable)
        return RDL_OK;
    if (reasoner->timed)
        TRY(find_things(&selector->sure, selector, fact, true));
    selector->candidates.count = 0;
    TRY(fact->at[KIND] == FACT_SHORTCUT_VALUE
            ? values_add_shortcut(&selector->candidates, reasoner, fact)
            : values_add_each_datum(&selector->candidates, reasoner, fact->at[NEAR],
                                    fact->at[FAR]));
    Value *value = selector->candidates.items;
    if (!selector->candidates.count)
        return RDL_OK;
    VEC_EACH (Value, other, &selector->candidates)
        value = other->property == view_thing(&reasoner->view, kind) ? other : value;
    VEC_EACH (Value, each, &selector->candidates) {
        if (each->property != value->property)
            continue;
        const RdlVerdict verdict = judge(selector, each);
        selector->how->skipped += verdict == RDL_UNKNOWN;
        selector->how->fits |= verdict != RDL_UNKNOWN && each->quantity.count;
        TRY(verdict == RDL_YES ? add_for_each_thing(selector, *each) : RDL_OK);
    }
    return RDL_OK;
}

/// Whether a fact only says again what the one before it said. Each that has dates is its own.
static bool says_again(View *view, const Tuple *fact, Id *last)
{
    const Id node = via_is_node(fact->at[VIA]) ? via_term(fact->at[VIA]) : 0;
    if (node && (scan_finds(facts_from(view, FACT_BEGINNING, node)) ||
                 scan_finds(facts_from(view, FACT_ENDING, node))))
        return false;
    const bool is_same = fact->at[FAR] == *last;
    *last = fact->at[FAR];
    return is_same;
}

/// The dimension of a shape is a value of each thing that has the shape.
static RdlStatus take_shaped(Selector *selector, const Tuple *entry, bool comparable)
{
    View *view = &selector->reasoner->view;
    SCAN_EACH (shape, facts_from(view, FACT_SHAPE, entry->at[VALUE_HOLDER])) {
        Id member = 0;
        SCAN_EACH (scan, facts_to(view, FACT_CLASSIFICATION, shape.tuple.at[FAR])) {
            Tuple fact = scan.tuple;
            fact.at[NEAR] = entry->at[VALUE_HOLDER];
            if (!says_again(view, &fact, &member))
                TRY(take_possessor(selector, &fact, entry->at[VALUE_KIND], comparable));
        }
    }
    return RDL_OK;
}

/// A thing may have many shortcuts, and each has its own entry.
static RdlStatus take_shortcuts(bool *found, Selector *selector, const Tuple *entry,
                                bool comparable)
{
    View *view = &selector->reasoner->view;
    SCAN_EACH (scan, facts_from(view, FACT_SHORTCUT_VALUE, entry->at[VALUE_HOLDER])) {
        if (scan.tuple.at[VIA] != via_predicate(entry->at[VALUE_KIND]))
            continue;
        const Plain plain = plain_read_shortcut(view, &scan.tuple);
        if (!plain.type || value_scale_of(plain.type) != entry->at[VALUE_SCALE] ||
            value_key_of_plain(&selector->folded, view, plain) != entry->at[VALUE_KEY])
            continue;
        *found = true;
        TRY(take_possessor(selector, &scan.tuple, entry->at[VALUE_KIND], comparable));
    }
    return buffer_status(&selector->folded);
}

static RdlStatus take(Selector *selector, const Tuple *entry, bool comparable)
{
    View *view = &selector->reasoner->view;
    const Id holder = entry->at[VALUE_HOLDER];
    bool is_shortcut = false;
    TRY(take_shortcuts(&is_shortcut, selector, entry, comparable));
    if (is_shortcut || idmap_get(&selector->seen, holder))
        return RDL_OK;
    TRY(idmap_put(&selector->seen, holder, 1));
    // The index has one amount of a property that may have several, and none of a representation.
    comparable = comparable || (element_is_given(&selector->how->range) &&
                                value_type_of(entry->at[VALUE_SCALE]) == PLAIN_NUMBER);
    if (scan_finds(facts_from(view, FACT_SHAPE, holder)))
        return take_shaped(selector, entry, comparable);
    const Scan scans[] = {facts_from(view, FACT_POSSESSOR, holder),
                          facts_from(view, FACT_CLASS_OF_POSSESSOR, holder),
                          facts_to(view, FACT_CLASSIFICATION, holder)};
    size_t first = 0;
    while (first < COUNT_OF(scans) - 1 && !scan_finds(scans[first]))
        first++;
    Id possessor = 0;
    SCAN_EACH (scan, scans[first])
        if (!says_again(view, &scan.tuple, &possessor))
            TRY(take_possessor(selector, &scan.tuple, entry->at[VALUE_KIND], comparable));
    return RDL_OK;
}

static RdlStatus take_keys(Selector *selector, Tuple from, uint32_t last, bool comparable)
{
    for (Scan scan = scan_at(selector->reasoner->view.txn, INDEX_VALUES, from, 2);
         scan_next(&scan) && scan.tuple.at[VALUE_KEY] <= last;)
        TRY(take(selector, &scan.tuple, comparable));
    return RDL_OK;
}

static double bound_on(const Selector *selector, Amount bound, Id scale, double otherwise)
{
    if (bound.given && measure_doubts_offset(selector->measure, scale, bound.scale))
        return NAN;
    return bound.given ? scales_convert(&selector->reasoner->scales, bound, scale,
                                        selector->measure.difference)
                       : otherwise;
}

static RdlStatus take_amounts(Selector *selector, Id kind, Id scale)
{
    const Element *range = &selector->how->range;
    if (!element_is_given(range))
        return selector->how->text ? RDL_OK
                                   : take_keys(selector, TUPLE(kind, scale), UINT32_MAX, false);
    const double low = bound_on(selector, range->low, scale, -INFINITY);
    const double high = bound_on(selector, range->high, scale, INFINITY);
    if (!isnan(low) && !isnan(high))
        selector->how->fits = true;
    else if (scales_knows(&selector->reasoner->scales, scale))
        selector->how->misfit = scale;
    if (isnan(low) || isnan(high))
        return take_keys(selector, TUPLE(kind, scale), UINT32_MAX, false);
    // Reading one more key at each end finds the values that rounding put just outside the range.
    TRY(take_keys(selector, TUPLE(kind, scale, value_key(low) - 1), value_key(high) + 1, true));
    return take_keys(selector, TUPLE(kind, scale, KEY_OF_NO_NUMBER), UINT32_MAX, false);
}

static RdlStatus take_key(Selector *selector, Id kind, Id scale, uint32_t key)
{
    return take_keys(selector, TUPLE(kind, scale, key), key, true);
}

static RdlStatus take_answer(Selector *selector, Id kind, Id scale, Span text)
{
    static const char *const answers[] = {"no", "yes", "false", "true"};
    for (uint32_t i = 0; i < COUNT_OF(answers); i++)
        if (text_equal_folded(text, span_of(answers[i])))
            return take_key(selector, kind, scale, i % 2);
    return RDL_OK;
}

/// Names can change, so the index has the things themselves. A picklist has few of them.
static RdlStatus take_choices(Selector *selector, Id kind, Id scale, Span name)
{
    View *view = &selector->reasoner->view;
    for (Scan scan = scan_at(view->txn, INDEX_VALUES, TUPLE(kind, scale), 2); scan_next(&scan);) {
        const Id choice = scan.tuple.at[VALUE_KEY];
        if (plain_is_called(view, choice, name))
            TRY(take_key(selector, kind, scale, choice));
        scan_seek(&scan, TUPLE(kind, scale, choice + 1), 2);
    }
    return RDL_OK;
}

static RdlStatus take_run(void *data, Id kind, Id scale)
{
    Selector *selector = data;
    Selection *how = selector->how;
    const PlainType type = value_type_of(scale);
    selector->measure = measure_also_for(measure_for(selector->reasoner, how->property), kind);
    if (!how->is_narrowed)
        return take_keys(selector, TUPLE(kind, scale), UINT32_MAX, true);
    if (type == PLAIN_NUMBER)
        return take_amounts(selector, kind, scale);
    if (type == PLAIN_DATE && how->has_period)
        return take_keys(selector, TUPLE(kind, scale, value_key((double)how->period.earliest)),
                         value_key((double)how->period.latest), true);
    if (!how->text)
        return take_keys(selector, TUPLE(kind, scale), UINT32_MAX, false);
    const Span text = span_of(how->text);
    const size_t found = selector->out->count;
    if (type == PLAIN_TEXT)
        TRY(take_key(selector, kind, scale, value_key_of_text(&selector->folded, text)));
    else if (type == PLAIN_BOOLEAN)
        TRY(take_answer(selector, kind, scale, text));
    else if (type == PLAIN_CHOICE)
        TRY(take_choices(selector, kind, scale, text));
    how->fits |= selector->out->count > found;
    return buffer_status(&selector->folded);
}

typedef RdlStatus (*RunVisitor)(void *data, Id kind, Id scale);

static RdlStatus visit_runs_of(Txn *txn, Id kind, RunVisitor visit, void *data)
{
    for (Scan scan = scan_at(txn, INDEX_VALUES, TUPLE(kind), 1); scan_next(&scan);) {
        TRY(visit(data, kind, scan.tuple.at[VALUE_SCALE]));
        scan_seek(&scan, TUPLE(kind, scan.tuple.at[VALUE_SCALE] + 1), 1);
    }
    return RDL_OK;
}

/// Visits each run of the index for a kind of property, and for those that specialize it.
static RdlStatus visit_runs(Reasoner *reasoner, Id property, RunVisitor visit, void *data)
{
    Walk kinds = walk_new(reasoner, false);
    RdlStatus status = walk_from(&kinds, property, UNLIMITED, 0);
    // A template often has the name of the kind of property that it fixes.
    const Id fixed = view_object(&reasoner->view, property, NS_DIALECT "propertyType");
    if (status == RDL_OK && fixed && fixed != property)
        status = walk_from(&kinds, fixed, UNLIMITED, 0);
    for (size_t i = 0; status == RDL_OK && i < kinds.visits.count; i++)
        status = visit_runs_of(reasoner->view.txn, kinds.visits.items[i].term, visit, data);
    walk_free(&kinds);
    return status;
}

static RdlStatus note_scale(void *scales, Id kind, Id scale)
{
    (void)kind;
    return VEC_PUSH((Ids *)scales, scale);
}

RdlStatus values_scales(Ids *out, Reasoner *reasoner, Id property)
{
    TRY(visit_runs(reasoner, property, note_scale, out));
    ids_sort(out);
    return RDL_OK;
}

/// The index does not have the limits that restrictions state.
static RdlStatus take_restrictions(Selector *selector)
{
    Reasoner *reasoner = selector->reasoner;
    Selection *how = selector->how;
    selector->candidates.count = 0;
    selector->measure = measure_for(reasoner, how->property);
    TRY(restrictions_all_limits(&selector->candidates, reasoner));
    VEC_EACH (const Value, limit, &selector->candidates) {
        bool is_wanted = !limit->quantity.elements->is_range &&
                         property_is_kind_of(reasoner, limit->property, how->property);
        if (is_wanted && how->class)
            TRY(prove_subclass(&is_wanted, NULL, reasoner, limit->possessor, how->class));
        if (!is_wanted)
            continue;
        const RdlVerdict verdict = judge(selector, limit);
        how->skipped += verdict == RDL_UNKNOWN;
        how->fits |= verdict != RDL_UNKNOWN;
        TRY(verdict == RDL_YES ? VEC_PUSH(selector->out, *limit) : RDL_OK);
    }
    return RDL_OK;
}

RdlStatus values_select(Values *out, Reasoner *reasoner, Selection *selection)
{
    Selector selector = {.out = out, .reasoner = reasoner, .how = selection};
    RdlStatus status = visit_runs(reasoner, selection->property, take_run, &selector);
    if (status == RDL_OK)
        status = take_restrictions(&selector);
    idmap_free(&selector.seen);
    free(selector.things.items);
    free(selector.sure.items);
    free(selector.candidates.items);
    buffer_free(&selector.folded);
    return status;
}
