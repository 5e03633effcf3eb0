/** @file
 * Checking the data against ISO 15926-2, against any loaded schema, and against rules of your
 * own.
 */
#ifndef RDL_CHECK_H
#define RDL_CHECK_H

#include "rdl/thing.h"

/** How serious a finding is. */
typedef enum {
    /** The data breaks a rule. */
    RDL_ERROR,
    /** The data is allowed, but it is probably not what was meant. */
    RDL_WARNING
} RdlSeverity;

/** One of the built-in rules. */
typedef struct {
    /** The name of the rule, for use in RdlCheckOptions. */
    const char *id;
    /** The worst severity that a finding of this rule can have. */
    RdlSeverity severity;
    /** A short description of the rule. */
    const char *summary;
} RdlRule;

/** Returns the built-in rule at `index`, counted from 0, or NULL after the last. The rule and
 * its strings are static. Later releases may add rules anywhere in the order, so remember a
 * rule by its id. */
RDL_API const RdlRule *rdl_rule(size_t index);

/** Options for rdl_check(). Each array of strings ends with NULL. */
typedef struct {
    /** Set this to the size of the struct, from sizeof. */
    size_t size;
    /** The ids of the only rules to run, or NULL to run all of them. */
    const char *const *only;
    /** The ids of rules not to run, or NULL. */
    const char *const *skip;
    /** The paths of files with rules of your own, or NULL. Each file holds a SPARQL SELECT, and
     * each row of its result is a finding. The variable ?thing is the thing at fault. The query
     * may also give ?message and ?severity. The id of the rule is the name of the file without
     * its extension. */
    const char *const *queries;
    /** Run those queries with the `infer` option of RdlQueryOptions. */
    bool infer;
} RdlCheckOptions;

/** One problem that rdl_check() found. */
typedef struct {
    /** The id of the rule that found it. */
    const char *rule;
    /** How serious it is. */
    RdlSeverity severity;
    /** The thing to correct. Its id is 0 if a query of yours named nothing that is in the store. */
    const RdlThing *thing;
    /** What is wrong, how to correct it, and which clause of the standard applies. */
    const char *message;
    /** The first instant at which the fault may hold, in ISO 8601 and UTC. It is NULL if no date
     * bounds the fault on that side, or if the rule does not look at time. */
    const char *begin;
    /** The instant by which the fault has ended, or NULL; as `begin`. */
    const char *end;
    /** The name of the spreadsheet or CSV file that the faulty thing or value was loaded from,
     * without its folders. It is NULL if it did not come from such a file. */
    const char *file;
    /** The sheet of that file, or NULL unless the file is a workbook. */
    const char *sheet;
    /** The row of that sheet, counted from 1 as a spreadsheet shows it, or 0 if `file` is NULL. */
    uint64_t row;
    /** The property whose value is at fault, or NULL. */
    const RdlThing *property;
} RdlFinding;

/** Checks the data, and lists the problems. The rows are RdlFinding. Errors come before
 * warnings, and each are ordered by rule and then by message. The call returns RDL_OK even if
 * it finds errors.
 *
 * Errors: RDL_BAD_ARGUMENT if `only` or `skip` names an unknown rule; RDL_BAD_INPUT if a query
 * is not a SELECT; any error of rdl_query_read() or rdl_query_each(); RDL_CANCELLED. */
RDL_API RdlStatus rdl_check(RdlList **out, RdlSnapshot *snapshot, const RdlCheckOptions *options);

/** Returns the row at `index` in a list of findings, or NULL if there is no such row. The row is
 * valid until the list is freed. */
RDL_API const RdlFinding *rdl_list_finding(const RdlList *list, size_t index);

/** Counts the rules of loaded EXPRESS schemas that rdl_check() does not evaluate, and stores the
 * number in `out`. They are WHERE rules, global rules, and UNIQUE rules on more than one
 * attribute. */
RDL_API RdlStatus rdl_unevaluated_rules(uint64_t *out, RdlSnapshot *snapshot);

#endif
