/** @file
 * Finding what was loaded, and is used by no reasoner.
 *
 * Such statements are kept. Queries match them, and exports write them. But they change no answer
 * about classes, names, time or values.
 */
#ifndef RDL_UNREAD_H
#define RDL_UNREAD_H

#include "rdl/thing.h"

/** What a row of rdl_unread() counts. */
typedef enum {
    /** Relationships, template instances or instances of ISO 10303 of one type. */
    RDL_UNREAD_TYPE,
    /** Statements with one predicate. */
    RDL_UNREAD_PREDICATE,
    /** Axioms of OWL or RDFS of one kind, such as owl:hasKey or owl:maxCardinality. */
    RDL_UNREAD_AXIOM
} RdlUnreadKind;

/** A type, a predicate or a kind of axiom that no reasoner uses. */
typedef struct {
    /** What is counted. */
    RdlUnreadKind kind;
    /** The statements are only notes or records, such as a creator or the date of an entry. */
    bool annotation;
    /** The type, the predicate, or the term that states the axiom. */
    const RdlThing *term;
    /** How many there are. Those of the same type or predicate that were read are not counted. */
    uint64_t count;
    /** A thing that one of them is about. It has an IRI if any thing near it has one. */
    const RdlThing *example;
    /** How to spell a predicate or a role that differs from a known one only in case, or NULL. */
    const char *hint;
    /** Some of what these axioms say is used. A load does not count them as not understood. */
    bool partly_used;
    /** For some kinds of axiom, what is and is not done with them. Otherwise NULL. */
    const char *note;
} RdlUnread;

/** Lists the types, the predicates and the axioms that no reasoner uses. The rows are RdlUnread,
 * with the commonest first, and then ordered by IRI. The call reads every statement.
 *
 * Errors: RDL_CANCELLED. */
RDL_API RdlStatus rdl_unread(RdlList **out, RdlSnapshot *snapshot);

/** Returns the row at `index` in a list from rdl_unread(), or NULL if there is no such row. The
 * row is valid until the list is freed. */
RDL_API const RdlUnread *rdl_list_unread(const RdlList *list, size_t index);

#endif
