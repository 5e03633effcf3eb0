// A stand-in is a record that one library keeps for a class of another, so that its own classes
// have something to match. The class itself is its original, and has the same identifier.
#ifndef MODEL_STAND_INS_H
#define MODEL_STAND_INS_H

#include "model/view.h"

/// Whether the term is a stand-in. One that has the IRI of its original is none once that is
/// loaded.
bool is_stand_in(View *view, Id term);

/// Adds the originals of a stand-in, or the stand-ins of any other term.
RdlStatus stand_ins_across(Ids *out, View *view, Id term);

/// The columns of a join.
enum {
    JOIN_NEAR,
    JOIN_FAR,
    JOIN_VIA
};

/// Lists, sorted and both ways round, the terms that stand-ins make one when matches are followed.
RdlStatus stand_ins_join(Tuples *out, View *view);

/// Whether two terms have a label in common, whatever its case.
bool share_label(View *view, Id a, Id b);

#endif
