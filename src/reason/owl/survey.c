#include "reason/owl/survey.h"

#include "base/number.h"
#include "reason/owl/expression.h"
#include "reason/time/plans.h"

enum {
    /// A property with more restrictions than this is taken to have every effect.
    MOST_RESTRICTIONS = 256,
    EFFECT_BOTH_WAYS = EFFECT_ON_ENDS | EFFECT_TO_SUBJECT | EFFECT_TO_OBJECT | EFFECT_RANGE,
    EFFECT_IS_KNOWN = 1 << 4
};

static const struct {
    const char *iri;
    Word word;
} vocabulary[] = {
    {NS_RDF "type", WORD_TYPE},
    {NS_RDF "first", WORD_CELL},
    {NS_RDF "rest", WORD_CELL},
    {NS_RDFS "subClassOf", WORD_SUBCLASS},
    {NS_RDFS "subPropertyOf", WORD_SUBPROPERTY},
    {NS_RDFS "domain", WORD_DOMAIN},
    {NS_RDFS "range", WORD_DOMAIN},
    {NS_OWL "propertyChainAxiom", WORD_CHAIN},
    {NS_OWL "equivalentClass", WORD_EQUIVALENT},
    {NS_OWL "equivalentProperty", WORD_EQUIVALENT},
    {NS_OWL "sameAs", WORD_EQUIVALENT},
    {NS_OWL "inverseOf", WORD_INVERSE},
    {NS_OWL "disjointWith", WORD_DISJOINT},
    {NS_OWL "members", WORD_MEMBERS},
    {NS_OWL "disjointUnionOf", WORD_DISJOINT_UNION},
    {NS_OWL "intersectionOf", WORD_PART},
    {NS_OWL "unionOf", WORD_PART},
    {NS_OWL "complementOf", WORD_PART},
    {NS_OWL "datatypeComplementOf", WORD_PART},
    {NS_OWL "oneOf", WORD_PART},
    {NS_OWL "onProperty", WORD_PART},
    {NS_OWL "someValuesFrom", WORD_PART},
    {NS_OWL "allValuesFrom", WORD_PART},
    {NS_OWL "hasValue", WORD_PART},
    {NS_OWL "hasSelf", WORD_PART},
    {NS_OWL "cardinality", WORD_PART},
    {NS_OWL "minCardinality", WORD_PART},
    {NS_OWL "maxCardinality", WORD_PART},
    {NS_OWL "qualifiedCardinality", WORD_PART},
    {NS_OWL "minQualifiedCardinality", WORD_PART},
    {NS_OWL "maxQualifiedCardinality", WORD_PART},
    {NS_OWL "onClass", WORD_PART},
    {NS_OWL "onDataRange", WORD_PART},
    {NS_OWL "onDatatype", WORD_PART},
    {NS_OWL "withRestrictions", WORD_PART},
    {NS_XSD "minInclusive", WORD_PART},
    {NS_XSD "maxInclusive", WORD_PART},
    {NS_XSD "minExclusive", WORD_PART},
    {NS_XSD "maxExclusive", WORD_PART},
};

static void keep_failure(const Survey *survey, RdlStatus status)
{
    if (status != RDL_OK)
        txn_keep_error(survey->view->txn);
}

Scan survey_statements(Survey *survey, const char *predicate, Id object)
{
    const Id term = view_find(survey->view, predicate);
    return term ? scan_at(survey->view->txn, INDEX_POS, TUPLE(term, object), object ? 2 : 1)
                : scan_none();
}

/// The axioms of the built-in model are for `check` to test, and the classifier does not read them.
static bool is_loaded(Txn *txn, Id predicate)
{
    SCAN_EACH (scan, scan_at(txn, INDEX_POS, TUPLE(predicate), 1))
        if (scan.tuple.at[GRAPH] != BUILTIN_GRAPH)
            return true;
    return false;
}

static bool has_type(Survey *survey, Id term, const char *type)
{
    const Id predicate = view_find(survey->view, NS_RDF "type");
    const Id class = view_find(survey->view, type);
    return predicate && class &&
           scan_finds(scan_at(survey->view->txn, INDEX_SPO, TUPLE(term, predicate, class), 3));
}

/// A restriction that is only ever stated to hold is never the reason why something else holds.
static bool is_only_stated(Survey *survey, Id restriction)
{
    SCAN_EACH (scan, survey_referrers(survey, restriction))
        if (survey_word(survey, scan.tuple.at[OSP_PREDICATE]) > WORD_SUBCLASS)
            return false;
    SCAN_EACH (scan, quads_of(survey->view->txn, restriction)) {
        const Word word = survey_word(survey, scan.tuple.at[PREDICATE]);
        if (word > WORD_TYPE && word != WORD_PART)
            return false;
    }
    return !survey_is_iri(survey, restriction);
}

/// Whether something is concluded from a minimum of zero, which everything meets.
static bool has_empty_minimum(Survey *survey, const char *predicate)
{
    Scan scan = survey_statements(survey, predicate, 0);
    while (scan_next(&scan)) {
        const Tuple at = scan.tuple;
        if (number_parse(dictionary_term(survey->view->txn, at.at[POS_OBJECT]).text) != 0)
            scan_seek(&scan, TUPLE(at.at[POS_PREDICATE], at.at[POS_OBJECT] + 1), 1);
        else if (!is_only_stated(survey, at.at[POS_SUBJECT]))
            return true;
    }
    return false;
}

static bool has_axioms_about_all(Survey *survey)
{
    const Id reflexive = view_find(survey->view, NS_OWL "ReflexiveProperty");
    if (reflexive && scan_finds(survey_statements(survey, NS_RDF "type", reflexive)))
        return true;
    if (has_empty_minimum(survey, NS_OWL "minCardinality") ||
        has_empty_minimum(survey, NS_OWL "minQualifiedCardinality"))
        return true;
    if (!survey->thing)
        return false;
    SCAN_EACH (scan, quads_of(survey->view->txn, survey->thing))
        if (survey_word(survey, scan.tuple.at[PREDICATE]) > WORD_TYPE)
            return true;
    static const char *const predicates[] = {NS_OWL "equivalentClass", NS_OWL "disjointWith",
                                             NS_RDF "first"};
    for (size_t i = 0; i < COUNT_OF(predicates); i++)
        if (scan_finds(survey_statements(survey, predicates[i], survey->thing)))
            return true;
    return has_related(survey->view, FACT_SPECIALIZATION, survey->thing, false) ||
           has_related(survey->view, FACT_SAME, survey->thing, true);
}

static unsigned effects_of(Survey *survey, Id property, bool inverse);

static unsigned effects_of_facts(Survey *survey, const GeneralProperty *general)
{
    const Id forward = view_find(survey->view, general->forward);
    const Id property = forward ? forward : view_find(survey->view, general->backward);
    return property ? effects_of(survey, property, !forward) : 0;
}

RdlStatus survey_start(Survey *out, Txn *txn)
{
    *out = (Survey){.view = &out->reasoner.view};
    reasoner_start(&out->reasoner, txn, false);
    for (size_t i = 0; i < COUNT_OF(vocabulary); i++) {
        const Id predicate = dictionary_find_iri(txn, vocabulary[i].iri);
        const Word word = vocabulary[i].word;
        if (!predicate)
            continue;
        TRY(idmap_put(&out->words, predicate, word));
        TRY(VEC_PUSH(&out->predicates, predicate));
        if (!is_loaded(txn, predicate))
            continue;
        out->has_expressions |= word == WORD_PART || word == WORD_DISJOINT_UNION;
        out->has_disjointness |= word == WORD_DISJOINT || word == WORD_MEMBERS;
        out->has_domains |= word == WORD_DOMAIN;
        out->has_chains |= word == WORD_CHAIN;
    }
    out->thing = dictionary_find_iri(txn, NS_OWL "Thing");
    out->nothing = dictionary_find_iri(txn, NS_OWL "Nothing");
    out->has_axioms_about_all = has_axioms_about_all(out);
    out->has_disjointness |= out->nothing && quads_mention(txn, out->nothing);
    out->has_expressions |= out->has_axioms_about_all ||
                            scan_finds(facts_all(out->view, FACT_UNION)) ||
                            scan_finds(facts_all(out->view, FACT_INTERSECTION));
    for (size_t i = 0; i < GENERAL_PROPERTIES && survey_has_axioms(out); i++)
        out->general_effects[i] = effects_of_facts(out, &general_properties[i]);
    return txn_status(txn);
}

void survey_free(Survey *survey)
{
    reasoner_free(&survey->reasoner);
    free(survey->predicates.items);
    idmap_free(&survey->words);
    idmap_free(&survey->effects);
    free(survey->operands.items);
    free(survey->enumerated.items);
}

Tuples survey_set_edges(Survey *survey, Id term, bool up)
{
    Reasoner *reasoner = &survey->reasoner;
    if (!reasoner->has_sets)
        keep_failure(survey, set_edges_read(&reasoner->sets, survey->view));
    reasoner->has_sets = true;
    return set_edges_from(up ? &reasoner->sets.up : &reasoner->sets.down, term, 0);
}

/// Whether a restriction only demands some value in the range of its property. Any stated value is
/// in that range already, so the restriction says nothing of it.
static bool repeats_range(Survey *survey, Id restriction)
{
    const OwlNode node = owl_node(survey->view, restriction);
    const Id range = view_find(survey->view, node.inverse ? NS_RDFS "domain" : NS_RDFS "range");
    if (node.kind != OWL_SOME || !is_only_stated(survey, restriction))
        return false;
    SCAN_EACH (scan,
               scan_at(survey->view->txn, INDEX_SPO, TUPLE(node.property, range, node.filler), 3))
        if (scan.tuple.at[GRAPH] != BUILTIN_GRAPH)
            return true;
    return node.filler == survey->thing;
}

static unsigned effects_of_restriction(Survey *survey, Id restriction, bool inverse)
{
    const OwlNode node = owl_node(survey->view, restriction);
    if (node.kind == OWL_ONLY)
        return EFFECT_ON_ENDS | (inverse ? EFFECT_TO_SUBJECT : EFFECT_TO_OBJECT);
    if (node.max != OWL_UNBOUNDED)
        return EFFECT_BOTH_WAYS;
    if (is_only_stated(survey, restriction))
        return 0;
    return EFFECT_ON_ENDS | (inverse ? EFFECT_TO_OBJECT : EFFECT_TO_SUBJECT);
}

/// The properties whose statements follow from those of one property, each with whether they are
/// turned round.
typedef struct {
    Tuples found;
    IdMap seen[2];
    unsigned effects, restrictions;
    bool is_functional;
} Implied;

static RdlStatus imply(Implied *implied, Id property, bool inverse)
{
    if (idmap_get(&implied->seen[inverse], property))
        return RDL_OK;
    TRY(idmap_put(&implied->seen[inverse], property, 1));
    return VEC_PUSH(&implied->found, TUPLE(property, inverse));
}

static RdlStatus add_effects(Implied *implied, Survey *survey, Id property, bool inverse)
{
    for (SameScan same = same_as(survey->view, property); same_next(&same);)
        TRY(imply(implied, same.scan.tuple.at[FAR], inverse));
    if (has_type(survey, property, NS_OWL "SymmetricProperty"))
        TRY(imply(implied, property, !inverse));
    const Id turned = general_inverse(survey->view, property);
    if (turned)
        TRY(imply(implied, turned, !inverse));
    implied->is_functional |= has_type(survey, property, NS_OWL "FunctionalProperty") ||
                              has_type(survey, property, NS_OWL "InverseFunctionalProperty");
    SCAN_EACH (scan, quads_of(survey->view->txn, property)) {
        const Word word = scan.tuple.at[GRAPH] == BUILTIN_GRAPH
                              ? WORD_NONE
                              : survey_word(survey, scan.tuple.at[PREDICATE]);
        const bool is_range = view_is(survey->view, scan.tuple.at[PREDICATE], NS_RDFS "range");
        if (word == WORD_DOMAIN)
            implied->effects |= EFFECT_ON_ENDS | (is_range != inverse ? EFFECT_RANGE : 0);
        else if (word == WORD_SUBPROPERTY || word == WORD_EQUIVALENT || word == WORD_INVERSE)
            TRY(imply(implied, scan.tuple.at[OBJECT], inverse != (word == WORD_INVERSE)));
    }
    for (Scan scan = survey_referrers(survey, property);
         implied->effects != EFFECT_BOTH_WAYS && scan_next(&scan);) {
        const Word word = survey_word(survey, scan.tuple.at[OSP_PREDICATE]);
        const Id referrer = scan.tuple.at[OSP_SUBJECT];
        if (word == WORD_EQUIVALENT || word == WORD_INVERSE)
            TRY(imply(implied, referrer, inverse != (word == WORD_INVERSE)));
        else if (word == WORD_PART && repeats_range(survey, referrer))
            continue;
        else if (word == WORD_PART && ++implied->restrictions <= MOST_RESTRICTIONS)
            implied->effects |= effects_of_restriction(survey, referrer, inverse);
        else if (word == WORD_PART || (word == WORD_CELL && survey->has_chains))
            implied->effects = EFFECT_BOTH_WAYS;
    }
    return RDL_OK;
}

static unsigned effects_of(Survey *survey, Id property, bool inverse)
{
    Implied implied = {0};
    RdlStatus status = survey_word(survey, property) ? RDL_OK : imply(&implied, property, inverse);
    for (size_t i = 0; status == RDL_OK && i < implied.found.count; i++)
        status = add_effects(&implied, survey, implied.found.items[i].at[0],
                             implied.found.items[i].at[1]);
    keep_failure(survey, status);
    // What a restriction says of the one value of such a property holds of the stated value.
    if (implied.is_functional && implied.restrictions)
        implied.effects = EFFECT_BOTH_WAYS;
    free(implied.found.items);
    idmap_free(&implied.seen[false]);
    idmap_free(&implied.seen[true]);
    return implied.effects;
}

unsigned survey_effects(Survey *survey, Id property)
{
    const unsigned known = idmap_get(&survey->effects, property);
    if (known)
        return known & EFFECT_BOTH_WAYS;
    const unsigned effects = effects_of(survey, property, false);
    keep_failure(survey, idmap_put(&survey->effects, property, effects | EFFECT_IS_KNOWN));
    return effects;
}

static void mark_lists(Bitset *out, Survey *survey, const char *predicate)
{
    Ids members = {0};
    SCAN_EACH (scan, survey_statements(survey, predicate, 0)) {
        keep_failure(survey, owl_list(&members, survey->view, scan.tuple.at[POS_OBJECT]));
        VEC_EACH (const Id, member, &members)
            keep_failure(survey, bitset_add(out, *member));
    }
    free(members.items);
}

/// Whether a term is in one of the survey's sets of the members of lists.
static bool is_listed(Survey *survey, const Bitset *set, Id term)
{
    if (!survey->knows_lists && scan_finds(survey_statements(survey, NS_RDF "first", term))) {
        survey->knows_lists = true;
        mark_lists(&survey->operands, survey, NS_OWL "intersectionOf");
        mark_lists(&survey->operands, survey, NS_OWL "unionOf");
        mark_lists(&survey->operands, survey, NS_OWL "disjointUnionOf");
        mark_lists(&survey->enumerated, survey, NS_OWL "oneOf");
    }
    return bitset_has(set, term);
}

bool survey_is_class(Survey *survey, Id term)
{
    if (scan_finds(facts_from(survey->view, FACT_CLASS, term)) ||
        scan_finds(facts_from(survey->view, FACT_SPECIALIZATION, term)))
        return true;
    if (!survey_is_iri(survey, term))
        return false;
    const Id equivalent = view_find(survey->view, NS_OWL "equivalentClass");
    SCAN_EACH (scan, view_quads(survey->view, term)) {
        const Word word = survey_word(survey, scan.tuple.at[PREDICATE]);
        if (word == WORD_SUBCLASS || word == WORD_DISJOINT || word == WORD_DISJOINT_UNION ||
            word == WORD_PART || scan.tuple.at[PREDICATE] == equivalent)
            return true;
    }
    return survey_set_edges(survey, term, true).count ||
           survey_set_edges(survey, term, false).count ||
           scan_finds(survey_statements(survey, NS_OWL "equivalentClass", term)) ||
           is_listed(survey, &survey->operands, term);
}

bool survey_is_individual(Survey *survey, Id term)
{
    if (scan_finds(facts_from(survey->view, FACT_CLASSIFICATION, term)))
        return true;
    SCAN_EACH (scan, view_quads(survey->view, term))
        if (survey_effects(survey, scan.tuple.at[PREDICATE]))
            return true;
    for (size_t i = 0; i < GENERAL_PROPERTIES; i++)
        for (int converse = 0; converse < 2 && survey->general_effects[i]; converse++)
            if (scan_finds(facts_at(survey->view, general_properties[i].kind, term, converse)))
                return true;
    const Id has_value = view_find(survey->view, NS_OWL "hasValue");
    SCAN_EACH (scan, survey_referrers(survey, term))
        if (scan.tuple.at[OSP_PREDICATE] == has_value ||
            survey_effects(survey, scan.tuple.at[OSP_PREDICATE]))
            return true;
    return is_listed(survey, &survey->enumerated, term) ||
           (survey->has_axioms_about_all && (has_type(survey, term, NS_OWL "NamedIndividual") ||
                                             has_type(survey, term, NS_OWL "Thing")));
}

bool survey_is_timeless(Survey *survey, const Tuple *fact)
{
    Reasoner *reasoner = &survey->reasoner;
    const Id node = via_is_node(fact->at[VIA]) ? via_term(fact->at[VIA]) : 0;
    if (node && (timeline_is_bounded(&reasoner->timeline, node) ||
                 (plans_exist(reasoner) && plan_is_planned(reasoner, node))))
        return false;
    if (reasoner->timeline.has_withdrawals)
        RELATED_EACH (withdrawal, survey->view, FACT_WITHDRAWAL, fact->at[NEAR], false)
            if (withdrawal.other == view_thing(survey->view, fact->at[FAR]))
                return false;
    return true;
}
