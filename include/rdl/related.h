/** @file
 * Listing every relationship of a thing, whichever dialect states it.
 */
#ifndef RDL_RELATED_H
#define RDL_RELATED_H

#include "rdl/time.h"

/** Something more that a relationship says. Either `thing` or `text` is set. */
typedef struct {
    /** The role in words, such as "activity type". It is "class" for a class of the relationship.
     */
    const char *role;
    /** The thing that has the role, or NULL. */
    const RdlThing *thing;
    /** The literal that has the role, or NULL. */
    const char *text;
} RdlDetail;

/** A relationship, as it leads from the thing that was asked about to one other end. */
typedef struct {
    /** The other end. If the relationship has none, this is the relationship itself. */
    const RdlThing *thing;
    /** What leads to the other end, such as "contained in". Later releases may find better words,
     * so a program should go by `relation`. */
    const char *words;
    /** The entity type, the template or the property. */
    const RdlThing *relation;
    /** The role of the other end, such as "locator". For a property it is "subject" or "object".
     * It is NULL if the other end is the relationship itself. */
    const char *role;
    /** The role of the thing that was asked about. */
    const char *own_role;
    /** The relationship or template instance, or NULL for a property and for an installation. */
    const RdlThing *node;
    /** The temporal part or whole through which the thing has the relationship, or NULL. */
    const RdlThing *through;
    /** If this is a relationship of one of the thing's relationships, as an approval is, the other
     * end of that one. Otherwise NULL. */
    const RdlThing *about;
    /** The words that lead to `about`, or NULL. */
    const char *about_words;
    /** The beginning. It is never NULL, but its members are if there is no date. */
    const RdlBound *begin;
    /** The end, in the same way. */
    const RdlBound *end;
    /** The other roles and the classes of the relationship. */
    const RdlDetail *const *details;
    /** The number of details. */
    size_t detail_count;
    /** False if, at the time asked about, the data allows the relationship but does not prove it.
     */
    bool certain;
    /** True if the relationship holds only according to a plan. */
    bool planned;
} RdlRelationship;

/** Options for rdl_related(). */
typedef struct {
    /** Set this to the size of the struct, from sizeof. */
    size_t size;
    /** List only what may hold at this time, which is written as for RdlListOptions. If it is
     * NULL, the list has the relationships of all times. */
    const char *at;
    /** Leave out classifications and specializations, except those of the thing itself that
     * something is said about. */
    bool without_hierarchy;
} RdlRelatedOptions;

/** Lists the relationships that a thing, its temporal parts or its temporal wholes take part in.
 * The rows are RdlRelationship, ordered by their words, their beginning and their other end.
 *
 * The list has relationships and classes of relationship of ISO 15926-2, template instances,
 * properties that lead to things, and installations. It leaves out retired relationships, and the
 * names, dates and values that other calls report. `options` may be NULL. */
RDL_API RdlStatus rdl_related(RdlList **out, RdlSnapshot *snapshot, RdlId thing,
                              const RdlRelatedOptions *options);

/** Returns the row at `index` in a list of relationships, or NULL if there is no such row. The row
 * is valid until the list is freed. */
RDL_API const RdlRelationship *rdl_list_relationship(const RdlList *list, size_t index);

#endif
