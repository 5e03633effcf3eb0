// Choosing the classes and the individuals to classify.
#ifndef REASON_OWL_SCOPE_H
#define REASON_OWL_SCOPE_H

#include "model/derive.h"
#include "reason/owl/survey.h"

typedef struct {
    Bitset classes, members;
    bool is_everything; ///< The change may affect most of the store, and the sets mean nothing.
} Scope;

/// Adds the terms that can have conclusions of their own. It leaves out a thing of which nothing
/// is said but one class or superclass: that can only share a contradiction of that class, or be
/// one of several equivalent classes.
RdlStatus scope_add_all(Scope *scope, Survey *survey);

/// Adds the terms whose conclusions a change can affect, as far as the surveyed store shows. What
/// rested on a statement that was removed shows only in the store as it was.
RdlStatus scope_add_affected(Scope *scope, Survey *survey, const Differences *differences,
                             const Bitset *touched);

static inline void scope_free(Scope *scope)
{
    free(scope->classes.items);
    free(scope->members.items);
    *scope = (Scope){0};
}

#endif
