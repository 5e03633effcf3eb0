// Values and limits. What the target cannot say stays as it is.
#include "base/number.h"
#include "convert/convert.h"

#include <assert.h>
#include <float.h>
#include <math.h>

static bool is_finite(Amount amount)
{
    return !amount.given || (!isnan(amount.number) && amount.scale);
}

/// Part 2 gives a scale as the class of a quantification, and a text cannot be a class.
static bool has_text_as_scale(View *view, const Element *element)
{
    const Id scales[] = {element->low.scale, element->high.scale};
    for (size_t i = 0; i < COUNT_OF(scales); i++)
        if (scales[i] && dictionary_term(view->txn, scales[i]).kind == TERM_LITERAL)
            return true;
    return false;
}

/// Reads the value or limit that a fact leads to, if the target says it in another way.
static bool read_value(Value *out, Converter *converter, const Tuple *fact)
{
    View *view = converter->view;
    const Id node = fact->at[NEAR];
    const bool to_part2 = converter->how->target == TARGET_PART2;
    const bool is_template = scan_finds(facts_from(view, FACT_PROPERTY_TYPE, node));
    if (!is_template && via_is_node(fact->at[VIA]) == to_part2)
        return false;
    // A quality of IDO may have dates of its own, which a copy would lack.
    if (!via_is_node(fact->at[VIA]) && evidence_is_bounded(view, via_node(node)))
        return false;
    Values values = {0};
    if (values_add(&values, converter->how->reasoner, node, fact->at[FAR]) != RDL_OK)
        txn_keep_error(view->txn);
    *out = values.count == 1 ? values.items[0] : (Value){0};
    free(values.items);
    const Element *element = out->quantity.elements;
    if (out->quantity.plain.type)
        return out->property != node && fact->at[KIND] == FACT_POSSESSOR;
    if (to_part2 && has_text_as_scale(view, element))
        return false;
    if (out->quantity.count != 1 || out->property == node || !is_finite(element->low) ||
        !is_finite(element->high))
        return false;
    if (!to_part2 && fact->at[KIND] != FACT_POSSESSOR)
        return form_restriction_fits(converter, out);
    return (fact->at[KIND] != FACT_POSSESSOR) == element->is_range;
}

bool form_value_applies(Converter *converter, const Tuple *fact)
{
    Value value;
    return read_value(&value, converter, fact);
}

static Id write_amount(Converter *converter, Amount amount)
{
    return amount.given
               ? emit_amount(&converter->out, amount.number, convert_term(converter, amount.scale))
               : 0;
}

static void write_datum(Converter *converter, Id possessor, Id property, Amount amount)
{
    Emitter *out = &converter->out;
    const Id number = emit_number(out, amount.number);
    const Id scale = convert_term(converter, amount.scale);
    const Id quality = EMIT_MINTED(out, "quality", possessor, property, number, scale);
    const Id datum = EMIT_MINTED(out, "datum", quality);
    const struct {
        const char *predicate;
        Id subject, object;
    } links[] = {{NS_LIS "hasPhysicalQuantity", possessor, quality},
                 {NS_LIS "qualityQuantifiedAs", quality, datum},
                 {NS_LIS "datumUOM", datum, scale},
                 {NS_LIS "datumValue", datum, number}};
    for (size_t i = 0; i < COUNT_OF(links); i++)
        emit_statement(out, links[i].subject,
                       emit_type(out, emit_iri(out, links[i].predicate),
                                 links[i].object == number ? NS_OWL "DatatypeProperty"
                                                           : NS_OWL "ObjectProperty"),
                       links[i].object);
    emit(out, quality, NS_RDF "type", property);
}

static void write_reified(Converter *converter, Id possessor, const Value *value, uint32_t via,
                          bool is_limit)
{
    Emitter *out = &converter->out;
    const Element *element = value->quantity.elements;
    const Id property = convert_term(converter, value->property);
    const Id low = write_amount(converter, element->low);
    const Id amount =
        element->is_range ? emit_range(out, low, write_amount(converter, element->high)) : low;
    const Id node = form_node(converter, via, is_limit ? "limit" : "value",
                              (const Id[]){possessor, property, amount});
    (is_limit ? emit_limit : emit_value)(out, node, possessor, property, amount);
}

/// A template for a value of an individual, and its roles for the amounts, or NULL.
typedef struct {
    const char *type, *low, *high;
} TemplateForm;

#define VALUE_WITH NS_TPL "IndividualHasIndirectPropertyWith"

static const TemplateForm single_value = {VALUE_WITH "Value", NS_TPL "valPropertyValue", NULL};
static const TemplateForm minimum_value = {VALUE_WITH "MinimumValue", NS_TPL "valMinimumValue",
                                           NULL};
static const TemplateForm maximum_value = {VALUE_WITH "MaximumValue", NULL,
                                           NS_TPL "valMaximumValue"};
static const TemplateForm bounding_values = {VALUE_WITH "BoundingValues", NS_TPL "valLowerBound",
                                             NS_TPL "valUpperBound"};

/// Writes the amounts as literals on a node, which has room for a scale that is only a text.
static void write_as_template(Converter *converter, Id possessor, const Value *value, uint32_t via)
{
    Emitter *out = &converter->out;
    const Element *element = value->quantity.elements;
    const Id property = convert_term(converter, value->property);
    const Id scale = convert_term(converter, element_scale(element));
    const Id low = element->low.given ? emit_number(out, element->low.number) : 0;
    const Id high = element->high.given ? emit_number(out, element->high.number) : 0;
    const Id amount = EMIT_MINTED(out,
                                  !element->is_range ? "amount"
                                  : low              ? "from"
                                                     : "to",
                                  scale, low ? low : high, low ? high : 0);
    const Id node = form_node(converter, via, "value", (const Id[]){possessor, property, amount});
    const TemplateForm *form = !element->is_range ? &single_value
                               : !high            ? &minimum_value
                               : !low             ? &maximum_value
                                                  : &bounding_values;
    emit_type(out, node, form->type);
    emit(out, node, NS_TPL "hasPossessor", possessor);
    emit(out, node, NS_TPL "hasIndirectPropertyType", property);
    emit(out, node, NS_TPL "hasScale", scale);
    if (form->low)
        emit(out, node, form->low, low);
    if (form->high)
        emit(out, node, form->high, high);
}

void form_write_value_of(Converter *converter, Id possessor, const Value *read, uint32_t via)
{
    assert(quantity_is_single(&read->quantity));
    if (read->quantity.plain.type) {
        form_write_plain_value(converter, possessor, read, via);
        return;
    }
    const Element *element = read->quantity.elements;
    if (!is_finite(element->low) || !is_finite(element->high))
        return;
    const Id thing = convert_term(converter, possessor);
    if (converter->how->target != TARGET_PART2 && !element->is_range)
        write_datum(converter, thing, convert_term(converter, read->property), element->low);
    else if (!has_text_as_scale(converter->view, element))
        write_reified(converter, thing, read, via, false);
    else if (!element->low.given || !element->high.given ||
             element->low.scale == element->high.scale)
        write_as_template(converter, thing, read, via);
}

void form_write_value(Converter *converter, const Tuple *fact)
{
    assert(is_possession(fact->at[KIND]));
    Value value = {0};
    read_value(&value, converter, fact);
    if (fact->at[KIND] == FACT_POSSESSOR)
        form_write_value_of(converter, fact->at[FAR], &value, fact->at[VIA]);
    else if (converter->how->target != TARGET_PART2)
        form_write_restriction(converter, fact->at[FAR], &value);
    else
        write_reified(converter, convert_term(converter, fact->at[FAR]), &value, fact->at[VIA],
                      true);
}

/// Whether a double holds all the digits of a number.
static bool keeps_digits(View *view, Id literal)
{
    const Span text = dictionary_term(view->txn, literal).text;
    return text.size <= DBL_DIG || span_equal(text, span_of(number_exact(number_parse(text)).text));
}

bool form_value_says(Converter *converter, const Tuple *possession, const Tuple *part)
{
    Value value = {0};
    if (!read_value(&value, converter, possession))
        return false;
    const Element *element = value.quantity.elements;
    const Id filler = part->at[FAR];
    if (part->at[KIND] == FACT_PROPERTY_TYPE)
        return view_thing(converter->view, filler) == value.property;
    if (value.quantity.plain.type)
        return part->at[KIND] == FACT_PLAIN_VALUE && filler == value.quantity.plain.term;
    if (part->at[KIND] == FACT_SCALE)
        return filler == element_scale(element);
    return (filler == element->low.literal || filler == element->high.literal) &&
           keeps_digits(converter->view, filler);
}
