// What the reader of a handover could not state is kept in remarks, which are reported here.
#include "check/check.h"
#include "model/handover.h"

static const struct {
    RemarkKind kind;
    Rule rule;
} reported[] = {{REMARK_UNKNOWN_UNIT, RULE_UNKNOWN_REFERENCE},
                {REMARK_UNKNOWN_CLASS, RULE_UNKNOWN_CLASS},
                {REMARK_UNKNOWN_PROPERTY, RULE_UNKNOWN_REFERENCE},
                {REMARK_NO_SUCH_THING, RULE_UNKNOWN_REFERENCE},
                {REMARK_AMBIGUOUS, RULE_UNKNOWN_REFERENCE},
                {REMARK_EMPTY_FIELD, RULE_EMPTY_FIELD},
                {REMARK_BAD_FIELD, RULE_WRONG_TYPE},
                {REMARK_REPEATED, RULE_DUPLICATE_ID},
                {REMARK_OWN_PARENT, RULE_COMPOSITION_CYCLE}};

static RdlStatus report(Checker *checker, Rule rule, const Remark *remark)
{
    View *view = checker->view;
    Finding finding = FINDING_AT(
        rule, remark->about ? view_thing(view, remark->about) : remark->node, remark->node);
    finding.property = remark->property;
    finding.mild = rule == RULE_COMPOSITION_CYCLE; // Some lists mark a root in this way.
    const Span message =
        remark->message ? dictionary_term(view->txn, remark->message).text : SPAN("");
    Buffer text = {0};
    if (remark->about)
        buffer_add_string(&text, check_name(checker, finding.thing));
    if (remark->property)
        buffer_printf(&text, "%s%s", text.size ? ", " : "", check_name(checker, remark->property));
    buffer_add(&text, text.size ? SPAN(": ") : SPAN(""));
    buffer_add(&text, message);
    const RdlStatus status = check_add(checker, finding, &text);
    buffer_free(&text);
    return status;
}

RdlStatus check_remarks(Checker *checker)
{
    for (size_t i = 0; i < COUNT_OF(reported); i++)
        if (check_wants(checker, reported[i].rule))
            REMARKS_EACH(remarks, checker->view, reported[i].kind)
    TRY(report(checker, reported[i].rule, &remarks.remark));
    return RDL_OK;
}
