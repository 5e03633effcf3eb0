// What statements say beyond their facts, which diff must compare as well.
#include "convert/summary_expressions.h"
#include "model/emit.h"
#include "model/quantity.h"

/// Blank nodes are told apart by what is said of them, to this depth.
enum {
    ROUNDS = 4
};

typedef struct {
    Summary *summary;
    Source *source;
    Tuples rest;             ///< The statements that are compared as they stand.
    Bitset blank;            ///< Their terms that are blank nodes.
    uint64_t *hashes, *next; ///< The hash of each blank node, in this round and in the next.
    Expressions expressions;
} Reader;

/// OWL wants everything declared, and a declaration says nothing about the plant.
static bool is_declaration(const Source *source, const Tuple *quad)
{
    View *view = source->view;
    const Id type = quad->at[OBJECT];
    if (view_is(view, type, NS_OWL "Ontology"))
        return source->quads.count == 1 &&
               dictionary_term(view->txn, quad->at[SUBJECT]).kind == TERM_BLANK;
    return view_is(view, type, NS_OWL "NamedIndividual") || view_is(view, type, NS_OWL "Thing") ||
           (source_known(source, quad->at[SUBJECT]) &&
            (view_is(view, type, NS_OWL "ObjectProperty") ||
             view_is(view, type, NS_OWL "DatatypeProperty") ||
             view_is(view, type, NS_OWL "AnnotationProperty")));
}

/// Whether the items that are added for a statement's fact leave nothing of it out.
static bool is_covered(const Source *source, const Tuple *fact)
{
    View *view = source->view;
    const FactKind kind = fact->at[KIND];
    if (is_possession(kind))
        return quantity_read(view, fact->at[NEAR], NULL).count ||
               plain_read(view, fact->at[NEAR]).type;
    if (kind == FACT_PLAIN_VALUE || is_typed_by_expression(view, fact))
        return false;
    if (kind == FACT_MAGNITUDE || kind == FACT_SCALE)
        return scan_finds(facts_to(view, FACT_QUANTIFICATION, fact->at[NEAR])) &&
               tuples_with(&source->facts, kind).count == 1;
    if (kind != FACT_DATE && !is_bound(kind))
        return true;
    if (dictionary_term(view->txn, fact->at[FAR]).kind != TERM_LITERAL)
        return true;
    return moment_is_dated(timeline_date(view, fact->at[FAR])) &&
           (kind == FACT_DATE || !bitset_has(&source->auxiliary, fact->at[NEAR]) ||
            source_is_relationship(source));
}

static bool is_said_by_facts(const Source *source, const Tuple *quad)
{
    if (quad->at[PREDICATE] == source->dialect.type && is_declaration(source, quad))
        return true;
    if (source_is_plain_value(source, quad))
        return true;
    if (source_known(source, quad->at[PREDICATE]))
        VEC_EACH (const Tuple, fact, &source->facts)
            if (fact_is_from(fact, quad))
                return is_covered(source, fact);
    const bool is_text = tuples_with(&source->facts, FACT_CONTENT).count;
    if (source_fills_role(source, quad) ? is_text : source_is_date_field(source, quad))
        return source_is_only_pattern(source, quad->at[SUBJECT]);
    return source_fills_role(source, quad);
}

/// Adds an item that says how a statement is more specific than its facts. It has the same words
/// in each dialect.
static RdlStatus add_details(Reader *reader, const Tuple *quad)
{
    const Source *source = reader->source;
    const bool is_type = quad->at[PREDICATE] == source->dialect.type;
    const KnownTerm *known = source_known(source, quad->at[is_type ? OBJECT : PREDICATE]);
    if (known && known->detail)
        VEC_EACH (const Tuple, fact, &source->facts)
            if (is_type ? via_is_node(fact->at[VIA]) : fact_is_from(fact, quad))
                TRY(summary_add_fact(reader->summary, fact, known->detail));
    return RDL_OK;
}

static RdlStatus add_rest(Reader *reader, const Tuple *quad)
{
    Txn *txn = reader->source->view->txn;
    if (dictionary_term(txn, quad->at[SUBJECT]).kind == TERM_BLANK)
        TRY(bitset_add(&reader->blank, quad->at[SUBJECT]));
    if (dictionary_term(txn, quad->at[OBJECT]).kind == TERM_BLANK)
        TRY(bitset_add(&reader->blank, quad->at[OBJECT]));
    return VEC_PUSH(&reader->rest, TUPLE(quad->at[SUBJECT], quad->at[PREDICATE], quad->at[OBJECT]));
}

static const char *kind_of(View *view, Id predicate)
{
    return view_is(view, predicate, NS_DM "hasRecordLogicallyDeleted") ||
                   view_is(view, predicate, NS_DM "hasWhyDeleted") ||
                   view_is(view, predicate, NS_DM "hasLogicalDeleter")
               ? item_deletion
               : item_statement;
}

/// The date and the reason of a retirement have IRIs that are made from their content, so the
/// statements that refer to them tell them apart.
static bool is_note_of_deletion(View *view, Id node)
{
    bool used = false;
    if (!span_starts(dictionary_term(view->txn, node).text, SPAN(NS_MINTED)))
        return false;
    SCAN_EACH (use, scan_at(view->txn, INDEX_OSP, TUPLE(node), 1)) {
        if (kind_of(view, use.tuple.at[OSP_PREDICATE]) != item_deletion)
            return false;
        used = true;
    }
    return used;
}

static RdlStatus read_subject(Reader *reader, Id subject)
{
    Summary *summary = reader->summary;
    if (bitset_has(&summary->remarks, subject) ||
        is_note_of_deletion(reader->source->view, subject))
        return RDL_OK;
    TRY(source_read(reader->source, subject));
    VEC_EACH (const Tuple, quad, &reader->source->quads) {
        if (quad->at[GRAPH] == BUILTIN_GRAPH)
            continue;
        TRY(add_details(reader, quad));
        TRY(is_said_by_facts(reader->source, quad) ? RDL_OK : add_rest(reader, quad));
    }
    // A note on a blank relationship belongs with what that relates.
    if (bitset_has(&reader->blank, subject))
        VEC_EACH (const Tuple, fact, &reader->source->facts)
            if (via_is_node(fact->at[VIA]))
                reader->hashes[subject] +=
                    hash_pair(summary_hash(summary, fact->at[NEAR]) + fact->at[KIND],
                              summary_hash(summary, fact->at[FAR]));
    return RDL_OK;
}

static uint64_t hash_of(Reader *reader, Id id)
{
    return bitset_has(&reader->blank, id) ? reader->hashes[id]
                                          : summary_exact_hash(reader->summary, id);
}

static uint64_t hash_of_predicate_and_object(Reader *reader, const Tuple *quad)
{
    return hash_pair(hash_of(reader, quad->at[PREDICATE]), hash_of(reader, quad->at[OBJECT]));
}

static void refine_blanks(Reader *reader)
{
    for (unsigned round = 0; round < ROUNDS; round++) {
        BITSET_EACH (node, &reader->blank)
            reader->next[node] = reader->hashes[node];
        VEC_EACH (const Tuple, quad, &reader->rest)
            if (bitset_has(&reader->blank, quad->at[SUBJECT]))
                reader->next[quad->at[SUBJECT]] += hash_of_predicate_and_object(reader, quad);
        BITSET_EACH (node, &reader->blank)
            reader->hashes[node] = reader->next[node];
    }
}

/// Adds an item for each expression, and takes the statements that those cover out of `rest`.
static RdlStatus add_expressions(Reader *reader)
{
    Expressions *expressions = &reader->expressions;
    size_t kept = 0;
    VEC_EACH (const Tuple, quad, &reader->rest) {
        bool added = false;
        TRY(expressions_add(&added, expressions, quad));
        if (!added)
            reader->rest.items[kept++] = *quad;
    }
    reader->rest.count = kept;
    kept = 0;
    VEC_EACH (const Tuple, quad, &reader->rest)
        if (!bitset_has(&expressions->nodes, quad->at[SUBJECT]))
            reader->rest.items[kept++] = *quad;
    reader->rest.count = kept;
    BITSET_EACH (node, &expressions->nodes)
        reader->hashes[node] = expressions->hashes[node];
    return RDL_OK;
}

static RdlStatus add_all(Reader *reader)
{
    View *view = reader->source->view;
    const Id size = dictionary_size(view->txn);
    reader->hashes = calloc((size_t)size + 1, sizeof(uint64_t));
    reader->next = calloc((size_t)size + 1, sizeof(uint64_t));
    reader->expressions.hashes = calloc((size_t)size + 1, sizeof(uint64_t));
    if (!reader->hashes || !reader->next || !reader->expressions.hashes)
        return fail_memory();
    for (Id subject = 1; subject <= size; subject++)
        TRY(read_subject(reader, subject));
    TRY(tuples_sort(&reader->rest));
    TRY(add_expressions(reader));
    refine_blanks(reader);
    VEC_EACH (const Tuple, quad, &reader->rest) {
        const SummaryItem item = {kind_of(view, quad->at[PREDICATE]), quad->at[OBJECT],
                                  .predicate = quad->at[PREDICATE]};
        TRY(summary_add_hashed(reader->summary, quad->at[SUBJECT], item,
                               hash_pair(hash_of(reader, quad->at[SUBJECT]),
                                         hash_of_predicate_and_object(reader, quad))));
    }
    return RDL_OK;
}

RdlStatus summary_add_statements(Summary *summary)
{
    Reader reader = {
        .summary = summary, .source = &summary->source, .expressions.summary = summary};
    const RdlStatus status = add_all(&reader);
    free(reader.rest.items);
    free(reader.blank.items);
    free(reader.hashes);
    free(reader.next);
    expressions_free(&reader.expressions);
    return status;
}
