// Putting findings into words.
#include "base/iri.h"
#include "base/text.h"
#include "check/check.h"
#include "model/handover.h"
#include "reason/owl/expression.h"
#include "reason/owl/phrase.h"

#include <assert.h>
#include <stdarg.h>

/// The columns of what digraph_cycles() lists.
enum {
    CYCLE_COMPONENT,
    CYCLE_VERTEX
};

enum {
    LONGEST_NAME = 120,
    NAMED_IN_A_CYCLE = 5,
    NAMED_IN_A_LIST = 5
};

static void add_brief(Buffer *out, Span text)
{
    const Span start = {text.data, MIN(text.size, LONGEST_NAME)};
    buffer_add(out, (Span){text.data, text_valid_size(start)});
    buffer_add(out, start.size < text.size ? SPAN("…") : SPAN(""));
}

/// Returns false for a blank node without a label.
static bool add_own_name(Buffer *out, Checker *checker, Id term)
{
    const Term decoded = dictionary_term(checker->view->txn, term);
    out->failed |= texts_gather_labels(&checker->texts, checker->view, term) != RDL_OK;
    const Prefix *prefix = prefixes_match(checker->prefixes, decoded.text);
    if (decoded.kind == TERM_LITERAL) {
        buffer_add_char(out, '"');
        add_brief(out, decoded.text);
        buffer_add_char(out, '"');
    } else if (checker->texts.found.count) {
        add_brief(out, checker->texts.found.items[0].text);
    } else if (decoded.kind == TERM_BLANK) {
        return false;
    } else if (span_equal(decoded.text, SPAN(NS_RDF "nil"))) {
        buffer_add(out, SPAN("( )"));
    } else if (prefix) {
        buffer_printf(out, "%s:%s", prefix->name.data, decoded.text.data + prefix->namespace.size);
    } else {
        buffer_printf(out, "<%s>", decoded.text.data);
    }
    return true;
}

/// Describes a blank node as "[a Specialization, hasSubclass Pump]", by which a user can find it
/// in the file.
static void add_description(Buffer *out, Checker *checker, Id node)
{
    View *view = checker->view;
    const char *gap = "";
    unsigned room = 4;
    buffer_add_char(out, '[');
    for (int types = 1; types >= 0; types--) {
        SCAN_EACH (scan, view_quads(view, node)) {
            const Id predicate = scan.tuple.at[PREDICATE];
            if (view_is(view, predicate, NS_RDF "type") != types || !room)
                continue;
            buffer_printf(out, "%s%s ", gap,
                          types ? "a"
                                : iri_local_name(dictionary_term(view->txn, predicate).text).data);
            if (!add_own_name(out, checker, scan.tuple.at[OBJECT]))
                buffer_add(out, SPAN("[…]"));
            gap = ", ";
            room--;
        }
    }
    buffer_add_char(out, ']');
}

/// Writes a list as "( A, B )". Returns false if the node is no RDF list.
static bool add_list(Buffer *out, Checker *checker, Id node)
{
    Ids members = {0};
    bool proper = false;
    out->failed |= view_list(&members, &proper, checker->view, node) != RDL_OK;
    for (size_t i = 0; proper && i < MIN(members.count, NAMED_IN_A_LIST); i++) {
        buffer_add(out, i ? SPAN(", ") : SPAN("( "));
        if (!add_own_name(out, checker, members.items[i]))
            buffer_add(out, SPAN("[…]"));
    }
    if (proper && members.count > NAMED_IN_A_LIST)
        buffer_printf(out, " and %zu more", members.count - NAMED_IN_A_LIST);
    buffer_add(out, proper ? SPAN(" )") : SPAN(""));
    free(members.items);
    return proper;
}

const char *check_name(Checker *checker, Id term)
{
    Buffer *name = &checker->names[checker->named++ % NAMES_AT_ONCE];
    name->size = 0;
    const Id typed_name = remark_stands_in_for(checker->view, term);
    if (typed_name) {
        buffer_add(name, dictionary_term(checker->view->txn, typed_name).text);
    } else if (owl_is_anonymous(checker->view, term)) {
        buffer_add_char(name, '(');
        owl_phrase(name, checker->view, term);
        buffer_add_char(name, ')');
    } else if (!add_own_name(name, checker, term) && !add_list(name, checker, term)) {
        add_description(name, checker, term);
    }
    checker->message.failed |= name->failed;
    return buffer_string(name);
}

RdlStatus check_report(Checker *checker, Finding finding, const char *clause, const char *format,
                       ...)
{
    assert(finding.rule < RULES && clause);
    if (!check_wants(checker, finding.rule))
        return RDL_OK;
    Buffer *message = &checker->message;
    message->size = 0;
    buffer_printf(message, "%s ", check_name(checker, finding.thing));
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(message, format, arguments);
    va_end(arguments);
    if (*clause)
        buffer_printf(message, " (%s%s)", ascii_is_digit(*clause) ? "ISO 15926-2, " : "", clause);
    return check_add(checker, finding, message);
}

RdlStatus check_add(Checker *checker, Finding finding, const Buffer *message)
{
    TRY(buffer_status(message));
    finding.message = arena_copy(&checker->messages, buffer_span(message));
    return finding.message ? VEC_PUSH(&checker->findings, finding) : fail_memory();
}

/// A cycle is reported once, for the member whose IRI comes first.
static RdlStatus report_cycle(Checker *checker, Tuples members, Finding finding, const char *clause,
                              const char *verb)
{
    assert(members.count > 0);
    Txn *txn = checker->view->txn;
    VEC_EACH (const Tuple, member, &members)
        if (!finding.thing || span_compare(dictionary_bytes(txn, member->at[CYCLE_VERTEX]),
                                           dictionary_bytes(txn, finding.thing)) < 0)
            finding.thing = member->at[CYCLE_VERTEX];
    Buffer others = {0};
    size_t named = 0;
    VEC_EACH (const Tuple, member, &members)
        if (member->at[CYCLE_VERTEX] != finding.thing && named++ < NAMED_IN_A_CYCLE)
            buffer_printf(&others, "%s%s", others.size ? ", " : ", through ",
                          check_name(checker, member->at[CYCLE_VERTEX]));
    if (named > NAMED_IN_A_CYCLE)
        buffer_printf(&others, " and %zu more", named - NAMED_IN_A_CYCLE);
    // Joining mends a cycle only where a thing may stand in the relationship to itself.
    const char *advice = finding.rule == RULE_WRONG_COMPARISON
                             ? "one of the links"
                             : "one of the links, or join them with owl:sameAs";
    const RdlStatus status = check_report(checker, finding, clause, "%s itself%s; remove %s", verb,
                                          buffer_string(&others), named ? advice : "that link");
    buffer_free(&others);
    return status;
}

RdlStatus check_cycles(Checker *checker, const Digraph *graph, Rule rule, const char *clause,
                       const char *verb)
{
    Tuples cycles = {0};
    RdlStatus status = digraph_cycles(&cycles, graph);
    for (size_t i = 0; status == RDL_OK && i < cycles.count;) {
        const Tuples members = tuples_with(&cycles, cycles.items[i].at[CYCLE_COMPONENT]);
        status = report_cycle(checker, members, (Finding){.rule = rule}, clause, verb);
        i += members.count;
    }
    free(cycles.items);
    return status;
}
