// All the values and the limits that a whole-life thing has at any time, each with its time.
#ifndef CHECK_LIFE_H
#define CHECK_LIFE_H

#include "check/when.h"
#include "reason/quantity/values.h"

/// Something that holds of the thing for a time.
typedef struct {
    Id term;      ///< An aspect or a class; or the index of a value or a limit.
    Id subject;   ///< What it is stated of: the thing, a temporal part, or a whole of such a part.
    Id class;     ///< The class that the subject is stated to be in, if that is how it holds.
    bool foreign; ///< The subject belongs to another thing, such as the tag of an item.
    When when;
} Spell;

typedef VEC(Spell) Spells;

/// Set `reasoner`, which must be asked about any time, and `limited`. The rest begins as zeros.
typedef struct {
    Reasoner *reasoner;
    const Bitset *limited; ///< The classes that state limits.

    Id thing;
    Values values; ///< Those of the thing.
    Values limits; ///< Those of all the classes that were met so far, for any thing.
    Spells value_spells, limit_spells;

    Spells aspects, classes;
    IdMap places;  ///< From a class to its place in `inherited`, plus one.
    Ids inherited; ///< For each class, the indexes of its limits plus one, and then 0.
    Values scratch;
    Tuples unshared;     ///< Lists of temporal parts, each of which starts with a row of zeros.
    IdMap unshared_ends; ///< For each whole, where its list ends.
} Life;

/// Reads a thing, in place of the one before. Values are read only if there are limits.
RdlStatus life_read(Life *life, Id thing);
void life_free(Life *life);

#endif
