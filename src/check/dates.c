// Dates must be on the calendar.
#include "model/dates.h"

#include "check/check.h"

#define CLAUSE "5.2.18.8"

static RdlStatus check_node(Checker *checker, Id node)
{
    View *view = checker->view;
    Date date;
    if (dates_read(&date, view, node) != DATE_UNREAL)
        return RDL_OK;
    Buffer fields = {0};
    for (unsigned i = 0; i < DATE_FIELDS; i++) {
        const Id value = view_object(view, node, date_attributes[i]);
        if (value || i <= DAY)
            buffer_printf(&fields, "%s%.20s",
                          !i          ? ""
                          : i <= DAY  ? "-"
                          : i == HOUR ? " "
                                      : ":",
                          value ? dictionary_term(view->txn, value).text.data : "?");
    }
    Scan dated = facts_to(view, FACT_IDENTIFIED_BY, node);
    const bool in_use = scan_next(&dated);
    const RdlStatus status =
        check_report(checker, FINDING(RULE_INVALID_DATE, node, 0), CLAUSE,
                     "%s%s%sis %s, which is not on the calendar; correct it",
                     in_use ? "dates " : "", in_use ? check_name(checker, dated.tuple.at[FAR]) : "",
                     in_use ? " and " : "", buffer_string(&fields));
    buffer_free(&fields);
    return status;
}

static RdlStatus check_literal(Checker *checker, Id literal)
{
    Id reported = 0;
    SCAN_EACH (scan, scan_at(checker->view->txn, INDEX_OSP, TUPLE(literal), 1)) {
        if (scan.tuple.at[GRAPH] == BUILTIN_GRAPH)
            continue;
        if (scan.tuple.at[OSP_SUBJECT] != reported)
            TRY(check_report(
                checker, FINDING(RULE_INVALID_DATE, scan.tuple.at[OSP_SUBJECT], literal), CLAUSE,
                "has %s %s, which is no real date in the form 2001-08-05T06:30:00Z; correct it",
                check_name(checker, scan.tuple.at[OSP_PREDICATE]), check_name(checker, literal)));
        reported = scan.tuple.at[OSP_SUBJECT];
    }
    return RDL_OK;
}

/// A bound in plain text that is no date would otherwise pass for an unknown one.
static RdlStatus check_plain_bounds(Checker *checker, FactKind kind)
{
    Date date;
    Id literal = 0;
    SCAN_EACH (scan, scan_at(checker->view->txn, INDEX_CONVERSES, TUPLE(kind), 1)) {
        if (scan.tuple.at[NEAR] == literal)
            continue;
        literal = scan.tuple.at[NEAR];
        const Term term = dictionary_term(checker->view->txn, literal);
        if (term.kind == TERM_LITERAL && dates_read(&date, checker->view, literal) == DATE_ABSENT)
            TRY(check_literal(checker, literal));
    }
    return RDL_OK;
}

RdlStatus check_dates(Checker *checker)
{
    View *view = checker->view;
    TRY(check_plain_bounds(checker, FACT_BEGINNING));
    TRY(check_plain_bounds(checker, FACT_ENDING));
    const Ids spellings = view_terms(view, GREGORIAN_IRI);
    VEC_EACH (const Id, entity, &spellings)
        SCAN_EACH (scan, facts_to(view, FACT_CLASSIFICATION, *entity))
            TRY(check_node(checker, scan.tuple.at[FAR]));
    DICTIONARY_EACH (id, view->txn) {
        const Term term = dictionary_term(view->txn, id);
        Date date;
        if (dates_is_datatype(term.datatype) && !date_parse(&date, term.text))
            TRY(check_literal(checker, id));
    }
    return RDL_OK;
}
