// Property paths.
#include "base/namespaces.h"
#include "sparql/parser.h"

static Path *new_path(Parser *parser, PathKind kind, Path *child)
{
    Path *path = NEW(parser, Path);
    path->kind = kind;
    return child ? path_add_child(path, child) : path;
}

static Path *parse_link(Parser *parser)
{
    Path *link = new_path(parser, PATH_LINK, NULL);
    if (span_equal(parser->token.source, SPAN("a"))) {
        link->predicate = parse_term_id(parser, term_iri(SPAN(NS_RDF "type")));
        lex_next(parser);
    } else if (parse_at_iri(parser)) {
        link->predicate = parse_iri(parser);
    } else {
        parse_expected(parser, "a predicate");
    }
    return link;
}

/// !(a | ^b) is !a | ^!b.
static Path *parse_negated(Parser *parser)
{
    Path *sets[2] = {new_path(parser, PATH_NEGATED, NULL), new_path(parser, PATH_NEGATED, NULL)};
    const bool bracketed = lex_take(parser, "(");
    if (!bracketed || !lex_at(parser, ")")) {
        do {
            Path *set = sets[lex_take(parser, "^")];
            path_add_child(set, parse_link(parser));
        } while (bracketed && lex_take(parser, "|"));
    }
    if (bracketed)
        lex_expect(parser, ")");
    if (!sets[1]->child)
        return sets[0];
    Path *inverse = new_path(parser, PATH_INVERSE, sets[1]);
    return sets[0]->child ? path_add_child(new_path(parser, PATH_ALTERNATIVE, sets[0]), inverse)
                          : inverse;
}

static Path *parse_element(Parser *parser)
{
    const bool inverse = lex_take(parser, "^");
    Path *path = NULL;
    if (lex_at(parser, "(")) {
        lex_open(parser, "(");
        path = parse_path(parser);
        lex_close(parser, ")");
    } else {
        path = lex_take(parser, "!") ? parse_negated(parser) : parse_link(parser);
    }
    if (lex_take(parser, "?"))
        path = new_path(parser, PATH_OPTIONAL, path);
    else if (lex_take(parser, "*"))
        path = new_path(parser, PATH_STAR, path);
    else if (lex_take(parser, "+"))
        path = new_path(parser, PATH_PLUS, path);
    return inverse ? new_path(parser, PATH_INVERSE, path) : path;
}

static Path *parse_list(Parser *parser, PathKind kind, const char *mark, Path *(*parse)(Parser *))
{
    Path *first = parse(parser);
    if (!lex_at(parser, mark))
        return first;
    Path *list = new_path(parser, kind, first);
    while (lex_take(parser, mark))
        path_add_child(list, parse(parser));
    return list;
}

static Path *parse_sequence(Parser *parser)
{
    return parse_list(parser, PATH_SEQUENCE, "/", parse_element);
}

Path *parse_path(Parser *parser)
{
    return parse_list(parser, PATH_ALTERNATIVE, "|", parse_sequence);
}
