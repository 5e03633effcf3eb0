// Whether the thing at one end of a relationship is what the class of the relationship asks for.
#ifndef CHECK_ENDS_H
#define CHECK_ENDS_H

#include "check/check.h"

/// From the best to the worst.
typedef enum {
    FIT_YES,
    FIT_UNKNOWN,   ///< Nothing speaks for it or against it.
    FIT_OTHERWISE, ///< It is classified, but as something else.
    FIT_NO,
} Fit;

typedef struct {
    Fit fit;
    Id instead; ///< The class that speaks against it, or 0.
} Fitting;

/// Whether a thing is a member of a class at some time during a relationship, which may be 0. The
/// classes of its temporal parts and wholes count, and those of what it is installed with.
RdlStatus ends_fit_class(Fitting *out, Checker *checker, Id relationship, Id thing, Id class);

/// As ends_fit_class(), for a class of relationship that names the very thing at the end.
RdlStatus ends_fit_thing(Fitting *out, Checker *checker, Id relationship, Id thing, Id wanted);

#endif
