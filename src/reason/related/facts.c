#include "reason/related/facts.h"

/// The columns of a gathered fact.
enum {
    GIVEN_BY,
    OTHER_END,
    PLACE_OF_KIND,
    IS_CONVERSE
};

/// The kinds that relate two things. Where one node gives several, the earlier says more.
static const FactKind kinds[] = {
    FACT_INSTALLATION,
    FACT_TEMPORAL_PART,
    FACT_PARTICIPATION,
    FACT_PART,
    FACT_DIRECTED_CONNECTION,
    FACT_INDIRECT_CONNECTION,
    FACT_CONNECTION,
    FACT_SEQUENCE,
    FACT_CLASS_OF_PART,
    FACT_CLASS_OF_INDIRECT_CONNECTION,
    FACT_CLASS_OF_CONNECTION,
    FACT_BROADER,
    FACT_GREATER,
    FACT_SPECIALIZATION,
    FACT_CLASSIFICATION,
};

RdlStatus node_facts_gather(Tuples *out, View *view, Id thing, bool with_hierarchy)
{
    out->count = 0;
    for (uint32_t i = 0; i < COUNT_OF(kinds); i++) {
        const bool both_ways = fact_is(kinds[i], FACT_HAS_CONVERSE) &&
                               (with_hierarchy || !fact_is(kinds[i], FACT_IS_HIERARCHY));
        for (uint32_t converse = 0; converse <= both_ways; converse++)
            RELATED_EACH (fact, view, kinds[i], thing, converse)
                if (via_is_node(fact.via) && via_term(fact.via) != fact.other)
                    TRY(VEC_PUSH(out, TUPLE(via_term(fact.via), fact.other, i, converse)));
    }
    return tuples_sort(out);
}

Phrase node_facts_words(const Tuples *facts, Nodes *nodes, Id node, Id thing, Id other)
{
    const Tuples given = tuples_with(facts, node);
    VEC_EACH (const Tuple, fact, &given)
        if (fact->at[OTHER_END] == other)
            return wording_of_fact(&nodes->wording, kinds[fact->at[PLACE_OF_KIND]],
                                   fact->at[IS_CONVERSE]);
    // Some kinds can be looked up only from their first term.
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        if (!fact_is(kinds[i], FACT_HAS_CONVERSE))
            RELATED_EACH (fact, &nodes->reasoner->view, kinds[i], other, false)
                if (fact.via == via_node(node) && fact.other == thing)
                    return wording_of_fact(&nodes->wording, kinds[i], true);
    return 0;
}

Phrase statement_fact_words(Nodes *nodes, Tuple statement, bool backwards)
{
    const Id ends[] = {statement.at[SUBJECT], statement.at[OBJECT]};
    const uint32_t via = via_predicate(statement.at[PREDICATE]);
    for (size_t i = 0; i < 2 * COUNT_OF(kinds); i++) {
        const bool inverse = i % 2;
        if (view_has_fact(&nodes->reasoner->view,
                          TUPLE(kinds[i / 2], ends[inverse], ends[!inverse], via)))
            return wording_of_fact(&nodes->wording, kinds[i / 2], backwards != inverse);
    }
    return 0;
}
