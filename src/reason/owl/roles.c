#include "reason/owl/roles.h"

#include "reason/owl/expression.h"
#include "reason/owl/survey.h"

static bool keep(Roles *roles, RdlStatus status)
{
    if (roles->status == RDL_OK)
        roles->status = status;
    return roles->status == RDL_OK;
}

static uint32_t add_role(Roles *roles, OwlRole role)
{
    if (!keep(roles, VEC_RESERVE(&roles->all, 2)))
        return 0;
    roles->all.items[roles->all.count++] = role;
    roles->all.items[roles->all.count++] = role;
    return (uint32_t)roles->all.count - 2;
}

static bool is_object(View *view, const char *predicate, Id object)
{
    const Id term = view_find(view, predicate);
    return term && scan_finds(scan_at(view->txn, INDEX_POS, TUPLE(term, object), 2));
}

static uint32_t add_property(Roles *roles, Id property)
{
    View *view = roles->view;
    const Id type = view_find(view, NS_RDF "type");
    const Id annotation = view_find(view, NS_OWL "AnnotationProperty");
    OwlRole role = {.term = view_thing(view, property)};
    Ids terms = {0};
    keep(roles, view_identities(&terms, view, property));
    VEC_EACH (const Id, term, &terms) {
        role.is_restricted |= is_object(view, NS_OWL "onProperty", *term);
        role.is_annotation |=
            scan_finds(scan_at(view->txn, INDEX_SPO, TUPLE(*term, type, annotation), 3));
    }
    const uint32_t number = add_role(roles, role);
    for (size_t i = 0; number && i < terms.count; i++)
        keep(roles, idmap_put(&roles->numbers, terms.items[i], number));
    free(terms.items);
    return number;
}

uint32_t role_of(Roles *roles, Id property, bool inverse)
{
    const uint32_t known = idmap_get(&roles->numbers, property);
    return (known ? known : add_property(roles, property)) ^ inverse;
}

static uint32_t role_of_expression(Roles *roles, Id expression)
{
    bool inverse = false;
    const Id property = owl_property(&inverse, roles->view, expression);
    return property ? role_of(roles, property, inverse) : 0;
}

void roles_add_restricted(Roles *roles)
{
    const Id on_property = view_find(roles->view, NS_OWL "onProperty");
    SCAN_EACH (scan, scan_at(roles->view->txn, INDEX_POS, TUPLE(on_property), 1))
        if (!idmap_get(&roles->numbers, scan.tuple.at[POS_OBJECT]))
            role_of_expression(roles, scan.tuple.at[POS_OBJECT]);
}

static void restrict_role(Roles *roles, uint32_t role)
{
    role_at(roles, role)->is_restricted = true;
    role_at(roles, role_inverse(role))->is_restricted = true;
}

static RoleAxiom leading_to(RoleAxiom axiom, uint32_t to)
{
    axiom.to = to;
    return axiom;
}

static void put_under(Roles *roles, uint32_t role, uint32_t parent, RoleAxiom axiom)
{
    if (!role || !parent || role == parent)
        return;
    for (uint32_t flip = 0; flip < 2; flip++)
        keep(roles,
             VEC_PUSH(&role_at(roles, role ^ flip)->parents, leading_to(axiom, parent ^ flip)));
}

static void add_chain(Roles *roles, uint32_t first, uint32_t second, RoleAxiom result)
{
    restrict_role(roles, first);
    restrict_role(roles, second);
    keep(roles, VEC_PUSH(&roles->chains, (RoleChain){first, second, result}));
    result.to = role_inverse(result.to);
    keep(roles,
         VEC_PUSH(&roles->chains, (RoleChain){role_inverse(second), role_inverse(first), result}));
}

/// A long chain becomes chains of two, each of which gives a role without a name.
static void read_chain(Roles *roles, RoleAxiom axiom)
{
    Ids steps = {0};
    keep(roles, owl_list(&steps, roles->view, axiom.object));
    VEC_EACH (Id, step, &steps)
        *step = role_of_expression(roles, *step);
    if (steps.count && !ids_have(&steps, 0)) {
        uint32_t start = steps.items[0];
        for (size_t i = 1; i < steps.count; i++) {
            const uint32_t result = i + 1 < steps.count ? add_role(roles, (OwlRole){0}) : axiom.to;
            add_chain(roles, start, steps.items[i], leading_to(axiom, result));
            start = result;
        }
        put_under(roles, start, axiom.to, axiom);
    }
    free(steps.items);
}

typedef enum {
    SUBPROPERTY,
    EQUIVALENT,
    INVERSE,
    CHAIN,
    DOMAIN,
    RANGE,
    SYMMETRIC,
    TRANSITIVE,
    REFLEXIVE,
    FUNCTIONAL,
    INVERSE_FUNCTIONAL,
    FORMS
} Form;

/// A predicate, or from SYMMETRIC onwards a type.
static const char *const form_iris[FORMS] = {
    [SUBPROPERTY] = NS_RDFS "subPropertyOf",
    [EQUIVALENT] = NS_OWL "equivalentProperty",
    [INVERSE] = NS_OWL "inverseOf",
    [CHAIN] = NS_OWL "propertyChainAxiom",
    [DOMAIN] = NS_RDFS "domain",
    [RANGE] = NS_RDFS "range",
    [SYMMETRIC] = NS_OWL "SymmetricProperty",
    [TRANSITIVE] = NS_OWL "TransitiveProperty",
    [REFLEXIVE] = NS_OWL "ReflexiveProperty",
    [FUNCTIONAL] = NS_OWL "FunctionalProperty",
    [INVERSE_FUNCTIONAL] = NS_OWL "InverseFunctionalProperty",
};

/// `axiom.to` is the role of the statement's subject.
static void read_axiom(Roles *roles, Form form, RoleAxiom axiom)
{
    const uint32_t role = axiom.to;
    uint32_t other = form <= INVERSE ? role_of_expression(roles, axiom.object) : 0;
    if (form == INVERSE && other)
        other = role_inverse(other);
    put_under(roles, role, form == SYMMETRIC ? role_inverse(role) : other, axiom);
    if (form == EQUIVALENT || form == INVERSE)
        put_under(roles, other, role, axiom);
    // The subject is an inverse without a name, which a restriction may be on.
    if (form == INVERSE && role == other)
        restrict_role(roles, role);
    if (form == CHAIN)
        read_chain(roles, axiom);
    if (form == DOMAIN || form == RANGE)
        keep(roles, VEC_PUSH(&role_at(roles, role ^ (form == RANGE))->domains,
                             leading_to(axiom, axiom.object)));
    for (uint32_t flip = 0; form == TRANSITIVE && flip < 2; flip++)
        keep(roles, VEC_PUSH(&roles->transitive, leading_to(axiom, role ^ flip)));
    if (form == REFLEXIVE)
        keep(roles, VEC_PUSH(&roles->reflexive, axiom));
    if (form == FUNCTIONAL || form == INVERSE_FUNCTIONAL)
        role_at(roles, role ^ (form == INVERSE_FUNCTIONAL))->is_functional = true;
}

static void read_form(Roles *roles, Form form)
{
    View *view = roles->view;
    const Id term = view_find(view, form_iris[form]);
    const bool is_type = form >= SYMMETRIC;
    if (!term)
        return;
    const Tuple start = is_type ? TUPLE(view_find(view, NS_RDF "type"), term) : TUPLE(term);
    SCAN_EACH (scan, scan_at(view->txn, INDEX_POS, start, is_type ? 2 : 1)) {
        const uint32_t *at = scan.tuple.at;
        // The domains of the built-in model are for `check` to test, and not to be assumed.
        const uint32_t role =
            at[GRAPH] == BUILTIN_GRAPH ? 0 : role_of_expression(roles, at[POS_SUBJECT]);
        if (role && !role_at(roles, role)->is_annotation)
            read_axiom(roles, form,
                       (RoleAxiom){role, at[POS_SUBJECT], at[POS_PREDICATE], at[POS_OBJECT]});
    }
}

/// No statement says that the two are inverses, so the axiom cites none.
static uint32_t read_general(Roles *roles, const GeneralProperty *general)
{
    const Id forward = view_find(roles->view, general->forward);
    const Id backward = view_find(roles->view, general->backward);
    const uint32_t role = forward ? role_of(roles, forward, false) : 0;
    const uint32_t turned = backward ? role_of(roles, backward, true) : 0;
    put_under(roles, role, turned, (RoleAxiom){0});
    put_under(roles, turned, role, (RoleAxiom){0});
    return role ? role : turned;
}

const OwlRole *role_close(Roles *roles, uint32_t role)
{
    OwlRole *closed = role_at(roles, role);
    IdMap seen = {0};
    keep(roles, VEC_PUSH(&closed->above, role));
    for (size_t i = 0; i < closed->above.count; i++) {
        const OwlRole *next = role_at(roles, closed->above.items[i]);
        closed->above_bits |= role_bit(closed->above.items[i]);
        closed->has_domain |= next->domains.count > 0;
        closed->is_followed |= next->is_restricted;
        VEC_EACH (const RoleAxiom, parent, &next->parents)
            if (parent->to != role && !idmap_get(&seen, parent->to) &&
                keep(roles, idmap_put(&seen, parent->to, 1)))
                keep(roles, VEC_PUSH(&closed->above, parent->to));
    }
    VEC_EACH (const RoleChain, chain, &roles->chains) {
        closed->starts_chain |= chain->first == role || idmap_get(&seen, chain->first);
        closed->ends_chain |= chain->second == role || idmap_get(&seen, chain->second);
    }
    idmap_free(&seen);
    return closed;
}

bool role_informs_subject(Roles *roles, uint32_t role)
{
    // The survey does not join properties that merely match.
    if (roles->view->follow_matches)
        return true;
    if (!roles->survey) {
        roles->survey = malloc(sizeof *roles->survey);
        keep(roles, roles->survey ? survey_start(roles->survey, roles->view->txn) : fail_memory());
    }
    const Effect needed = role % 2 ? EFFECT_TO_OBJECT : EFFECT_TO_SUBJECT;
    return roles->survey && survey_effects(roles->survey, role_at(roles, role)->term) & needed;
}

/// Joining the links of a transitive role takes quadratic space, so the rules for restrictions do
/// without it. Only a role that is part of a chain needs it.
static void chain_transitive_roles(Roles *roles)
{
    VEC_EACH (const RoleAxiom, axiom, &roles->transitive)
        role_closed(roles, axiom->to);
    VEC_EACH (const RoleAxiom, axiom, &roles->transitive) {
        const OwlRole *role = role_at(roles, axiom->to);
        if (role->starts_chain || role->ends_chain)
            keep(roles, VEC_PUSH(&roles->chains, (RoleChain){axiom->to, axiom->to, *axiom}));
    }
    VEC_EACH (OwlRole, role, &roles->all)
        role->above.count = 0;
}

RdlStatus roles_read(Roles *out, View *view)
{
    *out = (Roles){.view = view};
    add_role(out, (OwlRole){0});
    for (Form form = 0; form < FORMS && out->status == RDL_OK; form++)
        read_form(out, form);
    for (size_t i = 0; i < GENERAL_PROPERTIES && out->status == RDL_OK; i++)
        out->general[i] = read_general(out, &general_properties[i]);
    chain_transitive_roles(out);
    return out->status;
}

void roles_free(Roles *roles)
{
    VEC_EACH (OwlRole, role, &roles->all) {
        free(role->parents.items);
        free(role->domains.items);
        free(role->above.items);
    }
    free(roles->all.items);
    idmap_free(&roles->numbers);
    free(roles->transitive.items);
    free(roles->reflexive.items);
    free(roles->chains.items);
    if (roles->survey)
        survey_free(roles->survey);
    free(roles->survey);
}
