// A class should have a label of its own, and a definition.
#include "check/check.h"
#include "model/step.h"
#include "reason/classes/hierarchy.h"

/// The columns of `Survey.labels`.
enum {
    LABEL_HASH_HIGH,
    LABEL_HASH_LOW,
    LABEL_THING
};

typedef struct {
    Checker *checker;
    Bitset classes;
    Bitset things;
    Tuples labels; ///< The hash of each thing's label.
} Survey;

/// These are classes in Part 2, and mere values to the people who write them.
static RdlStatus is_value(bool *out, Checker *checker, Id class)
{
    static const char *const entities[] = {NS_DM "Property", NS_DM "PropertyRange",
                                           NS_DM "NumberRange", NS_DM "Cardinality"};
    const Profile *profile = NULL;
    TRY(typing_of(&profile, &checker->typing, class));
    *out = scan_finds(facts_from(checker->view, FACT_CLASS_OF_POSSESSOR, class)) &&
           quantity_read(checker->view, class, NULL).count;
    for (size_t i = 0; i < COUNT_OF(entities); i++)
        *out |= profile_has(profile, &checker->typing, entities[i]);
    return RDL_OK;
}

static bool is_described(View *view, Id term)
{
    SCAN_EACH (scan, view_quads(view, term))
        if (scan.tuple.at[GRAPH] != BUILTIN_GRAPH)
            return true;
    return false;
}

static RdlStatus check_class(Checker *checker, Id class, bool labelled, bool defined)
{
    bool exempt = true;
    VEC_EACH (const Id, term, &checker->texts.terms)
        exempt &= !is_described(checker->view, *term); // That is an undefined reference.
    if (!exempt)
        TRY(is_value(&exempt, checker, class));
    if (!exempt && !labelled)
        TRY(check_report(checker, FINDING(RULE_MISSING_LABEL, class, 0), "5.2.17.3",
                         "has no label; give it an rdfs:label or an identification"));
    if (!exempt && !defined)
        TRY(check_report(checker, FINDING(RULE_MISSING_DEFINITION, class, 0), "5.2.17.1",
                         "has no definition; give it a skos:definition"));
    return RDL_OK;
}

static RdlStatus check_thing(Survey *survey, Id thing)
{
    Checker *checker = survey->checker;
    TRY(texts_gather(&checker->texts, checker->view, thing));
    bool labelled = false;
    bool defined = false;
    VEC_EACH (const Text, text, &checker->texts.found) {
        defined |= text->kind == RDL_TEXT_DEFINITION || text->kind == RDL_TEXT_DESCRIPTION;
        if (text->kind == RDL_TEXT_LABEL && !labelled && !text->borrowed) {
            const uint64_t hash = hash_bytes(text->text, 0);
            TRY(VEC_PUSH(&survey->labels, TUPLE((uint32_t)(hash >> 32), (uint32_t)hash, thing)));
        }
        labelled |= text->kind == RDL_TEXT_LABEL;
    }
    return bitset_has(&survey->classes, thing) && !(labelled && defined)
               ? check_class(checker, thing, labelled, defined)
               : RDL_OK;
}

static RdlStatus check_labels(Survey *survey)
{
    Checker *checker = survey->checker;
    TRY(tuples_sort(&survey->labels));
    const Tuple *labels = survey->labels.items;
    for (size_t i = 0; i < survey->labels.count; i++) {
        const size_t other =
            i && tuple_high(&labels[i - 1]) == tuple_high(&labels[i]) ? i - 1 : i + 1;
        if (other < survey->labels.count && tuple_high(&labels[other]) == tuple_high(&labels[i]))
            TRY(check_report(
                checker, FINDING(RULE_DUPLICATE_LABEL, labels[i].at[LABEL_THING], 0), "5.2.17.3",
                "is also the label of <%s>; rename one, or join the two with owl:sameAs",
                dictionary_term(checker->view->txn, labels[other].at[LABEL_THING]).text.data));
    }
    return RDL_OK;
}

/// A schema has no definitions, nor has OWL, and the names of its instances need not differ.
static bool is_of_schema(View *view, Id thing)
{
    const Span iri = dictionary_term(view->txn, thing).text;
    return step_is_entity_iri(iri) || span_starts(iri, SPAN(NS_OWL)) ||
           step_is_instance(view, thing);
}

static RdlStatus check_all(Survey *survey)
{
    View *view = survey->checker->view;
    TRY(census_classes(&survey->classes, survey->checker->reasoner));
    BITSET_EACH (class, &survey->classes)
        TRY(bitset_add(&survey->things, class));
    static const FactKind labels[] = {FACT_PREFERRED_LABEL, FACT_LABEL, FACT_NAME,
                                      FACT_IDENTIFIED_BY};
    for (size_t i = 0; i < COUNT_OF(labels); i++)
        SCAN_EACH (scan, facts_all(view, labels[i]))
            if (scan_finds(facts_from(view, FACT_CLASSIFICATION, scan.tuple.at[NEAR])))
                TRY(bitset_add(&survey->things, view_thing(view, scan.tuple.at[NEAR])));
    BITSET_EACH (thing, &survey->things)
        if (!view_is_builtin(view, thing) && !view_is_retired(view, thing) &&
            !has_related(view, FACT_TEMPORAL_PART, thing, false) && !is_of_schema(view, thing))
            TRY(check_thing(survey, thing));
    return check_labels(survey);
}

RdlStatus check_texts(Checker *checker)
{
    Survey survey = {.checker = checker};
    const RdlStatus status = check_all(&survey);
    free(survey.classes.items);
    free(survey.things.items);
    free(survey.labels.items);
    return status;
}
