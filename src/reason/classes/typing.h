// Which entities of the schemas a thing is an instance of.
#ifndef REASON_CLASSES_TYPING_H
#define REASON_CLASSES_TYPING_H

#include "model/schema.h"
#include "reason/classes/walk.h"

/// What things with the same entity types have in common.
typedef struct {
    Types stated;     ///< The entities that classify it directly.
    Types lineage;    ///< The stated entities and their supertypes.
    Types entities;   ///< The lineage, and the entities that its other classes specialize.
    Types attributes; ///< Of all its entities, by property; the narrowest declaration first.
} Profile;

typedef Profile *ProfileRef;

typedef struct {
    View *view;
    Schema schema;
    /// Pairs of a class and the index in the schema of an entity that it specializes.
    Tuples inherited;
    Interner keys;
    VEC(ProfileRef) profiles; ///< By the number of their key, less one.
    Ids known;                ///< By term: the number of its profile, or 0.
    Ids terms, key;
} Typing;

/// Free `out` even if this fails.
RdlStatus typing_start(Typing *out, Reasoner *reasoner);
void typing_free(Typing *typing);

/// The profile lasts as long as the typing.
RdlStatus typing_of(const Profile **out, Typing *typing, Id term);

bool profile_has(const Profile *profile, const Typing *typing, const char *entity);

#endif
