#include "api/rules.h"

#include "base/text.h"
#include "rdl/query.h"

typedef struct {
    RdlList *list;
    RdlSnapshot *snapshot;
    RdlQuery *query;
    const char *id;
    Buffer message;
} UserRule;

Span rule_id(const char *path)
{
    const char *slash = strrchr(path, '/');
    const char *name = slash ? slash + 1 : path;
    const char *dot = strrchr(name, '.');
    return dot && dot > name ? span_between(name, dot) : span_of(name);
}

void finding_set_origin(RdlFinding *finding, RdlList *list, Origin origin)
{
    finding->file = origin.row ? list_text(list, origin.file) : NULL;
    finding->sheet = origin.sheet.size ? list_text(list, origin.sheet) : NULL;
    finding->row = origin.row;
}

static const RdlTerm *column(const UserRule *rule, const RdlTerm *const *terms, const char *name)
{
    for (size_t i = 0; rdl_query_variable(rule->query, i); i++)
        if (!strcmp(rdl_query_variable(rule->query, i), name))
            return terms[i];
    return NULL;
}

/// A term that is not a thing in the store is described by its text alone.
static const RdlThing *thing_of(UserRule *rule, const RdlTerm *term)
{
    if (term && term->id)
        return list_thing(rule->list, rule->snapshot, (Id)term->id);
    const RdlThing thing = {
        .iri = list_text(rule->list, term ? (Span){term->text, term->length} : SPAN(""))};
    return list_copy(rule->list, &thing, sizeof thing);
}

static const char *message_of(UserRule *rule, const RdlTerm *const *terms, const RdlTerm *subject,
                              const RdlThing *thing)
{
    const RdlTerm *given = column(rule, terms, "message");
    Buffer *text = &rule->message;
    text->size = 0;
    buffer_add_string(text, thing->label      ? thing->label
                            : thing->prefixed ? thing->prefixed
                                              : thing->iri);
    if (given)
        buffer_printf(text, "%s%s", text->size ? ": " : "", given->text);
    for (size_t i = 0; !given && rdl_query_variable(rule->query, i); i++)
        if (terms[i] && terms[i] != subject && terms[i] != column(rule, terms, "severity"))
            buffer_printf(text, "; %s = %s", rdl_query_variable(rule->query, i),
                          terms[i]->prefixed ? terms[i]->prefixed : terms[i]->text);
    return list_text(rule->list, buffer_span(text));
}

static bool add_finding(void *data, const RdlTerm *const *terms)
{
    UserRule *rule = data;
    const RdlTerm *severity = column(rule, terms, "severity");
    const RdlTerm *subject = column(rule, terms, "thing");
    for (size_t i = 0; !subject && rdl_query_variable(rule->query, i); i++)
        subject = terms[i] && terms[i]->kind != RDL_TERM_LITERAL ? terms[i] : NULL;
    const RdlThing *thing = thing_of(rule, subject);
    if (!thing || rule->list->failed)
        return false;
    const bool mild =
        severity && ascii_equal_ignoring_case(span_of(severity->text), SPAN("warning"));
    RdlFinding finding = {rule->id, mild ? RDL_WARNING : RDL_ERROR, thing,
                          .message = message_of(rule, terms, subject, thing)};
    finding_set_origin(&finding, rule->list,
                       origin_of(&rule->snapshot->reasoner.view, (Id)thing->id));
    rule->list->failed |=
        VEC_PUSH(&rule->list->rows, (Row){.finding = finding}) != RDL_OK || rule->message.failed;
    return !rule->list->failed;
}

RdlStatus rule_add_findings(RdlList *list, RdlSnapshot *snapshot, const char *path, bool infer)
{
    UserRule rule = {list, snapshot, .id = list_text(list, rule_id(path))};
    TRY(rdl_query_read(&rule.query, snapshot, path,
                       &(RdlQueryOptions){sizeof(RdlQueryOptions), .infer = infer}));
    const RdlStatus status =
        rdl_query_form(rule.query) == RDL_SELECT
            ? rdl_query_each(rule.query, add_finding, &rule)
            : FAIL(RDL_BAD_INPUT, "a rule is a SELECT, each of whose rows is a finding");
    rdl_query_free(rule.query);
    buffer_free(&rule.message);
    return status == RDL_OK ? status : error_locate(path, 0, 0);
}
