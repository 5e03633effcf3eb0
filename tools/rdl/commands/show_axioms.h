// The axioms on the page about a thing.
#ifndef RDL_TOOL_COMMANDS_SHOW_AXIOMS_H
#define RDL_TOOL_COMMANDS_SHOW_AXIOMS_H

#include "query.h"

/// Sets the key "axioms" of a description.
Exit add_axioms(json_t *description, const Call *call, RdlId thing);

#endif
