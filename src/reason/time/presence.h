// Things at the reasoner's time: which exist, what they count as, and what they are joined to.
#ifndef REASON_TIME_PRESENCE_H
#define REASON_TIME_PRESENCE_H

#include "reason/classes/walk.h"

/// Whether a thing exists at the reasoner's time. If no time is set, everything exists.
bool presence_exists(Reasoner *reasoner, Id term);

/// Whether the evidence for a fact holds. With no time, it is judged at the present instant.
bool presence_holds(Reasoner *reasoner, uint32_t via);

/// Walks to everything that a thing takes classes, values and relationships from. That is the thing
/// itself, its temporal parts that exist at the reasoner's time if one is set, and the temporal
/// wholes of all those. Begin with temporal_walk_new().
RdlStatus presence_walk(Walk *aspects, Id thing);

/// Adds as answers the things that inherit from those the walk has visited. These are their
/// temporal parts or, if a time is set, the whole-life individuals that they stand for at that
/// time.
RdlStatus presence_inheriting_parts(Tuples *out, Walk *sources);

typedef enum {
    JOINED_PARTS,
    JOINED_WHOLES,
    JOINED_CONNECTED,
    JOINED_SOURCES,      ///< What directed connections come from.
    JOINED_DESTINATIONS, ///< What they lead to.
} Joined;

RdlStatus presence_joined(Tuples *out, Reasoner *reasoner, Id thing, Joined how, bool direct);

#endif
