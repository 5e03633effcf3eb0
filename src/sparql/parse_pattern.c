// Graph patterns.
#include "base/namespaces.h"
#include "sparql/parser.h"
#include "store/quads.h"

Step *parse_new_step(Parser *parser, StepKind kind)
{
    if (kind != STEP_GROUP && ++parser->steps > MAX_STEPS)
        parse_fail(parser, parser->token.source.data,
                   "the query has more than the limit of %d patterns", MAX_STEPS);
    Step *step = NEW(parser, Step);
    step->kind = kind;
    return step;
}

Solutions *parse_new_solutions(Parser *parser)
{
    Solutions *solutions = NEW(parser, Solutions);
    solutions->next = parser->query->solutions;
    return parser->query->solutions = solutions;
}

static Step *analysed(Step *step)
{
    step_analyse(step);
    return step;
}

static void add_triple(Parser *parser, Step *group, Node subject, Node predicate, Node object)
{
    Step *step = parse_new_step(parser, STEP_TRIPLE);
    step->at[SUBJECT] = subject;
    step->at[PREDICATE] = predicate;
    step->at[OBJECT] = object;
    group_add(group, analysed(step));
}

/// A path is turned into triples where it can be, so that the planner is free to order them.
static void add_path(Parser *parser, Step *group, Node subject, Path *path, Node object)
{
    if (path->kind == PATH_LINK) {
        add_triple(parser, group, subject, (Node){.term = path->predicate}, object);
    } else if (path->kind == PATH_INVERSE) {
        add_path(parser, group, object, path->child, subject);
    } else if (path->kind == PATH_SEQUENCE) {
        for (Path *part = path->child; part; part = part->next) {
            const Node joint =
                part->next ? (Node){.variable = parse_fresh_variable(parser)} : object;
            add_path(parser, group, subject, part, joint);
            subject = joint;
        }
    } else {
        Step *step = parse_new_step(parser, STEP_PATH);
        step->at[SUBJECT] = subject;
        step->at[OBJECT] = object;
        step->path = path;
        group_add(group, analysed(step));
    }
}

static Node rdf_node(Parser *parser, const char *iri)
{
    return (Node){.term = parse_term_id(parser, term_iri(span_of(iri)))};
}

static Node parse_blank(Parser *parser)
{
    const Variable variable = parse_named_variable(parser, '_', parser->token.text);
    const uint32_t block = idmap_get(&parser->label_blocks, variable);
    if (block && block != parser->block)
        parse_fail(parser, parser->token.source.data,
                   "a blank node cannot be in two patterns; use a variable");
    if (!parser->in_template)
        parse_check(parser, idmap_put(&parser->label_blocks, variable, parser->block));
    lex_next(parser);
    return (Node){.variable = variable};
}

static Node parse_node(Parser *parser, Step *group);

static Node parse_collection(Parser *parser, Step *group)
{
    const Node nil = rdf_node(parser, NS_RDF "nil");
    lex_open(parser, "(");
    const Node head = lex_at(parser, ")") ? nil : (Node){.variable = parse_fresh_variable(parser)};
    for (Node cell = head; cell.variable;) {
        const Node item = parse_node(parser, group);
        const Node rest =
            lex_at(parser, ")") ? nil : (Node){.variable = parse_fresh_variable(parser)};
        add_triple(parser, group, cell, rdf_node(parser, NS_RDF "first"), item);
        add_triple(parser, group, cell, rdf_node(parser, NS_RDF "rest"), rest);
        cell = rest;
    }
    lex_close(parser, ")");
    return head;
}

static bool at_verb(const Parser *parser)
{
    return parser->token.kind == TOKEN_VARIABLE || parse_at_iri(parser) || lex_at(parser, "a") ||
           lex_at(parser, "^") || lex_at(parser, "!") || lex_at(parser, "(");
}

static void parse_properties(Parser *parser, Step *group, Node subject)
{
    for (bool more = true; more;) {
        const char *at = parser->token.source.data;
        const Node verb = {.variable =
                               parser->token.kind == TOKEN_VARIABLE ? parse_variable(parser) : 0};
        Path *path = verb.variable ? NULL : parse_path(parser);
        if (path && parser->in_template && (path->kind != PATH_LINK || *at == '('))
            parse_fail(parser, at, "a template cannot have a path");
        do {
            const Node object = parse_node(parser, group);
            if (path)
                add_path(parser, group, subject, path, object);
            else
                add_triple(parser, group, subject, verb, object);
        } while (lex_take(parser, ","));
        for (more = false; lex_take(parser, ";");)
            more = at_verb(parser);
    }
}

static Node parse_node(Parser *parser, Step *group)
{
    if (parser->token.kind == TOKEN_VARIABLE)
        return (Node){.variable = parse_variable(parser)};
    if (parser->token.kind == TOKEN_BLANK)
        return parse_blank(parser);
    if (lex_at(parser, "("))
        return parse_collection(parser, group);
    if (lex_at(parser, "[")) {
        const Node node = {.variable = parse_fresh_variable(parser)};
        lex_open(parser, "[");
        if (!lex_at(parser, "]"))
            parse_properties(parser, group, node);
        lex_close(parser, "]");
        return node;
    }
    const Id term = parse_constant(parser);
    if (!term)
        parse_expected(parser, "a variable, an IRI or a literal");
    return (Node){.term = term};
}

void parse_triples(Parser *parser, Step *group)
{
    const Step *before = group->last;
    const Node subject = parse_node(parser, group);
    if (group->last == before || at_verb(parser))
        parse_properties(parser, group, subject);
}

static void parse_row(Parser *parser, Solutions *values, bool bracketed)
{
    if (bracketed)
        lex_expect(parser, "(");
    for (size_t column = 0; column < values->width; column++) {
        const Id term = parse_constant(parser);
        if (!term && !lex_take(parser, "UNDEF"))
            parse_expected(parser, "an IRI, a literal or UNDEF");
        parse_check(parser, VEC_PUSH(&values->cells, term));
    }
    if (bracketed)
        lex_expect(parser, ")");
    values->count++;
}

Step *parse_values(Parser *parser)
{
    Step *step = parse_new_step(parser, STEP_VALUES);
    Solutions *values = step->solutions = parse_new_solutions(parser);
    const bool bracketed = lex_take(parser, "(");
    values->columns = parse_alloc(parser, (bracketed ? MAX_VARIABLES : 1) * sizeof(Variable));
    values->complete = values->given = true;
    while (bracketed ? !lex_take(parser, ")") : !values->width) {
        const char *at = parser->token.source.data;
        const Variable variable = parse_variable(parser);
        if (variables_have(&step->possible, variable))
            parse_fail(parser, at, "VALUES has this variable twice");
        variables_add(&step->possible, variable);
        values->columns[values->width++] = variable;
    }
    for (lex_expect(parser, "{"); !lex_take(parser, "}");)
        parse_row(parser, values, bracketed);
    return analysed(step);
}

Step *parse_filter(Parser *parser)
{
    Step *step = parse_new_step(parser, STEP_FILTER);
    step->expression = parse_constraint(parser);
    if (!step->expression)
        parse_expected(parser, "a condition in brackets");
    return analysed(step);
}

Step *parse_bind(Parser *parser, Expression *expression, Variable variable)
{
    Step *step = parse_new_step(parser, STEP_BIND);
    step->expression = expression;
    step->at[OBJECT].variable = variable;
    return analysed(step);
}

static Step *parse_assignment(Parser *parser, const Step *group)
{
    lex_open(parser, "(");
    Expression *expression = parse_expression(parser);
    lex_expect(parser, "AS");
    const char *at = parser->token.source.data;
    const Variable variable = parse_variable(parser);
    if (variables_have(&group->possible, variable))
        parse_fail(parser, at, "%s is in use already; BIND needs a new variable",
                   query_name(parser->query, variable));
    lex_close(parser, ")");
    return parse_bind(parser, expression, variable);
}

static Step *wrap(Parser *parser, StepKind kind, Step *child)
{
    Step *step = parse_new_step(parser, kind);
    step_append(step, child);
    return analysed(step);
}

/// The filters of an OPTIONAL are the condition of its join, and so stand outside its group.
static Step *parse_optional(Parser *parser)
{
    Step *step = parse_group(parser)->child;
    Step *inner = parse_new_step(parser, STEP_GROUP);
    Step *condition = parse_new_step(parser, STEP_GROUP);
    condition->is_condition = true;
    for (Step *next = NULL; step; step = next) {
        next = step->next;
        group_add(step->kind == STEP_FILTER ? condition : inner, step);
    }
    group_add(condition, analysed(inner));
    return wrap(parser, STEP_OPTIONAL, analysed(condition));
}

static Step *parse_graph(Parser *parser)
{
    const bool is_variable = parser->token.kind == TOKEN_VARIABLE;
    Step *step = parse_new_step(parser, STEP_GRAPH);
    step->at[GRAPH] = is_variable ? (Node){.variable = parse_variable(parser)}
                                  : (Node){.term = parse_iri(parser)};
    step_append(step, parse_group(parser));
    return analysed(step);
}

static Step *parse_union(Parser *parser)
{
    Step *first = parse_group(parser);
    if (!lex_at(parser, "UNION"))
        return first;
    Step *step = parse_new_step(parser, STEP_UNION);
    for (step_append(step, first); lex_take(parser, "UNION");)
        step_append(step, parse_group(parser));
    return analysed(step);
}

/// Parses any part of a group other than triples. Returns NULL if none begins here.
static Step *parse_other(Parser *parser, const Step *group)
{
    if (lex_at(parser, "SERVICE"))
        parse_fail(parser, parser->token.source.data,
                   "SERVICE is not supported: a query reads this store, and fetches nothing");
    return lex_at(parser, "{")            ? parse_union(parser)
           : lex_take(parser, "FILTER")   ? parse_filter(parser)
           : lex_take(parser, "OPTIONAL") ? parse_optional(parser)
           : lex_take(parser, "MINUS")    ? wrap(parser, STEP_MINUS, parse_group(parser))
           : lex_take(parser, "GRAPH")    ? parse_graph(parser)
           : lex_take(parser, "BIND")     ? parse_assignment(parser, group)
           : lex_take(parser, "VALUES")   ? parse_values(parser)
                                          : NULL;
}

static void parse_steps(Parser *parser, Step *group)
{
    for (bool may_have_triples = true; !lex_at(parser, "}");) {
        Step *step = parse_other(parser, group);
        if (step) {
            group_add(group, step);
            parser->block = step->kind == STEP_FILTER ? parser->block : ++parser->blocks;
        } else if (may_have_triples && parser->token.kind != TOKEN_END) {
            parse_triples(parser, group);
        } else {
            parse_expected(parser, may_have_triples ? "}" : "'.' or }");
        }
        may_have_triples = lex_take(parser, ".") || step;
    }
}

Step *parse_group(Parser *parser)
{
    Select *aggregating = parser->aggregating;
    const uint32_t block = parser->block;
    if (++parser->groups > MAX_STEPS)
        parse_fail(parser, parser->token.source.data,
                   "the query has more than the limit of %d groups", MAX_STEPS);
    Step *group = parse_new_step(parser, STEP_GROUP);
    parser->aggregating = NULL;
    parser->block = ++parser->blocks;
    lex_open(parser, "{");
    if (lex_at(parser, "SELECT")) {
        Step *step = parse_new_step(parser, STEP_SELECT);
        step->select = parse_subselect(parser);
        step->solutions = parse_new_solutions(parser);
        step->solutions->columns = step->select->columns;
        step->solutions->width = step->select->width;
        group_add(group, analysed(step));
    } else {
        parse_steps(parser, group);
    }
    lex_close(parser, "}");
    parser->aggregating = aggregating;
    parser->block = block;
    return analysed(group);
}
