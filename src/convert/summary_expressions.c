// An OWL expression is compared as a whole, whatever its blank nodes are called, and in whatever
// order its operands are listed.
#include "convert/summary_expressions.h"

#include "reason/owl/expression.h"
#include "reason/owl/phrase.h"
#include "reason/quantity/restrictions.h"

/// An expression that is nested more deeply, or in a circle, is compared statement by statement.
enum {
    DEEPEST = 100
};

static bool is_blank(View *view, Id term)
{
    return dictionary_term(view->txn, term).kind == TERM_BLANK;
}

/// Whether the objects of a predicate are lists in which the order means nothing.
static bool takes_set(View *view, Id predicate)
{
    static const char *const iris[] = {NS_OWL "intersectionOf",   NS_OWL "unionOf",
                                       NS_OWL "disjointUnionOf",  NS_OWL "oneOf",
                                       NS_OWL "withRestrictions", NS_OWL "hasKey"};
    for (size_t i = 0; i < COUNT_OF(iris); i++)
        if (view_is(view, predicate, iris[i]))
            return true;
    return false;
}

/// Other tools add and drop these types freely, since the other statements of the node imply them.
static bool is_needless_type(View *view, const Tuple *quad)
{
    const Id type = quad->at[OBJECT];
    return view_is(view, quad->at[PREDICATE], NS_RDF "type") &&
           (view_is(view, type, NS_OWL "Class") || view_is(view, type, NS_OWL "Restriction") ||
            view_is(view, type, NS_RDFS "Datatype") || view_is(view, type, NS_RDF "List"));
}

static RdlStatus hash_node(uint64_t *out, Expressions *all, Id node, unsigned depth);

/// The hash of a set is the sum of those of its members.
static RdlStatus hash_set(uint64_t *out, Expressions *all, Id list, unsigned depth)
{
    View *view = &all->summary->reasoner->view;
    Ids members = {0};
    bool proper = false;
    RdlStatus status = view_list(&members, &proper, view, list);
    *out = proper;
    for (size_t i = 0; status == RDL_OK && *out && i < members.count; i++) {
        uint64_t member = 0;
        status = hash_node(&member, all, members.items[i], depth);
        *out = member ? (*out + (hash_pair(member, 1) << 1)) : 0;
    }
    for (size_t i = 0; status == RDL_OK && *out && i < members.count; i++) {
        if (is_blank(view, list))
            status = VEC_PUSH(&all->passed, list);
        list = view_object(view, list, NS_RDF "rest");
    }
    free(members.items);
    return status;
}

static RdlStatus hash_object(uint64_t *out, Expressions *all, const Tuple *quad, unsigned depth)
{
    const bool is_set = takes_set(&all->summary->reasoner->view, quad->at[PREDICATE]);
    return (is_set ? hash_set : hash_node)(out, all, quad->at[OBJECT], depth);
}

/// Gives 0 if the node is nested too deeply.
static RdlStatus hash_node(uint64_t *out, Expressions *all, Id node, unsigned depth)
{
    View *view = &all->summary->reasoner->view;
    *out = !is_blank(view, node) ? summary_exact_hash(all->summary, node) | 1 : all->hashes[node];
    if (*out || depth == DEEPEST)
        return RDL_OK;
    uint64_t sum = 0;
    Tuple last = TUPLE(0);
    SCAN_EACH (scan, quads_of(view->txn, node)) {
        const Tuple *quad = &scan.tuple;
        if ((quad->at[PREDICATE] == last.at[PREDICATE] && quad->at[OBJECT] == last.at[OBJECT]) ||
            is_needless_type(view, quad))
            continue;
        last = *quad;
        uint64_t object = 0;
        TRY(hash_object(&object, all, quad, depth + 1));
        if (!object)
            return RDL_OK;
        sum += hash_pair(summary_hash(all->summary, quad->at[PREDICATE]), object);
    }
    *out = all->hashes[node] = sum | 1;
    return VEC_PUSH(&all->passed, node);
}

static RdlStatus add_item(Expressions *all, const Tuple *quad, bool is_definition, uint64_t hash)
{
    Summary *summary = all->summary;
    View *view = &summary->reasoner->view;
    const Id subject = quad->at[SUBJECT];
    Buffer *text = &all->text;
    text->size = 0;
    owl_phrase_as(text, NULL, view, is_definition ? subject : quad->at[OBJECT],
                  is_definition ? PHRASE_DEFINITION : PHRASE_CLASS);
    const SummaryItem item = {
        .kind = item_statement, .text = buffer_string(text), .predicate = quad->at[PREDICATE]};
    TRY(buffer_status(text));
    const uint64_t about =
        hash_pair(summary_hash(summary, subject), summary_hash(summary, quad->at[PREDICATE]));
    return summary_add_hashed(summary, subject, item, hash_pair(about, hash));
}

bool is_typed_by_expression(View *view, const Tuple *fact)
{
    return fact->at[KIND] == FACT_CLASSIFICATION && !via_is_node(fact->at[VIA]) &&
           owl_is_anonymous(view, fact->at[FAR]);
}

RdlStatus expressions_add(bool *added, Expressions *all, const Tuple *quad)
{
    View *view = &all->summary->reasoner->view;
    *added = false;
    if (!is_blank(view, quad->at[OBJECT]) || is_blank(view, quad->at[SUBJECT]))
        return RDL_OK;
    const bool is_definition = view_is(view, quad->at[PREDICATE], NS_OWL "intersectionOf") ||
                               view_is(view, quad->at[PREDICATE], NS_OWL "unionOf") ||
                               view_is(view, quad->at[PREDICATE], NS_OWL "oneOf");
    if (!is_definition && !owl_is_anonymous(view, quad->at[OBJECT]))
        return RDL_OK;
    uint64_t hash = 0;
    all->passed.count = 0;
    TRY(hash_object(&hash, all, quad, 0));
    *added = hash;
    VEC_EACH (const Id, node, &all->passed) {
        if (*added)
            TRY(bitset_add(&all->nodes, *node));
        else
            all->hashes[*node] = 0;
    }
    // A limit has an item of its own, which is the same in each dialect.
    if (*added && view_is(view, quad->at[PREDICATE], NS_RDFS "subClassOf") &&
        restriction_is_only_limit(all->summary->reasoner, quad->at[SUBJECT], quad->at[OBJECT]))
        return RDL_OK;
    return *added ? add_item(all, quad, is_definition, hash) : RDL_OK;
}

void expressions_free(Expressions *all)
{
    free(all->hashes);
    free(all->nodes.items);
    free(all->passed.items);
    buffer_free(&all->text);
}
