// Whether a unit measures the dimension that a library gives a property. The library's own list of
// units decides, so this works for units that cannot be converted too.
#ifndef CHECK_DIMENSIONS_H
#define CHECK_DIMENSIONS_H

#include "reason/classes/walk.h"

/// A property space, and the scales that have it as their domain.
typedef struct {
    Reasoner *reasoner;
    Id space;
    Ids units;  ///< Those that have no other domain.
    Ids shared; ///< Those that are listed for other dimensions too.
    /// Looking a name up is slow. This has the answer for each unit, or the unit itself for none.
    IdMap namesakes;
} Dimension;

/// Replaces the content of `out`, which has its `reasoner` set.
RdlStatus dimension_read(Dimension *out, Id space);
void dimension_free(Dimension *dimension);

/// Whether the scale is known to measure something else than this property's dimension.
bool dimension_excludes(const Dimension *dimension, Id property, Id scale);

/// The name of a property space, without a note in brackets. It lasts as long as the store's terms.
Span dimension_name(View *view, Id space);

/// Whether a number says enough without a unit, as a count or a ratio does.
bool dimension_is_pure(View *view, Id space);

/// The name of what a scale measures, which is empty if that is not known.
Span dimension_name_of_scale(Reasoner *reasoner, Id scale);

#endif
