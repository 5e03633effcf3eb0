// Turning the facts of a store into the items of its summary.
#include "convert/summary.h"

#include "base/text.h"
#include "convert/summary_expressions.h"
#include "reason/classes/hierarchy.h"
#include "reason/quantity/restrictions.h"

#include <assert.h>

const char item_class[] = "class";
const char item_thing[] = "thing";
const char item_value[] = "value";
const char item_remark[] = "remark";
const char item_statement[] = "statement";
const char item_retired[] = "retired";
const char item_deletion[] = "deletion";

/// Dialects differ in how finely they sort names and definitions, so several kinds of fact share
/// one kind of item. A kind of fact that has no entry gives no item of its own.
static const char *const kinds[FACT_KINDS] = {
    [FACT_SPECIALIZATION] = "specialization",
    [FACT_CLASSIFICATION] = "classification",
    [FACT_SAME] = "same",
    [FACT_MATCH] = "match",
    [FACT_RETIRED] = item_retired,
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
    [FACT_DIRECTED_CONNECTION] = "destination",
    [FACT_SEQUENCE] = "successor",
    [FACT_GREATER] = "greater",
};

static uint64_t hash_of(Summary *summary, Term term)
{
    if (term.kind == TERM_BLANK)
        return 1;
    if (term.kind == TERM_IRI) {
        const Span family = aliases_split(&term.text, &summary->source.dialect.aliases);
        summary->scratch.size = 0;
        buffer_add(&summary->scratch, family);
        buffer_add(&summary->scratch, term.text);
        return hash_bytes(buffer_span(&summary->scratch), 0) | 1;
    }
    const bool foreign = term.language && strcmp(term.language, "en") != 0;
    return hash_bytes(text_trim(term.text), hash_bytes(span_of(foreign ? term.language : ""), 0)) |
           1;
}

uint64_t summary_hash(Summary *summary, Id term)
{
    if (!term || term >= summary->hashes.count)
        return 0;
    uint64_t *hash = &summary->hashes.items[term];
    if (!*hash)
        *hash = hash_of(summary, dictionary_term(summary->reasoner->view.txn, term));
    return *hash;
}

uint64_t summary_exact_hash(Summary *summary, Id term)
{
    const Term decoded = dictionary_term(summary->reasoner->view.txn, term);
    if (decoded.kind != TERM_LITERAL)
        return summary_hash(summary, term);
    const char *tag = decoded.language ? decoded.language : decoded.datatype;
    return hash_bytes(decoded.text, hash_bytes(span_of(tag ? tag : ""), 0));
}

RdlStatus summary_add_hashed(Summary *summary, Id thing, SummaryItem item, uint64_t hash)
{
    assert(thing && item.kind);
    if (item.kind != item_remark && bitset_has(&summary->remarks, thing))
        return RDL_OK;
    if (item.text && !(item.text = arena_copy(&summary->texts, span_of(item.text))))
        return fail_memory();
    TRY(VEC_PUSH(&summary->sorted,
                 TUPLE((uint32_t)(hash >> 32), (uint32_t)hash, thing, (Id)summary->items.count)));
    if (!item.conclusion)
        TRY(bitset_add(&summary->things, thing));
    return VEC_PUSH(&summary->items, item);
}

RdlStatus summary_add(Summary *summary, Id thing, const char *kind, Id object, const char *text)
{
    const uint64_t about = hash_bytes(span_of(kind), summary_hash(summary, thing));
    return summary_add_hashed(
        summary, thing, (SummaryItem){.kind = kind, .object = object, .text = text},
        hash_pair(text ? hash_bytes(span_of(text), about) : about, summary_hash(summary, object)));
}

RdlStatus summary_add_fact(Summary *summary, const Tuple *fact, const char *text)
{
    View *view = &summary->reasoner->view;
    const FactKind kind = fact->at[KIND];
    const Id first = fact->at[NEAR];
    const Id second = fact->at[FAR];
    if (!kinds[kind])
        return RDL_OK;
    if (has_pattern(kind)) {
        SCAN_EACH (scan, facts_from(view, FACT_CONTENT, second))
            TRY(summary_add(summary, first, kinds[kind], scan.tuple.at[FAR], text));
        return RDL_OK;
    }
    if ((kind == FACT_SAME || kind == FACT_CONNECTION || kind == FACT_INDIRECT_CONNECTION) &&
        summary_hash(summary, second) < summary_hash(summary, first))
        return summary_add(summary, second, kinds[kind], first, text);
    // Being a dm:Class is how Part 2 says owl:Class, and being a member of a quantified property is
    // having a value. Both get items of other kinds.
    if (kind == FACT_CLASSIFICATION &&
        (view_is(view, second, NS_DM "Class") ||
         (bitset_has(&summary->source.auxiliary, second) &&
          scan_finds(facts_from(view, FACT_QUANTIFICATION, second)))))
        return RDL_OK;
    return summary_add(summary, first, kinds[kind], kind == FACT_RETIRED ? 0 : second, text);
}

static void add_dates(Buffer *out, Summary *summary, uint32_t via)
{
    for (Side side = BEGIN; via_is_node(via) && side <= END; side++) {
        const Stated stated = timeline_stated(&summary->reasoner->timeline, via_term(via));
        const Moment at = stated.extent.at[side];
        if (stated.bounded[side])
            buffer_printf(out, "%s%s %s", out->size ? " " : "", side == BEGIN ? "from" : "until",
                          moment_is_dated(at) ? moment_text(at).text : "an unknown time");
    }
}

/// A relationship with dates says when it holds, which differs from saying that it always does.
static RdlStatus add_dated(Summary *summary, const Tuple *fact)
{
    Buffer text = {0};
    add_dates(&text, summary, fact->at[VIA]);
    const RdlStatus status = summary_add_fact(summary, fact, buffer_string(&text));
    summary->scratch.failed |= text.failed;
    buffer_free(&text);
    return status;
}

/// Whether a fact about an auxiliary node is only a part of how a relationship, a value or a date
/// is written.
static bool is_structure(Summary *summary, const Tuple *fact)
{
    View *view = &summary->reasoner->view;
    const FactKind kind = fact->at[KIND];
    const Id node = fact->at[NEAR];
    if (!bitset_has(&summary->source.auxiliary, node))
        return false;
    if (kind == FACT_CLASSIFICATION)
        return source_known(&summary->source, fact->at[FAR]) ||
               scan_finds(facts_from(view, FACT_POSSESSOR, node)) ||
               scan_finds(facts_from(view, FACT_QUANTIFICATION, node)) ||
               scan_finds(facts_to(view, FACT_QUANTIFICATION, node));
    if (kind == FACT_SPECIALIZATION)
        return scan_finds(facts_from(view, FACT_CLASS_OF_POSSESSOR, node));
    return (kind == FACT_NAME || kind == FACT_IDENTIFIED_BY) &&
           (scan_finds(facts_to(view, FACT_NUMBER, node)) ||
            moment_is_dated(timeline_date(view, fact->at[FAR])));
}

/// A beginning or an ending is compared by its date, whichever event gives that. If it has no date,
/// it is compared by its events.
static RdlStatus add_bounds(Summary *summary, FactKind kind)
{
    static const char *const names[] = {"beginning", "ending"};
    View *view = &summary->reasoner->view;
    SCAN_EACH (scan, facts_all(view, kind)) {
        const Id thing = scan.tuple.at[NEAR];
        if (bitset_has(&summary->source.auxiliary, thing))
            continue;
        const Stated stated =
            timeline_stated(&summary->reasoner->timeline, view_thing(view, thing));
        for (Side side = BEGIN; side <= END; side++) {
            if (moment_is_dated(stated.extent.at[side]))
                TRY(summary_add(summary, thing, stated.is_event ? "date" : names[side], 0,
                                moment_text(stated.extent.at[side]).text));
            else if (kind == bound_kind(side))
                TRY(summary_add(summary, thing, names[side], scan.tuple.at[FAR], NULL));
        }
    }
    return RDL_OK;
}

static RdlStatus add_facts(Summary *summary, FactKind kind, const Bitset *builtin)
{
    View *view = &summary->reasoner->view;
    SCAN_EACH (scan, facts_all(view, kind)) {
        const Tuple *fact = &scan.tuple;
        if (!fact->at[VIA] || is_structure(summary, fact) || is_typed_by_expression(view, fact) ||
            (bitset_has(builtin, fact->at[NEAR]) &&
             (fact->at[VIA] == via_node(fact->at[NEAR]) ||
              view_graph_of(view, fact->at[NEAR], fact->at[FAR], fact->at[VIA]) == BUILTIN_GRAPH)))
            continue;
        // The dates of a temporal part's link are those of the part.
        TRY(kind != FACT_TEMPORAL_PART && evidence_is_bounded(view, fact->at[VIA])
                ? add_dated(summary, fact)
                : summary_add_fact(summary, fact, NULL));
    }
    return RDL_OK;
}

static RdlStatus add_conclusions(Summary *summary, FactKind kind, const char *shown_as)
{
    SCAN_EACH (scan, conclusions_all(summary->reasoner, kind)) {
        const Id thing = scan.tuple.at[NEAR];
        const SummaryItem item = {shown_as, scan.tuple.at[FAR], "(implied)", .conclusion = kind};
        const uint64_t hash =
            hash_pair(summary_hash(summary, thing) + kind, summary_hash(summary, item.object));
        if (dictionary_term(summary->reasoner->view.txn, thing).kind == TERM_IRI &&
            !bitset_has(&summary->source.auxiliary, thing))
            TRY(summary_add_hashed(summary, thing, item, hash));
    }
    return RDL_OK;
}

static RdlStatus add_read_values(Summary *summary, const Values *values, Id possessor, uint32_t via,
                                 const char *kind)
{
    Buffer text = {0};
    RdlStatus status = RDL_OK;
    for (size_t i = 0; status == RDL_OK && i < values->count; i++) {
        text.size = 0;
        // The quotes tell a text from a number or a date that is written alike.
        const char *quote = values->items[i].quantity.plain.type == PLAIN_TEXT ? "\"" : "";
        buffer_add_string(&text, quote);
        measure_add_text(&text, summary->reasoner, &values->items[i].quantity);
        buffer_add_string(&text, quote);
        const size_t undated = text.size;
        add_dates(&text, summary, via);
        status =
            summary_add(summary, possessor, kind, values->items[i].property, buffer_string(&text));
        if (status == RDL_OK && summary->items.count && kind == item_value && text.size == undated)
            summary->items.items[summary->items.count - 1].node = values->items[i].node;
    }
    summary->scratch.failed |= text.failed;
    buffer_free(&text);
    return status;
}

static RdlStatus add_values(Summary *summary, Values *values, const Tuple *fact, const char *kind)
{
    values->count = 0;
    TRY(values_add(values, summary->reasoner, fact->at[NEAR], fact->at[FAR]));
    return add_read_values(summary, values, fact->at[FAR], fact->at[VIA], kind);
}

static RdlStatus add_restrictions(Summary *summary, Values *limits)
{
    limits->count = 0;
    TRY(restrictions_all_limits(limits, summary->reasoner));
    VEC_EACH (Value, limit, limits) {
        TRY(bitset_add(&summary->in_values, limit->property));
        TRY(add_read_values(summary, &(Values){.items = limit, .count = 1}, limit->possessor, 0,
                            "limit"));
    }
    return RDL_OK;
}

static RdlStatus add_amount(Summary *summary, Id thing, Id node)
{
    Buffer text = {0};
    const Quantity quantity = measure_read(summary->reasoner, node);
    if (!quantity.count)
        return RDL_OK;
    measure_add_text(&text, summary->reasoner, &quantity);
    const RdlStatus status = summary_add(summary, thing, "amount", 0, buffer_string(&text));
    summary->scratch.failed |= text.failed;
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

/// Adds the amounts that are part of no value: those of a property or a range that nothing has,
/// and those of a property that is quantified more than once.
static RdlStatus add_other_amounts(Summary *summary)
{
    View *view = &summary->reasoner->view;
    SCAN_EACH (scan, facts_all(view, FACT_QUANTIFICATION)) {
        const Id property = scan.tuple.at[NEAR];
        bool shown = serves_value(view, property) ||
                     (bitset_has(&summary->source.auxiliary, property) &&
                      scan_finds(facts_to(view, FACT_CLASSIFICATION, property)));
        SCAN_EACH (other, facts_from(view, FACT_QUANTIFICATION, property))
            shown &= other.tuple.at[FAR] == scan.tuple.at[FAR];
        TRY(shown ? RDL_OK : add_amount(summary, property, scan.tuple.at[FAR]));
    }
    static const FactKind bounds[] = {FACT_MINIMUM, FACT_MAXIMUM};
    for (size_t i = 0; i < COUNT_OF(bounds); i++)
        SCAN_EACH (scan, facts_all(view, bounds[i]))
            if (!serves_value(view, scan.tuple.at[NEAR]))
                TRY(add_amount(summary, scan.tuple.at[NEAR], scan.tuple.at[NEAR]));
    return RDL_OK;
}

static RdlStatus add_quantities(Summary *summary, Values *values)
{
    View *view = &summary->reasoner->view;
    SCAN_EACH (scan, facts_all(view, FACT_POSSESSOR))
        TRY(add_values(summary, values, &scan.tuple, item_value));
    SCAN_EACH (scan, facts_all(view, FACT_CLASS_OF_POSSESSOR))
        TRY(add_values(summary, values, &scan.tuple, "limit"));
    SCAN_EACH (scan, facts_all(view, FACT_QUANTIFICATION))
        SCAN_EACH (member, facts_to(view, FACT_CLASSIFICATION, scan.tuple.at[NEAR]))
            TRY(add_values(summary, values, &member.tuple, item_value));
    TRY(add_restrictions(summary, values));
    return add_other_amounts(summary);
}

/// A term that classifies only auxiliary nodes, as a scale or a template does, is a class in some
/// dialects and not in others. So it does not count as one.
static bool is_stated_class(Summary *summary, Id class)
{
    View *view = &summary->reasoner->view;
    if (idmap_get(&summary->source.dialect.canonical, class) ||
        bitset_has(&summary->source.auxiliary, class))
        return false;
    bool stated = bitset_has(&summary->things, class) ||
                  !(bitset_has(&summary->in_values, class) ||
                    has_related(view, FACT_CLASSIFICATION, class, true) ||
                    has_related(view, FACT_SPECIALIZATION, class, true));
    static const FactKind uses[] = {FACT_SPECIALIZATION, FACT_CLASSIFICATION};
    for (size_t i = 0; i < COUNT_OF(uses); i++)
        for (Related user = related_start(view, uses[i], class, true);
             !stated && related_next(&user);)
            stated = !bitset_has(&summary->source.auxiliary, user.other);

    return stated;
}

static RdlStatus add_things(Summary *summary, Bitset *classes)
{
    static const FactKind roles[] = {FACT_PROPERTY_TYPE, FACT_SCALE};
    View *view = &summary->reasoner->view;
    for (size_t i = 0; i < COUNT_OF(roles); i++)
        SCAN_EACH (scan, facts_all(view, roles[i]))
            TRY(bitset_add(&summary->in_values, view_thing(view, scan.tuple.at[FAR])));
    TRY(census_classes(classes, summary->reasoner));
    BITSET_EACH (class, classes)
        if (is_stated_class(summary, class))
            TRY(summary_add(summary, class, item_class, 0, NULL));
    BITSET_EACH (thing, &summary->things)
        TRY(summary_add(summary, thing, item_thing, 0, NULL));
    return RDL_OK;
}

static RdlStatus add_all(Summary *summary, Bitset *builtin, Bitset *classes)
{
    Txn *txn = summary->reasoner->view.txn;
    const size_t terms = (size_t)dictionary_size(txn) + 1;
    TRY(VEC_RESERVE(&summary->hashes, terms));
    memset(summary->hashes.items, 0, terms * sizeof(uint64_t));
    summary->hashes.count = terms;
    TRY(source_open(&summary->source, summary->reasoner));
    TRY(summary_find_remarks(summary));
    SCAN_EACH (scan, scan_all(txn, INDEX_SPO))
        if (scan.tuple.at[GRAPH] == BUILTIN_GRAPH)
            TRY(bitset_add(builtin, scan.tuple.at[SUBJECT]));
    for (FactKind kind = FACT_NONE + 1; kind < FACT_KINDS; kind++)
        if (kinds[kind])
            TRY(add_facts(summary, kind, builtin));
    VEC_EACH (const Tuple, edge, &summary->reasoner->sets.up)
        TRY(summary_add_fact(
            summary, &TUPLE(FACT_SPECIALIZATION, edge->at[EDGE_FROM], edge->at[EDGE_TO]), NULL));
    TRY(add_conclusions(summary, FACT_IMPLIED_SPECIALIZATION, kinds[FACT_SPECIALIZATION]));
    TRY(add_conclusions(summary, FACT_IMPLIED_CLASSIFICATION, kinds[FACT_CLASSIFICATION]));
    static const FactKind dating[] = {FACT_BEGINNING, FACT_ENDING, FACT_DATE, FACT_TEMPORAL_PART,
                                      FACT_IDENTIFIED_BY};
    for (size_t i = 0; i < COUNT_OF(dating); i++)
        TRY(add_bounds(summary, dating[i]));
    Values values = {0};
    const RdlStatus status = add_quantities(summary, &values);
    free(values.items);
    TRY(status);
    TRY(summary_add_statements(summary));
    TRY(add_things(summary, classes));
    TRY(summary_add_remarks(summary));
    TRY(buffer_status(&summary->scratch));
    TRY(txn_status(txn));
    return tuples_sort_by(&summary->sorted, ITEM_HASH_LOW + 1);
}

RdlStatus summary_read(void *summary)
{
    Bitset builtin = {0};
    Bitset classes = {0};
    const RdlStatus status = add_all(summary, &builtin, &classes);
    free(builtin.items);
    free(classes.items);
    return status;
}

void summary_free(Summary *summary)
{
    free(summary->sorted.items);
    free(summary->items.items);
    arena_free(&summary->texts);
    source_free(&summary->source);
    free(summary->things.items);
    free(summary->remarks.items);
    free(summary->in_values.items);
    free(summary->hashes.items);
    buffer_free(&summary->scratch);
}
