// A summary lists all that a store says, in a form that depends neither on the dialect nor on the
// store's own ids. Each item has a hash, and diff compares two stores by those hashes.
#ifndef CONVERT_SUMMARY_H
#define CONVERT_SUMMARY_H

#include "convert/source.h"

/// The columns of `Summary.sorted`.
enum {
    ITEM_HASH_HIGH,
    ITEM_HASH_LOW,
    ITEM_THING,
    ITEM_INDEX ///< The place of the item in `Summary.items`.
};

/// One piece of what is said about a thing, such as a label, a superclass or a value.
typedef struct {
    const char *kind; ///< A static string, which diff shows as the kind of a change.
    Id object;        ///< The term that the thing is related to, or 0.
    const char *text; ///< What else there is to say, or NULL.
    Id predicate;     ///< Set only for a statement that is compared as it stands.
    /// The kind of conclusion that the item shows, or FACT_NONE. Two stores may keep different
    /// conclusions for one hierarchy, so it is a difference only if the other store denies it.
    FactKind conclusion;
    Id node; ///< What states a value that has no dates, or 0.
} SummaryItem;

/// The kinds of item which say that a class, or any thing, is in the store at all.
extern const char item_class[], item_thing[];

/// The kinds of item for a value, whose object is its property, and for a cell of a handover that
/// could not be stated.
extern const char item_value[], item_remark[];

/// The kind of item for a statement that no fact covers.
extern const char item_statement[];

/// The kinds of item which say that a thing is retired, and when, why and by whom.
extern const char item_retired[], item_deletion[];

typedef struct {
    Reasoner *reasoner;
    Tuples sorted;
    VEC(SummaryItem) items;
    Arena texts;

    Source source;
    Bitset things;
    Bitset remarks;       ///< The nodes of remarks, whose own statements give no items.
    Bitset in_values;     ///< The kinds of property and the scales that values name in a role.
    VEC(uint64_t) hashes; ///< The hash of each term, or 0 until it is needed.
    Buffer scratch;
} Summary;

/// Fills in a Summary whose reasoner is set. It is a TaskFunction. Free the summary even if it
/// fails.
RdlStatus summary_read(void *summary);
void summary_free(Summary *summary);

/// A term and its aliases have the same hash in any store. All blank nodes share one hash.
uint64_t summary_hash(Summary *summary, Id term);

// The rest is for the files of this folder.

/// Unlike summary_hash(), this takes a literal exactly, with its language and its datatype.
uint64_t summary_exact_hash(Summary *summary, Id term);

/// Adds an item. Two items count as equal if their hashes are.
RdlStatus summary_add_hashed(Summary *summary, Id thing, SummaryItem item, uint64_t hash);

/// Adds an item that is told from others by all of these. `object` may be 0, and `text` NULL.
RdlStatus summary_add(Summary *summary, Id thing, const char *kind, Id object, const char *text);

/// Adds an item for a fact, if facts of its kind are compared. `text` may be NULL.
RdlStatus summary_add_fact(Summary *summary, const Tuple *fact, const char *text);

/// Adds items for what the loaded statements say beyond their facts.
RdlStatus summary_add_statements(Summary *summary);

/// The first sets `remarks`, and the second adds an item for each of them.
RdlStatus summary_find_remarks(Summary *summary);
RdlStatus summary_add_remarks(Summary *summary);

#endif
