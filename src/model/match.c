// Applying a compiled dialect to the statements of one subject.
#include "base/text.h"
#include "model/dialect.h"
#include "store/dictionary.h"
#include "store/quads.h"

#include <assert.h>

/// A role is meant to have one filler. This many pairs from one node can only be an accident.
enum {
    MAX_PAIRS = 1 << 22
};

static bool is_among(const Dialect *dialect, Id term, unsigned kinds)
{
    if (kinds == TERMS)
        return true;
    uint8_t unkept = 0;
    uint8_t *kind = term < dialect->kinds.count ? &dialect->kinds.items[term] : &unkept;
    if (!*kind)
        *kind = (uint8_t)(1U << dictionary_term(dialect->txn, term).kind);
    return kinds & *kind;
}

static RdlStatus add_fact(Tuples *facts, const Dialect *dialect, Tuple fact)
{
    assert(fact.at[KIND] != FACT_NONE && fact.at[KIND] < FACT_KINDS);
    const FactType *type = &fact_types[fact.at[KIND]];
    if (!is_among(dialect, fact.at[NEAR], type->first) ||
        !is_among(dialect, fact.at[FAR], type->second))
        return RDL_OK;
    return VEC_PUSH(facts, fact);
}

/// Returns the first of the sorted `rules` that begins with `key`. The others follow it for as long
/// as rule_is_for() is true.
static const Tuple *first_rule(const Tuples *rules, Id key)
{
    return key && rules->count ? rules->items + tuples_search(rules, TUPLE(key)) : NULL;
}

static bool rule_is_for(const Tuples *rules, const Tuple *rule, Id key)
{
    return rule && rule < rules->items + rules->count && rule->at[PATTERN_KEY] == key;
}

/// People write true as a string too, with a language or without, and in capitals.
static bool says_true(const Dialect *dialect, Id object)
{
    const Term term = dictionary_term(dialect->txn, object);
    const Span text = text_trim(term.text);
    return term.kind == TERM_LITERAL &&
           (ascii_equal_ignoring_case(text, SPAN("true")) || span_equal(text, SPAN("1")));
}

static bool accepts(const Dialect *dialect, const Tuple *rule, const Tuple *quad)
{
    const Tuples *objects = &dialect->objects;
    const Id pattern = rule->at[PATTERN_NODE] & ~PATTERN_TURNED;
    const Id given = quad->at[rule->at[PATTERN_NODE] & PATTERN_TURNED ? SUBJECT : OBJECT];
    const Id object = idmap_get(&dialect->canonical, given);
    bool wants_some = false;
    for (const Tuple *entry = first_rule(objects, pattern); rule_is_for(objects, entry, pattern);
         entry++) {
        if (entry->at[PATTERN_OBJECT] == object ||
            (entry->at[PATTERN_OBJECT] == dialect->truth && says_true(dialect, given)))
            return entry->at[PATTERN_WANTS_OBJECT];
        wants_some |= entry->at[PATTERN_WANTS_OBJECT] != 0;
    }
    return !wants_some;
}

/// Whether the reverse of the statement is there too, and gives the fact that this one would.
static bool is_given_by_reverse(const Dialect *dialect, FactKind kind, const Tuple *quad)
{
    const Tuple reverse = TUPLE(quad->at[OBJECT], quad->at[PREDICATE], quad->at[SUBJECT]);
    return tuples_have(&dialect->both_ways, TUPLE(quad->at[PREDICATE], kind)) &&
           scan_finds(scan_at(dialect->txn, INDEX_SPO, reverse, 3));
}

static RdlStatus match_statement(Tuples *facts, const Dialect *dialect, const Tuple *quad)
{
    const Tuples *rules = &dialect->by_predicate;
    const Id predicate = idmap_get(&dialect->canonical, quad->at[PREDICATE]);
    if (predicate == dialect->subclass_if_used &&
        !bitset_has(&dialect->used_classes, quad->at[SUBJECT]))
        return RDL_OK;
    for (const Tuple *rule = first_rule(rules, predicate); rule_is_for(rules, rule, predicate);
         rule++) {
        const bool inverse = rule->at[PATTERN_IS_INVERSE];
        if (accepts(dialect, rule, quad) &&
            !(inverse && is_given_by_reverse(dialect, rule->at[PATTERN_KIND], quad)))
            TRY(add_fact(facts, dialect,
                         TUPLE(rule->at[PATTERN_KIND], quad->at[inverse ? OBJECT : SUBJECT],
                               quad->at[inverse ? SUBJECT : OBJECT],
                               via_predicate(quad->at[PREDICATE]))));
    }
    return RDL_OK;
}

/// The next filler of the role from `*index` on, or 0. iRING writes rdf:nil where there is none.
static Id next_filler(size_t *index, const Dialect *dialect, const Tuples *quads, Id role)
{
    if (!role || role & ROLE_CONSTANT)
        return (*index)++ ? 0 : role ? role ^ ROLE_CONSTANT : quads->items[0].at[SUBJECT];
    while (*index < quads->count) {
        const Tuple *quad = &quads->items[(*index)++];
        if (idmap_get(&dialect->canonical, quad->at[PREDICATE]) == role &&
            quad->at[OBJECT] != dialect->nil)
            return quad->at[OBJECT];
    }
    return 0;
}

static RdlStatus match_roles(Tuples *facts, const Dialect *dialect, const Tuples *quads,
                             const Tuple *rule)
{
    assert(quads->count &&
           quads->items[0].at[SUBJECT] == quads->items[quads->count - 1].at[SUBJECT]);
    const Id node = quads->items[0].at[SUBJECT];
    size_t seconds = 0;
    size_t pairs = 0;
    // Start each round at the first filler of the second role, however far in that is.
    if (!next_filler(&seconds, dialect, quads, rule->at[PATTERN_SECOND_ROLE]))
        return RDL_OK;
    Id first = 0;
    for (size_t i = 0; (first = next_filler(&i, dialect, quads, rule->at[PATTERN_FIRST_ROLE]));) {
        Id second = 0;
        for (size_t j = seconds - 1;
             (second = next_filler(&j, dialect, quads, rule->at[PATTERN_SECOND_ROLE])); pairs++)
            // A role that holds both ends relates each filler to the others, and not to itself.
            if (first != second || rule->at[PATTERN_FIRST_ROLE] != rule->at[PATTERN_SECOND_ROLE] ||
                !rule->at[PATTERN_FIRST_ROLE])
                TRY(add_fact(facts, dialect,
                             TUPLE(rule->at[PATTERN_KIND], first, second, via_node(node))));
        if (pairs > MAX_PAIRS) {
            const Span name = dictionary_term(dialect->txn, node).text;
            return FAIL(RDL_BAD_INPUT,
                        "the relationship <%.*s> relates more than the limit of %d pairs",
                        SPAN_QUOTE(name), MAX_PAIRS);
        }
    }
    return RDL_OK;
}

static RdlStatus match_node(Tuples *facts, const Dialect *dialect, const Tuples *quads)
{
    const Tuples *rules = &dialect->by_type;
    VEC_EACH (const Tuple, quad, quads) {
        const Id predicate = quad->at[PREDICATE];
        if (predicate != dialect->type && !bitset_has(&dialect->telling_roles, predicate))
            continue;
        const Id key = predicate == dialect->type ? idmap_get(&dialect->canonical, quad->at[OBJECT])
                                                  : predicate;
        for (const Tuple *rule = first_rule(rules, key); rule_is_for(rules, rule, key); rule++)
            TRY(match_roles(facts, dialect, quads, rule));
    }
    return RDL_OK;
}

/// Copies the quads, and adds one for each role that is filled by way of another property.
static RdlStatus spell_out_roles(Tuples *out, const Dialect *dialect, const Tuples *quads)
{
    const Id node = quads->items[0].at[SUBJECT];
    VEC_EACH (const Tuple, quad, quads) {
        const Tuples roles =
            tuples_with(&dialect->subroles, idmap_get(&dialect->canonical, quad->at[PREDICATE]));
        TRY(VEC_PUSH(out, *quad));
        VEC_EACH (const Tuple, role, &roles)
            TRY(VEC_PUSH(out, TUPLE(node, role->at[1], quad->at[OBJECT])));
    }
    VEC_EACH (const Tuple, role, &dialect->inverse_roles)
        SCAN_EACH (scan, scan_at(dialect->txn, INDEX_POS, TUPLE(role->at[0], node), 2))
            TRY(VEC_PUSH(out, TUPLE(node, role->at[1], scan.tuple.at[POS_SUBJECT])));
    return RDL_OK;
}

static RdlStatus match_node_with_other_roles(Tuples *facts, const Dialect *dialect,
                                             const Tuples *quads)
{
    Tuples all = {0};
    RdlStatus status = spell_out_roles(&all, dialect, quads);
    if (status == RDL_OK)
        status = match_node(facts, dialect, &all);
    free(all.items);
    return status;
}

bool dialect_reads_together(const Dialect *dialect, Id predicate)
{
    const Id canonical = idmap_get(&dialect->canonical, predicate);
    return predicate == dialect->type || bitset_has(&dialect->read_together, canonical);
}

RdlStatus dialect_derive(Tuples *facts, const Dialect *dialect, const Tuples *quads)
{
    const size_t start = facts->count;
    VEC_EACH (const Tuple, quad, quads)
        TRY(match_statement(facts, dialect, quad));
    bool retired = false;
    for (size_t i = start; i < facts->count; i++)
        retired |= facts->items[i].at[KIND] == FACT_RETIRED &&
                   facts->items[i].at[NEAR] == quads->items[0].at[SUBJECT];
    size_t kept = facts->count;
    TRY(quads->count && (dialect->subroles.count || dialect->inverse_roles.count)
            ? match_node_with_other_roles(facts, dialect, quads)
            : match_node(facts, dialect, quads));
    if (!retired)
        return RDL_OK;
    // A relationship that is logically deleted keeps its statements, but gives no fact (4.4). The
    // templates that withdraw something have owl:deprecated as a role, so they only look retired.
    for (size_t i = kept; i < facts->count; i++)
        if (facts->items[i].at[KIND] == FACT_WITHDRAWAL)
            facts->items[kept++] = facts->items[i];
    facts->count = kept;
    return RDL_OK;
}
