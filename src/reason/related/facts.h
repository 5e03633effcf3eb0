// The facts that relationship nodes give about one thing. They tell what a node means when the
// names of its type and roles do not.
#ifndef REASON_RELATED_FACTS_H
#define REASON_RELATED_FACTS_H

#include "reason/related/nodes.h"

/// Replaces the content of `out` with the facts that nodes give about a thing, sorted by node.
RdlStatus node_facts_gather(Tuples *out, View *view, Id thing, bool with_hierarchy);

static inline bool node_facts_have(const Tuples *facts, Id node)
{
    return tuples_with(facts, node).count > 0;
}

/// The words that lead from the thing to another end of a node, or 0 if the node gave no such fact.
Phrase node_facts_words(const Tuples *facts, Nodes *nodes, Id node, Id thing, Id other);

/// The words for the fact that a statement gave, from its subject or from its object, or else 0.
Phrase statement_fact_words(Nodes *nodes, Tuple statement, bool backwards);

#endif
