// Expressions and aggregates.
#include "base/namespaces.h"
#include "sparql/functions.h"
#include "sparql/parser.h"

static Expression *new_expression(Parser *parser, const char *start)
{
    Expression *expression = NEW(parser, Expression);
    expression->source = span_between(start, MAX(start, parser->previous_end));
    return expression;
}

/// `last` is the call's previous argument, or NULL.
static void add_argument(Parser *parser, Expression *call, Expression *last, Expression *argument)
{
    *(last ? &last->next : &call->arguments) = argument;
    call->count++;
    call->depth = MAX(call->depth, argument->depth + 1);
    parser->deepest = MAX(parser->deepest, call->depth);
    call->source = span_between(call->source.data, parser->previous_end);
    if (call->depth > MAX_EXPRESSION_DEPTH)
        parse_fail(parser, argument->source.data, "the expression is deeper than the limit of %d",
                   MAX_EXPRESSION_DEPTH);
}

static Expression *new_call(Parser *parser, const char *start, const char *name, Expression *first,
                            Expression *second)
{
    Expression *call = new_expression(parser, start);
    call->function = function_named(span_of(name));
    add_argument(parser, call, NULL, first);
    if (second)
        add_argument(parser, call, first, second);
    return call;
}

static void parse_arguments(Parser *parser, Expression *call, bool may_be_distinct)
{
    Expression *last = call->arguments;
    lex_open(parser, "(");
    if (may_be_distinct)
        lex_take(parser, "DISTINCT");
    for (bool more = !lex_at(parser, ")"); more; more = lex_take(parser, ",")) {
        Expression *argument = parse_expression(parser);
        add_argument(parser, call, last, argument);
        last = argument;
    }
    lex_close(parser, ")");
    call->source = span_between(call->source.data, parser->previous_end);
}

static Expression *parse_call(Parser *parser, const char *start, const Function *function)
{
    Expression *call = new_expression(parser, start);
    call->function = function;
    parse_arguments(parser, call, function == &function_unknown);
    const size_t most = function->arguments ? strlen(function->arguments)
                        : function->least   ? function->least
                                            : SIZE_MAX;
    if (call->count >= function->least && call->count <= most)
        return call;
    if (function->least == most)
        parse_fail(parser, start, "this function takes %u argument%s", function->least,
                   function->least == 1 ? "" : "s");
    parse_fail(parser, start, "this function takes %u or %zu arguments", function->least, most);
}

/// The standard has an unknown function fail on each solution, so that only gets a warning.
static Expression *parse_named_call(Parser *parser, const char *start, Id name)
{
    const Span iri = terms_get(&parser->query->terms, name).text;
    const Function *function = span_find(iri, SPAN(":")) ? function_named(iri) : NULL;
    if (!function && span_starts(iri, SPAN(NS_FUNCTION)))
        parse_fail(parser, start, "there is no function <%.*s>", SPAN_QUOTE(iri));
    if (!function)
        parse_check(parser, observer_warn(parser->source->observer, parser->source->file, 0,
                                          "there is no function <%.*s>, so it gives no value",
                                          SPAN_QUOTE(iri)));
    return parse_call(parser, start, function ? function : &function_unknown);
}

void clauses_add(Parser *parser, Clauses *clauses, Clause clause)
{
    Clause *added = NEW(parser, Clause);
    if (clauses->count == MAX_STEPS)
        parse_fail(parser, parser->token.source.data,
                   "the query has more than the limit of %d columns or keys", MAX_STEPS);
    *added = clause;
    *(clauses->last ? &clauses->last->next : &clauses->first) = added;
    clauses->last = added;
    clauses->count++;
}

/// An aggregate gets a variable, which stands in its place.
static Expression *parse_aggregate(Parser *parser, const char *start, AggregateKind kind)
{
    Select *select = parser->aggregating;
    if (!select)
        parse_fail(parser, start,
                   "an aggregate can stand only in SELECT, HAVING or ORDER BY, and not in another");
    Clause clause = {
        .kind = kind, .separator = SPAN(" "), .variable = parse_fresh_variable(parser)};
    parser->aggregating = NULL;
    lex_open(parser, "(");
    clause.distinct = lex_take(parser, "DISTINCT");
    if (kind != AGGREGATE_COUNT || !lex_take(parser, "*"))
        clause.expression = parse_expression(parser);
    if (kind == AGGREGATE_GROUP_CONCAT && lex_take(parser, ";")) {
        lex_expect(parser, "SEPARATOR");
        lex_expect(parser, "=");
        if (parser->token.kind != TOKEN_STRING)
            parse_expected(parser, "a string");
        clause.separator = parse_keep(parser, parser->token.text);
        lex_next(parser);
    }
    lex_close(parser, ")");
    parser->aggregating = select;
    Expression *expression = new_expression(parser, start);
    expression->node.variable = clause.variable;
    clause.source = expression->source;
    clauses_add(parser, &select->aggregates, clause);
    return expression;
}

/// The expressions inside an EXISTS are evaluated within those around it, so their depths add up.
static Expression *parse_exists(Parser *parser, const char *start)
{
    const unsigned deepest = parser->deepest;
    parser->deepest = 0;
    Step *pattern = parse_group(parser);
    Expression *expression = new_expression(parser, start);
    expression->depth = parser->deepest;
    parser->deepest = MAX(parser->deepest, deepest);
    expression->pattern = pattern;
    return expression;
}

/// NULL if the token is not the name of one.
static Expression *parse_builtin(Parser *parser)
{
    static const char *const aggregates[AGGREGATE_KINDS] = {"COUNT", "SUM",    "MIN",         "MAX",
                                                            "AVG",   "SAMPLE", "GROUP_CONCAT"};
    const char *start = parser->token.source.data;
    if (parser->token.kind != TOKEN_WORD)
        return NULL;
    for (AggregateKind kind = 0; kind < AGGREGATE_KINDS; kind++)
        if (lex_take(parser, aggregates[kind]))
            return parse_aggregate(parser, start, kind);
    if (lex_take(parser, "EXISTS"))
        return parse_exists(parser, start);
    if (lex_take(parser, "NOT")) {
        lex_expect(parser, "EXISTS");
        return new_call(parser, start, "!", parse_exists(parser, start), NULL);
    }
    const bool is_bound = lex_at(parser, "BOUND");
    const Function *function = function_named(parser->token.source);
    if (!function)
        return NULL;
    lex_next(parser);
    Expression *call = parse_call(parser, start, function);
    if (is_bound && !call->arguments->node.variable)
        parse_fail(parser, call->arguments->source.data, "BOUND takes a variable");
    return call;
}

Expression *parse_variable_expression(Parser *parser)
{
    const char *start = parser->token.source.data;
    const Variable variable = parse_variable(parser);
    Expression *expression = new_expression(parser, start);
    expression->node.variable = variable;
    return expression;
}

static Expression *parse_bracketed(Parser *parser)
{
    lex_open(parser, "(");
    Expression *expression = parse_expression(parser);
    lex_close(parser, ")");
    return expression;
}

Expression *parse_constraint(Parser *parser)
{
    const char *start = parser->token.source.data;
    return lex_at(parser, "(")    ? parse_bracketed(parser)
           : parse_at_iri(parser) ? parse_named_call(parser, start, parse_iri(parser))
                                  : parse_builtin(parser);
}

static Expression *parse_primary(Parser *parser)
{
    const char *start = parser->token.source.data;
    if (parser->token.kind == TOKEN_VARIABLE)
        return parse_variable_expression(parser);
    const bool is_iri = parse_at_iri(parser);
    const Id term = parse_constant(parser);
    if (is_iri && lex_at(parser, "("))
        return parse_named_call(parser, start, term);
    Expression *expression = term ? new_expression(parser, start) : parse_constraint(parser);
    if (!expression)
        parse_expected(parser, "an expression");
    expression->node.term = term ? term : expression->node.term;
    return expression;
}

static Expression *parse_unary(Parser *parser)
{
    const char *start = parser->token.source.data;
    const char *name = lex_take(parser, "!")   ? "!"
                       : lex_take(parser, "-") ? "(-)"
                       : lex_take(parser, "+") ? "(+)"
                                               : NULL;
    Expression *operand = parse_primary(parser);
    return name ? new_call(parser, start, name, operand, NULL) : operand;
}

/// Takes one of the operators, which end in NULL.
static const char *take_operator(Parser *parser, const char *const *operators)
{
    while (*operators && !lex_take(parser, *operators))
        operators++;
    return *operators;
}

#define TAKE_OPERATOR(parser, ...) take_operator(parser, (const char *const[]){__VA_ARGS__, NULL})

static Expression *parse_product(Parser *parser)
{
    const char *start = parser->token.source.data;
    Expression *left = parse_unary(parser);
    for (const char *name = NULL; (name = TAKE_OPERATOR(parser, "*", "/"));)
        left = new_call(parser, start, name, left, parse_unary(parser));
    return left;
}

/// In "?a -1" the sign is part of the number, which is then added.
static Expression *parse_sum(Parser *parser)
{
    const char *start = parser->token.source.data;
    for (Expression *left = parse_product(parser);;) {
        const bool is_signed =
            token_is_number(parser->token.kind) && strchr("+-", parser->token.source.data[0]);
        const char *name = is_signed ? "+" : TAKE_OPERATOR(parser, "+", "-");
        if (!name)
            return left;
        left = new_call(parser, start, name, left, parse_product(parser));
    }
}

static Expression *parse_relation(Parser *parser)
{
    const char *start = parser->token.source.data;
    Expression *left = parse_sum(parser);
    const char *name = TAKE_OPERATOR(parser, "=", "!=", "<", ">", "<=", ">=");
    if (name)
        return new_call(parser, start, name, left, parse_sum(parser));
    const bool negated = lex_take(parser, "NOT");
    if (!negated && !lex_at(parser, "IN"))
        return left;
    lex_expect(parser, "IN");
    Expression *call = new_call(parser, start, "(in)", left, NULL);
    parse_arguments(parser, call, false);
    return negated ? new_call(parser, start, "!", call, NULL) : call;
}

static Expression *parse_chain(Parser *parser, const char *mark, Expression *(*parse)(Parser *))
{
    const char *start = parser->token.source.data;
    Expression *last = parse(parser);
    if (!lex_at(parser, mark))
        return last;
    Expression *chain = new_call(parser, start, mark, last, NULL);
    while (lex_take(parser, mark)) {
        Expression *next = parse(parser);
        add_argument(parser, chain, last, next);
        last = next;
    }
    return chain;
}

static Expression *parse_conjunction(Parser *parser)
{
    return parse_chain(parser, "&&", parse_relation);
}

Expression *parse_expression(Parser *parser)
{
    return parse_chain(parser, "||", parse_conjunction);
}
