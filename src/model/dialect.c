#include "model/dialect.h"

#include "base/iri.h"
#include "base/namespaces.h"
#include "model/inherit.h"
#include "model/step.h"
#include "store/dictionary.h"
#include "store/quads.h"

enum {
    KEY_FACT,
    KEY_PREDICATE,
    KEY_INVERSE,
    KEY_OBJECT,
    KEY_EXCEPT,
    KEY_TYPE,
    KEY_SUBTYPE,
    KEY_FIRST,
    KEY_SECOND,
    KEY_TYPES_OF,
    KEY_CONSTANT,
    KEYS
};

static const char *const key_iris[KEYS] = {
    NS_DIALECT "fact",          NS_DIALECT "predicate",    NS_DIALECT "inversePredicate",
    NS_DIALECT "object",        NS_DIALECT "exceptObject", NS_DIALECT "type",
    NS_DIALECT "typeOrSubtype", NS_DIALECT "first",        NS_DIALECT "second",
    NS_DIALECT "typesOf",       NS_DIALECT "constant",
};

typedef struct {
    Dialect *dialect;
    Id keys[KEYS];
    Id self;
    Id any;
    Id subclass_of;
    Ids values[KEYS]; ///< The values of each key in the current pattern, as canonical terms.
    Ids aliases;
} Compiler;

/// Makes the term and its aliases known. Leaves them all in `compiler->aliases`, the oldest first.
static RdlStatus canonicalize(Id *out, Compiler *compiler, Id id)
{
    TRY(dialect_learn(&compiler->aliases, compiler->dialect, id));
    *out = compiler->aliases.items[0];
    return RDL_OK;
}

static RdlStatus read_values(Compiler *compiler, Id pattern)
{
    for (unsigned key = 0; key < KEYS; key++)
        compiler->values[key].count = 0;
    SCAN_EACH (scan, quads_of(compiler->dialect->txn, pattern)) {
        for (unsigned key = 0; key < KEYS; key++) {
            Id value = 0;
            if (scan.tuple.at[PREDICATE] != compiler->keys[key])
                continue;
            if (scan.tuple.at[OBJECT] != compiler->self)
                TRY(canonicalize(&value, compiler, scan.tuple.at[OBJECT]));
            TRY(VEC_PUSH(&compiler->values[key], value));
        }
    }
    return RDL_OK;
}

/// Adds the types of the groups that the pattern shares with others.
static RdlStatus add_grouped_types(Compiler *compiler)
{
    VEC_EACH (const Id, group, &compiler->values[KEY_TYPES_OF]) {
        SCAN_EACH (scan, quads_with(compiler->dialect->txn, *group, compiler->keys[KEY_TYPE])) {
            Id type = 0;
            TRY(canonicalize(&type, compiler, scan.tuple.at[OBJECT]));
            TRY(VEC_PUSH(&compiler->values[KEY_TYPE], type));
        }
    }
    return RDL_OK;
}

/// A pattern that names an entity of ISO 10303 also applies to the entities of that name in loaded
/// schemas.
static RdlStatus add_namesakes(Compiler *compiler, Ids *types)
{
    Txn *txn = compiler->dialect->txn;
    const size_t count = types->count;
    for (size_t i = 0; i < count; i++) {
        const Span iri = types->items[i] ? dictionary_term(txn, types->items[i]).text : SPAN("");
        if (span_starts(iri, SPAN(NS_STEP)) || span_starts(iri, SPAN(NS_ARM)))
            TRY(step_namesakes(types, txn, iri_local_name(iri)));
    }
    for (size_t i = count; i < types->count; i++)
        TRY(canonicalize(&types->items[i], compiler, types->items[i]));
    return RDL_OK;
}

/// Adds the types that must have their subtypes, and all that rdfs:subClassOf puts below them.
static RdlStatus add_subtypes(Compiler *compiler, IdMap *seen)
{
    Ids *waiting = &compiler->values[KEY_SUBTYPE];
    while (waiting->count) {
        Id type = waiting->items[--waiting->count];
        if (!type)
            continue;
        TRY(canonicalize(&type, compiler, type));
        if (idmap_get(seen, type))
            continue;
        TRY(idmap_put(seen, type, 1));
        TRY(VEC_PUSH(&compiler->values[KEY_TYPE], type));
        VEC_EACH (const Id, alias, &compiler->aliases)
            SCAN_EACH (scan, scan_at(compiler->dialect->txn, INDEX_POS,
                                     TUPLE(compiler->subclass_of, *alias), 2))
                if (!inherit_may_deny(compiler->dialect->txn, scan.tuple.at[POS_SUBJECT]))
                    TRY(VEC_PUSH(waiting, scan.tuple.at[POS_SUBJECT]));
    }
    return RDL_OK;
}

static RdlStatus kind_named(FactKind *out, Txn *txn, Id name)
{
    const Span iri = name ? dictionary_term(txn, name).text : SPAN(NS_DIALECT "self");
    for (*out = FACT_NONE + 1; span_starts(iri, SPAN(NS_DIALECT)) && *out < FACT_KINDS; ++*out)
        if (!fact_is(*out, FACT_IS_CONCLUSION) &&
            span_equal(span_from(iri, SPAN(NS_DIALECT).size), span_of(fact_types[*out].name)))
            return RDL_OK;
    return FAIL(RDL_BAD_INPUT,
                "a dialect pattern has dialect:fact <%.*s>, which is no kind of fact; "
                "one is dialect:Specialization",
                SPAN_QUOTE(iri));
}

/// A rule for nodes of any type is filed under one of its roles.
static RdlStatus add_node_rule(Compiler *compiler, Tuple rule)
{
    if (compiler->any && rule.at[PATTERN_KEY] == compiler->any) {
        const Id second = rule.at[PATTERN_SECOND_ROLE];
        rule.at[PATTERN_KEY] =
            second && !(second & ROLE_CONSTANT) ? second : rule.at[PATTERN_FIRST_ROLE];
        if (!rule.at[PATTERN_KEY])
            return FAIL(RDL_BAD_INPUT, "a pattern for the type dialect:any must name a role");
        TRY(bitset_add(&compiler->dialect->telling_roles, rule.at[PATTERN_KEY]));
    }
    return VEC_PUSH(&compiler->dialect->by_type, rule);
}

static RdlStatus add_rules(Compiler *compiler, Id pattern, FactKind kind)
{
    Dialect *dialect = compiler->dialect;
    const Ids *values = compiler->values;
    const bool by_predicate = values[KEY_PREDICATE].count || values[KEY_INVERSE].count;
    const unsigned node_parts = (unsigned)(values[KEY_TYPE].count > 0) +
                                (values[KEY_FIRST].count > 0) + (values[KEY_SECOND].count > 0);
    if (node_parts != (by_predicate ? 0 : 3))
        return FAIL(RDL_BAD_INPUT,
                    "a pattern for dialect:%s needs either dialect:predicate, or all of "
                    "dialect:type, dialect:first and dialect:second",
                    fact_types[kind].name);

    for (unsigned inverse = 0; inverse < 2; inverse++)
        VEC_EACH (const Id, predicate, &values[inverse ? KEY_INVERSE : KEY_PREDICATE])
            TRY(VEC_PUSH(&dialect->by_predicate, TUPLE(*predicate, kind, inverse, pattern)));
    VEC_EACH (const Id, type, &values[KEY_TYPE])
        VEC_EACH (const Id, first, &values[KEY_FIRST])
            VEC_EACH (const Id, second, &values[KEY_SECOND])
                TRY(add_node_rule(compiler, TUPLE(*type, kind, *first, *second)));
    return RDL_OK;
}

static RdlStatus compile_pattern(Compiler *compiler, Id pattern)
{
    TRY(read_values(compiler, pattern));
    TRY(add_grouped_types(compiler));
    VEC_EACH (const Id, constant, &compiler->values[KEY_CONSTANT])
        TRY(VEC_PUSH(&compiler->values[KEY_SECOND], *constant | ROLE_CONSTANT));
    for (unsigned with_subtypes = 0; with_subtypes < 2; with_subtypes++) {
        const unsigned key = with_subtypes ? KEY_SUBTYPE : KEY_TYPE;
        TRY(add_namesakes(compiler, &compiler->values[key]));
        VEC_EACH (const Id, type, &compiler->values[key])
            TRY(bitset_add(&compiler->dialect->named_types, *type));
    }
    IdMap seen = {0};
    const RdlStatus status = add_subtypes(compiler, &seen);
    idmap_free(&seen);
    TRY(status);

    for (unsigned wanted = 0; wanted < 2; wanted++)
        VEC_EACH (const Id, object, &compiler->values[wanted ? KEY_OBJECT : KEY_EXCEPT])
            TRY(VEC_PUSH(&compiler->dialect->objects, TUPLE(pattern, wanted, *object)));
    VEC_EACH (const Id, name, &compiler->values[KEY_FACT]) {
        FactKind kind = FACT_NONE;
        TRY(kind_named(&kind, compiler->dialect->txn, *name));
        TRY(add_rules(compiler, pattern, kind));
    }
    return RDL_OK;
}

/// Refuses a predicate that is read in both directions. A statement and its reverse would give the
/// same fact, and removing either statement would remove the fact.
static RdlStatus check_directions(const Dialect *dialect)
{
    for (size_t i = 1; i < dialect->by_predicate.count; i++) {
        const Tuple *rule = &dialect->by_predicate.items[i];
        if (tuple_high(rule) == tuple_high(rule - 1) &&
            rule->at[PATTERN_IS_INVERSE] != rule[-1].at[PATTERN_IS_INVERSE]) {
            const Span iri = dictionary_term(dialect->txn, rule->at[PATTERN_KEY]).text;
            return FAIL(RDL_BAD_INPUT,
                        "<%.*s> is both a predicate and an inverse predicate of dialect:%s",
                        SPAN_QUOTE(iri), fact_types[rule->at[PATTERN_KIND]].name);
        }
    }
    return RDL_OK;
}

static RdlStatus list_roles(Dialect *dialect)
{
    VEC_EACH (const Tuple, rule, &dialect->by_type)
        for (unsigned column = PATTERN_FIRST_ROLE; column <= PATTERN_SECOND_ROLE; column++)
            if (rule->at[column] && !(rule->at[column] & ROLE_CONSTANT))
                TRY(bitset_add(&dialect->read_together, rule->at[column]));
    return RDL_OK;
}

static void take_fingerprint(Dialect *dialect)
{
    const Tuples *const tables[] = {&dialect->by_predicate,  &dialect->by_type,
                                    &dialect->objects,       &dialect->subroles,
                                    &dialect->inverse_roles, &dialect->both_ways};
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        VEC_EACH (const Tuple, tuple, tables[i])
            dialect->fingerprint += hash_pair(i, tuple_hash(tuple));
    BITSET_EACH (class, &dialect->used_classes)
        dialect->fingerprint += hash_pair(COUNT_OF(tables), class);
    VEC_EACH (const Namespace, namespace, &dialect->aliases.namespaces)
        dialect->fingerprint += hash_pair(namespace->id, namespace->family);
}

static RdlStatus finish(Dialect *dialect)
{
    TRY(tuples_sort(&dialect->by_predicate));
    TRY(tuples_sort(&dialect->by_type));
    TRY(tuples_sort(&dialect->objects));
    TRY(check_directions(dialect));
    TRY(list_roles(dialect));
    TRY(inherit_properties(dialect));
    TRY(inherit_types(dialect));
    TRY(inherit_find_used_classes(dialect));
    VEC_EACH (const Tuple, rule, &dialect->by_predicate)
        if (rule->at[PATTERN_KIND] == FACT_RETIRED)
            TRY(bitset_add(&dialect->read_together, rule->at[PATTERN_KEY]));
    take_fingerprint(dialect);
    return txn_status(dialect->txn);
}

static RdlStatus compile(Compiler *compiler)
{
    Txn *txn = compiler->dialect->txn;
    TRY(aliases_read(&compiler->dialect->aliases, txn));
    for (unsigned key = 0; key < KEYS; key++)
        compiler->keys[key] = dictionary_find_iri(txn, key_iris[key]);
    compiler->self = dictionary_find_iri(txn, NS_DIALECT "self");
    compiler->any = dictionary_find_iri(txn, NS_DIALECT "any");
    compiler->subclass_of = dictionary_find_iri(txn, NS_RDFS "subClassOf");
    SCAN_EACH (scan, scan_at(txn, INDEX_POS, TUPLE(compiler->keys[KEY_FACT]), 1))
        TRY(compile_pattern(compiler, scan.tuple.at[POS_SUBJECT]));
    TRY(txn_status(txn));
    return finish(compiler->dialect);
}

RdlStatus dialect_compile(Dialect *out, Txn *txn)
{
    *out = (Dialect){.txn = txn, .type = dictionary_find_iri(txn, NS_RDF "type")};
    out->nil = dictionary_find_iri(txn, NS_RDF "nil");
    out->truth = dictionary_find(txn, (Term){TERM_LITERAL, SPAN("true"), NULL, NS_XSD "boolean"});
    out->subclass_if_used = dictionary_find_iri(txn, NS_DIALECT "subClassOfIfUsed");
    // This is only a cache. Memory pages that are never touched cost nothing, so a small write
    // stays cheap.
    out->kinds.items = calloc(dictionary_size(txn), 1);
    out->kinds.count = out->kinds.items ? dictionary_size(txn) : 0;
    Compiler compiler = {.dialect = out};
    const RdlStatus status = compile(&compiler);
    for (unsigned key = 0; key < KEYS; key++)
        free(compiler.values[key].items);
    free(compiler.aliases.items);
    return status;
}

void dialect_free(Dialect *dialect)
{
    aliases_free(&dialect->aliases);
    idmap_free(&dialect->canonical);
    free(dialect->by_predicate.items);
    free(dialect->by_type.items);
    free(dialect->named_types.items);
    free(dialect->telling_roles.items);
    free(dialect->read_together.items);
    free(dialect->objects.items);
    free(dialect->subroles.items);
    free(dialect->inverse_roles.items);
    free(dialect->both_ways.items);
    free(dialect->used_classes.items);
    free(dialect->kinds.items);
}
