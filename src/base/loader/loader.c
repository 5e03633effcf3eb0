#include "loader.h"

#include <assert.h>
#include <dlfcn.h>
#include <pthread.h>
#include <string.h>

static const char *find_functions(const DynamicLibrary *library)
{
    void *handle = dlopen(library->file, RTLD_LAZY | RTLD_LOCAL);
    for (const DynamicFunction *function = library->functions; function->name; function++) {
        void *address = handle ? dlsym(handle, function->name) : NULL;
        if (!address) {
            const char *reason = dlerror();
            return reason ? reason : "one of its functions has no address";
        }
        memcpy(function->pointer, &address, sizeof address);
    }
    return NULL;
}

const char *loader_open(DynamicLibrary *library)
{
    static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
    assert(library->file && library->functions);
    pthread_mutex_lock(&mutex);
    const char *reason = library->loaded ? NULL : find_functions(library);
    library->loaded = !reason;
    pthread_mutex_unlock(&mutex);
    return reason;
}
