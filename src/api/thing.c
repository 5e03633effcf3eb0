// The public functions that find things by name and list what is said of them.
#include "api/list.h"
#include "base/text.h"
#include "model/dates.h"
#include "model/names.h"
#include "model/plain.h"
#include "reason/owl/conditions.h"
#include "reason/owl/description.h"

static RdlStatus resolve(Ids *out, RdlSnapshot *snapshot, const char *name)
{
    const Prefixes *prefixes = NULL;
    TRY(snapshot_prefixes(&prefixes, snapshot));
    TRY(names_resolve(out, &snapshot->reasoner.view, prefixes, span_of(name)));
    return txn_status(snapshot->txn);
}

RdlStatus rdl_find(RdlId *out, RdlSnapshot *snapshot, const char *name)
{
    REQUIRE_OUT(out);
    REQUIRE(snapshot);
    REQUIRE(name);
    Ids found = {0};
    const RdlStatus status = resolve(&found, snapshot, name);
    *out = status == RDL_OK && found.count == 1 ? found.items[0] : 0;
    free(found.items);
    TRY(status);
    if (found.count > 1)
        return FAIL(RDL_AMBIGUOUS, "\"%s\" fits %zu things", name, found.count);
    return found.count ? RDL_OK : FAIL(RDL_NOT_FOUND, "nothing is called \"%s\"", name);
}

/// Makes a list with an entry for each term, and frees the terms.
static RdlStatus list_of_terms(RdlList **out, RdlSnapshot *snapshot, Ids *terms, EntryOrder order,
                               const RdlListOptions *options, RdlStatus status)
{
    Tuples answers = {0};
    for (size_t i = 0; status == RDL_OK && i < terms->count; i++)
        status = VEC_PUSH(&answers, TUPLE(terms->items[i]));
    free(terms->items);
    return list_of_answers(out, snapshot, &answers, order, options, status);
}

RdlStatus rdl_suggest(RdlList **out, RdlSnapshot *snapshot, const char *name)
{
    REQUIRE_OUT(out);
    REQUIRE(snapshot);
    REQUIRE(name);
    Ids found = {0};
    RdlStatus status = resolve(&found, snapshot, name);
    const EntryOrder order = found.count ? ORDER_BY_NAME : ORDER_AS_GIVEN;
    if (status == RDL_OK && !found.count)
        status = names_nearest(&found, &snapshot->reasoner.view, text_trim(span_of(name)));
    return list_of_terms(out, snapshot, &found, order, &(RdlListOptions){.limit = SIZE_MAX},
                         status);
}

RdlStatus rdl_search(RdlList **out, RdlSnapshot *snapshot, const char *text, bool definitions,
                     const RdlListOptions *options)
{
    REQUIRE_OUT(out);
    REQUIRE(snapshot);
    REQUIRE(text);
    RdlListOptions how;
    Ids found = {0};
    RdlStatus status = list_options(&how, options);
    if (status == RDL_OK)
        status =
            names_search(&found, &snapshot->reasoner.view, span_of(text), definitions, how.limit);
    return list_of_terms(out, snapshot, &found, ORDER_AS_GIVEN, &how, status);
}

/// Fills a list from the terms of a thing, the first of which is its representative.
typedef RdlStatus (*Filler)(RdlList *list, RdlSnapshot *snapshot, const Ids *terms);

static RdlStatus describe(RdlList **out, RdlSnapshot *snapshot, RdlId thing, RowType type,
                          Filler fill)
{
    Id term = 0;
    TRY(snapshot_term(&term, snapshot, thing));
    TRY(view_representative(&term, &snapshot->reasoner.view, term));
    TRY(list_new(out, type));
    Ids terms = {0};
    RdlStatus status = view_identities(&terms, &snapshot->reasoner.view, term);
    if (status == RDL_OK)
        status = fill(*out, snapshot, &terms);
    free(terms.items);
    return list_finish(out, snapshot, status);
}

static int compare_iris(const void *a, const void *b)
{
    return strcmp(((const RdlEntry *)a)->thing->iri, ((const RdlEntry *)b)->thing->iri);
}

static RdlStatus fill_identities(RdlList *list, RdlSnapshot *snapshot, const Ids *terms)
{
    VEC_EACH (const Id, term, terms)
        if (term == terms->items || (quads_mention(snapshot->txn, *term) &&
                                     !owl_is_expression(&snapshot->reasoner.view, *term)))
            TRY(VEC_PUSH(&list->rows,
                         (Row){.entry = {.thing = list_thing(list, snapshot, *term)}}));
    if (list->rows.count > 2)
        qsort(list->rows.items + 1, list->rows.count - 1, sizeof(Row), compare_iris);
    return RDL_OK;
}

RdlStatus rdl_identities(RdlList **out, RdlSnapshot *snapshot, RdlId thing)
{
    REQUIRE_OUT(out);
    REQUIRE(snapshot);
    return describe(out, snapshot, thing, ROW_ENTRY, fill_identities);
}

static const struct {
    const char *iri;
    RdlTextKind kind;
} record_attributes[] = {
    {NS_DM "hasRecordCreated", RDL_TEXT_CREATED},
    {NS_DM "hasRecordCreator", RDL_TEXT_CREATOR},
    {NS_DM "hasRecordCopyCreated", RDL_TEXT_COPY_CREATED},
    {NS_DM "hasRecordLogicallyDeleted", RDL_TEXT_DELETED},
    {NS_DM "hasWhyDeleted", RDL_TEXT_WHY_DELETED},
};

static const char *record_text(RdlList *list, RdlSnapshot *snapshot, Id value, RdlTextKind kind)
{
    View *view = &snapshot->reasoner.view;
    Date date;
    if (kind != RDL_TEXT_CREATOR && kind != RDL_TEXT_WHY_DELETED &&
        dates_read(&date, view, value) == DATE_REAL)
        return list_string(list, instant_text(date_moment(&date).earliest).text);
    Scan content = facts_from(view, FACT_CONTENT, value);
    const Term term =
        dictionary_term(view->txn, scan_next(&content) ? content.tuple.at[FAR] : value);
    if (term.kind == TERM_LITERAL)
        return list_text(list, term.text);
    const RdlThing *thing = list_thing(list, snapshot, value);
    return thing->label ? thing->label : thing->iri;
}

static RdlStatus fill_record(RdlList *list, RdlSnapshot *snapshot, const Ids *terms)
{
    for (unsigned i = 0; i < COUNT_OF(record_attributes); i++) {
        Id value = 0;
        for (size_t j = 0; !value && j < terms->count; j++)
            value =
                view_object(&snapshot->reasoner.view, terms->items[j], record_attributes[i].iri);
        const RdlTextKind kind = record_attributes[i].kind;
        if (value)
            TRY(VEC_PUSH(&list->rows,
                         (Row){.text = {kind, record_text(list, snapshot, value, kind), NULL}}));
    }
    return RDL_OK;
}

static RdlStatus fill_texts(RdlList *list, RdlSnapshot *snapshot, const Ids *terms)
{
    TRY(texts_gather(&snapshot->texts, &snapshot->reasoner.view, terms->items[0]));
    VEC_EACH (const Text, text, &snapshot->texts.found)
        TRY(VEC_PUSH(&list->rows, (Row){.text = {text->kind, list_text(list, text->text),
                                                 list_string(list, text->language)}}));
    return fill_record(list, snapshot, terms);
}

RdlStatus rdl_texts(RdlList **out, RdlSnapshot *snapshot, RdlId thing)
{
    REQUIRE_OUT(out);
    REQUIRE(snapshot);
    return describe(out, snapshot, thing, ROW_TEXT, fill_texts);
}

/// Whether another call, such as rdl_texts() or rdl_types(), already reports what a statement says.
static bool is_understood(View *view, const Tuple *quad)
{
    for (size_t i = 0; i < COUNT_OF(record_attributes); i++)
        if (view_is(view, quad->at[PREDICATE], record_attributes[i].iri))
            return true;
    for (FactKind kind = FACT_NONE + 1; kind < FACT_KINDS; kind++) {
        const Tuple fact =
            TUPLE(kind, quad->at[SUBJECT], quad->at[OBJECT], via_predicate(quad->at[PREDICATE]));
        if (fact_is(kind, FACT_IS_SHOWN) && view_has_fact(view, fact))
            return true;
        if (kind == FACT_SHORTCUT_VALUE && view_has_fact(view, fact) &&
            plain_read_shortcut(view, &fact).type)
            return true;
    }
    return false;
}

static bool is_expectation(View *view, const Tuple *quad)
{
    for (FactKind kind = FACT_NONE + 1; kind < FACT_KINDS; kind++)
        if (fact_is(kind, FACT_IS_EXPECTATION) &&
            view_has_fact(view, TUPLE(kind, quad->at[SUBJECT], quad->at[OBJECT],
                                      via_predicate(quad->at[PREDICATE]))))
            return true;
    return false;
}

static RdlStatement statement_of(RdlList *list, RdlSnapshot *snapshot, const Tuple *quad)
{
    const Term object = dictionary_term(snapshot->txn, quad->at[OBJECT]);
    const bool literal = object.kind == TERM_LITERAL;
    return (RdlStatement){
        .predicate = list_thing(list, snapshot, quad->at[PREDICATE]),
        .object = literal ? NULL : list_thing(list, snapshot, quad->at[OBJECT]),
        .literal = literal ? list_text(list, object.text) : NULL,
        .language = list_string(list, object.language),
        .datatype = list_string(list, object.datatype),
        .graph = list_iri(list, snapshot, quad->at[GRAPH]),
        .understood = is_understood(&snapshot->reasoner.view, quad),
        .axiom = description_covers(&snapshot->reasoner.view, quad),
        .expectation = is_expectation(&snapshot->reasoner.view, quad),
    };
}

static int compare_statements(const void *left, const void *right)
{
    const RdlStatement *a = left;
    const RdlStatement *b = right;
    const char *const pairs[][2] = {
        {a->predicate->iri, b->predicate->iri},
        {a->object ? a->object->iri : a->literal, b->object ? b->object->iri : b->literal},
        {a->language, b->language},
        {a->datatype, b->datatype},
        {a->graph, b->graph},
    };
    int order = 0;
    for (size_t i = 0; !order && i < COUNT_OF(pairs); i++)
        order = strcmp(pairs[i][0] ? pairs[i][0] : "", pairs[i][1] ? pairs[i][1] : "");
    return order;
}

static RdlStatus fill_statements(RdlList *list, RdlSnapshot *snapshot, const Ids *terms)
{
    VEC_EACH (const Id, term, terms)
        SCAN_EACH (scan, quads_of(snapshot->txn, *term))
            TRY(VEC_PUSH(&list->rows,
                         (Row){.statement = statement_of(list, snapshot, &scan.tuple)}));
    VEC_SORT(&list->rows, compare_statements);
    return RDL_OK;
}

RdlStatus rdl_statements(RdlList **out, RdlSnapshot *snapshot, RdlId thing)
{
    REQUIRE_OUT(out);
    REQUIRE(snapshot);
    return describe(out, snapshot, thing, ROW_STATEMENT, fill_statements);
}
