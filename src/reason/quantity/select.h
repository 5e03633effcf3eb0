// Finding values by what they are, through the value index.
#ifndef REASON_QUANTITY_SELECT_H
#define REASON_QUANTITY_SELECT_H

#include "reason/quantity/values.h"

typedef struct {
    Id property;
    Id class; ///< The class that the possessors must belong to, or 0.

    bool is_narrowed; ///< If this is false, every value is wanted.
    Element range;    ///< The amounts that are wanted. It has no bound if none are.
    bool has_period;
    Moment period;    ///< The dates that are wanted, if `has_period`.
    const char *text; ///< The value that is wanted, as it was typed; or NULL.
    bool is_reversed; ///< The minimum is above the maximum.

    uint64_t skipped; ///< Counts the values that cannot be compared with what is wanted.
    Id misfit;        ///< A known scale in use that the range does not convert to, or 0.
    bool fits;        ///< What is wanted can be compared with some values in use.
} Selection;

/// Reads the options `min`, `max` and `value` into a selection that has its property.
RdlStatus selection_read(Selection *selection, Reasoner *reasoner, const Prefixes *prefixes,
                         const RdlValueOptions *options);

/// Gives the scales that the values of a kind of property are on, as the value index has them.
RdlStatus values_scales(Ids *out, Reasoner *reasoner, Id property);

/// Adds the values of a kind of property that are wanted. At a time, their possessors are the
/// whole-life things that have them then.
RdlStatus values_select(Values *out, Reasoner *reasoner, Selection *selection);

#endif
