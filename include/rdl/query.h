/** @file
 * Queries in SPARQL 1.1, the standard query language for RDF.
 *
 * Prepare a query with rdl_query_new(), run it any number of times with rdl_query_each() or
 * rdl_query_write(), and free it with rdl_query_free(). A query may use the prefixes of the
 * loaded files without declaring them.
 *
 * SPARQL Update and SERVICE are not supported, and a query never fetches anything from the
 * network.
 */
#ifndef RDL_QUERY_H
#define RDL_QUERY_H

#include "rdl/data.h"

/** A prepared query. It reads the snapshot that it was made for, so it must be freed before that
 * snapshot, and used only by the thread that is using the snapshot. */
typedef struct RdlQuery RdlQuery;

/** Options for rdl_query_new() and rdl_query_read(). */
typedef struct {
    /** Set this to the size of the struct, from sizeof. */
    size_t size;
    /** The IRI against which relative IRIs in the query are resolved. NULL means the IRI of the
     * query's file, if it has one. */
    const char *base;
    /** Match rdfs:subClassOf, rdf:type and rdfs:label against everything that follows from the
     * data in any dialect, and not only against the statements as loaded. All the IRIs of a
     * thing then count as one. Properties follow OWL's axioms on them, unless the snapshot has
     * `stated`. */
    bool infer;
    /** Match patterns outside GRAPH against the default graph alone. Otherwise they match
     * statements in any graph. */
    bool no_union;
    /** The IRIs of the graphs to query, in an array that ends with NULL, or NULL. If this or
     * `named_graphs` is set, the two replace the query's FROM and FROM NAMED clauses. */
    const char *const *default_graphs;
    /** The IRIs of the graphs that GRAPH patterns can match, in the same form. */
    const char *const *named_graphs;
    /** The time that each run may take, in seconds. 0 means no limit. */
    double timeout;
    /** The memory that each run may use, in bytes. 0 means 2 GB. */
    uint64_t memory;
    /** A run fails if it gives more solutions or triples than this. 0 means no limit. */
    uint64_t rows;
    /** The function to tell of this query's events, or NULL to use the store's observer. */
    RdlObserver observer;
    /** Passed to that function. It must stay valid until the query is freed. */
    void *observer_data;
} RdlQueryOptions;

/** Parses the query in `text` and prepares it to run. Free it with rdl_query_free(). The text
 * need not be kept after the call.
 *
 * Errors: RDL_BAD_INPUT if the text is not valid SPARQL, with the line, column and excerpt in
 * rdl_last_error(); RDL_BAD_ARGUMENT if `base` is not an absolute IRI, if `timeout` is
 * negative, or if `infer` is combined with a choice of graphs. */
RDL_API RdlStatus rdl_query_new(RdlQuery **out, RdlSnapshot *snapshot, const char *text,
                                const RdlQueryOptions *options);

/** Does the same as rdl_query_new(), but reads the query from the file at `path`. The path "-"
 * means standard input.
 *
 * Errors: those of rdl_query_new(); RDL_IO_ERROR if the file cannot be read. */
RDL_API RdlStatus rdl_query_read(RdlQuery **out, RdlSnapshot *snapshot, const char *path,
                                 const RdlQueryOptions *options);

/** Frees a query. It does nothing if `query` is NULL. */
RDL_API void rdl_query_free(RdlQuery *query);

/** The four forms of query. */
typedef enum {
    /** It gives a table, whose rows are called solutions. */
    RDL_SELECT,
    /** It gives yes or no. */
    RDL_ASK,
    /** It gives statements that are built from a template. */
    RDL_CONSTRUCT,
    /** It gives the statements about some things. */
    RDL_DESCRIBE
} RdlQueryForm;

/** Returns the form of a query. If `query` is NULL, it returns 0, which is RDL_SELECT. */
RDL_API RdlQueryForm rdl_query_form(const RdlQuery *query);

/** Returns the name of a column of a SELECT, without its '?'. Columns are counted from 0. It
 * returns NULL after the last column, for the other forms, and if `query` is NULL. The string
 * is valid until the query is freed. */
RDL_API const char *rdl_query_variable(const RdlQuery *query, size_t index);

/** Describes how the query will be run, in lines for people to read. Later releases may word
 * them differently. The string that `out` receives is valid until the query is freed. Do not
 * free it. */
RDL_API RdlStatus rdl_query_plan(const char **out, RdlQuery *query);

/** The kinds of value that a solution can hold. */
typedef enum {
    /** The IRI of a thing. */
    RDL_TERM_IRI,
    /** A blank node, which is a thing without an IRI. */
    RDL_TERM_BLANK,
    /** A value, such as a string, a number or a date. */
    RDL_TERM_LITERAL
} RdlTermKind;

/** One value in a solution. */
typedef struct {
    /** What kind of value it is. */
    RdlTermKind kind;
    /** The id of an IRI or a blank node that is in the store. Otherwise 0. */
    RdlId id;
    /** The IRI, the label of the blank node, or the text of the literal. It ends with NUL, but a
     * literal may also have NUL characters inside it. */
    const char *text;
    /** The length of `text` in bytes, without the final NUL. */
    size_t length;
    /** The language tag of a literal, or NULL. */
    const char *language;
    /** The IRI of the datatype of a literal, or NULL. */
    const char *datatype;
    /** An IRI as a prefixed name, or NULL. */
    const char *prefixed;
} RdlTerm;

/** A function of yours that receives one solution of a query.
 *
 * `terms` has an element for each column, which is NULL if the solution has no value there. The
 * terms and their strings are valid only until the function returns. Return true to get the
 * next solution, or false to end the run without an error. */
typedef bool (*RdlSolutionHandler)(void *data, const RdlTerm *const *terms);

/** Runs a SELECT, and calls `handler` with `data` for each solution. It can also run an ASK: the
 * handler is then called once, with no columns, if the answer is yes, and not at all if it is
 * no.
 *
 * Errors: RDL_OVER_LIMIT if the run reaches a limit in the options; RDL_CANCELLED;
 * RDL_BAD_ARGUMENT for a CONSTRUCT or a DESCRIBE; RDL_NOT_FOUND, RDL_AMBIGUOUS or
 * RDL_BAD_ARGUMENT if the query gives a function a unit, a property or a time that it cannot
 * use. */
RDL_API RdlStatus rdl_query_each(RdlQuery *query, RdlSolutionHandler handler, void *data);

/** Runs a query of any form, and passes its results to `writer` as text, piece by piece.
 *
 * For SELECT and ASK, `format` is "json", "xml", "csv" or "tsv", and NULL means "json". For
 * CONSTRUCT and DESCRIBE, it is "turtle", "ntriples", "nquads", "trig" or "rdfxml", and NULL
 * means "turtle". If `count` is not NULL, it receives the number of solutions or triples.
 *
 * Errors: those of rdl_query_each() for limits, cancelling and functions; RDL_BAD_ARGUMENT if
 * the format does not suit the query; RDL_BAD_INPUT if XML cannot express a result;
 * RDL_IO_ERROR if the writer fails. Some output may have been written before the failure. */
RDL_API RdlStatus rdl_query_write(uint64_t *count, RdlQuery *query, const char *format,
                                  RdlWriter writer, void *data);

/** Writes `length` bytes of `text` to `writer` as one field of a table. It does not write the
 * separator.
 *
 * If `separator` is ',', the field is quoted as CSV requires. If it is a tab, then tabs, line
 * ends and backslashes are escaped with a backslash. Text that a spreadsheet would take for a
 * formula gets an apostrophe in front of it.
 *
 * Errors: RDL_BAD_ARGUMENT for any other separator; RDL_IO_ERROR if the writer fails. */
RDL_API RdlStatus rdl_field_write(const char *text, size_t length, char separator, RdlWriter writer,
                                  void *data);

#endif
