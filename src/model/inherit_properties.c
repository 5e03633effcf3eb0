// Reading a property as the properties that it is declared to specialize, equal or invert.
#include "base/namespaces.h"
#include "model/inherit.h"
#include "store/dictionary.h"
#include "store/quads.h"

/// The ways from one property to another whose statements imply statements of the first.
static const struct {
    const char *iri;
    bool both_ways; ///< The declaration may have either property as its subject.
    bool turns;     ///< The subject and the object change places.
} links[] = {
    {NS_RDFS "subPropertyOf", false, false},
    {NS_OWL "equivalentProperty", true, false},
    {NS_OWL "inverseOf", true, true},
};

/// The columns of a property that was reached.
enum {
    REACHED_TERM,
    REACHED_TURNED
};

typedef struct {
    Dialect *dialect;
    Id links[COUNT_OF(links)];
    Id symmetric;
    Bitset named; ///< The properties that a dialect names. No declaration changes their reading.
    Bitset roles;
    IdMap seen; ///< For each property, a bit for each direction in which it was reached.
    Tuples reached;
    Tuples inherited;
    Ids spellings, scratch;
} Heirs;

static RdlStatus reach(Heirs *heirs, Id property, bool turned)
{
    TRY(dialect_learn(&heirs->scratch, heirs->dialect, property));
    property = heirs->scratch.items[0];
    const uint32_t seen = idmap_get(&heirs->seen, property);
    if (bitset_has(&heirs->named, property) || seen & 1U << turned)
        return RDL_OK;
    TRY(idmap_put(&heirs->seen, property, seen | 1U << turned));
    return VEC_PUSH(&heirs->reached, TUPLE(property, turned));
}

static RdlStatus follow_links(Heirs *heirs, Id property, bool turned)
{
    Txn *txn = heirs->dialect->txn;
    for (size_t i = 0; i < COUNT_OF(links); i++) {
        if (!heirs->links[i])
            continue;
        SCAN_EACH (scan, scan_at(txn, INDEX_POS, TUPLE(heirs->links[i], property), 2))
            TRY(reach(heirs, scan.tuple.at[POS_SUBJECT], turned != links[i].turns));
        if (links[i].both_ways)
            SCAN_EACH (scan, quads_with(txn, property, heirs->links[i]))
                TRY(reach(heirs, scan.tuple.at[OBJECT], turned != links[i].turns));
    }
    const Tuple symmetry = TUPLE(property, heirs->dialect->type, heirs->symmetric);
    return scan_finds(scan_at(txn, INDEX_SPO, symmetry, 3)) ? reach(heirs, property, !turned)
                                                            : RDL_OK;
}

/// Lists in `reached` the named property, and then all that are read like it.
static RdlStatus walk_down(Heirs *heirs, Id named)
{
    idmap_free(&heirs->seen);
    heirs->seen = (IdMap){0};
    heirs->reached.count = 0;
    TRY(VEC_PUSH(&heirs->reached, TUPLE(named, false)));
    for (size_t i = 0; i < heirs->reached.count; i++) {
        const Tuple property = heirs->reached.items[i];
        TRY(dialect_learn(&heirs->spellings, heirs->dialect, property.at[REACHED_TERM]));
        VEC_EACH (const Id, spelling, &heirs->spellings)
            TRY(follow_links(heirs, *spelling, property.at[REACHED_TURNED]));
    }
    return RDL_OK;
}

static RdlStatus inherit_role(Heirs *heirs, Id property, bool turned, Id role)
{
    Dialect *dialect = heirs->dialect;
    if (!turned) {
        TRY(bitset_add(&dialect->read_together, property));
        return VEC_PUSH(&dialect->subroles, TUPLE(property, role));
    }
    TRY(dialect_learn(&heirs->spellings, dialect, property));
    VEC_EACH (const Id, spelling, &heirs->spellings)
        if (predicate_is_used(dialect->txn, *spelling))
            TRY(VEC_PUSH(&dialect->inverse_roles, TUPLE(*spelling, role)));
    return RDL_OK;
}

static RdlStatus inherit_from(Heirs *heirs, Id named)
{
    const Tuples rules = tuples_with(&heirs->dialect->by_predicate, named);
    TRY(walk_down(heirs, named));
    for (size_t i = 1; i < heirs->reached.count; i++) {
        const Id property = heirs->reached.items[i].at[REACHED_TERM];
        const bool turned = heirs->reached.items[i].at[REACHED_TURNED];
        if (bitset_has(&heirs->roles, named))
            TRY(inherit_role(heirs, property, turned, named));
        VEC_EACH (const Tuple, rule, &rules) {
            // An abbreviation or a code must not displace the label that a thing has.
            const FactKind kind =
                rule->at[PATTERN_KIND] == FACT_LABEL ? FACT_NAME : rule->at[PATTERN_KIND];
            TRY(VEC_PUSH(&heirs->inherited,
                         TUPLE(property, kind, rule->at[PATTERN_IS_INVERSE] ^ turned,
                               rule->at[PATTERN_NODE] | (turned ? PATTERN_TURNED : 0))));
        }
    }
    return RDL_OK;
}

static bool is_symmetric(FactKind kind)
{
    return kind == FACT_CONNECTION || kind == FACT_INDIRECT_CONNECTION || kind == FACT_SAME ||
           kind == FACT_MATCH;
}

/// Finds the predicates that give one kind of fact in both directions. One direction is enough
/// where the kind has no order.
static RdlStatus settle_directions(Heirs *heirs)
{
    Dialect *dialect = heirs->dialect;
    Tuples *rules = &dialect->by_predicate;
    size_t kept = 0;
    uint64_t forward = 0;
    VEC_EACH (const Tuple, rule, rules) {
        if (!rule->at[PATTERN_IS_INVERSE]) {
            forward = tuple_high(rule);
        } else if (forward == tuple_high(rule)) {
            if (is_symmetric(rule->at[PATTERN_KIND]))
                continue;
            TRY(dialect_learn(&heirs->spellings, dialect, rule->at[PATTERN_KEY]));
            VEC_EACH (const Id, spelling, &heirs->spellings)
                if (predicate_is_used(dialect->txn, *spelling))
                    TRY(VEC_PUSH(&dialect->both_ways, TUPLE(*spelling, rule->at[PATTERN_KIND])));
        }
        rules->items[kept++] = *rule;
    }
    rules->count = kept;
    return tuples_sort(&dialect->both_ways);
}

static RdlStatus list_named(Heirs *heirs)
{
    Dialect *dialect = heirs->dialect;
    BITSET_EACH (role, &dialect->read_together) {
        TRY(bitset_add(&heirs->roles, role));
        TRY(bitset_add(&heirs->named, role));
    }
    VEC_EACH (const Tuple, rule, &dialect->by_predicate)
        TRY(bitset_add(&heirs->named, rule->at[PATTERN_KEY]));
    const Id ignored = dictionary_find_iri(dialect->txn, NS_DIALECT "ignoredPredicate");
    SCAN_EACH (scan, scan_at(dialect->txn, INDEX_POS, TUPLE(ignored), 1)) {
        TRY(dialect_learn(&heirs->spellings, dialect, scan.tuple.at[POS_OBJECT]));
        TRY(bitset_add(&heirs->named, heirs->spellings.items[0]));
    }
    return RDL_OK;
}

static RdlStatus inherit_all(Heirs *heirs)
{
    Dialect *dialect = heirs->dialect;
    TRY(list_named(heirs));
    BITSET_EACH (named, &heirs->named)
        TRY(inherit_from(heirs, named));
    TRY(inherit_merge(&dialect->by_predicate, &heirs->inherited));
    TRY(tuples_sort(&dialect->subroles));
    TRY(tuples_sort(&dialect->inverse_roles));
    return settle_directions(heirs);
}

RdlStatus inherit_properties(Dialect *dialect)
{
    Txn *txn = dialect->txn;
    Heirs heirs = {dialect, .symmetric = dictionary_find_iri(txn, NS_OWL "SymmetricProperty")};
    bool any_declared = false;
    for (size_t i = 0; i < COUNT_OF(links); i++) {
        const Id link = dictionary_find_iri(txn, links[i].iri);
        heirs.links[i] = predicate_is_used(txn, link) ? link : 0;
        any_declared |= heirs.links[i] != 0;
    }
    const RdlStatus status = any_declared ? inherit_all(&heirs) : RDL_OK;
    free(heirs.named.items);
    free(heirs.roles.items);
    idmap_free(&heirs.seen);
    free(heirs.reached.items);
    free(heirs.inherited.items);
    free(heirs.spellings.items);
    free(heirs.scratch.items);
    return status;
}
