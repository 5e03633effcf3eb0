// A tag, an item or a model part should have only the properties that a library lists for its
// class.
#include "check/check.h"
#include "model/handover.h"
#include "reason/quantity/values.h"

typedef struct {
    const ExpectedList *list; ///< NULL if the possessor is not judged.
    HandoverKind kind;
} Possessor;

typedef struct {
    Checker *checker;
    VEC(Possessor) possessors;
    IdMap places; ///< From a term to its index in `possessors`, plus one.
    Ids kinds;
    Buffer value, classes;
} Audit;

static RdlStatus list_of(const ExpectedList **out, Audit *audit, Id thing, HandoverKind kind,
                         Purpose purpose)
{
    Expectations *expectations = &audit->checker->expectations;
    return kind == HANDOVER_MODEL_PART ? expected_of_class(out, expectations, thing, purpose)
                                       : expected_of_thing(out, expectations, thing, purpose);
}

static RdlStatus possessor_of(Possessor *out, Audit *audit, Id term)
{
    const uint32_t place = idmap_get(&audit->places, term);
    if (place) {
        assert(audit->possessors.items);
        *out = audit->possessors.items[place - 1];
        return RDL_OK;
    }
    const Id thing = view_thing(audit->checker->view, term);
    *out = (Possessor){.kind = handover_kind(audit->checker->view, thing)};
    if (out->kind == HANDOVER_TAG || out->kind == HANDOVER_EQUIPMENT ||
        out->kind == HANDOVER_MODEL_PART)
        TRY(list_of(&out->list, audit, thing, out->kind,
                    out->kind == HANDOVER_TAG ? FOR_TAG : FOR_EQUIPMENT));
    TRY(VEC_PUSH(&audit->possessors, *out));
    return idmap_put(&audit->places, term, (uint32_t)audit->possessors.count);
}

static const char *classes_of(Audit *audit, Id thing, HandoverKind kind)
{
    View *view = audit->checker->view;
    const FactKind link = kind == HANDOVER_MODEL_PART ? FACT_SPECIALIZATION : FACT_CLASSIFICATION;
    audit->classes.size = 0;
    RELATED_EACH (class, view, link, thing, false)
        if (!view_is_record_type(view, class.other) && !handover_kind(view, class.other))
            buffer_printf(&audit->classes, "%s%s", audit->classes.size ? " or " : " ",
                          check_name(audit->checker, class.other));
    return buffer_string(&audit->classes);
}

static RdlStatus report(Audit *audit, Finding finding, HandoverKind kind, const char *advice)
{
    Checker *checker = audit->checker;
    const Quantity quantity = measure_read(checker->reasoner, finding.source);
    audit->value.size = 0;
    measure_add_text(&audit->value, checker->reasoner, &quantity);
    const char *classes = classes_of(audit, finding.thing, kind);
    TRY(buffer_status(&audit->value));
    TRY(buffer_status(&audit->classes));
    return check_report(checker, finding, "",
                        "has %s %s, but the %s class%s has no such property; %s",
                        check_name(checker, finding.property), buffer_string(&audit->value),
                        kind == HANDOVER_TAG ? "tag" : "equipment", classes, advice);
}

static RdlStatus check_unlisted(Audit *audit, Finding finding, Possessor possessor)
{
    Checker *checker = audit->checker;
    const PropertyForm *form = NULL;
    TRY(expected_form(&form, &checker->expectations, finding.property));
    // A list's own column has no data type, and check_references() reports what is retired.
    if (form->type == DATA_ANY || view_is_retired(checker->view, finding.property))
        return RDL_OK;
    const ExpectedList *either = NULL;
    TRY(list_of(&either, audit, finding.thing, possessor.kind, FOR_BOTH));
    if (expected_find(either, finding.property))
        return report(audit, finding, possessor.kind,
                      possessor.kind == HANDOVER_TAG ? "give the value to its equipment"
                                                     : "give the value to the tag");
    if (!possessor.list->properties.count)
        return RDL_OK;
    if (has_related(checker->view, FACT_SPECIALIZATION, finding.property, false))
        VEC_EACH (const ExpectedProperty, expected, &possessor.list->properties)
            if (property_is_kind_of(checker->reasoner, finding.property, expected->property))
                return RDL_OK;
    return report(audit, finding, possessor.kind,
                  "correct the property or the class, or remove the value");
}

static RdlStatus check_values(Audit *audit, FactKind possessing)
{
    View *view = audit->checker->view;
    Tuple last = {0};
    SCAN_EACH (scan, facts_all(view, possessing)) {
        const Id node = scan.tuple.at[NEAR];
        if (node == last.at[NEAR] && scan.tuple.at[FAR] == last.at[FAR])
            continue;
        last = scan.tuple;
        Possessor possessor;
        TRY(possessor_of(&possessor, audit, last.at[FAR]));
        if (!possessor.list)
            continue;
        TRY(quantity_kinds(&audit->kinds, view, node));
        const Id kind = audit->kinds.items[0];
        if (audit->kinds.count > 1 || kind == node || expected_find(possessor.list, kind))
            continue;
        Finding finding =
            FINDING_AT(RULE_UNEXPECTED_PROPERTY, view_thing(view, last.at[FAR]), node);
        finding.property = view_thing(view, kind);
        if (!expected_find(possessor.list, finding.property))
            TRY(check_unlisted(audit, finding, possessor));
    }
    return RDL_OK;
}

RdlStatus check_possessed_properties(Checker *checker)
{
    Audit audit = {.checker = checker};
    RdlStatus status = check_values(&audit, FACT_POSSESSOR);
    if (status == RDL_OK)
        status = check_values(&audit, FACT_CLASS_OF_POSSESSOR);
    free(audit.possessors.items);
    idmap_free(&audit.places);
    free(audit.kinds.items);
    buffer_free(&audit.value);
    buffer_free(&audit.classes);
    return status;
}
