// Functions on terms, and the hashes (17.4.2, 17.4.6).
#include "base/hash.h"
#include "base/iri.h"
#include "base/namespaces.h"
#include "base/text.h"
#include "sparql/functions.h"
#include "syntax/rdf/tokens.h"

#include <inttypes.h>
#include <math.h>
#include <md5.h>
#include <sha1.h>
#include <sha2.h>
#include <sys/random.h>

static Datum is_kind(Arguments *arguments)
{
    const DatumKind kind = arguments->at->kind;
    return datum_boolean(arguments->variant == DATUM_INTEGER  ? datum_is_number(arguments->at)
                         : arguments->variant == DATUM_STRING ? kind > DATUM_IRI
                                                              : (int)kind == arguments->variant);
}

static Datum str(Arguments *arguments)
{
    return arguments->at->kind == DATUM_BLANK
               ? NO_DATUM
               : datum_string(datum_term(arguments->engine, arguments->at).text, NULL);
}

static Datum lang(Arguments *arguments)
{
    const char *language = arguments->at->term.language;
    return datum_string(span_of(language ? language : ""), NULL);
}

static Datum datatype(Arguments *arguments)
{
    const Term term = datum_term(arguments->engine, arguments->at);
    return datum_of_term(term_iri(span_of(term.datatype   ? term.datatype
                                          : term.language ? NS_RDF "langString"
                                                          : NS_XSD "string")));
}

static Datum text_as(Engine *engine, TermKind kind)
{
    const Datum text = function_text(engine, NULL);
    return text.kind == DATUM_ERROR ? text
                                    : datum_of_term((Term){.kind = kind, .text = text.term.text});
}

static Datum iri(Arguments *arguments)
{
    Engine *engine = arguments->engine;
    const Datum *given = arguments->at;
    const Span text = given->term.text;
    if (given->kind != DATUM_STRING || given->term.language)
        return given->kind == DATUM_IRI ? *given : NO_DATUM;
    if (engine->query->base.size && !iri_is_absolute(text))
        iri_resolve(&engine->text, engine->query->base, text);
    else
        buffer_add(&engine->text, text);
    const Datum made = text_as(engine, TERM_IRI);
    return iri_is_valid(made.term.text) ? made : NO_DATUM;
}

/// One name gives one node within a solution.
static Datum bnode(Arguments *arguments)
{
    Engine *engine = arguments->engine;
    if (arguments->at->kind == DATUM_ERROR)
        buffer_printf(&engine->text, "new%" PRIu64, ++engine->blanks);
    else
        buffer_printf(&engine->text, "new%" PRIu64 "x%" PRIx64, engine->matches,
                      hash_bytes(arguments->at->term.text, 0));
    return text_as(engine, TERM_BLANK);
}

static Datum strdt(Arguments *arguments)
{
    enum {
        TEXT,
        DATATYPE
    };
    if (arguments->at[DATATYPE].kind != DATUM_IRI)
        return NO_DATUM;
    const Span type = datum_copy(arguments->engine, arguments->at[DATATYPE].term.text);
    return span_equal(type, SPAN(NS_RDF "langString"))
               ? NO_DATUM
               : datum_of_term(
                     (Term){TERM_LITERAL, arguments->at[TEXT].term.text, NULL, type.data});
}

static Datum strlang(Arguments *arguments)
{
    enum {
        TEXT,
        LANGUAGE
    };
    Engine *engine = arguments->engine;
    const Span tag = arguments->at[LANGUAGE].term.text;
    if (!token_is_language(tag))
        return NO_DATUM;
    for (size_t i = 0; i < tag.size; i++)
        buffer_add_char(&engine->text, ascii_lower(tag.data[i]));
    return datum_string(arguments->at[TEXT].term.text, function_text(engine, NULL).term.text.data);
}

static void fill_randomly(Engine *engine, uint64_t *words, size_t count)
{
    if (getentropy(words, count * sizeof *words) != 0)
        engine_check(engine, fail_system("get random numbers", NULL));
}

static Datum uuid(Arguments *arguments)
{
    Engine *engine = arguments->engine;
    uint64_t bits[2] = {0};
    fill_randomly(engine, bits, COUNT_OF(bits));
    buffer_printf(
        &engine->text, "%s%08" PRIx64 "-%04" PRIx64 "-4%03" PRIx64 "-%04" PRIx64 "-%012" PRIx64,
        arguments->variant == TERM_IRI ? "urn:uuid:" : "", bits[0] >> 32, bits[0] >> 16 & 0xFFFF,
        bits[0] & 0xFFF, bits[1] >> 50 | 0x8000, bits[1] & 0xFFFFFFFFFFFF);
    return text_as(engine, (TermKind)arguments->variant);
}

static Datum random_number(Arguments *arguments)
{
    Engine *engine = arguments->engine;
    if (!engine->random)
        fill_randomly(engine, &engine->random, 1);
    return datum_real(DATUM_DOUBLE, ldexp((double)(hash_pair(engine->random++, 0) >> 11), -53));
}

static Datum digest(Arguments *arguments)
{
    static char *(*const algorithms[])(const uint8_t *, size_t, char *) = {
        MD5Data, SHA1Data, SHA256Data, SHA384Data, SHA512Data};
    const Span text = arguments->at->term.text;
    char hex[SHA512_DIGEST_STRING_LENGTH];
    algorithms[arguments->variant]((const uint8_t *)text.data, text.size, hex);
    return datum_string(datum_copy(arguments->engine, span_of(hex)), NULL);
}

const Function term_functions[] = {
    {"isIRI", 1, "a", is_kind, .variant = DATUM_IRI},
    {"isURI", 1, "a", is_kind, .variant = DATUM_IRI},
    {"isBlank", 1, "a", is_kind, .variant = DATUM_BLANK},
    {"isLiteral", 1, "a", is_kind, .variant = DATUM_STRING},
    {"isNumeric", 1, "a", is_kind, .variant = DATUM_INTEGER},
    {"STR", 1, "a", .call = str},
    {"LANG", 1, "l", .call = lang},
    {"DATATYPE", 1, "l", .call = datatype},
    {"IRI", 1, "a", .call = iri},
    {"URI", 1, "a", .call = iri},
    {"BNODE", 0, "p", bnode, .varies = true},
    {"STRDT", 2, "pa", .call = strdt},
    {"STRLANG", 2, "pp", .call = strlang},
    {"UUID", 0, "", uuid, TERM_IRI, true},
    {"STRUUID", 0, "", uuid, TERM_LITERAL, true},
    {"RAND", 0, "", random_number, .varies = true},
    {"MD5", 1, "p", digest, .variant = 0},
    {"SHA1", 1, "p", digest, .variant = 1},
    {"SHA256", 1, "p", digest, .variant = 2},
    {"SHA384", 1, "p", digest, .variant = 3},
    {"SHA512", 1, "p", digest, .variant = 4},
    {0},
};
