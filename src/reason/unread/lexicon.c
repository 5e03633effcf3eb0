#include "reason/unread/lexicon.h"

#include "base/iri.h"
#include "base/text.h"
#include "model/handover.h"
#include "reason/quantity/scales.h"
#include "reason/step/trace.h"

#include <stdio.h>

enum {
    IS_CACHED = 1 << 15,
    DEEPEST_TYPE = 64,
    /// A type has these traits if one of its superclasses does.
    INHERITED = TERM_IS_READ | TERM_HAS_ROLES | TERM_HAS_CLASSES | TERM_HAS_DATA
};

/// Some terms of a namespace, and of those equivalent to it. See name_is_among() for the names.
/// The first row that fits a term applies.
typedef struct {
    const char *namespace, *names;
    unsigned traits;
} Entry;

#define NS_SWRL "http://www.w3.org/2003/11/swrl#"

static const Entry predicates[] = {
    {NS_DIALECT, "*", TERM_IS_READ},
    {NS_EXPRESS, "*", TERM_IS_READ},
    {NS_LAYOUT, "*", TERM_IS_READ},
    {NS_HANDOVER, "plant processUnit", 0},
    {NS_HANDOVER, "*", TERM_IS_ANNOTATION},
    {NS_SCALE, "*", TERM_IS_READ},
    {NS_ATTRIBUTE, "*", TERM_IS_STEP},
    {NS_CFIHOS, "allowedEquipmentClass required* abstract equivalent", TERM_IS_READ},
    {NS_DM,
     "hasYear hasMonth hasDay hasHour hasMinute hasSecond hasElements hasEnd1Cardinality "
     "hasEnd2Cardinality hasMinimumCardinality hasMaximumCardinality hasClassOfEnd1 hasClassOfEnd2",
     TERM_IS_READ},
    {NS_TPL, "hasCardinalityOfWhole hasCardinalityOfPart hasCardinalityOfSide*", TERM_IS_READ},
    {NS_TEMPLATE_SAMPLES, "valMinimumCardinalityOf* valMaximumCardinalityOf*", TERM_IS_READ},
    // These roles of iRING give the kind of an assembly, arrangement, feature or connection.
    {NS_IRING,
     "R62157498012 R95281998584 R89863638836 R68821446253 R27459674779 R36530749194 R67185569072",
     TERM_IS_DETAIL},
    {NS_DM, "hasRecord* hasWhyDeleted", TERM_IS_ANNOTATION},
    // A scale is understood by its name or its symbol, whatever these two roles say.
    {NS_DM, "hasDomain hasCodomain", 0},
    {NS_DM, "*", TERM_IS_ATTRIBUTE},
    {NS_RDF, "first rest", TERM_IS_DETAIL},
    {NS_RDFS, "subPropertyOf domain range", TERM_IS_READ},
    {NS_RDFS, "seeAlso isDefinedBy", TERM_IS_ANNOTATION},
    {NS_OWL, "inverseOf equivalentProperty disjointWith", TERM_IS_READ},
    {NS_OWL, "propertyChainAxiom disjointUnionOf members", TERM_TAKES_LIST},
    {NS_OWL, "intersectionOf unionOf", TERM_BUILDS_EXPRESSION | TERM_TAKES_LIST},
    {NS_OWL, "someValuesFrom hasValue hasSelf onProperty onClass onDataRange onDatatype",
     TERM_BUILDS_EXPRESSION},
    {NS_OWL, "oneOf withRestrictions",
     TERM_BUILDS_EXPRESSION | TERM_TAKES_LIST | TERM_IS_PARTLY_READ},
    {NS_OWL, "allValuesFrom complementOf cardinality qualifiedCardinality min* max*",
     TERM_BUILDS_EXPRESSION | TERM_IS_PARTLY_READ},
    {NS_SWRL, "*", TERM_IS_DETAIL},
    {"http://swrl.stanford.edu/ontologies/3.3/swrla.owl#", "*", TERM_IS_ANNOTATION},
    {NS_OWL, "distinctMembers sourceIndividual assertionProperty target* annotated*",
     TERM_IS_DETAIL},
    {NS_OWL, "imports version* priorVersion backwardCompatibleWith incompatibleWith",
     TERM_IS_ANNOTATION},
    {NS_OWL, "deprecated sameAs", 0},
    {NS_OWL, "*", TERM_IS_AXIOM},
    {NS_XSD, "*", TERM_IS_DETAIL},
    {NS_SKOS, "note changeNote editorialNote historyNote scopeNote example", TERM_IS_ANNOTATION},
    {NS_DCTERMS, "hasPart isPartOf requires isRequiredBy replaces isReplacedBy", 0},
    {NS_DCTERMS, "spatial", TERM_HAS_SCOPE},
    {NS_DCTERMS, "*", TERM_IS_ANNOTATION},
    {"http://purl.org/dc/elements/1.1/", "*", TERM_IS_ANNOTATION},
    {"http://purl.org/pav/", "*", TERM_IS_ANNOTATION},
    {"http://purl.org/vocab/vann/", "*", TERM_IS_ANNOTATION},
    {"http://www.w3.org/ns/prov#", "*", TERM_IS_ANNOTATION},
    {"http://xmlns.com/foaf/0.1/", "page homepage depiction isPrimaryTopicOf", TERM_IS_ANNOTATION},
    {"https://spec.industrialontologies.org/ontology/annotation/", "*", TERM_IS_ANNOTATION},
    {NS_CFIHOS, "symbol uneceCode picklistName", TERM_IS_READ},
    {NS_CFIHOS, "shortCode classification tagNumberFormat", TERM_IS_ANNOTATION},
    {NS_META, "ann*", TERM_IS_ANNOTATION},
    {NS_PCA, "hasCreat* hasNote* hasSource hasSubmit* hasRegistr*", TERM_IS_ANNOTATION},
    {0},
};

static const Entry types[] = {
    {NS_DM, "Relationship ClassOfRelationship ClassOfClassOfRelationship", TERM_HAS_ROLES},
    {NS_DM, "Class", TERM_HAS_CLASSES},
    {NS_DM,
     "ClassOfExpressInformationRepresentation RepresentationOfGregorianDateAndUtcTime "
     "ArithmeticNumber Property PropertyRange NumberRange Cardinality MultidimensionalObject "
     "ClassOfRepresentationOfThing ClassOfIndirectProperty Event",
     TERM_HAS_DATA},
    {NS_LIS,
     "Quality PhysicalQuantity QualityDatum QuantityDatum ScalarQuantityDatum Instant "
     "PointInTime Scale UnitOfMeasure",
     TERM_HAS_DATA},
    {NS_TIME, "*", TERM_HAS_DATA},
    {NS_TPL, "*", TERM_HAS_ROLES},
    {NS_IRING, "*", TERM_HAS_ROLES},
    {NS_VALUE, "*", TERM_HAS_ROLES},
    {NS_CONNECTION, "*", TERM_HAS_ROLES},
    {NS_DIALECT, "*", TERM_HAS_DATA},
    {NS_EXPRESS, "*", TERM_HAS_DATA},
    {NS_LAYOUT, "*", TERM_HAS_DATA},
    {NS_DM, "FunctionalPhysicalObject", TERM_HAS_SCOPE},
    {NS_HANDOVER, "ProcessUnit", TERM_HAS_SCOPE},
    {NS_HANDOVER, "Plant ModelPart", 0},
    {NS_HANDOVER, "*", TERM_HAS_DATA},
    {NS_SCALE, "*", TERM_HAS_DATA},
    {NS_OWL, "Ontology Axiom Annotation", TERM_IS_ANNOTATION},
    {NS_OWL,
     "AllDifferent AllDisjointProperties NegativePropertyAssertion AsymmetricProperty "
     "IrreflexiveProperty",
     TERM_IS_AXIOM},
    {NS_OWL, "FunctionalProperty InverseFunctionalProperty", TERM_IS_AXIOM | TERM_IS_PARTLY_READ},
    {NS_SWRL, "Imp", TERM_IS_AXIOM | TERM_HAS_DATA},
    {NS_SWRL, "*", TERM_HAS_DATA},
    {0},
};

/// The first row that fits the local name of an axiom applies.
static const struct {
    const char *names, *note;
} axiom_notes[] = {
    {"allValuesFrom",
     "used in part: values are classified by it, but it is not proved from the values"},
    {"complementOf", "used in part: it shows contradictions, but cases are not tried one by one"},
    {"oneOf", "used in part: the members are not tried one by one"},
    {"withRestrictions",
     "used in part: to be a limit, it needs a kind of quality, one unit and numbers"},
    {"cardinality qualifiedCardinality min* max*",
     "used in part: parts gives the number, but the classifier does not count"},
    {"hasKey", "only shown: things with the same key are not taken to be one"},
    {"FunctionalProperty", "used in part: two values are not taken to be one thing"},
    {"InverseFunctionalProperty",
     "used in part: things with the same value are not taken to be one"},
    {"Imp", "not used: rules of SWRL are not run"},
};

/// The classes of ISO 15926-8 that templates specialize, and those that describe templates. Their
/// namespace differs between editions.
static const char template_roots[] =
    "Template TemplateStatement BaseTemplateStatement "
    "RDLTemplateStatement MetaTemplateStatement TemplateDescription TemplateRoleDescription "
    "TemplateSpecialization";

/// The entities that the reasoners for values and requirements read, or that a trace passes.
static const char step_entities[] =
    "product product_definition_formation product_definition_shape product_view_definition "
    "product_version representation named_unit unit value_limit qualified_representation_item "
    "type_qualifier compound_representation_item general_property independent_property "
    "requirement_view_definition predefined_requirement_view_definition constraint_occurrence "
    "material_identification material_electrical_conductivity_category group_assignment class";

void lexicon_free(Lexicon *lexicon)
{
    idmap_free(&lexicon->predicates);
    idmap_free(&lexicon->types);
    interner_free(&lexicon->known_names);
    free(lexicon->known.items);
    buffer_free(&lexicon->scratch);
}

/// Spells the IRI in the one namespace that stands for all those equivalent to its own.
static Span respaced(Buffer *out, const Aliases *aliases, Span iri)
{
    out->size = 0;
    buffer_add(out, aliases_split(&iri, aliases));
    buffer_add(out, iri);
    return buffer_span(out);
}

static const Entry *entry_of(const Entry *entry, const Aliases *aliases, Span iri)
{
    Span name = iri;
    const Span family = aliases_split(&name, aliases);
    for (; entry->namespace; entry++) {
        const Span own = span_of(entry->namespace);
        bool fits = span_starts(iri, own) && name_is_among(span_from(iri, own.size), entry->names);
        VEC_EACH (const Namespace, namespace, &aliases->namespaces) {
            if (!fits && family.size && span_equal(namespace->iri, own)) {
                char member[256];
                const int size = snprintf(member, sizeof member, "%sx", entry->namespace);
                Span any = {member, (size_t)size};
                fits = span_equal(aliases_split(&any, aliases), family) &&
                       name_is_among(name, entry->names);
            }
        }
        if (fits)
            return entry;
    }
    return NULL;
}

static unsigned remember(IdMap *cache, Txn *txn, Id term, unsigned traits)
{
    if (idmap_put(cache, term, traits | IS_CACHED) != RDL_OK)
        txn_keep_error(txn);
    return traits;
}

const char *lexicon_axiom_note(Span iri)
{
    for (size_t i = 0; i < COUNT_OF(axiom_notes); i++)
        if (name_is_among(iri_local_name(iri), axiom_notes[i].names))
            return axiom_notes[i].note;
    return NULL;
}

bool lexicon_is_known(const Dialect *dialect, Id predicate)
{
    const Id canonical = idmap_get(&dialect->canonical, predicate);
    return canonical && (bitset_has(&dialect->read_together, canonical) ||
                         tuples_with(&dialect->by_predicate, canonical).count);
}

unsigned lexicon_predicate(Lexicon *lexicon, Dialect *dialect, Id predicate)
{
    const unsigned cached = idmap_get(&lexicon->predicates, predicate);
    if (cached)
        return cached ^ IS_CACHED;
    Txn *txn = dialect->txn;
    const Entry *entry =
        entry_of(predicates, &dialect->aliases, dictionary_term(txn, predicate).text);
    const Id annotation = dictionary_find_iri(txn, NS_OWL "AnnotationProperty");
    const bool is_declared =
        annotation &&
        scan_finds(scan_at(txn, INDEX_SPO, TUPLE(predicate, dialect->type, annotation), 3));
    const unsigned otherwise = is_declared ? TERM_IS_ANNOTATION : 0;
    return remember(&lexicon->predicates, txn, predicate, entry ? entry->traits : otherwise);
}

static unsigned own_traits(Dialect *dialect, Id type, Span iri)
{
    const Span name = iri_local_name(iri);
    if (step_is_entity_iri(iri))
        return TERM_IS_STEP |
               (trace_reads_entity(name) || name_is_among(name, step_entities) ? TERM_IS_READ : 0);
    const Entry *entry = entry_of(types, &dialect->aliases, iri);
    if (entry)
        return entry->traits;
    if (span_starts(iri, SPAN("http://standards.iso.org/")) && name_is_among(name, template_roots))
        return TERM_HAS_ROLES;
    // A pattern that relates two roles of a node makes the node a relationship.
    const Tuples rules = tuples_with(&dialect->by_type, idmap_get(&dialect->canonical, type));
    VEC_EACH (const Tuple, rule, &rules)
        if (rule->at[PATTERN_FIRST_ROLE] && rule->at[PATTERN_SECOND_ROLE])
            return TERM_HAS_ROLES;
    return 0;
}

/// Goes by statements and not by facts, since a write asks while it is still deriving those.
static unsigned type_traits(Lexicon *lexicon, Dialect *dialect, Id type, unsigned depth)
{
    const unsigned cached = idmap_get(&lexicon->types, type);
    if (cached || depth > DEEPEST_TYPE)
        return cached & ~(unsigned)IS_CACHED;
    Txn *txn = dialect->txn;
    const Term term = dictionary_term(txn, type);
    if (term.kind != TERM_IRI)
        return 0;
    // Remembering this at once ends any cycle of superclasses.
    unsigned traits = remember(&lexicon->types, txn, type, own_traits(dialect, type, term.text));
    const Id subclass_of = dictionary_find_iri(txn, NS_RDFS "subClassOf");
    Ids spellings = {0};
    if (aliases_find(&spellings, &dialect->aliases, term.text) != RDL_OK)
        txn_keep_error(txn);
    VEC_EACH (const Id, spelling, &spellings)
        SCAN_EACH (scan, quads_with(txn, *spelling, subclass_of))
            traits |= type_traits(lexicon, dialect, scan.tuple.at[OBJECT], depth + 1) & INHERITED;
    free(spellings.items);
    return remember(&lexicon->types, txn, type, traits);
}

unsigned lexicon_type(Lexicon *lexicon, Dialect *dialect, Id type)
{
    return type_traits(lexicon, dialect, type, 0);
}

static RdlStatus fold(Span *out, Lexicon *lexicon, const Dialect *dialect, Id term)
{
    Buffer *text = &lexicon->scratch;
    *out = respaced(text, &dialect->aliases, dictionary_term(dialect->txn, term).text);
    for (size_t i = 0; i < text->size; i++)
        text->data[i] = ascii_lower(text->data[i]);
    return buffer_status(text);
}

static RdlStatus add_known(Lexicon *lexicon, const Dialect *dialect, Id predicate)
{
    Span name;
    Id number = 0;
    TRY(fold(&name, lexicon, dialect, predicate));
    TRY(interner_add(&number, &lexicon->known_names, name));
    return number > lexicon->known.count ? VEC_PUSH(&lexicon->known, predicate) : RDL_OK;
}

RdlStatus lexicon_respell(Id *out, Lexicon *lexicon, Dialect *dialect, Id predicate)
{
    *out = 0;
    if (lexicon_is_known(dialect, predicate))
        return RDL_OK;
    if (!lexicon->known.count) {
        BITSET_EACH (role, &dialect->read_together)
            TRY(add_known(lexicon, dialect, role));
        VEC_EACH (const Tuple, rule, &dialect->by_predicate)
            if (rule->at[PATTERN_KEY])
                TRY(add_known(lexicon, dialect, rule->at[PATTERN_KEY]));
    }
    Span name;
    TRY(fold(&name, lexicon, dialect, predicate));
    const Id number = interner_find(&lexicon->known_names, name);
    *out = number ? lexicon->known.items[number - 1] : 0;
    return RDL_OK;
}
