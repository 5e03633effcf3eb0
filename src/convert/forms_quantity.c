// Values and limits. OWL, as IDO uses it, has only a single value of an individual; Part 2 has
// limits too. What the target cannot say stays as it is.
#include "base/number.h"
#include "convert/convert.h"

#include <float.h>
#include <math.h>

static bool is_finite(Amount amount)
{
    return !amount.given || (!isnan(amount.number) && amount.scale);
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
    if ((!to_part2 && fact->at[KIND] != FACT_POSSESSOR) ||
        (!via_is_node(fact->at[VIA]) && evidence_is_bounded(view, via_node(node))))
        return false;
    Values values = {0};
    if (values_add(&values, converter->how->reasoner, node, fact->at[FAR]) != RDL_OK)
        txn_keep_error(view->txn);
    *out = values.count == 1 ? values.items[0] : (Value){0};
    free(values.items);
    const Element *element = out->quantity.elements;
    return out->quantity.count == 1 && out->property != node && is_finite(element->low) &&
           is_finite(element->high) && (fact->at[KIND] != FACT_POSSESSOR) == element->is_range;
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

static void write_plain(Converter *converter, Id possessor, Id property, Amount amount)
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

void form_write_value_of(Converter *converter, Id possessor, const Value *read, uint32_t via)
{
    const Element *element = read->quantity.elements;
    if (!is_finite(element->low) || !is_finite(element->high))
        return;
    if (converter->how->target == TARGET_PART2 || element->is_range)
        write_reified(converter, convert_term(converter, possessor), read, via, false);
    else
        write_plain(converter, convert_term(converter, possessor),
                    convert_term(converter, read->property), element->low);
}

void form_write_value(Converter *converter, const Tuple *fact)
{
    Value value = {0};
    read_value(&value, converter, fact);
    if (fact->at[KIND] == FACT_POSSESSOR)
        form_write_value_of(converter, fact->at[FAR], &value, fact->at[VIA]);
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
    if (part->at[KIND] == FACT_SCALE)
        return filler == element_scale(element);
    return (filler == element->low.literal || filler == element->high.literal) &&
           keeps_digits(converter->view, filler);
}
