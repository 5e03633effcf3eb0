#include "reason/unread/unread.h"

#include "base/iri.h"
#include "model/view.h"

enum {
    /// With more facts than this, a node's roles are not matched to them one by one.
    MANY_FACTS = 64,
    PROGRESS_EVERY = 1 << 14
};

/// What is known of a subject while its statements are judged.
typedef struct {
    UnreadSurvey *survey;
    const Subject *subject;
    Id id;
    unsigned traits;      ///< Of all its types.
    Id role_type;         ///< The type that makes it a relationship or an instance of ISO 10303.
    unsigned role_traits; ///< Of that type.
    bool has_fact;        ///< Its roles gave a fact.
    /// It is retired, or it is of a known type and leaves a role empty. Then it should give no
    /// fact.
    bool is_void;
    Unread *node_row; ///< The row of `role_type`, once the node is counted there.
} Judge;

void unread_free(UnreadSurvey *survey)
{
    lexicon_free(&survey->lexicon);
    free(survey->rows.items);
    free(survey->in_limits.items);
    free(survey->structures.items);
    free(survey->defined.items);
    for (size_t i = 0; i < COUNT_OF(survey->places); i++)
        for (size_t kind = 0; kind < COUNT_OF(survey->places[i]); kind++)
            idmap_free(&survey->places[i][kind]);
    idmap_free(&survey->spellings);
}

RdlStatus unread_count(Unread **out, UnreadSurvey *survey, Unread row, const Tuple *quad)
{
    IdMap *places = &survey->places[row.is_annotation][row.kind];
    if (!idmap_get(places, row.term)) {
        row.subject = quad->at[SUBJECT];
        row.object = quad->at[OBJECT];
        TRY(VEC_PUSH(&survey->rows, row));
        TRY(idmap_put(places, row.term, (uint32_t)survey->rows.count));
    }
    *out = &survey->rows.items[idmap_get(places, row.term) - 1];
    (*out)->count++;
    return RDL_OK;
}

static RdlStatus add_hint(Unread *row, const Judge *judge, Id predicate)
{
    UnreadSurvey *survey = judge->survey;
    if (!idmap_get(&survey->spellings, predicate)) {
        Id spelling = 0;
        TRY(lexicon_respell(&spelling, &survey->lexicon, judge->subject->dialect, predicate));
        TRY(idmap_put(&survey->spellings, predicate, spelling + 1));
    }
    const Misspelling found = {predicate, idmap_get(&survey->spellings, predicate) - 1};
    bool is_new = found.right && row->misspelled < MISSPELLINGS_KEPT;
    for (size_t i = 0; i < row->misspelled; i++)
        is_new &= row->misspellings[i].wrong != predicate;
    if (is_new)
        row->misspellings[row->misspelled++] = found;
    return RDL_OK;
}

static bool gave_fact(const Tuples *facts, const Tuple *quad)
{
    const uint32_t via = via_predicate(quad->at[PREDICATE]);
    const Id subject = quad->at[SUBJECT];
    const Id object = quad->at[OBJECT];
    if (facts->count <= MANY_FACTS) {
        VEC_EACH (const Tuple, fact, facts)
            if (fact->at[VIA] == via && fact->at[fact->at[NEAR] == subject ? FAR : NEAR] == object)
                return true;
        return false;
    }
    for (size_t i = 0; i < facts->count;) {
        const FactKind kind = facts->items[i].at[KIND];
        if (tuples_have(facts, TUPLE(kind, subject, object, via)) ||
            tuples_have(facts, TUPLE(kind, object, subject, via)))
            return true;
        i = tuples_search(facts, TUPLE(kind + 1));
    }
    return false;
}

static bool fills_role(const Judge *judge, const Tuple *quad)
{
    const Tuples *facts = judge->subject->facts;
    if (!judge->has_fact || !dialect_reads_together(judge->subject->dialect, quad->at[PREDICATE]))
        return false;
    if (facts->count > MANY_FACTS)
        return true;
    VEC_EACH (const Tuple, fact, facts)
        if (via_is_node(fact->at[VIA]) &&
            (fact->at[NEAR] == quad->at[OBJECT] || fact->at[FAR] == quad->at[OBJECT]))
            return true;
    return false;
}

/// An empty text or rdf:nil says nothing, and nor does a mark that a thing is not retired.
static bool says_nothing(const Dialect *dialect, const Tuple *quad)
{
    if (quad->at[OBJECT] == dialect->nil)
        return true;
    if (!lexicon_is_known(dialect, quad->at[PREDICATE]))
        return false;
    const Term object = dictionary_term(dialect->txn, quad->at[OBJECT]);
    const Span predicate = dictionary_term(dialect->txn, quad->at[PREDICATE]).text;
    return object.kind == TERM_LITERAL &&
           (!object.text.size ||
            (span_equal(predicate, SPAN(NS_OWL "deprecated")) &&
             (span_equal(object.text, SPAN("false")) || span_equal(object.text, SPAN("0")))));
}

/// Such a statement only leads to a class expression, which is counted by its own statements.
static bool leads_to_expression(const Dialect *dialect, const Tuple *quad)
{
    const Span predicate = dictionary_term(dialect->txn, quad->at[PREDICATE]).text;
    return (span_equal(predicate, SPAN(NS_RDFS "subClassOf")) ||
            span_equal(predicate, SPAN(NS_OWL "equivalentClass"))) &&
           (dictionary_term(dialect->txn, quad->at[OBJECT]).kind == TERM_BLANK ||
            dictionary_term(dialect->txn, quad->at[SUBJECT]).kind == TERM_BLANK);
}

static RdlStatus add_defined(const Judge *judge, const Tuple *quad)
{
    Txn *txn = judge->subject->dialect->txn;
    const bool is_first = dictionary_term(txn, judge->id).kind == TERM_IRI;
    const Id class = quad->at[is_first ? SUBJECT : OBJECT];
    return dictionary_term(txn, class).kind == TERM_IRI ? bitset_add(&judge->survey->defined, class)
                                                        : RDL_OK;
}

/// A class of relationship, such as a scale, has other statements besides its roles.
static bool is_role(const Judge *judge, unsigned traits)
{
    return judge->role_type &&
           (!(judge->role_traits & TERM_HAS_CLASSES) || traits & TERM_IS_ATTRIBUTE);
}

static RdlStatus count_node(Judge *judge, const Tuple *quad)
{
    UnreadSurvey *survey = judge->survey;
    // The statement of its type is not understood either.
    survey->statements += judge->node_row ? 1 : 2;
    if (!judge->node_row)
        TRY(unread_count(&judge->node_row, survey,
                         (Unread){.kind = RDL_UNREAD_TYPE, .term = judge->role_type}, quad));
    return add_hint(judge->node_row, judge, quad->at[PREDICATE]);
}

static RdlStatus count_statement(Judge *judge, Unread row, const Tuple *quad)
{
    UnreadSurvey *survey = judge->survey;
    const size_t node_place = judge->node_row ? (size_t)(judge->node_row - survey->rows.items) : 0;
    const bool is_further_role =
        judge->role_type && judge->has_fact && row.kind == RDL_UNREAD_PREDICATE;
    Unread *counted = NULL;
    TRY(unread_count(&counted, survey, row, quad));
    if (judge->node_row)
        judge->node_row = &survey->rows.items[node_place];
    TRY(add_hint(counted, judge, quad->at[PREDICATE]));
    const bool matters =
        counted->misspelled || !(row.is_annotation || row.is_partly_read || is_further_role);
    counted->statements += matters;
    survey->statements += matters;
    return RDL_OK;
}

/// A scale that has both a domain and a codomain is complete, and its domain is the dimension of
/// the properties that prefer it.
static bool is_role_of_whole_scale(const Judge *judge, const Tuple *quad)
{
    Txn *txn = judge->subject->dialect->txn;
    const Span name = iri_local_name(dictionary_term(txn, quad->at[PREDICATE]).text);
    const bool is_domain = span_equal(name, SPAN("hasDomain"));
    if (!judge->role_type || !(is_domain || span_equal(name, SPAN("hasCodomain"))) ||
        !span_equal(iri_local_name(dictionary_term(txn, judge->role_type).text), SPAN("Scale")))
        return false;
    VEC_EACH (const Tuple, other, judge->subject->all)
        if (span_equal(iri_local_name(dictionary_term(txn, other->at[PREDICATE]).text),
                       is_domain ? SPAN("hasCodomain") : SPAN("hasDomain")))
            return true;
    return false;
}

static RdlStatus judge_statement(Judge *judge, const Tuple *quad)
{
    Dialect *dialect = judge->subject->dialect;
    Lexicon *lexicon = &judge->survey->lexicon;
    if (quad->at[PREDICATE] == dialect->type) {
        const unsigned traits = lexicon_type(lexicon, dialect, quad->at[OBJECT]);
        const Unread row = {.kind = RDL_UNREAD_AXIOM,
                            .is_partly_read = traits & TERM_IS_PARTLY_READ,
                            .term = quad->at[OBJECT]};
        return traits & TERM_IS_AXIOM ? count_statement(judge, row, quad) : RDL_OK;
    }
    if (fills_role(judge, quad) || gave_fact(judge->subject->facts, quad))
        return RDL_OK;
    const unsigned traits = lexicon_predicate(lexicon, dialect, quad->at[PREDICATE]);
    if (traits & (TERM_BUILDS_EXPRESSION | TERM_TAKES_LIST))
        return VEC_PUSH(&judge->survey->structures,
                        TUPLE(judge->id, quad->at[PREDICATE], quad->at[OBJECT], traits));
    if (traits & (TERM_IS_READ | TERM_IS_DETAIL) || says_nothing(dialect, quad) ||
        (traits & judge->traits & TERM_HAS_SCOPE &&
         dictionary_term(dialect->txn, quad->at[OBJECT]).kind == TERM_LITERAL) ||
        (traits & TERM_IS_STEP && (judge->has_fact || judge->traits & TERM_IS_READ)) ||
        (judge->role_traits & TERM_HAS_CLASSES && is_role_of_whole_scale(judge, quad)))
        return RDL_OK;
    Unread row = {.kind = RDL_UNREAD_PREDICATE, .term = quad->at[PREDICATE]};
    row.has_pattern = lexicon_is_known(dialect, row.term);
    row.is_annotation = (traits | judge->traits) & TERM_IS_ANNOTATION;
    if ((traits & TERM_IS_AXIOM || row.has_pattern) && leads_to_expression(dialect, quad))
        return add_defined(judge, quad);
    if (traits & TERM_IS_AXIOM) {
        if (bitset_has(&judge->survey->in_limits, judge->id))
            return RDL_OK;
        row.kind = RDL_UNREAD_AXIOM;
    } else if (!judge->has_fact && !row.is_annotation && is_role(judge, traits)) {
        return judge->is_void ? RDL_OK : count_node(judge, quad);
    }
    return count_statement(judge, row, quad);
}

/// Of several types, a template says more than the entity type that goes with it.
static void read_types(Judge *judge)
{
    Dialect *dialect = judge->subject->dialect;
    bool has_pattern = false;
    bool has_empty_role = false;
    VEC_EACH (const Tuple, quad, judge->subject->all) {
        has_empty_role |= quad->at[OBJECT] == dialect->nil &&
                          dialect_reads_together(dialect, quad->at[PREDICATE]);
        if (quad->at[PREDICATE] != dialect->type)
            continue;
        const Id canonical = idmap_get(&dialect->canonical, quad->at[OBJECT]);
        has_pattern |= canonical && tuples_with(&dialect->by_type, canonical).count;
        const unsigned traits = lexicon_type(&judge->survey->lexicon, dialect, quad->at[OBJECT]);
        judge->traits |= traits;
        if (traits & (TERM_HAS_ROLES | TERM_IS_STEP) &&
            (!judge->role_type || (judge->role_traits & ~traits & TERM_HAS_CLASSES))) {
            judge->role_type = quad->at[OBJECT];
            judge->role_traits = traits;
        }
    }
    judge->is_void |= has_pattern && has_empty_role;
}

RdlStatus unread_add_subject(UnreadSurvey *survey, const Subject *subject)
{
    if (!subject->quads->count)
        return RDL_OK;
    Judge judge = {.survey = survey, .subject = subject};
    judge.id = subject->quads->items[0].at[SUBJECT];
    VEC_EACH (const Tuple, fact, subject->facts) {
        judge.has_fact |= via_is_node(fact->at[VIA]);
        judge.is_void |= fact->at[KIND] == FACT_RETIRED && fact->at[NEAR] == judge.id;
    }
    read_types(&judge);
    VEC_EACH (const Tuple, quad, subject->quads)
        TRY(judge_statement(&judge, quad));
    return RDL_OK;
}

typedef struct {
    Dialect dialect;
    Tuples all, loaded, facts;
} Walker;

static RdlStatus finish_subject(UnreadSurvey *survey, Walker *walker)
{
    if (walker->loaded.count) {
        TRY(dialect_derive(&walker->facts, &walker->dialect, &walker->all));
        TRY(tuples_sort(&walker->facts));
        TRY(unread_add_subject(
            survey, &(Subject){&walker->dialect, &walker->loaded, &walker->all, &walker->facts}));
    }
    walker->all.count = walker->loaded.count = walker->facts.count = 0;
    return RDL_OK;
}

static RdlStatus walk_store(UnreadSurvey *survey, Walker *walker, Txn *txn,
                            const Observer *observer)
{
    TRY(dialect_compile(&walker->dialect, txn));
    Tuple last = TUPLE(0);
    uint64_t count = 0;
    SCAN_EACH (scan, scan_all(txn, INDEX_SPO)) {
        const Tuple quad = scan.tuple;
        if (quad.at[SUBJECT] != last.at[SUBJECT])
            TRY(finish_subject(survey, walker));
        // A statement that is in several graphs counts once.
        const bool is_repeat =
            tuple_high(&quad) == tuple_high(&last) && quad.at[OBJECT] == last.at[OBJECT];
        TRY(VEC_PUSH(&walker->all, quad));
        if (quad.at[GRAPH] != BUILTIN_GRAPH && !is_repeat)
            TRY(VEC_PUSH(&walker->loaded, quad));
        last = quad;
        if (++count % PROGRESS_EVERY == 0)
            TRY(observer_progress(observer, "checking", count));
    }
    TRY(finish_subject(survey, walker));
    return unread_finish(survey, txn);
}

RdlStatus unread_add_store(UnreadSurvey *survey, Txn *txn, const Observer *observer)
{
    Walker walker = {0};
    const RdlStatus status = walk_store(survey, &walker, txn, observer);
    dialect_free(&walker.dialect);
    free(walker.all.items);
    free(walker.loaded.items);
    free(walker.facts.items);
    return status;
}

void unread_hint(Buffer *out, Txn *txn, Misspelling misspelling)
{
    const Span wrong = iri_local_name(dictionary_term(txn, misspelling.wrong).text);
    const Span iri = dictionary_term(txn, misspelling.right).text;
    // If the two names are the same, it is the namespace that has the wrong case.
    const Span right = span_equal(wrong, iri_local_name(iri)) ? iri : iri_local_name(iri);
    buffer_printf(out, "%.*s should be spelled %.*s", SPAN_QUOTE(wrong), SPAN_QUOTE(right));
}
