// Finding the nodes that an export leaves out, because what it writes for their facts in the target
// dialect says all that they said.
#include "convert/convert.h"
#include "model/step.h"

bool is_part2_node(Converter *converter)
{
    VEC_EACH (const Tuple, quad, &converter->source.quads)
        if (quad->at[PREDICATE] == converter->source.dialect.type &&
            view_is_builtin(converter->view, view_thing(converter->view, quad->at[OBJECT])))
            return true;
    return false;
}

/// Whether a statement gives the node a date, and nothing else.
static bool is_date_of_node(const Source *source, const Tuple *quad)
{
    bool found = false;
    VEC_EACH (const Tuple, fact, &source->facts) {
        if (fact_is_from(fact, quad) &&
            (!is_bound(fact->at[KIND]) || fact->at[NEAR] != quad->at[SUBJECT]))
            return false;
        found |= fact_is_from(fact, quad);
    }
    return found && source_is_replaceable(source, quad->at[PREDICATE]);
}

/// Whether a statement of a node says nothing but what is written for the node's facts.
static bool is_replaced(Converter *converter, const Tuple *quad)
{
    const Source *source = &converter->source;
    if (quad->at[PREDICATE] == source->dialect.type)
        return source_is_replaceable(source, quad->at[OBJECT]) ||
               view_is(converter->view, quad->at[OBJECT], NS_OWL "NamedIndividual") ||
               view_is(converter->view, quad->at[OBJECT], NS_OWL "Thing");
    if (is_date_of_node(source, quad))
        return converter->how->reasoner->timed || converter->how->target == TARGET_PART2;
    return source_fills_role(source, quad) || source_is_date_field(source, quad) ||
           source_is_plain_value(source, quad);
}

/// Whether that holds for all the statements of the subject at hand, and they are in this graph.
static bool is_all_replaced(Converter *converter, Id graph)
{
    VEC_EACH (const Tuple, quad, &converter->source.quads)
        if (quad->at[GRAPH] != graph || !is_replaced(converter, quad))
            return false;
    return true;
}

static const Tuple *find_possession(const Source *source)
{
    VEC_EACH (const Tuple, fact, &source->facts)
        if (via_is_node(fact->at[VIA]) && is_possession(fact->at[KIND]))
            return fact;
    return NULL;
}

static bool is_converted(Converter *converter, const Tuple *fact)
{
    const FactKind kind = fact->at[KIND];
    const Tuple *possession = is_part_of_value(kind) ? find_possession(&converter->source) : NULL;
    if (possession)
        return form_value_says(converter, possession, fact);
    // A text that reads as a date is a name as well, and the date would not say so.
    if (!is_bound(kind) && form_is_date(converter, fact) &&
        (kind == FACT_NAME || scan_finds(facts_from(converter->view, FACT_CONTENT, fact->at[FAR]))))
        return false;
    return form_applies(converter, fact);
}

static bool has_one_fact(const Source *source)
{
    size_t count = 0;
    VEC_EACH (const Tuple, fact, &source->facts)
        count += via_is_node(fact->at[VIA]) && !is_part_of_value(fact->at[KIND]);
    return count == 1;
}

/// A relationship of Part 2 that has an IRI is kept in an export as Part 2. An instance of another
/// schema is always kept.
static bool can_drop(Converter *converter, Id node)
{
    const Source *source = &converter->source;
    size_t patterns = 0;
    if (!source_is_relationship(source) || step_is_instance(converter->view, node))
        return false;
    VEC_EACH (const Tuple, fact, &source->facts) {
        patterns += has_pattern(fact->at[KIND]) || fact->at[KIND] == FACT_DATE;
        if (via_is_node(fact->at[VIA]) && !is_converted(converter, fact))
            return false;
    }
    if (converter->how->target == TARGET_PART2 && is_part2_node(converter) &&
        dictionary_term(converter->view->txn, node).kind == TERM_IRI)
        return false;
    if (evidence_is_dated(converter, via_node(node)) && !has_one_fact(source))
        return false;
    return patterns <= 1 && is_all_replaced(converter, source->quads.items[0].at[GRAPH]) &&
           !scan_finds(scan_at(converter->view->txn, INDEX_OSP, TUPLE(node), 1));
}

/// A string or a date is left out only together with all the nodes that use it as their pattern.
static RdlStatus settle_pattern(Converter *converter, const Bitset *users, Id pattern)
{
    Source *source = &converter->source;
    const Scan uses = scan_at(converter->view->txn, INDEX_OSP, TUPLE(pattern), 1);
    TRY(source_read(source, pattern));
    if (!source->quads.count || tuples_with(&source->facts, FACT_CONTENT).count > 1)
        return RDL_OK;
    const Id graph = source->quads.items[0].at[GRAPH];
    SCAN_EACH (use, uses)
        if (!bitset_has(&converter->absent, use.tuple.at[OSP_SUBJECT]) &&
            (!bitset_has(users, use.tuple.at[OSP_SUBJECT]) || use.tuple.at[GRAPH] != graph))
            return RDL_OK;
    if (evidence_is_bounded(converter->view, via_node(pattern)) ||
        !is_all_replaced(converter, graph) || !source_is_only_pattern(source, pattern))
        return RDL_OK;
    SCAN_EACH (use, uses)
        TRY(bitset_add(&converter->dropped, use.tuple.at[OSP_SUBJECT]));
    return bitset_add(&converter->dropped, pattern);
}

static Id pattern_of(const Source *source)
{
    VEC_EACH (const Tuple, fact, &source->facts)
        if ((has_pattern(fact->at[KIND]) || fact->at[KIND] == FACT_DATE) &&
            dictionary_term(source->view->txn, fact->at[FAR]).kind != TERM_LITERAL)
            return fact->at[FAR];
    return 0;
}

static RdlStatus find_all(Converter *converter, Bitset *users, Bitset *patterns)
{
    BITSET_EACH (node, &converter->source.auxiliary) {
        TRY(source_read(&converter->source, node));
        if (!can_drop(converter, node))
            continue;
        const Id pattern = pattern_of(&converter->source);
        TRY(bitset_add(pattern ? users : &converter->dropped, node));
        TRY(pattern ? bitset_add(patterns, pattern) : RDL_OK);
    }
    BITSET_EACH (pattern, patterns)
        TRY(settle_pattern(converter, users, pattern));
    return RDL_OK;
}

RdlStatus dropped_find(Converter *converter)
{
    Bitset users = {0};
    Bitset patterns = {0};
    const RdlStatus status = find_all(converter, &users, &patterns);
    free(users.items);
    free(patterns.items);
    return status;
}
