// Exchange files (ISO 10303-21), an instance at a time. The reader knows no schema.
#ifndef SYNTAX_STEP_EXCHANGE_H
#define SYNTAX_STEP_EXCHANGE_H

#include "base/vec.h"
#include "syntax/document.h"

enum {
    EXCHANGE_MAX_NESTING = 64
};

typedef enum {
    PARAMETER_UNSET, ///< $, or * for one that is derived.
    PARAMETER_INTEGER,
    PARAMETER_REAL,
    PARAMETER_STRING,
    PARAMETER_BINARY,
    PARAMETER_ENUMERATION,
    PARAMETER_REFERENCE,
    PARAMETER_LIST,
    PARAMETER_TYPED ///< A keyword with a list: a typed value, or the record of an entity.
} ParameterKind;

/// The parameters are kept in one array, in which the members of a list follow the list itself.
typedef struct {
    ParameterKind kind;
    Span text;    ///< In the document, without its delimiters. A number has no leading zeros.
    size_t count; ///< How many members it has.
    size_t size;  ///< How many places in the array it takes up, including its own.
} Parameter;

static inline const Parameter *parameter_after(const Parameter *parameter)
{
    return parameter + parameter->size;
}

typedef struct {
    const Document *document;
    Span rest;
    bool in_data;
    VEC(Span) schemas; ///< The names that the header gives.

    /// The latest instance: its number, and a record; or for a complex one, a list of records.
    Span number;
    VEC(Parameter) parameters;
} Exchange;

/// Reads the header of a decoded document. Free `out` even if this fails.
RdlStatus exchange_open(Exchange *out, const Document *document);
void exchange_free(Exchange *exchange);

/// Leaves `number` empty after the last instance.
RdlStatus exchange_next(Exchange *exchange);

/// Adds the place of `at` to the latest error.
RdlStatus exchange_locate(const Exchange *exchange, const char *at);

/// Replaces the content of `out` with the text of a string.
RdlStatus exchange_decode(Buffer *out, Buffer *scratch, const Exchange *exchange, Span string);

#endif
