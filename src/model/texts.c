#include "model/texts.h"

#include "base/iri.h"
#include "base/namespaces.h"
#include "base/text.h"
#include "model/dates.h"

/// The facts that give each kind of text. The rows are ranked: they are in the order of
/// RdlTextKind, in which texts are shown, and within one kind the preferred fact comes first.
static const struct {
    FactKind fact;
    RdlTextKind kind;
} sources[] = {
    {FACT_PREFERRED_LABEL, RDL_TEXT_LABEL},
    {FACT_LABEL, RDL_TEXT_LABEL},
    {FACT_NAME, RDL_TEXT_LABEL},
    {FACT_IDENTIFIED_BY, RDL_TEXT_LABEL},
    {FACT_SYNONYM, RDL_TEXT_SYNONYM},
    {FACT_IDENTIFIER, RDL_TEXT_IDENTIFIER},
    {FACT_DEFINITION, RDL_TEXT_DEFINITION},
    {FACT_DEFINED_BY, RDL_TEXT_DEFINITION},
    {FACT_DESCRIPTION, RDL_TEXT_DESCRIPTION},
    {FACT_DESCRIBED_BY, RDL_TEXT_DESCRIPTION},
    {FACT_STATUS, RDL_TEXT_STATUS},
};

/// The term's own texts come first; then English; then the order of `sources`.
enum {
    RANK_FOREIGN = 16,
    RANK_SECOND_HAND = 32,
    RANK_BORROWED = 64
};

static bool is_english(const char *language)
{
    return !language || !strcmp(language, "en") || !strncmp(language, "en-", 3);
}

static RdlStatus add_text(Texts *texts, View *view, RdlTextKind kind, Id id, unsigned rank)
{
    Term term = dictionary_term(view->txn, id);
    if (term.kind != TERM_LITERAL) { // A status may be a class.
        Scan label = facts_from(view, FACT_LABEL, id);
        term = scan_next(&label) ? dictionary_term(view->txn, label.tuple.at[FAR])
                                 : term_string(iri_local_name(term.text));
    }
    const Text text = {kind, text_trim(term.text), term.language,
                       rank + (is_english(term.language) ? 0 : RANK_FOREIGN),
                       rank >= RANK_BORROWED};
    return text.text.size ? VEC_PUSH(&texts->found, text) : RDL_OK;
}

/// The date on which a template instance takes effect or is deprecated, or else MOMENT_ANY.
static Moment bound_of(View *view, uint32_t via, FactKind bound)
{
    Date date;
    Scan scan = via_is_node(via) ? facts_from(view, bound, via_term(via)) : scan_none();
    return scan_next(&scan) && dates_read(&date, view, scan.tuple.at[FAR]) == DATE_REAL
               ? date_moment(&date)
               : MOMENT_ANY;
}

static Instant beginning_of(View *view, uint32_t via)
{
    return bound_of(view, via, FACT_BEGINNING).earliest;
}

static bool has_begun(View *view, uint32_t via)
{
    const Instant beginning = beginning_of(view, via);
    return beginning == -INSTANT_NEVER || beginning <= instant_now();
}

static bool has_ended(View *view, uint32_t via)
{
    if (!via_is_node(via) || !scan_finds(facts_from(view, FACT_ENDING, via_term(via))))
        return false;
    const Instant end = bound_of(view, via, FACT_ENDING).latest;
    return end == INSTANT_NEVER || end <= instant_now();
}

/// A status that a template instance gives lasts only until a later one begins.
static bool is_former_status(View *view, const Tuple *fact)
{
    if (fact->at[KIND] != FACT_STATUS || !via_is_node(fact->at[VIA]))
        return false;
    const Instant beginning = beginning_of(view, fact->at[VIA]);
    SCAN_EACH (other, facts_from(view, FACT_STATUS, fact->at[NEAR]))
        if (beginning_of(view, other.tuple.at[VIA]) > beginning &&
            has_begun(view, other.tuple.at[VIA]))
            return true;
    return false;
}

/// Whether a template has deprecated this label since it was given. It may leave out the language.
static bool is_withdrawn(View *view, const Tuple *fact)
{
    SCAN_EACH (scan, facts_from(view, FACT_WITHDRAWAL, fact->at[NEAR])) {
        const Term ended = dictionary_term(view->txn, scan.tuple.at[FAR]);
        const Term label = dictionary_term(view->txn, fact->at[FAR]);
        if ((scan.tuple.at[FAR] == fact->at[FAR] ||
             (ended.kind == TERM_LITERAL && !ended.language &&
              !span_compare(ended.text, label.text))) &&
            has_begun(view, scan.tuple.at[VIA]) && !view_is_deleted(view, scan.tuple.at[VIA]) &&
            bound_of(view, scan.tuple.at[VIA], FACT_BEGINNING).latest >
                beginning_of(view, fact->at[VIA]))
            return true;
    }
    return false;
}

static bool holds_now(View *view, const Tuple *fact)
{
    return has_begun(view, fact->at[VIA]) && !has_ended(view, fact->at[VIA]) &&
           !is_former_status(view, fact) && !is_withdrawn(view, fact);
}

static RdlStatus add_texts_of(Texts *texts, View *view, Id term, RdlTextKind last, unsigned rank)
{
    for (unsigned i = 0; i < COUNT_OF(sources) && sources[i].kind <= last; i++) {
        SCAN_EACH (scan, facts_from(view, sources[i].fact, term)) {
            // A name of another time still finds the thing, so it is shown as a synonym.
            const bool holds = holds_now(view, &scan.tuple);
            const RdlTextKind kind = holds ? sources[i].kind : RDL_TEXT_SYNONYM;
            if (kind > last || (!holds && sources[i].kind > RDL_TEXT_IDENTIFIER))
                continue;
            if (fact_types[sources[i].fact].second & LITERALS)
                TRY(add_text(texts, view, kind, scan.tuple.at[FAR], rank + i));
            else
                SCAN_EACH (content, facts_from(view, FACT_CONTENT, scan.tuple.at[FAR]))
                    TRY(add_text(texts, view, kind, content.tuple.at[FAR], rank + i));
        }
    }
    return RDL_OK;
}

static RdlStatus borrow_labels(Texts *texts, View *view, Ids *lenders)
{
    VEC_EACH (const Id, term, &texts->terms) {
        for (int converse = 0; converse < 2; converse++) {
            SCAN_EACH (scan, facts_at(view, FACT_MATCH, *term, converse)) {
                TRY(view_identities(lenders, view, scan.tuple.at[FAR]));
                VEC_EACH (const Id, lender, lenders)
                    TRY(add_texts_of(texts, view, *lender, RDL_TEXT_LABEL, RANK_BORROWED));
            }
        }
    }
    return RDL_OK;
}

static int compare_content(const Text *a, const Text *b)
{
    const int order = span_compare(a->text, b->text);
    return order ? order : strcmp(a->language ? a->language : "", b->language ? b->language : "");
}

static int compare_for_repeats(const void *left, const void *right)
{
    const Text *a = left;
    const Text *b = right;
    const int order = a->kind != b->kind ? ORDER(a->kind, b->kind) : compare_content(a, b);
    return order ? order : ORDER(a->rank, b->rank);
}

static int compare_for_preference(const void *left, const void *right)
{
    const Text *a = left;
    const Text *b = right;
    const int order = a->kind != b->kind ? ORDER(a->kind, b->kind) : ORDER(a->rank, b->rank);
    return order ? order : compare_content(a, b);
}

static void arrange(Texts *texts)
{
    Text *items = texts->found.items;
    VEC_SORT(&texts->found, compare_for_repeats);
    size_t kept = 0;
    VEC_EACH (const Text, text, &texts->found)
        if (!kept || items[kept - 1].kind != text->kind || compare_content(&items[kept - 1], text))
            items[kept++] = *text;
    texts->found.count = kept;
    VEC_SORT(&texts->found, compare_for_preference);
}

static RdlStatus gather(Texts *texts, View *view, Id thing, RdlTextKind last)
{
    texts->found.count = 0;
    TRY(view_identities(&texts->terms, view, thing));
    VEC_EACH (const Id, term, &texts->terms)
        TRY(add_texts_of(texts, view, *term, last, *term == thing ? 0 : RANK_SECOND_HAND));
    arrange(texts);
    if (texts->found.count && texts->found.items[0].kind == RDL_TEXT_LABEL)
        return RDL_OK;
    Ids lenders = {0};
    const size_t own = texts->found.count;
    RdlStatus status = borrow_labels(texts, view, &lenders);
    free(lenders.items);
    const Id supplied =
        texts->found.count == own ? view_object(view, thing, NS_DIALECT "label") : 0;
    if (status == RDL_OK && supplied)
        status = add_text(texts, view, RDL_TEXT_LABEL, supplied, RANK_BORROWED);
    arrange(texts);
    return status;
}

RdlStatus texts_gather(Texts *out, View *view, Id thing)
{
    return gather(out, view, thing, RDL_TEXT_STATUS);
}

RdlStatus texts_gather_labels(Texts *out, View *view, Id thing)
{
    return gather(out, view, thing, RDL_TEXT_LABEL);
}

void texts_free(Texts *texts)
{
    free(texts->found.items);
    free(texts->terms.items);
    *texts = (Texts){0};
}

static RdlStatus add_far_ends(Ids *out, Scan facts)
{
    while (scan_next(&facts))
        TRY(VEC_PUSH(out, facts.tuple.at[FAR]));
    return RDL_OK;
}

RdlStatus texts_find_named(Ids *out, View *view, Id literal, bool as_label)
{
    for (unsigned i = 0; i < COUNT_OF(sources); i++) {
        const RdlTextKind kind = sources[i].kind;
        if (as_label ? kind != RDL_TEXT_LABEL
                     : kind != RDL_TEXT_SYNONYM && kind != RDL_TEXT_IDENTIFIER)
            continue;
        if (fact_types[sources[i].fact].second & LITERALS)
            TRY(add_far_ends(out, facts_to(view, sources[i].fact, literal)));
        else
            SCAN_EACH (content, facts_to(view, FACT_CONTENT, literal))
                TRY(add_far_ends(out, facts_to(view, sources[i].fact, content.tuple.at[FAR])));
    }
    return RDL_OK;
}
