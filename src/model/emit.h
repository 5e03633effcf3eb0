// Making statements, above all those of ISO 15926-2. The ids here are numbers within the batch, and
// are valid until it is flushed. The first failure is remembered, so check once, with
// emit_status().
#ifndef MODEL_EMIT_H
#define MODEL_EMIT_H

#include "base/instant.h"
#include "store/batch.h"

#define NS_MINTED "urn:rdlstore:id:"

/// What was made before, so that a date or an amount which many rows share is stated once.
typedef struct {
    struct {
        const char *iri;
        Id number;
    } iris[256]; ///< A cache, looked up by the address of the IRI's text.
    Interner keys;
    Ids nodes; ///< The node for each key, at the key's number minus one.
} Memo;

typedef struct {
    Batch *batch;
    const char *base; ///< The namespace of the IRIs that are generated. NULL means NS_MINTED.
    Id graph;
    /// May be NULL. While it is set, the graph and the IRIs that are passed in must not change.
    Memo *memo;
    uint64_t blank_scope; ///< Keeps the blank nodes of different documents apart.
    uint64_t blanks;      ///< Counts the blank nodes made so far.
    Buffer scratch;
    SavedError failure;
} Emitter;

/// A kind of Part 2 relationship.
typedef struct {
    const char *type;
    const char *first;
    const char *second;
} Reified;

extern const Reified reified_specialization, reified_classification, reified_identification,
    reified_temporal_part, reified_part, reified_beginning, reified_ending, reified_limit,
    reified_connection;

Id emit_term(Emitter *emitter, Term term);
Id emit_iri(Emitter *emitter, const char *iri);
Id emit_literal(Emitter *emitter, const char *text, const char *datatype);

/// An IRI that depends only on a word and on the terms, which end with 0.
Id emit_minted(Emitter *emitter, const char *word, const Id *terms);

#define EMIT_MINTED(emitter, word, ...) emit_minted(emitter, word, (const Id[]){__VA_ARGS__, 0})

void emit_statement(Emitter *emitter, Id subject, Id predicate, Id object);
void emit(Emitter *emitter, Id subject, const char *predicate, Id object);

Id emit_blank(Emitter *emitter);

/// States an rdf:List, and returns its head.
Id emit_list(Emitter *emitter, const Id *items, size_t count);

/// Returns `subject`.
Id emit_type(Emitter *emitter, Id subject, const char *type);

/// States that `node` is a relationship of this kind, and returns it. If `node` is 0, an IRI is
/// generated.
Id emit_relationship(Emitter *emitter, Id node, const Reified *kind, Id first, Id second);

/// The ExpressString with this literal as its content.
Id emit_string(Emitter *emitter, Id literal);

/// The RepresentationOfGregorianDateAndUtcTime for a moment.
Id emit_date(Emitter *emitter, Moment moment);

/// Makes a point in time the beginning of a thing, or its ending.
void emit_bound(Emitter *emitter, Id thing, bool ending, Moment moment);

Id emit_number(Emitter *emitter, double number);

/// The Property that a number on a scale quantifies. A plain number has the scale 0.
Id emit_amount(Emitter *emitter, double number, Id scale);

/// The PropertyRange between two of those, either of which may be 0.
Id emit_range(Emitter *emitter, Id low, Id high);

/// These state an IndirectProperty of a kind, and the ClassOfIndirectProperty that limits that kind
/// for a class. If `node` is 0, an IRI is generated. Each returns the node.
Id emit_value(Emitter *emitter, Id node, Id possessor, Id kind, Id amount);
Id emit_limit(Emitter *emitter, Id node, Id class, Id kind, Id range);

/// States a number on a scale as one instance of the template
/// IndividualHasIndirectPropertyWithValue, which takes far fewer statements than emit_value().
Id emit_quantity_value(Emitter *emitter, Id possessor, Id property, double number, Id scale);

/// States a value that has no scale. `value` is a thing from a picklist, or a literal: a string, an
/// xsd:date or xsd:dateTime, an xsd:boolean, or a number as an xsd:integer, xsd:decimal or
/// xsd:double. A string is a text even if it has only digits.
Id emit_plain_value(Emitter *emitter, Id possessor, Id property, Id value);

/// Does that with a given node, so that it can have dates.
void emit_plain_value_as(Emitter *emitter, Id node, Id possessor, Id property, Id value);

/// The predicate that leads from the node of such a value to `value`.
const char *emit_plain_predicate(const Emitter *emitter, Id value);

/// States a ConnectionOfIndividual that leads from its first side to its second.
Id emit_directed_connection(Emitter *emitter, Id from, Id to);

/// Empties it, as must be done when the batch is flushed.
void memo_free(Memo *memo);

RdlStatus emit_status(const Emitter *emitter);
void emit_free(Emitter *emitter);

#endif
