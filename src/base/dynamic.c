#include "base/dynamic.h"

#include "base/task.h"

#include <dlfcn.h>
#include <string.h>

static RdlStatus load(DynamicLibrary *library)
{
    void *handle = dlopen(library->file, RTLD_LAZY | RTLD_LOCAL);
    for (const DynamicFunction *function = library->functions; function->name; function++) {
        void *address = handle ? dlsym(handle, function->name) : NULL;
        if (!address)
            return FAIL(RDL_IO_ERROR, "cannot load the library %s%s: %s", library->file,
                        task_memory_is_capped() ? " under this ulimit" : "", dlerror());
        memcpy(function->pointer, &address, sizeof address);
    }
    library->loaded = true;
    return RDL_OK;
}

RdlStatus dynamic_load(DynamicLibrary *library)
{
    static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
    pthread_mutex_lock(&mutex);
    const RdlStatus status = library->loaded ? RDL_OK : load(library);
    pthread_mutex_unlock(&mutex);
    return status;
}
