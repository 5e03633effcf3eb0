#include "serve/http.h"

#include <dlfcn.h>
#include <stdbool.h>
#include <string.h>

Http mhd;

static bool find(void *pointer, void *library, const char *name)
{
    void *address = dlsym(library, name);
    memcpy(pointer, &address, sizeof address);
    return address;
}

const char *http_load(void)
{
    void *library = dlopen(HTTP_LIBRARY, RTLD_LAZY | RTLD_LOCAL);
#define AND_FIND(name) &&find(&mhd.name, library, "MHD_" #name)
    return library HTTP_FUNCTIONS(AND_FIND) ? NULL : dlerror();
}
