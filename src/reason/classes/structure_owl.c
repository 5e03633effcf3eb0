#include "reason/classes/structure_owl.h"

#include "reason/owl/conditions.h"

enum {
    DEEPEST_FILLER = 4
};

void restrictions_free(Restrictions *restrictions)
{
    if (restrictions->has_dialect)
        dialect_free(&restrictions->dialect);
    free(restrictions->conditions.items);
    free(restrictions->fillers.items);
    free(restrictions->classes.items);
}

/// Whether the dialects read the property as leading to what is asked for: from the restricted
/// class to the filler, or with `backwards` the other way.
static RdlStatus leads_there(bool *out, Restrictions *restrictions, const OwlNode *node,
                             bool backwards)
{
    Dialect *dialect = &restrictions->dialect;
    if (!restrictions->has_dialect) {
        restrictions->has_dialect = true;
        TRY(dialect_compile(dialect, restrictions->view->txn));
    }
    const Id property = idmap_get(&dialect->canonical, node->property);
    const Tuples rules = property ? tuples_with(&dialect->by_predicate, property) : (Tuples){0};
    *out = false;
    VEC_EACH (const Tuple, rule, &rules) {
        const FactKind kind = rule->at[PATTERN_KIND];
        const bool to_part = (rule->at[PATTERN_IS_INVERSE] != 0) ^ node->inverse ^ backwards;
        if (restrictions->how == JOINED_CONNECTED)
            *out |= kind == FACT_CONNECTION ||
                    (kind == FACT_INDIRECT_CONNECTION && !restrictions->direct);
        else
            *out |= kind == FACT_PART && to_part == (restrictions->how == JOINED_PARTS);
    }
    return RDL_OK;
}

/// OWL gives a minimum and a maximum in two restrictions, which make one join.
static RdlStatus add_join(ClassJoins *out, ClassJoin join)
{
    for (size_t i = 0; join.cardinality.stated && i < out->count; i++) {
        ClassJoin *known = &out->items[i];
        if (!known->restrictions[0] || !known->cardinality.stated || known->via != join.via ||
            known->other != join.other)
            continue;
        const bool raises = join.cardinality.min > known->cardinality.min;
        const bool lowers = join.cardinality.max < known->cardinality.max;
        if (join.cardinality.min >= known->cardinality.min &&
            join.cardinality.max <= known->cardinality.max && (raises || lowers)) {
            *known = join;
        } else if (raises || lowers) {
            known->cardinality.min = MAX(known->cardinality.min, join.cardinality.min);
            known->cardinality.max = MIN(known->cardinality.max, join.cardinality.max);
            known->restrictions[lowers] = join.restrictions[0];
        }
        return RDL_OK;
    }
    return VEC_PUSH(out, join);
}

/// Adds the named classes that stand for a filler. Of an intersection that is the first, for which
/// only the minimum holds. Of a union it is each, for which only the maximum holds.
static RdlStatus add_filler(ClassJoins *out, View *view, ClassJoin join, Id filler, unsigned depth)
{
    const OwlNode node = owl_node(view, filler);
    if (node.has_iri && !owl_is_restriction(&node)) {
        join.other = view_thing(view, filler);
        return view_is(view, filler, NS_OWL "Nothing") ? RDL_OK : add_join(out, join);
    }
    if (depth == DEEPEST_FILLER || (node.kind != OWL_INTERSECTION && node.kind != OWL_UNION))
        return RDL_OK;
    // To have no closed impeller says nothing of impellers.
    if (node.kind == OWL_INTERSECTION && !join.cardinality.max)
        return RDL_OK;
    if (node.kind == OWL_UNION)
        join.cardinality.min = 0;
    else
        join.cardinality.max = UNLIMITED;
    join.cardinality.stated = join.cardinality.min || join.cardinality.max != UNLIMITED;
    Ids operands = {0};
    RdlStatus status = owl_list(&operands, view, node.list);
    for (size_t i = 0; status == RDL_OK && i < operands.count; i++) {
        const Id operand = operands.items[i];
        const OwlNode inner = owl_node(view, operand);
        if (owl_is_restriction(&inner) || (!inner.has_iri && inner.kind == OWL_COMPLEMENT))
            continue;
        status = add_filler(out, view, join, operand, depth + 1);
        if (node.kind == OWL_INTERSECTION)
            break;
    }
    free(operands.items);
    return status;
}

/// A cardinality without a class counts whatever the property can lead to.
static Id filler_of(Restrictions *restrictions, const OwlNode *node)
{
    View *view = restrictions->view;
    if (node->filler)
        return node->filler;
    VEC_EACH (const Id, condition, &restrictions->conditions) {
        const OwlNode other = owl_node(view, *condition);
        if (other.kind == OWL_ONLY && other.property == node->property &&
            other.inverse == node->inverse)
            return other.filler;
    }
    const Id range =
        view_object(view, node->property, node->inverse ? NS_RDFS "domain" : NS_RDFS "range");
    return range ? range : view_find(view, NS_OWL "Thing");
}

static RdlStatus add_condition(ClassJoins *out, Restrictions *restrictions, ClassJoin join,
                               Id condition)
{
    const OwlNode node = owl_node(restrictions->view, condition);
    // "Only" does not say that there is any, and upper ontologies say it of nearly everything. So
    // it is listed for the class that states it, and is not inherited or followed.
    if (!owl_is_restriction(&node) || node.kind == OWL_HAS_SELF ||
        (node.kind == OWL_ONLY && (join.from != join.of || join.depth > 1)))
        return RDL_OK;
    bool is_wanted = false;
    TRY(leads_there(&is_wanted, restrictions, &node, false));
    const Id filler = is_wanted ? filler_of(restrictions, &node) : 0;
    join.via = node.property;
    join.restrictions[0] = join.restrictions[1] = condition;
    join.is_last = node.kind == OWL_ONLY || node.kind == OWL_HAS_VALUE;
    join.cardinality = (Cardinality){node.min, node.max == OWL_UNBOUNDED ? UNLIMITED : node.max,
                                     node.kind != OWL_ONLY};
    if (node.kind == OWL_HAS_VALUE)
        join.cardinality.max = 1;
    return filler ? add_filler(out, restrictions->view, join, filler, 0) : RDL_OK;
}

/// That every pump has an impeller makes pumps wholes of impellers, but gives no number of them.
static RdlStatus add_converse(ClassJoins *out, Restrictions *restrictions, ClassJoin join,
                              Id restriction)
{
    View *view = restrictions->view;
    const OwlNode node = owl_node(view, restriction);
    bool is_wanted = false;
    TRY(node.min ? leads_there(&is_wanted, restrictions, &node, true) : RDL_OK);
    restrictions->classes.count = 0;
    TRY(is_wanted ? owl_classes_requiring(&restrictions->classes, view, restriction) : RDL_OK);
    join.via = node.property;
    join.restrictions[0] = join.restrictions[1] = restriction;
    join.is_converse = true;
    join.cardinality = (Cardinality){.max = UNLIMITED};
    VEC_EACH (const Id, class, &restrictions->classes) {
        join.other = view_thing(view, *class);
        TRY(VEC_PUSH(out, join));
    }
    return RDL_OK;
}

RdlStatus restrictions_add(ClassJoins *out, Restrictions *restrictions, ClassJoin join, Id term)
{
    View *view = restrictions->view;
    Ids *conditions = &restrictions->conditions;
    if (!view_find(view, NS_OWL "onProperty") ||
        dictionary_term(view->txn, term).kind != TERM_IRI || owl_is_expression(view, term))
        return RDL_OK;
    TRY(owl_conditions(conditions, view, term));
    VEC_EACH (const Id, condition, conditions)
        TRY(add_condition(out, restrictions, join, *condition));
    if (join.from != join.of)
        return RDL_OK;
    conditions->count = 0;
    TRY(owl_with_intersections(&restrictions->fillers, view, term));
    VEC_EACH (const Id, filler, &restrictions->fillers) {
        TRY(owl_neighbours(conditions, view, *filler, NS_OWL "someValuesFrom", true));
        TRY(owl_neighbours(conditions, view, *filler, NS_OWL "onClass", true));
    }
    VEC_EACH (const Id, restriction, conditions)
        TRY(add_converse(out, restrictions, join, *restriction));
    return RDL_OK;
}
