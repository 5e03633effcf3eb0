// The cells that only a handover has: plants, equipment with its models and serial numbers, and
// the values that were delivered as TBC or NA.
#include "api/table.h"
#include "model/handover.h"

/// The columns of the tabulator's `words`.
enum {
    WORD_THING,
    WORD_PROPERTY,
    WORD_APPLIES ///< 0 for NA, which so sorts first, and 1 for TBC.
};

static RdlStatus gather_words(Tabulator *work, RemarkKind kind)
{
    View *view = &work->reasoner->view;
    for (Remarks all = remarks_start(view, kind); remarks_next(&all);)
        if (all.remark.about && all.remark.property)
            TRY(VEC_PUSH(&work->words, TUPLE(view_thing(view, all.remark.about),
                                             all.remark.property, kind == REMARK_PENDING)));
    return RDL_OK;
}

RdlStatus table_start_handover(Tabulator *work)
{
    static const char *const signs[] = {NS_HANDOVER "plant", NS_HANDOVER "processUnit",
                                        NS_HANDOVER "tag", NS_HANDOVER "serialNumber",
                                        NS_HANDOVER "plantCode"};
    View *view = &work->reasoner->view;
    for (size_t i = 0; i < COUNT_OF(signs); i++) {
        const Id sign = view_find(view, signs[i]);
        work->of_handover |= sign && scan_finds(scan_at(view->txn, INDEX_POS, TUPLE(sign), 1));
    }
    const Id models = view_find(view, handover_types[HANDOVER_MODEL_PART]);
    work->of_handover |= models && has_related(view, FACT_CLASSIFICATION, models, true);
    TRY(gather_words(work, REMARK_PENDING));
    TRY(gather_words(work, REMARK_NOT_APPLICABLE));
    return tuples_sort(&work->words);
}

static Id model_of(View *view, Id item)
{
    RELATED_EACH (class, view, FACT_CLASSIFICATION, item, false)
        if (handover_kind(view, class.other) == HANDOVER_MODEL_PART)
            return class.other;
    return 0;
}

/// The thing or the literal that equipment has for a topic, or 0.
static Id detail_of(View *view, Id item, FixedTopic topic)
{
    return topic == TOPIC_EQUIPMENT ? item
           : topic == TOPIC_MODEL   ? model_of(view, item)
                                    : view_object(view, item, NS_HANDOVER "serialNumber");
}

static RdlStatus add_term(Tabulator *work, FixedTopic topic, Id id)
{
    if (!id)
        return RDL_OK;
    const Term term = dictionary_term(work->reasoner->view.txn, id);
    return term.kind == TERM_LITERAL ? table_add_text(work, topic, RDL_CELL_TEXT, term.text)
                                     : table_add_thing(work, topic, id);
}

RdlStatus table_add_identity(Tabulator *work, Id thing)
{
    View *view = &work->reasoner->view;
    const HandoverKind kind = handover_kind(view, thing);
    if (kind != HANDOVER_EQUIPMENT)
        return add_term(work, TOPIC_PLANT,
                        kind ? view_object(view, thing, NS_DCTERMS "spatial") : 0);
    const Id tag = view_object(view, thing, NS_HANDOVER "tag");
    TRY(add_term(work, TOPIC_PLANT,
                 tag ? view_object(view, tag, NS_DCTERMS "spatial")
                     : view_object(view, thing, NS_HANDOVER "plantCode")));
    TRY(add_term(work, TOPIC_MODEL, detail_of(view, thing, TOPIC_MODEL)));
    return add_term(work, TOPIC_SERIAL, detail_of(view, thing, TOPIC_SERIAL));
}

static const char *name_of(Tabulator *work, Id id)
{
    const Term term = dictionary_term(work->reasoner->view.txn, id);
    return term.kind == TERM_LITERAL
               ? list_text(work->table->members, term.text)
               : table_name(list_thing(work->table->members, work->snapshot, id));
}

static int compare_items(const void *left, const void *right, void *work)
{
    return strcmp(name_of(work, ((const Period *)left)->thing),
                  name_of(work, ((const Period *)right)->thing));
}

/// Adds one cell with a part for each item, unless no item has anything for the topic.
static RdlStatus add_shared_cell(Tabulator *work, FixedTopic topic)
{
    bool any = false;
    work->text.size = 0;
    VEC_EACH (const Period, period, &work->periods) {
        const bool dated = topic == TOPIC_INSTALLED && period->dated[BEGIN];
        const Id detail =
            topic == TOPIC_INSTALLED ? 0 : detail_of(&work->reasoner->view, period->thing, topic);
        buffer_printf(&work->text, "%s%s", work->text.size ? "; " : "",
                      dated    ? moment_text(period->extent.at[BEGIN]).text
                      : detail ? name_of(work, detail)
                               : "?");
        any |= dated || detail;
    }
    return any ? table_add_text(work, topic, RDL_CELL_TEXT, buffer_span(&work->text)) : RDL_OK;
}

RdlStatus table_add_equipment(Tabulator *work)
{
    Periods *periods = &work->periods;
    assert(periods->count);
    if (periods->count == 1) {
        for (FixedTopic topic = TOPIC_EQUIPMENT; topic <= TOPIC_SERIAL; topic++)
            TRY(add_term(work, topic,
                         detail_of(&work->reasoner->view, periods->items->thing, topic)));
        return RDL_OK;
    }
    qsort_r(periods->items, periods->count, sizeof(Period), compare_items, work);
    for (FixedTopic topic = TOPIC_EQUIPMENT; topic <= TOPIC_INSTALLED; topic++)
        TRY(add_shared_cell(work, topic));
    return RDL_OK;
}

/// A word is shown only if the row has nothing else for its property.
static RdlStatus add_word(Tabulator *work, const Tuple *word)
{
    const RdlTable *table = work->table;
    const Id property = word->at[WORD_PROPERTY];
    bool answered = false;
    uint32_t topic = 0;
    TRY(table_topic(&topic, work, property));
    for (size_t i = table->starts.items[table->starts.count - 1]; i < table->places.count; i++)
        answered |= table->places.items[i].column == topic;
    return answered ? RDL_OK
                    : table_add_text(work, topic, RDL_CELL_TEXT,
                                     word->at[WORD_APPLIES] ? SPAN("TBC") : SPAN("NA"));
}

RdlStatus table_add_words(Tabulator *work, Id thing)
{
    if (!work->words.count)
        return RDL_OK;
    const Id sources[] = {thing, model_of(&work->reasoner->view, thing)};
    for (size_t i = 0; i < COUNT_OF(sources) && sources[i]; i++) {
        const Tuples words = tuples_with(&work->words, sources[i]);
        VEC_EACH (const Tuple, word, &words)
            TRY(add_word(work, word));
    }
    return RDL_OK;
}
