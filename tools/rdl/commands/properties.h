// What `show` takes from the command `rdl properties`.
#ifndef RDL_TOOL_COMMANDS_PROPERTIES_H
#define RDL_TOOL_COMMANDS_PROPERTIES_H

#include "query.h"

/// Adds "expected", which counts the properties that the thing or its members should have, and
/// "form", which says what its values should be like if it is a property. Either may be null.
Exit add_expectations(json_t *description, const Call *call, RdlId thing);

/// The first `most` texts of an array, joined by "; ", and how many more there are.
json_t *json_joined(const json_t *texts, size_t most);

#endif
