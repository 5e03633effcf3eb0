/** @file
 * Questions about classes and their members.
 *
 * Specialization says that every member of one class is a member of another: CENTRIFUGAL PUMP
 * is a subclass of PUMP. Classification says that a thing is a member of a class: P-101 is a
 * CENTRIFUGAL PUMP. These functions follow such relationships through any number of steps,
 * unless the `direct` option is set. The data may have cycles.
 *
 * The rows of a list are RdlEntry unless the function says otherwise. They are ordered by
 * depth, then by label, and then by IRI. A question that has no answers gives an empty list,
 * and not an error.
 */
#ifndef RDL_CLASSES_H
#define RDL_CLASSES_H

#include "rdl/thing.h"

/** Lists the subclasses of the class `of`. The list does not include `of` itself. */
RDL_API RdlStatus rdl_subclasses(RdlList **out, RdlSnapshot *snapshot, RdlId of,
                                 const RdlListOptions *options);

/** Lists the superclasses of the class `of`. The list does not include `of` itself. */
RDL_API RdlStatus rdl_superclasses(RdlList **out, RdlSnapshot *snapshot, RdlId of,
                                   const RdlListOptions *options);

/** Lists the classes at the top of the hierarchy: the loaded classes that have no loaded
 * superclass. If a cycle of classes has nothing above it, one class of the cycle is listed. */
RDL_API RdlStatus rdl_top_classes(RdlList **out, RdlSnapshot *snapshot,
                                  const RdlListOptions *options);

/** Lists the top of a tree for browsing, which has SKOS schemes and concepts as well as classes.
 * Those that have nothing below them come last. */
RDL_API RdlStatus rdl_tree_tops(RdlList **out, RdlSnapshot *snapshot,
                                const RdlListOptions *options);

/** Lists what lies directly below `of` in that tree. A row's `relation` is NULL for a subclass,
 * "narrower" for a narrower concept, and "top concept" for a top concept of the scheme `of`. */
RDL_API RdlStatus rdl_tree_below(RdlList **out, RdlSnapshot *snapshot, RdlId of,
                                 const RdlListOptions *options);

/** Lists what lies directly above `of` in that tree. A row's `relation` is NULL for a superclass,
 * "broader" for a broader concept, and "scheme" for a scheme that has `of` at its top. */
RDL_API RdlStatus rdl_tree_above(RdlList **out, RdlSnapshot *snapshot, RdlId of,
                                 const RdlListOptions *options);

/** Lists the most specific classes that are above all the given ones. One of the given classes
 * is itself the answer if all the others are its subclasses.
 *
 * `classes` is an array of `count` ids. It may be NULL if `count` is 0, and the list is then
 * empty. */
RDL_API RdlStatus rdl_common_superclasses(RdlList **out, RdlSnapshot *snapshot,
                                          const RdlId *classes, size_t count,
                                          const RdlListOptions *options);

/** Lists the members of the class `of` and of its subclasses, with their temporal parts. If the
 * `at` option is set, it lists the whole-life things that are members at that time.
 *
 * Classification is not transitive. If a member is itself a class, its own members are not
 * listed. */
RDL_API RdlStatus rdl_instances(RdlList **out, RdlSnapshot *snapshot, RdlId of,
                                const RdlListOptions *options);

/** Lists the classes that the thing `of` is a member of, with their superclasses. */
RDL_API RdlStatus rdl_types(RdlList **out, RdlSnapshot *snapshot, RdlId of,
                            const RdlListOptions *options);

/** One step in the chain of evidence for an answer. */
typedef struct {
    /** How `from` is related to `to`. Later releases may add to these words:
     * - "specialization": `from` is a subclass of `to`.
     * - "classification": `from` is a member of `to`.
     * - "broader": `to` is a broader concept than `from`, and the snapshot has `follow_broader`.
     * - "same": they are one thing.
     * - "temporal-whole": `from` is a temporal part of `to`.
     * - "temporal-part": `to` is a temporal part of `from` that exists at the time asked about.
     * - "within": the amount of `from` lies inside the range or the set `to`.
     * - "union": `from` is one of the classes whose union is `to`.
     * - "intersection": `from` is the intersection of `to` and other classes.
     * - "difference": `from` is the difference of the set of classes whose union is `to`.
     * - "all-operands": `from` is a member of every class whose intersection is `to`, as the
     *   steps before this one show.
     * - "inference": a step of OWL reasoning about `from`, which `text` gives. `to` is the class
     *   that it concludes, or `from` again if it concludes none that has a name. */
    const char *relation;
    /** The thing at which the step begins. */
    const RdlThing *from;
    /** The thing at which the step ends. */
    const RdlThing *to;
    /** The predicate or the relationship that states this step. */
    const RdlThing *via;
    /** The IRI of the graph that states it, or NULL for the default graph. */
    const char *graph;
    /** The step as a sentence, with things called by their labels. */
    const char *text;
    /** The words between `from` and `to`, such as "specializes". It is NULL if the step rests on a
     * class expression or a property, so that only `text` says it all. */
    const char *verb;
} RdlStep;

/** Returns the row at `index` in a list of steps, or NULL if there is no such row. The row is
 * valid until the list is freed. */
RDL_API const RdlStep *rdl_list_step(const RdlList *list, size_t index);

/** Sets `holds` to true if `subclass` is `superclass` or is a subclass of it, and to false
 * otherwise.
 *
 * If `proof` is not NULL, it receives a list of RdlStep with a shortest chain of evidence. The
 * list is empty if the answer is no. Free it with rdl_list_free() in either case. */
RDL_API RdlStatus rdl_is_subclass(bool *holds, RdlList **proof, RdlSnapshot *snapshot,
                                  RdlId subclass, RdlId superclass);

/** Sets `holds` to true if `thing` is a member of the class `of`, and to false otherwise. It
 * uses the options `direct`, `at` and `possibly`. `proof` is as for rdl_is_subclass(). */
RDL_API RdlStatus rdl_is_instance(bool *holds, RdlList **proof, RdlSnapshot *snapshot, RdlId thing,
                                  RdlId of, const RdlListOptions *options);

#endif
