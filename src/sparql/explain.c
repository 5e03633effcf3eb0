// A plan as indented text, in the order in which it runs.
#include "base/text.h"
#include "sparql/plan.h"
#include "store/quads.h"
#include "syntax/rdf/write_term.h"

#include <inttypes.h>

typedef struct {
    Buffer *out;
    const Query *query;
    const Prefixes *prefixes;
} Explainer;

static void explain_step(const Explainer *explainer, const Step *step, int level);

static void add_node(const Explainer *explainer, Node node)
{
    Buffer *out = explainer->out;
    if (node.variable) {
        buffer_add_string(out, query_name(explainer->query, node.variable));
        return;
    }
    const Term term = terms_get(&explainer->query->terms, node.term);
    const Prefix *prefix =
        term.kind == TERM_IRI ? prefixes_match(explainer->prefixes, term.text) : NULL;
    if (prefix)
        prefix_add_name(out, prefix, term.text);
    else
        write_term(out, term, true);
}

static void add_path(const Explainer *explainer, const Path *path)
{
    static const char *const marks[][2] = {
        [PATH_INVERSE] = {"^", ""},   [PATH_SEQUENCE] = {"(", ")"}, [PATH_ALTERNATIVE] = {"(", ")"},
        [PATH_NEGATED] = {"!(", ")"}, [PATH_OPTIONAL] = {"", "?"},  [PATH_STAR] = {"", "*"},
        [PATH_PLUS] = {"", "+"}};
    if (path->kind == PATH_LINK) {
        buffer_add_string(explainer->out, path->entailment ? "inferred " : "");
        add_node(explainer, (Node){.term = path->predicate});
        return;
    }
    buffer_add_string(explainer->out, marks[path->kind][0]);
    for (const Path *child = path->child; child; child = child->next) {
        add_path(explainer, child);
        buffer_add_string(explainer->out, !child->next                  ? ""
                                          : path->kind == PATH_SEQUENCE ? "/"
                                                                        : "|");
    }
    buffer_add_string(explainer->out, marks[path->kind][1]);
}

/// On one line, and without anything that could drive a terminal.
static void add_source(Buffer *out, Span source)
{
    for (bool after_space = false; source.size;) {
        const uint32_t c = text_take(&source);
        const bool is_space = c <= ' ' || (c >= 0x7F && c < 0xA0);
        if (!is_space || !after_space)
            buffer_add_code_point(out, is_space ? ' ' : c);
        after_space = is_space;
    }
}

static void begin_line(const Explainer *explainer, int level, const char *word)
{
    buffer_printf(explainer->out, "%s%*s%s", explainer->out->size ? "\n" : "", 2 * level, "", word);
}

static void explain_patterns(const Explainer *explainer, const Expression *expression, int level)
{
    if (expression->pattern)
        explain_step(explainer, expression->pattern, level);
    for (const Expression *argument = expression->arguments; argument; argument = argument->next)
        explain_patterns(explainer, argument, level);
}

static void explain_clauses(const Explainer *explainer, const Clauses *clauses, const char *word,
                            int level)
{
    for (const Clause *clause = clauses->first; clause; clause = clause->next) {
        if (clause == clauses->first)
            begin_line(explainer, level, word);
        buffer_add_char(explainer->out, ' ');
        add_source(explainer->out, clause->source);
    }
}

static void explain_select(const Explainer *explainer, const Select *select, int level)
{
    for (const Step *step = select->where->child; step; step = step->next)
        explain_step(explainer, step, level);
    explain_clauses(explainer, &select->keys, "group by", level);
    explain_clauses(explainer, &select->aggregates, "aggregate", level);
    for (const Step *step = select->after->child; step; step = step->next)
        explain_step(explainer, step, level);
    explain_clauses(explainer, &select->order, "order by", level);
    if (select->width)
        begin_line(explainer, level, select->distinct ? "project distinct" : "project");
    for (size_t i = 0; i < select->width; i++)
        buffer_printf(explainer->out, " %s", query_name(explainer->query, select->columns[i]));
    if (select->offset)
        buffer_printf(explainer->out, "\n%*soffset %" PRIu64, 2 * level, "", select->offset);
    if (select->limit != UINT64_MAX)
        buffer_printf(explainer->out, "\n%*slimit %" PRIu64, 2 * level, "", select->limit);
}

static void add_operands(const Explainer *explainer, const Step *step)
{
    Buffer *out = explainer->out;
    if (step->expression) {
        buffer_add_char(out, ' ');
        add_source(out, step->expression->source);
        buffer_add_string(out, step->kind == STEP_BIND ? " as" : "");
    }
    for (unsigned i = SUBJECT; i <= GRAPH; i++) {
        const bool is_path = i == PREDICATE && step->path;
        if (!is_path && !step->at[i].term && !step->at[i].variable)
            continue;
        buffer_add_string(out, i == GRAPH && step->kind == STEP_TRIPLE ? " in " : " ");
        if (is_path)
            add_path(explainer, step->path);
        else
            add_node(explainer, step->at[i]);
    }
    for (size_t i = 0; step->kind == STEP_VALUES && i < step->solutions->width; i++)
        buffer_printf(out, " %s", query_name(explainer->query, step->solutions->columns[i]));
    if (step->kind == STEP_TRIPLE || step->kind == STEP_PATH || step->kind == STEP_VALUES)
        buffer_printf(out, "  (about %.0f)", MAX(step->estimate, step->estimate > 0));
}

static void explain_step(const Explainer *explainer, const Step *step, int level)
{
    static const char *const words[] = {
        [STEP_TRIPLE] = "match",    [STEP_PATH] = "follow",       [STEP_VALUES] = "values",
        [STEP_SELECT] = "subquery", [STEP_GROUP] = "join",        [STEP_UNION] = "union",
        [STEP_GRAPH] = "graph",     [STEP_OPTIONAL] = "optional", [STEP_MINUS] = "minus",
        [STEP_BIND] = "bind",       [STEP_FILTER] = "filter"};
    begin_line(explainer, level, words[step->kind]);
    add_operands(explainer, step);
    if (step->expression)
        explain_patterns(explainer, step->expression, level + 1);
    if (step->select)
        explain_select(explainer, step->select, level + 1);
    // Any other step with a child has one group, whose steps are shown in its place.
    const bool is_list = step->kind == STEP_GROUP || step->kind == STEP_UNION;
    const Step *parent = step->child && !is_list ? step->child : step;
    for (const Step *child = parent->child; child; child = child->next)
        explain_step(explainer, child, level + 1);
}

void query_explain(Buffer *out, const Query *query, const Prefixes *prefixes)
{
    static const char *const forms[] = {"select", "ask", "construct", "describe"};
    const Explainer explainer = {out, query, prefixes};
    begin_line(&explainer, 0, forms[query->form]);
    explain_select(&explainer, query->select, 1);
    buffer_add_char(out, '\n');
}
