/** @file
 * Comparing two stores, or two snapshots of one store.
 *
 * The comparison is of facts. Two stores that say the same in different file formats or
 * dialects have no differences.
 */
#ifndef RDL_DIFF_H
#define RDL_DIFF_H

#include "rdl/thing.h"

/** How the facts of one kind about one thing have changed. */
typedef enum {
    /** The later snapshot has facts that the earlier one lacks. */
    RDL_ADDED,
    /** The earlier snapshot has facts that the later one lacks. */
    RDL_REMOVED,
    /** Some facts were removed, and others of the same kind were added. */
    RDL_CHANGED,
} RdlChange;

/** A difference in one kind of fact about one thing. */
typedef struct {
    /** Whether facts were added, removed or both. */
    RdlChange change;
    /** The kind of fact, such as "specialization", "label" or "definition". It is "statement"
     * for a statement that no fact covers. It is "class" or "thing" if only one snapshot has
     * the thing at all, and the thing then has no other rows. It is "installation" if equipment
     * was put in a tag, taken out or moved: the thing is the equipment, and the texts name the
     * tags. */
    const char *kind;
    /** The thing, as the later snapshot has it. If only the earlier snapshot has the facts, the
     * thing and its id come from that one. */
    const RdlThing *thing;
    /** What was removed, for people to read, or NULL. */
    const char *before;
    /** What was added, for people to read, or NULL. */
    const char *after;
    /** If the kind is "value", the property. Each property of a thing has its own row. For other
     * kinds it is NULL. */
    const RdlThing *property;
    /** If there is a property, `before` without the name of the property. Otherwise NULL. */
    const char *old_value;
    /** If there is a property, `after` without the name of the property. Otherwise NULL. */
    const char *new_value;
    /** If the kind is "thing", what it is in a plant: "tag", "equipment", "plant" or "process
     * unit". It is "installation" if the kind is. It is NULL for any other thing. */
    const char *role;
} RdlDifference;

/** Lists the differences between two snapshots, which may be of different stores. The rows are
 * RdlDifference, ordered by IRI, by kind and then by property. It makes no difference which graph
 * a statement is in, or in which unit a value is given.
 *
 * No other thread may use either snapshot during the call. */
RDL_API RdlStatus rdl_diff(RdlList **out, RdlSnapshot *before, RdlSnapshot *after);

/** Returns the row at `index` in a list of differences, or NULL if there is no such row. The row
 * is valid until the list is freed. */
RDL_API const RdlDifference *rdl_list_difference(const RdlList *list, size_t index);

#endif
