/** @file
 * Finding things by name, and reading what the data says about them.
 *
 * Several IRIs can name one thing. That is so when the data links them with owl:sameAs or
 * owl:equivalentClass, or when they differ only in namespaces that are declared equivalent. You
 * may pass the id of any of these IRIs. A list has such a thing once, under one of them.
 */
#ifndef RDL_THING_H
#define RDL_THING_H

#include "rdl/list.h"
#include "rdl/store.h"

/** A number that stands for an IRI or a blank node in one store. Get one from rdl_find() or from
 * a row of a list.
 *
 * An id is valid in the snapshot that gave it and in later snapshots of the same store. It
 * means nothing in another store, or in a backup. It is never 0. A call that is given 0, or a
 * number that the store has not given out, fails with RDL_BAD_ARGUMENT.
 *
 * The id of a blank node may lapse once its last statement has been removed. It is then never
 * given to another thing. */
typedef uint64_t RdlId;

/** A thing, with the names by which to show it. It belongs to the list that it is in. */
typedef struct {
    /** The id, for further questions about the thing. */
    RdlId id;
    /** The full IRI. For a blank node, this is a name that begins with "_:". */
    const char *iri;
    /** The IRI as a prefixed name, such as "dm:Activity", or NULL if no prefix fits. */
    const char *prefixed;
    /** The preferred name for people, or NULL if there is none. */
    const char *label;
    /** True if the thing is marked as logically deleted or as deprecated. */
    bool retired;
    /** True if the thing is part of the built-in model, as dm:Activity is. */
    bool builtin;
    /** True if the thing is only planned: it is not declared actual, and it or a temporal whole of
     * it has a lifecycle stage or is declared non-actual. */
    bool planned;
} RdlThing;

/** How the members of a class are related to those of the class in a row: each member of `of` has
 * from `min` to `max` of them as parts, as wholes or as connections. */
typedef struct {
    /** The class that was asked about. In a deeper row, it is the class of the row that led here.
     */
    const RdlThing *of;
    /** The class of which the relationship is stated. It is `of` or one of its superclasses. */
    const RdlThing *from;
    /** The class of relationship, the template instance or the predicate that states it. */
    const RdlThing *via;
    /** The least number. It is 0 if the data gives none. */
    unsigned min;
    /** The greatest number, if `has_max` is true. */
    unsigned max;
    /** True if there is a greatest number. */
    bool has_max;
    /** True if the data gives either number. */
    bool has_cardinality;
    /** The OWL restriction that states it, in words, or NULL. `via` is then its property. */
    const char *restriction;
} RdlClassRelationship;

/** The beginning or the end of a period. Each member is NULL if the data gives no such time. */
typedef struct {
    /** The date of the bound. If the data gives only a year or a month, this is the first
     * instant of it. */
    const char *time;
    /** The earliest time at which the bound can lie. */
    const char *earliest;
    /** The latest time at which the bound can lie. */
    const char *latest;
} RdlBound;

/** A row in a list of things. */
typedef struct {
    /** The thing. It is never NULL. */
    const RdlThing *thing;
    /** The number of steps from the thing that was asked about, if the question follows
     * relationships. A direct subclass has a depth of 1. */
    unsigned depth;
    /** True if, at the time asked about, the data allows this answer but does not prove it. */
    bool uncertain;
    /** In a trace, true if this thing leads to the one asked about, and false if it follows from
     * it. */
    bool upstream;
    /** In a trace, how this thing is related to `from`, such as "idealises". For
     * rdl_connected(), which way the connections lead. In a tree, which link of SKOS leads here.
     * Otherwise NULL. */
    const char *relation;
    /** In a trace, the thing from which this one was reached. Otherwise NULL. */
    const RdlThing *from;
    /** Among the parts, wholes or connections of a class, what holds for its members. Otherwise
     * NULL. */
    const RdlClassRelationship *for_members;
    /** True if the thing would not be in this list if the snapshot had the `actual` option. */
    bool planned;
    /** When the relationship that leads to this thing begins to hold, or NULL if the data gives no
     * date. */
    const RdlBound *begin;
    /** When it ceases to hold, or NULL if the data gives no date. */
    const RdlBound *end;
} RdlEntry;

/** Returns the row at `index` in a list of entries, or NULL if there is no such row. The row is
 * valid until the list is freed. */
RDL_API const RdlEntry *rdl_list_entry(const RdlList *list, size_t index);

/** Options for the questions that list things. */
typedef struct {
    /** Set this to the size of the struct, from sizeof. */
    size_t size;
    /** List only the things that are one step away, such as the direct subclasses. */
    bool direct;
    /** Fill in only the `id` of each thing, and do not sort the list. This is much faster, and
     * is enough for counting. */
    bool ids_only;
    /** The greatest number of rows to list. 0 means all of them. */
    size_t limit;
    /** The time to ask about, for questions about individuals, or NULL to ignore time. It is
     * "now", or an ISO 8601 time as short as a year, such as "2021" or "2021-03-15T08:00:00Z".
     * Any other text gives RDL_BAD_ARGUMENT. What is true of a temporal part that exists at
     * that time then counts as true of the whole thing. */
    const char *at;
    /** For a question with a yes or no answer at a given time, answer yes if the data allows it.
     * Otherwise the answer is yes only if the data proves it. */
    bool possibly;
} RdlListOptions;

/** Finds the one thing that `name` stands for, and stores its id in `out`.
 *
 * The name may be an IRI, with or without <>, a prefixed name, a label, a synonym, an
 * identifier, or the last part of an IRI. A label that matches exactly is preferred to one that
 * differs in case or spacing. Loaded things are preferred to built-in ones.
 *
 * Errors: RDL_NOT_FOUND if nothing has the name; RDL_AMBIGUOUS if several things have it. After
 * either, rdl_suggest() lists things to offer the user. */
RDL_API RdlStatus rdl_find(RdlId *out, RdlSnapshot *snapshot, const char *name);

/** Lists the things that a user may have meant by `name`. The rows are RdlEntry.
 *
 * If the name fits any things, the list has all of them. Otherwise it has the few things whose
 * names are most like it, and it may be empty. */
RDL_API RdlStatus rdl_suggest(RdlList **out, RdlSnapshot *snapshot, const char *name);

/** Searches the names of things for `text`. The rows are RdlEntry, and there are none if nothing
 * matches.
 *
 * Things with exactly that name come first, and then those with a name that begins with it.
 * Next come those with a name in which each word of `text` begins some word. If `definitions`
 * is true, things whose definition has those words follow. Built-in things are listed only if
 * no loaded thing matches. */
RDL_API RdlStatus rdl_search(RdlList **out, RdlSnapshot *snapshot, const char *text,
                             bool definitions, const RdlListOptions *options);

/** Lists all the IRIs of a thing. The rows are RdlEntry, one for each IRI. The first is the IRI
 * that other lists use for the thing. */
RDL_API RdlStatus rdl_identities(RdlList **out, RdlSnapshot *snapshot, RdlId thing);

/** How a counterpart matches a thing, from the best match to the loosest. */
typedef enum {
    /** They mean the same, as skos:exactMatch says. */
    RDL_MATCH_EXACT,
    /** They mean nearly the same, as skos:closeMatch says. */
    RDL_MATCH_CLOSE,
    /** The counterpart is more general. */
    RDL_MATCH_BROADER,
    /** The counterpart is more specific. */
    RDL_MATCH_NARROWER,
    /** They are only related, as skos:relatedMatch says. */
    RDL_MATCH_RELATED
} RdlMatchKind;

/** What another loaded library has for a thing. */
typedef struct {
    /** The class, property or unit of the other library. */
    const RdlThing *thing;
    /** The name of that library if it is well known, or else its graph or its namespace. */
    const char *library;
    /** How well the two match. */
    RdlMatchKind match;
    /** The stand-in or the IRI that both refer to, or NULL if one refers to the other. */
    const RdlThing *through;
} RdlCounterpart;

/** Returns the row at `index` in a list of counterparts, or NULL if there is no such row. The row
 * is valid until the list is freed. */
RDL_API const RdlCounterpart *rdl_list_counterpart(const RdlList *list, size_t index);

/** Lists the counterparts of a thing in the other loaded libraries. The rows are RdlCounterpart,
 * ordered by library and then by match. */
RDL_API RdlStatus rdl_counterparts(RdlList **out, RdlSnapshot *snapshot, RdlId thing);

/** The kinds of text that a thing can have. The last five are the record-keeping attributes of
 * ISO 15926-2, clause 4.4. Their times are written as in ISO 8601. */
typedef enum {
    /** A name for people to read. */
    RDL_TEXT_LABEL,
    /** Another name for the thing. */
    RDL_TEXT_SYNONYM,
    /** A code or number that identifies the thing. */
    RDL_TEXT_IDENTIFIER,
    /** The definition. */
    RDL_TEXT_DEFINITION,
    /** A comment. It serves as the definition if there is none. */
    RDL_TEXT_DESCRIPTION,
    /** The status that the data gives the thing. */
    RDL_TEXT_STATUS,
    /** When the record was first created. */
    RDL_TEXT_CREATED,
    /** Who or what created the record. */
    RDL_TEXT_CREATOR,
    /** When this copy of the record was created. */
    RDL_TEXT_COPY_CREATED,
    /** When the record was logically deleted. */
    RDL_TEXT_DELETED,
    /** Why the record was logically deleted. */
    RDL_TEXT_WHY_DELETED,
} RdlTextKind;

/** A row in the list that rdl_texts() makes. */
typedef struct {
    /** What the text is. */
    RdlTextKind kind;
    /** The text, without spaces at either end. A NUL character in the data is replaced by
     * U+FFFD. */
    const char *text;
    /** The language tag in lower case, such as "en", or NULL. */
    const char *language;
} RdlText;

/** Lists the names, definitions and status of a thing, whichever dialect states them. The rows
 * are RdlText. They are ordered by kind, with the preferred text of each kind first. */
RDL_API RdlStatus rdl_texts(RdlList **out, RdlSnapshot *snapshot, RdlId thing);

/** Returns the row at `index` in a list of texts, or NULL if there is no such row. The row is
 * valid until the list is freed. */
RDL_API const RdlText *rdl_list_text(const RdlList *list, size_t index);

/** A statement about a thing, as it was loaded. Either `object` or `literal` is set. */
typedef struct {
    /** The property or relation, such as rdfs:label. */
    const RdlThing *predicate;
    /** The thing that the statement refers to, or NULL if it gives a literal. */
    const RdlThing *object;
    /** The text of the value, or NULL. A NUL character in the data is replaced by U+FFFD. */
    const char *literal;
    /** The language tag of the literal, or NULL. */
    const char *language;
    /** The IRI of the literal's datatype. It is NULL for a string, and if there is no literal. */
    const char *datatype;
    /** The IRI of the graph that holds the statement, or NULL for the default graph. */
    const char *graph;
    /** True if the statement by itself states a fact that another call reports, such as a label
     * or a superclass. */
    bool understood;
    /** True if rdl_axioms() gives in words what the statement says. */
    bool axiom;
    /** True if rdl_properties() or rdl_describe_property() gives what the statement says. */
    bool expectation;
} RdlStatement;

/** Lists the statements that have the thing as their subject. The rows are RdlStatement, ordered
 * by predicate and then by object. */
RDL_API RdlStatus rdl_statements(RdlList **out, RdlSnapshot *snapshot, RdlId thing);

/** Returns the row at `index` in a list of statements, or NULL if there is no such row. The row
 * is valid until the list is freed. */
RDL_API const RdlStatement *rdl_list_statement(const RdlList *list, size_t index);

#endif
