// The links from a product to the results of its analyses (ISO 10303-53 and -107), and from a
// requirement to its operands (ISO 10303-1740).
#ifndef REASON_STEP_TRACE_H
#define REASON_STEP_TRACE_H

#include "model/step.h"

/// The kinds are ranked from the product towards its results, and then come those for requirements.
/// trace_links_read() takes a stretch of this order.
typedef enum {
    TRACE_DEFINITION,
    TRACE_IDEALISATION,
    TRACE_VIEW,
    TRACE_RUN,
    TRACE_RESULT,
    TRACE_SPATIAL,
    TRACE_BEHAVIOURAL,
    TRACE_TEMPORAL,
    TRACE_STATE,
    TRACE_PROPERTY,
    TRACE_SAME,
    TRACE_OPERAND,
    TRACE_MEMBER,
    TRACE_KINDS
} TraceKind;

/// Names the role of a thing towards the one that it is reached from, both going down and going up.
extern const char *const trace_words[TRACE_KINDS][2];

/// The columns of a link. Its node is the instance that states it.
enum {
    TRACE_FROM,
    TRACE_TO,
    TRACE_KIND,
    TRACE_NODE
};

typedef struct {
    Tuples down, up; ///< The same links, sorted, from either end.
} TraceLinks;

/// Reads the links of the kinds from `first` to `last`. Free `out` even if this fails.
RdlStatus trace_links_read(TraceLinks *out, StepData *data, TraceKind first, TraceKind last);
void trace_links_free(TraceLinks *links);

/// Whether the instances of the entity with this name give links.
bool trace_reads_entity(Span name);

/// The columns of what is reached.
enum {
    REACHED_THING,
    REACHED_DEPTH,
    REACHED_KIND,
    REACHED_FROM
};

/// Adds what the links lead to from a thing, the nearest first, and marks it in `seen`.
RdlStatus trace_follow(Tuples *out, Bitset *seen, const Tuples *links, Id from);

#endif
