// Some libraries are loaded when first needed, as their start-up would take longer than a query.
#ifndef BASE_DYNAMIC_H
#define BASE_DYNAMIC_H

#include "base/error.h"
#include "base/loader/loader.h"

/// Calls loader_open(), and turns its failure into an error of the library.
RdlStatus dynamic_load(DynamicLibrary *library);

#endif
