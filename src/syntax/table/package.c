#include "syntax/table/package.h"

#include "base/dynamic.h"
#include "syntax/libxml.h"

#include <libxml/parser.h>
#include <zip.h>

#define ZIP_FUNCTIONS(X)        \
    X(zip_source_buffer_create) \
    X(zip_source_free)          \
    X(zip_open_from_source)     \
    X(zip_discard)              \
    X(zip_name_locate) X(zip_fopen) X(zip_fread) X(zip_fclose) X(zip_strerror) X(zip_file_strerror)
#define XML_FUNCTIONS(X)       \
    X(xmlCreatePushParserCtxt) \
    X(xmlCtxtUseOptions) X(xmlParseChunk) X(xmlStopParser) X(xmlFreeParserCtxt)
#define DECLARE(name) __typeof__(name) *(name);
#define ENTRY(name) {#name, &lib.name},

static struct {
    ZIP_FUNCTIONS(DECLARE)
    XML_FUNCTIONS(DECLARE)
} lib;

static DynamicLibrary libzip = {.file = ZIP_LIBRARY,
                                .functions = (const DynamicFunction[]){ZIP_FUNCTIONS(ENTRY){0}}};
static DynamicLibrary libxml2 = {.file = XML_LIBRARY,
                                 .functions = (const DynamicFunction[]){XML_FUNCTIONS(ENTRY){0}}};

enum {
    PIECE_SIZE = 1 << 16,
    ATTRIBUTE_SLOTS = 5 ///< Name, prefix, namespace, and the two ends of the value.
};

typedef struct {
    const char *part;
    XmlHandler handler;
    xmlParserCtxtPtr context;
    Buffer text;
    RdlStatus status;
} Parse;

Span xml_attribute(const XmlElement *element, const char *name)
{
    const char **slots = (const char **)element->attributes;
    for (int i = 0; i < element->attribute_count; i++, slots += ATTRIBUTE_SLOTS)
        if (!strcmp(slots[0], name))
            return span_between(slots[3], slots[4]);
    return SPAN("");
}

static void stop_on_failure(Parse *parse, RdlStatus status)
{
    parse->text.size = 0;
    parse->status = status;
    if (status != RDL_OK)
        lib.xmlStopParser(parse->context);
}

static void on_start(void *data, const xmlChar *name, const xmlChar *prefix, const xmlChar *iri,
                     int namespace_count, const xmlChar **namespaces, int attribute_count,
                     int defaulted, const xmlChar **attributes)
{
    (void)prefix, (void)iri, (void)namespace_count, (void)namespaces, (void)defaulted;
    Parse *parse = data;
    const XmlElement element = {(const char *)name, attributes, attribute_count};
    if (parse->status == RDL_OK)
        stop_on_failure(parse, parse->handler.start(parse->handler.data, &element));
}

static void on_end(void *data, const xmlChar *name, const xmlChar *prefix, const xmlChar *iri)
{
    (void)prefix, (void)iri;
    Parse *parse = data;
    if (parse->status == RDL_OK && parse->handler.end)
        stop_on_failure(parse, parse->text.failed
                                   ? fail_memory()
                                   : parse->handler.end(parse->handler.data, (const char *)name,
                                                        buffer_span(&parse->text)));
}

static void on_text(void *data, const xmlChar *text, int size)
{
    buffer_add(&((Parse *)data)->text, (Span){(const char *)text, (size_t)size});
}

static void on_doctype(void *data, const xmlChar *name, const xmlChar *id, const xmlChar *system)
{
    (void)name, (void)id, (void)system;
    Parse *parse = data;
    stop_on_failure(parse, FAIL(RDL_BAD_INPUT,
                                "%s has a DOCTYPE, which no workbook needs; entities are not read",
                                parse->part));
}

static void on_error(void *data, xmlErrorPtr error)
{
    Parse *parse = data;
    if (error->level == XML_ERR_FATAL && parse->status == RDL_OK)
        parse->status =
            FAIL(RDL_BAD_INPUT, "the workbook is damaged: %s, line %d: %.*s", parse->part,
                 error->line, (int)strcspn(error->message, "\n"), error->message);
}

static RdlStatus feed(Parse *parse, Workbook *workbook, zip_file_t *file)
{
    // Without a DTD, this replaces only the five entities that XML itself has.
    lib.xmlCtxtUseOptions(parse->context, XML_PARSE_NOENT | XML_PARSE_NONET);
    for (zip_int64_t size = 1; size && parse->status == RDL_OK;) {
        char piece[PIECE_SIZE];
        size = lib.zip_fread(file, piece, sizeof piece);
        if (size < 0)
            return FAIL(RDL_BAD_INPUT, "the workbook is damaged: %s: %s", parse->part,
                        lib.zip_file_strerror(file));
        TRY(workbook_spend(workbook, (size_t)size));
        TRY(observer_progress(workbook->document->observer, "unpacking", 0));
        const XmlErrorHandlers host_handlers = libxml_silence();
        const int failed = lib.xmlParseChunk(parse->context, piece, (int)size, !size);
        libxml_restore(host_handlers);
        if (failed && parse->status == RDL_OK)
            return FAIL(RDL_BAD_INPUT, "the workbook is damaged: %s is not XML", parse->part);
    }
    return parse->status;
}

RdlStatus package_parse(Package *package, const char *part, XmlHandler handler)
{
    xmlSAXHandler callbacks = {.initialized = XML_SAX2_MAGIC,
                               .startElementNs = on_start,
                               .endElementNs = on_end,
                               .characters = on_text,
                               .ignorableWhitespace = on_text,
                               .cdataBlock = on_text,
                               .internalSubset = on_doctype,
                               .serror = on_error};
    zip_file_t *file = lib.zip_fopen(package->zip, part, ZIP_FL_NOCASE);
    if (!file)
        return FAIL(RDL_BAD_INPUT, "the workbook is damaged: %s: %s", part,
                    lib.zip_strerror(package->zip));
    Parse parse = {.part = part, .handler = handler};
    parse.context = lib.xmlCreatePushParserCtxt(&callbacks, &parse, NULL, 0, NULL);
    const RdlStatus status = parse.context ? feed(&parse, package->workbook, file) : fail_memory();
    lib.xmlFreeParserCtxt(parse.context);
    lib.zip_fclose(file);
    buffer_free(&parse.text);
    return status;
}

bool package_has(const Package *package, const char *part)
{
    return lib.zip_name_locate(package->zip, part, ZIP_FL_NOCASE) >= 0;
}

RdlStatus package_open(Package *out, Workbook *workbook)
{
    const Span bytes = workbook->document->text;
    *out = (Package){.workbook = workbook};
    TRY(dynamic_load(&libzip));
    TRY(dynamic_load(&libxml2));
    TRY(libxml_load());
    zip_source_t *source = lib.zip_source_buffer_create(bytes.data, bytes.size, 0, NULL);
    out->zip = source ? lib.zip_open_from_source(source, ZIP_RDONLY, NULL) : NULL;
    if (out->zip)
        return RDL_OK;
    lib.zip_source_free(source);
    return FAIL(RDL_BAD_INPUT, "this is no whole zip archive, as an xlsx workbook is");
}

void package_close(Package *package)
{
    if (package->zip)
        lib.zip_discard(package->zip);
}
