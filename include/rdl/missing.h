/** @file
 * How complete the data is: which of the properties that things should have are without a value.
 *
 * A tag should have the tag properties of its classes, equipment the equipment properties, and any
 * other thing both. A value of a narrower property counts. So does a value that the thing's model
 * part has, or that its class fixes. "TBC" is no value. "NA" is an answer, and counts as given.
 * Whether a value is right is a question for rdl_check().
 */
#ifndef RDL_MISSING_H
#define RDL_MISSING_H

#include "rdl/properties.h"

/** The answer of rdl_missing(). It takes two bits for each value that is expected. It owns all that
 * its functions return, which stays valid until you call rdl_missing_free(), even if the snapshot
 * is freed first. */
typedef struct RdlMissing RdlMissing;

/** Options of rdl_missing(). With none, it looks at every tag, all equipment, and every other thing
 * that should have some property. Temporal parts and retired things are left out. */
typedef struct {
    /** Set this to sizeof(RdlMissingOptions). */
    size_t size;
    /** If not 0, look only at this thing. If it is a class, look at its members. */
    RdlId thing;
    /** If not 0, look only at the members of this class and of its subclasses. */
    RdlId of;
    /** Look only at tags, or only at equipment. RDL_FOR_EITHER is for things of every kind. */
    RdlPurpose kind;
    /** With `of`, look only at the things that are counted under that very class. */
    bool exact;
    /** Expect only the properties of a thing's own classes, and none that they inherit. */
    bool direct;
    /** Give only the total and the classes, which is quicker. */
    bool summary;
} RdlMissingOptions;

/** How complete one thing is, or the things of one class and kind, or all of them. */
typedef struct {
    /** The thing, or NULL for a class or the total. */
    const RdlThing *thing;
    /** The class, or NULL if none is known, and for the total. A thing with several classes is
     * counted once, under the one that asks for the most properties. */
    const RdlThing *of;
    /** Whether they are tags or equipment. It is RDL_FOR_EITHER for others, and for the total. */
    RdlPurpose kind;
    /** The number of things. */
    uint64_t things;
    /** How many of them have no class that is known. Nothing is expected of these. */
    uint64_t without_class;
    /** How many have a class, and it asks for no properties. */
    uint64_t without_properties;
    /** The number of values that they should have. */
    uint64_t expected;
    /** How many of those they have. The rest are missing. */
    uint64_t given;
    /** How many of the given values are "NA". */
    uint64_t not_applicable;
    /** How many of the missing values are "TBC". */
    uint64_t pending;
} RdlCompleteness;

/** A property that has no value. Things that lack the same property may share one of these. */
typedef struct {
    /** The property. */
    const RdlThing *property;
    /** The nearest class that asks for it. */
    const RdlThing *from;
    /** True if the data says that the value is still to come, as "TBC" does. */
    bool pending;
    /** Tells this struct from the others of its answer. The numbers are small and count from 0, so
     * they can index what you have worked out for each. */
    size_t number;
} RdlMissingValue;

/** Finds the properties that have no value. `options` may be NULL.
 *
 * Errors: RDL_BAD_ARGUMENT, RDL_CANCELLED. */
RDL_API RdlStatus rdl_missing(RdlMissing **out, RdlSnapshot *snapshot,
                              const RdlMissingOptions *options);

/** Returns the figures for all the things together, or NULL if `missing` is NULL. */
RDL_API const RdlCompleteness *rdl_missing_total(const RdlMissing *missing);

/** Returns the figures for one class and kind, or NULL if `index` is past the end. They are ordered
 * by name, and those for things without a class come last. */
RDL_API const RdlCompleteness *rdl_missing_class(const RdlMissing *missing, size_t index);

/** Returns the figures for one thing, or NULL if `index` is past the end. They are ordered by name,
 * and include the things that lack nothing. */
RDL_API const RdlCompleteness *rdl_missing_thing(const RdlMissing *missing, size_t index);

/** Steps through the properties that the thing at `index` lacks, in the order of their names. Set
 * `*position` to 0 before the first call. It returns NULL after the last. */
RDL_API const RdlMissingValue *rdl_missing_next(const RdlMissing *missing, size_t index,
                                                size_t *position);

/** Frees an answer. It does nothing if `missing` is NULL. */
RDL_API void rdl_missing_free(RdlMissing *missing);

#endif
