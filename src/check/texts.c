// A class should have a label of its own, and a definition.
#include "base/iri.h"
#include "check/check.h"
#include "model/handover.h"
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
    Bitset choices; ///< Picklists, their options, and the dimensions of properties.
    Tuples labels;  ///< The hash of each thing's label.
    Tuples shared;  ///< Those that more than one thing has.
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

static RdlStatus is_scale(bool *out, Checker *checker, Id thing)
{
    const Profile *profile = NULL;
    TRY(typing_of(&profile, &checker->typing, thing));
    *out = profile_has(profile, &checker->typing, NS_DM "Scale");
    return RDL_OK;
}

static RdlStatus check_class(Survey *survey, Id class, bool labelled, bool defined)
{
    Checker *checker = survey->checker;
    bool exempt = true;
    VEC_EACH (const Id, term, &checker->texts.terms)
        exempt &= !is_described(checker->view, *term); // That is an undefined reference.
    if (!exempt)
        TRY(is_value(&exempt, checker, class));
    if (!exempt && !labelled)
        TRY(check_report(checker, FINDING(RULE_MISSING_LABEL, class, 0), "5.2.17.3",
                         "has no label; give it an rdfs:label or an identification"));
    // The name of a unit, such as "metre per second", is all the definition that it needs.
    if (!exempt && !defined)
        TRY(is_scale(&exempt, checker, class));
    exempt = exempt || bitset_has(&survey->choices, class) ||
             (!defined && handover_kind(checker->view, class) == HANDOVER_MODEL_PART);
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
               ? check_class(survey, thing, labelled, defined)
               : RDL_OK;
}

/// Another entry of the sorted labels that has the same hash as this one, or NULL.
static const Tuple *namesake_of(const Tuples *labels, const Tuple *label)
{
    if (label > labels->items && tuple_high(label - 1) == tuple_high(label))
        return label - 1;
    const Tuple *next = label + 1;
    return next < labels->items + labels->count && tuple_high(next) == tuple_high(label) ? next
                                                                                         : NULL;
}

/// A role is known by its template, so many templates have one called hasPart. iRING makes a role a
/// property with its template as the domain, and ISO 15926-8 describes it with an index.
static bool is_role(View *view, Id thing)
{
    SCAN_EACH (scan, view_quads(view, thing)) {
        const Id predicate = scan.tuple.at[PREDICATE];
        if (view_is(view, predicate, NS_RDFS "domain") ||
            name_is_among(iri_local_name(dictionary_term(view->txn, predicate).text),
                          "valRoleIndex hasRoleFillerType"))
            return true;
    }
    return false;
}

/// Things of different scopes may have one name. A tag's scope is its plant, and an item may be
/// called after its tag. A model part or a process unit is known by its maker or its plant too.
static uint32_t scope_of(View *view, Id thing)
{
    const HandoverKind kind = handover_kind(view, thing);
    if (kind == HANDOVER_TAG)
        return HANDOVER_KINDS * view_object(view, thing, NS_DCTERMS "spatial") + kind;
    return kind == HANDOVER_EQUIPMENT ? kind : kind ? HANDOVER_KINDS * thing + kind : 0;
}

/// Keeps the labels that things share, without those of roles. A unit such as the chain may have
/// the name of a class, so units get hashes of their own.
static RdlStatus keep_shared_labels(Tuples *shared, Survey *survey)
{
    TRY(tuples_sort(&survey->labels));
    VEC_EACH (const Tuple, label, &survey->labels) {
        Tuple kept = *label;
        bool is_unit = false;
        if (!namesake_of(&survey->labels, label) ||
            is_role(survey->checker->view, kept.at[LABEL_THING]))
            continue;
        TRY(is_scale(&is_unit, survey->checker, kept.at[LABEL_THING]));
        kept.at[LABEL_HASH_LOW] +=
            is_unit + 2 * scope_of(survey->checker->view, kept.at[LABEL_THING]);
        TRY(VEC_PUSH(shared, kept));
    }
    return tuples_sort(shared);
}

static RdlStatus check_labels(Survey *survey)
{
    Checker *checker = survey->checker;
    TRY(keep_shared_labels(&survey->shared, survey));
    VEC_EACH (const Tuple, label, &survey->shared) {
        const Tuple *other = namesake_of(&survey->shared, label);
        if (other)
            TRY(check_report(
                checker, FINDING(RULE_DUPLICATE_LABEL, label->at[LABEL_THING], 0), "5.2.17.3",
                "is also the label of <%s>; rename one, or join the two with owl:sameAs",
                dictionary_term(checker->view->txn, other->at[LABEL_THING]).text.data));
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

/// A library only names these, and has no place for their definitions.
static RdlStatus find_choices(Bitset *out, View *view)
{
    SCAN_EACH (scan, facts_all(view, FACT_DIMENSION_CODE))
        TRY(bitset_add(out, view_thing(view, scan.tuple.at[NEAR])));
    SCAN_EACH (scan, facts_all(view, FACT_PICKLIST)) {
        const Id picklist = view_thing(view, scan.tuple.at[FAR]);
        TRY(bitset_add(out, picklist));
        RELATED_EACH (option, view, FACT_CLASSIFICATION, picklist, true)
            TRY(bitset_add(out, option.other));
    }
    return RDL_OK;
}

static RdlStatus check_all(Survey *survey)
{
    View *view = survey->checker->view;
    TRY(find_choices(&survey->choices, view));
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
    free(survey.choices.items);
    free(survey.labels.items);
    free(survey.shared.items);
    return status;
}
