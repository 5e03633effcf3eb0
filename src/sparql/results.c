#include "sparql/results.h"

#include "base/number.h"
#include "base/text.h"
#include "syntax/rdf/write_term.h"
#include "syntax/table/field.h"

#include <inttypes.h>

enum {
    PIECE_SIZE = 1 << 16
};

/// The text that a format of results puts around its variables, rows and cells. Each pair is what
/// comes before and what comes after.
typedef struct {
    const char *name;
    const char *head, *variable[2], *comma, *body;
    const char *row[2], *between_rows, *cell[2];
    const char *tail;
    const char *boolean[2];
    bool is_positional; ///< An unbound variable has an empty cell.
    RdlStatus (*add_term)(Buffer *out, Term term);
} Syntax;

typedef struct {
    const Syntax *syntax;
    RdlWriter write;
    void *data;
    Buffer out;
    uint64_t count;
} Results;

static void add_json_member(Buffer *out, const char *start, Span text)
{
    buffer_add_string(out, start);
    write_string(out, text, false);
}

/// The escapes of N-Triples are among those of JSON.
static RdlStatus add_json(Buffer *out, Term term)
{
    static const char *const starts[] = {
        "{\"type\": \"uri\", \"value\": ", "{\"type\": \"bnode\", \"value\": ",
        "{\"type\": \"literal\", \"value\": "};
    add_json_member(out, starts[term.kind], term.text);
    if (term.language)
        add_json_member(out, ", \"xml:lang\": ", span_of(term.language));
    if (term.datatype)
        add_json_member(out, ", \"datatype\": ", span_of(term.datatype));
    buffer_add_char(out, '}');
    return RDL_OK;
}

static RdlStatus add_xml(Buffer *out, Term term)
{
    static const char *const elements[] = {"uri", "bnode", "literal"};
    buffer_printf(out, "<%s", elements[term.kind]);
    if (term.language || term.datatype)
        TRY(write_xml_attribute(out, term.language ? "xml:lang" : "datatype",
                                span_of(term.language ? term.language : term.datatype)));
    buffer_add_char(out, '>');
    TRY(write_xml_text(out, term.text, false));
    buffer_printf(out, "</%s></binding>", elements[term.kind]);
    return RDL_OK;
}

static RdlStatus add_csv(Buffer *out, Term term)
{
    buffer_add_string(out, term.kind == TERM_BLANK ? "_:" : "");
    if (term.text.size && number_size(term.text) == term.text.size)
        buffer_add(out, term.text);
    else
        field_add_csv(out, term.text);
    return RDL_OK;
}

static RdlStatus add_tsv(Buffer *out, Term term)
{
    write_term(out, term, true);
    return RDL_OK;
}

#define XML_HEAD                                           \
    "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<sparql " \
    "xmlns=\"http://www.w3.org/2005/sparql-results#\">\n<head>"

static const Syntax syntaxes[] = {
    {"json",
     "{\"head\": {\"vars\": [",
     {"\"", "\""},
     ", ",
     "]},\n\"results\": {\"bindings\": [",
     {"\n{", "}"},
     ",",
     {"\"", "\": "},
     "\n]}}\n",
     {"{\"head\": {}, \"boolean\": ", "}\n"},
     false,
     add_json},
    {"xml",
     XML_HEAD,
     {"<variable name=\"", "\"/>"},
     "",
     "</head>\n<results>\n",
     {"<result>", "</result>\n"},
     "",
     {"<binding name=\"", "\">"},
     "</results>\n</sparql>\n",
     {XML_HEAD "</head>\n<boolean>", "</boolean>\n</sparql>\n"},
     false,
     add_xml},
    {"csv", "", {"", ""}, ",", "\r\n", {"", "\r\n"}, "", {"", ""}, "", {"", "\r\n"}, true, add_csv},
    {"tsv", "", {"?", ""}, "\t", "\n", {"", "\n"}, "", {"", ""}, "", {"", "\n"}, true, add_tsv},
};

static void add_between(Buffer *out, const char *const around[2], const char *text)
{
    buffer_add_string(out, around[0]);
    buffer_add_string(out, text);
    buffer_add_string(out, around[1]);
}

static bool flush(Engine *engine, Results *results)
{
    if (engine_check(engine, buffer_status(&results->out)) &&
        !results->write(results->data, results->out.data, results->out.size))
        engine_check(engine, fail_system("write the results", NULL));
    results->out.size = 0;
    return engine->status == RDL_OK;
}

bool results_allow(Engine *engine, uint64_t count)
{
    const uint64_t most = engine->limits.rows;
    return !most || count < most ||
           engine_check(engine, FAIL(RDL_OVER_LIMIT,
                                     "the query has more than its limit of %" PRIu64
                                     " results; use LIMIT and OFFSET",
                                     most));
}

static bool write_row(Engine *engine, const Id *cells, void *data)
{
    Results *results = data;
    const Syntax *syntax = results->syntax;
    const Query *query = engine->query;
    Buffer *out = &results->out;
    const size_t start = out->size;
    if (!results_allow(engine, results->count))
        return false;
    buffer_add_string(out, results->count++ ? syntax->between_rows : "");
    buffer_add_string(out, syntax->row[0]);
    for (size_t i = 0, written = 0; i < query->select->width; i++) {
        if (!cells[i] && !syntax->is_positional)
            continue;
        buffer_add_string(out, written++ ? syntax->comma : "");
        if (!syntax->is_positional)
            add_between(out, syntax->cell, query_name(query, query->select->columns[i]) + 1);
        if (cells[i] &&
            (!engine_has_room(engine, out->size) ||
             !engine_check(engine, syntax->add_term(out, terms_get(&query->terms, cells[i])))))
            return false;
    }
    buffer_add_string(out, syntax->row[1]);
    return engine_tick(engine, (out->size - start) / 16) &&
           (out->size < PIECE_SIZE || flush(engine, results));
}

static bool count_row(Engine *engine, const Id *cells, void *data)
{
    (void)engine, (void)cells;
    ((Results *)data)->count++;
    return true;
}

static void write_all(Engine *engine, Results *results)
{
    const Query *query = engine->query;
    const Syntax *syntax = results->syntax;
    if (query->form == RDL_ASK) {
        run_select(engine, query->select, count_row, results);
        add_between(&results->out, syntax->boolean, results->count ? "true" : "false");
        return;
    }
    buffer_add_string(&results->out, syntax->head);
    for (size_t i = 0; i < query->select->width; i++) {
        buffer_add_string(&results->out, i ? syntax->comma : "");
        add_between(&results->out, syntax->variable,
                    query_name(query, query->select->columns[i]) + 1);
    }
    buffer_add_string(&results->out, syntax->body);
    run_select(engine, query->select, write_row, results);
    buffer_add_string(&results->out, syntax->tail);
}

void results_write(uint64_t *count, Engine *engine, const char *format, RdlWriter write, void *data)
{
    Results results = {.write = write, .data = data};
    for (size_t i = 0; i < COUNT_OF(syntaxes); i++)
        results.syntax = strcmp(format, syntaxes[i].name) ? results.syntax : &syntaxes[i];
    if (!results.syntax) {
        engine_check(engine, FAIL(RDL_BAD_ARGUMENT,
                                  "SELECT and ASK give json, xml, csv or tsv, not \"%s\"", format));
        return;
    }
    write_all(engine, &results);
    engine_check(engine, txn_status(engine->txn));
    flush(engine, &results);
    buffer_free(&results.out);
    *count = results.count;
}
