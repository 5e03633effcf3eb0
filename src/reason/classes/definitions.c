#include "reason/classes/definitions.h"

#include "reason/owl/expression.h"

static bool depends_on_time(View *view)
{
    static const FactKind kinds[] = {FACT_TEMPORAL_PART, FACT_BEGINNING, FACT_ENDING,
                                     FACT_WITHDRAWAL, FACT_INSTALLATION};
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        if (scan_finds(facts_all(view, kinds[i])))
            return true;
    return false;
}

static bool has_iri(View *view, Id term)
{
    return dictionary_term(view->txn, term).kind == TERM_IRI;
}

static RdlStatus add_definition(SetEdges *out, View *view, Id class, Id node, const Ids *operands)
{
    if (has_iri(view, class))
        VEC_EACH (const Id, operand, operands)
            TRY(set_edges_add(out, class, *operand, LINK_INTERSECTION, via_node(node)));
    return RDL_OK;
}

static RdlStatus read_intersection(SetEdges *out, Ids *operands, View *view, Id node)
{
    const OwlNode read = owl_node(view, node);
    if (read.kind != OWL_INTERSECTION)
        return RDL_OK;
    TRY(owl_list(operands, view, read.list));
    VEC_EACH (const Id, operand, operands)
        if (!has_iri(view, *operand))
            return RDL_OK;
    TRY(add_definition(out, view, node, node, operands));
    const Id equivalent = view_find(view, NS_OWL "equivalentClass");
    if (read.has_iri || !equivalent)
        return RDL_OK;
    SCAN_EACH (scan, quads_with(view->txn, node, equivalent))
        TRY(add_definition(out, view, scan.tuple.at[OBJECT], node, operands));
    SCAN_EACH (scan, scan_at(view->txn, INDEX_POS, TUPLE(equivalent, node), 2))
        TRY(add_definition(out, view, scan.tuple.at[POS_SUBJECT], node, operands));
    return RDL_OK;
}

static RdlStatus read_all(SetEdges *out, Ids *operands, View *view, Id predicate)
{
    SCAN_EACH (scan, scan_at(view->txn, INDEX_POS, TUPLE(predicate), 1))
        TRY(read_intersection(out, operands, view, scan.tuple.at[POS_SUBJECT]));
    TRY(tuples_sort(&out->up));
    return tuples_sort(&out->down);
}

RdlStatus definitions_read(SetEdges *out, View *view)
{
    const Id predicate = view_find(view, NS_OWL "intersectionOf");
    if (!predicate || !depends_on_time(view))
        return RDL_OK;
    Ids operands = {0};
    const RdlStatus status = read_all(out, &operands, view, predicate);
    free(operands.items);
    if (status != RDL_OK)
        set_edges_free(out);
    return status;
}
