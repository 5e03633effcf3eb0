// Finding every relationship of a thing. This reads statements, because it must also find the
// relationships that no dialect turns into facts.
#ifndef REASON_RELATED_RELATED_H
#define REASON_RELATED_RELATED_H

#include "reason/related/nodes.h"

/// A relationship, as it leads from the thing to one other end.
typedef struct {
    Id other;
    Id relation;             ///< The type of the node, or the property.
    Id node;                 ///< 0 for a single statement.
    Id own_role, other_role; ///< 0 for a single statement, and for an end that is the node itself.
    bool backwards;          ///< The thing is the object of the single statement.
    Phrase words;
    Id through;    ///< The temporal part or whole of the thing that has the relationship, or 0.
    Id other_part; ///< The temporal part of `other` that the data names, or 0.
    /// If it is a relationship of one of the thing's relationships: the words and end of that.
    Phrase about_words;
    Id about;
    Moment dates[2]; ///< By Side. MOMENT_ANY where there is none.
    Id date_role;    ///< The role of the node that gives its beginning, or 0.
    bool uncertain;
} Relationship;

typedef VEC(Relationship) Relationships;

/// Adds the relationships that may hold at the reasoner's time, or all if it has none. There may
/// be repeats.
RdlStatus related_find(Relationships *out, Nodes *nodes, Id thing, bool with_hierarchy);

#endif
