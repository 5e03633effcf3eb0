#include "reason/owl/conditions.h"

enum {
    LONGEST_LIST = 100000 ///< The search for the head of a list stops here, since a list may loop.
};

static bool is_blank(View *view, Id term)
{
    return dictionary_term(view->txn, term).kind == TERM_BLANK;
}

bool owl_is_expression(View *view, Id term)
{
    const OwlNode node = owl_node(view, term);
    return node.has_iri ? owl_is_restriction(&node) : node.kind != OWL_MALFORMED;
}

RdlStatus owl_neighbours(Ids *out, View *view, Id term, const char *predicate, bool backwards)
{
    const Id id = view_find(view, predicate);
    if (!id)
        return RDL_OK;
    Id last = 0;
    SCAN_EACH (scan, backwards ? scan_at(view->txn, INDEX_POS, TUPLE(id, term), 2)
                               : quads_with(view->txn, term, id)) {
        const Id other = backwards ? scan.tuple.at[POS_SUBJECT] : scan.tuple.at[OBJECT];
        TRY(other == last ? RDL_OK : VEC_PUSH(out, other));
        last = other;
    }
    return RDL_OK;
}

static Id head_of(View *view, Id cell)
{
    const Id rest = view_find(view, NS_RDF "rest");
    for (unsigned i = 0; rest && i < LONGEST_LIST; i++) {
        Scan before = scan_at(view->txn, INDEX_POS, TUPLE(rest, cell), 2);
        if (!scan_next(&before))
            break;
        cell = before.tuple.at[POS_SUBJECT];
    }
    return cell;
}

RdlStatus owl_list_owners(Ids *out, View *view, Id member, const char *predicate)
{
    if (!view_find(view, predicate))
        return RDL_OK;
    Ids cells = {0};
    RdlStatus status = owl_neighbours(&cells, view, member, NS_RDF "first", true);
    for (size_t i = 0; status == RDL_OK && i < cells.count; i++)
        status = owl_neighbours(out, view, head_of(view, cells.items[i]), predicate, true);
    free(cells.items);
    return status;
}

static RdlStatus add_equivalents(Ids *out, View *view, Id term)
{
    TRY(owl_neighbours(out, view, term, NS_OWL "equivalentClass", false));
    return owl_neighbours(out, view, term, NS_OWL "equivalentClass", true);
}

static RdlStatus take_apart(Ids *out, Ids *pending, IdMap *seen, View *view, Id term)
{
    TRY(VEC_PUSH(pending, term));
    TRY(owl_neighbours(pending, view, term, NS_RDFS "subClassOf", false));
    TRY(add_equivalents(pending, view, term));
    for (size_t i = 0; i < pending->count; i++) {
        const Id next = pending->items[i];
        const OwlNode node = owl_node(view, next);
        if (node.kind == OWL_NAMED || node.kind == OWL_MALFORMED || idmap_get(seen, next) ||
            (next != term && node.has_iri && !owl_is_restriction(&node)))
            continue;
        TRY(idmap_put(seen, next, 1));
        bool proper = false;
        TRY(node.kind == OWL_INTERSECTION ? view_list(pending, &proper, view, node.list)
                                          : VEC_PUSH(out, next));
    }
    return RDL_OK;
}

RdlStatus owl_conditions(Ids *out, View *view, Id term)
{
    Ids pending = {0};
    IdMap seen = {0};
    out->count = 0;
    const RdlStatus status = take_apart(out, &pending, &seen, view, term);
    free(pending.items);
    idmap_free(&seen);
    return status;
}

/// Finds the intersections that a term is in, however deeply. A named one ends the search.
static RdlStatus climb(Ids *out, View *view, Id term)
{
    Ids owners = {0};
    IdMap seen = {0};
    out->count = 0;
    RdlStatus status = VEC_PUSH(out, term);
    for (size_t i = 0; status == RDL_OK && i < out->count; i++) {
        owners.count = 0;
        if (!i || is_blank(view, out->items[i]))
            status = owl_list_owners(&owners, view, out->items[i], NS_OWL "intersectionOf");
        for (size_t j = 0; status == RDL_OK && j < owners.count; j++) {
            if (idmap_get(&seen, owners.items[j]))
                continue;
            status = idmap_put(&seen, owners.items[j], 1);
            status = status == RDL_OK ? VEC_PUSH(out, owners.items[j]) : status;
        }
    }
    free(owners.items);
    idmap_free(&seen);
    return status;
}

RdlStatus owl_with_intersections(Ids *out, View *view, Id term)
{
    TRY(climb(out, view, term));
    size_t kept = 1;
    for (size_t i = 1; i < out->count; i++)
        if (is_blank(view, out->items[i]))
            out->items[kept++] = out->items[i];
    out->count = kept;
    return RDL_OK;
}

static RdlStatus add_requiring(Ids *out, Ids *found, View *view, Id expression)
{
    TRY(climb(found, view, expression));
    for (size_t i = 0, count = found->count; i < count; i++) {
        const Id node = found->items[i];
        if (i && !is_blank(view, node))
            continue;
        TRY(owl_neighbours(found, view, node, NS_RDFS "subClassOf", true));
        TRY(add_equivalents(found, view, node));
    }
    VEC_EACH (const Id, term, found)
        if (!is_blank(view, *term) && !owl_is_expression(view, *term))
            TRY(VEC_PUSH(out, *term));
    return RDL_OK;
}

RdlStatus owl_classes_requiring(Ids *out, View *view, Id expression)
{
    Ids found = {0};
    const RdlStatus status = add_requiring(out, &found, view, expression);
    free(found.items);
    return status;
}
