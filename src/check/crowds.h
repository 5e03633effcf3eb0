// When a thing and its temporal parts have more relationships at one time than they may.
#ifndef CHECK_CROWDS_H
#define CHECK_CROWDS_H

#include "check/when.h"

typedef VEC(When) Whens;

typedef struct {
    size_t count; ///< The most that there are at one time.
    Stretch stretch;
    bool planned; ///< They belong to plans for an actual thing.
} Crowd;

typedef VEC(Crowd) Crowds;

/// Replaces the list with the stretches in which more than `most` of the times overlap. Planned
/// ones are counted apart from actual ones. What only may be is given if nothing is certain.
RdlStatus crowds_find(Crowds *out, const Whens *times, double most);

#endif
