// GROUP BY and the aggregates.
#include "sparql/expression.h"
#include "sparql/times.h"

enum {
    KEY_OVERHEAD = 64 ///< Of an entry in an interner.
};

typedef struct {
    Datum value;
    uint64_t count;
    Buffer text;
    bool failed;
} Total;

typedef struct {
    const Select *select;
    Interner groups; ///< By the ids of their keys.
    VEC(Total) totals;
    Interner seen; ///< For DISTINCT: the place of a total, and ids.
    Ids key;
    size_t spent;
} Grouping;

static bool spend(Engine *engine, Grouping *grouping, size_t bytes)
{
    grouping->spent += bytes;
    return engine_spend(engine, bytes);
}

/// Numbers the ids in `key`. Sets `is_new` the first time. Gives 0 on failure.
static Id number_key(bool *is_new, Engine *engine, Grouping *grouping, Interner *interner)
{
    const Span key = {(const char *)grouping->key.items, grouping->key.count * sizeof(Id)};
    const size_t before = interner->strings.count;
    Id number = 0;
    engine_check(engine, interner_add(&number, interner, key));
    *is_new = number > before;
    return !*is_new || spend(engine, grouping, key.size + KEY_OVERHEAD) ? number : 0;
}

static Id find_group(Engine *engine, Grouping *grouping)
{
    const size_t count = grouping->select->aggregates.count;
    bool is_new = false;
    const Id group = number_key(&is_new, engine, grouping, &grouping->groups);
    if (!group || !is_new)
        return group;
    if (!spend(engine, grouping, 2 * count * sizeof(Total)) ||
        !engine_check(engine, VEC_RESERVE(&grouping->totals, count + 1)))
        return 0;
    memset(grouping->totals.items + grouping->totals.count, 0, count * sizeof(Total));
    grouping->totals.count += count;
    return group;
}

/// With no term, it is the whole solution that must be new.
static bool is_repeat(Engine *engine, Grouping *grouping, const Total *total, Id term)
{
    Ids *key = &grouping->key;
    key->items[0] = (Id)(total - grouping->totals.items);
    key->items[1] = term;
    key->count = 2;
    if (!term)
        VARIABLES_EACH(variable, &grouping->select->where->possible)
    if (query_name(engine->query, variable)[0] == '?')
        key->items[key->count++] = engine->row[variable];
    bool is_new = false;
    number_key(&is_new, engine, grouping, &grouping->seen);
    return !is_new;
}

static void accumulate(Engine *engine, Grouping *grouping, const Clause *aggregate, Total *total,
                       Datum value)
{
    const bool first = !total->count++;
    if (aggregate->kind == AGGREGATE_SUM || aggregate->kind == AGGREGATE_AVG) {
        // The first value is multiplied by one, which checks it and suits a duration too.
        total->value = first ? datum_arithmetic(engine, '*', datum_integer(1), value)
                             : datum_arithmetic(engine, '+', total->value, value);
        if (datum_is_time(&total->value))
            total->value = NO_DATUM;
        total->value.term.text = (Span){0}; // It would not outlast the solution.
    } else if (aggregate->kind == AGGREGATE_GROUP_CONCAT) {
        const Span text = datum_term(engine, &value).text;
        total->failed |= value.kind == DATUM_BLANK;
        if (spend(engine, grouping, 2 * (text.size + aggregate->separator.size))) {
            buffer_add(&total->text, first ? SPAN("") : aggregate->separator);
            buffer_add(&total->text, text);
        }
    } else if (first ||
               (aggregate->kind != AGGREGATE_SAMPLE &&
                datum_order(&value, &total->value) * (aggregate->kind == AGGREGATE_MIN ? 1 : -1) <
                    0)) {
        datum_keep(engine, &value);
        total->value = value;
    }
}

static void add_to(Engine *engine, Grouping *grouping, const Clause *aggregate, Total *total)
{
    Expression *expression = aggregate->expression;
    if (aggregate->kind == AGGREGATE_COUNT) {
        const Id term = expression ? expression_term(engine, expression) : 0;
        total->count += (term || !expression) &&
                        !(aggregate->distinct && is_repeat(engine, grouping, total, term));
        return;
    }
    expression_begin(engine);
    Datum value = expression_value(engine, expression);
    engine_tick(engine, 1 + value.term.text.size / 64);
    // An unbound variable is passed over, as a null is in SQL. Any other error spoils a sum.
    if (value.kind == DATUM_ERROR)
        total->failed |= !expression->node.variable &&
                         (aggregate->kind == AGGREGATE_SUM || aggregate->kind == AGGREGATE_AVG);
    else if (!aggregate->distinct || !is_repeat(engine, grouping, total, datum_id(engine, &value)))
        accumulate(engine, grouping, aggregate, total, value);
}

static bool add_solution(Engine *engine, const Next *next)
{
    Grouping *grouping = next->data;
    const Select *select = grouping->select;
    grouping->key.count = 0;
    for (const Clause *key = select->keys.first; key; key = key->next)
        grouping->key.items[grouping->key.count++] = expression_term(engine, key->expression);
    const Id group = select->keys.count ? find_group(engine, grouping) : 1;
    if (!group)
        return false;
    Total *total = &grouping->totals.items[(group - 1) * select->aggregates.count];
    for (const Clause *aggregate = select->aggregates.first; aggregate; aggregate = aggregate->next)
        add_to(engine, grouping, aggregate, total++);
    return engine->status == RDL_OK;
}

static Id result_of(Engine *engine, AggregateKind kind, const Total *total)
{
    const bool is_sum = kind == AGGREGATE_SUM || kind == AGGREGATE_AVG;
    Datum value = total->value;
    expression_begin(engine);
    if (kind == AGGREGATE_COUNT || (is_sum && !total->count))
        value = datum_integer((int64_t)total->count);
    else if (kind == AGGREGATE_AVG)
        value = datum_arithmetic(engine, '/', value, datum_integer((int64_t)total->count));
    else if (is_sum && value.kind == DATUM_DURATION)
        value = times_duration(engine, value.duration);
    else if (kind == AGGREGATE_GROUP_CONCAT)
        value = datum_string(buffer_span(&total->text), NULL);
    return engine_check(engine, buffer_status(&total->text)) && !total->failed
               ? datum_id(engine, &value)
               : 0;
}

static bool pass_groups(Engine *engine, const Grouping *grouping, const Next *then)
{
    const Select *select = grouping->select;
    const Total *total = grouping->totals.items;
    for (Id group = 1; group <= grouping->groups.strings.count; group++, engine->matches++) {
        const char *ids = interner_get(&grouping->groups, group).data;
        for (const Clause *key = select->keys.first; key; key = key->next, ids += sizeof(Id))
            if (key->variable)
                memcpy(&engine->row[key->variable], ids, sizeof(Id));
        for (const Clause *aggregate = select->aggregates.first; aggregate;
             aggregate = aggregate->next)
            engine->row[aggregate->variable] = result_of(engine, aggregate->kind, total++);
        if (!engine_tick(engine, 1) || !then->go(engine, then))
            return false;
    }
    return true;
}

bool run_grouped(Engine *engine, const Select *select, const Next *then)
{
    Grouping grouping = {.select = select};
    const bool more =
        engine_check(engine, VEC_RESERVE(&grouping.key, MAX_VARIABLES + 2)) &&
        (select->keys.count || find_group(engine, &grouping)) &&
        run_group(engine, select->where, &(Next){.go = add_solution, .data = &grouping}) &&
        pass_groups(engine, &grouping, then);
    engine->spent -= grouping.spent;
    VEC_EACH (Total, total, &grouping.totals)
        buffer_free(&total->text);
    free(grouping.totals.items);
    free(grouping.key.items);
    interner_free(&grouping.groups);
    interner_free(&grouping.seen);
    return more;
}
