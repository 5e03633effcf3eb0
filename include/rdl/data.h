/** @file
 * Statements in and out: loading, unloading, graphs and export.
 *
 * A graph is named by an IRI, bare or in <>; by a prefixed name; by "default"; or by any other word
 * without a colon, which stands for urn:rdlstore:graph:WORD.
 */
#ifndef RDL_DATA_H
#define RDL_DATA_H

#include "rdl/thing.h"

typedef struct {
    size_t size;
    /** The graph for statements that name none. NULL is the default graph. */
    const char *graph;
    /** "turtle", "ntriples", "nquads", "trig", "rdfxml", "csv", "tsv", "xlsx", "xls", "express" or
     * "step". NULL goes by content and name. */
    const char *format;
    /** What relative IRIs resolve against, or NULL for the file's own IRI. And what the IRIs that
     * are minted for rows and instances begin with, or NULL for urn:rdlstore:id:. */
    const char *base;
    /** An iconv name, for files without a byte-order mark. NULL is UTF-8, what XML declares,
     * or for CSV what the bytes suggest. */
    const char *encoding;
    /** When loading, first empty each graph that gets statements, and `graph` if it is set or no
     * other does. */
    bool replace;
    /** Read, check and count, but change nothing. */
    bool dry_run;
    /** When loading, fail with RDL_INVALID if rdl_check() would then find a new error. */
    bool check;
    /** Each "Their header=field" says what a column holds. It ends in NULL; or is NULL. */
    const char *const *columns;
    /** The only sheets to read from workbooks. It ends in NULL; or is NULL for all. */
    const char *const *sheets;
    /** "dmy" or "mdy", for dates such as 03/04/2021. NULL works it out from the column. */
    const char *date_order;
    /** "point" or "comma", for numbers such as 1,234. NULL works it out from the column. */
    const char *decimal;
    /** The loaded EXPRESS schema to read exchange files with. NULL uses the one that each names. */
    const char *schema;
} RdlLoadOptions;

/** What a write did, in statements. */
typedef struct {
    size_t size;
    uint64_t read;
    uint64_t added;
    uint64_t removed;
    uint64_t entities;  /**< Declared by the EXPRESS schemas that were read. */
    uint64_t instances; /**< In the exchange files that were read. */
} RdlTally;

/** Loads all the files or none. The path "-" is standard input. Gzip is read. `tally` may be NULL.
 *
 * A blank node belongs to its document, which is known by its content, `graph` and `base`:
 * loading a file again adds nothing, and two documents never share a blank node.
 *
 * Errors: RDL_BAD_INPUT, with file and line; RDL_BAD_ARGUMENT; RDL_READ_ONLY; RDL_CANCELLED. */
RDL_API RdlStatus rdl_load(RdlTally *tally, RdlStore *store, const char *const *paths, size_t count,
                           const RdlLoadOptions *options);

/** Removes the statements that rdl_load() would add for the same files and options, and fails as
 * it does. */
RDL_API RdlStatus rdl_unload(RdlTally *tally, RdlStore *store, const char *const *paths,
                             size_t count, const RdlLoadOptions *options);

/** Removes a graph's statements. NULL is the default graph.
 *
 * Errors: RDL_NOT_FOUND if a named graph has none; RDL_BAD_ARGUMENT; RDL_READ_ONLY; RDL_CANCELLED.
 */
RDL_API RdlStatus rdl_drop(RdlTally *tally, RdlStore *store, const char *graph);

/** Marks a thing as logically deleted, now and for this reason. A relationship then stays on record
 * and is no fact. Nothing is added for a thing that is retired already.
 *
 * Errors: RDL_BAD_ARGUMENT; RDL_READ_ONLY; RDL_CANCELLED. */
RDL_API RdlStatus rdl_retire(RdlTally *tally, RdlStore *store, RdlId thing, const char *why);

typedef struct {
    const char *iri; /**< NULL for the default graph. */
    uint64_t triples;
} RdlGraph;

/** Lists the graphs that hold statements: the default graph first, then by IRI. */
RDL_API RdlStatus rdl_graphs(RdlList **out, RdlSnapshot *snapshot);

RDL_API const RdlGraph *rdl_list_graph(const RdlList *list, size_t index);

/** Takes the next piece of an export. To fail it, set errno and return false. */
typedef bool (*RdlWriter)(void *data, const char *bytes, size_t size);

typedef struct {
    size_t size;
    /** An RDF syntax, named as for loading; or "csv", for the classes in the layout of ISO 15926-4.
     * NULL is Turtle. A format without graphs gets their union. */
    const char *format;
    /** The only graph to write. NULL is all of them. */
    const char *graph;
    /** "owl" or "part2", to say facts in that dialect. A statement that says more than the dialect
     * can is kept. NULL keeps all statements as loaded. */
    const char *dialect;
    /** Add the specializations and classifications that follow. */
    bool closure;
    /** Write the built-in model, and not the data. */
    bool model;
    /** Unless 0, write only this class, its subclasses, and the classes that those refer to. */
    RdlId under;
    /** Unless NULL, write the state at this time, without dates. It is ISO 8601, or "now". */
    const char *at;
} RdlExportOptions;

/** Writes statements, in an order that depends on them alone and not on how they were loaded.
 *
 * Errors: RDL_NOT_FOUND for the graph; RDL_BAD_INPUT for what RDF/XML cannot express;
 * RDL_BAD_ARGUMENT. */
RDL_API RdlStatus rdl_export(RdlSnapshot *snapshot, RdlWriter writer, void *data,
                             const RdlExportOptions *options);

/** The format that a file's name stands for, or NULL. The string is static. */
RDL_API const char *rdl_format_of_path(const char *path);

#endif
