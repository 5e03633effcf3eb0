// The value index: every value by its kind of property, its scale and its amount. Unlike a fact,
// a value rests on the statements of several subjects, so it is derived from the facts.
#ifndef MODEL_VALUE_INDEX_H
#define MODEL_VALUE_INDEX_H

#include "model/quantity.h"

/// The columns of the index. The holder is the node of a value, a property whose members all
/// possess it, or the subject of a shortcut.
enum {
    VALUE_KIND,
    VALUE_SCALE,
    VALUE_KEY,
    VALUE_HOLDER
};

/// The key of a value that is neither one finite number nor a range.
#define KEY_OF_NO_NUMBER (UINT32_MAX - 1)

/// Keys are in the order of their numbers, but close numbers share one.
uint32_t value_key(double number);

/// What stands in the column of the scale for a type of plain value. No id is this large. A bare
/// number has the scale 0, as any amount without a scale does.
static inline Id value_scale_of(PlainType type)
{
    return type > PLAIN_NUMBER ? (1U << 31) + type : 0;
}

/// The reverse of value_scale_of(). Any real scale gives PLAIN_NUMBER.
static inline PlainType value_type_of(Id scale)
{
    return scale >> 31 ? (PlainType)(scale - (1U << 31)) : PLAIN_NUMBER;
}

/// The key of a text is a hash of its folded form, which is left in `folded`. That of a date is
/// value_key() of its instant, that of yes is 1 and of no 0, and that of a thing is its id.
uint32_t value_key_of_text(Buffer *folded, Span text);

uint32_t value_key_of_plain(Buffer *folded, View *view, Plain plain);

/// Takes sorted tuples, to add to the index or to remove from it.
typedef struct {
    RdlStatus (*take)(void *data, Tuples *tuples, bool add);
    void *data;
    size_t memory; ///< For one list, in bytes.
} ValueSink;

/// Gives the tuples of all the values in a store.
RdlStatus value_index_derive(ValueSink sink, Txn *txn);

/// Gives what brings the index up to date. `changed` has the terms whose facts differ from those
/// that `before` reads.
RdlStatus value_index_update(ValueSink sink, Txn *txn, Txn *before, Bitset *changed);

#endif
