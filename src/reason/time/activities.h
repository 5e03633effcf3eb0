// An activity that is a part of another lies within it in time. The same is not assumed of physical
// parts, since data commonly makes a spare a part of a machine by its whole life.
#ifndef REASON_TIME_ACTIVITIES_H
#define REASON_TIME_ACTIVITIES_H

#include "reason/time/timeline.h"

/// Whether its classes say that it is an activity, or IDO's relation for parts of activities does.
bool activity_is(Timeline *timeline, Id thing);

/// Whether the thing is an activity that lies, at any depth, within one that has this bound.
bool activity_is_enclosed(Timeline *timeline, Id thing, Side side);

#endif
