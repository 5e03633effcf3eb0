// Reading what is stated of an individual: its classes, and its relationships in both directions.
#include "reason/owl/theory.h"

static void relate(Theory *theory, uint32_t individual, Tuple quad, bool inverse)
{
    if (quad.at[GRAPH] == BUILTIN_GRAPH)
        return;
    const uint32_t role = role_of(&theory->roles, quad.at[PREDICATE], inverse);
    const OwlRole *closed = role_closed(&theory->roles, role);
    Support reason =
        support_citing(SUPPORT_RELATED, quad.at[SUBJECT], quad.at[PREDICATE], quad.at[OBJECT]);
    reason.property = quad.at[PREDICATE];
    if (closed->is_followed) {
        const uint32_t other = concept_of_member(theory, quad.at[inverse ? SUBJECT : OBJECT]);
        theory_imply(theory, individual,
                     other == individual ? concept_make(theory, CONCEPT_SELF, role, 0)
                                         : concept_make(theory, CONCEPT_LINK, role, other),
                     reason);
    } else if (closed->has_domain) {
        theory_imply(theory, individual, concept_make(theory, CONCEPT_SUBJECT, role, 0), reason);
    }
}

void assertions_read(Theory *theory, uint32_t individual, Id term)
{
    SCAN_EACH (scan, facts_from(theory->view, FACT_CLASSIFICATION, term))
        if (axioms_is_timeless(theory, &scan.tuple))
            theory_imply(theory, individual, concept_of_class(theory, scan.tuple.at[FAR]),
                         support_of_fact(&scan.tuple));
    SCAN_EACH (scan, view_quads(theory->view, term))
        relate(theory, individual, scan.tuple, false);
    SCAN_EACH (scan, scan_at(theory->view->txn, INDEX_OSP, TUPLE(term), 1)) {
        const uint32_t *at = scan.tuple.at;
        relate(theory, individual, TUPLE(at[OSP_SUBJECT], at[OSP_PREDICATE], term, at[GRAPH]),
               true);
    }
}
