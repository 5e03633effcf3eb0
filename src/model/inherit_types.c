// Reading the instances of a specialized template like those of its parent.
#include "base/iri.h"
#include "base/namespaces.h"
#include "model/inherit.h"
#include "model/step.h"
#include "store/dictionary.h"
#include "store/quads.h"

typedef struct {
    Dialect *dialect;
    Ids predicates; ///< Those in use that lead from a subclass to its superclass.
    Ids roles;      ///< Those in use that lead from a specialization to its superclass.
    IdMap seen;     ///< For each type, the last parent that it was reached from.
    Id parent;
    Ids reached;
    Tuples inherited;
    Ids spellings, scratch;
    Tuples quads, facts;
} Heirs;

static bool name_denies(Span name)
{
    static const char *const marks[] = {"YesNo", "NotApplicable", "HasNotGiven"};
    for (size_t i = 0; i < COUNT_OF(marks); i++)
        if (memmem(name.data, name.size, marks[i], strlen(marks[i])))
            return true;
    return false;
}

bool inherit_may_deny(Txn *txn, Id type)
{
    // iRING numbers its templates, and has their names in their labels.
    SCAN_EACH (scan, quads_with(txn, type, dictionary_find_iri(txn, NS_RDFS "label")))
        if (name_denies(dictionary_term(txn, scan.tuple.at[OBJECT]).text))
            return true;
    return name_denies(iri_local_name(dictionary_term(txn, type).text));
}

/// The entities of a schema are read only as the patterns say: a temporal part is a composition
/// in Part 2, and yet is no part.
static bool is_entity(Txn *txn, Id type)
{
    const Span iri = dictionary_term(txn, type).text;
    return span_starts(iri, SPAN(NS_DM)) || step_is_entity_iri(iri);
}

static bool has_own_reading(const Dialect *dialect, Id type)
{
    return bitset_has(&dialect->named_types, type) || is_entity(dialect->txn, type);
}

static RdlStatus reach(Heirs *heirs, Id type)
{
    Dialect *dialect = heirs->dialect;
    const Term term = dictionary_term(dialect->txn, type);
    if (term.kind != TERM_IRI || has_own_reading(dialect, type))
        return RDL_OK;
    heirs->scratch.count = 0;
    TRY(aliases_find(&heirs->scratch, &dialect->aliases, term.text));
    VEC_EACH (const Id, spelling, &heirs->scratch)
        if (has_own_reading(dialect, *spelling) || inherit_may_deny(dialect->txn, *spelling))
            return RDL_OK;
    TRY(dialect_learn(&heirs->scratch, dialect, type));
    type = heirs->scratch.items[0];
    if (idmap_get(&heirs->seen, type) == heirs->parent)
        return RDL_OK;
    TRY(idmap_put(&heirs->seen, type, heirs->parent));
    return VEC_PUSH(&heirs->reached, type);
}

/// The node may be retired, or be another relationship with the same role, so its facts decide.
static RdlStatus follow_node(Heirs *heirs, Id node, Id type)
{
    heirs->quads.count = heirs->facts.count = 0;
    SCAN_EACH (scan, quads_of(heirs->dialect->txn, node))
        TRY(VEC_PUSH(&heirs->quads, scan.tuple));
    TRY(dialect_derive(&heirs->facts, heirs->dialect, &heirs->quads));
    VEC_EACH (const Tuple, fact, &heirs->facts)
        if (fact->at[KIND] == FACT_SPECIALIZATION && fact->at[FAR] == type)
            TRY(reach(heirs, fact->at[NEAR]));
    return RDL_OK;
}

static RdlStatus follow_specializations(Heirs *heirs, Id type)
{
    Txn *txn = heirs->dialect->txn;
    VEC_EACH (const Id, predicate, &heirs->predicates)
        SCAN_EACH (scan, scan_at(txn, INDEX_POS, TUPLE(*predicate, type), 2))
            TRY(reach(heirs, scan.tuple.at[POS_SUBJECT]));
    VEC_EACH (const Id, role, &heirs->roles)
        SCAN_EACH (scan, scan_at(txn, INDEX_POS, TUPLE(*role, type), 2))
            TRY(follow_node(heirs, scan.tuple.at[POS_SUBJECT], type));
    return RDL_OK;
}

static RdlStatus inherit_from(Heirs *heirs, Id parent)
{
    const Tuples rules = tuples_with(&heirs->dialect->by_type, parent);
    heirs->parent = parent;
    heirs->reached.count = 0;
    TRY(VEC_PUSH(&heirs->reached, parent));
    for (size_t i = 0; i < heirs->reached.count; i++) {
        const Id type = heirs->reached.items[i];
        TRY(dialect_learn(&heirs->spellings, heirs->dialect, type));
        VEC_EACH (const Id, spelling, &heirs->spellings)
            TRY(follow_specializations(heirs, *spelling));
        for (size_t j = 0; i && j < rules.count; j++) {
            Tuple rule = rules.items[j];
            rule.at[PATTERN_KEY] = type;
            TRY(VEC_PUSH(&heirs->inherited, rule));
        }
    }
    return RDL_OK;
}

static RdlStatus add_if_used(Ids *out, Heirs *heirs, Id predicate)
{
    if (!predicate || predicate & ROLE_CONSTANT || ids_have(out, predicate))
        return RDL_OK;
    TRY(dialect_learn(&heirs->spellings, heirs->dialect, predicate));
    VEC_EACH (const Id, spelling, &heirs->spellings)
        if (!ids_have(out, *spelling) && predicate_is_used(heirs->dialect->txn, *spelling))
            TRY(VEC_PUSH(out, *spelling));
    return RDL_OK;
}

static RdlStatus inherit_all(Heirs *heirs)
{
    Dialect *dialect = heirs->dialect;
    VEC_EACH (const Tuple, rule, &dialect->by_predicate)
        if (rule->at[PATTERN_KIND] == FACT_SPECIALIZATION && !rule->at[PATTERN_IS_INVERSE] &&
            rule->at[PATTERN_KEY] != dialect->subclass_if_used)
            TRY(add_if_used(&heirs->predicates, heirs, rule->at[PATTERN_KEY]));
    VEC_EACH (const Tuple, rule, &dialect->by_type)
        if (rule->at[PATTERN_KIND] == FACT_SPECIALIZATION)
            TRY(add_if_used(&heirs->roles, heirs, rule->at[PATTERN_SECOND_ROLE]));
    Id last = 0;
    VEC_EACH (const Tuple, rule, &dialect->by_type) {
        const Id type = rule->at[PATTERN_KEY];
        if (type != last && has_own_reading(dialect, type))
            TRY(inherit_from(heirs, type));
        last = type;
    }
    return inherit_merge(&dialect->by_type, &heirs->inherited);
}

RdlStatus inherit_types(Dialect *dialect)
{
    Heirs heirs = {.dialect = dialect};
    const RdlStatus status = inherit_all(&heirs);
    Ids *const lists[] = {&heirs.predicates, &heirs.roles, &heirs.reached, &heirs.spellings,
                          &heirs.scratch};
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        free(lists[i]->items);
    idmap_free(&heirs.seen);
    free(heirs.inherited.items);
    free(heirs.quads.items);
    free(heirs.facts.items);
    return status;
}
