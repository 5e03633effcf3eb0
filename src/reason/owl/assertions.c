// Reading what is stated of an individual: its classes, and its relationships in both directions.
#include "reason/owl/theory.h"

static void add_link(Theory *theory, uint32_t individual, uint32_t role, Id term, Support reason)
{
    const OwlRole *closed = role_closed(&theory->roles, role);
    if (closed->is_followed && role_informs_subject(&theory->roles, role)) {
        const uint32_t other = concept_of_member(theory, term);
        theory_imply(theory, individual,
                     other == individual ? concept_make(theory, CONCEPT_SELF, role, 0)
                                         : concept_make(theory, CONCEPT_LINK, role, other),
                     reason);
    } else if (closed->has_domain) {
        theory_imply(theory, individual, concept_make(theory, CONCEPT_SUBJECT, role, 0), reason);
    }
}

static void relate(Theory *theory, uint32_t individual, Tuple quad, bool inverse)
{
    if (quad.at[GRAPH] == BUILTIN_GRAPH)
        return;
    Support reason =
        support_citing(SUPPORT_RELATED, quad.at[SUBJECT], quad.at[PREDICATE], quad.at[OBJECT]);
    reason.property = quad.at[PREDICATE];
    add_link(theory, individual, role_of(&theory->roles, quad.at[PREDICATE], inverse),
             quad.at[inverse ? SUBJECT : OBJECT], reason);
}

/// Reads the facts of one of the general properties, unless no axiom bears on it.
static void relate_by_facts(Theory *theory, uint32_t individual, Id term, size_t general,
                            bool converse)
{
    if (!theory->roles.general[general])
        return;
    const uint32_t role = theory->roles.general[general] ^ converse;
    const OwlRole *closed = role_closed(&theory->roles, role);
    if (!closed->is_followed && !closed->has_domain)
        return;
    const FactKind kind = general_properties[general].kind;
    SCAN_EACH (scan, facts_at(theory->view, kind, term, converse)) {
        const Id other = scan.tuple.at[FAR];
        const Tuple fact = converse ? TUPLE(kind, other, term, scan.tuple.at[VIA]) : scan.tuple;
        if (!axioms_is_timeless(theory, &fact))
            continue;
        Support reason = support_of_fact(&fact);
        reason.rule = SUPPORT_RELATED;
        reason.property = role_at(&theory->roles, role)->term;
        add_link(theory, individual, role, other, reason);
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
    for (size_t i = 0; i < GENERAL_PROPERTIES; i++)
        for (int converse = 0; converse < 2; converse++)
            relate_by_facts(theory, individual, term, i, converse);
}
