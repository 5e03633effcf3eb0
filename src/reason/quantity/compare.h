// How quantities stand to each other, and how they are written.
#ifndef REASON_QUANTITY_COMPARE_H
#define REASON_QUANTITY_COMPARE_H

#include "rdl/quantity.h"
#include "reason/classes/walk.h"

/// The kind of property that is being compared decides whether amounts are differences, which take
/// no offset.
typedef struct {
    Reasoner *reasoner;
    bool difference;
    bool unsure; ///< It is not known whether they are differences.
} Measure;

/// The space of refdata/scales.ttl that a kind of property is in, or 0 if that is not known. This
/// and the next three functions keep any failure in the transaction.
Id property_space(Reasoner *reasoner, Id property);

Measure measure_for(Reasoner *reasoner, Id property);

/// Two amounts are compared as differences if either is one. The property may be 0.
Measure measure_also_for(Measure measure, Id property);

/// As measure_also_for(), with the kinds of a property or a range.
Measure measure_also_for_node(Measure measure, Id node);

/// Whether it is left open if a value on this scale is a difference. A gauge or an absolute
/// pressure is none.
bool measure_is_unsure(Measure measure, Id scale);

/// Whether converting between the scale of a value and another depends on what is left open.
bool measure_doubts_offset(Measure measure, Id own, Id other);

/// Gives a value on another scale; or NAN, also where the offset is in doubt.
double measure_convert(Measure measure, Amount value, Id to);

Quantity measure_read(Reasoner *reasoner, Id node);

/// RDL_LESS, RDL_EQUAL, RDL_GREATER or RDL_UNORDERED.
RdlOrder measure_amounts(Measure measure, Amount a, Amount b);

RdlOrder measure_elements(Measure measure, const Element *a, const Element *b);

/// Takes the bounds of `other` that are tighter, and returns bit 0 for the low one, 1 for the high.
unsigned measure_intersect(Measure measure, Element *into, const Element *other);

/// By their amounts, element by element; or else by enumeration or ComparisonOfProperty.
RdlOrder measure_quantities(Measure measure, const Quantity *a, const Quantity *b);

/// Whether `inner` lies inside `outer`, with the bounds that it includes.
RdlVerdict measure_within(Measure measure, const Quantity *inner, const Quantity *outer);

/// Adds "24 °C", "20 to 40 °C", "at most 30 barg" and the like.
void measure_add_element(Buffer *out, Scales *scales, const Element *element);
void measure_add_text(Buffer *out, Reasoner *reasoner, const Quantity *quantity);

/// Reads "21 degC", "20..40 degC", "..40 degC", "5.2" or "[100 m3/h, 35 m]".
RdlStatus measure_parse(Quantity *out, Scales *scales, const Prefixes *prefixes, Span text);

/// As measure_parse(), but a unit that may be read in several ways is one that converts to `like`.
RdlStatus measure_parse_like(Quantity *out, Scales *scales, const Prefixes *prefixes, Span text,
                             Id like);

/// As measure_parse(), but a unit that may be read in several ways is one of this property space.
RdlStatus measure_parse_in(Quantity *out, Scales *scales, const Prefixes *prefixes, Span text,
                           Id space);

bool measure_starts_amount(Span text);

#endif
