// Results as text, TSV, CSV or JSON. A command builds JSON values, and all four come from those.
#ifndef RDL_TOOL_OUTPUT_H
#define RDL_TOOL_OUTPUT_H

#include "command.h"
#include "text.h"

#include <jansson.h>

#define KEYS(...) ((const char *const[]){__VA_ARGS__, NULL})

/// Rows are made one at a time, so that a million of them need not be held as JSON.
typedef struct {
    size_t count;
    json_t *(*make)(const void *data, size_t index);
    const void *data;
    const char *const *columns;      ///< For TSV and CSV.
    const char *const *text_columns; ///< For people.
} Rows;

/// Honours --count and --limit.
Exit print_rows(const Call *call, Rows rows);

/// Cuts `count` down to the rows that the limit and the server's offset leave, and gives the first.
Exit read_page(size_t *first, size_t *count, const Call *call);

/// Prints all the rows as TSV or CSV, under their header.
void print_separated(const Call *call, Rows rows);

/// Rows from a JSON array.
Rows rows_of_array(const json_t *array, const char *const *columns,
                   const char *const *text_columns);

/// Prints aligned columns, each line after `indent` spaces.
void print_aligned(const Call *call, Rows rows, int indent, bool header);

/// Prints an object, which it frees. As text, that is left to `print_text`.
Exit print_object(const Call *call, json_t *object,
                  void (*print_text)(const Call *, const json_t *));

/// An RdlWriter, whose data is a FILE.
bool write_out(void *file, const char *bytes, size_t size);

/// A string, or null for NULL.
json_t *json_text(const char *text);

/// An object with "iri", "label", "prefixed" and "retired".
json_t *json_thing(const RdlThing *thing);

/// Says whether a row is planned, in place of whether its thing is. Returns the row.
json_t *json_planned(json_t *row, bool planned);

/// Moves the members of `more` into `object`, and returns that.
json_t *json_extend(json_t *object, json_t *more);

/// Returns the member if it is a string, and otherwise NULL.
const char *text_at(const json_t *object, const char *key);

/// Formats a member that is a whole number, with commas between the thousands.
Number number_at(const json_t *object, const char *key);

/// The prefixed name of a thing that json_thing() made, or else its IRI.
const char *short_name(const json_t *thing);

/// Returns the thing's label, or else its short name.
const char *display_name(const json_t *thing);

/// Writes its label and short name, and says if it is retired.
void put_thing(const Call *call, const json_t *thing);

#endif
