// The words of a header: which of them name a property, and which may be its unit.
#ifndef IMPORT_TABLE_CAPTION_H
#define IMPORT_TABLE_CAPTION_H

#include "base/buffer.h"

/// How sure the place of a word makes it that the word is a unit.
typedef enum {
    PLACE_BARE,  ///< It ends a header or touches a number: Flow_m3h, 50mm.
    PLACE_ASIDE, ///< It is in round brackets, or after a comma.
    PLACE_SURE   ///< It is in square brackets, in a cell for units, or after a number and a space.
} UnitPlace;

/// One way to take a header apart.
typedef struct {
    Span before, unit, after;
    UnitPlace place;
} Caption;

enum {
    MOST_CAPTIONS = 5
};

/// Gives the ways in which a header may hold a unit, the likeliest first, and returns their count.
size_t caption_split(Caption out[MOST_CAPTIONS], Span header);

/// Replaces the content of `out` with the unit as it is usually written: m3/h for m3_h.
Span caption_unit(Buffer *out, Caption caption);

/// Replaces the content of `out` with the rest as words: "design pressure" for designPressure.
Span caption_label(Buffer *out, Caption caption);

/// Whether a unit in such a place is as likely to be a word or an abbreviation, as "min" is.
bool caption_unit_is_doubtful(Span unit, UnitPlace place);

/// Whether a word such as "min" or "design" tells one value of a quantity from another.
bool caption_is_qualifier(Span word);

/// Adds what a folded label says that it measures, such as " length" for a diameter.
void caption_add_measures(Buffer *out, Span label);

/// Whether a folded text has a word that begins with one of `stems`, which spaces part.
bool caption_has_stem(Span text, const char *stems);

/// Whether a text is one of `words`, which spaces part, in any case.
bool caption_is_one_of(Span text, const char *words);

#endif
