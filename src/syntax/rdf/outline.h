// What the writers of all syntaxes share: an order that depends only on the statements' text, the
// labels of blank nodes, and the output. It takes memory for each subject, not each statement.
#ifndef SYNTAX_RDF_OUTLINE_H
#define SYNTAX_RDF_OUTLINE_H

#include "store/dictionary.h"
#include "store/quads.h"
#include "syntax/rdf/write_term.h"
#include "syntax/rdf/writer.h"

/// A term, with what it sorts by. Blank nodes sort by what is said of them, not by their labels.
typedef struct {
    const char *bytes;
    uint32_t size;
    Id id;
    uint64_t digest; ///< It is 0 unless the term is a blank node.
} Sortable;

typedef struct {
    Sortable predicate;
    Sortable object;
} Property;

/// The subjects of one graph, or of the union where the syntax has no graphs.
typedef struct {
    Sortable graph;
    size_t start, end; ///< In the outline's subjects.
} Section;

/// What is known of a term.
enum {
    USE_OBJECT = 1,
    USE_SHARED =
        2, ///< The object of several statements, the subject in several graphs, or a graph.
    USE_PREDICATE = 4,
    USE_SUBJECT = 8,
    USE_WRITTEN = 16,
    USE_NOT_LIST = 32,
};

typedef struct {
    const RdfWriter *writer;
    Txn *txn;
    bool has_graphs;
    VEC(uint8_t) uses; ///< By id.
    VEC(Section) sections;
    VEC(Sortable) subjects;
    VEC(Property) properties; ///< A stack; see outline_describe().
    IdMap blank_numbers;
    Id type, label;
    Scan scan;
    Buffer out;
} Outline;

RdlStatus outline_start(Outline *out, const RdfWriter *writer, Txn *txn);
void outline_free(Outline *outline);

/// Pushes the subject's properties in `graph` on the stack, in order.
RdlStatus outline_describe(Outline *outline, Id subject, Id graph);

/// Adds "b1", "b2"…, in the order in which blank nodes first need a label.
void outline_add_label(Outline *outline, Id blank);

/// Gives the buffered output to the writer, either at once or only if there is enough of it.
RdlStatus outline_flush(Outline *outline, bool all);

static inline Term sortable_term(Sortable sortable)
{
    return term_decode((Span){sortable.bytes, sortable.size});
}

RdlStatus write_turtle(Outline *outline);
RdlStatus write_lines(Outline *outline);
RdlStatus write_xml(Outline *outline);

#endif
