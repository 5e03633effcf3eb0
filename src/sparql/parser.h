// From the text of a query to its algebra.
#ifndef SPARQL_PARSER_H
#define SPARQL_PARSER_H

#include "base/observer.h"
#include "sparql/algebra.h"
#include "store/prefixes.h"

#include <setjmp.h>

typedef struct {
    Span text;
    const char *file; ///< For messages.
    const char *base; ///< Or NULL, which leaves relative IRIs as they are.
    const Prefixes *prefixes;
    const Observer *observer;
} QuerySource;

/// `query` is zeroed but for its transaction. Free it even if this fails.
RdlStatus query_parse(Query *query, const QuerySource *source);

// The rest is for the files of the parser. All that it makes belongs to the query, so a failure
// can jump straight out.

typedef enum {
    TOKEN_END,
    TOKEN_MARK,
    TOKEN_WORD,
    TOKEN_IRI,
    TOKEN_PREFIXED,
    TOKEN_BLANK,
    TOKEN_VARIABLE,
    TOKEN_STRING,
    TOKEN_LANGUAGE,
    TOKEN_INTEGER,
    TOKEN_DECIMAL,
    TOKEN_DOUBLE
} TokenKind;

static inline bool token_is_number(TokenKind kind)
{
    return kind == TOKEN_INTEGER || kind == TOKEN_DECIMAL || kind == TOKEN_DOUBLE;
}

typedef struct {
    TokenKind kind;
    Span source;
    Span text; ///< Without its escapes and delimiters. It lasts until the next token.
} Token;

typedef struct {
    Query *query;
    const QuerySource *source;
    jmp_buf failure;

    Token token;
    const char *previous_end; ///< Of the token before.
    Span rest;
    Buffer decoded, scratch;

    Interner prefix_names;
    VEC(Span) namespaces; ///< By prefix, less one.
    unsigned nesting, steps, groups;
    unsigned deepest;       ///< The depth of the expressions so far in the current EXISTS.
    uint32_t block, blocks; ///< Numbers the basic graph patterns.
    IdMap label_blocks;     ///< From a blank node to the one of those that has it.
    bool in_template;
    Select *aggregating; ///< Where an aggregate may stand, or NULL.
} Parser;

/// Fails at a place in the text.
_Noreturn void parse_fail(Parser *parser, const char *at, const char *format, ...)
    PRINTF_LIKE(3, 4);

/// Fails with "expected WHAT, but found" and the token.
_Noreturn void parse_expected(Parser *parser, const char *what);

void parse_check(Parser *parser, RdlStatus status);
void *parse_alloc(Parser *parser, size_t size);
#define NEW(parser, type) ((type *)parse_alloc(parser, sizeof(type)))
Span parse_keep(Parser *parser, Span text);

void lex_next(Parser *parser);

/// Whether the token is this mark, or this keyword in any case.
bool lex_at(const Parser *parser, const char *text);
bool lex_take(Parser *parser, const char *text);
void lex_expect(Parser *parser, const char *text);

/// Takes an opening bracket, which counts against the limit of nesting until its closing one.
void lex_open(Parser *parser, const char *mark);
void lex_close(Parser *parser, const char *mark);

Id parse_term_id(Parser *parser, Term term);
bool parse_at_iri(const Parser *parser);
Id parse_iri(Parser *parser);

/// An IRI or a literal, or 0 if none stands here.
Id parse_constant(Parser *parser);
Variable parse_variable(Parser *parser);
Variable parse_named_variable(Parser *parser, char sigil, Span name);
Variable parse_fresh_variable(Parser *parser);
void parse_prologue(Parser *parser);

Step *parse_new_step(Parser *parser, StepKind kind);
Solutions *parse_new_solutions(Parser *parser);
Step *parse_filter(Parser *parser);
Step *parse_bind(Parser *parser, Expression *expression, Variable variable);
Step *parse_group(Parser *parser);
Step *parse_values(Parser *parser);

/// Adds the triples of one subject.
void parse_triples(Parser *parser, Step *group);
Path *parse_path(Parser *parser);

Expression *parse_expression(Parser *parser);

/// What may follow FILTER: a call, or an expression in brackets. NULL if none stands here.
Expression *parse_constraint(Parser *parser);
Expression *parse_variable_expression(Parser *parser);
void clauses_add(Parser *parser, Clauses *clauses, Clause clause);

Select *parse_subselect(Parser *parser);

#endif
