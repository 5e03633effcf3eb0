#include "syntax/rdf/outline.h"

#include "base/namespaces.h"

enum {
    DIGEST_DEPTH = 6,
    PIECE_SIZE = 1 << 16
};

/// The columns of `places`, which lists each subject once for each graph that describes it.
enum {
    PLACE_GRAPH,
    PLACE_SUBJECT
};

static bool is_selected(const Outline *outline, const Tuple *quad)
{
    const RdfWriter *writer = outline->writer;
    return writer->one_graph ? quad->at[GRAPH] == writer->graph : quad->at[GRAPH] != BUILTIN_GRAPH;
}

/// Whether the quad is the statement before it again, in a graph that is not told apart.
static bool repeats(const Outline *outline, const Tuple *before, const Tuple *quad)
{
    return !outline->has_graphs && tuple_high(before) == tuple_high(quad) &&
           before->at[OBJECT] == quad->at[OBJECT];
}

static bool is_blank(Span bytes)
{
    return term_decode(bytes).kind == TERM_BLANK;
}

/// Goes down only into nodes that have one parent, so the work stays linear.
static uint64_t digest_of(Outline *outline, Id blank, unsigned depth)
{
    uint64_t digest = 0;
    Tuple before = TUPLE(0);
    scan_seek(&outline->scan, TUPLE(blank), 1);
    SCAN_EACH (scan, outline->scan) {
        if (!is_selected(outline, &scan.tuple) || repeats(outline, &before, &scan.tuple))
            continue;
        before = scan.tuple;
        const Id object = scan.tuple.at[OBJECT];
        const Span bytes = dictionary_bytes(outline->txn, object);
        uint64_t hash = is_blank(bytes) ? 0 : hash_bytes(bytes, 0);
        if (!hash && depth && !(outline->uses.items[object] & USE_SHARED))
            hash = digest_of(outline, object, depth - 1);
        digest += hash_bytes(dictionary_bytes(outline->txn, scan.tuple.at[PREDICATE]), hash);
    }
    return digest | 1;
}

static Sortable sortable(Outline *outline, Id id)
{
    const Span bytes = id ? dictionary_bytes(outline->txn, id) : SPAN("");
    return (Sortable){bytes.data, (uint32_t)bytes.size, id,
                      id && is_blank(bytes) ? digest_of(outline, id, DIGEST_DEPTH) : 0};
}

static int compare_sortables(const void *left, const void *right)
{
    const Sortable *a = left;
    const Sortable *b = right;
    if (a->digest != b->digest)
        return ORDER(a->digest, b->digest);
    return a->id == b->id ? 0 : span_compare((Span){a->bytes, a->size}, (Span){b->bytes, b->size});
}

static int compare_properties(const void *left, const void *right, void *data)
{
    const Outline *outline = data;
    const Property *a = left;
    const Property *b = right;
    if (a->predicate.id == b->predicate.id)
        return compare_sortables(&a->object, &b->object);
    // What a thing is and what it is called come first.
    const Id leading[] = {outline->type, outline->label};
    for (size_t i = 0; i < COUNT_OF(leading); i++)
        if (a->predicate.id == leading[i] || b->predicate.id == leading[i])
            return a->predicate.id == leading[i] ? -1 : 1;
    return compare_sortables(&a->predicate, &b->predicate);
}

RdlStatus outline_describe(Outline *outline, Id subject, Id graph)
{
    const size_t start = outline->properties.count;
    Tuple before = TUPLE(0);
    scan_seek(&outline->scan, TUPLE(subject), 1);
    SCAN_EACH (scan, outline->scan) {
        const Tuple *quad = &scan.tuple;
        if (!is_selected(outline, quad) || repeats(outline, &before, quad) ||
            (outline->has_graphs && quad->at[GRAPH] != graph))
            continue;
        before = *quad;
        TRY(VEC_PUSH(&outline->properties, (Property){sortable(outline, quad->at[PREDICATE]),
                                                      sortable(outline, quad->at[OBJECT])}));
    }
    if (outline->properties.count > start + 1)
        qsort_r(outline->properties.items + start, outline->properties.count - start,
                sizeof(Property), compare_properties, outline);
    return RDL_OK;
}

/// Notes how each term is used, and lists each graph and subject at least once.
static RdlStatus survey(Outline *outline, Tuples *places)
{
    uint8_t *uses = outline->uses.items;
    Tuple before = TUPLE(0);
    SCAN_EACH (scan, scan_all(outline->txn, INDEX_SPO)) {
        const Tuple quad = scan.tuple;
        if (!is_selected(outline, &quad) || repeats(outline, &before, &quad))
            continue;
        for (unsigned column = SUBJECT; column <= GRAPH; column++)
            if (quad.at[column] >= outline->uses.count)
                return FAIL(RDL_BAD_STORE, "the store is damaged: a statement has lost a term");
        const Id graph = outline->has_graphs ? quad.at[GRAPH] : 0;
        const bool same_subject = quad.at[SUBJECT] == before.at[SUBJECT];
        const bool other_graph = outline->has_graphs && graph != before.at[GRAPH];
        if (!same_subject || other_graph)
            TRY(VEC_PUSH(places, TUPLE(graph, quad.at[SUBJECT])));
        uses[quad.at[SUBJECT]] |= USE_SUBJECT | (same_subject && other_graph ? USE_SHARED : 0);
        uses[quad.at[PREDICATE]] |= USE_PREDICATE;
        uses[quad.at[OBJECT]] |= uses[quad.at[OBJECT]] & USE_OBJECT ? USE_SHARED : USE_OBJECT;
        uses[graph] |= USE_SHARED;
        before = quad;
    }
    return tuples_sort(places);
}

static RdlStatus arrange(Outline *outline, const Tuples *places)
{
    TRY(VEC_RESERVE(&outline->subjects, places->count));
    for (size_t start = 0, end = 0; start < places->count; start = end) {
        const Id graph = places->items[start].at[PLACE_GRAPH];
        for (; end < places->count && places->items[end].at[PLACE_GRAPH] == graph; end++)
            outline->subjects.items[outline->subjects.count++] =
                sortable(outline, places->items[end].at[PLACE_SUBJECT]);
        qsort(outline->subjects.items + start, end - start, sizeof(Sortable), compare_sortables);
        TRY(VEC_PUSH(&outline->sections, (Section){sortable(outline, graph), start, end}));
    }
    VEC_SORT(&outline->sections, compare_sortables);
    return txn_status(outline->txn);
}

RdlStatus outline_start(Outline *out, const RdfWriter *writer, Txn *txn)
{
    *out = (Outline){.writer = writer, .txn = txn, .scan = scan_new(txn, INDEX_SPO)};
    out->has_graphs = writer->format == FORMAT_NQUADS || writer->format == FORMAT_TRIG;
    out->type = dictionary_find_iri(txn, NS_RDF "type");
    out->label = dictionary_find_iri(txn, NS_RDFS "label");
    const size_t terms = (size_t)dictionary_size(txn) + 1;
    TRY(VEC_RESERVE(&out->uses, terms));
    out->uses.count = terms;
    memset(out->uses.items, 0, terms);

    Tuples places = {0};
    RdlStatus status = survey(out, &places);
    if (status == RDL_OK)
        status = arrange(out, &places);
    free(places.items);
    return status;
}

void outline_free(Outline *outline)
{
    free(outline->uses.items);
    free(outline->sections.items);
    free(outline->subjects.items);
    free(outline->properties.items);
    idmap_free(&outline->blank_numbers);
    buffer_free(&outline->out);
}

void outline_add_label(Outline *outline, Id blank)
{
    uint32_t number = idmap_get(&outline->blank_numbers, blank);
    if (!number) {
        number = (uint32_t)outline->blank_numbers.count + 1;
        outline->out.failed |= idmap_put(&outline->blank_numbers, blank, number) != RDL_OK;
    }
    buffer_printf(&outline->out, "b%u", number);
}

RdlStatus outline_flush(Outline *outline, bool all)
{
    Buffer *out = &outline->out;
    if (!all && out->size < PIECE_SIZE)
        return RDL_OK;
    TRY(buffer_status(out));
    TRY(txn_status(outline->txn));
    if (out->size && !outline->writer->write(outline->writer->data, out->data, out->size))
        return fail_system("write the export", NULL);
    out->size = 0;
    return RDL_OK;
}

RdlStatus rdf_write(const RdfWriter *writer, Txn *txn)
{
    Outline outline;
    RdlStatus status = outline_start(&outline, writer, txn);
    if (status == RDL_OK && writer->format == FORMAT_RDFXML)
        status = write_xml(&outline);
    else if (status == RDL_OK && format_is_lines(writer->format))
        status = write_lines(&outline);
    else if (status == RDL_OK)
        status = write_turtle(&outline);
    if (status == RDL_OK)
        status = outline_flush(&outline, true);
    outline_free(&outline);
    return status;
}
