// Telling relationships from the things that they relate, and both from the nodes that only carry a
// number, a text or a time. A failure is kept in the transaction: see txn_status().
#ifndef REASON_RELATED_NODES_H
#define REASON_RELATED_NODES_H

#include "model/wording.h"
#include "reason/classes/walk.h"

typedef struct {
    Reasoner *reasoner;
    Wording wording;
    IdMap classes;    ///< From a class to what its members are.
    IdMap predicates; ///< From a predicate to its PredicateUse.
    IdMap lineages;   ///< From a class to its place in `keys`, plus one.
    Ids keys;         ///< For each class, its key and those of its superclasses, and then 0.
} Nodes;

void nodes_free(Nodes *nodes);

typedef enum {
    PREDICATE_RELATES = 1,
    PREDICATE_HIERARCHY, ///< rdf:type or rdfs:subClassOf.
    PREDICATE_ANNOTATES, ///< It relates things, but is no role, as skos:broader.
    PREDICATE_IS_SYNTAX,
} PredicateUse;

PredicateUse nodes_predicate(Nodes *nodes, Id predicate);

typedef enum {
    NODE_THING,
    NODE_RELATIONSHIP,
    NODE_PERHAPS_RELATIONSHIP, ///< It has only the shape of a template instance.
} NodeKind;

/// `gave_fact` tells that a dialect reads the roles of the node as a relationship.
NodeKind nodes_kind(Nodes *nodes, Id node, bool gave_fact);

/// Whether a term is a literal, a number, a text, a point in time, a value or a piece of OWL.
bool nodes_is_carrier(Nodes *nodes, Id term);

/// The columns of what fills a role.
enum {
    FILLER_ROLE,
    FILLER_TERM
};

/// A relationship of Part 2 or a template instance.
typedef struct {
    Id id;
    Id type;
    Tuples fillers;
    Ids classes;   ///< Those that say more than its type, such as the status of an approval.
    Ids keys;      ///< Of its status, its classes and their superclasses, the most specific first.
    bool may_deny; ///< Its template may deny what its roles suggest.
} Node;

/// Replaces the content of `out`, which starts zeroed.
RdlStatus node_read(Node *out, Nodes *nodes, Id id);
void node_free(Node *node);

/// Whether a node gives a name, a date or a value, which other questions answer.
bool node_describes(Nodes *nodes, const Node *node);

/// Adds a term, or its members if it is a list.
RdlStatus nodes_add_members(Ids *out, View *view, Id term);

#endif
