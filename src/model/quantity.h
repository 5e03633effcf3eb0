// Reading values and ranges from their facts, as numbers on scales. No scale is interpreted here.
#ifndef MODEL_QUANTITY_H
#define MODEL_QUANTITY_H

#include "model/plain.h"

enum {
    MOST_ELEMENTS = 8
};

typedef struct {
    bool given;
    double number; ///< NAN if its text is no finite number.
    Id scale;      ///< 0 for a plain number.
    Id literal;    ///< Or 0.
    /// For a bound that excludes its number: 1 if it lies just above that, and -1 if just below.
    int side;
} Amount;

/// A range between two bounds, either of which may be absent; or one amount, as both.
typedef struct {
    Amount low, high;
    bool is_range;
    Id property; ///< In a quantity of several elements: this one's kind, or 0.
} Element;

typedef struct {
    /// The property, range or set. If there is no such node, it is the value or the limit itself.
    Id node;
    bool is_set;    ///< Its members are what `node` classifies.
    unsigned count; ///< 0 if it has no amount.
    Element elements[MOST_ELEMENTS];
    Plain plain; ///< A value without a scale. If it is a number, it is the one element too.
} Quantity;

/// When a property has several quantifications, the first whose scale this accepts is read.
typedef struct {
    bool (*accepts)(void *data, Id scale);
    void *data;
} ScaleChoice;

/// Reads a value, a limit, a property, a range or a number. `choice` may be NULL.
Quantity quantity_read(View *view, Id node, const ScaleChoice *choice);

/// The quantity for a plain value that `node` states.
Quantity quantity_of_plain(Plain plain, Id node);

/// As quantity_read(), but only as far as facts tell: it sees no lists of elements.
Element quantity_read_scalar(View *view, Id node);

/// Adds the kinds of property that a value or a property is of. It has at least one.
RdlStatus quantity_kinds(Ids *out, View *view, Id node);

/// Whether 3/4 on this scale is a fraction, as it is of an inch or a horsepower.
bool quantity_takes_fractions(View *view, Id scale);

/// Fails, with advice, for an amount whose slash is not that of a fraction.
RdlStatus quantity_refuse_solidus(Span text);

static inline bool element_is_given(const Element *element)
{
    return element->low.given || element->high.given;
}

/// Whether it is one amount, one range or one plain value.
static inline bool quantity_is_single(const Quantity *quantity)
{
    return quantity->count == 1 || quantity->plain.type;
}

static inline Id element_scale(const Element *element)
{
    return element->low.given ? element->low.scale : element->high.scale;
}

/// The facts that lead from a quality to its datums, if it has more than one. The quantifications
/// of a Part 2 property are left out, since they give one amount on several scales.
Scan quantity_several_datums(View *view, Id node);

#endif
