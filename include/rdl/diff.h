/** @file
 * Comparing two stores as facts, so that neither syntax nor dialect makes a difference.
 */
#ifndef RDL_DIFF_H
#define RDL_DIFF_H

#include "rdl/thing.h"

typedef enum {
    RDL_ADDED,
    RDL_REMOVED,
    RDL_CHANGED, /**< Some facts of the kind were removed, and others added. */
} RdlChange;

/** How one kind of fact about one thing differs. */
typedef struct {
    RdlChange change;
    /** "class" or "thing" for one that only one side has; it has no other rows. Otherwise the kind
     * of fact, such as "specialization", "label" or "definition"; or "statement" for what no fact
     * says. */
    const char *kind;
    const RdlThing *thing; /**< From the later snapshot, unless only the earlier has the facts. */
    const char *before;    /**< What is gone, for people to read; or NULL. */
    const char *after;     /**< What is new, likewise. */
} RdlDifference;

/** Lists differences, by IRI and kind. Graphs are not compared. */
RDL_API RdlStatus rdl_diff(RdlList **out, RdlSnapshot *before, RdlSnapshot *after);

RDL_API const RdlDifference *rdl_list_difference(const RdlList *list, size_t index);

#endif
