// Values without a scale. OWL has them as qualities of IDO and Part 2 as indirect properties, and
// both keep the literal or the thing from a picklist as it was loaded.
#include "convert/convert.h"

static void write_quality(Emitter *out, Id possessor, Id property, Id content)
{
    const char *predicate = emit_plain_predicate(out, content);
    const bool is_choice = !strcmp(predicate, NS_VALUE "choice");
    const Id quality = EMIT_MINTED(out, "quality", possessor, property, content);
    emit_statement(out, possessor,
                   emit_type(out, emit_iri(out, NS_LIS "hasQuality"), NS_OWL "ObjectProperty"),
                   quality);
    emit(out, quality, NS_RDF "type", property);
    emit_statement(out, quality,
                   emit_type(out, emit_iri(out, predicate),
                             is_choice ? NS_OWL "ObjectProperty" : NS_OWL "DatatypeProperty"),
                   content);
}

/// The property gets no identification, which would make the text a name that can be looked up.
static void write_indirect_property(Converter *converter, Id possessor, Id kind, Id content,
                                    uint32_t via)
{
    Emitter *out = &converter->out;
    const Id property =
        emit_type(out, EMIT_MINTED(out, "plain property", content), NS_DM "Property");
    emit(out, property, emit_plain_predicate(out, content), content);
    const Id node = form_node(converter, via, "value", (const Id[]){possessor, kind, property});
    emit_value(out, node, possessor, kind, property);
}

void form_write_plain_value(Converter *converter, Id possessor, const Value *read, uint32_t via)
{
    assert(read->quantity.plain.type);
    const Id thing = convert_term(converter, possessor);
    const Id kind = convert_term(converter, read->property);
    const Id content = convert_term(converter, read->quantity.plain.term);
    if (converter->how->target == TARGET_PART2)
        write_indirect_property(converter, thing, kind, content, via);
    else
        write_quality(&converter->out, thing, kind, content);
}
