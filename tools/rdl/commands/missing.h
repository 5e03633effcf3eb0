// The parts of the command `rdl missing`.
#ifndef RDL_TOOL_COMMANDS_MISSING_H
#define RDL_TOOL_COMMANDS_MISSING_H

#include "query.h"

/// Prints a row for each property that a thing lacks. Honours --count and --limit.
Exit print_missing_values(const Call *call, const RdlMissing *missing);

/// "tag", "equipment", or NULL for a thing that is neither.
const char *missing_kind_name(RdlPurpose kind);

#endif
