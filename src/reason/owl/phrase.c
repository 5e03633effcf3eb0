#include "reason/owl/phrase.h"

#include "base/iri.h"
#include "model/texts.h"
#include "reason/owl/expression.h"

enum {
    DEEPEST_PHRASE = 16,
    /// Expressions can share their operands, so the depth alone does not bound the length.
    MOST_OPERANDS = 400
};

typedef struct {
    Buffer *out;
    Mentions *mentions;
    View *view;
    Texts texts;
    unsigned depth, operands;
} Writer;

typedef void (*Put)(Writer *writer, Id term);

static const struct {
    const char *iri, *words;
} facets[] = {
    {NS_XSD "minInclusive", "at least "},
    {NS_XSD "maxInclusive", "at most "},
    {NS_XSD "minExclusive", "above "},
    {NS_XSD "maxExclusive", "below "},
    {NS_XSD "length", "of length "},
    {NS_XSD "minLength", "of length at least "},
    {NS_XSD "maxLength", "of length at most "},
    {NS_XSD "pattern", "matching "},
    {NS_XSD "totalDigits", "with digits at most "},
    {NS_XSD "fractionDigits", "with decimal places at most "},
    {NS_RDF "langRange", "in the language "},
};

static void put(Writer *writer, const char *words)
{
    buffer_add_string(writer->out, words);
}

static bool succeeds(Writer *writer, RdlStatus status)
{
    if (status != RDL_OK)
        txn_keep_error(writer->view->txn);
    return status == RDL_OK;
}

static void put_literal(Writer *writer, Term literal)
{
    const bool is_string = !literal.datatype || !strcmp(literal.datatype, NS_XSD "string");
    put(writer, is_string ? "\"" : "");
    buffer_add(writer->out, literal.text);
    put(writer, is_string ? "\"" : "");
}

/// A thing without a name goes by one of its classes, as in "a Rating".
static void put_nameless(Writer *writer, Id thing)
{
    View *view = writer->view;
    SCAN_EACH (scan, facts_from(view, FACT_CLASSIFICATION, thing)) {
        const Term class = dictionary_term(view->txn, scan.tuple.at[FAR]);
        if (class.kind != TERM_IRI || span_starts(class.text, SPAN(NS_OWL)))
            continue;
        Buffer name = {0};
        owl_phrase(&name, view, scan.tuple.at[FAR]);
        if (succeeds(writer, buffer_status(&name)))
            put(writer, name.size && strchr("AEIOaeio", name.data[0]) ? "an " : "a ");
        buffer_add(writer->out, buffer_span(&name));
        buffer_free(&name);
        return;
    }
    put(writer, "a thing without a name");
}

static void put_name(Writer *writer, Id id)
{
    const Term term = dictionary_term(writer->view->txn, id);
    if (term.kind == TERM_LITERAL) {
        put_literal(writer, term);
        return;
    }
    const size_t start = writer->out->size;
    const Span local = iri_local_name(term.text);
    if (succeeds(writer, texts_gather_labels(&writer->texts, writer->view, id)) &&
        writer->texts.found.count)
        buffer_add(writer->out, writer->texts.found.items[0].text);
    else if (term.kind == TERM_BLANK)
        put_nameless(writer, id);
    else
        buffer_add(writer->out, local.size ? local : term.text);
    // Datatypes, owl:Thing and the like have no page to lead to.
    const bool is_vocabulary = span_starts(term.text, SPAN(NS_XSD)) ||
                               span_starts(term.text, SPAN(NS_OWL)) ||
                               span_starts(term.text, SPAN(NS_RDFS));
    const Mention mention = {id, start, writer->out->size - start};
    if (writer->mentions && term.kind == TERM_IRI && !is_vocabulary)
        succeeds(writer, VEC_PUSH(writer->mentions, mention));
}

static void put_directed(Writer *writer, Id expression, bool inverse)
{
    const Id property = owl_property(&inverse, writer->view, expression);
    put(writer, !property ? "a malformed property" : inverse ? "inverse of " : "");
    if (property)
        put_name(writer, property);
}

static void put_property(Writer *writer, Id expression)
{
    put_directed(writer, expression, false);
}

static void put_list(Writer *writer, Id list, const char *between, Put put_member)
{
    Ids members = {0};
    if (succeeds(writer, owl_list(&members, writer->view, list)) && !members.count)
        put(writer, view_is(writer->view, list, NS_RDF "nil") ? "an empty list" : "a broken list");
    for (size_t i = 0; i < members.count; i++) {
        put(writer, i ? between : "");
        if (++writer->operands > MOST_OPERANDS) {
            buffer_printf(writer->out, "%zu more", members.count - i);
            break;
        }
        put_member(writer, members.items[i]);
    }
    free(members.items);
}

static void put_facet(Writer *writer, Id facet)
{
    for (size_t i = 0; i < COUNT_OF(facets); i++) {
        const Id value = view_object(writer->view, facet, facets[i].iri);
        if (value) {
            put(writer, facets[i].words);
            put_name(writer, value);
            return;
        }
    }
    put(writer, "with an unknown facet");
}

static void put_node(Writer *writer, Id term, const OwlNode *node);

/// Whether a blank node is described without the words that OWL has for expressions.
static bool is_individual(View *view, Id node)
{
    SCAN_EACH (scan, view_quads(view, node)) {
        const Id predicate = scan.tuple.at[PREDICATE];
        const Id object = scan.tuple.at[OBJECT];
        if (view_is(view, object, NS_OWL "Restriction") || view_is(view, object, NS_OWL "Class") ||
            (span_starts(dictionary_term(view->txn, predicate).text, SPAN(NS_OWL)) &&
             !view_is(view, predicate, NS_OWL "sameAs") &&
             !view_is(view, predicate, NS_OWL "differentFrom")))
            return false;
    }
    return true;
}

/// Some tools give every restriction an IRI, which tells a reader as little as a blank node does.
static bool goes_by_name(Writer *writer, Id term, const OwlNode *node)
{
    if (!node->has_iri)
        return dictionary_term(writer->view->txn, term).kind == TERM_LITERAL ||
               (!writer->depth && node->kind == OWL_MALFORMED && is_individual(writer->view, term));
    return !owl_is_restriction(node) || has_related(writer->view, FACT_LABEL, term, false) ||
           has_related(writer->view, FACT_PREFERRED_LABEL, term, false);
}

static void put_class(Writer *writer, Id term, bool is_operand)
{
    const OwlNode node = owl_node(writer->view, term);
    if (goes_by_name(writer, term, &node)) {
        put_name(writer, term);
    } else if (writer->depth == DEEPEST_PHRASE) {
        put(writer, "…");
    } else {
        writer->depth++;
        put(writer, is_operand ? "(" : "");
        put_node(writer, term, &node);
        put(writer, is_operand ? ")" : "");
        writer->depth--;
    }
}

static void put_operand(Writer *writer, Id term)
{
    put_class(writer, term, true);
}

static void put_cardinality(Writer *writer, const OwlNode *node)
{
    if (node->max == OWL_UNBOUNDED)
        buffer_printf(writer->out, " at least %u", node->min);
    else if (node->min == node->max)
        buffer_printf(writer->out, " exactly %u", node->min);
    else if (!node->min)
        buffer_printf(writer->out, " at most %u", node->max);
    else
        buffer_printf(writer->out, " from %u to %u", node->min, node->max);
}

static void put_restriction(Writer *writer, const OwlNode *node)
{
    put_directed(writer, node->property, node->inverse);
    if (node->kind == OWL_CARDINALITY)
        put_cardinality(writer, node);
    put(writer, node->kind == OWL_SOME        ? " some"
                : node->kind == OWL_ONLY      ? " only"
                : node->kind == OWL_HAS_VALUE ? " value"
                : node->kind == OWL_HAS_SELF  ? " itself"
                                              : "");
    if (!node->filler)
        return;
    put(writer, " ");
    (node->kind == OWL_HAS_VALUE ? put_name : put_operand)(writer, node->filler);
}

static void put_node(Writer *writer, Id term, const OwlNode *node)
{
    switch (node->kind) {
    case OWL_NAMED:
        put_name(writer, term);
        break;
    case OWL_INTERSECTION:
    case OWL_UNION:
        put_list(writer, node->list, node->kind == OWL_UNION ? " or " : " and ", put_operand);
        break;
    case OWL_COMPLEMENT:
        put(writer, "not ");
        put_operand(writer, node->filler);
        break;
    case OWL_ONE_OF:
        put(writer, "one of ");
        put_list(writer, node->list, ", ", put_name);
        break;
    case OWL_DATATYPE_RESTRICTION:
        put_operand(writer, node->filler);
        put(writer, " ");
        put_list(writer, node->list, " and ", put_facet);
        break;
    case OWL_MALFORMED:
        put(writer, "an incomplete or ambiguous expression");
        break;
    default:
        put_restriction(writer, node);
    }
}

void owl_phrase_as(Buffer *out, Mentions *mentions, View *view, Id term, PhraseForm form)
{
    Writer writer = {out, mentions, .view = view};
    switch (form) {
    case PHRASE_CLASS:
        put_class(&writer, term, false);
        break;
    case PHRASE_DEFINITION: {
        const OwlNode node = owl_node(view, term);
        put_node(&writer, term, &node);
        break;
    }
    case PHRASE_PROPERTY:
        put_property(&writer, term);
        break;
    case PHRASE_CHAIN:
    case PHRASE_KEY:
        put_list(&writer, term, form == PHRASE_KEY ? " and " : ", then ", put_property);
        break;
    case PHRASE_CHOICES:
        put(&writer, "exactly one of ");
        put_list(&writer, term, ", ", put_operand);
        break;
    }
    texts_free(&writer.texts);
}

void owl_phrase(Buffer *out, View *view, Id expression)
{
    owl_phrase_as(out, NULL, view, expression, PHRASE_CLASS);
}

void owl_phrase_property(Buffer *out, View *view, Id property, bool inverse)
{
    Writer writer = {out, .view = view};
    put_directed(&writer, property, inverse);
    texts_free(&writer.texts);
}
