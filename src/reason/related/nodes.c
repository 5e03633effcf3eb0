#include "reason/related/nodes.h"

#include "base/iri.h"

/// What the members of a class are.
enum {
    CLASS_IS_READ = 1 << 0,
    OF_RELATIONSHIPS = 1 << 1,
    OF_THINGS = 1 << 2,
    OF_CARRIERS = 1 << 3,
    OF_CARRIERS_UNLESS_NAMED = 1 << 4,
    MAY_DENY = 1 << 5,
    HAS_SUPERCLASS = 1 << 6,
};

static const struct {
    const char *iri;
    unsigned members;
} known_classes[] = {
    {NS_DM "Relationship", OF_RELATIONSHIPS},
    {NS_DM "ClassOfRelationship", OF_RELATIONSHIPS},
    {NS_DM "ClassOfClassOfRelationship", OF_RELATIONSHIPS},
    {NS_VALUE "PlainValue", OF_RELATIONSHIPS},
    {NS_CONNECTION "Directed", OF_RELATIONSHIPS},
    {NS_DM "PossibleIndividual", OF_THINGS},
    {NS_DM "Scale", OF_THINGS},
    {NS_DM "ClassOfExpressInformationRepresentation", OF_CARRIERS},
    {NS_DM "RepresentationOfGregorianDateAndUtcTime", OF_CARRIERS},
    {NS_DM "PointInTime", OF_CARRIERS},
    {NS_LIS "PointInTime", OF_CARRIERS},
    {NS_LIS "Instant", OF_CARRIERS},
    {NS_TIME "Instant", OF_CARRIERS},
    {NS_DM "ArithmeticNumber", OF_CARRIERS},
    {NS_DM "Cardinality", OF_CARRIERS},
    {NS_DM "Property", OF_CARRIERS_UNLESS_NAMED},
    {NS_DM "PropertyRange", OF_CARRIERS_UNLESS_NAMED},
    {NS_DM "NumberRange", OF_CARRIERS_UNLESS_NAMED},
};

void nodes_free(Nodes *nodes)
{
    wording_free(&nodes->wording);
    idmap_free(&nodes->classes);
    idmap_free(&nodes->predicates);
    idmap_free(&nodes->lineages);
    free(nodes->keys.items);
}

static bool is_in(Span iri, const char *const *namespaces)
{
    while (*namespaces && !span_starts(iri, span_of(*namespaces)))
        namespaces++;
    return *namespaces;
}

#define IS_IN(iri, ...) is_in(iri, (const char *const[]){__VA_ARGS__, NULL})

static PredicateUse read_predicate(View *view, Id predicate)
{
    const Span iri = dictionary_term(view->txn, predicate).text;
    if (view_is(view, predicate, NS_RDF "type") || view_is(view, predicate, NS_RDFS "subClassOf"))
        return PREDICATE_HIERARCHY;
    if (view_is(view, predicate, NS_RDFS "seeAlso") ||
        IS_IN(iri, NS_SKOS, NS_DCTERMS, "http://purl.org/dc/elements/1.1/"))
        return PREDICATE_ANNOTATES;
    const Span name = iri_local_name(iri);
    return IS_IN(iri, NS_RDF, NS_RDFS, NS_OWL, NS_EXPRESS, NS_DIALECT, NS_LAYOUT, NS_WORDING) ||
                   IS_IN(name, "hasRecord", "hasWhyDeleted", "valEffectiveDate",
                         "valDeprecationDate")
               ? PREDICATE_IS_SYNTAX
               : PREDICATE_RELATES;
}

PredicateUse nodes_predicate(Nodes *nodes, Id predicate)
{
    PredicateUse use = idmap_get(&nodes->predicates, predicate);
    if (!use) {
        use = read_predicate(&nodes->reasoner->view, predicate);
        if (idmap_put(&nodes->predicates, predicate, use) != RDL_OK)
            txn_keep_error(nodes->reasoner->view.txn);
    }
    return use;
}

/// Templates are declared in many ways, and often not at all. Most are in a namespace that says so.
static bool is_template(Span iri)
{
    static const char *const marks[] = {
        "/tpl/",     "/tpl#", "/tpl.", ":tpl:", "emplates#", "emplates/", "/template-model#",
        "/15926/tm#"};
    for (size_t i = 0; i < COUNT_OF(marks); i++)
        if (span_find(iri, span_of(marks[i])))
            return true;
    return span_ends(iri, SPAN("TemplateStatement")) || span_ends(iri, SPAN("_relationship"));
}

static unsigned members_by_itself(Nodes *nodes, Id class)
{
    View *view = &nodes->reasoner->view;
    unsigned members = is_template(dictionary_term(view->txn, class).text) ? OF_RELATIONSHIPS : 0;
    for (size_t i = 0; i < COUNT_OF(known_classes); i++)
        if (view_is(view, class, known_classes[i].iri))
            members |= known_classes[i].members;
    RELATED_EACH (kind, view, FACT_CLASSIFICATION, class, false)
        if (is_template(dictionary_term(view->txn, kind.other).text))
            members |= OF_RELATIONSHIPS;
    const Span key = wording_text(&nodes->wording, wording_key(&nodes->wording, class));
    if (span_ends(key, SPAN("yes no")) || span_ends(key, SPAN("not applicable")))
        members |= MAY_DENY;
    return members;
}

static RdlStatus read_class(Nodes *nodes, Walk *above, Id class)
{
    unsigned members = CLASS_IS_READ;
    TRY(walk_from(above, class, UNLIMITED, 0));
    TRY(idmap_put(&nodes->lineages, class, (uint32_t)nodes->keys.count + 1));
    VEC_EACH (const Visit, visit, &above->visits) {
        members |= members_by_itself(nodes, visit->term) | (visit->depth ? HAS_SUPERCLASS : 0);
        TRY(VEC_PUSH(&nodes->keys, wording_key(&nodes->wording, visit->term)));
    }
    TRY(VEC_PUSH(&nodes->keys, 0));
    return idmap_put(&nodes->classes, class, members);
}

static unsigned members_of(Nodes *nodes, Id class)
{
    if (!idmap_get(&nodes->classes, class)) {
        Walk above = walk_new(nodes->reasoner, true);
        if (read_class(nodes, &above, class) != RDL_OK)
            txn_keep_error(nodes->reasoner->view.txn);
        walk_free(&above);
    }
    return idmap_get(&nodes->classes, class);
}

static unsigned what_it_is(Nodes *nodes, Id term)
{
    unsigned members = 0;
    RELATED_EACH (class, &nodes->reasoner->view, FACT_CLASSIFICATION, term, false)
        members |= members_of(nodes, class.other);
    return members;
}

static bool is_named(View *view, Id term)
{
    static const FactKind kinds[] = {FACT_LABEL, FACT_PREFERRED_LABEL, FACT_NAME,
                                     FACT_IDENTIFIED_BY};
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        if (has_related(view, kinds[i], term, false))
            return true;
    return false;
}

/// An instance of an undeclared template has a type and at least two roles. Either one of those is
/// named like valNumber, or the node has no name and nothing refers to it.
static bool has_shape_of_instance(Nodes *nodes, Id node)
{
    View *view = &nodes->reasoner->view;
    size_t roles = 0;
    bool has_value_role = false;
    Id last = 0;
    SCAN_EACH (scan, view_quads(view, node)) {
        const Id predicate = scan.tuple.at[PREDICATE];
        if (predicate == last || nodes_predicate(nodes, predicate) != PREDICATE_RELATES)
            continue;
        if (span_find(dictionary_term(view->txn, predicate).text, SPAN("/lis14/")))
            return false;
        const Phrase name = wording_name(&nodes->wording, predicate);
        has_value_role |= span_starts(wording_text(&nodes->wording, name), SPAN("val "));
        last = predicate;
        roles++;
    }
    return roles >= 2 &&
           (has_value_role ||
            (!is_named(view, node) && !scan_finds(scan_at(view->txn, INDEX_OSP, TUPLE(node), 1))));
}

NodeKind nodes_kind(Nodes *nodes, Id node, bool gave_fact)
{
    const unsigned members = what_it_is(nodes, node);
    if (gave_fact && !(members & (OF_THINGS | OF_RELATIONSHIPS)))
        return is_named(&nodes->reasoner->view, node) ? NODE_PERHAPS_RELATIONSHIP
                                                      : NODE_RELATIONSHIP;
    if (!members || members & OF_THINGS)
        return NODE_THING;
    if (members & OF_RELATIONSHIPS)
        return NODE_RELATIONSHIP;
    return !(members & HAS_SUPERCLASS) && has_shape_of_instance(nodes, node)
               ? NODE_PERHAPS_RELATIONSHIP
               : NODE_THING;
}

static bool is_owl(View *view, Id node)
{
    SCAN_EACH (scan, quads_with(view->txn, node, view_find(view, NS_RDF "type")))
        if (IS_IN(dictionary_term(view->txn, scan.tuple.at[OBJECT]).text, NS_OWL) &&
            !view_is(view, scan.tuple.at[OBJECT], NS_OWL "NamedIndividual") &&
            !view_is(view, scan.tuple.at[OBJECT], NS_OWL "Thing"))
            return true;
    return false;
}

bool nodes_is_carrier(Nodes *nodes, Id term)
{
    View *view = &nodes->reasoner->view;
    const Term decoded = dictionary_term(view->txn, term);
    if (decoded.kind == TERM_LITERAL || IS_IN(decoded.text, NS_RDF, NS_RDFS, NS_OWL, NS_XSD) ||
        (decoded.kind == TERM_BLANK && is_owl(view, term)))
        return true;
    const unsigned members = what_it_is(nodes, term);
    if (members & OF_CARRIERS)
        return true;
    return (members & OF_CARRIERS_UNLESS_NAMED || has_related(view, FACT_POSSESSOR, term, false) ||
            has_related(view, FACT_MAGNITUDE, term, false) ||
            has_related(view, FACT_BEGINNING, term, true) ||
            has_related(view, FACT_ENDING, term, true)) &&
           !has_related(view, FACT_LABEL, term, false) &&
           !has_related(view, FACT_PREFERRED_LABEL, term, false);
}

RdlStatus nodes_add_members(Ids *out, View *view, Id term)
{
    bool proper = false;
    if (dictionary_term(view->txn, term).kind == TERM_BLANK &&
        view_object(view, term, NS_RDF "first"))
        return view_list(out, &proper, view, term);
    return view_is(view, term, NS_RDF "nil") ? RDL_OK : VEC_PUSH(out, term);
}

static RdlStatus read_fillers(Node *node, Nodes *nodes, Ids *members)
{
    View *view = &nodes->reasoner->view;
    SCAN_EACH (scan, view_quads(view, node->id)) {
        const Id role = scan.tuple.at[PREDICATE];
        if (nodes_predicate(nodes, role) != PREDICATE_RELATES)
            continue;
        members->count = 0;
        TRY(nodes_add_members(members, view, scan.tuple.at[OBJECT]));
        VEC_EACH (const Id, member, members)
            TRY(VEC_PUSH(&node->fillers, TUPLE(role, view_thing(view, *member))));
        const Phrase key = wording_key(&nodes->wording, role);
        if (span_ends(wording_text(&nodes->wording, key), SPAN("status")))
            TRY(VEC_PUSH(&node->keys, wording_key(&nodes->wording, scan.tuple.at[OBJECT])));
    }
    return tuples_sort(&node->fillers);
}

static RdlStatus add_keys(Node *node, Nodes *nodes, Id class)
{
    node->may_deny |= (members_of(nodes, class) & MAY_DENY) != 0;
    const size_t place = idmap_get(&nodes->lineages, class);
    for (size_t i = place - 1; place && i < nodes->keys.count && nodes->keys.items[i]; i++)
        TRY(VEC_PUSH(&node->keys, nodes->keys.items[i]));
    return RDL_OK;
}

/// Of several classes, the type is the one that makes the node a relationship and lies deepest
/// among those of a schema.
static int standing_as_type(Nodes *nodes, Id class)
{
    const bool relates = members_of(nodes, class) & OF_RELATIONSHIPS;
    if (!view_is_record_type(&nodes->reasoner->view, class))
        return relates;
    int depth = 0;
    const size_t place = idmap_get(&nodes->lineages, class);
    for (size_t i = place - 1; place && i < nodes->keys.count && nodes->keys.items[i]; i++)
        depth++;
    return relates ? 1 + depth : 0;
}

static RdlStatus read_classes(Node *node, Nodes *nodes)
{
    View *view = &nodes->reasoner->view;
    int best = -1;
    RELATED_EACH (class, view, FACT_CLASSIFICATION, node->id, false) {
        const int standing = standing_as_type(nodes, class.other);
        if (standing > best ||
            (standing == best && span_compare(dictionary_bytes(view->txn, class.other),
                                              dictionary_bytes(view->txn, node->type)) < 0)) {
            best = standing;
            node->type = class.other;
        }
    }
    RELATED_EACH (class, view, FACT_CLASSIFICATION, node->id, false) {
        if (class.other == node->type || view_is_builtin(view, class.other) ||
            ids_have(&node->classes, class.other))
            continue;
        TRY(add_keys(node, nodes, class.other));
        if (!view_is(view, class.other, NS_CONNECTION "Directed"))
            TRY(VEC_PUSH(&node->classes, class.other));
    }
    return node->type ? add_keys(node, nodes, node->type) : RDL_OK;
}

RdlStatus node_read(Node *out, Nodes *nodes, Id id)
{
    out->fillers.count = out->classes.count = out->keys.count = 0;
    *out = (Node){id, 0, out->fillers, out->classes, out->keys, false};
    Ids members = {0};
    const RdlStatus status = read_fillers(out, nodes, &members);
    free(members.items);
    return status == RDL_OK ? read_classes(out, nodes) : status;
}

void node_free(Node *node)
{
    free(node->fillers.items);
    free(node->classes.items);
    free(node->keys.items);
}

bool node_describes(Nodes *nodes, const Node *node)
{
    static const FactKind own[] = {FACT_POSSESSOR, FACT_CLASS_OF_POSSESSOR, FACT_MAGNITUDE,
                                   FACT_NUMBER};
    static const FactKind given[] = {FACT_NAME,         FACT_IDENTIFIED_BY,  FACT_IDENTIFIER,
                                     FACT_DEFINITION,   FACT_DEFINED_BY,     FACT_DESCRIPTION,
                                     FACT_DESCRIBED_BY, FACT_BEGINNING,      FACT_ENDING,
                                     FACT_SAME,         FACT_QUANTIFICATION, FACT_LABEL};
    View *view = &nodes->reasoner->view;
    for (size_t i = 0; i < COUNT_OF(own); i++)
        if (has_related(view, own[i], node->id, false))
            return true;
    VEC_EACH (const Tuple, filler, &node->fillers)
        for (size_t i = 0; i < COUNT_OF(given); i++)
            RELATED_EACH (fact, view, given[i], filler->at[FILLER_TERM], false)
                if (fact.via == via_node(node->id))
                    return true;
    return false;
}
