// Reading the axioms about classes. Those with a named class on the left are read from that class.
// Those with an expression on the left are found by climbing from a term to what it is part of.
#include "reason/owl/expression.h"
#include "reason/owl/theory.h"
#include "reason/time/plans.h"
#include "reason/time/presence.h"

/// After so many steps of climbing, it is quicker to read all the expressions in order.
enum {
    MOST_CLIMBS = 4096
};

static const char *const word_iris[WORDS] = {
    [WORD_FIRST] = NS_RDF "first",
    [WORD_REST] = NS_RDF "rest",
    [WORD_INTERSECTION_OF] = NS_OWL "intersectionOf",
    [WORD_UNION_OF] = NS_OWL "unionOf",
    [WORD_COMPLEMENT_OF] = NS_OWL "complementOf",
    [WORD_SOME_VALUES_FROM] = NS_OWL "someValuesFrom",
    [WORD_ALL_VALUES_FROM] = NS_OWL "allValuesFrom",
    [WORD_ON_CLASS] = NS_OWL "onClass",
    [WORD_ON_DATA_RANGE] = NS_OWL "onDataRange",
    [WORD_MEMBERS] = NS_OWL "members",
    [WORD_DISJOINT_UNION_OF] = NS_OWL "disjointUnionOf",
    [WORD_ONE_OF] = NS_OWL "oneOf",
    [WORD_HAS_VALUE] = NS_OWL "hasValue",
    [WORD_HAS_SELF] = NS_OWL "hasSelf",
    [WORD_CARDINALITY] = NS_OWL "cardinality",
    [WORD_MIN_CARDINALITY] = NS_OWL "minCardinality",
    [WORD_MAX_CARDINALITY] = NS_OWL "maxCardinality",
    [WORD_ON_DATATYPE] = NS_OWL "onDatatype",
    [WORD_DISJOINT_WITH] = NS_OWL "disjointWith",
    [WORD_EQUIVALENT_CLASS] = NS_OWL "equivalentClass",
    [WORD_SUBCLASS_OF] = NS_RDFS "subClassOf",
};

/// The statements with a predicate, and with `object` unless that is 0.
static Scan uses_of(Theory *theory, OwlWord word, Id object)
{
    if (!theory->words[word])
        return scan_none();
    scan_seek(&theory->uses[word], TUPLE(theory->words[word], object), object ? 2 : 1);
    return theory->uses[word];
}

bool axioms_is_timeless(Theory *theory, const Tuple *fact)
{
    Extent dates;
    const uint32_t via = fact->at[VIA];
    return !presence_dates(&dates, &theory->times, fact, false) &&
           !(via_is_node(via) && plan_is_planned(&theory->times, via_term(via)));
}

static void subsume(Theory *theory, uint32_t subclass, uint32_t superclass, Support reason)
{
    concept_seek(theory, subclass);
    theory_imply(theory, subclass, superclass, reason);
}

static void equate(Theory *theory, uint32_t one, uint32_t other, Support reason)
{
    subsume(theory, one, other, reason);
    subsume(theory, other, one, reason);
}

/// Reads a statement that two classes are disjoint or equivalent.
static void read_pair(Theory *theory, Id one, OwlWord word, Id other)
{
    Id pair[] = {concept_of_class(theory, one), concept_of_class(theory, other)};
    const Id predicate = theory->words[word];
    if (word == WORD_EQUIVALENT_CLASS)
        equate(theory, pair[0], pair[1], support_citing(SUPPORT_STATED, one, predicate, other));
    else
        subsume(theory, concept_join(theory, CONCEPT_AND, &(Ids){pair, 2, 2}), NOTHING,
                support_citing(SUPPORT_DISJOINT, one, predicate, other));
}

/// Between two named classes there is a fact, which is read instead because it can be withdrawn.
static void read_inclusion(Theory *theory, Id below, Id above)
{
    Txn *txn = theory->view->txn;
    if (dictionary_term(txn, above).kind == TERM_IRI &&
        dictionary_term(txn, below).kind == TERM_IRI)
        return;
    const uint32_t subclass = concept_of_class(theory, below);
    subsume(theory, subclass, concept_of_class(theory, above),
            support_citing(SUPPORT_STATED, below, theory->words[WORD_SUBCLASS_OF], above));
}

static void read_disjoint_list(Theory *theory, const Tuple *quad, bool is_union)
{
    const uint32_t *at = quad->at;
    Support reason = support_citing(SUPPORT_DISJOINT, at[SUBJECT], at[PREDICATE], at[OBJECT]);
    const uint32_t group = concept_make(theory, CONCEPT_GROUP, at[OBJECT], 0);
    Ids members = {0};
    theory_keep(theory, owl_list(&members, theory->view, at[OBJECT]));
    VEC_EACH (Id, member, &members) {
        *member = concept_of_class(theory, *member);
        subsume(theory, *member, group, (Support){.rule = SUPPORT_UNION});
        theory_add_rule(theory, group, RULES_MEMBERS, (Rule){.concept = *member}, reason);
    }
    reason.rule = SUPPORT_STATED;
    if (is_union && members.count) {
        const uint32_t whole = concept_of_class(theory, at[SUBJECT]);
        equate(theory, whole, concept_join(theory, CONCEPT_OR, &members), reason);
    }
    free(members.items);
}

static bool lists_disjoint_classes(View *view, Id node)
{
    const Tuple typed =
        TUPLE(node, view_find(view, NS_RDF "type"), view_find(view, NS_OWL "AllDisjointClasses"));
    return scan_finds(scan_at(view->txn, INDEX_SPO, typed, 3));
}

/// A term that stands for itself is equivalent to the expression that it carries.
static void read_definition(Theory *theory, const Tuple *quad)
{
    const Id term = quad->at[SUBJECT];
    const uint32_t named = concept_of_class(theory, term);
    const uint32_t structure =
        concept_at(theory, named)->kind == CONCEPT_NAMED && concept_at(theory, named)->a == term
            ? concept_of_structure(theory, term)
            : 0;
    if (structure)
        equate(theory, named, structure,
               support_citing(SUPPORT_STATED, term, quad->at[PREDICATE], quad->at[OBJECT]));
}

static void read_statements(Theory *theory, Id term)
{
    Tuple defining = {0};
    SCAN_EACH (scan, view_quads(theory->view, term)) {
        OwlWord word = WORD_INTERSECTION_OF;
        while (word < WORDS && theory->words[word] != scan.tuple.at[PREDICATE])
            word++;
        if (word == WORDS || scan.tuple.at[GRAPH] == BUILTIN_GRAPH)
            continue;
        const Id object = scan.tuple.at[OBJECT];
        if (word == WORD_SUBCLASS_OF) {
            read_inclusion(theory, term, object);
        } else if (word >= WORD_DISJOINT_WITH) {
            if (object == term || !bitset_has(&theory->read, object))
                read_pair(theory, term, word, object);
        } else if (word != WORD_MEMBERS && word != WORD_DISJOINT_UNION_OF) {
            defining = scan.tuple;
        } else if (word != WORD_MEMBERS || lists_disjoint_classes(theory->view, term)) {
            read_disjoint_list(theory, &scan.tuple, word != WORD_MEMBERS);
        }
    }
    if (defining.at[SUBJECT])
        read_definition(theory, &defining);
    for (OwlWord word = WORD_DISJOINT_WITH; word <= WORD_EQUIVALENT_CLASS; word++)
        SCAN_EACH (scan, uses_of(theory, word, term))
            if (scan.tuple.at[GRAPH] != BUILTIN_GRAPH &&
                !bitset_has(&theory->read, scan.tuple.at[POS_SUBJECT]))
                read_pair(theory, scan.tuple.at[POS_SUBJECT], word, term);
}

static void read_fact(Theory *theory, const Tuple *fact, bool converse)
{
    Support reason = support_of_fact(fact);
    if (converse) {
        reason.first = fact->at[FAR];
        reason.second = fact->at[NEAR];
    }
    const uint32_t subclass = concept_of_class(theory, fact->at[NEAR]);
    subsume(theory, subclass, concept_of_class(theory, fact->at[FAR]), reason);
}

/// Reads the axioms that have a term on the left.
static void read_term(Theory *theory, Id term)
{
    if (bitset_has(&theory->read, term) || !theory_keep(theory, bitset_add(&theory->read, term)))
        return;
    SCAN_EACH (scan, facts_from(theory->view, FACT_SPECIALIZATION, term))
        if (axioms_is_timeless(theory, &scan.tuple))
            read_fact(theory, &scan.tuple, false);
    for (SameScan same = same_as(theory->view, term); same_next(&same);)
        read_fact(theory, &same.scan.tuple, same.stage % 2);
    read_statements(theory, term);
}

static void read_all(Theory *theory)
{
    Bitset nodes = {0};
    theory->has_all_axioms = true;
    for (OwlWord word = WORD_INTERSECTION_OF; word < WORD_DISJOINT_WITH; word++)
        SCAN_EACH (scan, uses_of(theory, word, 0))
            theory_keep(theory, bitset_add(&nodes, scan.tuple.at[POS_SUBJECT]));
    for (Id node = 0; theory_goes_on(theory) && (node = bitset_next(&nodes, node));)
        read_term(theory, node);
    free(nodes.items);
    theory_gather_rules(theory);
}

static void reach(Theory *theory, Ids *pending, OwlWord word, Id part)
{
    SCAN_EACH (scan, uses_of(theory, word, part)) {
        const Id whole = scan.tuple.at[POS_SUBJECT];
        if (theory->climbs++ > MOST_CLIMBS)
            return;
        if (word > WORD_REST)
            read_term(theory, whole);
        // A named class is climbed from when something turns out to be in it.
        if (word <= WORD_REST || dictionary_term(theory->view->txn, whole).kind == TERM_BLANK)
            theory_keep(theory, VEC_PUSH(pending, whole));
    }
}

/// Reads the expressions that have `part` in them, or if that is 0 those with the predicate `word`.
static void climb(Theory *theory, OwlWord word, Id part)
{
    Ids pending = {0};
    if (theory->has_all_axioms)
        return;
    if (part)
        theory_keep(theory, VEC_PUSH(&pending, part));
    else
        reach(theory, &pending, word, 0);
    while (pending.count && theory->climbs++ <= MOST_CLIMBS) {
        const Id next = pending.items[--pending.count];
        if (bitset_has(&theory->climbed, next))
            continue;
        theory_keep(theory, bitset_add(&theory->climbed, next));
        for (OwlWord step = 0; step <= WORD_HAS_VALUE; step++)
            reach(theory, &pending, step, next);
    }
    free(pending.items);
    if (theory->climbs > MOST_CLIMBS)
        read_all(theory);
}

/// Whether an expression names the individual in such a way that others can say something of it.
static bool is_open_to_others(Theory *theory, Id term)
{
    return scan_finds(uses_of(theory, WORD_HAS_VALUE, term)) ||
           (theory->words[WORD_ONE_OF] && scan_finds(uses_of(theory, WORD_FIRST, term)));
}

static void prepare_individual(Theory *theory, uint32_t concept)
{
    Ids terms = {0};
    theory_keep(theory, view_identities(&terms, theory->view, concept_at(theory, concept)->a));
    VEC_EACH (const Id, term, &terms) {
        climb(theory, WORDS, *term);
        assertions_read(theory, concept, *term);
        if (!theory->needs_all_individuals)
            theory->needs_all_individuals = is_open_to_others(theory, *term);
    }
    free(terms.items);
}

/// A value has many spellings, so the expressions that have it cannot be found from its term.
static void read_data_axioms(Theory *theory)
{
    if (theory->has_data_axioms)
        return;
    theory->has_data_axioms = true;
    climb(theory, WORD_HAS_VALUE, 0);
    climb(theory, WORD_ONE_OF, 0);
    climb(theory, WORD_ON_DATATYPE, 0);
}

/// Finds the other expressions of the same structure, by climbing from one of the concept's parts.
static void climb_from_inside(Theory *theory, uint32_t concept)
{
    const Concept *part = concept_at(theory, concept);
    while (part->kind > CONCEPT_FACETS && part->kind != CONCEPT_SELF)
        part = concept_at(theory, part->kind == CONCEPT_NOT ? part->a : part->b);
    if (part->kind == CONCEPT_LITERAL || part->kind == CONCEPT_FACETS)
        read_data_axioms(theory);
    else if (part->kind != CONCEPT_SELF && part->a)
        climb(theory, WORDS, part->a);
}

void axioms_prepare(Theory *theory, uint32_t concept)
{
    const Concept own = *concept_at(theory, concept);
    concept_at(theory, concept)->is_prepared = true;
    if (own.kind == CONCEPT_INDIVIDUAL) {
        prepare_individual(theory, concept);
    } else if (own.kind <= CONCEPT_FACETS && own.a) {
        climb_from_inside(theory, concept);
        if (own.kind == CONCEPT_NAMED)
            read_term(theory, own.a);
        literal_place(theory, concept);
    } else {
        if (own.kind == CONCEPT_NOT || own.kind == CONCEPT_ONLY || own.kind == CONCEPT_AT_MOST)
            climb_from_inside(theory, concept);
        concept_unfold(theory, concept);
    }
}

static void read_set_operations(Theory *theory, FactKind kind, ConceptKind joint)
{
    Ids operands = {0};
    SCAN_EACH (scan, facts_all(theory->view, kind)) {
        const Tuple *fact = &scan.tuple;
        bool is_timeless = axioms_is_timeless(theory, fact);
        const Id set = view_thing(theory->view, fact->at[FAR]);
        operands.count = 0;
        for (int stated = 0; stated < 2; stated++) {
            const FactKind membership = stated ? FACT_OPERAND : FACT_CLASSIFICATION;
            RELATED_EACH (member, theory->view, membership, set, true) {
                is_timeless &=
                    axioms_is_timeless(theory, &TUPLE(membership, member.other, set, member.via));
                const uint32_t operand = concept_of_class(theory, member.other);
                theory_keep(theory, VEC_PUSH(&operands, operand));
            }
        }
        if (!is_timeless || !operands.count)
            continue;
        const uint32_t result = concept_of_class(theory, fact->at[NEAR]);
        equate(theory, result, concept_join(theory, joint, &operands), support_of_fact(fact));
    }
    free(operands.items);
}

void axioms_start(Theory *theory)
{
    static const struct {
        const char *iri;
        uint32_t concept;
    } extremes[] = {
        {NS_OWL "Thing", EVERYTHING}, {NS_RDFS "Literal", EVERYTHING}, {NS_OWL "Nothing", NOTHING}};
    for (OwlWord word = 0; word < WORDS; word++) {
        theory->uses[word] = scan_new(theory->view->txn, INDEX_POS);
        theory->words[word] = dictionary_find_iri(theory->view->txn, word_iris[word]);
        if (!scan_finds(uses_of(theory, word, 0)))
            theory->words[word] = 0;
    }
    for (size_t i = 0; i < COUNT_OF(extremes); i++) {
        const Id term = view_find(theory->view, extremes[i].iri);
        if (term)
            theory_keep(theory, idmap_put(&theory->terms, term, extremes[i].concept));
    }
    if (view_find(theory->view, NS_RDFS "Literal"))
        climb(theory, WORDS, view_find(theory->view, NS_RDFS "Literal"));
    for (OwlWord word = WORD_HAS_SELF; word < WORD_ON_DATATYPE; word++)
        climb(theory, word, 0);
    VEC_EACH (const RoleAxiom, axiom, &theory->roles.reflexive)
        theory_imply(theory, EVERYTHING, concept_make(theory, CONCEPT_SELF, axiom->to, 0),
                     support_of_role(SUPPORT_PROPERTY, axiom));
    read_set_operations(theory, FACT_UNION, CONCEPT_OR);
    read_set_operations(theory, FACT_INTERSECTION, CONCEPT_AND);
}
