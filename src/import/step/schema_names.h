// What the names in EXPRESS schemas refer to, and their IRIs.
#ifndef IMPORT_STEP_SCHEMA_NAMES_H
#define IMPORT_STEP_SCHEMA_NAMES_H

#include "model/emit.h"
#include "model/view.h"
#include "syntax/step/express.h"

typedef const Declaration *DeclarationRef;

typedef struct {
    View view;
    Emitter out;
    const ExpressSchema *schemas; ///< Those that are being loaded.
    const ExpressSchema *schema;  ///< The one at hand.
    Interner declared;            ///< Their IRIs.
    VEC(DeclarationRef) declarations;
    unsigned searches;
    Buffer iri;
} SchemaNames;

/// Fails on a name that is declared twice. The caller sets the members before `declared`.
RdlStatus schema_names_start(SchemaNames *names);
void schema_names_free(SchemaNames *names);

bool schema_is_part2(Span schema);

/// The IRI of what a schema declares, or with no name that of the schema. It lasts until the next
/// call.
Span schema_iri(SchemaNames *names, Span schema, Span name);

/// Gives the batch's number for what a name means in the schema at hand, and its declaration if
/// that is being loaded. A name that may be in a schema which is missing gets a warning.
RdlStatus schema_resolve(Id *out, const Declaration **declaration, SchemaNames *names, Span name);

/// The property for an attribute.
Id schema_property(SchemaNames *names, Span name);

/// Adds the place of a name to the latest error.
RdlStatus schema_locate(const SchemaNames *names, Span name);

#endif
