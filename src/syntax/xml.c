#include "syntax/xml.h"

#include "base/dynamic.h"
#include "syntax/libxml.h"
#include "syntax/xml_limits.h"

#include <assert.h>
#include <libxml/entities.h>
#include <libxml/parser.h>

#define XML_FUNCTIONS(X)       \
    X(xmlCreatePushParserCtxt) \
    X(xmlCtxtUseOptions)       \
    X(xmlParseChunk)           \
    X(xmlFreeParserCtxt)       \
    X(xmlNewDoc) X(xmlCreateIntSubset) X(xmlAddDocEntity) X(xmlGetDocEntity) X(xmlFreeDoc)
#define DECLARE(name) __typeof__(name) *(name);
#define ENTRY(name) {#name, &lib.name},

static struct {
    XML_FUNCTIONS(DECLARE)
} lib;

static DynamicLibrary libxml2 = {.file = XML_LIBRARY,
                                 .functions = (const DynamicFunction[]){XML_FUNCTIONS(ENTRY){0}}};

/// libxml2 gives each attribute as five pointers.
enum {
    SLOT_NAME,
    SLOT_PREFIX,
    SLOT_NAMESPACE,
    SLOT_VALUE,
    SLOT_VALUE_END,
    SLOTS
};

typedef struct {
    XmlSource source;
    XmlHandler handler;
    xmlParserCtxtPtr context;
    xmlDocPtr entities; ///< It holds the internal entities, and is NULL until there is a DOCTYPE.
    Buffer text;
    unsigned depth;
    uint64_t bytes_read, bytes_expanded;
    /// After a failure, the callbacks ignore the rest of the piece. They do not stop the parser,
    /// since that frees input which it still uses when it is inside an entity.
    RdlStatus status;
} Parse;

Span xml_attribute_in(const XmlElement *element, const char *namespace_iri, const char *name)
{
    const char **slots = (const char **)element->attributes;
    for (int i = 0; i < element->attribute_count; i++, slots += SLOTS)
        if (slots[SLOT_NAME][0] == name[0] && !strcmp(slots[SLOT_NAME], name) &&
            (!namespace_iri ||
             !strcmp(slots[SLOT_NAMESPACE] ? slots[SLOT_NAMESPACE] : "", namespace_iri)))
            return span_between(slots[SLOT_VALUE], slots[SLOT_VALUE_END]);
    return SPAN("");
}

Span xml_attribute(const XmlElement *element, const char *name)
{
    return xml_attribute_in(element, NULL, name);
}

static size_t current_line(const Parse *parse)
{
    return (size_t)parse->context->input->line;
}

/// Ends the reading with the latest error, which is a fault in the XML at the current line.
static void refuse(Parse *parse)
{
    parse->status = parse->source.locate(parse->source.data, current_line(parse));
    assert(parse->status != RDL_OK);
}

/// Only the first fault is reported.
#define REFUSE(parse, ...) \
    ((parse)->status == RDL_OK ? (error_set(RDL_BAD_INPUT, __VA_ARGS__), refuse(parse)) : (void)0)

static void tell(Parse *parse, RdlStatus (*function)(void *, const XmlElement *),
                 XmlElement *element, const xmlChar *iri)
{
    element->namespace_iri = iri ? (const char *)iri : "";
    element->line = current_line(parse);
    element->text = buffer_span(&parse->text);
    if (parse->status == RDL_OK)
        parse->status = buffer_status(&parse->text);
    if (parse->status == RDL_OK && function)
        parse->status = function(parse->handler.data, element);
    parse->text.size = 0;
}

static void on_start(void *data, const xmlChar *name, const xmlChar *prefix, const xmlChar *iri,
                     int namespace_count, const xmlChar **namespaces, int attribute_count,
                     int defaulted, const xmlChar **attributes)
{
    (void)prefix, (void)namespace_count, (void)namespaces, (void)defaulted;
    Parse *parse = data;
    XmlElement element = {(const char *)name, .attributes = attributes, attribute_count};
    if (++parse->depth > MAX_NESTING)
        REFUSE(parse, TOO_DEEP, MAX_NESTING);
    tell(parse, parse->handler.start, &element, iri);
}

static void on_end(void *data, const xmlChar *name, const xmlChar *prefix, const xmlChar *iri)
{
    (void)prefix;
    Parse *parse = data;
    parse->depth--;
    tell(parse, parse->handler.end, &(XmlElement){.name = (const char *)name}, iri);
}

static void on_text(void *data, const xmlChar *text, int size)
{
    buffer_add(&((Parse *)data)->text, (Span){(const char *)text, (size_t)size});
}

static void on_doctype(void *data, const xmlChar *name, const xmlChar *id, const xmlChar *system)
{
    (void)id, (void)system;
    Parse *parse = data;
    if (parse->source.refuses_doctype)
        REFUSE(parse, "a DOCTYPE is not allowed here, and its entities are not read");
    if (parse->status != RDL_OK || parse->entities)
        return;
    parse->entities = lib.xmlNewDoc(NULL);
    if (!parse->entities || !lib.xmlCreateIntSubset(parse->entities, name, NULL, NULL))
        parse->status = fail_memory();
}

// NOLINTBEGIN(readability-non-const-parameter): libxml2 decides the type of the callback.
static void on_entity_declaration(void *data, const xmlChar *name, int type, const xmlChar *id,
                                  const xmlChar *system, xmlChar *value)
{
    (void)id, (void)system;
    Parse *parse = data;
    if (type == XML_INTERNAL_PARAMETER_ENTITY || type == XML_EXTERNAL_PARAMETER_ENTITY)
        REFUSE(parse, PARAMETER_ENTITY_REFUSED);
    else if (type != XML_INTERNAL_GENERAL_ENTITY)
        REFUSE(parse, EXTERNAL_ENTITY_REFUSED, SPAN_QUOTE(span_of((const char *)name)));
    else if (parse->status == RDL_OK)
        lib.xmlAddDocEntity(parse->entities, name, type, NULL, NULL, value);
}
// NOLINTEND(readability-non-const-parameter)

/// The size of an entity with all that it refers to. The count stops once it is beyond the limit.
static uint64_t expanded_size(const Parse *parse, const xmlEntity *entity, unsigned depth)
{
    if (depth > MAX_ENTITY_DEPTH)
        return MAX_ENTITY_SIZE + 1;
    uint64_t size = (uint64_t)entity->length + 1;
    Buffer name = {0};
    for (const char *at = (const char *)entity->content;
         at && size <= MAX_ENTITY_SIZE && (at = strchr(at, '&'));) {
        at++;
        name.size = 0;
        buffer_add(&name, (Span){at, strcspn(at, "&;")});
        const xmlEntity *inner =
            lib.xmlGetDocEntity(parse->entities, (const xmlChar *)buffer_string(&name));
        if (inner && inner->etype == XML_INTERNAL_GENERAL_ENTITY)
            size += expanded_size(parse, inner, depth + 1);
    }
    buffer_free(&name);
    return size;
}

/// libxml2 asks for an entity each time that it expands one, also inside another.
static xmlEntityPtr on_entity_reference(void *data, const xmlChar *name)
{
    Parse *parse = data;
    xmlEntityPtr entity =
        parse->status == RDL_OK ? lib.xmlGetDocEntity(parse->entities, name) : NULL;
    if (!entity)
        return NULL;
    parse->bytes_expanded += (uint64_t)entity->length + 1;
    // It also asks after each declaration, and an entity that is never used does no harm.
    const uint64_t size = parse->context->inSubset ? 0 : expanded_size(parse, entity, 0);
    if (xml_limit_entities(size, parse->bytes_expanded, parse->bytes_read) == RDL_OK)
        return entity;
    refuse(parse);
    return NULL;
}

/// libxml2 would skip an unknown entity if an external DTD might declare it, and so lose text.
static void on_error(void *data, xmlErrorPtr error)
{
    Parse *parse = data;
    const char *message = error->message ? error->message : "this is not well-formed XML";
    if (error->level == XML_ERR_FATAL || error->code == XML_WAR_UNDECLARED_ENTITY)
        REFUSE(parse, "%.*s", (int)strcspn(message, "\n"), message);
}

static RdlStatus feed(Parse *parse)
{
    lib.xmlCtxtUseOptions(parse->context, XML_PARSE_NOENT | XML_PARSE_NONET |
                                              (parse->source.decoded ? XML_PARSE_IGNORE_ENC : 0));
    for (bool ended = false; !ended && parse->status == RDL_OK;) {
        Span piece = {0};
        TRY(parse->source.read(&piece, parse->source.data));
        assert(piece.size <= XML_PIECE_SIZE);
        ended = !piece.size;
        parse->bytes_read += piece.size;
        const XmlErrorHandlers host_handlers = libxml_silence();
        const int failed = lib.xmlParseChunk(parse->context, piece.data, (int)piece.size, ended);
        libxml_restore(host_handlers);
        if (failed)
            REFUSE(parse, "this is not well-formed XML");
    }
    return parse->status;
}

RdlStatus xml_read(XmlSource source, XmlHandler handler)
{
    assert(source.read && source.locate);
    TRY(dynamic_load(&libxml2));
    TRY(libxml_load());
    xmlSAXHandler callbacks = {.initialized = XML_SAX2_MAGIC,
                               .startElementNs = on_start,
                               .endElementNs = on_end,
                               .characters = on_text,
                               .ignorableWhitespace = on_text,
                               .cdataBlock = on_text,
                               .internalSubset = on_doctype,
                               .entityDecl = on_entity_declaration,
                               .getEntity = on_entity_reference,
                               .serror = on_error};
    Parse parse = {.source = source, .handler = handler};
    parse.context = lib.xmlCreatePushParserCtxt(&callbacks, &parse, NULL, 0, NULL);
    if (!parse.context)
        return fail_memory();
    const RdlStatus status = feed(&parse);
    lib.xmlFreeDoc(parse.context->myDoc); // libxml2 makes one when it meets an entity declaration.
    lib.xmlFreeParserCtxt(parse.context);
    lib.xmlFreeDoc(parse.entities);
    buffer_free(&parse.text);
    return status;
}

typedef struct {
    const Document *document;
    Span rest;
} DocumentSource;

static RdlStatus read_document(Span *out, void *data)
{
    DocumentSource *source = data;
    *out = (Span){source->rest.data, MIN(source->rest.size, XML_PIECE_SIZE)};
    source->rest = span_from(source->rest, out->size);
    return observer_progress(source->document->observer, "reading", 0);
}

static RdlStatus locate_in_document(void *data, size_t line)
{
    return error_locate(((const DocumentSource *)data)->document->name, line, 0);
}

RdlStatus xml_read_document(const Document *document, XmlHandler handler)
{
    DocumentSource source = {document, document->text};
    return xml_read((XmlSource){read_document, locate_in_document, &source, .decoded = true},
                    handler);
}
