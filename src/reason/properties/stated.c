// What one class asks of its members itself, in each of the ways in which that can be said.
#include "base/iri.h"
#include "base/text.h"
#include "reason/owl/conditions.h"
#include "reason/properties/cache.h"
#include "reason/quantity/restrictions.h"
#include "reason/time/presence.h"

Id current_related(View *view, FactKind kind, Id thing)
{
    RELATED_EACH (related, view, kind, thing, false)
        if (!view_is_retired(view, related.other))
            return related.other;
    return 0;
}

static RdlStatus add_listed(ExpectedList *out, View *view, Id class)
{
    RELATED_EACH (listed, view, FACT_TAG_PROPERTY, class, false)
        TRY(expected_list_add(out, (ExpectedProperty){listed.other, .purpose = FOR_TAG}));
    RELATED_EACH (listed, view, FACT_EQUIPMENT_PROPERTY, class, false)
        TRY(expected_list_add(out, (ExpectedProperty){listed.other, .purpose = FOR_EQUIPMENT}));
    RELATED_EACH (listed, view, FACT_EXPECTED_PROPERTY, class, false) {
        if (expected_find(out, listed.other))
            continue;
        out->is_undivided = true;
        TRY(expected_list_add(out, (ExpectedProperty){listed.other, .purpose = FOR_BOTH}));
    }
    return RDL_OK;
}

/// Adds a property for tags and equipment alike, unless the class lists it for only one of them.
static RdlStatus add(ExpectedList *out, ExpectedProperty property)
{
    property.purpose = expected_find(out, property.property) ? 0 : FOR_BOTH;
    return expected_list_add(out, property);
}

/// Whether an IRI ends as those do that an importer makes up: in R and 24 hexadecimal digits.
static bool is_minted(Span iri)
{
    const Span name = iri_local_name(iri);
    bool fits = name.size == 25 && name.data[0] == 'R';
    for (size_t i = 1; fits && i < name.size; i++)
        fits = ascii_hex_value(name.data[i]) >= 0;
    return fits;
}

/// Whether a class of indirect property is a kind of property that people know by its name, and not
/// merely a record that joins a class to one.
static bool is_named(View *view, Id node)
{
    static const FactKind names[] = {FACT_PREFERRED_LABEL, FACT_LABEL, FACT_NAME,
                                     FACT_IDENTIFIED_BY};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (has_related(view, names[i], node, false))
            return true;
    const Term term = dictionary_term(view->txn, node);
    return term.kind == TERM_IRI && !is_minted(term.text);
}

/// The property that a class of indirect property or a template asks for, if it sets no limit.
static Id property_asked(const ExpectedList *listed, View *view, Id node, Id space)
{
    const Id type = current_related(view, FACT_PROPERTY_TYPE, node);
    if (type || expected_find(listed, space))
        return type ? type : space;
    if (is_named(view, node))
        return node;
    RELATED_EACH (above, view, FACT_SPECIALIZATION, node, false)
        if (!view_is_record_type(view, above.other))
            return above.other;
    return space;
}

static RdlStatus add_limits(ExpectedList *out, View *view, const Values *limits)
{
    VEC_EACH (const Value, limit, limits) {
        const Quantity *quantity = &limit->quantity;
        const Id scale = quantity->count == 1 ? element_scale(quantity->elements) : 0;
        const bool is_unit = scale && scale <= dictionary_size(view->txn) &&
                             dictionary_term(view->txn, scale).kind != TERM_LITERAL;
        if (limit->property && !view_is_retired(view, limit->node))
            TRY(add(out, (ExpectedProperty){view_thing(view, limit->property),
                                            .unit = is_unit ? view_thing(view, scale) : 0,
                                            .set = quantity->is_set ? quantity->node : 0,
                                            .type = quantity->count ? DATA_NUMBER : DATA_ANY}));
    }
    return RDL_OK;
}

static RdlStatus add_possessed(ExpectedList *out, Values *limits, Reasoner *reasoner, Id class)
{
    View *view = &reasoner->view;
    RELATED_EACH (possessed, view, FACT_CLASS_OF_POSSESSOR, class, true) {
        const Id node = possessed.other;
        if (!presence_holds(reasoner, possessed.via) || view_is_retired(view, node))
            continue;
        Related spaces = related_start(view, FACT_PROPERTY, node, false);
        const Id space = related_next(&spaces) ? spaces.other : 0;
        limits->count = 0;
        TRY(expected_find(out, space) ? RDL_OK : values_add(limits, reasoner, node, class));
        TRY(add_limits(out, view, limits));
        const Id property = limits->count ? 0 : property_asked(out, view, node, space);
        if (!property)
            continue;
        const Id unit = current_related(view, FACT_PREFERRED_UNIT, node);
        const Id other = space == property ? 0 : space;
        const bool is_set = other && is_picklist(view, other);
        TRY(add(out, (ExpectedProperty){
                         property, .unit = unit ? unit : current_related(view, FACT_SCALE, node),
                         .imperial_unit = current_related(view, FACT_IMPERIAL_UNIT, node),
                         .space = is_set ? 0 : other, .set = is_set ? other : 0}));
    }
    return RDL_OK;
}

static bool leads_to_quality(View *view, const OwlNode *node)
{
    static const char *const predicates[][2] = {
        {NS_LIS "hasQuality", NS_LIS "qualityOf"},
        {NS_LIS "hasPhysicalQuantity", NS_LIS "physicalQuantityOf"},
        {NS_LIS "hasQualityQuantifiedAs", NS_LIS "quantifiesQualityOf"}};
    for (size_t i = 0; i < COUNT_OF(predicates); i++)
        if (is_subproperty(view, node->property, predicates[i][node->inverse]))
            return true;
    return false;
}

/// Adds the kinds of quality that the filler of a restriction names, alone or in an intersection.
static RdlStatus add_qualities(ExpectedList *out, View *view, Id filler)
{
    const OwlNode node = owl_node(view, filler);
    Ids kinds = {0};
    RdlStatus status = !node.has_iri && node.kind == OWL_INTERSECTION
                           ? owl_list(&kinds, view, node.list)
                           : VEC_PUSH(&kinds, filler);
    VEC_EACH (const Id, kind, &kinds)
        if (status == RDL_OK && dictionary_term(view->txn, *kind).kind == TERM_IRI &&
            !view_is_record_type(view, *kind) && !view_is(view, *kind, NS_OWL "Thing"))
            status = add(out, (ExpectedProperty){.property = view_thing(view, *kind)});
    free(kinds.items);
    return status;
}

static bool is_data_property(View *view, Id property)
{
    const Id data = view_find(view, NS_OWL "DatatypeProperty");
    return (data &&
            scan_finds(scan_at(view->txn, INDEX_SPO,
                               TUPLE(property, view_find(view, NS_RDF "type"), data), 3))) ||
           data_type_of(view, view_object(view, property, NS_RDFS "range")) ||
           is_subproperty(view, property, NS_LIS "qualityQuantityValue");
}

/// A restriction asks for a property if each member must have a quality, a literal or a choice from
/// a list. One that asks for another thing, such as a part, is about a relationship.
static RdlStatus add_restriction(ExpectedList *out, View *view, Id restriction)
{
    const OwlNode node = owl_node(view, restriction);
    if (!owl_is_restriction(&node) || !node.min || node.kind == OWL_HAS_VALUE ||
        node.kind == OWL_HAS_SELF)
        return RDL_OK;
    if (leads_to_quality(view, &node))
        return node.filler ? add_qualities(out, view, node.filler) : RDL_OK;
    const DataType type = data_type_of(view, node.filler);
    const bool is_set = node.filler && is_picklist(view, node.filler);
    if (node.inverse || !(type || is_set || is_data_property(view, node.property)))
        return RDL_OK;
    return add(out, (ExpectedProperty){view_thing(view, node.property), .type = type,
                                       .set = is_set ? node.filler : 0, .is_predicate = true});
}

static RdlStatus add_restrictions(ExpectedList *out, Values *limits, Reasoner *reasoner, Id term)
{
    Ids conditions = {0};
    RdlStatus status = owl_conditions(&conditions, &reasoner->view, term);
    limits->count = 0;
    if (status == RDL_OK && conditions.count)
        status = restrictions_limits(limits, reasoner, term);
    if (status == RDL_OK)
        status = add_limits(out, &reasoner->view, limits);
    for (size_t i = 0; status == RDL_OK && i < conditions.count; i++)
        status = add_restriction(out, &reasoner->view, conditions.items[i]);
    free(conditions.items);
    return status;
}

RdlStatus expected_stated(ExpectedList *out, Reasoner *reasoner, Id class)
{
    TRY(add_listed(out, &reasoner->view, class));
    Values limits = {0};
    Ids terms = {0};
    RdlStatus status = add_possessed(out, &limits, reasoner, class);
    if (status == RDL_OK)
        status = view_identities(&terms, &reasoner->view, class);
    for (size_t i = 0; status == RDL_OK && i < terms.count; i++)
        status = add_restrictions(out, &limits, reasoner, terms.items[i]);
    free(limits.items);
    free(terms.items);
    return status;
}
