// Opens a shared library and finds its functions. The command compiles this folder too, so it
// depends on nothing else in the library.
#ifndef BASE_LOADER_LOADER_H
#define BASE_LOADER_LOADER_H

#include <stdbool.h>

typedef struct {
    const char *name;
    void *pointer; ///< Points to the function pointer that receives the address.
} DynamicFunction;

typedef struct {
    const char *file;
    const DynamicFunction *functions; ///< The last one has no name.
    bool loaded;
} DynamicLibrary;

/// Fills in the function pointers once, whichever threads ask. Returns NULL, or the reason for
/// the failure, which is valid until this thread next loads a library.
const char *loader_open(DynamicLibrary *library);

#endif
