#include "reason/classes/disjointness.h"

#include "base/iri.h"
#include "base/text.h"
#include "model/texts.h"
#include "reason/owl/expression.h"

typedef struct {
    Disjointness *out;
    View *view;
    Ids classes;
    Texts texts;
} Reader;

static Scan statements_with(View *view, const char *predicate)
{
    const Id term = view_find(view, predicate);
    return term ? scan_at(view->txn, INDEX_POS, TUPLE(term), 1) : scan_none();
}

static RdlStatus add_pair(Reader *reader, Id one, Id other)
{
    if (!one || !other)
        return RDL_OK;
    one = view_thing(reader->view, one);
    other = view_thing(reader->view, other);
    TRY(VEC_PUSH(&reader->out->entries, TUPLE(one, other)));
    return VEC_PUSH(&reader->out->entries, TUPLE(other, one));
}

static RdlStatus add_group(Reader *reader, Id list)
{
    TRY(owl_list(&reader->classes, reader->view, list));
    VEC_EACH (const Id, class, &reader->classes)
        TRY(VEC_PUSH(&reader->out->entries,
                     TUPLE(view_thing(reader->view, *class), 0, list, *class)));
    return RDL_OK;
}

/// No fact leads to a class expression, so each class that is stated to lie in a complement is
/// paired with what that excludes.
static RdlStatus add_complement(Reader *reader, Id complement, Id excluded)
{
    static const char *const predicates[] = {NS_RDFS "subClassOf", NS_OWL "equivalentClass"};
    View *view = reader->view;
    if (dictionary_term(view->txn, complement).kind == TERM_IRI)
        return add_pair(reader, complement, excluded);
    for (size_t i = 0; i < COUNT_OF(predicates); i++) {
        const Tuple key = TUPLE(view_find(view, predicates[i]), complement);
        SCAN_EACH (scan, scan_at(view->txn, INDEX_POS, key, 2))
            TRY(add_pair(reader, scan.tuple.at[POS_SUBJECT], excluded));
    }
    return RDL_OK;
}

static RdlStatus read_owl(Reader *reader)
{
    View *view = reader->view;
    SCAN_EACH (scan, statements_with(view, NS_OWL "disjointWith"))
        TRY(add_pair(reader, scan.tuple.at[POS_SUBJECT], scan.tuple.at[POS_OBJECT]));
    SCAN_EACH (scan, statements_with(view, NS_OWL "complementOf"))
        TRY(add_complement(reader, scan.tuple.at[POS_SUBJECT], scan.tuple.at[POS_OBJECT]));
    SCAN_EACH (scan, statements_with(view, NS_OWL "disjointUnionOf"))
        TRY(add_group(reader, scan.tuple.at[POS_OBJECT]));
    const Tuple all =
        TUPLE(view_find(view, NS_RDF "type"), view_find(view, NS_OWL "AllDisjointClasses"));
    SCAN_EACH (scan, scan_at(view->txn, INDEX_POS, all, 2)) {
        const Id list = view_object(view, scan.tuple.at[POS_SUBJECT], NS_OWL "members");
        TRY(list ? add_group(reader, list) : RDL_OK);
    }
    return RDL_OK;
}

static RdlStatus read_templates(Reader *reader)
{
    View *view = reader->view;
    const Ids templates = view_terms(view, NS_TPL "DisjointnessOf2Classes");
    VEC_EACH (const Id, template, &templates) {
        SCAN_EACH (scan, facts_to(view, FACT_CLASSIFICATION, *template)) {
            const Id node = scan.tuple.at[FAR];
            if (!has_related(view, FACT_ENDING, view_thing(view, node), false))
                TRY(add_pair(reader, view_object(view, node, NS_TPL "hasClass1"),
                             view_object(view, node, NS_TPL "hasClass2")));
        }
    }
    return RDL_OK;
}

/// Part 2 has no entity type for the empty class, so it goes by the name that the templates use.
static RdlStatus note_if_empty(Reader *reader, Id class)
{
    const Span name = iri_local_name(dictionary_term(reader->view->txn, class).text);
    bool empty = ascii_equal_ignoring_case(name, SPAN("EmptyClass"));
    TRY(texts_gather_labels(&reader->texts, reader->view, class));
    for (size_t i = 0; i < reader->texts.found.count; i++)
        empty |= ascii_equal_ignoring_case(reader->texts.found.items[i].text, SPAN("empty class"));
    return empty && !ids_have(&reader->out->empty, class) ? VEC_PUSH(&reader->out->empty, class)
                                                          : RDL_OK;
}

/// Part 2 says that two classes are disjoint by saying that their intersection is the empty class.
static RdlStatus read_intersections(Reader *reader)
{
    View *view = reader->view;
    Ids *operands = &reader->classes;
    SCAN_EACH (scan, facts_all(view, FACT_INTERSECTION)) {
        const Id result = view_thing(view, scan.tuple.at[NEAR]);
        TRY(note_if_empty(reader, result));
        if (!ids_have(&reader->out->empty, result))
            continue;
        TRY(set_operands(operands, view, scan.tuple.at[FAR]));
        if (operands->count == 2)
            TRY(add_pair(reader, operands->items[0], operands->items[1]));
    }
    return RDL_OK;
}

static RdlStatus read_all(Reader *reader)
{
    const Id nothing = view_find(reader->view, NS_OWL "Nothing");
    TRY(nothing ? VEC_PUSH(&reader->out->empty, view_thing(reader->view, nothing)) : RDL_OK);
    TRY(read_owl(reader));
    TRY(read_templates(reader));
    TRY(read_intersections(reader));
    return tuples_sort(&reader->out->entries);
}

RdlStatus disjointness_read(Disjointness *out, View *view)
{
    *out = (Disjointness){0};
    Reader reader = {.out = out, .view = view};
    const RdlStatus status = read_all(&reader);
    free(reader.classes.items);
    texts_free(&reader.texts);
    return status;
}

void disjointness_free(Disjointness *disjointness)
{
    free(disjointness->entries.items);
    free(disjointness->empty.items);
}

bool disjointness_holds(const Disjointness *disjointness, Id one, Id other)
{
    const Tuples *entries = &disjointness->entries;
    if (tuples_have(entries, TUPLE(one, other)))
        return true;
    const Tuples own = tuples_with(entries, one);
    const Tuples others = tuples_with(entries, other);
    for (const Tuple *a = own.items; own.count && a < own.items + own.count; a++) {
        if (a->at[DISJOINT_OTHER])
            break; // The groups come first.
        for (size_t i = tuples_search(&others, TUPLE(other, 0, a->at[DISJOINT_GROUP]));
             i < others.count && others.items[i].at[DISJOINT_GROUP] == a->at[DISJOINT_GROUP]; i++)
            if (others.items[i].at[DISJOINT_TERM] != a->at[DISJOINT_TERM])
                return true;
    }
    return false;
}
