#include "syntax/rdf/parse.h"

#include "base/iri.h"
#include "base/namespaces.h"
#include "base/task.h"
#include "base/text.h"
#include "store/quads.h"
#include "syntax/libxml.h"
#include "syntax/rdf/raptor.h"
#include "syntax/rdf/tokens.h"
#include "syntax/rdf/xml_tag.h"

#include <stdio.h>
#include <sys/mman.h>

/// No document can write a label that begins with this.
#define GENERATED '!'

enum {
    XML_PIECE_SIZE = 1 << 20,
    GENERATED_SIZE = 24,
    ROOM_FOR_A_BYTE = 8,
    LEAST_ROOM = 8 << 20
};

typedef struct {
    ParseJob *job;
    raptor_parser *parser;
    /// The first. Raptor goes on after most of them, and cannot be stopped safely.
    SavedError error;
    size_t generated;
    Id default_graph;
    Id graph;
    Buffer text, language, iri;
} Parse;

static size_t document_line(const Parse *parse, const raptor_locator *locator)
{
    const Slice *slice = &parse->job->slice;
    if (!locator || locator->line < 1)
        locator = parse->parser ? raptor.parser_get_locator(parse->parser) : NULL;
    const size_t line = locator && locator->line > 0 ? (size_t)locator->line : 1;
    return line > slice->header_lines ? slice->first_line + line - slice->header_lines - 1 : line;
}

static void keep_error(Parse *parse, RdlStatus status, const raptor_locator *locator)
{
    if (status == RDL_OK || parse->error.status != RDL_OK)
        return;
    if (status == RDL_BAD_INPUT)
        error_locate(parse->job->settings->name, document_line(parse, locator), 0);
    error_save(&parse->error);
}

static RdlStatus warn(Parse *parse, const raptor_locator *locator, const char *what, Span detail)
{
    if (parse->job->warnings.count > MAX_WARNINGS)
        return RDL_OK;
    ParseWarning warning = {.line = document_line(parse, locator)};
    (void)snprintf(warning.text, sizeof warning.text, "%s%.*s", what, SPAN_QUOTE(detail));
    VEC_EACH (const ParseWarning, earlier, &parse->job->warnings)
        if (!strcmp(earlier->text, warning.text))
            return RDL_OK;
    return VEC_PUSH(&parse->job->warnings, warning);
}

static void on_log(void *data, raptor_log_message *message)
{
    Parse *parse = data;
    Span text = text_trim(span_of(message->text));
    if (span_starts(text, SPAN("XML parser error: ")))
        text = span_from(text, SPAN("XML parser error: ").size);
    // The standard asks only for a warning about these, and raptor still gives the statement.
    const bool harmless = span_find(text, SPAN("is an unknown RDF namespaced element")) ||
                          span_starts(text, SPAN("Unknown RDF namespace property attribute"));
    if (span_find(text, SPAN("xmlParseEntityRef: no name")) ||
        span_find(text, SPAN("EntityRef: expecting ';'")))
        text = SPAN("a bare '&' in XML; write &amp;");
    const bool drops_data = span_ends(text, SPAN("skipping.")) ||
                            span_find(text, SPAN("without a namespace is forbidden"));
    if ((message->level >= RAPTOR_LOG_LEVEL_ERROR && !harmless) || drops_data)
        keep_error(parse, FAIL(RDL_BAD_INPUT, "%.*s", SPAN_QUOTE(text)), message->locator);
    else if (message->level >= RAPTOR_LOG_LEVEL_WARN)
        keep_error(parse, warn(parse, message->locator, "", text), NULL);
}

static unsigned char *on_blank_node(void *data, unsigned char *label)
{
    Parse *parse = data;
    if (!label && (label = raptor.alloc_memory(GENERATED_SIZE)))
        (void)snprintf((char *)label, GENERATED_SIZE, "%c%zu", GENERATED, ++parse->generated);
    return label;
}

static Span uri_text(raptor_uri *uri)
{
    size_t size = 0;
    const char *text = (const char *)raptor.uri_as_counted_string(uri, &size);
    return (Span){text, size};
}

/// Takes out the marks that kept raptor from altering an IRI.
static Span unguard_iri(Span iri, const Parse *parse, Buffer *plain)
{
    if (!parse->job->slice.marked || !span_find(iri, SPAN(DOT_GUARD)))
        return iri;
    char guard[sizeof DOT_GUARD + sizeof parse->job->settings->scope];
    (void)snprintf(guard, sizeof guard, DOT_GUARD "%s", parse->job->settings->scope);
    plain->size = 0;
    for (const char *at = NULL; (at = span_find(iri, span_of(guard)));) {
        buffer_add(plain, span_between(iri.data, at));
        iri = span_between(at + strlen(guard), span_end(iri));
        if (iri.size && iri.data[0] == GUARDED_QUERY)
            buffer_add_char(plain, '?');
        if (iri.size && (iri.data[0] == GUARDED_QUERY || iri.data[0] == GUARDED_NO_PATH))
            iri = span_from(iri, 1);
    }
    buffer_add(plain, iri);
    buffer_string(plain);
    return buffer_span(plain);
}

static Span iri_of(Parse *parse, raptor_uri *uri)
{
    return unguard_iri(uri_text(uri), parse, &parse->iri);
}

/// RDF/XML takes any text for an IRI, but no other syntax could write it out again.
static RdlStatus mend_xml_iri(Span *iri, Parse *parse, Buffer *mended)
{
    if (parse->job->settings->format != FORMAT_RDFXML || iri_is_valid(*iri))
        return RDL_OK;
    if (!iri_is_absolute(*iri))
        return FAIL(RDL_BAD_INPUT, "\"%.*s\" is not an absolute IRI", SPAN_QUOTE(*iri));
    mended->size = 0;
    for (size_t i = 0; i < iri->size; i++)
        buffer_printf(mended, iri_forbids(iri->data[i]) ? "%%%02X" : "%c",
                      (unsigned char)iri->data[i]);
    *iri = buffer_span(mended);
    TRY(buffer_status(mended));
    return warn(parse, NULL, "an IRI cannot hold spaces or angle brackets; stored as ", *iri);
}

static RdlStatus mend_xml_language(Term *term, Parse *parse, Span language)
{
    Buffer *tag = &parse->language;
    tag->size = 0;
    for (size_t i = 0; i < language.size; i++)
        buffer_add_char(tag, (char)(language.data[i] == '_' ? '-' : language.data[i]));
    term->language = buffer_string(tag);
    TRY(buffer_status(tag));
    if (language.size && !token_is_language(buffer_span(tag)))
        return FAIL(RDL_BAD_INPUT, "\"%.*s\" is not a language tag", SPAN_QUOTE(language));
    if (!span_equal(language, buffer_span(tag)))
        return warn(parse, NULL, "a language tag cannot hold '_'; stored as ", buffer_span(tag));
    return RDL_OK;
}

static void unmark_spaces(Term *term, Parse *parse, Span text, const char *const spellings[])
{
    parse->text.size = 0;
    while (text.size) {
        const uint32_t c = text_take(&text);
        if (c - XML_MARK - 1 < strlen(XML_SPACES))
            buffer_add_string(&parse->text, spellings[c - XML_MARK - 1]);
        else
            buffer_add_code_point(&parse->text, c);
    }
    term->text = buffer_span(&parse->text);
}

static RdlStatus unmark_attribute(Term *term, Parse *parse)
{
    const Span scope = span_of(parse->job->settings->scope);
    Span rest = term->text;
    if (!rest.size || text_take(&rest) != XML_MARK || !span_starts(rest, scope))
        return RDL_OK;
    rest = span_from(rest, scope.size);
    Span language = {rest.data, 0};
    while (rest.size && text_take(&rest) != XML_MARK)
        language = span_between(language.data, rest.data);

    unmark_spaces(term, parse, rest, (const char *const[]){" ", "\t", "\n", "\r"});
    return mend_xml_language(term, parse, language);
}

static void unescape_literal(Term *term, Parse *parse)
{
    enum {
        ESCAPE_SIZE = 5
    };
    Span rest = term->text;
    parse->text.size = 0;
    for (const char *at = NULL;
         (at = memchr(rest.data, SLICE_ESCAPE, rest.size)) && span_end(rest) - at >= ESCAPE_SIZE;) {
        uint32_t c = 0;
        for (size_t i = 1; i < ESCAPE_SIZE; i++)
            c = c << 4 | (uint32_t)ascii_hex_value(at[i]);
        buffer_add(&parse->text, span_between(rest.data, at));
        buffer_add_code_point(&parse->text, c);
        rest = span_between(at + ESCAPE_SIZE, span_end(rest));
    }
    buffer_add(&parse->text, rest);
    term->text = buffer_span(&parse->text);
}

static RdlStatus add_literal(Id *out, Parse *parse, const raptor_term_literal_value *literal)
{
    const bool xml = parse->job->settings->format == FORMAT_RDFXML;
    Term term = term_string(
        literal->string ? (Span){(const char *)literal->string, literal->string_len} : SPAN(""));
    if (literal->datatype) {
        Span datatype = iri_of(parse, literal->datatype);
        TRY(mend_xml_iri(&datatype, parse, &parse->language));
        term.datatype = datatype.data;
    } else if (literal->language) {
        term.language = (const char *)literal->language;
        if (xml)
            TRY(mend_xml_language(&term, parse, span_of(term.language)));
    }
    if (parse->job->slice.marked && xml && term.datatype &&
        !strcmp(term.datatype, NS_RDF "XMLLiteral"))
        unmark_spaces(&term, parse, term.text,
                      (const char *const[]){" ", "&#x9;", "&#xA;", "&#xD;"});
    else if (parse->job->slice.marked && xml)
        TRY(unmark_attribute(&term, parse));
    else if (parse->job->slice.marked)
        unescape_literal(&term, parse);
    TRY(buffer_status(&parse->text));
    return batch_term(out, &parse->job->batch, term);
}

static RdlStatus add_blank(Id *out, Parse *parse, char kind, Span name)
{
    ParseJob *job = parse->job;
    parse->text.size = 0;
    buffer_add_string(&parse->text, job->settings->scope);
    buffer_add_char(&parse->text, kind);
    buffer_add(&parse->text, name);
    TRY(buffer_status(&parse->text));
    const size_t known = job->batch.terms.strings.count;
    TRY(batch_term(out, &job->batch,
                   (Term){.kind = TERM_BLANK, .text = buffer_span(&parse->text)}));
    return kind == BLANK_ANONYMOUS && *out > known ? VEC_PUSH(&job->anonymous, *out) : RDL_OK;
}

static RdlStatus warn_of_owlapi_label(Parse *parse, Span label)
{
    if (label.data[0] != '_' ||
        !span_starts(span_from(label, 1), span_of(parse->job->settings->scope)))
        return RDL_OK;
    return warn(parse, NULL, "rdf:nodeID must be an XML name, but OWLAPI's labels are read too: ",
                SPAN(OWLAPI_LABEL "..."));
}

static RdlStatus add_term(Id *out, Parse *parse, const raptor_term *term)
{
    if (!term)
        return FAIL(RDL_BAD_INPUT, "a statement lacks a term");
    if (term->type == RAPTOR_TERM_TYPE_LITERAL)
        return add_literal(out, parse, &term->value.literal);
    if (term->type == RAPTOR_TERM_TYPE_BLANK) {
        const Span label = span_of((const char *)term->value.blank.string);
        TRY(warn_of_owlapi_label(parse, label));
        return add_blank(out, parse, label.data[0] == GENERATED ? BLANK_ANONYMOUS : BLANK_LABELLED,
                         label);
    }
    Span iri = iri_of(parse, term->value.uri);
    TRY(mend_xml_iri(&iri, parse, &parse->text));
    TRY(buffer_status(&parse->iri));
    return batch_term(out, &parse->job->batch, term_iri(iri));
}

/// The letter of a statement that stands for the start or end of a graph block, or NUL.
static char graph_mark(const Parse *parse, const raptor_term *object)
{
    if (parse->job->settings->format != FORMAT_TRIG || !object ||
        object->type != RAPTOR_TERM_TYPE_LITERAL)
        return '\0';
    const char *text = (const char *)object->value.literal.string;
    return (char)(text[0] == SLICE_ESCAPE && ascii_hex_value(text[1]) < 0 ? text[1] : '\0');
}

static RdlStatus add_statement(Parse *parse, const raptor_statement *statement)
{
    switch (graph_mark(parse, statement->object)) {
    case MARK_NAMED_GRAPH:
        return add_term(&parse->graph, parse, statement->subject);
    case MARK_ANONYMOUS_GRAPH:
        return add_blank(&parse->graph, parse, BLANK_GRAPH,
                         span_of((const char *)statement->object->value.literal.string + 2));
    case MARK_DEFAULT_GRAPH:
        parse->graph = parse->default_graph;
        return RDL_OK;
    default:
        break;
    }
    Tuple quad = TUPLE(0, 0, 0, parse->graph);
    TRY(add_term(&quad.at[SUBJECT], parse, statement->subject));
    TRY(add_term(&quad.at[PREDICATE], parse, statement->predicate));
    TRY(add_term(&quad.at[OBJECT], parse, statement->object));
    return VEC_PUSH(&parse->job->batch.quads, quad);
}

static void on_statement(void *data, raptor_statement *statement)
{
    Parse *parse = data;
    if (parse->error.status == RDL_OK)
        keep_error(parse, add_statement(parse, statement), NULL);
}

static void on_namespace(void *data, raptor_namespace *namespace)
{
    Parse *parse = data;
    const char *name = (const char *)raptor.namespace_get_prefix(namespace);
    raptor_uri *uri = raptor.namespace_get_uri(namespace);
    if (!uri)
        return;
    const RdlStatus status = parse_job_add_prefix(parse->job, &parse->text,
                                                  span_of(name ? name : ""), iri_of(parse, uri));
    keep_error(parse, status, NULL);
}

/// Turtle goes in whole, since raptor would scan a long line again for each piece. XML goes in
/// pieces, since libxml2 limits what it holds.
static RdlStatus feed(Parse *parse, raptor_uri *base)
{
    const ParseSettings *settings = parse->job->settings;
    raptor.parser_set_option(parse->parser, RAPTOR_OPTION_NO_NET, NULL, 1);
    raptor.parser_set_option(parse->parser, RAPTOR_OPTION_NO_FILE, NULL, 1);
    raptor.parser_set_statement_handler(parse->parser, parse, on_statement);
    raptor.parser_set_namespace_handler(parse->parser, parse, on_namespace);
    if (settings->graph)
        TRY(batch_term(&parse->default_graph, &parse->job->batch,
                       term_iri(span_of(settings->graph))));
    parse->graph = parse->default_graph;

    int failed = raptor.parser_parse_start(parse->parser, base);
    Span rest = buffer_span(&parse->job->slice.text);
    while (rest.size && !failed && parse->error.status == RDL_OK) {
        const size_t size =
            settings->format == FORMAT_RDFXML ? MIN(rest.size, XML_PIECE_SIZE) : rest.size;
        failed = raptor.parser_parse_chunk(parse->parser, (const unsigned char *)rest.data, size,
                                           size == rest.size);
        rest = span_from(rest, size);
    }
    if (failed)
        keep_error(parse,
                   FAIL(RDL_BAD_INPUT, "this is not valid %s", format_name(settings->format)),
                   NULL);
    return parse->error.status == RDL_OK ? RDL_OK : error_restore(&parse->error);
}

/// Out of memory, raptor prints, skips statements and blames the file. So it is not let get there.
static RdlStatus ensure_room(size_t slice_size)
{
    if (!task_memory_is_capped())
        return RDL_OK;
    const size_t size = slice_size * ROOM_FOR_A_BYTE + LEAST_ROOM;
    void *room = mmap(NULL, size, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    return room == MAP_FAILED || munmap(room, size) ? fail_memory() : RDL_OK;
}

static RdlStatus parse_with_raptor(ParseJob *job)
{
    Parse parse = {.job = job};
    const ParseSettings *settings = job->settings;
    raptor_world *world = NULL;
    TRY(world_borrow(&world));
    const XmlErrorHandlers host_handlers = libxml_silence();
    raptor.world_set_log_handler(world, &parse, on_log);
    raptor.world_set_generate_bnodeid_handler(world, &parse, on_blank_node);
    parse.parser = raptor.new_parser(
        world, format_name(settings->format == FORMAT_RDFXML ? FORMAT_RDFXML : FORMAT_TURTLE));
    raptor_uri *base = raptor.new_uri(world, (const unsigned char *)settings->base);

    RdlStatus status = parse.parser && base ? ensure_room(job->slice.text.size) : fail_memory();
    if (status == RDL_OK)
        status = feed(&parse, base);

    raptor.free_parser(parse.parser);
    raptor.free_uri(base);
    libxml_restore(host_handlers);
    world_give_back(world);
    buffer_free(&parse.text);
    buffer_free(&parse.language);
    buffer_free(&parse.iri);
    return status;
}

RdlStatus parse_slice(void *data)
{
    ParseJob *job = data;
    const ParseSettings *settings = job->settings;
    bool done = false;
    // Raptor's parser of lines leaks each datatype, and refuses labels such as _:é-1.
    if (format_is_lines(settings->format) ||
        (settings->format != FORMAT_RDFXML && !job->slice.marked && !settings->raptor_only))
        TRY(parse_plain(&done, job));
    return done ? RDL_OK : parse_with_raptor(job);
}

RdlStatus parse_job_add_prefix(ParseJob *job, Buffer *scratch, Span name, Span namespace)
{
    scratch->size = 0;
    buffer_add(scratch, name);
    buffer_add_char(scratch, '\0');
    buffer_add(scratch, namespace);
    TRY(buffer_status(scratch));
    Id number = 0;
    return interner_add(&number, &job->prefixes, buffer_span(scratch));
}

void parse_job_reset(ParseJob *job)
{
    batch_free(&job->batch);
    free(job->anonymous.items);
    interner_free(&job->prefixes);
    free(job->warnings.items);
    *job = (ParseJob){.settings = job->settings, .slice = job->slice};
}
