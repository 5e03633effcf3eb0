// Slices of Turtle and TriG. Directives and graph blocks are read here; raptor gets plain Turtle
// with absolute IRIs, and each slice begins with the prefixes and the graph in force.
#include "base/text.h"
#include "syntax/rdf/tokens.h"

static char next_token(Slicer *slicer)
{
    for (;;) {
        const char c = slicer_peek(slicer, 0);
        if (c == '#')
            token_comment(slicer);
        else if (c == ' ' || c == '\n' || c == '\t' || c == '\r')
            slicer->at++;
        else
            return c;
    }
}

static void skip_digits(Slicer *slicer)
{
    while (ascii_is_digit(slicer_peek(slicer, 0)))
        slicer->at++;
}

/// The size of "e", "e+" or "e-" so far ahead, if a digit follows.
static size_t exponent_start(const Slicer *slicer, size_t ahead)
{
    const char sign = slicer_peek(slicer, ahead + 1);
    const size_t size = sign == '+' || sign == '-' ? 2 : 1;
    return ascii_lower(slicer_peek(slicer, ahead)) == 'e' &&
                   ascii_is_digit(slicer_peek(slicer, ahead + size))
               ? size
               : 0;
}

static void number(Slicer *slicer)
{
    skip_digits(slicer);
    if (slicer_peek(slicer, 0) == '.' &&
        (ascii_is_digit(slicer_peek(slicer, 1)) || exponent_start(slicer, 1)))
        slicer->at++;
    skip_digits(slicer);
    slicer->at += exponent_start(slicer, 0);
    skip_digits(slicer);
}

static bool in_graph(const Slicer *slicer)
{
    return slicer->turtle.graph_mark.size > 0;
}

static RdlStatus unexpected(const Slicer *slicer)
{
    const char c = *slicer->at;
    if (c == '{' && slicer->format == FORMAT_TURTLE) {
        (void)SLICER_FAIL(slicer, slicer->at, "unexpected '{'; graphs need TriG");
        return error_suggest("format", "trig");
    }
    if (c > ' ' && c < 0x7F)
        return SLICER_FAIL(slicer, slicer->at, "unexpected '%c'", c);
    return SLICER_FAIL(slicer, slicer->at, "unexpected character U+%04X", (unsigned char)c);
}

/// Passes on any token of a statement but its end.
static RdlStatus term_or_punctuation(Slicer *slicer, int *depth)
{
    const char c = *slicer->at;
    if (c == '<')
        return token_iri(slicer);
    if (c == '"' || c == '\'')
        return token_string(slicer);
    if (c == '@')
        return token_language(slicer);

    if (ascii_is_digit(c) || c == '.') {
        number(slicer);
    } else if (c && strchr(";,^+-[]()", c)) {
        *depth += (c == '[' || c == '(') - (c == ']' || c == ')');
        if (*depth > MAX_NESTING)
            return SLICER_FAIL(slicer, slicer->at, TOO_DEEP, MAX_NESTING);
        slicer->at++;
    } else if (!token_name(slicer).size) {
        return unexpected(slicer);
    }
    return RDL_OK;
}

static RdlStatus triples(Slicer *slicer)
{
    slicer->seen.statement = true;
    int depth = 0;
    for (const char *last = slicer->at;; last = slicer->at) {
        const char c = next_token(slicer);
        if (slicer_is_done(slicer))
            return SLICER_FAIL(slicer, last,
                               "the file ends inside a statement, which lacks its '.'");
        if (c == '}' && in_graph(slicer)) {
            buffer_add(slicer_replace(slicer, slicer->at), SPAN(" ."));
            return RDL_OK;
        }
        if (c == '.' && !ascii_is_digit(slicer_peek(slicer, 1))) {
            slicer->at++;
            return RDL_OK;
        }
        TRY(term_or_punctuation(slicer, &depth));
    }
}

/// Takes a keyword, in any case, out of the slice.
static bool take_keyword(Slicer *slicer, Span keyword)
{
    const char *start = slicer->at;
    if (ascii_lower(slicer_peek(slicer, 0)) == keyword.data[0] &&
        ascii_equal_ignoring_case(token_name(slicer), keyword)) {
        slicer_replace(slicer, start);
        return true;
    }
    slicer->at = start;
    return false;
}

static bool take(Slicer *slicer, Span text)
{
    if (!span_starts(slicer_rest(slicer), text))
        return false;
    slicer->at += text.size;
    slicer_replace(slicer, slicer->at - text.size);
    return true;
}

static RdlStatus take_iri(Span *out, Slicer *slicer)
{
    if (next_token(slicer) != '<')
        return SLICER_FAIL(slicer, slicer->at, "expected an IRI in <>");
    const char *start = slicer->at;
    TRY(token_read_iri(out, slicer));
    slicer_replace(slicer, start);
    return RDL_OK;
}

static RdlStatus remember_prefix(Slicer *slicer, Span name, Span directive)
{
    TurtleState *state = &slicer->turtle;
    Id number = 0;
    TRY(interner_add(&number, &state->names, name));
    if (number > state->directives.count)
        TRY(VEC_PUSH(&state->directives, SPAN("")));
    Span *latest = &state->directives.items[number - 1];
    if (!span_equal(*latest, directive))
        *latest = (Span){arena_copy(&slicer->arena, directive), directive.size};
    return latest->data ? RDL_OK : fail_memory();
}

static RdlStatus prefix_directive(Slicer *slicer)
{
    next_token(slicer);
    const Span name = token_name(slicer);
    if (!span_ends(name, SPAN(":")))
        return SLICER_FAIL(slicer, name.data, "expected a prefix and ':'");
    slicer_replace(slicer, name.data);
    Span iri;
    TRY(take_iri(&iri, slicer));

    Buffer *text = &slicer->slice->text;
    const size_t start = text->size;
    buffer_add(text, SPAN(" @prefix "));
    buffer_add(text, name);
    buffer_add_char(text, ' ');
    token_feed_iri(slicer, text, iri);
    buffer_add(text, SPAN(" . "));
    TRY(buffer_status(text));
    return remember_prefix(slicer, name, span_from(buffer_span(text), start));
}

static RdlStatus base_directive(Slicer *slicer)
{
    Span iri;
    TRY(take_iri(&iri, slicer));
    slicer->base.size = 0;
    buffer_add(&slicer->base, iri);
    return RDL_OK;
}

static RdlStatus directive(Slicer *slicer, RdlStatus (*read)(Slicer *), bool has_stop)
{
    if (in_graph(slicer))
        return SLICER_FAIL(slicer, slicer->at, "a directive cannot stand inside a graph");
    slicer->seen.directive = true;
    TRY(read(slicer));
    const char *end = slicer->at;
    next_token(slicer);
    if (has_stop && !take(slicer, SPAN(".")))
        return SLICER_FAIL(slicer, end, "expected '.' at the end of the directive");
    return RDL_OK;
}

/// Whether '{' comes after the next token, or after "[]". Leaves the place and the slice alone.
static bool graph_follows(const Slicer *slicer)
{
    Slicer ahead = {.at = slicer->at, .end = slicer->end};
    if (*ahead.at == '<') {
        const char *close = memchr(ahead.at, '>', slicer_rest(&ahead).size);
        ahead.at = close ? close + 1 : ahead.end;
    } else if (!token_name(&ahead).size && *ahead.at != '[' && *ahead.at != '{') {
        return false;
    }
    for (bool comment = false; !slicer_is_done(&ahead); ahead.at++) {
        const char c = *ahead.at;
        comment = c == '#' || (comment && c != '\n' && c != '\r');
        const bool bracket = *slicer->at == '[' && (ahead.at == slicer->at || c == ']');
        if (!comment && !bracket && !ascii_is_space(c))
            return c == '{';
    }
    return false;
}

static RdlStatus take_graph_name(Slicer *slicer, Buffer *mark)
{
    const char *start = slicer->at;
    if (take(slicer, SPAN("["))) {
        if (next_token(slicer) != ']' || !take(slicer, SPAN("]")))
            return SLICER_FAIL(slicer, slicer->at, "expected ']'");
        buffer_printf(mark, " <a:> <a:> \"\\u0001%c%td\" . ", MARK_ANONYMOUS_GRAPH,
                      start - slicer->document->text.data);
        return RDL_OK;
    }
    buffer_add_char(mark, ' ');
    if (*start == '<') {
        Span iri;
        TRY(take_iri(&iri, slicer));
        token_feed_iri(slicer, mark, iri);
    } else {
        buffer_add(mark, token_name(slicer));
        slicer_replace(slicer, start);
    }
    buffer_printf(mark, " <a:> \"\\u0001%c\" . ", MARK_NAMED_GRAPH);
    return RDL_OK;
}

static void mark_default_graph(Buffer *out)
{
    buffer_printf(out, " <a:> <a:> \"\\u0001%c\" . ", MARK_DEFAULT_GRAPH);
}

static RdlStatus open_graph(Slicer *slicer, bool needs_name)
{
    Buffer *mark = &slicer->turtle.graph_mark;
    const char c = next_token(slicer);
    if (slicer_is_done(slicer) || (needs_name && c == '{') || !graph_follows(slicer))
        return SLICER_FAIL(slicer, slicer->at, "expected a graph's name and '{'");
    if (c == '{')
        mark_default_graph(mark);
    else
        TRY(take_graph_name(slicer, mark));
    if (next_token(slicer) != '{' || !take(slicer, SPAN("{")))
        return SLICER_FAIL(slicer, slicer->at, "expected '{'");
    buffer_add(&slicer->slice->text, buffer_span(mark));
    slicer->slice->marked = slicer->seen.graph = true;
    return buffer_status(mark);
}

static RdlStatus statement(Slicer *slicer)
{
    const bool stop = *slicer->at == '@';
    if (take(slicer, SPAN("@prefix")) || take_keyword(slicer, SPAN("prefix")))
        return directive(slicer, prefix_directive, stop);
    if (take(slicer, SPAN("@base")) || take_keyword(slicer, SPAN("base")))
        return directive(slicer, base_directive, stop);
    if (stop)
        return SLICER_FAIL(slicer, slicer->at, "unknown directive; there are @prefix and @base");

    if (in_graph(slicer) && take(slicer, SPAN("}"))) {
        slicer->turtle.graph_mark.size = 0;
        mark_default_graph(&slicer->slice->text);
        return RDL_OK;
    }
    if (slicer->format == FORMAT_TRIG && !in_graph(slicer)) {
        const bool keyword = take_keyword(slicer, SPAN("graph"));
        if (keyword || graph_follows(slicer))
            return open_graph(slicer, keyword);
    }
    return triples(slicer);
}

RdlStatus cut_turtle(Slicer *slicer)
{
    Slice *slice = slicer->slice;
    VEC_EACH (const Span, prefix, &slicer->turtle.directives)
        buffer_add(&slice->text, *prefix);
    buffer_add(&slice->text, buffer_span(&slicer->turtle.graph_mark));
    slice->marked = in_graph(slicer);

    // A long header would otherwise be repeated more often than it is worth.
    const char *full = slicer->at + MIN(slice->text.size, slicer_rest(slicer).size);
    for (next_token(slicer); slicer->at < MAX(slicer->full, full); next_token(slicer))
        TRY(statement(slicer));
    if (slicer_is_done(slicer) && in_graph(slicer))
        return SLICER_FAIL(slicer, slicer->at, "the file ends inside a graph, which lacks its '}'");
    return RDL_OK;
}
