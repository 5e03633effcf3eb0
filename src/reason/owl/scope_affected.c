// The things to classify after a small write. The search starts at what changed, and goes to all
// that the classifier could reach it from: what lies below it, and what refers to it.
#include "reason/owl/expression.h"
#include "reason/owl/scope.h"

enum {
    /// Beyond one step for so many statements of the store, classifying everything is as quick.
    STATEMENTS_A_STEP = 8,
    FEWEST_STEPS = 4096,
    DEEPEST_EXPRESSION = 4
};

/// The ways in which a term is taken up.
typedef enum {
    AS_CLASS,    ///< A class, an expression or a property, with all that rests on it.
    AS_MEMBER,   ///< An individual, with all that rests on it.
    AS_ALTERED,  ///< A part of an axiom, which makes the whole axiom count as changed.
    AS_ANCESTOR, ///< A class, with only its subclasses and members.
    AS_DEFINED,  ///< An expression, with all that meets it without being stated to.
    WAYS
} Way;

typedef struct {
    Scope *scope;
    Survey *survey;
    View *view;
    Bitset taken[WAYS];
    Ids waiting[WAYS];
    Tuples sets; ///< Each set of Part 2, and a class that it is the operands of. Sorted.
    size_t steps_left;
} Search;

static RdlStatus take(Search *search, Way way, Id term)
{
    if (bitset_has(&search->taken[way], term) || survey_is_literal(search->survey, term))
        return RDL_OK;
    if (!search->steps_left || search->survey->has_axioms_about_all ||
        (term == search->survey->thing && way != AS_MEMBER))
        search->scope->is_everything = true;
    if (search->scope->is_everything)
        return RDL_OK;
    search->steps_left--;
    TRY(bitset_add(&search->taken[way], term));
    return VEC_PUSH(&search->waiting[way], term);
}

/// Takes up everything that is a member or a subclass of a class or an expression.
static RdlStatus take_whole(Search *search, Id class)
{
    TRY(take(search, AS_CLASS, class));
    return survey_is_iri(search->survey, class) ? RDL_OK : take(search, AS_DEFINED, class);
}

static RdlStatus take_list(Search *search, Id list, bool of_members)
{
    Ids members = {0};
    RdlStatus status = owl_list(&members, search->view, list);
    for (size_t i = 0; status == RDL_OK && i < members.count; i++)
        status = of_members ? take(search, AS_MEMBER, members.items[i])
                            : take_whole(search, members.items[i]);
    free(members.items);
    return status;
}

static RdlStatus take_related(Search *search, Way way, FactKind kind, Id term)
{
    SCAN_EACH (scan, facts_to(search->view, kind, term))
        TRY(take(search, way, scan.tuple.at[FAR]));
    return RDL_OK;
}

static RdlStatus take_ends(Search *search, const Tuple *fact)
{
    TRY(take(search, AS_MEMBER, fact->at[NEAR]));
    return take(search, AS_MEMBER, fact->at[FAR]);
}

static RdlStatus take_changed_fact(Search *search, const Tuple *fact)
{
    const Id first = fact->at[NEAR], second = fact->at[FAR];
    const FactKind kind = fact->at[KIND];
    for (size_t i = 0; i < GENERAL_PROPERTIES; i++)
        if (kind == general_properties[i].kind && search->survey->general_effects[i])
            return take_ends(search, fact);
    if (kind == FACT_CLASSIFICATION || kind == FACT_OPERAND) {
        const Tuples results = tuples_with(&search->sets, view_thing(search->view, second));
        VEC_EACH (const Tuple, result, &results) {
            TRY(take(search, AS_CLASS, result->at[1]));
            TRY(take(search, AS_CLASS, first));
        }
        return take(search, AS_MEMBER, first);
    }
    if (kind == FACT_SAME) {
        TRY(take(search, AS_CLASS, second));
        TRY(take(search, AS_MEMBER, second));
    }
    if (kind == FACT_SPECIALIZATION || kind == FACT_CLASS || kind == FACT_SAME ||
        kind == FACT_UNION || kind == FACT_INTERSECTION || kind == FACT_DIFFERENCE ||
        kind == FACT_WITHDRAWAL)
        TRY(take(search, AS_CLASS, first));
    return kind == FACT_SAME || kind == FACT_WITHDRAWAL || kind == FACT_BEGINNING ||
                   kind == FACT_ENDING || kind == FACT_LIFECYCLE_STAGE || kind == FACT_TEMPORAL_PART
               ? take(search, AS_MEMBER, first)
               : RDL_OK;
}

static RdlStatus take_changed_type(Search *search, Id subject, Id type)
{
    if (!span_starts(dictionary_term(search->view->txn, type).text, SPAN(NS_OWL)) ||
        type == search->survey->thing || type == search->survey->nothing ||
        view_is(search->view, type, NS_OWL "NamedIndividual"))
        return take(search, AS_MEMBER, subject);
    search->scope->is_everything |= view_is(search->view, type, NS_OWL "ReflexiveProperty");
    const Id members = view_object(search->view, subject, NS_OWL "members");
    if (members)
        TRY(take_list(search, members, false));
    return take(search, AS_CLASS, subject);
}

static RdlStatus take_changed_axiom(Search *search, Id subject, Id predicate, Id object)
{
    switch (survey_word(search->survey, predicate)) {
    case WORD_NONE:
        return RDL_OK;
    case WORD_TYPE:
        return take_changed_type(search, subject, object);
    case WORD_INVERSE:
        TRY(take(search, AS_CLASS, object));
        // Falls through.
    case WORD_PART:
        if (survey_is_iri(search->survey, subject))
            return take(search, AS_CLASS, subject);
        // Falls through.
    case WORD_CELL:
        TRY(take(search, AS_CLASS, subject));
        return take(search, AS_ALTERED, subject);
    case WORD_EQUIVALENT:
        if (view_is(search->view, predicate, NS_OWL "sameAs")) {
            TRY(take(search, AS_MEMBER, subject));
            TRY(take(search, AS_MEMBER, object));
        }
        // A named class takes up its own definitions.
        if (survey_is_iri(search->survey, subject) != survey_is_iri(search->survey, object)) {
            TRY(take(search, AS_CLASS, subject));
            return take(search, AS_CLASS, object);
        }
        TRY(take_whole(search, object));
        return take_whole(search, subject);
    case WORD_MEMBERS:
        return take_list(search, object, false);
    default:
        return take_whole(search, subject);
    }
}

/// An object that another subject has had all along has what a range gives it either way.
static bool is_shared(const Search *search, const Tuple *quad, const Bitset *touched)
{
    SCAN_EACH (scan, scan_at(search->view->txn, INDEX_POS,
                             TUPLE(quad->at[PREDICATE], quad->at[OBJECT]), 2))
        if (!bitset_has(touched, scan.tuple.at[POS_SUBJECT]))
            return true;
    return false;
}

static RdlStatus take_changed_statement(Search *search, const Tuple *quad, const Bitset *touched)
{
    const unsigned effects = survey_effects(search->survey, quad->at[PREDICATE]);
    if (!effects)
        return take_changed_axiom(search, quad->at[SUBJECT], quad->at[PREDICATE], quad->at[OBJECT]);
    if (effects & EFFECT_TO_OBJECT || !is_shared(search, quad, touched))
        TRY(take(search, AS_MEMBER, quad->at[OBJECT]));
    return take(search, AS_MEMBER, quad->at[SUBJECT]);
}

static RdlStatus follow_altered(Search *search, Id part)
{
    SCAN_EACH (scan, survey_referrers(search->survey, part))
        TRY(take_changed_axiom(search, scan.tuple.at[OSP_SUBJECT], scan.tuple.at[OSP_PREDICATE],
                               part));
    SCAN_EACH (scan, quads_of(search->view->txn, part))
        TRY(take_changed_axiom(search, part, scan.tuple.at[PREDICATE], scan.tuple.at[OBJECT]));
    return RDL_OK;
}

static RdlStatus take_given(Search *search, FactKind kind, Id node, Id player)
{
    SCAN_EACH (scan, facts_from(search->view, kind, player))
        if (scan.tuple.at[VIA] == via_node(node))
            TRY(take_changed_fact(search, &scan.tuple));
    return RDL_OK;
}

/// The dates of a relationship decide whether its fact is an axiom.
static RdlStatus take_facts_given_by(Search *search, Id node, Id player)
{
    static const FactKind kinds[] = {FACT_SPECIALIZATION, FACT_CLASSIFICATION, FACT_SAME,
                                     FACT_UNION,          FACT_INTERSECTION,   FACT_OPERAND};
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        TRY(take_given(search, kinds[i], node, player));
    for (size_t i = 0; i < GENERAL_PROPERTIES; i++)
        if (search->survey->general_effects[i])
            TRY(take_given(search, general_properties[i].kind, node, player));
    return RDL_OK;
}

/// Takes up the parts, wholes and connected things that can get a class from an individual.
static RdlStatus take_joined(Search *search, Id member)
{
    for (size_t i = 0; i < GENERAL_PROPERTIES; i++) {
        const FactKind kind = general_properties[i].kind;
        if (search->survey->general_effects[i] & EFFECT_TO_SUBJECT)
            TRY(take_related(search, AS_MEMBER, kind, member));
        if (search->survey->general_effects[i] & EFFECT_TO_OBJECT)
            SCAN_EACH (scan, facts_from(search->view, kind, member))
                TRY(take(search, AS_MEMBER, scan.tuple.at[FAR]));
    }
    return RDL_OK;
}

static RdlStatus follow_member(Search *search, Id member)
{
    Survey *survey = search->survey;
    const Id same_as = view_find(search->view, NS_OWL "sameAs");
    SCAN_EACH (scan, quads_of(search->view->txn, member)) {
        const Id predicate = scan.tuple.at[PREDICATE], object = scan.tuple.at[OBJECT];
        if (survey_effects(survey, predicate) & EFFECT_TO_OBJECT || predicate == same_as)
            TRY(take(search, AS_MEMBER, object));
        if (!survey_word(survey, predicate))
            TRY(take_facts_given_by(search, member, object));
    }
    SCAN_EACH (scan, survey_referrers(survey, member)) {
        const Id predicate = scan.tuple.at[OSP_PREDICATE];
        const Word word = survey_word(survey, predicate);
        if (survey_effects(survey, predicate) & EFFECT_TO_SUBJECT || predicate == same_as)
            TRY(take(search, AS_MEMBER, scan.tuple.at[OSP_SUBJECT]));
        else if ((word == WORD_CELL || word == WORD_PART) &&
                 !bitset_has(&search->taken[AS_CLASS], member))
            TRY(take(search, AS_CLASS, scan.tuple.at[OSP_SUBJECT]));
    }
    return take_joined(search, member);
}

static RdlStatus take_below(Search *search, Way way, Id class)
{
    const Tuples edges = survey_set_edges(search->survey, class, false);
    VEC_EACH (const Tuple, edge, &edges)
        TRY(take(search, way, edge->at[EDGE_TO]));
    return take_related(search, way, FACT_SPECIALIZATION, class);
}

static RdlStatus follow_ancestor(Search *search, Id class)
{
    TRY(take_below(search, AS_ANCESTOR, class));
    TRY(take_related(search, AS_ANCESTOR, FACT_IMPLIED_SPECIALIZATION, class));
    for (int implied = 0; implied < 2; implied++)
        SCAN_EACH (scan,
                   facts_to(search->view,
                            implied ? FACT_IMPLIED_CLASSIFICATION : FACT_CLASSIFICATION, class))
            TRY(bitset_add(&search->scope->members, scan.tuple.at[FAR]));
    return RDL_OK;
}

static RdlStatus follow_referrers(Search *search, Id term)
{
    SCAN_EACH (scan, survey_referrers(search->survey, term)) {
        const Word word = survey_word(search->survey, scan.tuple.at[OSP_PREDICATE]);
        const Id referrer = scan.tuple.at[OSP_SUBJECT];
        if (word == WORD_TYPE)
            TRY(take(search, AS_MEMBER, referrer));
        else if (word == WORD_SUBCLASS || word == WORD_EQUIVALENT)
            TRY(take_whole(search, referrer));
        else if (word && word != WORD_DISJOINT && word != WORD_MEMBERS)
            TRY(take(search, AS_CLASS, referrer));
    }
    return RDL_OK;
}

/// The one expression that a class is defined by, if no axiom refers to the class and it has no
/// superclass but those in `operands`, which this reads. Otherwise 0.
static RdlStatus read_sole_definition(Id *out, Ids *operands, Search *search, Id class)
{
    Survey *survey = search->survey;
    Id definition = *out = 0;
    SCAN_EACH (scan, quads_of(search->view->txn, class)) {
        const Word word = survey_word(survey, scan.tuple.at[PREDICATE]);
        const bool is_named = word <= WORD_TYPE || survey_is_iri(survey, scan.tuple.at[OBJECT]);
        if (word == WORD_EQUIVALENT && !is_named && !definition)
            definition = scan.tuple.at[OBJECT];
        else if (word > WORD_SUBCLASS || !is_named)
            return RDL_OK;
    }
    const OwlNode node = owl_node(search->view, definition ? definition : class);
    SameScan same = same_as(search->view, class);
    if (node.kind != OWL_INTERSECTION || same_next(&same) ||
        survey_set_edges(survey, class, true).count || survey_set_edges(survey, class, false).count)
        return RDL_OK;
    TRY(owl_list(operands, search->view, node.list));
    SCAN_EACH (scan, facts_from(search->view, FACT_SPECIALIZATION, class))
        if (!ids_have(operands, scan.tuple.at[FAR]))
            return RDL_OK;
    SCAN_EACH (scan, survey_referrers(survey, class))
        if (survey_word(survey, scan.tuple.at[OSP_PREDICATE]) > WORD_SUBCLASS)
            return RDL_OK;
    *out = definition;
    return RDL_OK;
}

/// A class that only gives a name to an intersection adds nothing but that name to what meets it,
/// and all that meets it lies below each operand. Sets `out` to such a definition, or to 0.
static RdlStatus take_below_operand(Id *out, Search *search, Id class)
{
    Ids operands = {0};
    Id definition = 0, named = 0;
    const RdlStatus status = read_sole_definition(&definition, &operands, search, class);
    VEC_EACH (const Id, operand, &operands)
        if (definition && !named && survey_is_iri(search->survey, *operand))
            named = *operand;
    free(operands.items);
    *out = named ? definition : 0;
    return status == RDL_OK && named ? take(search, AS_ANCESTOR, named) : status;
}

static RdlStatus follow_own_axioms(Search *search, Id term)
{
    const bool is_iri = survey_is_iri(search->survey, term);
    Id settled = 0;
    if (is_iri)
        TRY(take_below_operand(&settled, search, term));
    SCAN_EACH (scan, quads_of(search->view->txn, term)) {
        const Word word = survey_word(search->survey, scan.tuple.at[PREDICATE]);
        const Id object = scan.tuple.at[OBJECT];
        if ((word == WORD_EQUIVALENT && object != settled) || word == WORD_INVERSE)
            TRY(take_whole(search, object));
        else if (word == WORD_CHAIN || word == WORD_DISJOINT_UNION)
            TRY(take_list(search, object, false));
        else if (word == WORD_PART && is_iri)
            TRY(take(search, AS_DEFINED, term));
    }
    return RDL_OK;
}

/// If a term is a general property, takes up its inverse and the ends of its facts.
static RdlStatus follow_general(Search *search, Id term)
{
    for (size_t i = 0; i < GENERAL_PROPERTIES; i++) {
        const GeneralProperty *general = &general_properties[i];
        if (search->survey->general_effects[i] && (view_is(search->view, term, general->forward) ||
                                                   view_is(search->view, term, general->backward)))
            SCAN_EACH (scan, facts_all(search->view, general->kind))
                TRY(take_ends(search, &scan.tuple));
    }
    const Id inverse = general_inverse(search->view, term);
    return inverse ? take(search, AS_CLASS, inverse) : RDL_OK;
}

static RdlStatus follow_class(Search *search, Id term)
{
    TRY(take_below(search, AS_CLASS, term));
    TRY(take_related(search, AS_MEMBER, FACT_CLASSIFICATION, term));
    const Tuples edges = survey_set_edges(search->survey, term, true);
    VEC_EACH (const Tuple, edge, &edges)
        TRY(take(search, AS_CLASS, edge->at[EDGE_TO]));
    if (!survey_word(search->survey, term)) {
        SCAN_EACH (scan, scan_at(search->view->txn, INDEX_POS, TUPLE(term), 1)) {
            TRY(take(search, AS_MEMBER, scan.tuple.at[POS_SUBJECT]));
            TRY(take(search, AS_MEMBER, scan.tuple.at[POS_OBJECT]));
        }
    }
    TRY(follow_general(search, term));
    TRY(follow_referrers(search, term));
    return follow_own_axioms(search, term);
}

/// Whether all that meets an operand is taken up already.
static bool is_covered(Search *search, Id operand)
{
    for (unsigned depth = 0; depth < DEEPEST_EXPRESSION; depth++) {
        const OwlNode node = owl_node(search->view, operand);
        if (node.has_iri)
            return bitset_has(&search->taken[AS_CLASS], operand);
        if (node.kind != OWL_SOME)
            return false;
        operand = node.filler;
    }
    return false;
}

/// What meets an intersection meets every operand, so one operand is enough to find it.
static RdlStatus follow_intersection(Search *search, Id list)
{
    Ids operands = {0};
    const RdlStatus status = owl_list(&operands, search->view, list);
    Id chosen = 0;
    bool covered = false;
    VEC_EACH (const Id, operand, &operands) {
        covered = covered || is_covered(search, *operand);
        if (!chosen || !survey_is_iri(search->survey, chosen))
            chosen = *operand;
    }
    free(operands.items);
    return status == RDL_OK && chosen && !covered ? take_whole(search, chosen) : status;
}

static RdlStatus follow_defined(Search *search, Id expression)
{
    const OwlNode node = owl_node(search->view, expression);
    if (node.kind == OWL_INTERSECTION)
        return follow_intersection(search, node.list);
    if (node.kind == OWL_UNION || node.kind == OWL_ONE_OF)
        return take_list(search, node.list, node.kind == OWL_ONE_OF);
    if (node.kind == OWL_COMPLEMENT)
        return take_whole(search, node.filler);
    if (node.kind == OWL_SOME && is_covered(search, node.filler))
        return RDL_OK;
    return node.property ? take(search, AS_CLASS, node.property) : RDL_OK;
}

/// The ways are in such an order that a definition is followed only when all else is known.
static RdlStatus follow_all(Search *search)
{
    static RdlStatus (*const follow[WAYS])(Search *, Id) = {
        follow_class, follow_member, follow_altered, follow_ancestor, follow_defined};
    for (Way way = 0; way < WAYS && !search->scope->is_everything;) {
        Ids *waiting = &search->waiting[way];
        if (!waiting->count) {
            way++;
            continue;
        }
        const Id term = waiting->items[--waiting->count];
        if (way == AS_CLASS || way == AS_MEMBER || way == AS_ANCESTOR)
            TRY(bitset_add(way == AS_MEMBER ? &search->scope->members : &search->scope->classes,
                           term));
        for (SameScan same = same_as(search->view, term); same_next(&same);)
            TRY(take(search, way, same.scan.tuple.at[FAR]));
        TRY(follow[way](search, term));
        way = 0;
    }
    return RDL_OK;
}

/// Any individual may turn out to be one that an expression names, or to be related to it.
static RdlStatus take_named_individuals(Search *search)
{
    Survey *survey = search->survey;
    SCAN_EACH (scan, survey_statements(survey, NS_OWL "oneOf", 0))
        TRY(take_list(search, scan.tuple.at[POS_OBJECT], true));
    SCAN_EACH (scan, survey_statements(survey, NS_OWL "hasValue", 0)) {
        const OwlNode node = owl_node(search->view, scan.tuple.at[POS_SUBJECT]);
        const unsigned effects = node.property ? survey_effects(survey, node.property) : 0;
        if (node.inverse ? effects : effects & (EFFECT_TO_OBJECT | EFFECT_RANGE))
            TRY(take(search, AS_MEMBER, node.filler));
    }
    return RDL_OK;
}

static RdlStatus search_from(Search *search, const Differences *differences, const Bitset *touched)
{
    const Id size = dictionary_size(search->view->txn);
    for (FactKind kind = FACT_UNION; kind <= FACT_DIFFERENCE; kind++)
        SCAN_EACH (scan, facts_all(search->view, kind))
            TRY(VEC_PUSH(&search->sets,
                         TUPLE(view_thing(search->view, scan.tuple.at[FAR]), scan.tuple.at[NEAR])));
    TRY(tuples_sort(&search->sets));
    // What names a term that the store lacks is new, and the store as it is shows what rests on it.
    VEC_EACH (const Tuple, fact, &differences->facts)
        if (MAX(fact->at[NEAR], fact->at[FAR]) <= size)
            TRY(take_changed_fact(search, fact));
    VEC_EACH (const Tuple, quad, &differences->quads)
        if (MAX(quad->at[SUBJECT], MAX(quad->at[PREDICATE], quad->at[OBJECT])) <= size &&
            bitset_has(touched, quad->at[SUBJECT]))
            TRY(take_changed_statement(search, quad, touched));
    TRY(follow_all(search));
    if (search->taken[AS_MEMBER].count)
        TRY(take_named_individuals(search));
    return follow_all(search);
}

RdlStatus scope_add_affected(Scope *scope, Survey *survey, const Differences *differences,
                             const Bitset *touched)
{
    Txn *txn = survey->view->txn;
    Search search = {.scope = scope,
                     .survey = survey,
                     .view = survey->view,
                     .steps_left = FEWEST_STEPS + index_size(txn, INDEX_SPO) / STATEMENTS_A_STEP};
    const RdlStatus status = search_from(&search, differences, touched);
    for (Way way = 0; way < WAYS; way++) {
        free(search.taken[way].items);
        free(search.waiting[way].items);
    }
    free(search.sets.items);
    return status == RDL_OK ? txn_status(txn) : status;
}
