// IRIs, literals and variables, and the declarations that IRIs depend on.
#include "base/iri.h"
#include "base/namespaces.h"
#include "base/number.h"
#include "sparql/parser.h"

Id parse_term_id(Parser *parser, Term term)
{
    Id id = 0;
    parse_check(parser, terms_id(&id, &parser->query->terms, term));
    return id;
}

bool parse_at_iri(const Parser *parser)
{
    return parser->token.kind == TOKEN_IRI || parser->token.kind == TOKEN_PREFIXED;
}

static Span stored_namespace(Parser *parser, Span name)
{
    const Prefixes *prefixes = parser->source->prefixes;
    const Prefix *found = NULL;
    VEC_EACH (const Prefix, prefix, &prefixes->declared) {
        if (!span_equal(prefix->name, name))
            continue;
        if (found && !span_equal(found->namespace, prefix->namespace))
            parse_fail(
                parser, parser->token.source.data,
                "the loaded files use %.*s: for both <%.*s> and <%.*s>; declare it with PREFIX",
                SPAN_QUOTE(name), SPAN_QUOTE(found->namespace), SPAN_QUOTE(prefix->namespace));
        found = prefix;
    }
    VEC_EACH (const Prefix, prefix, &prefixes->chosen)
        found = !found && span_equal(prefix->name, name) ? prefix : found;
    if (found)
        return found->namespace;
    if (span_equal(name, SPAN("rdlfn")))
        return SPAN(NS_FUNCTION);
    if (span_equal(name, SPAN("graph")))
        return SPAN(NS_GRAPH);
    parse_fail(parser, parser->token.source.data,
               "the prefix %.*s: is neither declared nor that of a loaded file", SPAN_QUOTE(name));
}

/// The result lasts until the next call.
static Span take_iri(Parser *parser)
{
    const Span text = parser->token.text;
    Buffer *iri = &parser->scratch;
    iri->size = 0;
    if (parser->token.kind == TOKEN_PREFIXED) {
        const Span name = span_between(text.data, span_find(text, SPAN(":")));
        const Id declared = interner_find(&parser->prefix_names, name);
        buffer_add(iri, declared ? parser->namespaces.items[declared - 1]
                                 : stored_namespace(parser, name));
        buffer_add(iri, span_from(text, name.size + 1));
    } else if (parser->token.kind != TOKEN_IRI) {
        parse_expected(parser, "an IRI");
    } else if (parser->query->base.size && !iri_is_absolute(text)) {
        iri_resolve(iri, parser->query->base, text);
    } else {
        buffer_add(iri, text);
    }
    parse_check(parser, buffer_status(iri));
    if (parser->query->arena.bytes + interner_bytes(&parser->query->terms.seen) > MAX_EXPANDED_SIZE)
        parse_fail(parser, parser->token.source.data, "the query expands beyond the limit of %d MB",
                   MAX_EXPANDED_SIZE >> 20);
    lex_next(parser);
    return buffer_span(iri);
}

Id parse_iri(Parser *parser)
{
    return parse_term_id(parser, term_iri(take_iri(parser)));
}

static Id parse_string(Parser *parser)
{
    Term term = term_string(parse_keep(parser, parser->token.text));
    lex_next(parser);
    if (lex_take(parser, "^^")) {
        term.datatype = parse_keep(parser, take_iri(parser)).data;
    } else if (parser->token.kind == TOKEN_LANGUAGE) {
        term.language = parse_keep(parser, parser->token.text).data;
        lex_next(parser);
    }
    return parse_term_id(parser, term);
}

Id parse_constant(Parser *parser)
{
    static const char *const datatypes[] = {[TOKEN_INTEGER] = NS_XSD "integer",
                                            [TOKEN_DECIMAL] = NS_XSD "decimal",
                                            [TOKEN_DOUBLE] = NS_XSD "double"};
    const Token *token = &parser->token;
    Term term = term_string(token->text);
    if (parse_at_iri(parser))
        return parse_iri(parser);
    if (token->kind == TOKEN_STRING)
        return parse_string(parser);
    if (token_is_number(token->kind))
        term.datatype = datatypes[token->kind];
    else if (lex_at(parser, "true") || lex_at(parser, "false"))
        term = (Term){TERM_LITERAL, span_of(lex_at(parser, "true") ? "true" : "false"), NULL,
                      NS_XSD "boolean"};
    else
        return 0;
    const Id id = parse_term_id(parser, term);
    lex_next(parser);
    return id;
}

Variable parse_named_variable(Parser *parser, char sigil, Span name)
{
    Variable variable = 0;
    parser->scratch.size = 0;
    buffer_add_char(&parser->scratch, sigil);
    buffer_add(&parser->scratch, name);
    parse_check(parser,
                interner_add(&variable, &parser->query->names, buffer_span(&parser->scratch)));
    if (variable >= MAX_VARIABLES)
        parse_fail(parser, parser->token.source.data,
                   "the query has more than the limit of %d variables", MAX_VARIABLES - 1);
    return variable;
}

Variable parse_variable(Parser *parser)
{
    if (parser->token.kind != TOKEN_VARIABLE)
        parse_expected(parser, "a variable");
    const Variable variable = parse_named_variable(parser, '?', parser->token.text);
    lex_next(parser);
    return variable;
}

Variable parse_fresh_variable(Parser *parser)
{
    return parse_named_variable(
        parser, '#', span_of(number_exact((double)parser->query->names.strings.count + 1).text));
}

static Span take_bracketed_iri(Parser *parser)
{
    if (parser->token.kind != TOKEN_IRI)
        parse_expected(parser, "an IRI in <>");
    return parse_keep(parser, take_iri(parser));
}

static void parse_prefix(Parser *parser)
{
    const Span name = parser->token.text;
    Id number = 0;
    if (parser->token.kind != TOKEN_PREFIXED || span_find(name, SPAN(":")) != span_end(name) - 1)
        parse_expected(parser, "a prefix that ends in ':'");
    parse_check(parser,
                interner_add(&number, &parser->prefix_names, (Span){name.data, name.size - 1}));
    if (number > parser->namespaces.count)
        parse_check(parser, VEC_PUSH(&parser->namespaces, SPAN("")));
    lex_next(parser);
    const Span namespace = take_bracketed_iri(parser);
    parser->namespaces.items[number - 1] = namespace;
}

void parse_prologue(Parser *parser)
{
    for (;;) {
        if (lex_take(parser, "PREFIX")) {
            parse_prefix(parser);
        } else if (lex_take(parser, "BASE")) {
            const char *at = parser->token.source.data;
            parser->query->base = take_bracketed_iri(parser);
            if (!iri_is_absolute(parser->query->base))
                parse_fail(parser, at, "the base must be an absolute IRI");
        } else {
            return;
        }
    }
}
