// Questions about classes and their members.
#ifndef REASON_CLASSES_HIERARCHY_H
#define REASON_CLASSES_HIERARCHY_H

#include "reason/classes/walk.h"

/// The columns of an answer: the one term that stands for a thing, its depth, and whether the
/// answer is only possible and not certain.
enum {
    ANSWER_TERM,
    ANSWER_DEPTH,
    ANSWER_UNCERTAIN
};

/// `depth` is 1 or UNLIMITED.
RdlStatus hierarchy_relatives(Tuples *out, Reasoner *reasoner, Id of, bool up, unsigned depth);

/// The direct superclasses that facts and set operations name. Ranges are not compared, and the
/// classifier's conclusions are left out.
RdlStatus hierarchy_stated_parents(Tuples *out, Reasoner *reasoner, Id of);

/// Takes out of the direct relatives of a class those whose link to it says nothing more than a
/// longer path does, if it takes a conclusion of the classifier to find such a path.
RdlStatus hierarchy_drop_bypassed(Tuples *relatives, Reasoner *reasoner, Id of, bool up);

RdlStatus hierarchy_common(Tuples *out, Reasoner *reasoner, const Ids *classes);
RdlStatus hierarchy_tops(Tuples *out, Reasoner *reasoner);

RdlStatus membership_types(Tuples *out, Reasoner *reasoner, Id thing, bool direct);
RdlStatus membership_instances(Tuples *out, Reasoner *reasoner, Id of, bool direct);

/// How many steps make a thing a member of a class, or 0 if it is none.
RdlStatus membership_depth(unsigned *out, Reasoner *reasoner, Id thing, Id of);

/// The classes of a thing, and its aspects: the temporal parts and wholes that it takes them from
/// (see reason/time/presence.h).
typedef struct {
    Walk classes, aspects;
    bool may_be_whole_life;
} Membership;

/// Stops at `goal`, if that is not 0. Free `out` even if this fails.
RdlStatus membership_read(Membership *out, Reasoner *reasoner, Id thing, bool direct, Id goal);
const Visit *membership_find(const Membership *membership, Id class);
void membership_free(Membership *membership);

/// Marks the representative of every loaded thing that is declared or used as a class.
RdlStatus census_classes(Bitset *out, Reasoner *reasoner);

/// Counts the distinct pairs that loaded statements relate by this kind of fact.
uint64_t census_pairs(View *view, FactKind kind);

#endif
