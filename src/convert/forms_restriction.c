// A limit as an OWL restriction. It asks for no value and forbids no other quality or unit:
//   hasPhysicalQuantity only (not Kind or qualityQuantifiedAs only
//       (not (datumUOM value unit) or datumValue only xsd:double[>= low, <= high]))
#include "convert/convert.h"
#include "model/step.h"
#include "reason/quantity/restrictions.h"

static bool has_iri(View *view, Id term)
{
    return term && dictionary_term(view->txn, term).kind == TERM_IRI;
}

/// Whether the subject at hand is the node, and has only its types, its superclasses and its roles.
static bool says_no_more(const Source *source, Id node)
{
    VEC_EACH (const Tuple, quad, &source->quads)
        if (quad->at[SUBJECT] != node ||
            !(quad->at[PREDICATE] == source->dialect.type || source_fills_role(source, quad) ||
              view_is(source->view, quad->at[PREDICATE], NS_RDFS "subClassOf")))
            return false;
    return true;
}

bool form_restriction_fits(Converter *converter, const Value *limit)
{
    View *view = converter->view;
    const Element *range = limit->quantity.elements;
    // A limit with a label of its own does not bear on the whole of its kind.
    return converter->how->target == TARGET_OWL && has_iri(view, limit->possessor) &&
           has_iri(view, limit->property) && has_iri(view, element_scale(range)) &&
           (!range->low.given || !range->high.given || range->low.scale == range->high.scale) &&
           says_no_more(&converter->source, limit->node) && !limit->quantity.is_set &&
           !view_is_record_type(view, limit->property) &&
           !has_related(view, FACT_LABEL, limit->node, false) &&
           !step_is_instance(view, limit->node) && !step_is_instance(view, limit->possessor);
}

static Id write_node(Emitter *out, const char *type, const char *predicate, Id object)
{
    const Id node = emit_type(out, emit_blank(out), type);
    emit(out, node, predicate, object);
    return node;
}

static Id write_on(Emitter *out, Id property, const char *how, Id filler)
{
    const Id node = write_node(out, NS_OWL "Restriction", NS_OWL "onProperty", property);
    emit(out, node, how, filler);
    return node;
}

static Id object_property(Emitter *out, const char *iri)
{
    return emit_type(out, emit_iri(out, iri), NS_OWL "ObjectProperty");
}

/// Says that the values of a property which are in `when` are in `then` too.
static Id write_condition(Emitter *out, const char *property, Id when, Id then)
{
    const Id operands[] = {write_node(out, NS_OWL "Class", NS_OWL "complementOf", when), then};
    const Id choice =
        write_node(out, NS_OWL "Class", NS_OWL "unionOf", emit_list(out, operands, 2));
    return write_on(out, object_property(out, property), NS_OWL "allValuesFrom", choice);
}

static Id write_numbers(Emitter *out, const Element *range)
{
    if (!range->is_range) {
        const Id number = emit_number(out, range->low.number);
        return write_node(out, NS_RDFS "Datatype", NS_OWL "oneOf", emit_list(out, &number, 1));
    }
    const Amount bounds[] = {range->low, range->high};
    Id facets[COUNT_OF(bounds)] = {0};
    size_t count = 0;
    for (size_t i = 0; i < COUNT_OF(bounds); i++) {
        if (!bounds[i].given)
            continue;
        facets[count] = emit_blank(out);
        emit(out, facets[count++], i ? NS_XSD "maxInclusive" : NS_XSD "minInclusive",
             emit_number(out, bounds[i].number));
    }
    const Id node =
        write_node(out, NS_RDFS "Datatype", NS_OWL "onDatatype", emit_iri(out, NS_XSD "double"));
    emit(out, node, NS_OWL "withRestrictions", emit_list(out, facets, count));
    return node;
}

static bool is_stated(Converter *converter, Id class, const Value *limit)
{
    Values stated = {0};
    if (restrictions_limits(&stated, converter->how->reasoner, class) != RDL_OK)
        txn_keep_error(converter->view->txn);
    bool found = false;
    VEC_EACH (const Value, other, &stated)
        found |= values_agree(limit, other);
    free(stated.items);
    return found;
}

void form_write_restriction(Converter *converter, Id class, const Value *limit)
{
    if (is_stated(converter, class, limit))
        return;
    Emitter *out = &converter->out;
    const Element *range = limit->quantity.elements;
    const Id value = emit_type(out, emit_iri(out, NS_LIS "datumValue"), NS_OWL "DatatypeProperty");
    const Id bounded = write_on(out, value, NS_OWL "allValuesFrom", write_numbers(out, range));
    const Id unit = convert_term(converter, element_scale(range));
    const Id in_unit =
        write_on(out, object_property(out, NS_LIS "datumUOM"), NS_OWL "hasValue", unit);
    const Id quality = write_condition(out, NS_LIS "qualityQuantifiedAs", in_unit, bounded);
    const Id kind = emit_type(out, convert_term(converter, limit->property), NS_OWL "Class");
    const Id restriction = write_condition(out, NS_LIS "hasPhysicalQuantity", kind, quality);
    emit(out, emit_type(out, convert_term(converter, class), NS_OWL "Class"), NS_RDFS "subClassOf",
         restriction);
}
