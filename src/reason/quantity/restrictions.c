// A limit leads from a class to a quality, from there to a datum, and from there to a range of
// numbers. At each step only what must hold is read, so unions and complements are passed over,
// except where "not A or B" picks out a kind of quality or a unit.
#include "reason/quantity/restrictions.h"

#include "base/number.h"
#include "reason/owl/expression.h"

#include <math.h>

enum {
    MOST_SUPERPROPERTIES = 64
};

/// One of the expressions that all hold of something.
typedef struct {
    Id term;
    OwlNode node;
} Conjunct;

typedef VEC(Conjunct) Conjuncts;

/// What is known of a datum. Its bounds get their scale last.
typedef struct {
    Element range;
    Id unit;
    bool is_unclear; ///< It has two units, or a bound that is no number.
    bool is_every;   ///< This holds of every datum of the quality.
} Datum;

typedef VEC(Datum) Datums;

typedef enum {
    FOLLOW_DEFINITIONS, ///< Intersections and equivalences.
    FOLLOW_OWN_AXIOMS,  ///< What the first class says itself. Named classes speak for themselves.
    FOLLOW_ALL,         ///< Superclasses too.
} Follow;

static RdlStatus add_conjunct(Conjuncts *out, View *view, Id term)
{
    VEC_EACH (const Conjunct, known, out)
        if (known->term == term)
            return RDL_OK;
    return VEC_PUSH(out, (Conjunct){term, owl_node(view, term)});
}

static RdlStatus add_operands(Conjuncts *out, View *view, Id list)
{
    Ids operands = {0};
    RdlStatus status = owl_list(&operands, view, list);
    for (size_t i = 0; status == RDL_OK && i < operands.count; i++)
        status = add_conjunct(out, view, operands.items[i]);
    free(operands.items);
    return status;
}

static RdlStatus add_stated(Conjuncts *out, View *view, Id term, bool with_superclasses)
{
    const Id equivalent = view_find(view, NS_OWL "equivalentClass");
    const Id subclass = with_superclasses ? view_find(view, NS_RDFS "subClassOf") : 0;
    SCAN_EACH (scan, view_quads(view, term))
        if (scan.tuple.at[PREDICATE] == equivalent || scan.tuple.at[PREDICATE] == subclass)
            TRY(add_conjunct(out, view, scan.tuple.at[OBJECT]));
    SCAN_EACH (scan, scan_at(view->txn, INDEX_POS, TUPLE(equivalent, term), 2))
        TRY(add_conjunct(out, view, scan.tuple.at[POS_SUBJECT]));
    return RDL_OK;
}

/// Lists an expression and those that it implies, the nearest first.
static RdlStatus conjuncts_read(Conjuncts *out, View *view, Id expression, Follow follow)
{
    TRY(add_conjunct(out, view, expression));
    for (size_t i = 0; i < out->count; i++) {
        const Conjunct next = out->items[i];
        if (i && next.node.has_iri && follow == FOLLOW_OWN_AXIOMS) {
            out->items[i].node.kind = OWL_NAMED;
            continue;
        }
        if (next.node.kind == OWL_INTERSECTION)
            TRY(add_operands(out, view, next.node.list));
        if (next.node.kind == OWL_DATATYPE_RESTRICTION)
            TRY(add_conjunct(out, view, next.node.filler));
        if (next.node.has_iri)
            TRY(add_stated(out, view, next.term, follow != FOLLOW_DEFINITIONS));
    }
    return RDL_OK;
}

bool is_subproperty(View *view, Id property, const char *general)
{
    const Id above = view_find(view, NS_RDFS "subPropertyOf");
    const Id equivalent = view_find(view, NS_OWL "equivalentProperty");
    Id found[MOST_SUPERPROPERTIES] = {property};
    Ids known = {.items = found, .count = 1};
    for (size_t i = 0; i < known.count; i++) {
        if (view_is(view, found[i], general))
            return true;
        SCAN_EACH (scan, view_quads(view, found[i]))
            if ((scan.tuple.at[PREDICATE] == above || scan.tuple.at[PREDICATE] == equivalent) &&
                known.count < COUNT_OF(found) && !ids_have(&known, scan.tuple.at[OBJECT]))
                found[known.count++] = scan.tuple.at[OBJECT];
    }
    return false;
}

/// Whether a restriction says what the values of a property are. `converse` may be NULL.
static bool restricts(View *view, const OwlNode *node, const char *property, const char *converse)
{
    const bool says_what = node->kind == OWL_SOME || node->kind == OWL_ONLY ||
                           node->kind == OWL_HAS_VALUE ||
                           (node->kind == OWL_CARDINALITY && node->min && node->filler);
    const char *wanted = node->inverse ? converse : property;
    return says_what && wanted && is_subproperty(view, node->property, wanted);
}

static bool restricts_shortcut(View *view, const OwlNode *node)
{
    return restricts(view, node, NS_LIS "qualityQuantityValue", NULL);
}

Condition restrictions_condition(View *view, const OwlNode *restriction)
{
    const OwlNode choice =
        restriction->kind == OWL_ONLY ? owl_node(view, restriction->filler) : (OwlNode){0};
    Ids operands = {0};
    if (choice.kind == OWL_UNION && owl_list(&operands, view, choice.list) != RDL_OK)
        txn_keep_error(view->txn);
    Condition found = {0};
    for (size_t i = 0; operands.count == 2 && i < 2; i++) {
        const OwlNode operand = owl_node(view, operands.items[i]);
        if (operand.kind == OWL_COMPLEMENT)
            found = (Condition){operand.filler, operands.items[!i]};
    }
    free(operands.items);
    return found;
}

/// Keeps the tighter bound. `inwards` is 1 for a lower bound, and -1 for an upper one.
static void tighten(Datum *datum, View *view, Id literal, int inwards, bool is_exclusive)
{
    const Term term = dictionary_term(view->txn, literal);
    const double number = term.kind == TERM_LITERAL ? number_parse(term.text) : NAN;
    Amount *bound = inwards > 0 ? &datum->range.low : &datum->range.high;
    datum->is_unclear |= isnan(number);
    if (isfinite(number) && (!bound->given || number * inwards > bound->number * inwards ||
                             (number == bound->number && is_exclusive)))
        *bound = (Amount){true, number, 0, literal, is_exclusive ? inwards : 0};
}

static void fix(Datum *datum, View *view, Id literal)
{
    tighten(datum, view, literal, 1, false);
    tighten(datum, view, literal, -1, false);
}

static RdlStatus read_facets(Datum *datum, View *view, Id list)
{
    static const struct {
        const char *iri;
        int inwards;
        bool is_exclusive;
    } facets[] = {{NS_XSD "minInclusive", 1, false},
                  {NS_XSD "minExclusive", 1, true},
                  {NS_XSD "maxInclusive", -1, false},
                  {NS_XSD "maxExclusive", -1, true}};
    Ids nodes = {0};
    datum->range.is_range = true;
    const RdlStatus status = owl_list(&nodes, view, list);
    VEC_EACH (const Id, node, &nodes) {
        for (size_t i = 0; i < COUNT_OF(facets); i++) {
            const Id literal = view_object(view, *node, facets[i].iri);
            if (literal)
                tighten(datum, view, literal, facets[i].inwards, facets[i].is_exclusive);
        }
    }
    free(nodes.items);
    return status;
}

/// The member of an enumeration that has only one, or 0.
static Id only_member(View *view, const OwlNode *node)
{
    const Id rest = node->kind == OWL_ONE_OF ? view_object(view, node->list, NS_RDF "rest") : 0;
    return rest && view_is(view, rest, NS_RDF "nil") ? view_object(view, node->list, NS_RDF "first")
                                                     : 0;
}

static RdlStatus read_numbers(Datum *datum, View *view, const OwlNode *restriction)
{
    if (restriction->kind == OWL_HAS_VALUE) {
        fix(datum, view, restriction->filler);
        return RDL_OK;
    }
    Conjuncts ranges = {0};
    RdlStatus status = conjuncts_read(&ranges, view, restriction->filler, FOLLOW_DEFINITIONS);
    VEC_EACH (const Conjunct, range, &ranges) {
        const Id member = only_member(view, &range->node);
        if (member)
            fix(datum, view, member);
        else if (status == RDL_OK && range->node.kind == OWL_DATATYPE_RESTRICTION)
            status = read_facets(datum, view, range->node.list);
    }
    free(ranges.items);
    return status;
}

static void read_unit(Datum *datum, View *view, const OwlNode *restriction)
{
    Id unit = restriction->filler;
    if (restriction->kind != OWL_HAS_VALUE) {
        const OwlNode units = owl_node(view, unit);
        unit = only_member(view, &units);
    }
    if (!unit)
        return;
    datum->is_unclear |= datum->unit && view_thing(view, datum->unit) != view_thing(view, unit);
    datum->unit = unit;
}

static RdlStatus add_datum(Datums *out, View *view, const Conjuncts *conjuncts, bool is_every)
{
    Datum datum = {.is_every = is_every};
    VEC_EACH (const Conjunct, each, conjuncts) {
        if (restricts(view, &each->node, NS_LIS "datumValue", NULL) ||
            restricts_shortcut(view, &each->node))
            TRY(read_numbers(&datum, view, &each->node));
        else if (restricts(view, &each->node, NS_LIS "datumUOM", NS_LIS "uomOfDatum"))
            read_unit(&datum, view, &each->node);
    }
    return VEC_PUSH(out, datum);
}

/// Reads the datum that a restriction leads to. A bound may be stated for the datums in one unit.
static RdlStatus read_datum(Datums *out, View *view, const OwlNode *link)
{
    const Condition condition = restrictions_condition(view, link);
    const OwlNode unit = condition.when ? owl_node(view, condition.when) : (OwlNode){0};
    const bool in_unit =
        unit.kind == OWL_HAS_VALUE && restricts(view, &unit, NS_LIS "datumUOM", NULL);
    Conjuncts all = {0};
    RdlStatus status =
        conjuncts_read(&all, view, in_unit ? condition.then : link->filler, FOLLOW_ALL);
    if (status == RDL_OK && in_unit)
        status = add_conjunct(&all, view, condition.when);
    if (status == RDL_OK)
        status = add_datum(out, view, &all, link->kind == OWL_ONLY && !in_unit);
    free(all.items);
    return status;
}

/// A quality may be its own datum, for short.
static RdlStatus read_datums(Datums *out, View *view, Id quality)
{
    Conjuncts outer = {0};
    RdlStatus status = conjuncts_read(&outer, view, quality, FOLLOW_ALL);
    if (status == RDL_OK)
        status = add_datum(out, view, &outer, false);
    VEC_EACH (const Conjunct, each, &outer)
        if (status == RDL_OK && each->node.kind != OWL_HAS_VALUE &&
            restricts(view, &each->node, NS_LIS "qualityQuantifiedAs", NS_LIS "quantifiesQuality"))
            status = read_datum(out, view, &each->node);
    free(outer.items);
    return status;
}

/// A datum without a unit has the one that every datum of its quality has.
static Id unit_of(const Datum *datum, const Datums *all)
{
    Id unit = datum->unit;
    VEC_EACH (const Datum, other, all)
        unit = !unit && other->is_every && !other->is_unclear ? other->unit : unit;
    return unit;
}

static RdlStatus add_limit(Values *out, Value limit, const Datum *datum, Id unit)
{
    Element range = datum->range;
    if (datum->is_unclear || !element_is_given(&range))
        return RDL_OK;
    range.low.scale = range.low.given ? unit : 0;
    range.high.scale = range.high.given ? unit : 0;
    range.is_range |= range.low.number != range.high.number;
    limit.quantity = (Quantity){.node = limit.node, .count = 1, .elements = {range}};
    return VEC_PUSH(out, limit);
}

/// Whether a named class is only a name for an expression, and so is no kind of property.
static bool is_defined_by(const Conjuncts *conjuncts, View *view, const Conjunct *class)
{
    VEC_EACH (const Conjunct, other, conjuncts)
        if (other->node.kind != OWL_NAMED &&
            (view_object(view, class->term, NS_OWL "equivalentClass") == other->term ||
             view_object(view, other->term, NS_OWL "equivalentClass") == class->term))
            return true;
    return class->node.kind != OWL_NAMED;
}

/// Adds a kind of property, so that none in the list is above another.
static RdlStatus add_kind(Ids *kinds, Reasoner *reasoner, Id next)
{
    size_t kept = 0;
    VEC_EACH (const Id, kind, kinds)
        if (property_is_kind_of(reasoner, *kind, next))
            return RDL_OK;
    VEC_EACH (const Id, kind, kinds)
        if (!property_is_kind_of(reasoner, next, *kind))
            kinds->items[kept++] = *kind;
    kinds->count = kept;
    return VEC_PUSH(kinds, next);
}

/// Finds the narrowest classes that a quality is said to be in.
static RdlStatus read_kinds(Ids *kinds, Reasoner *reasoner, Id quality)
{
    View *view = &reasoner->view;
    Conjuncts classes = {0};
    RdlStatus status = conjuncts_read(&classes, view, quality, FOLLOW_DEFINITIONS);
    VEC_EACH (const Conjunct, class, &classes)
        if (status == RDL_OK && !is_defined_by(&classes, view, class) &&
            !view_is_record_type(view, class->term) && !view_is(view, class->term, NS_OWL "Thing"))
            status = add_kind(kinds, reasoner, view_thing(view, class->term));
    free(classes.items);
    return status;
}

/// The kind of property that a subproperty such as hasDesignPressure stands for, or 0.
static Id kind_of_link(View *view, const OwlNode *link)
{
    const Id fixed = view_object(view, link->property, NS_DIALECT "propertyType");
    const Id kind = fixed ? fixed
                          : view_object(view, link->property,
                                        link->inverse ? NS_RDFS "domain" : NS_RDFS "range");
    return kind && dictionary_term(view->txn, kind).kind == TERM_IRI &&
                   !view_is_record_type(view, kind)
               ? view_thing(view, kind)
               : 0;
}

static RdlStatus add_for_each_kind(Values *out, Reasoner *reasoner, Value limit,
                                   const OwlNode *link, Id named, const Datums *datums)
{
    const Id general = kind_of_link(&reasoner->view, link);
    Ids kinds = {0};
    RdlStatus status = named ? VEC_PUSH(&kinds, view_thing(&reasoner->view, named))
                             : read_kinds(&kinds, reasoner, link->filler);
    if (status == RDL_OK && general && !kinds.count)
        status = VEC_PUSH(&kinds, general);
    VEC_EACH (const Id, kind, &kinds) {
        limit.property = general && property_is_kind_of(reasoner, general, *kind) ? general : *kind;
        VEC_EACH (const Datum, datum, datums)
            if (status == RDL_OK)
                status = add_limit(out, limit, datum, unit_of(datum, datums));
    }
    free(kinds.items);
    return status;
}

static RdlStatus add_quality_limits(Values *out, Reasoner *reasoner, Value limit,
                                    const OwlNode *link)
{
    View *view = &reasoner->view;
    Condition condition = restrictions_condition(view, link);
    if (!condition.when || dictionary_term(view->txn, condition.when).kind != TERM_IRI)
        condition = (Condition){0, link->filler};
    Datums datums = {0};
    RdlStatus status = read_datums(&datums, view, condition.then);
    bool is_bounded = false;
    VEC_EACH (const Datum, datum, &datums)
        is_bounded |= element_is_given(&datum->range);
    if (status == RDL_OK && is_bounded)
        status = add_for_each_kind(out, reasoner, limit, link, condition.when, &datums);
    free(datums.items);
    return status;
}

static RdlStatus add_limits(Values *out, Reasoner *reasoner, Id class, const Conjunct *restriction)
{
    View *view = &reasoner->view;
    const OwlNode *node = &restriction->node;
    Value limit = {.possessor = view_thing(view, class), .node = restriction->term};
    if (restricts_shortcut(view, node) &&
        !view_is(view, node->property, NS_LIS "qualityQuantityValue")) {
        Datum datum = {0};
        TRY(read_numbers(&datum, view, node));
        limit.property = view_thing(view, node->property);
        return add_limit(out, limit, &datum, 0);
    }
    const bool leads_to_quality =
        restricts(view, node, NS_LIS "hasPhysicalQuantity", NS_LIS "physicalQuantityOf") ||
        restricts(view, node, NS_LIS "hasQuality", NS_LIS "qualityOf") ||
        restricts(view, node, NS_LIS "hasQualityQuantifiedAs", NS_LIS "quantifiesQualityOf");
    return leads_to_quality && node->kind != OWL_HAS_VALUE
               ? add_quality_limits(out, reasoner, limit, node)
               : RDL_OK;
}

RdlStatus restrictions_limits(Values *out, Reasoner *reasoner, Id class)
{
    View *view = &reasoner->view;
    if (!restrictions_may_limit(view) || dictionary_term(view->txn, class).kind != TERM_IRI)
        return RDL_OK;
    Conjuncts conjuncts = {0};
    RdlStatus status = conjuncts_read(&conjuncts, view, class, FOLLOW_OWN_AXIOMS);
    for (size_t i = 0; status == RDL_OK && i < conjuncts.count; i++)
        status = add_limits(out, reasoner, class, &conjuncts.items[i]);
    free(conjuncts.items);
    return status;
}
