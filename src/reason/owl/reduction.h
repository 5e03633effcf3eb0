// Choosing, of all that the classifier concludes about a thing, the fewest facts from which a walk
// finds the rest.
#ifndef REASON_OWL_REDUCTION_H
#define REASON_OWL_REDUCTION_H

#include "reason/owl/classifier.h"
#include "reason/owl/survey.h"

/// Start with the first two members set and all else zero.
typedef struct {
    Survey *survey;
    Classifier *classifier;

    Id thing; ///< The representative of the thing at hand.
    bool as_member;
    Ids classes;     ///< All its superclasses, or all its classes, sorted.
    Ids standings;   ///< What is known of each of those.
    Ids level;       ///< The thing, and the equivalent classes that stated facts lead to.
    Ids equivalents; ///< All the other classes that are equivalent to it.
    Ids above, terms;
    Bitset used; ///< Terms that are known to be used as classes.
} Reduction;

/// Adds the facts to store about a thing, as a class or as a member. They are the same in whatever
/// order the things are taken, and whichever of its terms `thing` is. Labels do not affect them.
RdlStatus reduction_add(Tuples *out, Reduction *reduction, Id thing, bool as_member);

/// Does not free the survey or the classifier.
void reduction_free(Reduction *reduction);

#endif
