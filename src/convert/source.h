// A store as the converter and diff read it: one subject at a time, knowing which statements say
// no more than their facts do. Any other statement must be kept, and compared, as it was loaded.
#ifndef CONVERT_SOURCE_H
#define CONVERT_SOURCE_H

#include "reason/auxiliary.h"

/// A predicate or a type of node whose whole meaning is known.
typedef struct {
    const char *iri;
    bool replaceable;   ///< Another dialect's form of its facts may take its place.
    const char *detail; ///< What it says beyond its facts, the same for all its synonyms; or NULL.
} KnownTerm;

/// Ends with an entry whose IRI is NULL.
extern const KnownTerm known_terms[];

typedef struct {
    View *view;
    Dialect dialect;
    Bitset auxiliary;
    IdMap known;         ///< From terms to their place in `known_terms`, plus one.
    Tuples quads, facts; ///< Of the subject at hand.
} Source;

/// Free `out` even if this fails.
RdlStatus source_open(Source *out, Reasoner *reasoner);
void source_free(Source *source);

/// Makes a subject the one at hand.
RdlStatus source_read(Source *source, Id subject);

/// NULL if the term may mean more than is known.
const KnownTerm *source_known(const Source *source, Id term);

bool source_is_replaceable(const Source *source, Id term);

/// Whether the subject at hand is a node that states facts with its roles.
bool source_is_relationship(const Source *source);

/// Whether a statement of the subject at hand fills a role of a known type, and so gives a fact.
bool source_fills_role(const Source *source, const Tuple *quad);

/// Whether a statement of the subject at hand gives the one plain value that is read from it.
bool source_is_plain_value(const Source *source, const Tuple *quad);

/// Whether a statement of the subject at hand is a field of the date that the subject is.
bool source_is_date_field(const Source *source, const Tuple *quad);

/// Whether a string or a date is used, and only to identify, define or describe things.
bool source_is_only_pattern(const Source *source, Id node);

/// Whether the evidence is a node with a beginning or an ending.
bool evidence_is_bounded(View *view, uint32_t via);

/// Whether a fact comes from this one statement.
static inline bool fact_is_from(const Tuple *fact, const Tuple *quad)
{
    return fact->at[VIA] == via_predicate(quad->at[PREDICATE]) &&
           ((fact->at[NEAR] == quad->at[SUBJECT] && fact->at[FAR] == quad->at[OBJECT]) ||
            (fact->at[FAR] == quad->at[SUBJECT] && fact->at[NEAR] == quad->at[OBJECT]));
}

static inline bool is_possession(FactKind kind)
{
    return kind == FACT_POSSESSOR || kind == FACT_CLASS_OF_POSSESSOR;
}

/// Whether a kind of fact gives the property or the amount of a value or a limit.
static inline bool is_part_of_value(FactKind kind)
{
    return kind == FACT_PROPERTY_TYPE || kind == FACT_PROPERTY || kind == FACT_SCALE ||
           kind == FACT_MAGNITUDE || kind == FACT_MINIMUM || kind == FACT_MAXIMUM ||
           kind == FACT_PLAIN_VALUE;
}

static inline bool is_bound(FactKind kind)
{
    return kind == FACT_BEGINNING || kind == FACT_ENDING;
}

static inline bool has_pattern(FactKind kind)
{
    return kind == FACT_IDENTIFIED_BY || kind == FACT_DEFINED_BY || kind == FACT_DESCRIBED_BY;
}

#endif
