#include "model/plain.h"

#include "base/iri.h"
#include "base/number.h"
#include "base/text.h"
#include "model/texts.h"

#include <math.h>

static PlainType type_of(const char *datatype)
{
    static const struct {
        const char *name;
        PlainType type;
    } types[] = {
        {"decimal", PLAIN_NUMBER},
        {"integer", PLAIN_NUMBER},
        {"double", PLAIN_NUMBER},
        {"date", PLAIN_DATE},
        {"boolean", PLAIN_BOOLEAN},
        {"dateTime", PLAIN_DATE},
        {"dateTimeStamp", PLAIN_DATE},
        {"gYearMonth", PLAIN_DATE},
        {"gYear", PLAIN_DATE},
        {"float", PLAIN_NUMBER},
        {"int", PLAIN_NUMBER},
        {"long", PLAIN_NUMBER},
        {"short", PLAIN_NUMBER},
        {"positiveInteger", PLAIN_NUMBER},
        {"nonNegativeInteger", PLAIN_NUMBER},
    };
    if (!datatype || strncmp(datatype, NS_XSD, strlen(NS_XSD)) != 0)
        return PLAIN_TEXT;
    for (size_t i = 0; i < COUNT_OF(types); i++)
        if (!strcmp(datatype + strlen(NS_XSD), types[i].name))
            return types[i].type;
    return PLAIN_TEXT;
}

/// Returns false if the text is not of the value's type.
static bool parse(Plain *plain, Span text)
{
    Date date;
    switch (plain->type) {
    case PLAIN_NUMBER:
        plain->number = number_parse(text);
        return isfinite(plain->number);
    case PLAIN_BOOLEAN:
        plain->yes = span_equal(text, SPAN("true")) || span_equal(text, SPAN("1"));
        return plain->yes || span_equal(text, SPAN("false")) || span_equal(text, SPAN("0"));
    case PLAIN_DATE:
        if (!date_parse(&date, text))
            return false;
        plain->instant = date_moment(&date).earliest;
        return true;
    default:
        return true;
    }
}

static Plain plain_of(Id id, Term term)
{
    Plain plain = {.type = term.kind == TERM_LITERAL ? type_of(term.datatype) : PLAIN_CHOICE,
                   .term = id};
    if (!parse(&plain, term.text))
        plain.type = PLAIN_TEXT;
    return plain;
}

Plain plain_read(View *view, Id node)
{
    Scan scan = facts_from(view, FACT_PLAIN_VALUE, node);
    if (!scan_next(&scan)) {
        scan = facts_from(view, FACT_PROPERTY, node);
        if (!scan_next(&scan))
            return (Plain){0};
        scan = facts_from(view, FACT_PLAIN_VALUE, scan.tuple.at[FAR]);
        if (!scan_next(&scan))
            return (Plain){0};
    }
    return plain_of(scan.tuple.at[FAR], dictionary_term(view->txn, scan.tuple.at[FAR]));
}

bool plain_is_quality(View *view, Id node)
{
    return scan_finds(facts_from(view, FACT_POSSESSOR, node)) ||
           scan_finds(facts_to(view, FACT_QUANTIFICATION, node));
}

/// Codes such as 007 and 1E3 would parse as numbers too.
static bool may_be_code(Span text)
{
    return (text.size > 1 && text.data[0] == '0' && text.data[1] != '.') ||
           memchr(text.data, 'E', text.size);
}

Plain plain_read_shortcut(View *view, const Tuple *fact)
{
    assert(fact->at[KIND] == FACT_SHORTCUT_VALUE);
    const Term term = dictionary_term(view->txn, fact->at[FAR]);
    const Span text = text_trim(term.text);
    if (!text.size || via_is_node(fact->at[VIA]) || plain_is_quality(view, fact->at[NEAR]))
        return (Plain){0};
    const Plain plain = plain_of(fact->at[FAR], term);
    Plain number = {.type = PLAIN_NUMBER, .term = plain.term};
    return plain.type == PLAIN_TEXT && !may_be_code(text) && parse(&number, text) ? number : plain;
}

void plain_add_text(Buffer *out, View *view, Plain plain)
{
    assert(plain.type != PLAIN_NONE);
    const Span text = dictionary_term(view->txn, plain.term).text;
    if (plain.type != PLAIN_CHOICE) {
        buffer_add(out, plain.type == PLAIN_BOOLEAN ? span_of(plain.yes ? "yes" : "no") : text);
        return;
    }
    Texts texts = {0};
    if (texts_gather_labels(&texts, view, plain.term) != RDL_OK)
        txn_keep_error(view->txn);
    buffer_add(out, texts.found.count ? texts.found.items[0].text : iri_local_name(text));
    texts_free(&texts);
}

bool plain_is_called(View *view, Id thing, Span name)
{
    const Span iri = dictionary_term(view->txn, thing).text;
    Texts texts = {0};
    if (texts_gather(&texts, view, thing) != RDL_OK)
        txn_keep_error(view->txn);
    bool found = span_equal(iri, name) || text_equal_folded(iri_local_name(iri), name);
    VEC_EACH (const Text, text, &texts.found)
        found |= (text->kind == RDL_TEXT_LABEL || text->kind == RDL_TEXT_SYNONYM ||
                  text->kind == RDL_TEXT_IDENTIFIER) &&
                 text_equal_folded(text->text, name);
    texts_free(&texts);
    return found;
}
