#include "model/step.h"

#include "base/text.h"

static void keep(const StepData *data, RdlStatus status)
{
    if (status != RDL_OK)
        txn_keep_error(data->view->txn);
}

static Scan schema_names(Txn *txn)
{
    return scan_at(txn, INDEX_POS, TUPLE(dictionary_find_iri(txn, NS_EXPRESS "schemaName")), 1);
}

Id step_schema_named(Txn *txn, Span name)
{
    Id found = 0;
    SCAN_EACH (scan, schema_names(txn))
        if ((!found || scan.tuple.at[GRAPH] != BUILTIN_GRAPH) &&
            ascii_equal_ignoring_case(dictionary_term(txn, scan.tuple.at[POS_OBJECT]).text, name))
            found = scan.tuple.at[POS_SUBJECT];
    return found;
}

RdlStatus step_namesakes(Ids *out, Txn *txn, Span name)
{
    Buffer iri = {0};
    Ids schemas = {0};
    RdlStatus status = RDL_OK;
    for (Scan scan = schema_names(txn); status == RDL_OK && scan_next(&scan);) {
        if (ids_have(&schemas, scan.tuple.at[POS_SUBJECT]))
            continue;
        iri.size = 0;
        buffer_add(&iri, dictionary_term(txn, scan.tuple.at[POS_SUBJECT]).text);
        buffer_add(&iri, name);
        const Id entity = dictionary_find(txn, term_iri(buffer_span(&iri)));
        status = iri.failed ? fail_memory() : VEC_PUSH(&schemas, scan.tuple.at[POS_SUBJECT]);
        if (entity && status == RDL_OK)
            status = VEC_PUSH(out, entity);
    }
    free(schemas.items);
    buffer_free(&iri);
    return status;
}

bool step_is_entity_iri(Span iri)
{
    return span_starts(iri, SPAN(NS_STEP)) || span_starts(iri, SPAN(NS_ARM)) ||
           span_starts(iri, SPAN(NS_SCHEMA));
}

bool step_is_instance(View *view, Id thing)
{
    RELATED_EACH (class, view, FACT_CLASSIFICATION, thing, false)
        if (step_is_entity_iri(dictionary_term(view->txn, class.other).text) &&
            has_related(view, FACT_CLASS, class.other, false))
            return true;
    return false;
}

/// Takes what stands before the next separator off a list.
static Span take_item(Span *list, char separator)
{
    const char *end = memchr(list->data, separator, list->size);
    const Span item = end ? span_between(list->data, end) : *list;
    *list = span_from(*list, item.size + (end != NULL));
    return item;
}

static RdlStatus add_classes(Ids *out, IdMap *seen, View *view, Span names)
{
    while (names.size)
        TRY(step_namesakes(out, view->txn, take_item(&names, ' ')));
    for (size_t i = 0; i < out->count; i++) {
        SCAN_EACH (scan, facts_to(view, FACT_SPECIALIZATION, out->items[i])) {
            if (idmap_get(seen, scan.tuple.at[FAR]))
                continue;
            TRY(idmap_put(seen, scan.tuple.at[FAR], 1));
            TRY(VEC_PUSH(out, scan.tuple.at[FAR]));
        }
    }
    return RDL_OK;
}

static Ids classes_of(StepData *data, const char *entities)
{
    Id number = 0;
    RdlStatus status = VEC_RESERVE(&data->classes, 1);
    if (status == RDL_OK)
        status = interner_add(&number, &data->names, span_of(entities));
    if (number > data->classes.count) {
        IdMap seen = {0};
        data->classes.items[data->classes.count++] = (Ids){0};
        status =
            add_classes(&data->classes.items[number - 1], &seen, data->view, span_of(entities));
        idmap_free(&seen);
    }
    keep(data, status);
    return number ? data->classes.items[number - 1] : (Ids){0};
}

bool step_is(StepData *data, Id thing, const char *entities)
{
    const Ids classes = classes_of(data, entities);
    RELATED_EACH (class, data->view, FACT_CLASSIFICATION, thing, false)
        if (ids_have(&classes, class.other))
            return true;
    return false;
}

void step_instances(Ids *out, StepData *data, const char *entities)
{
    const Ids classes = classes_of(data, entities);
    out->count = 0;
    VEC_EACH (const Id, class, &classes)
        SCAN_EACH (scan, facts_to(data->view, FACT_CLASSIFICATION, *class))
            if (!view_is_retired(data->view, scan.tuple.at[FAR]))
                keep(data, VEC_PUSH(out, scan.tuple.at[FAR]));
    ids_sort(out);
}

static void add_values(Ids *out, StepData *data, Id thing, Span names)
{
    View *view = data->view;
    while (names.size) {
        data->iri.size = 0;
        buffer_add_string(&data->iri, NS_ATTRIBUTE);
        buffer_add(&data->iri, take_item(&names, '|'));
        const Id attribute = view_find(view, buffer_string(&data->iri));
        SCAN_EACH (scan, attribute ? quads_with(view->txn, thing, attribute) : scan_none()) {
            const size_t before = out->count;
            bool proper = false;
            keep(data, view_list(out, &proper, view, scan.tuple.at[OBJECT]));
            if (!proper && out->count == before)
                keep(data, VEC_PUSH(out, scan.tuple.at[OBJECT]));
        }
    }
}

void step_values(Ids *out, StepData *data, Id thing, const char *path)
{
    out->count = 0;
    keep(data, VEC_PUSH(out, thing));
    for (Span rest = span_of(path); rest.size && out->count;) {
        const Span names = take_item(&rest, '/');
        const size_t before = out->count;
        for (size_t i = 0; i < before; i++)
            add_values(out, data, out->items[i], names);
        out->count -= before;
        memmove(out->items, out->items + before, out->count * sizeof(Id));
    }
}

Scan step_referrers(StepData *data, const char *attribute, Id value)
{
    return scan_at(data->view->txn, INDEX_POS, TUPLE(view_find(data->view, attribute), value), 2);
}

Id step_value(StepData *data, Id thing, const char *path)
{
    Ids values = {0};
    step_values(&values, data, thing, path);
    const Id first = values.count ? values.items[0] : 0;
    free(values.items);
    return first;
}

Span step_text(StepData *data, Id thing, const char *path)
{
    const Id value = step_value(data, thing, path);
    return value ? text_trim(dictionary_term(data->view->txn, value).text) : SPAN("");
}

static char plain(char c)
{
    return (char)(c == ' ' || c == '-' ? '_' : ascii_lower(c));
}

bool step_is_word(Span text, const char *words)
{
    for (Span rest = span_of(words); rest.size;) {
        const Span word = take_item(&rest, '|');
        size_t same = 0;
        while (word.size == text.size && same < text.size &&
               plain(word.data[same]) == plain(text.data[same]))
            same++;
        if (same == word.size)
            return true;
    }
    return false;
}

void step_free(StepData *data)
{
    VEC_EACH (Ids, classes, &data->classes)
        free(classes->items);
    free(data->classes.items);
    interner_free(&data->names);
    buffer_free(&data->iri);
}
