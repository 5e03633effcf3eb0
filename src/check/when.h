// When a statement holds, and when several hold together. Failures are kept in the transaction.
#ifndef CHECK_WHEN_H
#define CHECK_WHEN_H

#include "reason/classes/walk.h"

/// A stretch of time, whose bounds may be known only roughly.
typedef struct {
    Extent extent;
    bool occurs; ///< It is known not to be empty.
} Stretch;

/// The time that the life of a thing has in common with some dates. The two are kept apart, since
/// all that is said of one temporal part holds together, even if nothing tells when that was.
typedef struct {
    Id part; ///< The temporal part whose life it is, or 0 for a whole life.
    Stretch life;
    Stretch dates;
    bool planned; ///< The life is that of a plan.
    bool mixed;   ///< It rests both on a plan and on what is actual, or on two plans.
    bool apart;   ///< It rests on a planned temporal part and on an actual one, so it never holds.
} When;

When when_always(void);

/// The life of a whole-life thing or of a temporal part.
When when_alive(Reasoner *reasoner, Id thing);

/// Narrows a time to the dates of a relationship, a value or a limit, if it has any.
When when_dated(When when, Reasoner *reasoner, Id node);

/// As when_dated(), for the evidence of a fact.
When when_stated(When when, Reasoner *reasoner, uint32_t via);

/// The time in common, for two times in the life of one thing.
When when_both(const When *a, const When *b);

/// Narrows a time to the life of another thing.
When when_with(When when, Reasoner *reasoner, Id other);

Stretch when_stretch(const When *when);

bool stretch_is_possible(const Stretch *stretch);
bool stretch_is_endless(const Stretch *stretch);

/// The earliest beginning or the latest end. It is INSTANT_NEVER, with a sign, if there is none.
Instant extent_outer_bound(const Extent *extent, Side side);

typedef struct {
    char text[256];
} WhenText;

/// Gives " from 2020-01-01 until 2021-01-01" and the like, or "" if there is no date.
WhenText extent_text(const Extent *extent);

/// The time that a reasoner's questions are about.
typedef struct {
    bool timed, surely;
    Moment at;
} AskedTime;

/// Makes the reasoner answer with all that may hold at any time. Returns what it had before.
AskedTime when_ask_any_time(Reasoner *reasoner);
void when_ask(Reasoner *reasoner, AskedTime time);

/// Replaces the list with the whole-life things that a thing is, or is a temporal part of.
RdlStatus when_whole_lives(Ids *out, Reasoner *reasoner, Id thing);

#endif
