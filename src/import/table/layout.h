// The layouts of sheets, as rdf/layouts and the user's own statements describe them.
#ifndef IMPORT_TABLE_LAYOUT_H
#define IMPORT_TABLE_LAYOUT_H

#include "model/view.h"
#include "reason/properties/expected.h"

/// What a column holds. docs/spreadsheets.md describes each. The order is a ranking: if several
/// columns could stand in for a missing field, the one whose field comes last does.
typedef enum {
    FIELD_NONE,
    FIELD_IRI,
    FIELD_CODE,
    FIELD_NAME,
    FIELD_TAG,
    FIELD_SERIAL,
    FIELD_THING,
    FIELD_INSTALLED,
    FIELD_REMOVED,
    FIELD_PROPERTY,
    FIELD_PROPERTY_CODE,
    FIELD_VALUE,
    FIELD_MIN,
    FIELD_MAX,
    FIELD_UNIT,
    FIELD_GROUP,
    FIELD_GROUP_CODE,
    FIELD_SOURCE,
    FIELD_EQUIVALENT,
    FIELD_NUMBER,
    FIELD_SYNONYM,
    FIELD_DEFINITION,
    FIELD_DESCRIPTION,
    FIELD_ENTITY,
    FIELD_PARENT,
    FIELD_CHILD,
    FIELD_CLASS,
    FIELD_NOTE,
    FIELD_LINK,
    FIELD_PLANT,
    FIELD_MAKER,
    FIELD_FROM,
    FIELD_TO,
    FIELD_STATUS,
    FIELD_EQUIPMENT,
    FIELD_MODEL,
    FIELD_PROCESS_UNIT,
    FIELD_TO_PLANT,
    FIELD_OTHER, ///< Any column of a list of tags that has no other field. It is a property.
    FIELDS
} Field;

/// A set of fields.
typedef uint64_t Fields;

#define FIELD_BIT(field) ((Fields)1 << (field))

/// The fields that get their meaning from a predicate in the layout. They are not offered for
/// mapping a header to.
#define PREDICATE_FIELDS (FIELD_BIT(FIELD_NOTE) | FIELD_BIT(FIELD_LINK))

/// The fields of which a sheet may have several columns.
#define REPEATABLE_FIELDS                                                                    \
    (FIELD_BIT(FIELD_SYNONYM) | FIELD_BIT(FIELD_DEFINITION) | FIELD_BIT(FIELD_DESCRIPTION) | \
     FIELD_BIT(FIELD_ENTITY) | FIELD_BIT(FIELD_PARENT) | FIELD_BIT(FIELD_CHILD) |            \
     FIELD_BIT(FIELD_CLASS) | FIELD_BIT(FIELD_OTHER) | PREDICATE_FIELDS)

static inline bool field_is_in(Field field, Fields fields)
{
    return FIELD_BIT(field) & fields;
}

extern const char *const field_names[FIELDS];

/// What each row stands for.
typedef enum {
    ROWS_CLASSES,
    ROWS_PROPERTIES,
    ROWS_THINGS,
    ROWS_TAGS,
    ROWS_INSTALLATIONS,
    ROWS_VALUES,
    ROWS_CLASS_PROPERTIES,
    ROWS_EQUIVALENTS,
    ROWS_CLASS_LINKS,
    ROWS_PLANTS,
    ROWS_PROCESS_UNITS,
    ROWS_MODEL_PARTS,
    ROWS_HANDOVER_TAGS,
    ROWS_EQUIPMENT,
    ROWS_CONNECTIONS,
    ROWS_HANDOVER_VALUES,
    ROWS_KINDS
} RowKind;

/// Whether such rows belong to a handover, whose faults do not stop the load.
bool rows_are_handed_over(RowKind rows);

extern const char *const row_names[ROWS_KINDS];

/// The kind of rows with this name, or ROWS_KINDS.
RowKind rows_named(Span name);

/// How surely a header names a field. The less sure it is, the more the cells must show.
typedef enum {
    RANK_NONE,
    RANK_ENDING,
    RANK_VAGUE,
    RANK_POSSIBLE,
    RANK_LIKELY,
    RANK_SURE,
    RANK_GIVEN ///< The user says so.
} Rank;

typedef struct {
    Field field;
    Field otherwise;      ///< What it holds if no other column does.
    Ids headers;          ///< Numbers in the `keys` of the layouts.
    Ids hints[RANK_SURE]; ///< The headers of each lesser rank.
    const char *title;    ///< What a message calls it if a sheet lacks it.
    bool is_list, is_mandatory;
    DataType type;
    const char *predicate, *entity, *suffix; ///< Each may be NULL.
    /// A predicate, or NULL. A link or a group is the thing that has the cell's text under it. A
    /// name or a note gives the row's thing that text.
    const char *key;
} Column;

typedef struct {
    const char *key, *value;
} Pair;

typedef VEC(Pair) Pairs;

typedef struct {
    const char *name;
    RowKind rows;
    const char *entity; ///< Or NULL.
    const char *prefix; ///< For the namespace of `iri`, or NULL.
    const char *iri;
    const char *codes; ///< How the codes begin in the library that the sheet refers to, or NULL.
    bool supplements;  ///< Its rows add to things that another sheet of a handover may define.
    bool in_set;       ///< It is published with other files that fit no layout.
    VEC(Fields) needs; ///< Sets of fields, each of which must have one in the sheet.
    Ids unless;        ///< A sheet with one of these headers does not fit.
    /// Headers that count once, and twice, towards the `signs_needed` that show a sheet to be part
    /// of a handover.
    Ids signs, sure_signs;
    size_t signs_needed;
    VEC(Column) columns;
    Pairs statements; ///< A predicate and an object, for each row's thing.
    Pairs sources;    ///< The name of another library, and its namespace.
    Ids unit_rows;    ///< What a row of units may have in the column of tags.
    // A saved layout has no columns of its own, but says what those of a sheet hold.
    VEC(const char *) mappings;
    Ids has;      ///< The headers by which the sheet is known.
    size_t width; ///< The number of columns by which a sheet without headers is known.
} Layout;

typedef struct {
    VEC(Layout) all;
    const Layout *list, *log; ///< The built-in ones for tags and for installations, or NULL.
    Ids class_evidence;       ///< Headers that only a list of classes has.
    Interner keys;
    Arena arena;
    Buffer folded, key;
} Layouts;

/// Free `out` even if this fails.
RdlStatus layouts_read(Layouts *out, View *view);
void layouts_free(Layouts *layouts);

/// Only the letters and digits of a header, folded. It is valid until the next call.
Span layouts_key(Layouts *layouts, Span header);

/// The field with this name, or FIELD_NONE.
Field field_named(Span name);

#endif
