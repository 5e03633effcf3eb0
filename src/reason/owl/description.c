#include "reason/owl/description.h"

#include "reason/owl/conditions.h"

typedef enum {
    FORWARDS = 1 << 0,
    BACKWARDS = 1 << 1,
    BOTH_WAYS = FORWARDS | BACKWARDS,
    /// Between named classes, the statement is part of the hierarchy, which is shown elsewhere.
    ONLY_EXPRESSIONS = 1 << 2,
    INHERITED = 1 << 3,
} Reading;

static const struct {
    const char *predicate;
    RdlAxiomKind kind;
    PhraseForm form;
    unsigned reading;
} statements[] = {
    {NS_OWL "equivalentClass", RDL_AXIOM_DEFINITION, PHRASE_CLASS, BOTH_WAYS | ONLY_EXPRESSIONS},
    {NS_OWL "disjointUnionOf", RDL_AXIOM_DEFINITION, PHRASE_CHOICES, FORWARDS},
    {NS_RDFS "subClassOf", RDL_AXIOM_RESTRICTION, PHRASE_CLASS, FORWARDS | ONLY_EXPRESSIONS},
    {NS_RDF "type", RDL_AXIOM_RESTRICTION, PHRASE_CLASS, FORWARDS | ONLY_EXPRESSIONS},
    {NS_RDFS "subClassOf", RDL_AXIOM_INCLUDES, PHRASE_CLASS, BACKWARDS | ONLY_EXPRESSIONS},
    {NS_OWL "disjointWith", RDL_AXIOM_DISJOINT, PHRASE_CLASS, BOTH_WAYS},
    {NS_OWL "propertyDisjointWith", RDL_AXIOM_DISJOINT, PHRASE_PROPERTY, BOTH_WAYS},
    {NS_OWL "hasKey", RDL_AXIOM_KEY, PHRASE_KEY, FORWARDS | INHERITED},
    {NS_RDFS "domain", RDL_AXIOM_DOMAIN, PHRASE_CLASS, FORWARDS | INHERITED},
    {NS_RDFS "range", RDL_AXIOM_RANGE, PHRASE_CLASS, FORWARDS | INHERITED},
    {NS_OWL "inverseOf", RDL_AXIOM_INVERSE, PHRASE_PROPERTY, BOTH_WAYS},
    {NS_OWL "equivalentProperty", RDL_AXIOM_EQUIVALENT_PROPERTY, PHRASE_PROPERTY, BOTH_WAYS},
    {NS_RDFS "subPropertyOf", RDL_AXIOM_SUPERPROPERTY, PHRASE_PROPERTY, FORWARDS},
    {NS_OWL "propertyChainAxiom", RDL_AXIOM_CHAIN, PHRASE_CHAIN, FORWARDS},
};

static const struct {
    const char *type, *words;
} characteristics[] = {
    {NS_OWL "TransitiveProperty", "transitive: it carries on through any number of steps"},
    {NS_OWL "SymmetricProperty", "symmetric: it holds both ways"},
    {NS_OWL "AsymmetricProperty", "asymmetric: it never holds both ways"},
    {NS_OWL "ReflexiveProperty", "reflexive: it relates every thing to itself"},
    {NS_OWL "IrreflexiveProperty", "irreflexive: it relates nothing to itself"},
    {NS_OWL "FunctionalProperty", "functional: a thing has at most one value"},
    {NS_OWL "InverseFunctionalProperty", "inverse functional: no two things share a value"},
};

typedef struct {
    Description *out;
    View *view;
    Id from;
    unsigned depth;
    Ids found, members;
} Reader;

static RdlStatus add(Reader *reader, RdlAxiomKind kind, Id term, PhraseForm form)
{
    return VEC_PUSH(reader->out, (Described){kind, term, form, NULL, reader->from, reader->depth});
}

static bool is_blank(View *view, Id term)
{
    return dictionary_term(view->txn, term).kind == TERM_BLANK;
}

static RdlStatus add_statements(Reader *reader, Id term)
{
    View *view = reader->view;
    for (size_t i = 0; i < COUNT_OF(statements); i++) {
        const unsigned reading = statements[i].reading;
        if (reader->from && !(reading & INHERITED))
            continue;
        reader->found.count = 0;
        if (reading & FORWARDS)
            TRY(owl_neighbours(&reader->found, view, term, statements[i].predicate, false));
        if (reading & BACKWARDS)
            TRY(owl_neighbours(&reader->found, view, term, statements[i].predicate, true));
        VEC_EACH (const Id, other, &reader->found) {
            // An unnamed inverse is only how a restriction refers to the property.
            if (statements[i].kind == RDL_AXIOM_INVERSE && is_blank(view, *other))
                continue;
            if (!(reading & ONLY_EXPRESSIONS) || owl_is_expression(view, *other))
                TRY(add(reader, statements[i].kind, *other, statements[i].form));
        }
    }
    return RDL_OK;
}

static bool has_type(View *view, Id term, const char *type)
{
    const Tuple triple = TUPLE(term, view_find(view, NS_RDF "type"), view_find(view, type));
    return triple.at[OBJECT] && scan_finds(scan_at(view->txn, INDEX_SPO, triple, 3));
}

/// Adds the others in each list of disjoint things. `type` is what its owner must be, or NULL.
static RdlStatus add_disjoint(Reader *reader, Id term, const char *predicate, const char *type)
{
    View *view = reader->view;
    reader->found.count = 0;
    TRY(owl_list_owners(&reader->found, view, term, predicate));
    VEC_EACH (const Id, owner, &reader->found) {
        if (type && !has_type(view, *owner, type))
            continue;
        TRY(owl_list(&reader->members, view, view_object(view, *owner, predicate)));
        VEC_EACH (const Id, other, &reader->members)
            if (*other != term)
                TRY(add(reader, RDL_AXIOM_DISJOINT, *other, PHRASE_CLASS));
    }
    return RDL_OK;
}

static RdlStatus add_own(Reader *reader, Id term)
{
    View *view = reader->view;
    const OwlKind kind = owl_node(view, term).kind;
    if (kind != OWL_NAMED && kind != OWL_MALFORMED)
        TRY(add(reader, RDL_AXIOM_DEFINITION, term, PHRASE_DEFINITION));
    TRY(add_statements(reader, term));
    TRY(add_disjoint(reader, term, NS_OWL "members", NS_OWL "AllDisjointClasses"));
    TRY(add_disjoint(reader, term, NS_OWL "members", NS_OWL "AllDisjointProperties"));
    TRY(add_disjoint(reader, term, NS_OWL "disjointUnionOf", NULL));
    for (size_t i = 0; i < COUNT_OF(characteristics); i++)
        if (has_type(view, term, characteristics[i].type))
            TRY(VEC_PUSH(reader->out,
                         (Described){RDL_AXIOM_CHARACTERISTIC, .words = characteristics[i].words}));
    return RDL_OK;
}

static RdlStatus add_inherited(Reader *reader, const Walk *above, Id term)
{
    TRY(add_statements(reader, term));
    TRY(owl_conditions(&reader->found, reader->view, term));
    VEC_EACH (const Id, condition, &reader->found) {
        const OwlNode node = owl_node(reader->view, *condition);
        TRY(owl_list(&reader->members, reader->view, node.kind == OWL_UNION ? node.list : 0));
        // A union tells nothing about a class that is known to be under one of its operands.
        bool is_settled = false;
        VEC_EACH (const Id, operand, &reader->members)
            is_settled |= walk_find(above, *operand) != NULL;
        if (!is_settled)
            TRY(add(reader, RDL_AXIOM_RESTRICTION, *condition, PHRASE_DEFINITION));
    }
    return RDL_OK;
}

static RdlStatus read_classes(Reader *reader, Walk *above, Id thing)
{
    View *view = reader->view;
    TRY(walk_from(above, thing, UNLIMITED, 0));
    VEC_EACH (const Visit, visit, &above->visits) {
        const Id class = view_thing(view, visit->term);
        reader->from = class == thing ? 0 : class;
        reader->depth = visit->depth;
        if (!reader->from)
            TRY(add_own(reader, visit->term));
        else if (!is_blank(view, class) && !owl_is_expression(view, class))
            TRY(add_inherited(reader, above, visit->term));
    }
    return RDL_OK;
}

/// The domain of a property is the range of its inverse, and the other way round.
static RdlStatus add_turned_ends(Reader *reader, Id property)
{
    View *view = reader->view;
    reader->members.count = 0;
    TRY(owl_neighbours(&reader->members, view, property, NS_OWL "inverseOf", false));
    TRY(owl_neighbours(&reader->members, view, property, NS_OWL "inverseOf", true));
    VEC_EACH (const Id, inverse, &reader->members) {
        reader->from = *inverse;
        const size_t start = reader->out->count;
        TRY(is_blank(view, *inverse) ? RDL_OK : add_statements(reader, *inverse));
        for (size_t i = start; i < reader->out->count; i++) {
            RdlAxiomKind *kind = &reader->out->items[i].kind;
            if (*kind != RDL_AXIOM_KEY)
                *kind = *kind == RDL_AXIOM_DOMAIN ? RDL_AXIOM_RANGE : RDL_AXIOM_DOMAIN;
        }
    }
    return RDL_OK;
}

static RdlStatus read_superproperties(Reader *reader, Ids *above, IdMap *seen, Id thing)
{
    TRY(VEC_PUSH(above, thing));
    for (size_t i = 0; i < above->count; i++) {
        const Id property = above->items[i];
        if (idmap_get(seen, property) || is_blank(reader->view, property))
            continue;
        TRY(idmap_put(seen, property, 1));
        reader->from = property;
        reader->depth = (unsigned)i + 1;
        TRY(i ? add_statements(reader, property) : RDL_OK);
        TRY(add_turned_ends(reader, property));
        TRY(owl_neighbours(above, reader->view, property, NS_RDFS "subPropertyOf", false));
    }
    return RDL_OK;
}

RdlStatus description_read(Description *out, Reasoner *reasoner, Id thing)
{
    Reader reader = {out, .view = &reasoner->view};
    Walk classes = walk_new(reasoner, true);
    Ids properties = {0};
    IdMap seen = {0};
    thing = view_thing(reader.view, thing);
    RdlStatus status = read_classes(&reader, &classes, thing);
    if (status == RDL_OK)
        status = read_superproperties(&reader, &properties, &seen, thing);
    walk_free(&classes);
    idmap_free(&seen);
    free(properties.items);
    free(reader.found.items);
    free(reader.members.items);
    return status;
}

bool description_covers(View *view, const Tuple *quad)
{
    const Id predicate = quad->at[PREDICATE];
    const Id object = quad->at[OBJECT];
    const bool is_type = view_is(view, predicate, NS_RDF "type");
    for (size_t i = 0; is_type && i < COUNT_OF(characteristics); i++)
        if (view_is(view, object, characteristics[i].type))
            return true;
    for (size_t i = 0; i < COUNT_OF(statements); i++)
        if (view_is(view, predicate, statements[i].predicate) &&
            (!(statements[i].reading & ONLY_EXPRESSIONS) || owl_is_expression(view, object)))
            return true;
    const OwlKind kind = owl_node(view, quad->at[SUBJECT]).kind;
    return kind != OWL_NAMED && kind != OWL_MALFORMED &&
           (is_type ? view_is(view, object, NS_OWL "Restriction")
                    : idmap_get(&view->owl_predicates, predicate) != 0);
}
