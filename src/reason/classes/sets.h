// The specializations that follow from set operations (5.2.25).
#ifndef REASON_CLASSES_SETS_H
#define REASON_CLASSES_SETS_H

#include "model/view.h"

/// Why one thing leads to another.
typedef enum {
    LINK_START,
    LINK_SAME,
    LINK_SPECIALIZATION,
    LINK_CLASSIFICATION,
    LINK_UNION,
    LINK_INTERSECTION,
    LINK_DIFFERENCE,
    LINK_ALL_OPERANDS,
    LINK_TEMPORAL_WHOLE,
    LINK_TEMPORAL_PART,
    LINK_WITHIN,
    LINK_BROADER,
    LINK_TOP_CONCEPT,
    LINK_IMPLIED_SPECIALIZATION, ///< A conclusion of the classifier, as the next. Neither has a
                                 ///< via.
    LINK_IMPLIED_CLASSIFICATION,
} Link;

/// The columns of an edge.
enum {
    EDGE_FROM,
    EDGE_VIA,
    EDGE_TO,
    EDGE_LINK
};

/// Sorted edges: from subclass to superclass, and the same turned round. Libraries have few set
/// operations, so they are worked out once for a snapshot and not stored.
typedef struct {
    Tuples up;
    Tuples down;
} SetEdges;

/// Replaces the content of `out` with the representatives of the classes in a set, sorted.
RdlStatus set_operands(Ids *out, View *view, Id set);

RdlStatus set_edges_read(SetEdges *out, View *view);
void set_edges_free(SetEdges *edges);

/// Adds an edge in both directions. The caller sorts them afterwards.
RdlStatus set_edges_add(SetEdges *edges, Id subclass, Id superclass, Link link, uint32_t via);

/// The edges from one class, or with `via` not 0 only those of that operation.
Tuples set_edges_from(const Tuples *edges, Id from, uint32_t via);

#endif
