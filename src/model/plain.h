// Values that have no scale: texts, dates, yes or no, things from picklists, and bare numbers.
#ifndef MODEL_PLAIN_H
#define MODEL_PLAIN_H

#include "base/instant.h"
#include "model/view.h"

/// The value index holds these numbers, so add a type at the end.
typedef enum {
    PLAIN_NONE,
    PLAIN_NUMBER,
    PLAIN_TEXT,
    PLAIN_DATE,
    PLAIN_BOOLEAN,
    PLAIN_CHOICE,
} PlainType;

typedef struct {
    PlainType type;
    Id term; ///< The literal, or the thing from a picklist.
    union {
        double number;
        Instant instant; ///< When the date begins.
        bool yes;
    };
} Plain;

/// Reads the plain value that a node has, either itself or through its property. The datatype
/// decides the type, and a literal that does not fit its datatype is a text.
Plain plain_read(View *view, Id node);

/// Whether a node is a quality or its datum. A shortcut on it gives its amount, and no other value.
bool plain_is_quality(View *view, Id node);

/// Reads the value that a FACT_SHORTCUT_VALUE gives its subject, if any. A text that is a decimal
/// number is read as that number.
Plain plain_read_shortcut(View *view, const Tuple *fact);

/// Adds the value as people read it: a literal as typed, "yes" or "no", or the name of a thing.
void plain_add_text(Buffer *out, View *view, Plain plain);

/// Whether `name` is the IRI of a thing or, but for case and spacing, one of its names.
bool plain_is_called(View *view, Id thing, Span name);

#endif
