// The periods in a thing's life.
#ifndef REASON_TIME_HISTORY_H
#define REASON_TIME_HISTORY_H

#include "reason/classes/walk.h"

typedef enum {
    PERIOD_PART,
    PERIOD_ACTIVITY,
    PERIOD_CLASSIFICATION,
    PERIOD_INSTALLATION,
    PERIOD_VALUE
} PeriodKind;

typedef struct {
    PeriodKind kind;
    Id thing;
    Id part;  ///< The temporal part or the relationship whose extent it is.
    Id other; ///< For a temporal part that is an installation: the tag or the item. Or 0.
    unsigned depth;
    Extent extent;
    /// For the beginning and the end: whether it has a date of its own, or an exact one.
    bool dated[2];
    bool outright; ///< It is an installation that one statement gives, such as lis:installedAs.
    Id value, possessor; ///< For a value: the node that states it, and what has it.
} Period;

typedef VEC(Period) Periods;

typedef enum {
    ROLE_NONE = 1,
    ROLE_ITEM,
    ROLE_TAG
} Role;

/// Whether a thing is a functional object or a material one (4.7.14), by its own classes.
RdlStatus history_role(Role *out, Reasoner *reasoner, Id thing);

/// Adds a period for each item that a tag shares a temporal part with, or each tag that an item
/// does.
RdlStatus history_installations(Periods *out, Reasoner *reasoner, Id thing);

/// Adds a thing's temporal parts, its dated classifications and values, and its activities.
RdlStatus history_periods(Periods *out, Reasoner *reasoner, Id thing);

/// Sorts periods by their beginning. Of two that begin together, the longer comes first.
int period_compare(const void *left, const void *right);

#endif
