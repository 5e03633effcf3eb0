// Building a table. Its rows are gathered first (table_rows.c), and its columns are laid out when
// all the values are known (table.c).
#ifndef API_TABLE_H
#define API_TABLE_H

#include "api/list.h"
#include "reason/quantity/values.h"

/// The topics that are not properties, in the order of their columns.
typedef enum {
    TOPIC_TAG,
    TOPIC_IRI,
    TOPIC_CLASS,
    TOPIC_DESCRIPTION,
    TOPIC_STATUS,
    TOPIC_PARENT,
    TOPIC_SERIAL,
    TOPIC_INSTALLED,
    TOPIC_REMOVED,
    TOPIC_FROM,
    TOPIC_TO,
    FIXED_TOPICS
} FixedTopic;

/// What one or more neighbouring columns are about.
typedef struct {
    RdlColumn column;
    Id scale;              ///< The scale of the header, or 0.
    uint32_t scale_uses;   ///< How many cells have that scale.
    bool has_plain_number; ///< A unit in the header would be taken for this number's.
    uint32_t width;        ///< The greatest number of cells that one row has for it.
    uint32_t first;        ///< Its first column.
} Topic;

/// The content of all the cells of a topic that are the same.
typedef struct {
    RdlCell cell;
    Amount amount; ///< The number, or the first bound of a range.
    uint32_t topic;
    uint32_t uses;
} Content;

/// A cell of a row.
typedef struct {
    uint32_t column; ///< Until the columns are laid out, this is the topic.
    uint32_t content;
} Place;

struct RdlTable {
    RdlList *members; ///< It also owns the texts and things of the cells.
    VEC(RdlColumn) columns;
    VEC(Content) contents;
    VEC(Place) places;  ///< Row after row, each in the order of its columns.
    VEC(size_t) starts; ///< The first place of each row, and then the end of the last row.
};

typedef struct {
    RdlTable *table;
    RdlSnapshot *snapshot;
    Reasoner *reasoner;
    VEC(Topic) topics;
    IdMap topic_of; ///< From a kind of property to its topic.
    Interner keys;  ///< The number of a key, less one, is the index of its content.
    Buffer key, text;
    Values values;
    Tuples found;
} Tabulator;

/// Leaves in the table only the members that get a row, up to `limit`, and adds their cells.
RdlStatus table_gather_rows(Tabulator *work, size_t limit);

// These add a cell to the row that is being gathered (table_cells.c).

RdlStatus table_add_text(Tabulator *work, uint32_t topic, RdlCellKind kind, Span text);
RdlStatus table_add_thing(Tabulator *work, uint32_t topic, Id thing);
RdlStatus table_add_value(Tabulator *work, const Value *value);

/// The label of a thing, or else the last part of its IRI.
const char *table_name(const RdlThing *thing);

#endif
