// Counting the values that things should have and do not. Things of the same classes share one list
// of properties, and each keeps only bits that say which of those it lacks.
#include "api/list.h"
#include "reason/properties/given.h"
#include "reason/properties/subjects.h"

enum {
    WORD_BITS = 64,
    PROGRESS_STEP = 4096
};

/// A property that some things should have.
typedef struct {
    const RdlMissingValue *values; ///< What to report if it is missing, and then if it is pending.
    uint32_t place;                ///< Its index in the ExpectedList.
} Item;

/// What is expected of the things that have the same classes and are of the same kind.
typedef struct {
    const ExpectedList *expected; ///< Valid only while the answer is being made.
    Id class;
    size_t first, count; ///< Its items, which are ordered by name.
    size_t group;        ///< Its index in the answer's `classes`, until they are sorted.
} Checklist;

typedef struct {
    RdlCompleteness figures;
    size_t checklist;
    size_t words; ///< Where its bits begin. A word of missing items is followed by one of pending.
} ThingRow;

struct RdlMissing {
    RdlList *texts; ///< It has no rows, and owns the things and the values.
    RdlCompleteness total;
    VEC(RdlCompleteness) classes;
    VEC(ThingRow) things;
    VEC(Checklist) checklists;
    VEC(Item) items;
    VEC(uint64_t) words;
};

typedef struct {
    RdlMissing *answer;
    RdlSnapshot *snapshot;
    RdlMissingOptions options;
    Id of;
    Expectations expectations;
    GivenReader given;
    Subject subject;
    Bitset chosen;
    Buffer key;
    Interner checklists, groups, pairs;  ///< Each numbers its keys as they are first seen.
    VEC(const RdlMissingValue *) values; ///< For each of the `pairs`.
} Count;

static RdlPurpose kind_of(Purpose purpose)
{
    return purpose == FOR_TAG         ? RDL_FOR_TAG
           : purpose == FOR_EQUIPMENT ? RDL_FOR_EQUIPMENT
                                      : RDL_FOR_EITHER;
}

static RdlStatus index_of_pair(size_t *out, Interner *interner, uint32_t first, uint32_t second)
{
    const uint32_t pair[] = {first, second};
    Id number = 0;
    TRY(interner_add(&number, interner, (Span){(const char *)pair, sizeof pair}));
    *out = number - 1;
    return RDL_OK;
}

static RdlStatus describe_item(Item *item, Count *count, const ExpectedProperty *expected)
{
    RdlList *texts = count->answer->texts;
    size_t index = 0;
    TRY(index_of_pair(&index, &count->pairs, expected->property, expected->from));
    if (index == count->values.count) {
        const RdlThing *property = list_thing(texts, count->snapshot, expected->property);
        const RdlThing *from = list_thing(texts, count->snapshot, expected->from);
        const RdlMissingValue values[] = {{property, from, false, 2 * index},
                                          {property, from, true, 2 * index + 1}};
        const RdlMissingValue *copy = list_copy(texts, values, sizeof values);
        TRY(texts->failed ? fail_memory() : VEC_PUSH(&count->values, copy));
    }
    item->values = count->values.items[index];
    return RDL_OK;
}

static int compare_items(const void *left, const void *right)
{
    return list_compare_things(((const Item *)left)->values->property,
                               ((const Item *)right)->values->property);
}

static RdlStatus add_items(Checklist *checklist, Count *count)
{
    RdlMissing *answer = count->answer;
    checklist->first = answer->items.count;
    for (uint32_t place = 0; place < checklist->expected->properties.count; place++) {
        const ExpectedProperty *expected = &checklist->expected->properties.items[place];
        Item item = {.place = place};
        if (count->options.direct && expected->depth)
            continue;
        TRY(count->options.summary ? RDL_OK : describe_item(&item, count, expected));
        TRY(VEC_PUSH(&answer->items, item));
    }
    checklist->count = answer->items.count - checklist->first;
    if (checklist->count && !count->options.summary)
        qsort(answer->items.items + checklist->first, checklist->count, sizeof(Item),
              compare_items);
    return RDL_OK;
}

static RdlStatus add_checklist(Count *count)
{
    RdlMissing *answer = count->answer;
    const Subject *subject = &count->subject;
    Checklist checklist = {0};
    TRY(expected_of_classes(&checklist.expected, &count->expectations, &subject->classes,
                            subject->purpose));
    TRY(subject_main_class(&checklist.class, &count->expectations, subject));
    TRY(add_items(&checklist, count));
    TRY(index_of_pair(&checklist.group, &count->groups, checklist.class, subject->purpose));
    if (checklist.group == answer->classes.count) {
        const RdlThing *of =
            checklist.class ? list_thing(answer->texts, count->snapshot, checklist.class) : NULL;
        TRY(VEC_PUSH(&answer->classes,
                     (RdlCompleteness){.of = of, .kind = kind_of(subject->purpose)}));
    }
    return VEC_PUSH(&answer->checklists, checklist);
}

static RdlStatus find_checklist(size_t *out, Count *count)
{
    const Subject *subject = &count->subject;
    Id number = 0;
    count->key.size = 0;
    buffer_add_char(&count->key, (char)subject->purpose);
    VEC_EACH (const Id, class, &subject->classes)
        buffer_add(&count->key, (Span){(const char *)class, sizeof *class});
    TRY(buffer_status(&count->key));
    TRY(interner_add(&number, &count->checklists, buffer_span(&count->key)));
    *out = number - 1;
    return *out == count->answer->checklists.count ? add_checklist(count) : RDL_OK;
}

static RdlStatus tick_off(ThingRow *row, Count *count, const Checklist *checklist)
{
    RdlMissing *answer = count->answer;
    for (size_t start = 0; start < checklist->count; start += WORD_BITS) {
        uint64_t bits[GIVEN_VALUE + 1] = {0};
        const Item *items = &answer->items.items[checklist->first + start];
        for (size_t i = 0; i < MIN(WORD_BITS, checklist->count - start); i++)
            bits[count->given.states.items[items[i].place]] |= (uint64_t)1 << i;
        row->figures.given +=
            (unsigned)__builtin_popcountll(bits[GIVEN_VALUE] | bits[GIVEN_NOT_APPLICABLE]);
        row->figures.not_applicable += (unsigned)__builtin_popcountll(bits[GIVEN_NOT_APPLICABLE]);
        row->figures.pending += (unsigned)__builtin_popcountll(bits[GIVEN_PENDING]);
        if (!count->options.summary) {
            TRY(VEC_PUSH(&answer->words, bits[GIVEN_NOTHING] | bits[GIVEN_PENDING]));
            TRY(VEC_PUSH(&answer->words, bits[GIVEN_PENDING]));
        }
    }
    return RDL_OK;
}

static void add_figures(RdlCompleteness *sum, const RdlCompleteness *more)
{
    sum->things += more->things;
    sum->without_class += more->without_class;
    sum->without_properties += more->without_properties;
    sum->expected += more->expected;
    sum->given += more->given;
    sum->not_applicable += more->not_applicable;
    sum->pending += more->pending;
}

static RdlStatus count_thing(Count *count, Id thing)
{
    RdlMissing *answer = count->answer;
    ThingRow row = {.words = answer->words.count};
    TRY(subject_read(&count->subject, &count->snapshot->reasoner, thing));
    const RdlPurpose kind = kind_of(count->subject.purpose);
    if (count->options.kind && count->options.kind != kind)
        return RDL_OK;
    TRY(find_checklist(&row.checklist, count));
    const Checklist *checklist = &answer->checklists.items[row.checklist];
    if (count->options.exact && count->of && checklist->class != count->of)
        return RDL_OK;
    RdlCompleteness *group = &answer->classes.items[checklist->group];
    row.figures = (RdlCompleteness){.of = group->of,
                                    .kind = kind,
                                    .things = 1,
                                    .without_class = !checklist->count && !checklist->class,
                                    .without_properties = !checklist->count && checklist->class,
                                    .expected = checklist->count};
    if (checklist->count)
        TRY(given_read(&count->given, thing, &count->subject.own, checklist->expected));
    TRY(tick_off(&row, count, checklist));
    add_figures(group, &row.figures);
    add_figures(&answer->total, &row.figures);
    if (count->options.summary)
        return RDL_OK;
    row.figures.thing = list_thing(answer->texts, count->snapshot, thing);
    return VEC_PUSH(&answer->things, row);
}

static bool is_class(View *view, Id thing)
{
    return has_related(view, FACT_CLASS, thing, false) ||
           has_related(view, FACT_SPECIALIZATION, thing, false) ||
           has_related(view, FACT_SPECIALIZATION, thing, true) ||
           has_related(view, FACT_CLASSIFICATION, thing, true);
}

static RdlStatus read_thing(Id *out, RdlSnapshot *snapshot, RdlId id)
{
    TRY(id ? snapshot_term(out, snapshot, id) : RDL_OK);
    *out = id ? view_thing(&snapshot->reasoner.view, *out) : 0;
    return RDL_OK;
}

static RdlStatus count_chosen(Count *count)
{
    RdlSnapshot *snapshot = count->snapshot;
    Id thing = 0;
    TRY(read_thing(&thing, snapshot, count->options.thing));
    TRY(read_thing(&count->of, snapshot, count->options.of));
    if (thing && !count->of && is_class(&snapshot->reasoner.view, thing)) {
        count->of = thing;
        thing = 0;
    }
    TRY(given_start(&count->given, &snapshot->reasoner));
    if (!thing || count->of)
        TRY(subjects_find(&count->chosen, &count->expectations, count->of));
    if (thing)
        return !count->of || bitset_has(&count->chosen, thing) ? count_thing(count, thing) : RDL_OK;
    uint64_t done = 0;
    BITSET_EACH (each, &count->chosen) {
        TRY(count_thing(count, each));
        if (++done % PROGRESS_STEP == 0)
            TRY(observer_progress(&snapshot->store->observer, "counting values", done));
    }
    return RDL_OK;
}

static int compare_classes(const void *left, const void *right)
{
    const RdlCompleteness *a = left;
    const RdlCompleteness *b = right;
    const int order = a->of && b->of ? list_compare_things(a->of, b->of) : ORDER(!a->of, !b->of);
    return order ? order : ORDER(a->kind, b->kind);
}

static int compare_things(const void *left, const void *right)
{
    return list_compare_things(((const ThingRow *)left)->figures.thing,
                               ((const ThingRow *)right)->figures.thing);
}

static void put_in_order(RdlMissing *answer)
{
    size_t kept = 0;
    VEC_EACH (const RdlCompleteness, group, &answer->classes)
        if (group->things)
            answer->classes.items[kept++] = *group;
    answer->classes.count = kept;
    VEC_SORT(&answer->classes, compare_classes);
    VEC_SORT(&answer->things, compare_things);
}

static void count_free(Count *count)
{
    expectations_free(&count->expectations);
    given_free(&count->given);
    subject_free(&count->subject);
    free(count->chosen.items);
    free(count->values.items);
    buffer_free(&count->key);
    interner_free(&count->checklists);
    interner_free(&count->groups);
    interner_free(&count->pairs);
}

RdlStatus rdl_missing(RdlMissing **out, RdlSnapshot *snapshot, const RdlMissingOptions *options)
{
    REQUIRE_OUT(out);
    REQUIRE(snapshot);
    Count count = {.snapshot = snapshot,
                   .options.size = sizeof count.options,
                   .expectations.reasoner = &snapshot->reasoner};
    TRY(options_read(&count.options, options));
    if ((unsigned)count.options.kind > RDL_FOR_EQUIPMENT)
        return FAIL(RDL_BAD_ARGUMENT, "%s: the kind is not an RdlPurpose", __func__);
    RdlMissing *answer = count.answer = calloc(1, sizeof *answer);
    if (!answer)
        return fail_memory();
    RdlStatus status = list_new(&answer->texts, ROW_ENTRY);
    if (status == RDL_OK)
        status = count_chosen(&count);
    count_free(&count);
    status = list_finish(&answer->texts, snapshot, status);
    if (status != RDL_OK) {
        rdl_missing_free(answer);
        return status;
    }
    put_in_order(answer);
    *out = answer;
    return RDL_OK;
}

const RdlCompleteness *rdl_missing_total(const RdlMissing *missing)
{
    return missing ? &missing->total : NULL;
}

const RdlCompleteness *rdl_missing_class(const RdlMissing *missing, size_t index)
{
    return missing && index < missing->classes.count ? &missing->classes.items[index] : NULL;
}

const RdlCompleteness *rdl_missing_thing(const RdlMissing *missing, size_t index)
{
    return missing && index < missing->things.count ? &missing->things.items[index].figures : NULL;
}

const RdlMissingValue *rdl_missing_next(const RdlMissing *missing, size_t index, size_t *position)
{
    if (!missing || !position || index >= missing->things.count)
        return NULL;
    const ThingRow *row = &missing->things.items[index];
    const Checklist *checklist = &missing->checklists.items[row->checklist];
    while (*position < checklist->count) {
        const size_t at = (*position)++;
        const uint64_t *words = &missing->words.items[row->words + at / WORD_BITS * 2];
        if (words[0] >> at % WORD_BITS & 1)
            return &missing->items.items[checklist->first + at]
                        .values[words[1] >> at % WORD_BITS & 1];
    }
    return NULL;
}

void rdl_missing_free(RdlMissing *missing)
{
    if (!missing)
        return;
    rdl_list_free(missing->texts);
    free(missing->classes.items);
    free(missing->things.items);
    free(missing->checklists.items);
    free(missing->items.items);
    free(missing->words.items);
    free(missing);
}
