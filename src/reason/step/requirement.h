// Whether a thing meets a requirement that decomposes by AND and OR (ISO 10303-1740), in the logic
// of yes, no and unknown.
#ifndef REASON_STEP_REQUIREMENT_H
#define REASON_STEP_REQUIREMENT_H

#include "model/step.h"
#include "reason/quantity/values.h"

enum {
    DEEPEST_REQUIREMENT = 2000
};

typedef enum {
    GROUND_LIMIT,
    GROUND_AND,
    GROUND_OR,
    GROUND_CLASS,
    GROUND_CONDUCTIVITY,
    GROUND_UNEVALUATED,
    GROUND_REPEATED,  ///< Its grounds are given earlier.
    GROUND_UNLIMITED, ///< The requirement limits no property.
} GroundKind;

/// A ground is one reason for a verdict. Grounds form a tree, which is listed with each ground
/// before those below it.
typedef struct {
    GroundKind kind;
    RdlVerdict verdict;
    unsigned depth;
    bool decides; ///< The verdict on the whole rests on it.
    Id requirement;
    Id class; ///< The class that is asked for, or 0.
    /// The conductivity that is asked for, or NULL. The next member may be NULL too.
    const char *wanted;
    const char *found;
    size_t judgement; ///< Of a limit: its place in `judgements`.
} Ground;

typedef struct {
    VEC(Ground) grounds;
    Judgements judgements;
    RdlVerdict verdict;
} Ruling;

/// A requirement that is a plain class has only its limits as grounds. Free `out` in any case.
RdlStatus requirement_judge(Ruling *out, Reasoner *reasoner, Id thing, Id requirement, bool cover);
void ruling_free(Ruling *ruling);

/// The four classes, and then NULL.
extern const char *const conductivities[];

/// The conductivity of a thing's material, as one of those; or NULL if it has none or several.
const char *conductivity_of(StepData *data, Reasoner *reasoner, Id thing);

/// The name of the category that the interpreted model assigns a thing to, or nothing.
Span conductivity_category(StepData *data, Id thing);

#endif
