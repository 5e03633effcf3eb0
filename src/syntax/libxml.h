// Sharing libxml2 with the host program. It keeps error handlers for each thread, which print by
// default, and which raptor would replace for good.
#ifndef SYNTAX_LIBXML_H
#define SYNTAX_LIBXML_H

#include "base/error.h"

#include <libxml/xmlerror.h>

typedef struct {
    xmlGenericErrorFunc generic;
    void *generic_data;
    xmlStructuredErrorFunc structured;
    void *structured_data;
} XmlErrorHandlers;

/// Loads and starts libxml2. It must come before the other two.
RdlStatus libxml_load(void);

/// Sets this thread's handlers aside and returns them. Errors then go only to their parser.
XmlErrorHandlers libxml_silence(void);

void libxml_restore(XmlErrorHandlers handlers);

#endif
