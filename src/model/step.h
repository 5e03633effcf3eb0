// Reading the data of ISO 10303. An entity is known by its name, in whichever schema has it, since
// application protocols copy the entities of the common resources. The attributes of all schemas
// share one namespace. A failure is kept in the transaction: see txn_status().
#ifndef MODEL_STEP_H
#define MODEL_STEP_H

#include "model/view.h"

/// The schema of this name, a loaded one before a built-in one; or 0.
Id step_schema_named(Txn *txn, Span name);

/// Adds the entity of this name from each schema that has one.
RdlStatus step_namesakes(Ids *out, Txn *txn, Span name);

/// Whether an IRI is that of an entity of ISO 10303, or of a loaded schema.
bool step_is_entity_iri(Span iri);

/// Whether the thing is an instance of one.
bool step_is_instance(View *view, Id thing);

/// Remembers the subtypes of the entities that it is asked about. Start with its view set and all
/// else zero.
typedef struct {
    View *view;
    Interner names;
    VEC(Ids) classes; ///< The subtypes for each name, at the name's number minus one.
    Buffer iri;
} StepData;

void step_free(StepData *data);

/// `entities` is one name, or several with spaces between them.
bool step_is(StepData *data, Id thing, const char *entities);

/// Replaces the content of `out` with the instances of those entities.
void step_instances(Ids *out, StepData *data, const char *entities);

/// Replaces the content of `out` with the values of an attribute, or the members of its lists.
/// `path` may be several names with '|' between them, and several such steps with '/'.
void step_values(Ids *out, StepData *data, Id thing, const char *path);

/// Scans the instances that have this value for the attribute with this IRI. Each is in the column
/// POS_SUBJECT.
Scan step_referrers(StepData *data, const char *attribute, Id value);

/// The first of the values, or 0.
Id step_value(StepData *data, Id thing, const char *path);

/// The text of the first value, or an empty span.
Span step_text(StepData *data, Id thing, const char *path);

/// Whether the text is one of the words, which have '|' between them. Case is ignored, and spaces
/// and hyphens count as underscores.
bool step_is_word(Span text, const char *words);

#endif
