// Reading OWL's class expressions and data ranges from their statements, one level at a time.
#ifndef REASON_OWL_EXPRESSION_H
#define REASON_OWL_EXPRESSION_H

#include "model/view.h"

/// The comments name the members of OwlNode that each kind sets.
typedef enum {
    OWL_NAMED,        ///< A class or a datatype that is not built from others.
    OWL_INTERSECTION, ///< `list`; as the next.
    OWL_UNION,
    OWL_COMPLEMENT, ///< `filler`, which is a class or a data range.
    OWL_ONE_OF,     ///< `list`, of individuals or literals.
    OWL_SOME,       ///< `property`, `inverse` and `filler`; as the next two.
    OWL_ONLY,
    OWL_HAS_VALUE,
    OWL_HAS_SELF,    ///< `property` and `inverse`.
    OWL_CARDINALITY, ///< `property`, `inverse`, `min` and `max`; and `filler` if it is qualified.
    OWL_DATATYPE_RESTRICTION, ///< `filler`, which is the datatype, and `list`, of facets.
    OWL_MALFORMED,            ///< A part is missing, or is given twice with different values.
} OwlKind;

#define OWL_UNBOUNDED UINT32_MAX

/// The terms are as the statements have them, and need not be representatives.
typedef struct {
    OwlKind kind;
    /// An IRI can be of any kind, since OWL lets a named class carry owl:intersectionOf and the
    /// like itself. It is then equivalent to that expression.
    bool has_iri;
    bool inverse; ///< The restriction is on the inverse of `property`.
    Id property;
    Id filler;
    Id list;      ///< The head of an rdf:List. Read it with owl_list().
    uint32_t min; ///< 1 for OWL_SOME, OWL_HAS_VALUE and OWL_HAS_SELF.
    uint32_t max; ///< Or OWL_UNBOUNDED.
} OwlNode;

/// Expressions can be nested in a circle, so whoever descends must bound the depth. A failure is
/// kept in the transaction, here and in owl_property().
OwlNode owl_node(View *view, Id node);

/// The named property of a property expression, or 0. Each owl:inverseOf on the way flips
/// `inverse`.
Id owl_property(bool *inverse, View *view, Id expression);

/// Replaces the content of `out` with the members of a list, or with nothing if it is not proper.
RdlStatus owl_list(Ids *out, View *view, Id list);

/// Whether a term is a blank node that is a well-formed class expression or data range.
static inline bool owl_is_anonymous(View *view, Id term)
{
    if (dictionary_term(view->txn, term).kind != TERM_BLANK)
        return false;
    const OwlKind kind = owl_node(view, term).kind;
    return kind != OWL_NAMED && kind != OWL_MALFORMED;
}

static inline bool owl_is_restriction(const OwlNode *node)
{
    return node->property != 0;
}

#endif
