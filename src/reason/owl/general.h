// IDO's general properties for parthood and connection. A fact of such a kind counts as a statement
// with the property, in whatever dialect it was written.
#ifndef REASON_OWL_GENERAL_H
#define REASON_OWL_GENERAL_H

#include "model/view.h"

typedef struct {
    FactKind kind;
    const char *forward;  ///< It leads from the first term of a fact to the second.
    const char *backward; ///< It is the inverse of that, whether or not IDO is loaded.
} GeneralProperty;

static const GeneralProperty general_properties[] = {
    {FACT_PART, NS_LIS "partOf", NS_LIS "hasPart"},
    {FACT_CONNECTION, NS_LIS "connectedTo", NS_LIS "connectedTo"},
    {FACT_INDIRECT_CONNECTION, NS_LIS "connectedTo", NS_LIS "connectedTo"},
};

enum {
    GENERAL_PROPERTIES = sizeof general_properties / sizeof *general_properties
};

/// The inverse of a term that is a general property. It is 0 for any other term, and if the store
/// lacks the inverse.
static inline Id general_inverse(View *view, Id property)
{
    for (size_t i = 0; i < GENERAL_PROPERTIES; i++) {
        if (view_is(view, property, general_properties[i].forward))
            return view_find(view, general_properties[i].backward);
        if (view_is(view, property, general_properties[i].backward))
            return view_find(view, general_properties[i].forward);
    }
    return 0;
}

#endif
