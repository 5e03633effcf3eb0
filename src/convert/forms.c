// How OWL and Part 2 say each kind of fact.
#include "base/iri.h"
#include "convert/convert.h"
#include "model/step.h"
#include "reason/time/plans.h"

#include <assert.h>

static const Reified definition = {NS_DM "ClassOfDefinition", NS_DM "hasRepresented",
                                   NS_DM "hasPattern"};
static const Reified description = {NS_DM "ClassOfDescription", NS_DM "hasRepresented",
                                    NS_DM "hasPattern"};

static const Reified participation = {NS_DM "Participation", NS_DM "hasPart", NS_DM "hasWhole"};
static const Reified indirect = {NS_DM "IndirectConnection", NS_DM "hasSide1", NS_DM "hasSide2"};
static const Reified directed = {NS_CONNECTION "Directed", NS_DM "hasSide1", NS_DM "hasSide2"};
static const Reified sequence = {NS_DM "TemporalSequence", NS_DM "hasPredecessor",
                                 NS_DM "hasSuccessor"};

/// The predicate of OWL and the relationship of Part 2 for each kind of fact. Where one is NULL,
/// the fact's statements are written as they were loaded.
static const struct {
    const char *plain;
    const Reified *reified;
} forms[FACT_KINDS] = {
    [FACT_SPECIALIZATION] = {NS_RDFS "subClassOf", &reified_specialization},
    [FACT_CLASSIFICATION] = {NS_RDF "type", &reified_classification},
    [FACT_SAME] = {NS_OWL "equivalentClass", NULL},
    [FACT_RETIRED] = {NS_OWL "deprecated", NULL},
    [FACT_PREFERRED_LABEL] = {NS_RDFS "label", &reified_identification},
    [FACT_LABEL] = {NS_RDFS "label", &reified_identification},
    [FACT_NAME] = {NS_RDFS "label", &reified_identification},
    [FACT_IDENTIFIED_BY] = {NS_RDFS "label", &reified_identification},
    [FACT_SYNONYM] = {NS_SKOS "altLabel", NULL},
    [FACT_DEFINITION] = {NS_SKOS "definition", &definition},
    [FACT_DEFINED_BY] = {NS_SKOS "definition", &definition},
    [FACT_DESCRIPTION] = {NS_RDFS "comment", &description},
    [FACT_DESCRIBED_BY] = {NS_RDFS "comment", &description},
    [FACT_TEMPORAL_PART] = {NS_LIS "temporalPartOf", &reified_temporal_part},
    [FACT_PART] = {NS_LIS "partOf", &reified_part},
    [FACT_PARTICIPATION] = {NS_LIS "participantIn", &participation},
    [FACT_CONNECTION] = {NS_LIS "connectedTo", &reified_connection},
    [FACT_INDIRECT_CONNECTION] = {NULL, &indirect},
    [FACT_DIRECTED_CONNECTION] = {NS_CONNECTION "leadsTo", &directed},
    [FACT_SEQUENCE] = {NS_LIS "before", &sequence},
    [FACT_BEGINNING] = {NS_LIS "hasBeginning", &reified_beginning},
    [FACT_ENDING] = {NS_LIS "hasEnding", &reified_ending},
};

static bool is_reifying(const Converter *converter)
{
    return converter->how->target == TARGET_PART2;
}

static Span namespace_of(Txn *txn, Id term)
{
    const Span iri = dictionary_term(txn, term).text;
    return (Span){iri.data, iri.size - iri_local_name(iri).size};
}

/// Guesses whether a node is an instance of a template that no dialect knows. Such a node has no
/// label, and its roles are in the namespace of its type.
static bool looks_like_template(View *view, Id member, Id type)
{
    if (scan_finds(facts_from(view, FACT_LABEL, member)))
        return false;
    SCAN_EACH (scan, view_quads(view, member))
        if (span_equal(namespace_of(view->txn, scan.tuple.at[PREDICATE]),
                       namespace_of(view->txn, type)))
            return true;
    return false;
}

/// Whether a type says what kind of record a node is, which even Part 2 writes with rdf:type.
static bool is_record_type(Converter *converter, const Tuple *fact)
{
    View *view = converter->view;
    const Id type = view_thing(view, fact->at[FAR]);
    return view_is_builtin(view, type) ||
           step_is_entity_iri(dictionary_term(view->txn, type).text) ||
           idmap_get(&converter->source.dialect.canonical, type) ||
           dictionary_term(view->txn, type).kind != TERM_IRI ||
           span_starts(dictionary_term(view->txn, type).text, SPAN("http://www.w3.org/")) ||
           looks_like_template(view, fact->at[NEAR], type);
}

static bool is_thing(Converter *converter, Id term)
{
    return bitset_has(&converter->classes, view_thing(converter->view, term)) ||
           scan_finds(facts_from(converter->view, FACT_CLASSIFICATION, term)) ||
           !scan_finds(view_quads(converter->view, term));
}

/// Whether a plain statement would be read differently from the node: as syntax of OWL, or as
/// making a relationship of its subject.
static bool changes_reading(Converter *converter, const Tuple *fact)
{
    const Dialect *dialect = &converter->source.dialect;
    const Id class = fact->at[FAR];
    const Span iri = dictionary_term(converter->view->txn, class).text;
    return span_starts(iri, SPAN(NS_OWL)) || span_starts(iri, SPAN(NS_RDF)) ||
           span_starts(iri, SPAN(NS_RDFS)) ||
           tuples_with(&dialect->by_type, idmap_get(&dialect->canonical, class)).count;
}

/// A name becomes a label only where it cannot displace one that the thing has.
static bool can_be_label(View *view, Id thing, Id literal)
{
    bool has_label = false;
    RELATED_EACH (label, view, FACT_LABEL, thing, false) {
        if (label.other == literal)
            return true;
        has_label = true;
    }
    return !has_label;
}

/// A literal is shown in preference to a pattern. If a thing has both, or has one that must stay
/// because of its dates, then converting them could change which is shown.
static bool has_rival_texts(Converter *converter, const Tuple *fact)
{
    static const FactKind pairs[][2] = {{FACT_NAME, FACT_IDENTIFIED_BY},
                                        {FACT_DEFINITION, FACT_DEFINED_BY},
                                        {FACT_DESCRIPTION, FACT_DESCRIBED_BY}};
    for (size_t i = 0; i < 2 * COUNT_OF(pairs); i++) {
        if (pairs[i / 2][i % 2] != fact->at[KIND])
            continue;
        RELATED_EACH (text, converter->view, fact->at[KIND], fact->at[NEAR], false)
            if (evidence_is_dated(converter, text.via))
                return true;
        return has_related(converter->view, pairs[i / 2][!(i % 2)], fact->at[NEAR], false);
    }
    return false;
}

/// A pattern must have a text, and OWL has no name but the label.
static bool text_applies(Converter *converter, const Tuple *fact)
{
    View *view = converter->view;
    const FactKind kind = fact->at[KIND];
    Scan content = facts_from(view, FACT_CONTENT, fact->at[FAR]);
    if (has_pattern(kind) && !scan_next(&content))
        return false;
    return is_reifying(converter) || (kind != FACT_IDENTIFIED_BY && kind != FACT_NAME) ||
           can_be_label(view, fact->at[NEAR],
                        has_pattern(kind) ? content.tuple.at[FAR] : fact->at[FAR]);
}

/// Whether the fact relates two individuals, which each dialect can say of any two.
static bool relates_individuals(FactKind kind)
{
    return kind == FACT_TEMPORAL_PART || kind == FACT_PART || kind == FACT_PARTICIPATION ||
           kind == FACT_CONNECTION || kind == FACT_INDIRECT_CONNECTION ||
           kind == FACT_DIRECTED_CONNECTION || kind == FACT_SEQUENCE || is_bound(kind);
}

/// Whether the relationship or the value that gives a fact is itself a plan. A copy would be none.
static bool is_only_planned(Converter *converter, const Tuple *fact)
{
    Reasoner *reasoner = converter->how->reasoner;
    if (!plans_exist(reasoner))
        return false;
    const uint32_t via = fact->at[VIA];
    const Id node = via_is_node(via) ? via_term(via) : 0;
    return (node && plan_is_planned(reasoner, node)) ||
           (is_possession(fact->at[KIND]) && plan_is_planned(reasoner, fact->at[NEAR]));
}

bool form_applies(Converter *converter, const Tuple *fact)
{
    const FactKind kind = fact->at[KIND];
    const bool by_node = via_is_node(fact->at[VIA]);
    const bool is_hierarchy = fact_is(kind, FACT_IS_HIERARCHY);
    if (evidence_is_dated(converter, fact->at[VIA]) && !form_takes_dates(converter, fact))
        return false;
    if (is_only_planned(converter, fact))
        return false;
    if (is_possession(kind))
        return form_value_applies(converter, fact);
    if (form_is_date(converter, fact))
        return form_date_applies(converter, fact);
    if (is_reifying(converter) ? !forms[kind].reified : !forms[kind].plain)
        return false;
    // A possession of ISO 10303 has none of the attributes that Part 2 would then ask of it.
    if (kind == FACT_CLASSIFICATION && by_node &&
        view_is(converter->view, fact->at[FAR], NS_DM "ClassOfIndirectProperty") &&
        step_is_instance(converter->view, fact->at[NEAR]))
        return false;
    if (is_hierarchy && by_node && !is_reifying(converter) && changes_reading(converter, fact))
        return false;
    // A template may let a document take part in an activity, though a document is a class.
    if (kind == FACT_PARTICIPATION && by_node &&
        bitset_has(&converter->classes, view_thing(converter->view, fact->at[NEAR])))
        return false;
    if (relates_individuals(kind))
        return true;
    if (bitset_has(&converter->source.auxiliary, fact->at[NEAR]) && !(is_hierarchy && by_node))
        return false;
    if (has_rival_texts(converter, fact))
        return false;
    if (has_pattern(kind) || kind == FACT_NAME)
        return text_applies(converter, fact);
    if (kind == FACT_SAME)
        return by_node;
    if (!is_reifying(converter) || by_node || kind == FACT_SPECIALIZATION)
        return true;
    if (kind == FACT_DEFINITION) // In Part 2, only a class has one.
        return bitset_has(&converter->classes, view_thing(converter->view, fact->at[NEAR]));
    // The labels of properties and ontologies are not Part 2's business.
    return kind == FACT_CLASSIFICATION ? !is_record_type(converter, fact)
                                       : is_thing(converter, fact->at[NEAR]);
}

bool form_keeps_statement(Converter *converter, const Tuple *fact)
{
    // Patterns find the subtypes of an entity by its statements.
    return fact->at[KIND] == FACT_SPECIALIZATION &&
           (idmap_get(&converter->source.dialect.canonical, fact->at[NEAR]) ||
            step_is_entity_iri(dictionary_term(converter->view->txn, fact->at[NEAR]).text));
}

static bool is_identified_as(View *view, Id thing, Id literal)
{
    SCAN_EACH (pattern, facts_from(view, FACT_IDENTIFIED_BY, thing))
        SCAN_EACH (content, facts_from(view, FACT_CONTENT, pattern.tuple.at[FAR]))
            if (content.tuple.at[FAR] == literal)
                return true;
    return false;
}

static void write_relationship(Converter *converter, uint32_t via, const Reified *kind, Id first,
                               Id second)
{
    assert(kind);
    const Id node = form_node(converter, via, kind->type, (const Id[]){first, second, 0});
    emit_relationship(&converter->out, node, kind, first, second);
    if (kind == &directed)
        emit_type(&converter->out, node, reified_connection.type);
}

static void write_text(Converter *converter, FactKind kind, Id thing, Id literal)
{
    Emitter *out = &converter->out;
    const Id subject = convert_term(converter, thing);
    const Id text = convert_term(converter, literal);
    const bool is_name = forms[kind].reified == &reified_identification;
    // Every tool shows rdfs:label, so that stays beside the identification.
    if (!is_reifying(converter) || (is_name && (kind == FACT_PREFERRED_LABEL ||
                                                can_be_label(converter->view, thing, literal))))
        emit(out, subject, forms[kind].plain, text);
    if (is_reifying(converter) && (has_pattern(kind) || kind == FACT_NAME || !is_name ||
                                   !is_identified_as(converter->view, thing, literal)))
        write_relationship(converter, 0, forms[kind].reified, subject, emit_string(out, text));
}

static RdlStatus declare_ends(Converter *converter, const Tuple *fact)
{
    const FactKind kind = fact->at[KIND];
    if (converter->how->target == TARGET_OWL && relates_individuals(kind) &&
        !form_is_date(converter, fact))
        emit_type(&converter->out, emit_iri(&converter->out, forms[kind].plain),
                  NS_OWL "ObjectProperty");
    if (converter->how->target != TARGET_OWL || !fact_is(kind, FACT_IS_HIERARCHY))
        return RDL_OK;
    if (kind == FACT_CLASSIFICATION &&
        dictionary_term(converter->view->txn, fact->at[NEAR]).kind == TERM_IRI)
        emit_type(&converter->out, convert_term(converter, fact->at[NEAR]),
                  NS_OWL "NamedIndividual");
    if (kind == FACT_SPECIALIZATION)
        TRY(form_declare_class(converter, fact->at[NEAR]));
    return form_declare_class(converter, fact->at[FAR]);
}

RdlStatus form_write(Converter *converter, const Tuple *fact)
{
    Emitter *out = &converter->out;
    const FactKind kind = fact->at[KIND];
    if (is_possession(kind)) {
        form_write_value(converter, fact);
        return RDL_OK;
    }
    if (form_is_date(converter, fact)) {
        form_write_date(converter, fact);
    } else if (has_pattern(kind)) {
        SCAN_EACH (scan, facts_from(converter->view, FACT_CONTENT, fact->at[FAR]))
            write_text(converter, kind, fact->at[NEAR], scan.tuple.at[FAR]);
    } else if (fact_types[kind].second == LITERALS) {
        write_text(converter, kind, fact->at[NEAR], fact->at[FAR]);
    } else if (is_reifying(converter)) {
        write_relationship(converter, fact->at[VIA], forms[kind].reified,
                           convert_term(converter, fact->at[NEAR]),
                           convert_term(converter, fact->at[FAR]));
    } else {
        emit(out, convert_term(converter, fact->at[NEAR]), forms[kind].plain,
             kind == FACT_RETIRED ? emit_literal(out, "true", NS_XSD "boolean")
                                  : convert_term(converter, fact->at[FAR]));
    }
    return declare_ends(converter, fact);
}

RdlStatus form_declare_class(Converter *converter, Id class)
{
    View *view = converter->view;
    const Term term = dictionary_term(view->txn, class);
    if (converter->how->target != TARGET_OWL || bitset_has(&converter->declared, class) ||
        term.kind != TERM_IRI || span_starts(term.text, SPAN("http://www.w3.org/")))
        return RDL_OK;
    emit_type(&converter->out, convert_term(converter, class), NS_OWL "Class");
    return bitset_add(&converter->declared, class);
}

void form_declare_vocabulary(Converter *converter)
{
    Emitter *out = &converter->out;
    View *view = converter->view;
    if (converter->how->target != TARGET_OWL)
        return;
    emit_type(out, emit_iri(out, NS_SKOS "definition"), NS_OWL "AnnotationProperty");
    emit_type(out, emit_iri(out, NS_SKOS "altLabel"), NS_OWL "AnnotationProperty");
    const Tuple header = TUPLE(view_find(view, NS_RDF "type"), view_find(view, NS_OWL "Ontology"));
    if (converter->how->under || converter->how->model || converter->how->one_graph ||
        !scan_finds(scan_at(view->txn, INDEX_POS, header, 2)))
        emit_type(out, emit_term(out, (Term){.kind = TERM_BLANK, .text = SPAN("ontology")}),
                  NS_OWL "Ontology");
}
