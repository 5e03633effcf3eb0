// The rows that a class adds to a list of parts, wholes or connections.
#ifndef API_STRUCTURE_H
#define API_STRUCTURE_H

#include "api/list.h"
#include "reason/time/presence.h"

/// Adds what holds for the members of `about` to a list of entries, which stays in order and within
/// its limit. With a failure, it frees the list.
RdlStatus list_add_structure(RdlList **list, RdlSnapshot *snapshot, RdlId about, Joined how,
                             const RdlListOptions *given);

#endif
