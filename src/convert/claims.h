// What a store says, in a form that does not depend on the dialect or on the store's own ids.
#ifndef CONVERT_CLAIMS_H
#define CONVERT_CLAIMS_H

#include "convert/source.h"

/// The columns of a claim. The first two are its hash.
enum {
    CLAIM_THING = 2,
    CLAIM_INDEX = 3
};

typedef struct {
    const char *kind; ///< Static.
    Id object;        ///< Or 0.
    const char *text; ///< What else there is to say, or NULL.
    Id predicate;     ///< Of a statement that is compared as it stands; or 0.
} Claim;

/// That a thing is there at all. Its other claims have kinds of their own.
extern const char claim_class[], claim_thing[];

/// That a thing is retired; and the statements of when, why and by whom.
extern const char claim_retired[], claim_deletion[];

typedef struct {
    Reasoner *reasoner;
    Tuples sorted;
    VEC(Claim) claims;
    Arena texts;

    Source source;
    Bitset things;
    Bitset in_values;     ///< The kinds of property and the scales that values name in a role.
    VEC(uint64_t) hashes; ///< By term, or 0.
    Buffer scratch;
} Claims;

/// A TaskFunction for a Claims whose reasoner is set. Free it even if this fails.
RdlStatus claims_read(void *claims);
void claims_free(Claims *claims);

/// The same for a term and its aliases in any store. All blank nodes have one hash.
uint64_t claims_hash(Claims *claims, Id term);

// The rest is for the files of this folder.

/// Adds a claim that is equal to another if their hashes are.
RdlStatus claims_add_hashed(Claims *claims, Id thing, Claim claim, uint64_t hash);

/// Claims a fact, if its kind is compared. `text` may be NULL.
RdlStatus claims_add_fact(Claims *claims, const Tuple *fact, const char *text);

/// Claims what the loaded statements say beyond their facts.
RdlStatus claims_add_statements(Claims *claims);

#endif
