// What related and show share.
#ifndef RDL_TOOL_COMMANDS_RELATED_H
#define RDL_TOOL_COMMANDS_RELATED_H

#include "query.h"

/// The row has a member "note", which gives its dates and details as one text for people.
json_t *json_relationship(const RdlRelationship *relationship);

#endif
