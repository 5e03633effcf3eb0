#include "sparql/properties.h"

#include "reason/owl/expression.h"

/// Chains can be defined by other chains, so a few axioms can ask for a path of any size.
enum {
    MOST_PATHS = 20000,
    DEEPEST = 64
};

/// A role is a property, read forwards or backwards. The lowest bit is set for backwards.
typedef Id Role;

static Role role_of(Id property, bool backwards)
{
    return property << 1 | backwards;
}

typedef struct {
    Query *query;
    View *view;
    Id predicate;
    size_t paths;
    Ids open; ///< The properties whose chains and transitivity are being written.
} Builder;

static RdlStatus fail_too_large(const Builder *builder)
{
    const Span iri = dictionary_term(builder->view->txn, builder->predicate).text;
    error_set(RDL_BAD_INPUT,
              "too many subproperties and chains imply <%.*s> for a query to follow them; "
              "leave them out",
              SPAN_QUOTE(iri));
    return error_suggest("stated", NULL);
}

static RdlStatus add_path(Path **out, Builder *builder, Path *parent, PathKind kind)
{
    if (++builder->paths > MOST_PATHS)
        return fail_too_large(builder);
    *out = arena_alloc(&builder->query->arena, sizeof(Path));
    if (!*out)
        return fail_memory();
    **out = (Path){.kind = kind};
    if (parent)
        path_add_child(parent, *out);
    return RDL_OK;
}

/// Adds the objects of a property's axioms of one kind, or with `converse` the subjects of those
/// that have it as their object.
static RdlStatus add_ends(Ids *out, View *view, Id property, const char *axiom, bool converse)
{
    const Id predicate = view_find(view, axiom);
    Ids terms = {0};
    RdlStatus status = predicate ? view_identities(&terms, view, property) : RDL_OK;
    VEC_EACH (const Id, term, &terms)
        SCAN_EACH (scan, converse ? scan_at(view->txn, INDEX_POS, TUPLE(predicate, *term), 2)
                                  : quads_with(view->txn, *term, predicate))
            if (status == RDL_OK)
                status =
                    VEC_PUSH(out, view_thing(view, scan.tuple.at[converse ? POS_SUBJECT : OBJECT]));
    free(terms.items);
    return status;
}

static bool has_type(View *view, Id property, const char *type)
{
    Ids types = {0};
    if (add_ends(&types, view, property, NS_RDF "type", false) != RDL_OK)
        txn_keep_error(view->txn);
    const bool found = ids_have(&types, view_find(view, type));
    free(types.items);
    return found;
}

static RdlStatus add_role(Ids *roles, Role role)
{
    return ids_have(roles, role) ? RDL_OK : VEC_PUSH(roles, role);
}

/// Extends a list of roles with all those that imply one of them by a single statement.
static RdlStatus add_subroles(Ids *roles, Ids *ends, Builder *builder)
{
    static const struct {
        const char *iri;
        bool converse, turns;
    } axioms[] = {{NS_RDFS "subPropertyOf", true, false},
                  {NS_OWL "equivalentProperty", true, false},
                  {NS_OWL "equivalentProperty", false, false},
                  {NS_OWL "inverseOf", true, true},
                  {NS_OWL "inverseOf", false, true}};
    for (size_t i = 0; i < roles->count; i++) {
        const Role role = roles->items[i];
        if (roles->count > MOST_PATHS)
            return fail_too_large(builder);
        if (has_type(builder->view, role >> 1, NS_OWL "SymmetricProperty"))
            TRY(add_role(roles, role ^ 1));
        for (size_t j = 0; j < COUNT_OF(axioms); j++) {
            ends->count = 0;
            TRY(add_ends(ends, builder->view, role >> 1, axioms[j].iri, axioms[j].converse));
            VEC_EACH (const Id, end, ends)
                TRY(add_role(roles, role_of(*end, (role & 1) != axioms[j].turns)));
        }
    }
    return RDL_OK;
}

static RdlStatus add_property(Builder *builder, Path *parent, Id property);

static RdlStatus add_sequence(Builder *builder, Path *parent, const Id *properties, size_t count)
{
    Path *sequence = parent;
    if (count > 1)
        TRY(add_path(&sequence, builder, parent, PATH_SEQUENCE));
    for (size_t i = 0; i < count; i++)
        TRY(add_property(builder, sequence, view_thing(builder->view, properties[i])));
    return RDL_OK;
}

/// A chain may begin or end with the property that it implies. The rest of such a chain can then
/// come any number of times, after the property or before it.
static RdlStatus add_chains(Builder *builder, Path *parent, Id property, const Ids *chains,
                            Ids *links)
{
    Path *sequence = NULL;
    Path *before = NULL;
    Path *middle = NULL;
    Path *after = NULL;
    TRY(add_path(&sequence, builder, parent, PATH_SEQUENCE));
    TRY(add_path(&before, builder, sequence, PATH_STAR));
    TRY(add_path(&before, builder, before, PATH_ALTERNATIVE));
    TRY(add_path(&middle, builder, sequence, PATH_ALTERNATIVE));
    TRY(add_path(&after, builder, sequence, PATH_STAR));
    TRY(add_path(&after, builder, after, PATH_ALTERNATIVE));
    TRY(add_property(builder, middle, property));
    VEC_EACH (const Id, chain, chains) {
        TRY(owl_list(links, builder->view, *chain));
        const size_t count = links->count;
        if (count > 1 && view_thing(builder->view, links->items[0]) == property)
            TRY(add_sequence(builder, after, links->items + 1, count - 1));
        else if (count > 1 && view_thing(builder->view, links->items[count - 1]) == property)
            TRY(add_sequence(builder, before, links->items, count - 1));
        else if (count)
            TRY(add_sequence(builder, middle, links->items, count));
    }
    return RDL_OK;
}

static bool is_chain_of_itself(View *view, Id property, const Ids *links)
{
    return links->count == 2 && view_thing(view, links->items[0]) == property &&
           view_thing(view, links->items[1]) == property;
}

/// Adds the paths of several statements that imply a role, if there are any.
static RdlStatus add_long_ways(Builder *builder, Path *parent, Role role, Ids *chains, Ids *links)
{
    const Id property = role >> 1;
    TRY(add_ends(chains, builder->view, property, NS_OWL "propertyChainAxiom", false));
    bool transitive = has_type(builder->view, property, NS_OWL "TransitiveProperty");
    if (!transitive && !chains->count)
        return RDL_OK;
    if (builder->open.count == DEEPEST)
        return fail_too_large(builder);
    VEC_EACH (const Id, chain, chains) {
        TRY(owl_list(links, builder->view, *chain));
        transitive |= is_chain_of_itself(builder->view, property, links);
    }
    if (role & 1)
        TRY(add_path(&parent, builder, parent, PATH_INVERSE));
    if (transitive)
        TRY(add_path(&parent, builder, parent, PATH_PLUS));
    TRY(VEC_PUSH(&builder->open, property));
    TRY(chains->count ? add_chains(builder, parent, property, chains, links)
                      : add_property(builder, parent, property));
    builder->open.count--;
    return RDL_OK;
}

static RdlStatus add_link(Builder *builder, Path *parent, Role role)
{
    if (role & 1)
        TRY(add_path(&parent, builder, parent, PATH_INVERSE));
    Path *link = NULL;
    TRY(add_path(&link, builder, parent, PATH_LINK));
    assert(link);
    link->predicate = role >> 1;
    return RDL_OK;
}

static RdlStatus add_roles(Builder *builder, Path *choice, const Ids *roles, Ids *ends, Ids *links)
{
    View *view = builder->view;
    const Ids *open = &builder->open;
    const Id property = roles->items[0] >> 1;
    // The closure of a property takes in that of each subproperty, so only their chains add to it.
    const bool closed = has_type(view, property, NS_OWL "TransitiveProperty");
    const bool inside = closed && open->count && open->items[open->count - 1] == property;
    if (closed && !ids_have(open, property)) {
        ends->count = 0;
        return add_long_ways(builder, choice, roles->items[0], ends, links);
    }
    VEC_EACH (const Role, role, roles) {
        TRY(add_link(builder, choice, *role));
        ends->count = 0;
        if (!ids_have(open, *role >> 1) &&
            (!inside || view_object(view, *role >> 1, NS_OWL "propertyChainAxiom")))
            TRY(add_long_ways(builder, choice, *role, ends, links));
    }
    return RDL_OK;
}

/// Adds one child to `parent`, which is the choice of all the ways to imply a property.
static RdlStatus add_property(Builder *builder, Path *parent, Id property)
{
    Path *choice = NULL;
    TRY(add_path(&choice, builder, parent, PATH_ALTERNATIVE));
    Ids roles = {0};
    Ids ends = {0};
    Ids links = {0};
    RdlStatus status = add_role(&roles, role_of(property, false));
    if (status == RDL_OK)
        status = add_subroles(&roles, &ends, builder);
    if (status == RDL_OK)
        status = add_roles(builder, choice, &roles, &ends, &links);
    free(roles.items);
    free(ends.items);
    free(links.items);
    return status;
}

RdlStatus property_path(Path **out, Query *query, View *view, Id predicate)
{
    *out = NULL;
    if (!predicate || predicate & LOCAL_TERM)
        return RDL_OK;
    Builder builder = {.query = query, .view = view, .predicate = predicate};
    Path holder = {0};
    const RdlStatus status = add_property(&builder, &holder, predicate);
    free(builder.open.items);
    TRY(status);
    const Path *first = holder.child->child;
    *out = first->next || first->kind != PATH_LINK ? holder.child : NULL;
    return RDL_OK;
}
