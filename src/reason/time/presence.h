// Things at the reasoner's time: which exist, what they count as, and what they are joined to.
#ifndef REASON_TIME_PRESENCE_H
#define REASON_TIME_PRESENCE_H

#include "reason/classes/walk.h"

/// Whether a thing exists at the reasoner's time. If no time is set, everything exists.
bool presence_exists(Reasoner *reasoner, Id term);

/// Whether the evidence for a fact holds. With no time, it is judged at the present instant.
bool presence_holds(Reasoner *reasoner, uint32_t via);

/// As presence_holds(), for a classification or a specialization, which a withdrawal can end too.
/// The fact is as a scan gives it, forwards or with `converse` backwards.
bool presence_fact_holds(Reasoner *reasoner, const Tuple *fact, bool converse);

/// Gives the dates of such a fact, or of any other. Returns whether it has a beginning or an end.
bool presence_dates(Extent *out, Reasoner *reasoner, const Tuple *fact, bool converse);

/// The evidence that says when a FACT_POSSESSOR holds. If one statement gives the fact, as in IDO,
/// the node of the value has the dates.
static inline uint32_t presence_value_via(Id node, uint32_t via)
{
    return via_is_node(via) ? via : via_node(node);
}

/// The node that has the dates of a value or a limit, or 0 if it has none.
Id presence_dating_value(Reasoner *reasoner, Id node);

/// Whether a thing has no temporal whole, or is declared to be a whole life. A cup is one, although
/// it is a temporal part of the plastic that it is made of (4.7.8).
bool presence_is_whole_life(Reasoner *reasoner, Id term);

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
