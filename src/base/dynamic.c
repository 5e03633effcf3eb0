#include "base/dynamic.h"

#include "base/task.h"

RdlStatus dynamic_load(DynamicLibrary *library)
{
    const char *reason = loader_open(library);
    if (reason)
        return FAIL(RDL_IO_ERROR, "cannot load the library %s%s: %s", library->file,
                    task_memory_is_capped() ? " under this ulimit" : "", reason);
    return RDL_OK;
}
