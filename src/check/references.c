// What facts and attributes refer to should be described, and not retired.
#include "check/check.h"
#include "model/handover.h"
#include "reason/quantity/compare.h"

typedef struct {
    Checker *checker;
    Bitset described; ///< The things that are described, or have been reported already.
    Bitset retired;
} References;

static RdlStatus survey(References *references)
{
    View *view = references->checker->view;
    for (Scan scan = scan_all(view->txn, INDEX_SPO); scan_next(&scan);) {
        const Id subject = scan.tuple.at[SUBJECT];
        TRY(bitset_add(&references->described, view_thing(view, subject)));
        scan_seek(&scan, TUPLE(subject + 1), 0);
    }
    // A library may describe a class by relationships alone.
    static const FactKind describing[] = {FACT_CLASSIFICATION, FACT_NAME, FACT_IDENTIFIED_BY};
    for (size_t i = 0; i < COUNT_OF(describing); i++)
        SCAN_EACH (scan, facts_all(view, describing[i]))

            TRY(bitset_add(&references->described, view_thing(view, scan.tuple.at[NEAR])));
    SCAN_EACH (scan, facts_all(view, FACT_RETIRED))
        TRY(bitset_add(&references->retired, view_thing(view, scan.tuple.at[NEAR])));
    return RDL_OK;
}

/// The W3C's vocabularies need no description, nor does what the built-in dialects and scales name.
static bool is_well_known(View *view, Id thing)
{
    const Span iri = dictionary_term(view->txn, thing).text;
    if (span_starts(iri, SPAN("http://www.w3.org/")) || span_starts(iri, SPAN(NS_UNIT)))
        return true;
    for (SameScan same = same_as(view, thing);; thing = same.scan.tuple.at[FAR]) {
        SCAN_EACH (scan, scan_at(view->txn, INDEX_OSP, TUPLE(thing), 1))
            if (scan.tuple.at[GRAPH] == BUILTIN_GRAPH)
                return true;
        if (!same_next(&same))
            return false;
    }
}

static RdlStatus check_described(References *references, Id user, Id used)
{
    Checker *checker = references->checker;
    if (bitset_has(&references->described, used))
        return RDL_OK;
    TRY(bitset_add(&references->described, used));
    if (dictionary_term(checker->view->txn, used).kind != TERM_IRI ||
        is_well_known(checker->view, used))
        return RDL_OK;
    return check_report(checker, FINDING(RULE_UNDEFINED_REFERENCE, used, 0), "5.2.1.2",
                        "is referred to by %s, and not described; load the library that has it, or "
                        "correct the IRI",
                        check_name(checker, user));
}

/// The possessor of a value, if it is a tag, an item or the like; or else 0.
static Id holder_of(View *view, Id node)
{
    Scan scan = facts_from(view, FACT_POSSESSOR, node);
    const Id possessor = scan_next(&scan) ? view_thing(view, scan.tuple.at[FAR]) : 0;
    return possessor && handover_kind(view, possessor) ? possessor : 0;
}

static RdlStatus report_retired_value(Checker *checker, Id holder, Id node, Id retired)
{
    Finding finding = FINDING_AT(RULE_RETIRED_IN_USE, holder, node);
    TRY(finding_property(&finding.property, checker, &finding));
    const PropertyForm *form = NULL;
    const Quantity quantity = measure_read(checker->reasoner, node);
    TRY(finding.property ? expected_form(&form, &checker->expectations, finding.property) : RDL_OK);
    if (!form || (form->options.count && quantity.plain.term == retired))
        return RDL_OK; // check_property_values() reports an option that is retired.
    Buffer value = {0};
    measure_add_text(&value, checker->reasoner, &quantity);
    checker->message.failed |= value.failed;
    const RdlStatus status = check_report(
        checker, finding, "", "has %s %s, but %s is retired; use its successor",
        check_name(checker, finding.property), buffer_string(&value), check_name(checker, retired));
    buffer_free(&value);
    return status;
}

static RdlStatus check_fact(References *references, const Tuple *fact)
{
    Checker *checker = references->checker;
    const Id first = view_thing(checker->view, fact->at[NEAR]);
    const Id second = view_thing(checker->view, fact->at[FAR]);
    TRY(check_described(references, first, second));
    if (via_is_node(fact->at[VIA]))
        TRY(check_described(references, via_term(fact->at[VIA]), first));

    if (!bitset_has(&references->retired, second) || bitset_has(&references->retired, first))
        return RDL_OK;
    const Id holder = holder_of(checker->view, first);
    if (holder && holder != second)
        return report_retired_value(checker, holder, first, second);
    if (fact_is(fact->at[KIND], FACT_IS_HIERARCHY) && handover_kind(checker->view, first))
        return check_report(checker, FINDING(RULE_RETIRED_IN_USE, first, second), "",
                            "has the class %s, which is retired; give it a class that is in use",
                            check_name(checker, second));
    return check_report(
        checker, FINDING(RULE_RETIRED_IN_USE, first, second), "4.4",
        "has a %s to %s, which is retired; refer to its successor, or retire this too",
        fact_types[fact->at[KIND]].name, check_name(checker, second));
}

static RdlStatus check_attributes(References *references)
{
    Checker *checker = references->checker;
    View *view = checker->view;
    SCAN_EACH (scan, scan_all(view->txn, INDEX_SPO)) {
        const Tuple *quad = &scan.tuple;
        if (!idmap_get(&checker->typing.schema.properties, quad->at[PREDICATE]) ||
            bitset_has(&references->retired, quad->at[SUBJECT]))
            continue;
        if (!bitset_has(&references->described, quad->at[OBJECT]))
            TRY(check_described(references, quad->at[SUBJECT], view_thing(view, quad->at[OBJECT])));
    }
    return RDL_OK;
}

static RdlStatus check_all(References *references)
{
    TRY(survey(references));
    for (FactKind kind = FACT_NONE + 1; kind < FACT_KINDS; kind++) {
        if (!fact_is(kind, FACT_IS_REFERENCE))
            continue;
        Tuple before = TUPLE(0);
        SCAN_EACH (scan, facts_all(references->checker->view, kind)) {
            if (scan.tuple.at[NEAR] != before.at[NEAR] || scan.tuple.at[FAR] != before.at[FAR])
                TRY(check_fact(references, &scan.tuple));
            before = scan.tuple;
        }
    }
    return check_attributes(references);
}

RdlStatus check_references(Checker *checker)
{
    References references = {.checker = checker};
    const RdlStatus status = check_all(&references);
    free(references.described.items);
    free(references.retired.items);
    return status;
}
