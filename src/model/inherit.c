#include "model/inherit.h"

#include "store/dictionary.h"
#include "store/quads.h"

/// Pairs of a kind of fact and a more general one, which a term with both readings does not give.
static const FactKind overrides[][2] = {
    {FACT_TEMPORAL_PART, FACT_PART},   {FACT_PARTICIPATION, FACT_PART},
    {FACT_SCALE, FACT_PART},           {FACT_BEGINNING, FACT_PART},
    {FACT_ENDING, FACT_PART},          {FACT_BEGINNING, FACT_TEMPORAL_PART},
    {FACT_ENDING, FACT_TEMPORAL_PART}, {FACT_INDIRECT_CONNECTION, FACT_CONNECTION},
    {FACT_PREFERRED_LABEL, FACT_NAME}, {FACT_SYNONYM, FACT_NAME},
    {FACT_IDENTIFIER, FACT_NAME},      {FACT_DEFINITION, FACT_DESCRIPTION},
};

RdlStatus dialect_learn(Ids *out, Dialect *dialect, Id term)
{
    const Term found = dictionary_term(dialect->txn, term);
    out->count = 0;
    TRY(VEC_PUSH(out, term));
    if (found.kind == TERM_IRI)
        TRY(aliases_find(out, &dialect->aliases, found.text));
    ids_sort(out);
    VEC_EACH (const Id, alias, out)
        TRY(idmap_put(&dialect->canonical, *alias, out->items[0]));
    return RDL_OK;
}

static bool is_overridden(const Tuple *rule, const Tuples *rules)
{
    const Tuples rivals = tuples_with(rules, rule->at[PATTERN_KEY]);
    for (size_t i = 0; i < COUNT_OF(overrides); i++)
        if (overrides[i][1] == rule->at[PATTERN_KIND])
            VEC_EACH (const Tuple, rival, &rivals)
                if (overrides[i][0] == rival->at[PATTERN_KIND])
                    return true;
    return false;
}

RdlStatus inherit_merge(Tuples *rules, Tuples *inherited)
{
    if (!inherited->count)
        return RDL_OK;
    TRY(tuples_sort(inherited));
    const size_t own_count = rules->count;
    VEC_EACH (const Tuple, rule, inherited) {
        const Tuples own = {.items = rules->items, .count = own_count};
        if (!is_overridden(rule, inherited) && !is_overridden(rule, &own))
            TRY(VEC_PUSH(rules, *rule));
    }
    return tuples_sort(rules);
}

static bool is_mentioned_by_data(Txn *txn, Id term)
{
    static const Index indexes[] = {INDEX_OSP, INDEX_SPO};
    for (size_t i = 0; i < COUNT_OF(indexes); i++)
        SCAN_EACH (scan, scan_at(txn, indexes[i], TUPLE(term), 1))
            if (scan.tuple.at[GRAPH] != BUILTIN_GRAPH)
                return true;
    return false;
}

RdlStatus inherit_find_used_classes(Dialect *dialect)
{
    Txn *txn = dialect->txn;
    SCAN_EACH (scan, scan_at(txn, INDEX_POS, TUPLE(dialect->subclass_if_used), 1)) {
        Id class = scan.tuple.at[POS_SUBJECT];
        if (!is_mentioned_by_data(txn, class))
            continue;
        for (; class && !bitset_has(&dialect->used_classes, class);
             class = quads_object(txn, class, dialect->subclass_if_used))
            TRY(bitset_add(&dialect->used_classes, class));
    }
    return RDL_OK;
}
