// Turning class expressions into concepts.
#include "reason/owl/expression.h"
#include "reason/owl/theory.h"

/// An expression that lies deeper, or inside itself, is treated as a named class. Its structure is
/// then read later, as its definition.
enum {
    DEEPEST = 32
};

#define BEING_READ UINT32_MAX

static uint32_t read_class(Theory *theory, Id term, unsigned depth);

uint32_t concept_of_member(Theory *theory, Id term)
{
    if (dictionary_term(theory->view->txn, term).kind == TERM_LITERAL)
        return literal_concept(theory, term);
    return concept_make(theory, CONCEPT_INDIVIDUAL, view_thing(theory->view, term), 0);
}

static uint32_t read_operands(Theory *theory, const OwlNode *node, unsigned depth)
{
    Ids operands = {0};
    theory_keep(theory, owl_list(&operands, theory->view, node->list));
    VEC_EACH (Id, operand, &operands)
        *operand = node->kind == OWL_ONE_OF ? concept_of_member(theory, *operand)
                                            : read_class(theory, *operand, depth);
    const ConceptKind kind = node->kind == OWL_INTERSECTION ? CONCEPT_AND : CONCEPT_OR;
    const uint32_t joined = operands.count ? concept_join(theory, kind, &operands) : 0;
    free(operands.items);
    return joined;
}

static uint32_t count_successors(Theory *theory, const OwlNode *node, uint32_t role,
                                 uint32_t filler)
{
    const uint32_t some = concept_make(theory, CONCEPT_SOME, role, filler);
    uint32_t bounds[] = {node->min ? some : EVERYTHING, EVERYTHING};
    if (node->min > 1)
        bounds[0] = concept_make(theory, CONCEPT_AT_LEAST, node->min, some);
    if (node->max != OWL_UNBOUNDED)
        bounds[1] = node->max ? concept_make(theory, CONCEPT_AT_MOST, node->max, some)
                              : concept_make(theory, CONCEPT_NOT, some, 0);
    return concept_join(theory, CONCEPT_AND, &(Ids){bounds, 2, 2});
}

static uint32_t read_restriction(Theory *theory, const OwlNode *node, unsigned depth)
{
    const uint32_t role = role_of(&theory->roles, node->property, node->inverse);
    if (node->kind == OWL_HAS_SELF)
        return concept_make(theory, CONCEPT_SELF, role, 0);
    if (node->kind == OWL_HAS_VALUE)
        return concept_make(theory, CONCEPT_SOME, role, concept_of_member(theory, node->filler));
    const uint32_t filler = node->filler ? read_class(theory, node->filler, depth) : EVERYTHING;
    if (node->kind != OWL_ONLY)
        return count_successors(theory, node, role, filler);
    return filler == EVERYTHING ? EVERYTHING : concept_make(theory, CONCEPT_ONLY, role, filler);
}

static uint32_t read_structure(Theory *theory, Id term, unsigned depth)
{
    const OwlNode node = owl_node(theory->view, term);
    if (owl_is_restriction(&node))
        return read_restriction(theory, &node, depth);
    if (node.kind == OWL_DATATYPE_RESTRICTION)
        return concept_make(theory, CONCEPT_FACETS, term, 0);
    if (node.kind == OWL_COMPLEMENT)
        return concept_make(theory, CONCEPT_NOT, read_class(theory, node.filler, depth), 0);
    return node.list ? read_operands(theory, &node, depth) : 0;
}

static uint32_t read_class(Theory *theory, Id term, unsigned depth)
{
    uint32_t found = idmap_get(&theory->terms, term);
    if (found && found != BEING_READ)
        return found;
    const TermKind kind = dictionary_term(theory->view->txn, term).kind;
    const bool is_open = !found && depth < DEEPEST && kind == TERM_BLANK;
    found = 0;
    if (is_open && theory_keep(theory, idmap_put(&theory->terms, term, BEING_READ)))
        found = read_structure(theory, term, depth + 1);
    if (!found || idmap_get(&theory->terms, term) != BEING_READ)
        found = concept_make(theory, CONCEPT_NAMED, term, 0);
    if (kind == TERM_IRI)
        concept_at(theory, found)->is_iri = true;
    if (!concept_at(theory, found)->term && found > NOTHING)
        concept_at(theory, found)->term = term;
    theory_keep(theory, idmap_put(&theory->terms, term, found));
    return found;
}

uint32_t concept_of_class(Theory *theory, Id term)
{
    return read_class(theory, term, 0);
}

uint32_t concept_of_structure(Theory *theory, Id term)
{
    return read_structure(theory, term, 0);
}
