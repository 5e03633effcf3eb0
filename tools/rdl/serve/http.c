#include "serve/http.h"

#include "loader.h"

Http mhd;

#define FUNCTION(name) {"MHD_" #name, &mhd.name},
static const DynamicFunction functions[] = {HTTP_FUNCTIONS(FUNCTION){0}};

const char *http_load(void)
{
    static DynamicLibrary library = {.file = HTTP_LIBRARY, .functions = functions};
    return loader_open(&library);
}
