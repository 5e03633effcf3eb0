// A short way through slices whose tokens the slicer has checked. Raptor would only read them
// again, and takes longer over that than all the rest of a load.
//
// It takes all of N-Triples and N-Quads, and of Turtle also prefixed names in ASCII, "a", ";", ",",
// brackets and collections. At anything else, valid or not, it gives up.
#include "base/namespaces.h"
#include "base/text.h"
#include "store/quads.h"
#include "syntax/rdf/parse.h"
#include "syntax/rdf/tokens.h"

enum {
    DEEPEST = 64
};

typedef struct {
    ParseJob *job;
    const char *at;
    const char *end; ///< A NUL stands here.
    bool gave_up;
    bool checked_labels; ///< As they are in lines, where they may be in any script.
    Interner prefixes;
    VEC(Span) namespaces; ///< Of each prefix, by its number less one.
    Buffer text, suffix;
    Span latest[TUPLE_WIDTH]; ///< Lines repeat their subject, and sometimes more.
    Tuple quad;
    Id default_graph;
    unsigned depth;     ///< Of brackets and collections.
    uint32_t anonymous; ///< Counts the blank nodes without a label.
    Ids cells;          ///< Of the collections that are open.
} Plain;

/// Goes to the end, where nothing more is taken.
static Span give_up(Plain *plain)
{
    plain->gave_up = true;
    plain->at = plain->end;
    return SPAN("");
}

static char next_token(Plain *plain)
{
    while (ascii_is_space(*plain->at))
        plain->at++;
    return *plain->at;
}

static bool take(Plain *plain, char punctuation)
{
    const bool found = next_token(plain) == punctuation;
    plain->at += found;
    return found;
}

static bool is_word_byte(const Plain *plain, char c)
{
    return ascii_is_letter(c) || ascii_is_digit(c) || c == '-' || c == '_' ||
           ((unsigned char)c >= 0x80 && plain->checked_labels);
}

static Span take_word(Plain *plain, bool with_dots)
{
    const char *start = plain->at;
    while (is_word_byte(plain, *plain->at) || (with_dots && *plain->at == '.'))
        plain->at++;
    return span_between(start, plain->at);
}

/// The part before the colon of a name, which is taken too.
static Span take_prefix(Plain *plain)
{
    const Span prefix = take_word(plain, false);
    return *plain->at == ':' && take(plain, ':') ? prefix : give_up(plain);
}

/// The part after the colon. A dot at its end is that of the statement.
static Span take_local_name(Plain *plain)
{
    const Span word = take_word(plain, true);
    const char after = *plain->at;
    if (*word.data == '-' || *word.data == '.' ||
        (after && !ascii_is_space(after) && !strchr(";,])", after)))
        return give_up(plain);
    while (plain->at[-1] == '.')
        plain->at--;
    return span_between(word.data, plain->at);
}

static uint32_t read_hex(const char **at, int digits)
{
    uint32_t value = 0;
    while (digits--)
        value = value << 4 | (uint32_t)ascii_hex_value(*(*at)++);
    return value;
}

/// Moves past what follows a backslash.
static uint32_t read_escape(const char **at)
{
    static const char letters[] = "tbnrf";
    const char c = *(*at)++;
    if (ascii_lower(c) != 'u')
        return (unsigned char)(strchr(letters, c) ? "\t\b\n\r\f"[strchr(letters, c) - letters] : c);
    const uint32_t code_point = read_hex(at, c == 'u' ? 4 : 8);
    return code_point == SLICE_ESCAPE ? read_hex(at, 4) : code_point;
}

static void add_unescaped(Buffer *out, Span text)
{
    for (const char *at = NULL; (at = memchr(text.data, '\\', text.size));) {
        buffer_add(out, span_between(text.data, at++));
        buffer_add_code_point(out, read_escape(&at));
        text = span_between(at, span_end(text));
    }
    buffer_add(out, text);
}

/// Valid until the next term.
static Span unescaped(Plain *plain, Span text)
{
    if (!memchr(text.data, '\\', text.size))
        return text;
    plain->text.size = 0;
    add_unescaped(&plain->text, text);
    return buffer_span(&plain->text);
}

/// What is between < and >, with its escapes.
static Span take_iri(Plain *plain)
{
    if (!take(plain, '<'))
        return give_up(plain);
    const char *start = plain->at;
    const char *close = memchr(start, '>', (size_t)(plain->end - start));
    if (!close)
        return give_up(plain);
    plain->at = close + 1;
    return span_between(start, close);
}

/// Writes out the IRI that a prefixed name stands for.
static Span take_name(Buffer *out, Plain *plain)
{
    const Id prefix = interner_find(&plain->prefixes, take_prefix(plain));
    if (!prefix || plain->gave_up)
        return give_up(plain);
    out->size = 0;
    buffer_add(out, plain->namespaces.items[prefix - 1]);
    buffer_add(out, take_local_name(plain));
    return buffer_span(out);
}

static Term take_blank_node(Plain *plain)
{
    const Span label =
        span_equal(take_prefix(plain), SPAN("_")) ? take_local_name(plain) : SPAN("");
    plain->text.size = 0;
    buffer_add_string(&plain->text, plain->job->settings->scope);
    buffer_add_char(&plain->text, BLANK_LABELLED);
    buffer_add(&plain->text, label.size ? label : give_up(plain));
    return (Term){.kind = TERM_BLANK, .text = buffer_span(&plain->text)};
}

static Span take_string(Plain *plain)
{
    const char *start = ++plain->at;
    while (*(plain->at += strcspn(plain->at, "\"\\")) == '\\')
        plain->at += 2;
    return unescaped(plain, span_between(start, plain->at++));
}

static Term take_literal(Plain *plain)
{
    Term term = term_string(take_string(plain));
    Buffer *suffix = &plain->suffix;
    suffix->size = 0;
    if (*plain->at == '@') {
        const Span tag = {plain->at + 1, strcspn(plain->at + 1, " \t\r\n.;,<_])")};
        plain->at = span_end(tag);
        buffer_add(suffix, token_is_language(tag) ? tag : give_up(plain));
        term.language = buffer_string(suffix);
    } else if (plain->at[0] == '^' && plain->at[1] == '^') {
        plain->at += 2;
        if (*plain->at != '<')
            take_name(suffix, plain);
        else
            add_unescaped(suffix, take_iri(plain));
        term.datatype = buffer_string(suffix);
    }
    return term;
}

static Term take_other_term(Plain *plain, unsigned column)
{
    if (column == OBJECT && plain->at[0] == '"')
        return take_literal(plain);
    if (column != PREDICATE && plain->at[0] == '_')
        return take_blank_node(plain);
    if (column == PREDICATE && plain->at[0] == 'a' && ascii_is_space(plain->at[1])) {
        plain->at++;
        return term_iri(SPAN(NS_RDF "type"));
    }
    return term_iri(take_name(&plain->text, plain));
}

static RdlStatus take_nested(Plain *plain, unsigned column);

static RdlStatus take_term(Plain *plain, unsigned column)
{
    Id *out = &plain->quad.at[column];
    Batch *batch = &plain->job->batch;
    const Span latest = plain->latest[column];
    plain->latest[column] = SPAN("");
    const char first = next_token(plain);
    if (column != PREDICATE && (first == '[' || first == '('))
        return take_nested(plain, column);
    if (first != '<')
        return batch_term(out, batch, take_other_term(plain, column));
    const Span iri = plain->latest[column] = take_iri(plain);
    return span_equal(iri, latest) ? RDL_OK
                                   : batch_term(out, batch, term_iri(unescaped(plain, iri)));
}

static RdlStatus take_objects(Plain *plain)
{
    do {
        TRY(take_term(plain, OBJECT));
        const bool has_graph =
            plain->job->settings->format == FORMAT_NQUADS && next_token(plain) != '.';
        if (has_graph)
            TRY(take_term(plain, GRAPH));
        Tuple quad = plain->quad;
        quad.at[GRAPH] = has_graph ? quad.at[GRAPH] : plain->default_graph;
        TRY(VEC_PUSH(&plain->job->batch.quads, quad));
    } while (take(plain, ','));
    return RDL_OK;
}

static RdlStatus take_properties(Plain *plain)
{
    do {
        TRY(take_term(plain, PREDICATE));
        TRY(take_objects(plain));
    } while (take(plain, ';') && next_token(plain) != '.' && *plain->at != ']');
    return RDL_OK;
}

/// Its label only keeps it apart, until the caller numbers the job's `anonymous`. That list must be
/// in the order in which raptor would first give the nodes, so that both ways give the same labels.
static RdlStatus add_anonymous(Id *out, Plain *plain)
{
    plain->text.size = 0;
    buffer_printf(&plain->text, "%c%u", BLANK_ANONYMOUS, ++plain->anonymous);
    return batch_term(out, &plain->job->batch,
                      (Term){.kind = TERM_BLANK, .text = buffer_span(&plain->text)});
}

static RdlStatus take_brackets(Id *out, Plain *plain)
{
    TRY(add_anonymous(out, plain));
    plain->quad.at[SUBJECT] = *out;
    TRY(take_properties(plain));
    if (!take(plain, ']'))
        give_up(plain);
    return VEC_PUSH(&plain->job->anonymous, *out);
}

static RdlStatus add_link(Plain *plain, Id cell, Span predicate, Id object)
{
    Tuple quad = TUPLE(cell, 0, object, plain->default_graph);
    TRY(batch_term(&quad.at[PREDICATE], &plain->job->batch, term_iri(predicate)));
    return VEC_PUSH(&plain->job->batch.quads, quad);
}

static RdlStatus take_collection(Id *out, Plain *plain)
{
    const size_t outer = plain->cells.count;
    while (!take(plain, ')') && !plain->gave_up) {
        Id cell = 0;
        TRY(add_anonymous(&cell, plain));
        TRY(take_term(plain, OBJECT));
        TRY(add_link(plain, cell, SPAN(NS_RDF "first"), plain->quad.at[OBJECT]));
        TRY(VEC_PUSH(&plain->cells, cell));
    }
    TRY(batch_term(out, &plain->job->batch, term_iri(SPAN(NS_RDF "nil"))));
    while (plain->cells.count > outer) {
        const Id cell = plain->cells.items[--plain->cells.count];
        TRY(add_link(plain, cell, SPAN(NS_RDF "rest"), *out));
        TRY(VEC_PUSH(&plain->job->anonymous, cell));
        *out = cell;
    }
    return RDL_OK;
}

static RdlStatus take_nested(Plain *plain, unsigned column)
{
    Tuple outer = plain->quad;
    if (plain->checked_labels || plain->depth == DEEPEST) {
        give_up(plain);
        return RDL_OK;
    }
    plain->depth++;
    TRY(*plain->at++ == '[' ? take_brackets(&outer.at[column], plain)
                            : take_collection(&outer.at[column], plain));
    plain->depth--;
    plain->quad = outer;
    plain->latest[SUBJECT] = plain->latest[PREDICATE] = plain->latest[OBJECT] = SPAN("");
    return RDL_OK;
}

static RdlStatus take_statements(Plain *plain)
{
    const bool in_brackets = *plain->at == '[';
    TRY(take_term(plain, SUBJECT));
    return in_brackets && next_token(plain) == '.' ? RDL_OK : take_properties(plain);
}

/// The slicer leaves no directive but "@prefix".
static RdlStatus take_directive(Plain *plain)
{
    if (!span_equal(take_word(plain, false), SPAN("prefix")))
        give_up(plain);
    const char first = next_token(plain);
    const Span name = ascii_is_letter(first) || first == ':' ? take_prefix(plain) : give_up(plain);
    const Span namespace = take_iri(plain);
    if (memchr(namespace.data, '\\', namespace.size))
        give_up(plain);
    Id number = 0;
    TRY(interner_add(&number, &plain->prefixes, name));
    if (number > plain->namespaces.count)
        TRY(VEC_PUSH(&plain->namespaces, namespace));
    plain->namespaces.items[number - 1] = namespace;
    return parse_job_add_prefix(plain->job, &plain->text, name, namespace);
}

static RdlStatus take_all(Plain *plain)
{
    ParseJob *job = plain->job;
    if (job->settings->graph)
        TRY(batch_term(&plain->default_graph, &job->batch,
                       term_iri(span_of(job->settings->graph))));
    for (next_token(plain); plain->at < plain->end; next_token(plain)) {
        TRY(take(plain, '@') ? take_directive(plain) : take_statements(plain));
        if (!take(plain, '.'))
            give_up(plain);
    }
    return plain->text.failed || plain->suffix.failed ? fail_memory() : RDL_OK;
}

RdlStatus parse_plain(bool *done, ParseJob *job)
{
    const char *text = buffer_string(&job->slice.text);
    TRY(buffer_status(&job->slice.text));
    Plain plain = {.job = job, .at = text, .end = text + job->slice.text.size};
    plain.checked_labels = format_is_lines(job->settings->format);
    const RdlStatus status = take_all(&plain);
    interner_free(&plain.prefixes);
    free(plain.namespaces.items);
    free(plain.cells.items);
    buffer_free(&plain.text);
    buffer_free(&plain.suffix);
    *done = !plain.gave_up;
    if (plain.gave_up)
        parse_job_reset(job);
    return status;
}
