/** @file
 * SPARQL 1.1 queries. There is no Update and no SERVICE, and nothing is ever fetched.
 *
 * The prefixes of loaded files need no declaration. A query belongs to its snapshot, which must
 * outlive it, and may be run any number of times.
 */
#ifndef RDL_QUERY_H
#define RDL_QUERY_H

#include "rdl/data.h"

typedef struct RdlQuery RdlQuery;

typedef struct {
    size_t size;
    /** What relative IRIs resolve against. NULL is the IRI of the query's file, if it has one. */
    const char *base;
    /** Have the reasoners answer for rdfs:subClassOf, rdf:type and rdfs:label, and take all the
     * IRIs of a thing as one. */
    bool infer;
    /** The default graph has only its own statements, and is not the union of all graphs. */
    bool no_union;
    /** IRIs, ending in NULL. If either list is given, the two replace FROM and FROM NAMED. */
    const char *const *default_graphs;
    const char *const *named_graphs;
    double timeout;  /**< For each run, in seconds. 0 is none. */
    uint64_t memory; /**< For what a run keeps, in bytes. The default is 2 GB. */
    uint64_t rows;   /**< A run with more solutions or triples than this fails. 0 is any number. */
    /** Takes the place of the store's, unless it is NULL. */
    RdlObserver observer;
    void *observer_data;
} RdlQueryOptions;

/** Parses and plans a query.
 *
 * Errors: RDL_BAD_INPUT, with line, column and excerpt; RDL_BAD_ARGUMENT. */
RDL_API RdlStatus rdl_query_new(RdlQuery **out, RdlSnapshot *snapshot, const char *text,
                                const RdlQueryOptions *options);

/** As rdl_query_new(), from a file. The path "-" is standard input. */
RDL_API RdlStatus rdl_query_read(RdlQuery **out, RdlSnapshot *snapshot, const char *path,
                                 const RdlQueryOptions *options);

RDL_API void rdl_query_free(RdlQuery *query);

typedef enum {
    RDL_SELECT,
    RDL_ASK,
    RDL_CONSTRUCT,
    RDL_DESCRIBE
} RdlQueryForm;

RDL_API RdlQueryForm rdl_query_form(const RdlQuery *query);

/** The name of a column of a SELECT, without its '?'; or NULL after the last. */
RDL_API const char *rdl_query_variable(const RdlQuery *query, size_t index);

/** The plan as lines for people, whose form may change. It belongs to the query. */
RDL_API RdlStatus rdl_query_plan(const char **out, RdlQuery *query);

typedef enum {
    RDL_TERM_IRI,
    RDL_TERM_BLANK,
    RDL_TERM_LITERAL
} RdlTermKind;

typedef struct {
    RdlTermKind kind;
    RdlId id;             /**< 0 unless it is an IRI or a blank node of the store. */
    const char *text;     /**< A NUL follows it, and a literal may have others inside. */
    size_t length;        /**< In bytes. */
    const char *language; /**< Or NULL, as the next two may be. */
    const char *datatype;
    const char *prefixed;
} RdlTerm;

/** Takes a solution: a term or NULL for each column, valid during the call. False wants no more. */
typedef bool (*RdlSolutionHandler)(void *data, const RdlTerm *const *terms);

/** Runs a SELECT, or an ASK, which has one solution without columns or none.
 *
 * Errors: RDL_OVER_LIMIT; RDL_CANCELLED; RDL_BAD_ARGUMENT for the other forms; and RDL_NOT_FOUND,
 * RDL_AMBIGUOUS or RDL_BAD_ARGUMENT for a unit, a property or a time that a function is given. */
RDL_API RdlStatus rdl_query_each(RdlQuery *query, RdlSolutionHandler handler, void *data);

/** Runs a query and writes its results: those of SELECT and ASK as "json", "xml", "csv" or "tsv",
 * and the others in an RDF syntax. NULL is JSON or Turtle. `count`, which may be NULL, gets the
 * number of solutions or triples.
 *
 * Errors: as rdl_query_each(), perhaps after some output; RDL_BAD_INPUT for what XML cannot hold.
 */
RDL_API RdlStatus rdl_query_write(uint64_t *count, RdlQuery *query, const char *format,
                                  RdlWriter writer, void *data);

/** Writes text as one field of a table, without the separator. If that is ',', the field is quoted
 * as in CSV. If it is a tab, then tabs, line ends and backslashes are escaped with a backslash.
 * Text that a spreadsheet would take for a formula gets an apostrophe in front.
 *
 * Errors: RDL_BAD_ARGUMENT for another separator; as rdl_query_write() if the writer fails. */
RDL_API RdlStatus rdl_field_write(const char *text, size_t length, char separator, RdlWriter writer,
                                  void *data);

#endif
