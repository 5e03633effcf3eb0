// Building a table. Its rows are gathered first (table_rows.c), and its columns are laid out when
// all the values are known (table.c).
#ifndef API_TABLE_H
#define API_TABLE_H

#include "api/list.h"
#include "reason/quantity/values.h"
#include "reason/time/history.h"

/// The topics that are not properties, in the order of their columns.
typedef enum {
    TOPIC_TAG,
    TOPIC_PLANT,
    TOPIC_IRI,
    TOPIC_CLASS,
    TOPIC_DESCRIPTION,
    TOPIC_STATUS,
    TOPIC_PROCESS_UNIT,
    TOPIC_PARENT,
    TOPIC_EQUIPMENT,
    TOPIC_MODEL,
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
    uint32_t width;        ///< Its number of columns. No row has more cells for it.
    unsigned depth;        ///< As in the tabulator's `depths`, or UNLIMITED.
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
    bool blank;         ///< The table is to be filled in.
    RdlPurpose purpose; ///< Whether a blank table is for tags or for equipment.
    bool with_iris;
    bool of_handover; ///< The store has a handover, and the table is not blank.
    Tuples words;     ///< The values that are TBC or NA. See table_handover.c.
    Periods periods;  ///< The installations of the row in hand.
    IdMap depths;     ///< From a property that the class should have to its depth, plus one.
    VEC(Topic) topics;
    IdMap topic_of; ///< From a kind of property to its topic.
    Interner keys;  ///< The number of a key, less one, is the index of its content.
    Buffer key, text;
    Values values;
    Tuples found;
} Tabulator;

/// Leaves in the table only the members that get a row, up to `limit`, and adds their cells.
RdlStatus table_gather_rows(Tabulator *work, size_t limit);

/// Gives a blank table its columns (table_blank.c).
RdlStatus table_add_blank_topics(Tabulator *work, const RdlList *properties, RdlId of);

/// Gives a blank table the headers of a handover. It returns false, and leaves those of a list, if
/// the members can be found again only by their IRIs.
bool table_name_blank_rows(Tabulator *work);

/// The literal that names the plant of a tag in a blank table, or 0.
Id table_plant(Tabulator *work, Id tag);

// What a handover says beyond an ordinary list (table_handover.c).

/// Sets `of_handover` and `words`.
RdlStatus table_start_handover(Tabulator *work);

/// Adds the plant of a thing, and the model and the serial number of equipment.
RdlStatus table_add_identity(Tabulator *work, Id thing);

/// Adds the equipment of `periods`, with its models and serial numbers. Several items share each
/// cell, in one order, and their dates are added too.
RdlStatus table_add_equipment(Tabulator *work);

/// Adds TBC or NA for the properties that were delivered so, once the row has its values.
RdlStatus table_add_words(Tabulator *work, Id thing);

/// Finds the topic of a kind of property, or adds it.
RdlStatus table_topic(uint32_t *out, Tabulator *work, Id property);

// These add a cell to the row that is being gathered (table_cells.c).

RdlStatus table_add_text(Tabulator *work, uint32_t topic, RdlCellKind kind, Span text);
RdlStatus table_add_thing(Tabulator *work, uint32_t topic, Id thing);
RdlStatus table_add_value(Tabulator *work, const Value *value);

/// The label of a thing, or else the last part of its IRI.
const char *table_name(const RdlThing *thing);

#endif
