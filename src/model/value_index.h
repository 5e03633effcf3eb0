// The value index: every value by its kind of property, its scale and its amount. Unlike a fact,
// a value rests on the statements of several subjects, so it is derived from the facts.
#ifndef MODEL_VALUE_INDEX_H
#define MODEL_VALUE_INDEX_H

#include "model/quantity.h"

/// The columns of the index. The holder is the node of a value, or a property whose members all
/// possess it.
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
