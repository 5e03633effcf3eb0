// A member or a subclass of all the operands of an intersection is one of the intersection
// (5.2.25). The classifier stores what holds at all times. This adds what depends on the question:
// on its time, on temporal wholes, on ranges, or on the reasoner's options, such as `stated`.
#ifndef REASON_CLASSES_INTERSECTIONS_H
#define REASON_CLASSES_INTERSECTIONS_H

#include "reason/classes/walk.h"

/// Has a walk that is about members take OWL's intersections of named classes as it takes Part 2's.
RdlStatus intersections_use_definitions(Walk *classes);

/// The edges to the operands of the intersection that a visit with LINK_ALL_OPERANDS has entered.
Tuples intersections_operands(const Reasoner *reasoner, Id intersection, uint32_t via);

/// Takes a walk upwards to its end or to `goal`, and enters each intersection whose operands it
/// reaches. All that it has visited must be classes or superclasses of `thing`.
RdlStatus intersections_walk_on(Walk *classes, Id thing, Id goal);

/// As intersections_walk_on(), for a new walk that starts at a class.
RdlStatus intersections_walk_from(Walk *above, Id class, Id goal);

/// Takes a walk downwards on from one operand of each intersection that it has visited. It then has
/// every class that may lie below those intersections, or have members of them.
RdlStatus intersections_widen(Walk *classes);

/// Adds to a finished walk from `of` the classes that it reaches only by way of all the operands of
/// an intersection. With `direct`, it adds only those that have no class in between.
RdlStatus intersections_complete(Walk *walk, Id of, bool direct);

#endif
