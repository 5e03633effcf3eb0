// Where the output goes: standard output, or a file that appears whole or not at all.
#ifndef RDL_TOOL_DESTINATION_H
#define RDL_TOOL_DESTINATION_H

#include "command.h"

typedef struct {
    const char *name; ///< As the user gave it, or NULL for standard output.
    char *path;       ///< The path after symbolic links are followed.
    char *partial;    ///< The temporary file, or NULL for a device or a pipe.
    int fd;
} Destination;

/// Sets the call's `out`. Call destination_close() even if this fails.
Exit destination_open(Destination *out, Call *call);

/// Keeps the output unless `result` is EXIT_TROUBLE. Returns `result`, or its own failure.
Exit destination_close(Destination *destination, Call *call, Exit result);

#endif
