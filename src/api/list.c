#include "api/list.h"

#include "base/text.h"
#include "reason/time/plans.h"

RdlStatus list_new(RdlList **out, RowType type)
{
    *out = calloc(1, sizeof **out);
    if (!*out)
        return fail_memory();
    (*out)->type = type;
    return RDL_OK;
}

RdlStatus list_finish(RdlList **list, RdlSnapshot *snapshot, RdlStatus status)
{
    assert(*list || status != RDL_OK);
    if (status == RDL_OK)
        status =
            (*list)->failed || (*list)->scratch.failed ? fail_memory() : txn_status(snapshot->txn);
    if (status != RDL_OK) {
        rdl_list_free(*list);
        *list = NULL;
    }
    return status;
}

const char *rdl_list_warning(const RdlList *list)
{
    return list ? list->warning : NULL;
}

size_t rdl_list_size(const RdlList *list)
{
    return list ? list->rows.count : 0;
}

void rdl_list_free(RdlList *list)
{
    if (!list)
        return;
    free(list->rows.items);
    arena_free(&list->arena);
    buffer_free(&list->scratch);
    free(list);
}

static const void *row_at(const RdlList *list, RowType type, size_t index)
{
    return list && list->type == type && index < list->rows.count ? &list->rows.items[index] : NULL;
}

const RdlEntry *rdl_list_entry(const RdlList *list, size_t index)
{
    return row_at(list, ROW_ENTRY, index);
}

const RdlText *rdl_list_text(const RdlList *list, size_t index)
{
    return row_at(list, ROW_TEXT, index);
}

const RdlStatement *rdl_list_statement(const RdlList *list, size_t index)
{
    return row_at(list, ROW_STATEMENT, index);
}

const RdlAxiom *rdl_list_axiom(const RdlList *list, size_t index)
{
    return row_at(list, ROW_AXIOM, index);
}

const RdlStep *rdl_list_step(const RdlList *list, size_t index)
{
    return row_at(list, ROW_STEP, index);
}

const RdlGraph *rdl_list_graph(const RdlList *list, size_t index)
{
    return row_at(list, ROW_GRAPH, index);
}

const RdlUnread *rdl_list_unread(const RdlList *list, size_t index)
{
    return row_at(list, ROW_UNREAD, index);
}

const RdlFinding *rdl_list_finding(const RdlList *list, size_t index)
{
    return row_at(list, ROW_FINDING, index);
}

const RdlDifference *rdl_list_difference(const RdlList *list, size_t index)
{
    return row_at(list, ROW_DIFFERENCE, index);
}

const RdlPeriod *rdl_list_period(const RdlList *list, size_t index)
{
    return row_at(list, ROW_PERIOD, index);
}

const RdlCounterpart *rdl_list_counterpart(const RdlList *list, size_t index)
{
    return row_at(list, ROW_COUNTERPART, index);
}

const RdlStage *rdl_list_stage(const RdlList *list, size_t index)
{
    return row_at(list, ROW_STAGE, index);
}

const RdlProperty *rdl_list_property(const RdlList *list, size_t index)
{
    const Row *row = row_at(list, ROW_PROPERTY, index);
    return row ? row->property : NULL;
}

const RdlRelationship *rdl_list_relationship(const RdlList *list, size_t index)
{
    const Row *row = row_at(list, ROW_RELATIONSHIP, index);
    return row ? row->relationship : NULL;
}

const RdlValue *rdl_list_value(const RdlList *list, size_t index)
{
    const Row *row = row_at(list, ROW_VALUE, index);
    return row ? row->value : NULL;
}

const RdlReason *rdl_list_reason(const RdlList *list, size_t index)
{
    return row_at(list, ROW_REASON, index);
}

const void *list_copy(RdlList *list, const void *data, size_t size)
{
    void *copy = arena_alloc(&list->arena, size);
    list->failed |= !copy;
    return copy ? memcpy(copy, data, size) : NULL;
}

static const char *keep(RdlList *list, Span text)
{
    const char *copy = arena_copy(&list->arena, text);
    list->failed |= !copy;
    return copy ? copy : "";
}

const char *list_text(RdlList *list, Span text)
{
    list->scratch.size = 0;
    for (const char *nul = NULL; (nul = memchr(text.data, '\0', text.size));) {
        buffer_add(&list->scratch, span_between(text.data, nul));
        buffer_add_code_point(&list->scratch, 0xFFFD);
        text = span_between(nul + 1, span_end(text));
    }
    if (!list->scratch.size)
        return keep(list, text);
    buffer_add(&list->scratch, text);
    return keep(list, buffer_span(&list->scratch));
}

const char *list_string(RdlList *list, const char *string)
{
    return string ? keep(list, span_of(string)) : NULL;
}

static const char *prefixed(RdlList *list, Span prefix, Span local)
{
    list->scratch.size = 0;
    buffer_add(&list->scratch, prefix);
    buffer_add_char(&list->scratch, ':');
    buffer_add(&list->scratch, local);
    return keep(list, buffer_span(&list->scratch));
}

const char *list_iri(RdlList *list, RdlSnapshot *snapshot, Id term)
{
    if (!term)
        return NULL;
    const Term decoded = dictionary_term(snapshot->txn, term);
    return decoded.kind == TERM_BLANK ? prefixed(list, SPAN("_"), decoded.text)
                                      : keep(list, decoded.text);
}

static RdlStatus describe(RdlThing *thing, RdlList *list, RdlSnapshot *snapshot, Id term)
{
    View *view = &snapshot->reasoner.view;
    const Texts *texts = &snapshot->texts;
    *thing = (RdlThing){
        .id = term, .iri = list_iri(list, snapshot, term), .builtin = view_is_builtin(view, term)};

    thing->planned = plan_is_planned(&snapshot->reasoner, term);

    const Prefixes *prefixes = NULL;
    TRY(snapshot_prefixes(&prefixes, snapshot));
    const Span iri = span_of(thing->iri ? thing->iri : "");
    const Prefix *prefix = prefixes_match(prefixes, iri);
    if (prefix)
        thing->prefixed = prefixed(list, prefix->name, span_from(iri, prefix->namespace.size));

    TRY(texts_gather_labels(&snapshot->texts, view, term));
    if (texts->found.count)
        thing->label = list_text(list, texts->found.items[0].text);
    VEC_EACH (const Id, identity, &texts->terms)
        thing->retired |= scan_finds(facts_from(view, FACT_RETIRED, *identity));
    return RDL_OK;
}

const RdlThing *list_thing(RdlList *list, RdlSnapshot *snapshot, Id term)
{
    static const RdlThing lost = {.iri = ""};
    RdlThing *thing = arena_alloc(&list->arena, sizeof *thing);
    list->failed |= !thing || describe(thing, list, snapshot, term) != RDL_OK;
    return thing ? thing : &lost;
}
