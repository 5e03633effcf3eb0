#include "convert/claims.h"

#include "base/text.h"
#include "reason/classes/hierarchy.h"
#include "reason/quantity/values.h"

const char claim_class[] = "class";
const char claim_thing[] = "thing";
const char claim_retired[] = "retired";
const char claim_deletion[] = "deletion";

/// Dialects differ in how finely they sort names and definitions, so these do not.
static const char *const kinds[FACT_KINDS] = {
    [FACT_SPECIALIZATION] = "specialization",
    [FACT_CLASSIFICATION] = "classification",
    [FACT_SAME] = "same",
    [FACT_MATCH] = "match",
    [FACT_RETIRED] = claim_retired,
    [FACT_PREFERRED_LABEL] = "label",
    [FACT_LABEL] = "label",
    [FACT_NAME] = "label",
    [FACT_IDENTIFIED_BY] = "label",
    [FACT_SYNONYM] = "synonym",
    [FACT_IDENTIFIER] = "identifier",
    [FACT_DEFINITION] = "definition",
    [FACT_DEFINED_BY] = "definition",
    [FACT_DESCRIPTION] = "definition",
    [FACT_DESCRIBED_BY] = "definition",
    [FACT_STATUS] = "status",
    [FACT_TEMPORAL_PART] = "temporal-whole",
    [FACT_PART] = "whole",
    [FACT_PARTICIPATION] = "participation",
    [FACT_CONNECTION] = "connection",
    [FACT_INDIRECT_CONNECTION] = "indirect-connection",
    [FACT_SEQUENCE] = "successor",
    [FACT_GREATER] = "greater",
};

static uint64_t hash_of(Claims *claims, Term term)
{
    if (term.kind == TERM_BLANK)
        return 1;
    if (term.kind == TERM_IRI) {
        const Span family = aliases_split(&term.text, &claims->source.dialect.aliases);
        claims->scratch.size = 0;
        buffer_add(&claims->scratch, family);
        buffer_add(&claims->scratch, term.text);
        return hash_bytes(buffer_span(&claims->scratch), 0) | 1;
    }
    const bool foreign = term.language && strcmp(term.language, "en") != 0;
    return hash_bytes(text_trim(term.text), hash_bytes(span_of(foreign ? term.language : ""), 0)) |
           1;
}

uint64_t claims_hash(Claims *claims, Id term)
{
    if (!term || term >= claims->hashes.count)
        return 0;
    uint64_t *hash = &claims->hashes.items[term];
    if (!*hash)
        *hash = hash_of(claims, dictionary_term(claims->reasoner->view.txn, term));
    return *hash;
}

RdlStatus claims_add_hashed(Claims *claims, Id thing, Claim claim, uint64_t hash)
{
    if (claim.text && !(claim.text = arena_copy(&claims->texts, span_of(claim.text))))
        return fail_memory();
    TRY(VEC_PUSH(&claims->sorted,
                 TUPLE((uint32_t)(hash >> 32), (uint32_t)hash, thing, (Id)claims->claims.count)));
    TRY(bitset_add(&claims->things, thing));
    return VEC_PUSH(&claims->claims, claim);
}

static RdlStatus add(Claims *claims, Id thing, const char *kind, Id object, const char *text)
{
    const uint64_t about = hash_bytes(span_of(kind), claims_hash(claims, thing));
    return claims_add_hashed(
        claims, thing, (Claim){kind, object, text, 0},
        hash_pair(text ? hash_bytes(span_of(text), about) : about, claims_hash(claims, object)));
}

RdlStatus claims_add_fact(Claims *claims, const Tuple *fact, const char *text)
{
    View *view = &claims->reasoner->view;
    const FactKind kind = fact->at[KIND];
    const Id first = fact->at[NEAR];
    const Id second = fact->at[FAR];
    if (!kinds[kind])
        return RDL_OK;
    if (has_pattern(kind)) {
        SCAN_EACH (scan, facts_from(view, FACT_CONTENT, second))
            TRY(add(claims, first, kinds[kind], scan.tuple.at[FAR], text));
        return RDL_OK;
    }
    if ((kind == FACT_SAME || kind == FACT_CONNECTION || kind == FACT_INDIRECT_CONNECTION) &&
        claims_hash(claims, second) < claims_hash(claims, first))
        return add(claims, second, kinds[kind], first, text);
    // The one is Part 2 for owl:Class, and the other a value.
    if (kind == FACT_CLASSIFICATION &&
        (view_is(view, second, NS_DM "Class") ||
         (bitset_has(&claims->source.auxiliary, second) &&
          scan_finds(facts_from(view, FACT_QUANTIFICATION, second)))))
        return RDL_OK;
    return add(claims, first, kinds[kind], kind == FACT_RETIRED ? 0 : second, text);
}

static void add_dates(Buffer *out, Claims *claims, uint32_t via)
{
    for (Side side = BEGIN; via_is_node(via) && side <= END; side++) {
        const Stated stated = timeline_stated(&claims->reasoner->timeline, via_term(via));
        const Moment at = stated.extent.at[side];
        if (stated.bounded[side])
            buffer_printf(out, "%s%s %s", out->size ? " " : "", side == BEGIN ? "from" : "until",
                          moment_is_dated(at) ? moment_text(at).text : "an unknown time");
    }
}

/// A relationship with dates says when it holds, which differs from saying that it always does.
static RdlStatus add_dated(Claims *claims, const Tuple *fact)
{
    Buffer text = {0};
    add_dates(&text, claims, fact->at[VIA]);
    const RdlStatus status = claims_add_fact(claims, fact, buffer_string(&text));
    claims->scratch.failed |= text.failed;
    buffer_free(&text);
    return status;
}

/// Whether a fact about auxiliary is only a part of how a relationship, a value or a date is
/// said.
static bool is_structure(Claims *claims, const Tuple *fact)
{
    View *view = &claims->reasoner->view;
    const FactKind kind = fact->at[KIND];
    const Id node = fact->at[NEAR];
    if (!bitset_has(&claims->source.auxiliary, node))
        return false;
    if (kind == FACT_CLASSIFICATION)
        return source_known(&claims->source, fact->at[FAR]) ||
               scan_finds(facts_from(view, FACT_POSSESSOR, node)) ||
               scan_finds(facts_from(view, FACT_QUANTIFICATION, node)) ||
               scan_finds(facts_to(view, FACT_QUANTIFICATION, node));
    if (kind == FACT_SPECIALIZATION)
        return scan_finds(facts_from(view, FACT_CLASS_OF_POSSESSOR, node));
    return (kind == FACT_NAME || kind == FACT_IDENTIFIED_BY) &&
           (scan_finds(facts_to(view, FACT_NUMBER, node)) ||
            moment_is_dated(timeline_date(view, fact->at[FAR])));
}

/// A bound is its date, by whatever events it has that; and without one, its events.
static RdlStatus add_bounds(Claims *claims, FactKind kind)
{
    static const char *const names[] = {"beginning", "ending"};
    View *view = &claims->reasoner->view;
    SCAN_EACH (scan, facts_all(view, kind)) {
        const Id thing = scan.tuple.at[NEAR];
        if (bitset_has(&claims->source.auxiliary, thing))
            continue;
        const Stated stated = timeline_stated(&claims->reasoner->timeline, view_thing(view, thing));
        for (Side side = BEGIN; side <= END; side++) {
            if (moment_is_dated(stated.extent.at[side]))
                TRY(add(claims, thing, stated.is_event ? "date" : names[side], 0,
                        moment_text(stated.extent.at[side]).text));
            else if (kind == bound_kind(side))
                TRY(add(claims, thing, names[side], scan.tuple.at[FAR], NULL));
        }
    }
    return RDL_OK;
}

static RdlStatus add_facts(Claims *claims, FactKind kind, const Bitset *builtin)
{
    View *view = &claims->reasoner->view;
    SCAN_EACH (scan, facts_all(view, kind)) {
        const Tuple *fact = &scan.tuple;
        if (!fact->at[VIA] || is_structure(claims, fact) ||
            (bitset_has(builtin, fact->at[NEAR]) &&
             (fact->at[VIA] == via_node(fact->at[NEAR]) ||
              view_graph_of(view, fact->at[NEAR], fact->at[FAR], fact->at[VIA]) == BUILTIN_GRAPH)))
            continue;
        // The dates of a temporal part's link are those of the part.
        TRY(kind != FACT_TEMPORAL_PART && evidence_is_bounded(view, fact->at[VIA])
                ? add_dated(claims, fact)
                : claims_add_fact(claims, fact, NULL));
    }
    return RDL_OK;
}

static RdlStatus add_values(Claims *claims, Values *values, const Tuple *fact, const char *kind)
{
    Buffer text = {0};
    values->count = 0;
    RdlStatus status = values_add(values, claims->reasoner, fact->at[NEAR], fact->at[FAR]);
    for (size_t i = 0; status == RDL_OK && i < values->count; i++) {
        text.size = 0;
        measure_add_text(&text, claims->reasoner, &values->items[i].quantity);
        add_dates(&text, claims, fact->at[VIA]);
        status = add(claims, fact->at[FAR], kind, values->items[i].property, buffer_string(&text));
    }
    claims->scratch.failed |= text.failed;
    buffer_free(&text);
    return status;
}

static RdlStatus add_amount(Claims *claims, Id thing, Id node)
{
    Buffer text = {0};
    const Quantity quantity = measure_read(claims->reasoner, node);
    if (!quantity.count)
        return RDL_OK;
    measure_add_text(&text, claims->reasoner, &quantity);
    const RdlStatus status = add(claims, thing, "amount", 0, buffer_string(&text));
    claims->scratch.failed |= text.failed;
    buffer_free(&text);
    return status;
}

static bool serves_value(View *view, Id node)
{
    return scan_finds(facts_from(view, FACT_POSSESSOR, node)) ||
           scan_finds(facts_from(view, FACT_CLASS_OF_POSSESSOR, node)) ||
           scan_finds(facts_to(view, FACT_PROPERTY, node)) ||
           scan_finds(facts_to(view, FACT_MINIMUM, node)) ||
           scan_finds(facts_to(view, FACT_MAXIMUM, node)) ||
           scan_finds(facts_to(view, FACT_QUANTIFICATION, node));
}

/// Amounts that no value shows: a property or a range that nothing has, or one of several data.
static RdlStatus add_other_amounts(Claims *claims)
{
    View *view = &claims->reasoner->view;
    SCAN_EACH (scan, facts_all(view, FACT_QUANTIFICATION)) {
        const Id property = scan.tuple.at[NEAR];
        bool shown = serves_value(view, property) ||
                     (bitset_has(&claims->source.auxiliary, property) &&
                      scan_finds(facts_to(view, FACT_CLASSIFICATION, property)));
        SCAN_EACH (other, facts_from(view, FACT_QUANTIFICATION, property))
            shown &= other.tuple.at[FAR] == scan.tuple.at[FAR];
        TRY(shown ? RDL_OK : add_amount(claims, property, scan.tuple.at[FAR]));
    }
    static const FactKind bounds[] = {FACT_MINIMUM, FACT_MAXIMUM};
    for (size_t i = 0; i < COUNT_OF(bounds); i++)
        SCAN_EACH (scan, facts_all(view, bounds[i]))
            if (!serves_value(view, scan.tuple.at[NEAR]))
                TRY(add_amount(claims, scan.tuple.at[NEAR], scan.tuple.at[NEAR]));
    return RDL_OK;
}

static RdlStatus add_quantities(Claims *claims, Values *values)
{
    View *view = &claims->reasoner->view;
    SCAN_EACH (scan, facts_all(view, FACT_POSSESSOR))
        TRY(add_values(claims, values, &scan.tuple, "value"));
    SCAN_EACH (scan, facts_all(view, FACT_CLASS_OF_POSSESSOR))
        TRY(add_values(claims, values, &scan.tuple, "limit"));
    SCAN_EACH (scan, facts_all(view, FACT_QUANTIFICATION))
        SCAN_EACH (member, facts_to(view, FACT_CLASSIFICATION, scan.tuple.at[NEAR]))
            TRY(add_values(claims, values, &member.tuple, "value"));
    return add_other_amounts(claims);
}

/// What only classifies auxiliary, as a scale or a template does, is a class in one dialect
/// alone.
static bool is_stated_class(Claims *claims, Id class)
{
    View *view = &claims->reasoner->view;
    if (idmap_get(&claims->source.dialect.canonical, class) ||
        bitset_has(&claims->source.auxiliary, class))
        return false;
    bool stated = bitset_has(&claims->things, class) ||
                  !(bitset_has(&claims->in_values, class) ||
                    has_related(view, FACT_CLASSIFICATION, class, true) ||
                    has_related(view, FACT_SPECIALIZATION, class, true));
    for (FactKind kind = FACT_SPECIALIZATION; kind <= FACT_CLASSIFICATION; kind++)
        for (Related user = related_start(view, kind, class, true); !stated && related_next(&user);)
            stated = !bitset_has(&claims->source.auxiliary, user.other);

    return stated;
}

static RdlStatus add_things(Claims *claims, Bitset *classes)
{
    static const FactKind roles[] = {FACT_PROPERTY_TYPE, FACT_SCALE};
    View *view = &claims->reasoner->view;
    for (size_t i = 0; i < COUNT_OF(roles); i++)
        SCAN_EACH (scan, facts_all(view, roles[i]))
            TRY(bitset_add(&claims->in_values, view_thing(view, scan.tuple.at[FAR])));
    TRY(census_classes(classes, claims->reasoner));
    BITSET_EACH (class, classes)
        if (is_stated_class(claims, class))
            TRY(add(claims, class, claim_class, 0, NULL));
    BITSET_EACH (thing, &claims->things)
        TRY(add(claims, thing, claim_thing, 0, NULL));
    return RDL_OK;
}

static RdlStatus add_all(Claims *claims, Bitset *builtin, Bitset *classes)
{
    Txn *txn = claims->reasoner->view.txn;
    const size_t terms = (size_t)dictionary_size(txn) + 1;
    TRY(VEC_RESERVE(&claims->hashes, terms));
    memset(claims->hashes.items, 0, terms * sizeof(uint64_t));
    claims->hashes.count = terms;
    TRY(source_open(&claims->source, claims->reasoner));
    SCAN_EACH (scan, scan_all(txn, INDEX_SPO))
        if (scan.tuple.at[GRAPH] == BUILTIN_GRAPH)
            TRY(bitset_add(builtin, scan.tuple.at[SUBJECT]));
    for (FactKind kind = FACT_NONE + 1; kind < FACT_KINDS; kind++)
        if (kinds[kind])
            TRY(add_facts(claims, kind, builtin));
    VEC_EACH (const Tuple, edge, &claims->reasoner->sets.up)
        TRY(claims_add_fact(
            claims, &TUPLE(FACT_SPECIALIZATION, edge->at[EDGE_FROM], edge->at[EDGE_TO]), NULL));
    static const FactKind dating[] = {FACT_BEGINNING, FACT_ENDING, FACT_DATE, FACT_TEMPORAL_PART,
                                      FACT_IDENTIFIED_BY};
    for (size_t i = 0; i < COUNT_OF(dating); i++)
        TRY(add_bounds(claims, dating[i]));
    Values values = {0};
    const RdlStatus status = add_quantities(claims, &values);
    free(values.items);
    TRY(status);
    TRY(claims_add_statements(claims));
    TRY(add_things(claims, classes));
    TRY(buffer_status(&claims->scratch));
    TRY(txn_status(txn));
    return tuples_sort_by(&claims->sorted, 2);
}

RdlStatus claims_read(void *claims)
{
    Bitset builtin = {0};
    Bitset classes = {0};
    const RdlStatus status = add_all(claims, &builtin, &classes);
    free(builtin.items);
    free(classes.items);
    return status;
}

void claims_free(Claims *claims)
{
    free(claims->sorted.items);
    free(claims->claims.items);
    arena_free(&claims->texts);
    source_free(&claims->source);
    free(claims->things.items);
    free(claims->in_values.items);
    free(claims->hashes.items);
    buffer_free(&claims->scratch);
}
