#include "reason/classes/sets.h"

/// The columns of a union. The hash is that of its operands.
enum {
    UNION_HASH,
    UNION_RESULT,
    UNION_SET
};

typedef struct {
    SetEdges *edges;
    View *view;
    Ids operands, others;
    Tuples unions; ///< All the unions, sorted by hash.
} Reader;

RdlStatus set_operands(Ids *out, View *view, Id set)
{
    static const FactKind kinds[] = {FACT_CLASSIFICATION, FACT_OPERAND};
    out->count = 0;
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        RELATED_EACH (operand, view, kinds[i], view_thing(view, set), true)
            TRY(VEC_PUSH(out, operand.other));
    ids_sort(out);
    return txn_status(view->txn);
}

static Span bytes_of(const Ids *ids)
{
    return (Span){ids->count ? (const char *)ids->items : "", ids->count * sizeof(Id)};
}

RdlStatus set_edges_add(SetEdges *edges, Id subclass, Id superclass, Link link, uint32_t via)
{
    TRY(VEC_PUSH(&edges->up, TUPLE(subclass, via, superclass, link)));
    return VEC_PUSH(&edges->down, TUPLE(superclass, via, subclass, link));
}

static RdlStatus read_unions(Reader *reader)
{
    SCAN_EACH (scan, facts_all(reader->view, FACT_UNION)) {
        const Tuple *fact = &scan.tuple;
        TRY(set_operands(&reader->operands, reader->view, fact->at[FAR]));
        VEC_EACH (const Id, operand, &reader->operands)
            TRY(set_edges_add(reader->edges, *operand, fact->at[NEAR], LINK_UNION, fact->at[VIA]));
        TRY(VEC_PUSH(&reader->unions, TUPLE(hash_short(bytes_of(&reader->operands)), fact->at[NEAR],
                                            fact->at[FAR])));
    }
    return tuples_sort(&reader->unions);
}

static RdlStatus read_intersections(Reader *reader)
{
    SCAN_EACH (scan, facts_all(reader->view, FACT_INTERSECTION)) {
        TRY(set_operands(&reader->operands, reader->view, scan.tuple.at[FAR]));
        VEC_EACH (const Id, operand, &reader->operands)
            TRY(set_edges_add(reader->edges, scan.tuple.at[NEAR], *operand, LINK_INTERSECTION,
                              scan.tuple.at[VIA]));
    }
    return RDL_OK;
}

/// An enumerated set is its members, so two nodes with the same members are the same set.
static RdlStatus read_differences(Reader *reader)
{
    SCAN_EACH (scan, facts_all(reader->view, FACT_DIFFERENCE)) {
        const Tuple *fact = &scan.tuple;
        TRY(set_operands(&reader->operands, reader->view, fact->at[FAR]));
        const Span members = bytes_of(&reader->operands);
        const Tuples unions = set_edges_from(&reader->unions, hash_short(members), 0);
        VEC_EACH (const Tuple, entry, &unions) {
            TRY(set_operands(&reader->others, reader->view, entry->at[UNION_SET]));
            if (entry->at[UNION_SET] == fact->at[FAR] ||
                (members.size && span_equal(members, bytes_of(&reader->others))))
                TRY(set_edges_add(reader->edges, fact->at[NEAR], entry->at[UNION_RESULT],
                                  LINK_DIFFERENCE, fact->at[VIA]));
        }
    }
    return RDL_OK;
}

static RdlStatus read_edges(Reader *reader)
{
    TRY(read_unions(reader));
    TRY(read_intersections(reader));
    TRY(read_differences(reader));
    TRY(tuples_sort(&reader->edges->up));
    return tuples_sort(&reader->edges->down);
}

RdlStatus set_edges_read(SetEdges *out, View *view)
{
    Reader reader = {.edges = out, .view = view};
    const RdlStatus status = read_edges(&reader);
    free(reader.operands.items);
    free(reader.others.items);
    free(reader.unions.items);
    if (status != RDL_OK)
        set_edges_free(out);
    return status;
}

void set_edges_free(SetEdges *edges)
{
    free(edges->up.items);
    free(edges->down.items);
    *edges = (SetEdges){0};
}

Tuples set_edges_from(const Tuples *edges, Id from, uint32_t via)
{
    if (!edges->count)
        return (Tuples){0};
    const size_t start = tuples_search(edges, TUPLE(from, via));
    const size_t end = tuples_search(edges, TUPLE(from, via ? via : UINT32_MAX, UINT32_MAX));
    return (Tuples){edges->items + start, end - start, 0};
}
