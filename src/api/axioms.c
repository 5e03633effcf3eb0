// Listing the axioms about a thing in words.
#include "api/list.h"
#include "reason/owl/description.h"

typedef struct {
    RdlList *list;
    RdlSnapshot *snapshot;
    Description description;
    Buffer text;
    Mentions mentions;
    Interner said; ///< The kind, the text and the things of each row so far.
} Lister;

static const RdlMention *const *copy_mentions(Lister *lister)
{
    RdlList *list = lister->list;
    const size_t count = lister->mentions.count;
    const RdlMention **copies =
        (const RdlMention **)arena_alloc(&list->arena, (count + 1) * sizeof *copies);
    list->failed |= !copies;
    if (!copies)
        return NULL;
    for (size_t i = 0; i < count; i++) {
        const Mention *found = &lister->mentions.items[i];
        const RdlMention mention = {list_thing(list, lister->snapshot, found->term), found->start,
                                    found->size};
        copies[i] = list_copy(list, &mention, sizeof mention);
    }
    copies[count] = NULL;
    return copies;
}

static RdlStatus add_row(Lister *lister, const Described *row)
{
    RdlList *list = lister->list;
    Buffer *text = &lister->text;
    text->size = lister->mentions.count = 0;
    if (row->words)
        buffer_add_string(text, row->words);
    else
        owl_phrase_as(text, &lister->mentions, &lister->snapshot->reasoner.view, row->term,
                      row->form);
    // A longer replacement for a NUL would move the mentions.
    const size_t size = text->size;
    for (size_t i = 0; i < size; i++)
        if (!text->data[i])
            text->data[i] = ' ';

    // Two classes can have one label, so the text alone does not tell that a row is a repeat.
    buffer_printf(text, "\n%d", row->kind);
    VEC_EACH (const Mention, mention, &lister->mentions)
        buffer_printf(text, " %u", mention->term);
    TRY(buffer_status(text));
    if (interner_find(&lister->said, buffer_span(text)))
        return RDL_OK;
    Id number = 0;
    TRY(interner_add(&number, &lister->said, buffer_span(text)));
    const RdlAxiom axiom = {row->kind, list_text(list, (Span){text->data, size}),
                            row->from ? list_thing(list, lister->snapshot, row->from) : NULL,
                            copy_mentions(lister)};
    return VEC_PUSH(&list->rows, (Row){.axiom = {axiom, row->from ? row->depth : 0}});
}

static int compare_rows(const void *left, const void *right)
{
    const AxiomRow *a = left;
    const AxiomRow *b = right;
    if (a->axiom.kind != b->axiom.kind)
        return ORDER(a->axiom.kind, b->axiom.kind);
    if (a->depth != b->depth)
        return ORDER(a->depth, b->depth);
    const int order =
        a->axiom.from && b->axiom.from ? list_compare_things(a->axiom.from, b->axiom.from) : 0;
    return order ? order : strcmp(a->axiom.text, b->axiom.text);
}

static RdlStatus fill(Lister *lister, Id term)
{
    TRY(description_read(&lister->description, &lister->snapshot->reasoner, term));
    VEC_EACH (const Described, row, &lister->description)
        TRY(add_row(lister, row));
    if (!lister->list->failed)
        VEC_SORT(&lister->list->rows, compare_rows);
    return RDL_OK;
}

RdlStatus rdl_axioms(RdlList **out, RdlSnapshot *snapshot, RdlId thing)
{
    REQUIRE_OUT(out);
    REQUIRE(snapshot);
    Id term = 0;
    TRY(snapshot_term(&term, snapshot, thing));
    TRY(list_new(out, ROW_AXIOM));
    Lister lister = {*out, .snapshot = snapshot};
    const RdlStatus status = fill(&lister, term);
    free(lister.description.items);
    buffer_free(&lister.text);
    free(lister.mentions.items);
    interner_free(&lister.said);
    return list_finish(out, snapshot, status);
}
