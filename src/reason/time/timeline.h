// When things begin and end. Each thing has two points in time, which dates, shared events,
// temporal wholes and sequences put in order. A failure is kept in the transaction: see
// txn_status().
#ifndef REASON_TIME_TIMELINE_H
#define REASON_TIME_TIMELINE_H

#include "base/instant.h"
#include "model/view.h"

typedef enum {
    BEGIN,
    END
} Side;

static inline FactKind bound_kind(Side side)
{
    return side == BEGIN ? FACT_BEGINNING : FACT_ENDING;
}

/// The beginning and the end of a thing, indexed by Side. A thing exists at its beginning, but not
/// at its end.
typedef struct {
    Moment at[2];
} Extent;

/// What a thing's own bounds say.
typedef struct {
    Extent extent; ///< MOMENT_ANY where it has no date.
    bool bounded[2];
    bool is_event;
    bool is_activity_part;    ///< It is an activity, and a part of something.
    bool ends_later_that_day; ///< Its ending is only a day, and it began at a time on that day.
} Stated;

typedef struct {
    View *view;
    Instant now;  ///< The present, which is read once so that answers agree with each other.
    IdMap places; ///< From each thing to its index in `stated`, plus one.
    VEC(Stated) stated;
    IdMap activities; ///< For each class that was asked about, whether its members are activities.
    bool has_withdrawals;
} Timeline;

void timeline_start(Timeline *out, View *view);
void timeline_free(Timeline *timeline);

static inline bool moment_is_dated(Moment moment)
{
    return moment.earliest > -INSTANT_NEVER && moment.latest < INSTANT_NEVER;
}

Stated timeline_stated(Timeline *timeline, Id thing);

/// Whether a term has a beginning or an ending of its own. It is cheap enough to ask of every fact.
bool timeline_is_bounded(Timeline *timeline, Id term);

/// Whether a relationship or a value may hold at present. A bound without a date has passed.
bool timeline_holds_now(Timeline *timeline, Id node);

/// The date that a term gives, as a literal, a date node or a pattern; or MOMENT_ANY.
Moment timeline_date(View *view, Id term);

/// All that follows about a thing's extent. With nothing before or after it, it is endless.
Extent timeline_extent(Timeline *timeline, Id thing);

/// Whether the extent holds some instant of `at`; or with `surely`, all of them whatever is
/// unknown.
bool extent_holds(const Extent *extent, Moment at, bool surely);

// The rest is for the reasoning about points.

typedef uint32_t Point;

static inline Point point_of(Id thing, Side side)
{
    return thing << 1 | side;
}

/// What lies on one side of a point.
typedef struct {
    Instant bound; ///< The nearest dated instant on that side.
    IdMap reached; ///< Points: 1 if they may be at the same instant, 2 if they cannot.
} Horizon;

/// Looks at up to `budget` points. Free `reached` afterwards.
Horizon timeline_horizon(Timeline *timeline, Point from, bool later, size_t budget);

/// The earliest end that a thing has by lasting as long as its wholes, or -INSTANT_NEVER if it has
/// an end of its own.
Instant timeline_default_end(Timeline *timeline, Id thing);

/// The Allen relations that can hold, as a bit for each in the order of RdlRelation.
unsigned allen_relations(Timeline *timeline, Id a, Id b);

#endif
