// Walking the class hierarchy breadth first, over the stated facts and the classifier's
// conclusions. No closure is stored, since that of a long chain is quadratic.
#ifndef REASON_CLASSES_WALK_H
#define REASON_CLASSES_WALK_H

#include "reason/classes/sets.h"
#include "reason/quantity/scales.h"
#include "reason/time/timeline.h"

#include <limits.h>

/// The ranges and enumerated sets, as far as they have been read; see containment.h.
typedef struct {
    bool is_started, is_read;
    unsigned probes;
    VEC(struct Measured) spaces;
    IdMap places; ///< From a term to its index in `spaces`, plus one.
} Containment;

typedef struct {
    View view;
    SetEdges sets;
    bool has_sets;
    bool has_implied;     ///< Some specialization is implied. This is read together with `sets`.
    SetEdges definitions; ///< See definitions.h.
    bool has_definitions;
    Containment containment;
    Timeline timeline;
    Scales scales;
    IdMap spaces;      ///< From a kind of property to its space, plus one.
    IdMap differences; ///< A Called for each property in `spaces` that is or may be a difference.
    IdMap roles;       ///< From a class to its role; see reason/time/history.h.

    /// What reason/time/plans.c has found.
    struct {
        bool ready, any;
        IdMap classes, things;
    } plans;

    bool stated;         ///< Questions leave out what the classifier has concluded.
    bool actual;         ///< Questions leave out what is only planned.
    bool supposing;      ///< The question is about a plan, so plans are taken as carried out.
    bool follow_broader; ///< Walks take skos:broader for a specialization.
    bool browsing;       ///< They do so too, and put each scheme above its top concepts.

    /// If `timed` is set, questions are about a time. They ask either what must hold then, or what
    /// may.
    bool timed, surely;
    Moment at;
} Reasoner;

void reasoner_start(Reasoner *out, Txn *txn, bool follow_matches);
void reasoner_free(Reasoner *reasoner);

/// As facts_at(), for a kind of conclusion. It finds none if the reasoner keeps to what is stated.
static inline Scan conclusions_at(Reasoner *reasoner, FactKind kind, Id term, bool converse)
{
    assert(fact_is(kind, FACT_IS_CONCLUSION));
    return reasoner->stated ? scan_none() : facts_at(&reasoner->view, kind, term, converse);
}

/// As facts_all(), in the same way.
static inline Scan conclusions_all(Reasoner *reasoner, FactKind kind)
{
    assert(fact_is(kind, FACT_IS_CONCLUSION));
    return reasoner->stated ? scan_none() : facts_all(&reasoner->view, kind);
}

/// A term that was reached. The other terms of its thing follow it at once, with LINK_SAME.
typedef struct {
    Id term;
    Id from;
    uint32_t via;
    Link link;
    unsigned depth;
} Visit;

typedef struct Walk {
    Reasoner *reasoner;
    bool up;
    bool inferring;            ///< It also goes between ranges of which one lies inside the other.
    bool temporal;             ///< It goes to temporal wholes, or to the temporal parts that exist.
    bool installed;            ///< It also crosses the installations that are stated outright.
    bool of_members;           ///< It is about members, so the reasoner's `definitions` count too.
    const struct Walk *within; ///< If set, only what that one reached is entered.
    VEC(Visit) visits;
    IdMap places; ///< From each term to its index in `visits`, plus one.
    size_t expanded;
    Tuples level;
} Walk;

#define UNLIMITED UINT_MAX

static inline Walk walk_new(Reasoner *reasoner, bool up)
{
    return (Walk){.reasoner = reasoner, .up = up};
}

static inline Walk inferring_walk_new(Reasoner *reasoner, bool up)
{
    return (Walk){.reasoner = reasoner, .up = up, .inferring = true};
}

static inline Walk temporal_walk_new(Reasoner *reasoner, bool up)
{
    return (Walk){.reasoner = reasoner, .up = up, .temporal = true};
}

/// Visits a term, unless it has been. The next walk_on() goes on from it.
RdlStatus walk_add(Walk *walk, Visit visit);

/// Goes on to `depth`, or until `goal` is reached, if that is not 0.
RdlStatus walk_on(Walk *walk, unsigned depth, Id goal);

/// As walk_on(), for one level only.
RdlStatus walk_step(Walk *walk, unsigned depth, Id goal);

/// Starts at a term, and goes on.
RdlStatus walk_from(Walk *walk, Id start, unsigned depth, Id goal);

/// Returns the visit to a term, or NULL if there is none. It is valid until the walk goes on.
const Visit *walk_find(const Walk *walk, Id term);

/// Whether this visit stands for a class: the first of its thing, and no blank node.
bool walk_lists(const Walk *walk, const Visit *visit);

void walk_free(Walk *walk);

#endif
