// What scales mean, as refdata/scales.ttl and the user's own declarations say. Nothing is guessed:
// a scale that neither has compares only with itself. A failure is kept in the transaction: see
// txn_status().
#ifndef REASON_QUANTITY_SCALES_H
#define REASON_QUANTITY_SCALES_H

#include "base/arena.h"
#include "base/unit_symbols.h"
#include "base/units.h"
#include "model/quantity.h"
#include "store/prefixes.h"

#define NS_SCALE "urn:rdlstore:scale:"

/// With a symbol after it, the IRI of a scale that has SI prefixes and no entry in the table.
#define NS_UNIT_SYMBOL "urn:rdlstore:unit:symbol:"

/// A scale that is worked out from its symbol. Its id is no term's, and lasts as its Scales does.
typedef struct {
    const char *symbol;
    Id model;      ///< The declared scale that it is a multiple of, or 0.
    double factor; ///< Times the model; or without one, times its units without their prefixes.
    uint64_t key;  ///< As in UnitSymbol.
} Multiple;

typedef struct {
    View *view;
    IdMap entries; ///< From a term to the subject that describes its scale, or to itself.
    IdMap places;  ///< From an entry to its index in `meanings`, plus one.
    VEC(UnitMeaning) meanings;
    VEC(Multiple) multiples;
    Arena symbols;
} Scales;

void scales_free(Scales *scales);

/// The same for all the terms of one scale.
Id scales_entry(Scales *scales, Id scale);

/// Whether it is declared, with an expression that can be worked out.
bool scales_knows(Scales *scales, Id scale);

/// Whether two known scales come down to the same base units, as those of work and torque do.
bool scales_share_base_units(Scales *scales, Id a, Id b);

bool scales_is_in_space(Scales *scales, Id scale, Id space);

/// Whether a space is that of the differences in another. It may be 0.
bool scales_is_space_of_differences(Scales *scales, Id space);

/// As scales_is_in_space(), but a space and that of its differences count as one.
bool scales_is_akin_to_space(Scales *scales, Id scale, Id space);

/// Whether a scale is for pressures and not for their differences, as barg and psia are.
bool scales_is_gauge_or_absolute(Scales *scales, Id scale);

/// Its symbol, or else its label or the end of its IRI. Empty for a plain number.
Span scales_symbol(Scales *scales, Id scale);

/// The name of a scale's property space, or NULL.
const char *scales_space_name(Scales *scales, Id scale);

/// The space that a class is declared, identified or labelled as; or 0.
Id scales_space_of_class(Scales *scales, Id class);

/// What is known of an amount besides its unit. It settles a unit that may be read in several ways.
typedef struct {
    Id space;             ///< The space of its property, or 0.
    Span property;        ///< The name of its property, which may be empty.
    Id like;              ///< A scale that it is to be converted to; or 0.
    bool in_capitals;     ///< It is from a list whose units have no small letters.
    bool doubts_capitals; ///< A person typed it beside a number, so MA may stand for mA.
    bool was_consulted;   ///< Set if another context might give another scale.
} UnitContext;

/// Finds a scale by a symbol, a spelling or a name, or as any other thing is named.
RdlStatus scales_named(Id *out, Scales *scales, const Prefixes *prefixes, Span name);

/// As scales_named().
RdlStatus scales_named_in(Id *out, Scales *scales, const Prefixes *prefixes, Span name,
                          UnitContext *context);

/// The scale that a term spells out: a symbol as a literal, or an IRI of ours or QUDT's. Or 0.
Id scales_spelled_by(Scales *scales, Term term);

/// Gives the id of a multiple, whose symbol is copied.
RdlStatus scales_add_multiple(Id *out, Scales *scales, Multiple multiple);

/// NULL for a scale that is a term.
const Multiple *scales_multiple(const Scales *scales, Id scale);

/// Whether a scale measures what the context asks for.
bool scales_suits(Scales *scales, Id scale, const UnitContext *context);

/// Gives an amount on another scale, rounded to the digits that mean something; or NAN. With
/// `difference`, no scale has an offset, so 1 barg is 1 bar and 1 °C is 1 K.
double scales_convert(Scales *scales, Amount amount, Id to, bool difference);

/// Fails, with a message that says why, unless the one scale converts to the other.
RdlStatus scales_require_conversion(Scales *scales, Id from, Id to);

#endif
