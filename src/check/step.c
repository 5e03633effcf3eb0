// The formal rules of ISO 10303-53, -107, -1080 and -1740.
#include "base/iri.h"
#include "check/check.h"
#include "reason/step/trace.h"

#define ELEMENT_2D(kind) \
    "axisymmetric_" kind "_2d_element_representation plane_" kind "_2d_element_representation"
#define POSSESSIONS \
    "class_of_possession_of_property_by_activity class_of_possession_of_property_by_product"

typedef struct {
    Checker *checker;
    StepData data;
    TraceLinks links;
    Ids instances;
    Tuples justifying, reached;
    Bitset justified;
} Audit;

static RdlStatus report(const Audit *audit, Rule rule, Id thing, Id detail, const char *clause,
                        const char *message)
{
    return check_report(audit->checker, FINDING(rule, thing, detail), clause, "%s", message);
}

/// Each instance needs a link of this kind, or a spatial or behavioural whole that has one.
static RdlStatus check_justified(Audit *audit, const char *entity, TraceKind kind, Rule rule,
                                 const char *clause, const char *message)
{
    audit->justified.count = audit->justifying.count = 0;
    VEC_EACH (const Tuple, link, &audit->links.down)
        if (link->at[TRACE_KIND] == TRACE_SPATIAL || link->at[TRACE_KIND] == TRACE_BEHAVIOURAL)
            TRY(VEC_PUSH(&audit->justifying, *link));
    VEC_EACH (const Tuple, link, &audit->links.down)
        if (link->at[TRACE_KIND] == kind && !bitset_has(&audit->justified, link->at[TRACE_TO]))
            TRY(trace_follow(&audit->reached, &audit->justified, &audit->justifying,
                             link->at[TRACE_TO]));
    step_instances(&audit->instances, &audit->data, entity);
    VEC_EACH (const Id, instance, &audit->instances)
        if (!bitset_has(&audit->justified, view_thing(audit->checker->view, *instance)))
            TRY(report(audit, rule, *instance, 0, clause, message));
    return RDL_OK;
}

/// The world is open, so what has no entity may be of any.
static bool is_not(Audit *audit, Id thing, const char *entities)
{
    return thing && step_is_instance(audit->checker->view, thing) &&
           !step_is(&audit->data, thing, entities);
}

static RdlStatus check_element_topology(Audit *audit, Id node)
{
    static const struct {
        const char *aspect, *item, *element;
    } fits[] = {
        {"element_volume", "closed_shell", "element_representation"},
        {"volume_3d_face", "face", "volume_3d_element_representation"},
        {"volume_3d_edge", "edge", "volume_3d_element_representation"},
        {"volume_2d_face", "edge", ELEMENT_2D("volume")},
        {"volume_2d_edge", "vertex", ELEMENT_2D("volume")},
        {"surface_3d_face", "face", "surface_3d_element_representation"},
        {"surface_3d_edge", "edge", "surface_3d_element_representation"},
        {"surface_2d_face", "edge", ELEMENT_2D("surface")},
        {"surface_2d_edge", "vertex", ELEMENT_2D("surface")},
        {"curve_edge", "edge", "curve_3d_element_representation " ELEMENT_2D("curve")},
    };
    const Id item = step_value(&audit->data, node, "item/item");
    const Id aspect = step_value(&audit->data, node, "aspect");
    const char *type = aspect ? dictionary_term(audit->checker->view->txn, aspect).datatype : NULL;
    if (is_not(audit, item, "topological_representation_item"))
        return report(audit, RULE_TOPOLOGY, node, 0, "ISO 10303-107, 8.3.1",
                      "ties an element to an item that is not topological; give it one that is");
    for (size_t i = 0; type && i < COUNT_OF(fits); i++)
        if (step_is_word(iri_local_name(span_of(type)), fits[i].aspect) &&
            ((is_not(audit, item, fits[i].item) && is_not(audit, item, "topological_region")) ||
             is_not(audit, step_value(&audit->data, node, "element_ref"), fits[i].element)))
            return check_report(
                audit->checker, FINDING(RULE_TOPOLOGY, node, 0), "ISO 10303-107, 8.3.1",
                "has the aspect %s, which its element or its item cannot have; correct one of them",
                fits[i].aspect);
    return RDL_OK;
}

static RdlStatus check_tensor_order(Audit *audit, Id node)
{
    const Span source =
        step_text(&audit->data, node,
                  step_value(&audit->data, node, "source") ? "source/source_id" : "source_id");
    // The standard names one source in its rule, and the other in its text.
    if (step_is_word(source, "ISO-TS-10303-1080|ISO-TS-10303-1099") &&
        step_is_word(step_text(&audit->data, node, "item_id"),
                     "TO001|TO002|TO003|TO004|TO005|TO006|TO007|TO008|TO009"))
        return RDL_OK;
    return report(
        audit, RULE_TENSOR_ORDER, node, 0, "ISO 10303-1080, 4.3.4",
        "is no standard tensor order; give it one of TO001 to TO009, from ISO-TS-10303-1080");
}

static RdlStatus check_operands(Audit *audit, Id node)
{
    const Id first =
        step_value(&audit->data, node, "operand_1|relating_view|relating_product_definition");
    return first && first == step_value(&audit->data, node,
                                        "operand_2|related_view|related_product_definition")
               ? report(audit, RULE_REQUIREMENT, node, 0, "ISO 10303-1740, 4.3.4",
                        "has one requirement as both its operands; change one")
               : RDL_OK;
}

static RdlStatus check_constraint(Audit *audit, Id node)
{
    if (!step_is(&audit->data, node, "view_based_constraint_occurrence") &&
        !step_value(&audit->data, node, "logical_relation"))
        TRY(report(audit, RULE_REQUIREMENT, node, 0, "ISO 10303-1740, 4.3.1",
                   "constrains nothing; give it a logical_relation, or base it on a view"));
    return step_text(&audit->data, node, "id").size
               ? report(audit, RULE_REQUIREMENT_FORM, node, 1, "ISO 10303-1740, 4.3.1",
                        "has an id, which a constraint may not; remove it")
               : RDL_OK;
}

/// "electromechancial" is how the standard spells it.
static RdlStatus check_predefined(Audit *audit, Id node)
{
    static const char clause[] = "ISO 10303-1740, 4.3.5";
    const Span domain = step_text(&audit->data, node, "initial_context/application_domain");
    const Span stage =
        step_text(&audit->data, node, "initial_context|frame_of_reference/life_cycle_stage");
    if (domain.size &&
        !step_is_word(domain, "mechanical|thermal|electromechancial|electromechanical|"
                              "electromagnetic compatibility|electrical"))
        TRY(report(audit, RULE_REQUIREMENT_FORM, node, 2, clause,
                   "has an application domain other than mechanical, thermal, electromechanical, "
                   "electromagnetic compatibility or electrical; change its context"));
    if (stage.size && !step_is_word(stage, "design|qualify|inspect|test"))
        TRY(report(audit, RULE_REQUIREMENT_FORM, node, 3, clause,
                   "has a life-cycle stage other than design, qualify, inspect or test; change its "
                   "context"));
    return step_text(&audit->data, node, "name").size
               ? report(audit, RULE_REQUIREMENT_FORM, node, 4, clause,
                        "has a name, which a predefined requirement may not; make it an rdfs:label")
               : RDL_OK;
}

static RdlStatus check_material(Audit *audit, Id node)
{
    Ids items = {0};
    RdlStatus status = RDL_OK;
    if (!step_is(&audit->data, node, "material_identification_with_conductivity_classification"))
        step_values(&items, &audit->data, node, "items");
    for (size_t i = 0; status == RDL_OK && i < items.count; i++)
        if (step_is(&audit->data, items.items[i], "predefined_requirement_view_definition"))
            status =
                report(audit, RULE_REQUIREMENT, items.items[i], node, "ISO 10303-1740, 4.3.5",
                       "requires a material without a conductivity class; give the material one");
    free(items.items);
    return status;
}

static RdlStatus check_each(Audit *audit)
{
    static const struct {
        const char *entity;
        RdlStatus (*check)(Audit *audit, Id node);
    } checks[] = {
        {"element_topological_relationship", check_element_topology},
        {"standard_tensor_order_and_symmetry", check_tensor_order},
        {"operational_requirement_relationship", check_operands},
        {"constraint_occurrence", check_constraint},
        {"predefined_requirement_view_definition", check_predefined},
        {"material_identification", check_material},
    };
    for (size_t i = 0; i < COUNT_OF(checks); i++) {
        step_instances(&audit->instances, &audit->data, checks[i].entity);
        VEC_EACH (const Id, node, &audit->instances)
            TRY(checks[i].check(audit, *node));
    }
    return RDL_OK;
}

/// The rules that say which entity must lie at the end of a path.
static RdlStatus check_ends(Audit *audit)
{
    static const struct {
        Rule rule;
        const char *entity, *path, *wanted, *clause;
    } ends[] = {
        {RULE_TOPOLOGY, "node_topological_relationship", "item/item", "vertex",
         "ISO 10303-107, 8.3.6"},
        {RULE_TOPOLOGY, "fea_model_topological_relationship", "item/item", "mesh",
         "ISO 10303-107, 8.3.3"},
        {RULE_POSSESSION, "class_of_possession_of_property_by_product", "definition/formation",
         "class_of_product", "ISO 10303-1080, 5.2.1.2"},
        {RULE_POSSESSION, "possessed_physical_quantity_space", "derived_definition", POSSESSIONS,
         "ISO 10303-1080, 5.2.1.3"},
    };
    for (size_t i = 0; i < COUNT_OF(ends); i++) {
        step_instances(&audit->instances, &audit->data, ends[i].entity);
        VEC_EACH (const Id, node, &audit->instances) {
            const Id end = step_value(&audit->data, *node, ends[i].path);
            const bool is_one = !strchr(ends[i].wanted, ' ');
            if (is_not(audit, end, ends[i].wanted))
                TRY(check_report(audit->checker, FINDING(ends[i].rule, *node, 0), ends[i].clause,
                                 "has %s %s, which must be a %s; correct it", ends[i].path,
                                 check_name(audit->checker, end),
                                 is_one ? ends[i].wanted : "class of possession"));
        }
    }
    return RDL_OK;
}

static bool is_decomposition(const Tuple *link)
{
    return link->at[TRACE_KIND] == TRACE_OPERAND || link->at[TRACE_KIND] == TRACE_MEMBER;
}

/// Removes the requirements that have no operands left, again and again. Those that remain are on a
/// cycle, or lead to one. `waiting` has the number of operands that each has left, plus one.
static RdlStatus check_requirement_cycles(Audit *audit, IdMap *waiting)
{
    Ids *ready = &audit->instances;
    ready->count = 0;
    VEC_EACH (const Tuple, link, &audit->links.down)
        if (is_decomposition(link))
            TRY(idmap_put(waiting, link->at[TRACE_FROM],
                          MAX(idmap_get(waiting, link->at[TRACE_FROM]), 1) + 1));
    VEC_EACH (const Tuple, link, &audit->links.up)
        if (is_decomposition(link) && !idmap_get(waiting, link->at[TRACE_FROM]))
            TRY(VEC_PUSH(ready, link->at[TRACE_FROM]));
    ids_sort(ready);
    while (ready->count) {
        const Tuples users = tuples_with(&audit->links.up, ready->items[--ready->count]);
        VEC_EACH (const Tuple, link, &users) {
            const uint32_t left =
                is_decomposition(link) ? idmap_get(waiting, link->at[TRACE_TO]) - 1 : 0;
            TRY(left ? idmap_put(waiting, link->at[TRACE_TO], left) : RDL_OK);
            TRY(left == 1 ? VEC_PUSH(ready, link->at[TRACE_TO]) : RDL_OK);
        }
    }
    VEC_EACH (const Tuple, link, &audit->links.down) {
        if (idmap_get(waiting, link->at[TRACE_FROM]) <= 1)
            continue;
        TRY(idmap_put(waiting, link->at[TRACE_FROM], 1));
        TRY(report(audit, RULE_REQUIREMENT, link->at[TRACE_FROM], 1, "ISO 10303-1740, 4.3.4",
                   "decomposes in a circle; remove an operand"));
    }
    return RDL_OK;
}

static RdlStatus check_all(Audit *audit, IdMap *waiting)
{
    TRY(trace_links_read(&audit->links, &audit->data, TRACE_IDEALISATION, TRACE_MEMBER));
    TRY(check_justified(audit, "temporal_spatial_domain", TRACE_IDEALISATION,
                        RULE_DOMAIN_WITHOUT_PRODUCT, "ISO 10303-53, 5.3.8",
                        "idealises no product, and is no spatial or behavioural part of a domain "
                        "that does; add an idealisation_relationship"));
    TRY(check_justified(audit, "numerical_model", TRACE_VIEW, RULE_MODEL_WITHOUT_DOMAIN,
                        "ISO 10303-53, 6.3.7",
                        "views no domain, and is no spatial or behavioural part of a model that "
                        "does; add a view_relationship"));
    TRY(check_each(audit));
    TRY(check_ends(audit));
    return check_requirement_cycles(audit, waiting);
}

RdlStatus check_step(Checker *checker)
{
    Audit audit = {.checker = checker, .data.view = checker->view};
    IdMap waiting = {0};
    const RdlStatus status = check_all(&audit, &waiting);
    idmap_free(&waiting);
    step_free(&audit.data);
    trace_links_free(&audit.links);
    free(audit.instances.items);
    free(audit.justifying.items);
    free(audit.reached.items);
    free(audit.justified.items);
    return status;
}

size_t check_count_unevaluated(View *view)
{
    size_t count = 0;
    Id latest = 0;
    SCAN_EACH (scan, scan_at(view->txn, INDEX_POS, TUPLE(view_find(view, NS_EXPRESS "rule")), 1)) {
        count += scan.tuple.at[POS_OBJECT] != latest &&
                 !view_is_builtin(view, scan.tuple.at[POS_SUBJECT]);
        latest = scan.tuple.at[POS_OBJECT];
    }
    return count;
}
