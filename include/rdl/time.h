/** @file
 * Questions about time: what was where, and when.
 *
 * ISO 15926 records change with temporal parts. A temporal part is a thing during some period
 * of its life, such as "pump SN-1234 while it served as P-101". The thing that it is a part of
 * is called its whole.
 *
 * Times are written as in ISO 8601, in UTC. A period includes its beginning and does not
 * include its end. A temporal part with no stated ending lasts as long as its wholes do. One
 * with no stated beginning began at some unknown time since they began.
 */
#ifndef RDL_TIME_H
#define RDL_TIME_H

#include "rdl/quantity.h"
#include "rdl/thing.h"

/** A period in the life of a thing. */
typedef struct {
    /** What happened in the period: "temporal-part", "activity", "installation",
     * "value" for a value that has dates, or "classification" for membership of a class by a
     * relationship that has dates. Later releases may add to these words. */
    const char *kind;
    /** Depending on the kind, the temporal part, the activity, the tag or item of the
     * installation, the kind of property, or the class. */
    const RdlThing *thing;
    /** The temporal part, activity or relationship that has this beginning and end. */
    const RdlThing *part;
    /** If a temporal part is an installation, the other tag or item in it. Otherwise NULL. */
    const RdlThing *with;
    /** The beginning of the period. */
    const RdlBound *begin;
    /** The end of the period. */
    const RdlBound *end;
    /** For a temporal part, the number of steps from the whole. */
    unsigned depth;
    /** If the `at` option was set, true if the period must include that time. Otherwise, true if
     * both bounds are known exactly. */
    bool certain;
    /** True if the period is only planned. Then it is never `certain`. */
    bool planned;
    /** For a period of the kind "value", the value. Otherwise NULL. */
    const RdlValue *value;
} RdlPeriod;

/** Returns the row at `index` in a list of periods, or NULL if there is no such row. The row is
 * valid until the list is freed. */
RDL_API const RdlPeriod *rdl_list_period(const RdlList *list, size_t index);

/** Lists the periods in the life of a thing. The rows are RdlPeriod, ordered by their
 * beginnings. If the `at` option is set, only the periods that may include that time are
 * listed. */
RDL_API RdlStatus rdl_history(RdlList **out, RdlSnapshot *snapshot, RdlId thing,
                              const RdlListOptions *options);

/** Lists installations. For a tag, such as P-101, they give the items that have served as it.
 * For an item, they give the tags that it has served as. The rows are as for rdl_history(). */
RDL_API RdlStatus rdl_installed(RdlList **out, RdlSnapshot *snapshot, RdlId thing,
                                const RdlListOptions *options);

/** A lifecycle stage: someone plans, requires, expects or proposes an individual. */
typedef struct {
    /** The individual that has the stage. */
    const RdlThing *interest;
    /** The class of the stage, such as Proposed, or NULL if the data gives none. */
    const RdlThing *stage;
    /** Whose stage it is, or NULL if the data does not say. */
    const RdlThing *interested;
} RdlStage;

/** Returns the row at `index` in a list of lifecycle stages, or NULL if there is no such row. The
 * row is valid until the list is freed. */
RDL_API const RdlStage *rdl_list_stage(const RdlList *list, size_t index);

/** Lists the lifecycle stages of a thing, of its temporal wholes and of its temporal parts. The
 * rows are RdlStage. */
RDL_API RdlStatus rdl_stages(RdlList **out, RdlSnapshot *snapshot, RdlId thing);

/** Returns whether the store has a lifecycle stage, or a thing that is declared non-actual. If not,
 * no row is `planned`. It returns false if `snapshot` is NULL. */
RDL_API bool rdl_has_plans(RdlSnapshot *snapshot);

/** Lists the parts of a thing, and their parts in turn. The rows are RdlEntry.
 *
 * If the `at` option is set, the list has the whole-life things that are parts at that time.
 * Otherwise it has the things that the data relates, which may be temporal parts.
 *
 * For a class, the list has the classes of the parts that its members have, and each such row has
 * `for_members`. A class inherits the rows of its superclasses, except those that it states more
 * narrowly. A class is listed once for each relationship that leads to it. */
RDL_API RdlStatus rdl_parts(RdlList **out, RdlSnapshot *snapshot, RdlId thing,
                            const RdlListOptions *options);

/** Lists the things that `thing` is a part of. The rows and options are as for rdl_parts().
 * A class inherits a whole only if every member of the superclass must be in one. */
RDL_API RdlStatus rdl_wholes(RdlList **out, RdlSnapshot *snapshot, RdlId thing,
                             const RdlListOptions *options);

/** Lists the things that are connected to `thing`. The rows and options are as for rdl_parts().
 * The `direct` option also leaves out what the data states to be connected indirectly. The
 * connections of a class are not followed beyond the first.
 *
 * If directed connections lead from `thing` to a row's thing, its `relation` is "downstream". If
 * they lead from that to `thing`, it is "upstream". Where they do both, the shorter way counts, and
 * the relation is "both ways" if neither is shorter. Otherwise it is NULL. */
RDL_API RdlStatus rdl_connected(RdlList **out, RdlSnapshot *snapshot, RdlId thing,
                                const RdlListOptions *options);

/** The thirteen ways in which a period A can lie relative to a period B, known as Allen's
 * relations. Each is one bit, so that a set of them fits in an unsigned integer. */
typedef enum {
    /** A ends before B begins. */
    RDL_BEFORE = 1 << 0,
    /** A ends just as B begins. */
    RDL_MEETS = 1 << 1,
    /** A begins before B, and ends during B. */
    RDL_OVERLAPS = 1 << 2,
    /** They begin together, and A ends first. */
    RDL_STARTS = 1 << 3,
    /** A begins after B, and ends before B. */
    RDL_DURING = 1 << 4,
    /** They end together, and A begins later. */
    RDL_FINISHES = 1 << 5,
    /** They begin together and end together. */
    RDL_EQUALS = 1 << 6,
    /** A begins after B ends. */
    RDL_AFTER = 1 << 7,
    /** A begins just as B ends. */
    RDL_MET_BY = 1 << 8,
    /** A begins during B, and ends after B. */
    RDL_OVERLAPPED_BY = 1 << 9,
    /** They begin together, and B ends first. */
    RDL_STARTED_BY = 1 << 10,
    /** A begins before B, and ends after B. */
    RDL_CONTAINS = 1 << 11,
    /** They end together, and B begins later. */
    RDL_FINISHED_BY = 1 << 12,
} RdlRelation;

/** Works out how the life of `a` lies in time relative to the life of `b`.
 *
 * `relations` receives the bit of every RdlRelation that the data allows. One bit means that
 * the answer is certain. No bits mean that the data contradicts itself. */
RDL_API RdlStatus rdl_when(unsigned *relations, RdlSnapshot *snapshot, RdlId a, RdlId b);

#endif
