// Things at the reasoner's time: which exist, what they count as, and what they are joined to.
#ifndef REASON_TIME_PRESENCE_H
#define REASON_TIME_PRESENCE_H

#include "reason/classes/walk.h"

/// With no time, everything exists.
bool presence_exists(Reasoner *reasoner, Id term);

/// Whether the evidence for a fact holds. With no time, it does unless it has an end.
bool presence_holds(Reasoner *reasoner, uint32_t via);

/// Walks to all that a thing takes classes, values and relationships from: itself, at a time its
/// temporal parts that exist then, and the temporal wholes of those. Begin with
/// temporal_walk_new().
RdlStatus presence_walk(Walk *aspects, Id thing);

/// Goes on from the walk's visits to all that take from those, and adds them as answers: their
/// temporal parts, or at a time the whole-life things that they then count for.
RdlStatus presence_inheriting_parts(Tuples *out, Walk *sources);

typedef enum {
    JOINED_PARTS,
    JOINED_WHOLES,
    JOINED_CONNECTED
} Joined;

RdlStatus presence_joined(Tuples *out, Reasoner *reasoner, Id thing, Joined how, bool direct);

#endif
