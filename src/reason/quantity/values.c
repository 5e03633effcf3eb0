#include "reason/quantity/values.h"

#include "model/handover.h"
#include "reason/classes/hierarchy.h"
#include "reason/classes/intersections.h"
#include "reason/classes/proof.h"
#include "reason/quantity/planned.h"
#include "reason/quantity/restrictions.h"
#include "reason/time/presence.h"

enum {
    DEEPEST_RESTRICTION = 8
};

/// Whether it is a range, or a class of indirect property that narrows the range of another.
static bool is_restriction(Reasoner *reasoner, Id class)
{
    SCAN_EACH (scan, facts_from(&reasoner->view, FACT_CLASSIFICATION, class))
        if (view_is(&reasoner->view, scan.tuple.at[FAR], NS_DM "PropertyRange"))
            return true;
    if (!scan_finds(facts_from(&reasoner->view, FACT_CLASS_OF_POSSESSOR, class)))
        return false;
    const Quantity quantity = measure_read(reasoner, class);
    return quantity.count || quantity.is_set;
}

/// Finds the kind of property as a user would name it. For example, "the working temperature of a
/// type A seal" is a working temperature.
static Id general_property(Reasoner *reasoner, Id property)
{
    for (unsigned i = 0; i < DEEPEST_RESTRICTION && is_restriction(reasoner, property); i++) {
        Id parent = 0;
        RELATED_EACH (super, &reasoner->view, FACT_SPECIALIZATION, property, false)
            parent =
                parent || view_is_record_type(&reasoner->view, super.other) ? parent : super.other;
        if (!parent)
            break;
        property = parent;
    }
    return view_thing(&reasoner->view, property);
}

static bool is_same_amount(Amount a, Amount b)
{
    return a.given == b.given &&
           (!a.given || (a.scale == b.scale && a.number == b.number && a.side == b.side));
}

bool values_agree(const Value *a, const Value *b)
{
    return a->property == b->property && a->quantity.count == 1 && b->quantity.count == 1 &&
           is_same_amount(a->quantity.elements->low, b->quantity.elements->low) &&
           is_same_amount(a->quantity.elements->high, b->quantity.elements->high);
}

/// Conversion between dialects can leave one value stated twice.
static bool repeats(const Values *values, const Value *value)
{
    for (size_t i = values->count; i-- && values->items[i].possessor == value->possessor;) {
        const Value *other = &values->items[i];
        if (other->property == value->property &&
            ((other->node == value->node && value->node != value->possessor) ||
             (value->quantity.plain.type &&
              value->quantity.plain.term == other->quantity.plain.term) ||
             values_agree(value, other)))
            return true;
    }
    return false;
}

static bool node_gives(View *view, FactKind kind, const Value *value)
{
    RELATED_EACH (fact, view, kind, value->possessor, false)
        if (fact.via == via_node(value->node))
            return true;
    return false;
}

/// One node may give a text both as a name or a description and as a value. It is not listed among
/// the values if it is the label of the thing, or if nothing says what kind of text it is.
static bool is_only_text(View *view, const Value *value)
{
    return value->quantity.plain.type &&
           (node_gives(view, FACT_LABEL, value) ||
            (value->property == value->node &&
             (node_gives(view, FACT_NAME, value) || node_gives(view, FACT_DESCRIPTION, value))));
}

static RdlStatus add_kinds(Values *out, Ids *kinds, Reasoner *reasoner, Value *value)
{
    View *view = &reasoner->view;
    if (scan_finds(facts_from(view, FACT_CLASS_OF_POSSESSOR, value->node)) &&
        !scan_finds(facts_from(view, FACT_PROPERTY_TYPE, value->node)))
        TRY(VEC_PUSH(kinds, value->node));
    else
        TRY(quantity_kinds(kinds, view, value->node));
    VEC_EACH (const Id, kind, kinds) {
        value->property = general_property(reasoner, *kind);
        if (!repeats(out, value) && !is_only_text(view, value))
            TRY(VEC_PUSH(out, *value));
    }
    return RDL_OK;
}

RdlStatus values_add(Values *out, Reasoner *reasoner, Id node, Id possessor)
{
    View *view = &reasoner->view;
    Value value = {view_thing(view, possessor), 0, node, .quantity = measure_read(reasoner, node)};
    const bool names_property =
        value.quantity.node != node && scan_finds(facts_from(view, FACT_POSSESSOR, node));
    if (!value.quantity.count && !value.quantity.is_set && !value.quantity.plain.type &&
        !names_property)
        return RDL_OK;
    Ids kinds = {0};
    const RdlStatus status = add_kinds(out, &kinds, reasoner, &value);
    free(kinds.items);
    return status;
}

/// Adds a datum to the values from `first` to `end`, unless it gives their amount on another scale.
static RdlStatus add_datum(Values *out, Reasoner *reasoner, Id datum, size_t first, size_t end)
{
    const Quantity quantity = measure_read(reasoner, datum);
    for (size_t i = first; quantity.count == 1 && i < end; i++) {
        Value value = out->items[i];
        const Measure measure = measure_for(reasoner, value.property);
        if (measure_quantities(measure, &value.quantity, &quantity) == RDL_EQUAL)
            continue;
        value.node = datum;
        value.quantity = quantity;
        TRY(repeats(out, &value) ? RDL_OK : VEC_PUSH(out, value));
    }
    return RDL_OK;
}

RdlStatus values_add_each_datum(Values *out, Reasoner *reasoner, Id node, Id possessor)
{
    const size_t first = out->count;
    TRY(values_add(out, reasoner, node, possessor));
    const size_t end = out->count;
    SCAN_EACH (scan, quantity_several_datums(&reasoner->view, node))
        TRY(add_datum(out, reasoner, scan.tuple.at[FAR], first, end));
    return RDL_OK;
}

RdlStatus values_add_shortcut(Values *out, Reasoner *reasoner, const Tuple *fact)
{
    View *view = &reasoner->view;
    const Plain plain = plain_read_shortcut(view, fact);
    if (!plain.type)
        return RDL_OK;
    const Id thing = view_thing(view, fact->at[NEAR]);
    const Value value = {thing, view_thing(view, via_term(fact->at[VIA])), thing, false,
                         .quantity = quantity_of_plain(plain, thing)};
    return repeats(out, &value) ? RDL_OK : VEC_PUSH(out, value);
}

/// Whether a class is a property, which its members then have directly.
static bool is_property(Reasoner *reasoner, Id class)
{
    View *view = &reasoner->view;
    if (scan_finds(facts_from(view, FACT_QUANTIFICATION, class)))
        return !quantity_read_scalar(view, class).is_range;
    SCAN_EACH (scan, facts_from(view, FACT_CLASSIFICATION, class))
        if (view_is(view, scan.tuple.at[FAR], NS_DM "MultidimensionalProperty"))
            return true;
    return false;
}

/// Whether a handover gives TBC or NA as the thing's value of a property.
static bool has_placeholder(View *view, Id thing, Id property)
{
    const Id about = view_find(view, NS_HANDOVER "about");
    SCAN_EACH (scan, about ? scan_at(view->txn, INDEX_POS, TUPLE(about, thing), 2) : scan_none()) {
        const Id remark = scan.tuple.at[POS_SUBJECT];
        const Id type = view_object(view, remark, NS_RDF "type");
        const Id named = view_object(view, remark, NS_HANDOVER "property");
        if (named && view_thing(view, named) == property &&
            (view_is(view, type, remark_types[REMARK_PENDING]) ||
             view_is(view, type, remark_types[REMARK_NOT_APPLICABLE])))
            return true;
    }
    return false;
}

/// Equipment has the values of its model part, except where it has its own value, TBC or NA.
static RdlStatus add_values_of_model(Values *out, Reasoner *reasoner, Id class, Id member)
{
    View *view = &reasoner->view;
    if (!scan_finds(facts_to(view, FACT_POSSESSOR, class)) ||
        handover_kind(view, class) != HANDOVER_MODEL_PART)
        return RDL_OK;
    const size_t first = out->count;
    SCAN_EACH (scan, facts_to(view, FACT_POSSESSOR, class))
        TRY(values_add(out, reasoner, scan.tuple.at[FAR], member));
    size_t kept = first;
    for (size_t i = first; i < out->count; i++) {
        bool has_own = has_placeholder(view, member, out->items[i].property);
        for (size_t k = first; k-- && out->items[k].possessor == out->items[i].possessor;)
            has_own |= out->items[k].property == out->items[i].property;
        if (!has_own)
            out->items[kept++] = out->items[i];
    }
    out->count = kept;
    return RDL_OK;
}

RdlStatus values_add_of_class(Values *out, Reasoner *reasoner, Id class, Id member)
{
    if (is_property(reasoner, class))
        TRY(values_add(out, reasoner, class, member));
    SCAN_EACH (dimension, facts_to(&reasoner->view, FACT_SHAPE, class))
        TRY(values_add(out, reasoner, dimension.tuple.at[FAR], member));
    return add_values_of_model(out, reasoner, class, member);
}

static RdlStatus add_own_values(Values *out, Reasoner *reasoner, Id term)
{
    SCAN_EACH (scan, facts_from(&reasoner->view, FACT_SHORTCUT_VALUE, term))
        TRY(values_add_shortcut(out, reasoner, &scan.tuple));
    SCAN_EACH (scan, facts_to(&reasoner->view, FACT_POSSESSOR, term))
        if (presence_holds(reasoner, presence_value_via(scan.tuple.at[FAR], scan.tuple.at[VIA])))
            TRY(values_add_each_datum(out, reasoner, scan.tuple.at[FAR], term));
    SCAN_EACH (scan, facts_from(&reasoner->view, FACT_CLASSIFICATION, term))
        if (presence_holds(reasoner, scan.tuple.at[VIA]))
            TRY(values_add_of_class(out, reasoner, scan.tuple.at[FAR], term));
    return RDL_OK;
}

static RdlStatus add_all_values(Values *out, Reasoner *reasoner, Id thing)
{
    Walk aspects = temporal_walk_new(reasoner, true);
    RdlStatus status = presence_walk(&aspects, thing);
    for (size_t i = 0; status == RDL_OK && i < aspects.visits.count; i++)
        status = add_own_values(out, reasoner, aspects.visits.items[i].term);
    walk_free(&aspects);
    return status;
}

static RdlStatus ask_values(Values *out, Reasoner *reasoner, const void *thing)
{
    return add_all_values(out, reasoner, *(const Id *)thing);
}

RdlStatus values_of(Values *out, Reasoner *reasoner, Id thing)
{
    const size_t start = out->count;
    reasoner->surely = false;
    TRY(add_all_values(out, reasoner, thing));
    TRY(values_mark_planned(out, start, reasoner, ask_values, &thing));
    if (!reasoner->timed)
        return RDL_OK;
    Values sure = {0};
    reasoner->surely = true;
    const RdlStatus status = add_all_values(&sure, reasoner, thing);
    for (size_t i = start; i < out->count; i++) {
        Value *value = &out->items[i];
        value->uncertain = true;
        VEC_EACH (const Value, other, &sure)
            value->uncertain &= other->node != value->node || other->possessor != value->possessor;
    }
    free(sure.items);
    return status;
}

/// What a representation gives the amount of: a property, or else the kind of one that a thing has.
static Id represented_by(View *view, Id representation)
{
    SCAN_EACH (scan, facts_to(view, FACT_QUANTIFICATION, representation)) {
        Scan kind = facts_from(view, FACT_PROPERTY_TYPE, scan.tuple.at[FAR]);
        if (scan_next(&kind))
            return kind.tuple.at[FAR];
        if (!scan_finds(facts_from(view, FACT_POSSESSOR, scan.tuple.at[FAR])))
            return scan.tuple.at[FAR];
    }
    return representation;
}

RdlStatus limit_of_range(Values *out, Reasoner *reasoner, Id range, Id possessor)
{
    if (scan_finds(facts_from(&reasoner->view, FACT_CLASS_OF_POSSESSOR, range)))
        return values_add(out, reasoner, range, possessor);
    const Id property = general_property(reasoner, represented_by(&reasoner->view, range));
    return VEC_PUSH(out,
                    (Value){possessor, property, range, .quantity = measure_read(reasoner, range)});
}

static RdlStatus add_possessed(Values *out, Reasoner *reasoner, Id possessor, Id class)
{
    SCAN_EACH (scan, facts_to(&reasoner->view, FACT_CLASS_OF_POSSESSOR, possessor))
        if (presence_holds(reasoner, scan.tuple.at[VIA]))
            TRY(values_add(out, reasoner, scan.tuple.at[FAR], class));
    return RDL_OK;
}

/// An export as OWL may say a limit both in Part 2 and as a restriction, which then counts once.
static RdlStatus add_restrictions(Values *out, size_t first, Reasoner *reasoner, Id class)
{
    const size_t end = out->count;
    TRY(restrictions_limits(out, reasoner, class));
    size_t kept = end;
    for (size_t i = end; i < out->count; i++) {
        bool is_new = true;
        for (size_t j = first; j < end; j++)
            is_new &= !values_agree(&out->items[i], &out->items[j]);
        if (is_new)
            out->items[kept++] = out->items[i];
    }
    out->count = kept;
    return RDL_OK;
}

RdlStatus limits_stated(Values *out, Reasoner *reasoner, Id class)
{
    const size_t first = out->count;
    View *view = &reasoner->view;
    TRY(add_possessed(out, reasoner, class, class));
    // In ISO 10303, a class of product has its properties through a definition.
    const Tuple formation = TUPLE(view_find(view, NS_ATTRIBUTE "formation"), class);
    SCAN_EACH (scan, scan_at(view->txn, INDEX_POS, formation, 2))
        TRY(add_possessed(out, reasoner, scan.tuple.at[POS_SUBJECT], class));
    SCAN_EACH (scan, facts_from(&reasoner->view, FACT_SPECIALIZATION, class))
        if (is_property(reasoner, scan.tuple.at[FAR]))
            TRY(values_add(out, reasoner, scan.tuple.at[FAR], class));
    SCAN_EACH (scan, facts_to(view, FACT_SHAPE, class))
        TRY(values_add(out, reasoner, scan.tuple.at[FAR], class));
    return add_restrictions(out, first, reasoner, class);
}

static RdlStatus add_limits(Values *out, const Walk *classes)
{
    VEC_EACH (const Visit, visit, &classes->visits)
        TRY(limits_stated(out, classes->reasoner, visit->term));
    return RDL_OK;
}

static bool may_have_limits(View *view)
{
    const Id multidimensional = view_find(view, NS_DM "MultidimensionalProperty");
    return scan_finds(facts_all(view, FACT_CLASS_OF_POSSESSOR)) ||
           scan_finds(facts_all(view, FACT_QUANTIFICATION)) || restrictions_may_limit(view) ||
           has_related(view, FACT_CLASSIFICATION, multidimensional, true);
}

RdlStatus limits_of_class(Values *out, Reasoner *reasoner, Id class)
{
    if (!may_have_limits(&reasoner->view))
        return RDL_OK;
    Walk classes = walk_new(reasoner, true);
    RdlStatus status = intersections_walk_from(&classes, class, 0);
    if (status == RDL_OK)
        status = add_limits(out, &classes);
    walk_free(&classes);
    return status;
}

RdlStatus limits_of_member(Values *out, Reasoner *reasoner, Id thing)
{
    Membership membership;
    RdlStatus status = membership_read(&membership, reasoner, thing, false, 0);
    if (status == RDL_OK)
        status = add_limits(out, &membership.classes);
    membership_free(&membership);
    return status;
}

bool property_is_kind_of(Reasoner *reasoner, Id property, Id general)
{
    bool holds = property == general;
    if (!holds && prove_specialization(&holds, NULL, reasoner, property, general) != RDL_OK)
        txn_keep_error(reasoner->view.txn);
    return holds;
}

bool limit_applies(Reasoner *reasoner, const Value *limit, const Value *value)
{
    if (limit->property == value->property)
        return true;
    // A property with a name and a range of its own limits itself, and not its siblings.
    const bool named = scan_finds(facts_from(&reasoner->view, FACT_PROPERTY, limit->node)) &&
                       has_related(&reasoner->view, FACT_LABEL, limit->node, false);
    return property_is_kind_of(reasoner, value->property, named ? limit->node : limit->property);
}
