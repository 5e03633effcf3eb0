#include "syntax/rdf/xml_tag.h"

#include "base/namespaces.h"
#include "base/text.h"
#include "syntax/rdf/doctype.h"

/// Each prefix is looked for among all that are in force, so their number must be bounded.
enum {
    MAX_PREFIXES = 10000
};

static bool next_attribute(XmlAttribute *out, Slicer *slicer)
{
    doctype_skip_space(slicer);
    out->name = doctype_name(slicer);
    doctype_skip_space(slicer);
    if (!out->name.size || slicer_peek(slicer, 0) != '=')
        return false;
    slicer->at++;
    doctype_skip_space(slicer);
    return doctype_quoted(&out->value, slicer);
}

static Span prefix_of(Span name)
{
    const char *colon = memchr(name.data, ':', name.size);
    return span_between(name.data, colon ? colon : name.data);
}

Span xml_local_name(Span name)
{
    const size_t size = prefix_of(name).size;
    return span_from(name, size + (size > 0));
}

static Span namespace_of(const XmlScanner *scanner, Span prefix)
{
    for (size_t i = scanner->prefixes.count; i--;)
        if (span_equal(scanner->prefixes.items[i].name, prefix))
            return scanner->prefixes.items[i].namespace;
    return SPAN("");
}

Span xml_tag_namespace(const XmlScanner *scanner)
{
    const Span prefix = prefix_of(scanner->element.name);
    return prefix.size ? namespace_of(scanner, prefix) : scanner->element.default_namespace;
}

static XmlRole role_of(const XmlScanner *scanner, Span name)
{
    static const struct {
        const char *name;
        XmlRole role;
    } syntax[] = {{"about", ROLE_ABOUT},       {"resource", ROLE_RESOURCE},
                  {"datatype", ROLE_DATATYPE}, {"ID", ROLE_ID},
                  {"nodeID", ROLE_NODE_ID},    {"parseType", ROLE_PARSE_TYPE},
                  {"type", ROLE_TYPE},         {"bagID", ROLE_BAG_ID}};
    if (ascii_lower(name.data[0]) == 'x' &&
        ascii_equal_ignoring_case((Span){name.data, MIN(name.size, 3)}, SPAN("xml")))
        return span_equal(name, SPAN("xml:base")) ? ROLE_BASE : ROLE_XML;
    // Early RDF/XML wrote these names without a prefix, and the standard still reads them.
    const Span prefix = prefix_of(name);
    const Span local = xml_local_name(name);
    for (size_t i = 0; i < COUNT_OF(syntax); i++)
        if (span_equal(local, span_of(syntax[i].name)) &&
            (!prefix.size || span_equal(namespace_of(scanner, prefix), SPAN(NS_RDF))))
            return syntax[i].role;
    return prefix.size ? ROLE_PROPERTY : ROLE_UNQUALIFIED;
}

static RdlStatus declare_namespace(XmlScanner *scanner, XmlAttribute attribute)
{
    Slicer *slicer = scanner->slicer;
    Span namespace;
    TRY(doctype_expand(&namespace, &scanner->expanded, slicer, attribute.value));
    // The expanded text does not last, and only these namespaces are ever compared whole.
    namespace = span_equal(namespace, SPAN(NS_RDF)) ? SPAN(NS_RDF)
                : span_equal(namespace, SPAN(NS_OWL))
                    ? SPAN(NS_OWL)
                    : doctype_dereference(slicer, attribute.value);
    if (span_equal(attribute.name, SPAN("xmlns"))) {
        scanner->element.default_namespace = namespace;
        return RDL_OK;
    }
    if (scanner->prefixes.count == MAX_PREFIXES)
        return SLICER_FAIL(slicer, attribute.name.data,
                           "more prefixes are declared than the limit of %d", MAX_PREFIXES);
    return VEC_PUSH(&scanner->prefixes, (XmlPrefix){xml_local_name(attribute.name), namespace});
}

RdlStatus xml_tag_read(XmlScanner *scanner)
{
    Slicer *slicer = scanner->slicer;
    const XmlOpenElement *parent = xml_parent(scanner);
    scanner->element = parent ? *parent : (XmlOpenElement){0};
    scanner->element.name = doctype_name(slicer);
    scanner->prefixes.count = scanner->element.prefix_count;
    scanner->attributes.count = scanner->roles = 0;
    for (XmlAttribute attribute = {0}; next_attribute(&attribute, slicer);) {
        TRY(doctype_count_references(slicer, attribute.value));
        if (span_equal(attribute.name, SPAN("xml:lang")))
            scanner->element.language = attribute.value;
        else if (span_equal(attribute.name, SPAN("xmlns")) ||
                 span_starts(attribute.name, SPAN("xmlns:")))
            TRY(declare_namespace(scanner, attribute));
        TRY(VEC_PUSH(&scanner->attributes, attribute));
    }
    scanner->element.prefix_count = scanner->prefixes.count;
    // A declaration holds for all of the tag's attributes, whatever their order.
    VEC_EACH (XmlAttribute, attribute, &scanner->attributes) {
        attribute->role = role_of(scanner, attribute->name);
        scanner->roles |= attribute->role;
    }
    return RDL_OK;
}

const XmlAttribute *xml_tag_find(const XmlScanner *scanner, unsigned roles)
{
    if (scanner->roles & roles)
        VEC_EACH (const XmlAttribute, attribute, &scanner->attributes)
            if (attribute->role & roles)
                return attribute;
    return NULL;
}
