#include "syntax/libxml.h"

#include "base/dynamic.h"

#include <libxml/globals.h>
#include <libxml/parser.h>

static struct {
    __typeof__(xmlInitParser) *start;
    __typeof__(__xmlGenericError) *generic;
    __typeof__(__xmlGenericErrorContext) *generic_data;
    __typeof__(__xmlStructuredError) *structured;
    __typeof__(__xmlStructuredErrorContext) *structured_data;
} lib;

static DynamicLibrary library = {
    .file = XML_LIBRARY,
    .functions = (const DynamicFunction[]){{"xmlInitParser", &lib.start},
                                           {"__xmlGenericError", &lib.generic},
                                           {"__xmlGenericErrorContext", &lib.generic_data},
                                           {"__xmlStructuredError", &lib.structured},
                                           {"__xmlStructuredErrorContext", &lib.structured_data},
                                           {0}}};

RdlStatus libxml_load(void)
{
    TRY(dynamic_load(&library));
    lib.start();
    return RDL_OK;
}

static void ignore_error(void *data, const char *format, ...)
{
    (void)data, (void)format;
}

XmlErrorHandlers libxml_silence(void)
{
    const XmlErrorHandlers host = {*lib.generic(), *lib.generic_data(), *lib.structured(),
                                   *lib.structured_data()};
    libxml_restore((XmlErrorHandlers){.generic = ignore_error});
    return host;
}

void libxml_restore(XmlErrorHandlers handlers)
{
    *lib.generic() = handlers.generic;
    *lib.generic_data() = handlers.generic_data;
    *lib.structured() = handlers.structured;
    *lib.structured_data() = handlers.structured_data;
}
