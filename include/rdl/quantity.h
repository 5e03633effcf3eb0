/** @file
 * Values, units, ranges and requirements.
 *
 * Some calls take a quantity as text. Write a single amount as "21 degC", and a range as
 * "20..40 degC". A range includes its bounds. Leave a bound out if there is none, as in "20..
 * degC". Write a quantity of several dimensions, such as a point on a pump curve, as "[100
 * m3/h, 35 m]".
 *
 * The library never guesses a unit. Any call here fails with RDL_NOT_FOUND for a unit that it
 * does not know, and with RDL_AMBIGUOUS for a symbol that could mean several. It fails with
 * RDL_BAD_ARGUMENT for text that is not a quantity, and for units that measure different
 * things, such as metres and kilograms.
 */
#ifndef RDL_QUANTITY_H
#define RDL_QUANTITY_H

#include "rdl/thing.h"

/** Options for the questions about values. */
typedef struct {
    /** Set this to the size of the struct, from sizeof. */
    size_t size;
    /** For rdl_values(), the only kind of property to list. 0 means all of them. */
    RdlId property;
    /** For rdl_select(), the class whose members' values are listed. 0 means any thing. */
    RdlId of_class;
    /** For rdl_select(), the least value to list, such as "10 bar" or "2021-03-15", or NULL. */
    const char *min;
    /** For rdl_select(), the greatest value to list, or NULL. */
    const char *max;
    /** The unit to convert values to, or NULL to leave them as stated. Values that cannot be
     * converted stay as stated, but the call fails if none can be. */
    const char *unit;
    /** The time to ask about, as in RdlListOptions, or NULL. */
    const char *at;
    /** For rdl_meets(), require the thing's range to contain the required range, and not to lie
     * within it. */
    bool cover;
    /** For rdl_ranges(), list the limits of the classes that the thing is a member of. */
    bool member;
    /** For rdl_select(), the one value to list, or NULL. It is a text, in any case and spacing;
     * "yes", "no", "true" or "false"; a date; the name of a thing from a picklist; or a quantity.
     * It cannot be combined with `min` or `max`. */
    const char *value;
} RdlValueOptions;

/** What sort of value an RdlValue is. Later releases may add to these. */
typedef enum {
    /** A number with or without a unit, a range, or a property that has only a name. */
    RDL_VALUE_QUANTITY,
    /** A text, which may consist of digits. */
    RDL_VALUE_TEXT,
    /** A date, perhaps with a time. Its `text` is in the form of ISO 8601. */
    RDL_VALUE_DATE,
    /** Yes or no. Its `text` is "yes" or "no". */
    RDL_VALUE_BOOLEAN,
    /** A thing from a picklist. Its `text` is the name of that thing. */
    RDL_VALUE_CHOICE
} RdlValueType;

/** A value or a limit. A quantity of several dimensions has one row for each dimension. Test the
 * numbers with isnan() before you use them. */
typedef struct {
    /** The thing that has the value, as the data names it. It may be a temporal part or a class. */
    const RdlThing *possessor;
    /** The kind of property, such as DESIGN PRESSURE. */
    const RdlThing *property;
    /** The number. It is NAN for a range, and for a value that is not a finite number. */
    double value;
    /** The lower bound of a range or a limit, or NAN if there is none. */
    double min;
    /** The upper bound of a range or a limit, or NAN if there is none. */
    double max;
    /** The unit of the numbers, or NULL if they have none. */
    const char *unit;
    /** The whole value with its unit, for people to read. */
    const char *text;
    /** For a limit, the class that sets the lower bound. Otherwise NULL. */
    const RdlThing *min_from;
    /** For a limit, the class that sets the upper bound. Otherwise NULL. */
    const RdlThing *max_from;
    /** The kind of property that this dimension measures, or NULL. */
    const RdlThing *dimension;
    /** Which dimension this row gives, counted from 1, or 0 if there is only one. */
    unsigned element;
    /** True if, at the time asked about, the data allows this value but does not prove it. */
    bool uncertain;
    /** For a value from a picklist, the thing that was chosen. Otherwise NULL. */
    const RdlThing *choice;
    /** The sort of value. For all but a quantity, the numbers are NAN and `text` has the value.
     * The `text` of a number without a unit has its digits as they were typed. */
    RdlValueType type;
    /** True if the thing has this value only according to a plan. */
    bool planned;
    /** When the value begins to hold, or NULL if the data gives no date. */
    const RdlBound *begin;
    /** When it ceases to hold, or NULL if the data gives no date. */
    const RdlBound *end;
    /** True if `min` itself is not allowed, as with xsd:minExclusive. */
    bool min_excluded;
    /** True if `max` itself is not allowed, as with xsd:maxExclusive. */
    bool max_excluded;
} RdlValue;

/** Returns the row at `index` in a list of values, or NULL if there is no such row. The row is
 * valid until the list is freed. */
RDL_API const RdlValue *rdl_list_value(const RdlList *list, size_t index);

/** Converts one amount, such as "21 degC", to `unit`, and stores the number in `out`.
 *
 * Errors: those at the top of this file; RDL_BAD_ARGUMENT if `quantity` is a range or has
 * several dimensions, or if the result is too large for a double. */
RDL_API RdlStatus rdl_convert(double *out, RdlSnapshot *snapshot, const char *quantity,
                              const char *unit);

/** Lists the values that a thing has or inherits. For a class, it lists the values that the
 * class fixes for all its members. The rows are RdlValue, ordered by property. */
RDL_API RdlStatus rdl_values(RdlList **out, RdlSnapshot *snapshot, RdlId thing,
                             const RdlValueOptions *options);

/** Lists the limits that apply to the members of the class `of`. For each property, the limits
 * of the class and of all its superclasses are combined into the range that satisfies them all.
 * The rows are RdlValue, ordered by property. */
RDL_API RdlStatus rdl_ranges(RdlList **out, RdlSnapshot *snapshot, RdlId of,
                             const RdlValueOptions *options);

/** Lists the values of `property` that lie between the options `min` and `max`, or that equal
 * the option `value`. With none of these, it lists them all. The rows are RdlValue, in rising
 * order. They are given in the unit of those bounds, unless the `unit` option is set.
 *
 * With the option `at`, the possessor in each row is a whole-life thing that has the value at that
 * time, itself or through a temporal part. If `min` is above `max`, the list is empty and
 * rdl_list_warning() says why.
 *
 * If `skipped` is not NULL, it receives the number of values that could not be compared with
 * the bounds, such as texts among quantities. */
RDL_API RdlStatus rdl_select(RdlList **out, uint64_t *skipped, RdlSnapshot *snapshot,
                             RdlId property, const RdlValueOptions *options);

/** How a quantity A compares with a quantity B. */
typedef enum {
    /** The data is not enough to tell. */
    RDL_UNORDERED,
    /** A is less than B. */
    RDL_LESS,
    /** A is equal to B. */
    RDL_EQUAL,
    /** A is greater than B. */
    RDL_GREATER,
    /** A lies within the range B. */
    RDL_WITHIN,
    /** B lies within the range A. */
    RDL_SURROUNDS,
    /** The ranges overlap, and neither contains the other. */
    RDL_OVERLAPS_WITH,
    /** The dimensions, or the members of a set, compare in different ways. */
    RDL_MIXED,
} RdlOrder;

/** The result of rdl_compare(). The caller allocates it. */
typedef struct {
    /** Set this to the size of the struct, from sizeof. */
    size_t size;
    /** How the two quantities compare as a whole. */
    RdlOrder order;
    /** The number of dimensions, or 0 if there is only one. */
    size_t count;
    /** How each dimension compares. The first `count` are set. */
    RdlOrder elements[8];
} RdlComparison;

/** Compares two quantities or ranges, and fills in `out`. Set `out->size` before the call. Each
 * of `a` and `b` is either a quantity as text, or the name of a property or range as for
 * rdl_find().
 *
 * Errors: those at the top of this file; those of rdl_find(); RDL_BAD_ARGUMENT if the two have
 * different numbers of dimensions. */
RDL_API RdlStatus rdl_compare(RdlComparison *out, RdlSnapshot *snapshot, const char *a,
                              const char *b);

/** Whether a requirement is met. The values are ranked, so that the verdict on "A and B" is the
 * lesser of the two verdicts, and the verdict on "A or B" is the greater. */
typedef enum {
    /** The requirement is not met. */
    RDL_NO,
    /** The data is not enough to tell. */
    RDL_UNKNOWN,
    /** The requirement is met. */
    RDL_YES
} RdlVerdict;

/** The verdict on one part of a requirement. The rows form a tree: the parts of a part come
 * straight after it, with a depth that is greater by one. */
typedef struct {
    /** Whether this part is met. */
    RdlVerdict verdict;
    /** What this part is. It is "limit", "class" or "conductivity" for something that is
     * required, and "and" or "or" for a combination of further parts. It is "unevaluated" for a
     * part that the library cannot judge, and "repeated" for one whose reasons came earlier in
     * the list. It is "unlimited" for a requirement that limits no property. Later releases may
     * add to these words. */
    const char *kind;
    /** The property of a limit, the class that is required, or else the requirement itself. */
    const RdlThing *subject;
    /** The class or the requirement that asks for this part. */
    const RdlThing *set_by;
    /** What is required, for people to read, or NULL. */
    const char *limit;
    /** What the thing has, for people to read, or NULL if it has no such value. */
    const char *value;
    /** The depth in the tree, counted from 0. */
    unsigned depth;
    /** True if the verdict on the whole requirement rests on this part. */
    bool decides;
    /** For a "limit" or an "unlimited" part whose verdict is unknown, why that is, for people to
     * read. Otherwise NULL. */
    const char *why;
    /** True if the thing has `value` only according to a plan. */
    bool planned;
} RdlReason;

/** Returns the row at `index` in a list of reasons, or NULL if there is no such row. The row is
 * valid until the list is freed. */
RDL_API const RdlReason *rdl_list_reason(const RdlList *list, size_t index);

/** Judges whether the values of `thing` lie within the limits of `requirement`. If `thing` is a
 * class, its limits are judged. The requirement is a class with limits, or a requirement of ISO
 * 10303-1740, which may combine others with AND and OR.
 *
 * `verdict` receives the answer, and `reasons` receives a list of RdlReason. Neither may be
 * NULL. If the requirement limits no property, the answer is RDL_UNKNOWN. */
RDL_API RdlStatus rdl_meets(RdlVerdict *verdict, RdlList **reasons, RdlSnapshot *snapshot,
                            RdlId thing, RdlId requirement, const RdlValueOptions *options);

#endif
