// Slices of N-Triples and N-Quads. Each line is checked here, where a fault has its column.
#include "syntax/rdf/tokens.h"

static char next_token(Slicer *slicer)
{
    while (slicer_peek(slicer, 0) == ' ' || slicer_peek(slicer, 0) == '\t')
        slicer->at++;
    return slicer_peek(slicer, 0);
}

static RdlStatus blank_node(Slicer *slicer)
{
    const Span name = token_name(slicer);
    bool valid = name.size > 2 && name.data[1] == ':' && name.data[2] != '-';
    for (size_t i = 2; valid && i < name.size; i++)
        valid = name.data[i] != ':' && name.data[i] != '%' && name.data[i] != '\\';
    if (!valid)
        return SLICER_FAIL(slicer, name.data, "\"%.*s\" is not a blank node's label",
                           SPAN_QUOTE(name));
    // The parser wants a space after a label.
    if (slicer_peek(slicer, 0) != ' ')
        buffer_add_char(slicer_replace(slicer, slicer->at), ' ');
    return RDL_OK;
}

static RdlStatus resource(Slicer *slicer, bool may_be_blank, const char *expected)
{
    const char c = next_token(slicer);
    if (c == '<')
        return token_iri(slicer);
    if (c == '_' && may_be_blank)
        return blank_node(slicer);
    return SLICER_FAIL(slicer, slicer->at, "expected %s", expected);
}

/// The parser wants the parts of a literal to touch.
static char close_gap(Slicer *slicer, const char *before)
{
    const char *gap = slicer->at;
    const char c = next_token(slicer);
    if (slicer->at != gap && c && strchr(before, c))
        slicer_replace(slicer, gap);
    return c;
}

static RdlStatus literal(Slicer *slicer)
{
    TRY(token_string(slicer));
    if (close_gap(slicer, "@^") == '@')
        return token_language(slicer);
    if (!span_starts(slicer_rest(slicer), SPAN("^^")))
        return RDL_OK;
    slicer->at += 2;
    close_gap(slicer, "<");
    return resource(slicer, false, "a datatype in <>");
}

static RdlStatus statement(Slicer *slicer)
{
    TRY(resource(slicer, true, "a subject: an IRI in <> or a blank node"));
    TRY(resource(slicer, false, "a predicate: an IRI in <>"));
    TRY(next_token(slicer) == '"'
            ? literal(slicer)
            : resource(slicer, true, "an object: an IRI in <>, a blank node or a string in \"\""));
    const char c = next_token(slicer);
    const bool has_graph = slicer->format == FORMAT_NQUADS && (c == '<' || c == '_');
    if (has_graph)
        TRY(resource(slicer, true, "a graph"));
    if (next_token(slicer) != '.')
        return SLICER_FAIL(slicer, slicer->at, "expected '.' at the end of the statement");
    slicer->at++;
    slicer->seen.graph |= has_graph;
    return RDL_OK;
}

static bool at_line_end(const Slicer *slicer)
{
    return slicer_is_done(slicer) || *slicer->at == '\n' || *slicer->at == '\r';
}

static RdlStatus line(Slicer *slicer)
{
    if (next_token(slicer) != '#' && !at_line_end(slicer))
        TRY(statement(slicer));
    if (next_token(slicer) == '#')
        token_comment(slicer);
    if (!at_line_end(slicer))
        return SLICER_FAIL(slicer, slicer->at, "expected the end of the line after '.'");
    while (!slicer_is_done(slicer) && at_line_end(slicer))
        slicer->at++;
    return RDL_OK;
}

RdlStatus cut_lines(Slicer *slicer)
{
    while (slicer->at < slicer->full)
        TRY(line(slicer));
    buffer_add_char(slicer_replace(slicer, slicer->at), '\n');
    return RDL_OK;
}
