// What the rules about contradictions share: the disjoint classes above each class, and the words
// for the reasons.
#ifndef CHECK_EXCLUSIONS_H
#define CHECK_EXCLUSIONS_H

#include "check/check.h"
#include "reason/owl/evidence.h"

/// The columns of `Exclusions.above`.
enum {
    ABOVE_CLASS,
    ABOVE_DISJOINT, ///< The class itself or a superclass, which is disjoint with some other.
    ABOVE_DEPTH
};

typedef struct {
    Checker *checker;
    Tuples above;    ///< Sorted.
    Bitset empty;    ///< The classes that can have no members.
    Bitset reported; ///< The individuals whose contradiction some finding covers.
    Evidence evidence;
    Buffer reasons;
} Exclusions;

/// Two disjoint classes, or zeros.
typedef struct {
    Id classes[2];
    unsigned distance; ///< How many steps lead up to the two.
} Clash;

RdlStatus exclusions_read(Exclusions *exclusions);
void exclusions_free(Exclusions *exclusions);

/// The nearest disjoint classes of which the first is above `one` and the second above `other`.
Clash exclusions_find(const Exclusions *exclusions, Id one, Id other);

/// Adds to `reasons` the chain from a class to a superclass. It begins with `first`, unless that
/// is NULL.
RdlStatus exclusions_tell_chain(Exclusions *exclusions, const Visit *first, Id class, Id goal);

/// Adds to `reasons` the steps in `evidence`, and removes them there.
RdlStatus exclusions_tell_evidence(Exclusions *exclusions);

/// Reports the members of disjoint classes.
RdlStatus check_memberships(Exclusions *exclusions);

#endif
