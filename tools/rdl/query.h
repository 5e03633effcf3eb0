// What commands share in using the library.
#ifndef RDL_TOOL_QUERY_H
#define RDL_TOOL_QUERY_H

#include "output.h"
#include "report.h"

#define FOLLOW_OPTIONS &option_follow_matches, &option_follow_broader, &option_stated
#define LIST_OPTIONS &option_count, &option_limit, FOLLOW_OPTIONS

/// These leave `out` alone if the option was not given.
Exit read_memory(uint64_t *out, const Call *call);
Exit read_timeout(double *out, const Call *call);

/// Reads the value of --for. It leaves `out` alone if that is NULL.
Exit read_purpose(RdlPurpose *out, const Call *call, const char *kind);

/// Opens the call's store; with no path, it opens a temporary one.
Exit open_store(Call *call, const char *path, bool create);

Exit open_observed_store(Call *call, const char *path, RdlStoreOptions options);
Exit open_snapshot(Call *call);

/// Finds a thing, or reports what the name could mean.
Exit find_thing(RdlId *out, const Call *call, const char *name);

/// Describes a thing with json_thing(). NULL on failure, which has been reported.
json_t *describe_thing(const Call *call, RdlId thing);

/// How many rows a list must have for its limit. It leaves `out` alone if there is none.
Exit read_rows_needed(size_t *out, const Call *call);

Exit read_list_options(RdlListOptions *out, const Call *call);

/// Prints a list of entries, and frees it.
Exit print_entries(const Call *call, RdlList *list, bool with_depth);

typedef RdlStatus (*ListQuery)(RdlList **, RdlSnapshot *, RdlId, const RdlListOptions *);

/// Runs a query about the first argument.
Exit run_query(RdlList **out, const Call *call, ListQuery query);

/// Runs such a query, and prints its entries.
Exit print_query(const Call *call, ListQuery query);

/// Follows an answer that is empty or no. If links of SKOS lead from the thing in the direction of
/// `next`, which is rdl_tree_below() or rdl_tree_above(), it says how to follow them.
Exit point_to_concepts(const Call *call, RdlId thing, ListQuery next);

/// As print_query(), and then as point_to_concepts() if the list is empty.
Exit print_hierarchy(const Call *call, ListQuery query, ListQuery next);

/// Prints yes or perhaps with its proof, or no, about the two things. Frees the proof.
Exit print_verdict(const Call *call, const RdlId things[2], const char *relation, bool holds,
                   bool possible, RdlList *proof);

/// Prints what a write did.
Exit print_tally(const Call *call, const RdlTally *tally,
                 void (*print_text)(const Call *, const json_t *));

/// Returns the plural ending "s", unless the member is 1.
const char *plural_at(const json_t *object, const char *key);

#endif
