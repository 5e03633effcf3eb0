/** @file
 * Getting statements into a store and out of it: loading, unloading, graphs and export.
 *
 * Each function here that changes a store is one transaction, so a failure leaves the store as it
 * was. To make several changes together, or to load from memory, see write.h. No function keeps
 * its arguments after it returns. Each fails with RDL_BAD_ARGUMENT if it is given NULL where its
 * description does not allow that. Options may always be NULL, which gives the defaults.
 *
 * A graph is a named part of a store's statements. You can name one by an IRI, with or without
 * angle brackets, or by a prefixed name. The word "default" names the default graph. Any other
 * word without a colon stands for the IRI urn:rdlstore:graph:WORD.
 */
#ifndef RDL_DATA_H
#define RDL_DATA_H

#include "rdl/thing.h"

/** These options say how files are read. Set `size` to the size of the struct. */
typedef struct {
    size_t size;
    /** Statements that name no graph go into this one. If it is NULL, they go into the default
     * graph. */
    const char *graph;
    /** This is the name of the files' format, such as "turtle" or "csv"; rdl_format() lists them.
     * If it is NULL, the content and the name of each file decide. */
    const char *format;
    /** Relative IRIs are resolved against this IRI, and the IRIs that are made for spreadsheet rows
     * and STEP instances begin with it. If it is NULL, relative IRIs are resolved against the
     * file's own IRI, and new IRIs begin with urn:rdlstore:id:. */
    const char *base;
    /** This is the encoding of files that have no byte-order mark, as iconv names it. If it is
     * NULL, XML is read as it declares, CSV as its bytes suggest, and other files as UTF-8. */
    const char *encoding;
    /** If this is set, a load first empties each graph that it puts statements into. It also
     * empties `graph` if that is given, or the default graph if no graph gets statements. */
    bool replace;
    /** If this is set, the files are read, checked and counted, but the store is not changed. */
    bool dry_run;
    /** If this is set, a load fails with RDL_INVALID if rdl_check() would find a new error after
     * it. */
    bool check;
    /** Each of these strings, of the form "Their header=field", says what a column of a spreadsheet
     * holds. A column may be named by its letter, as in "C=tag", and "C=property:Head [m]" names a
     * property and its unit. NULL ends the list, and the list itself may be NULL. */
    const char *const *columns;
    /** Only the sheets with these names are read from workbooks. NULL ends the list. If the list
     * itself is NULL, all sheets are read. */
    const char *const *sheets;
    /** This is "dmy" or "mdy", and says how to read a date such as 03/04/2021. If it is NULL, the
     * other dates in the column decide. */
    const char *date_order;
    /** This is "point" or "comma", and says how to read a number such as 1,234. If it is NULL, the
     * other numbers in the column decide. */
    const char *decimal;
    /** STEP exchange files are read with the loaded EXPRESS schema of this name. If it is NULL,
     * each file is read with the schema that it names. */
    const char *schema;
    /** This says what the rows of the sheets are, such as "tags", "installations", "values" or
     * "classes". If it is NULL, the headers and the cells of each sheet decide. */
    const char *rows;
    /** This is the number of the row that has the headers, such as "7", or "0" if the sheets have
     * none. If it is NULL, the row is searched for. */
    const char *header_row;
    /** If this is set, a warning about a cell is an error. So is a row or a column that would be
     * left out, unless `columns` leaves it out. */
    bool strict;
    /** Unless this is NULL, what each column was taken to hold is written to this file when the
     * transaction or the dry run has succeeded. Its name must end in ".ttl". Load it with later
     * deliveries of the same sheets. */
    const char *save_layout;
} RdlLoadOptions;

/** This tells what a write did. The caller owns it, and sets `size` to the size of the struct. */
typedef struct {
    size_t size;
    uint64_t read;      /**< This many statements were given, counting repeats. */
    uint64_t added;     /**< This many statements were new to their graphs. */
    uint64_t removed;   /**< This many statements were taken out of their graphs. */
    uint64_t entities;  /**< The EXPRESS schemas that were read declare this many entities. */
    uint64_t instances; /**< The exchange files that were read hold this many instances. */
    /** The added statements bring this many classes. One that they only refer to counts if
     * nothing in the store describes it. */
    uint64_t classes;
    /** They classify this many individuals. Relationships and temporal parts are not counted. */
    uint64_t individuals;
    uint64_t values;      /**< They give individuals this many values. */
    uint64_t parts;       /**< They make this many things a part of another. */
    uint64_t connections; /**< They connect this many pairs of things. */
    /** This many of them are used by no reasoner; see rdl_unread(). Annotations, and the further
     * roles of a relationship that was understood, are not counted. */
    uint64_t unread;
} RdlTally;

/** Loads all the files, or none of them. The path "-" stands for standard input, and a file may be
 * packed with gzip. Unless `tally` is NULL, it receives the counts. `paths` may be NULL if `count`
 * is 0.
 *
 * A blank node, which is a thing without an IRI, belongs to its document. A document is known by
 * its content and by the options `graph` and `base`. So loading a file again adds nothing, and two
 * different documents never share a blank node.
 *
 * It fails with RDL_BAD_INPUT if a file has a fault, and the error then gives the file and the
 * line. It fails with RDL_IO_ERROR if a file cannot be read, with RDL_BAD_ARGUMENT if an option is
 * wrong, and with RDL_INVALID if the option `check` finds a new error. It fails with RDL_READ_ONLY
 * if the store cannot be written, and with RDL_CANCELLED if the observer stops it. */
RDL_API RdlStatus rdl_load(RdlTally *tally, RdlStore *store, const char *const *paths, size_t count,
                           const RdlLoadOptions *options);

/** Removes the statements that rdl_load() would add for the same files and options. It ignores the
 * options `replace` and `check`, and otherwise has the arguments and errors of rdl_load(). */
RDL_API RdlStatus rdl_unload(RdlTally *tally, RdlStore *store, const char *const *paths,
                             size_t count, const RdlLoadOptions *options);

/** Removes all the statements of a graph. If `graph` is NULL, that is the default graph. `tally`
 * may be NULL.
 *
 * It fails with RDL_NOT_FOUND if a named graph has no statements, and with RDL_BAD_ARGUMENT if
 * `graph` cannot be the name of a graph or names the built-in model. It fails with RDL_READ_ONLY if
 * the store cannot be written, and with RDL_CANCELLED if the observer stops it. */
RDL_API RdlStatus rdl_drop(RdlTally *tally, RdlStore *store, const char *graph);

/** Marks a thing as logically deleted, and records the present time and the reason `why`. A retired
 * relationship stays on record, but is no longer used in answers. Nothing is added for a thing that
 * is retired already. `tally` may be NULL.
 *
 * It fails with RDL_BAD_ARGUMENT if `thing` is not a thing of this store, if it belongs to the
 * built-in model, or if `why` is empty or is not UTF-8. It fails with RDL_READ_ONLY if the store
 * cannot be written, and with RDL_CANCELLED if the observer stops it. */
RDL_API RdlStatus rdl_retire(RdlTally *tally, RdlStore *store, RdlId thing, const char *why);

typedef struct {
    const char *iri;  /**< This is NULL for the default graph. */
    uint64_t triples; /**< The graph holds this many statements. */
} RdlGraph;

/** Lists the graphs that hold statements. The default graph comes first, and the others follow in
 * the order of their IRIs. Read the list with rdl_list_graph(), and free it with rdl_list_free().
 * It has only the errors that every call has. */
RDL_API RdlStatus rdl_graphs(RdlList **out, RdlSnapshot *snapshot);

/** Returns the graph at `index`, counting from 0. It returns NULL after the last one, and for a
 * list of something else. The graph and its IRI last until the list is freed. */
RDL_API const RdlGraph *rdl_list_graph(const RdlList *list, size_t index);

/** A writer receives the next piece of an export. The bytes last only during the call. To make the
 * export fail, it sets errno and returns false. */
typedef bool (*RdlWriter)(void *data, const char *bytes, size_t size);

/** These options say what is exported and how. Set `size` to the size of the struct. */
typedef struct {
    size_t size;
    /** This names an RDF syntax, or is "csv" for the classes in the layout of ISO 15926-4. If it is
     * NULL, Turtle is written. A format that has no graphs gets the statements of all the graphs
     * together. */
    const char *format;
    /** Only this graph is written. If it is NULL, all graphs are. */
    const char *graph;
    /** If this is "owl" or "part2", the facts are written in that dialect. A statement that says
     * more than the dialect can say is kept as it is. If this is NULL, all statements are written
     * as they were loaded. */
    const char *dialect;
    /** If this is set, the specializations and classifications that can be inferred are added. */
    bool closure;
    /** If this is set, the built-in model is written in place of the data. */
    bool model;
    /** Unless this is 0, the export has only this class, its subclasses, and the classes that those
     * refer to. */
    RdlId under;
    /** Unless this is NULL, the state at this time is written, without dates. The time is in the
     * form of ISO 8601, or is "now". */
    const char *at;
} RdlExportOptions;

/** Writes statements by calling `writer`, which receives `data` as it is. The same statements
 * always come in the same order, however they were loaded.
 *
 * It fails with RDL_NOT_FOUND if the graph has no statements, with RDL_BAD_INPUT if RDF/XML cannot
 * express a statement, with RDL_BAD_ARGUMENT if an option is wrong, and with RDL_IO_ERROR if the
 * writer fails. Some output may have been written by then. */
RDL_API RdlStatus rdl_export(RdlSnapshot *snapshot, RdlWriter writer, void *data,
                             const RdlExportOptions *options);

/** A format of files. Every format can be loaded. */
typedef struct {
    const char *name;              /**< The name to give in options, such as "turtle". */
    const char *const *extensions; /**< Its usual extensions, without dots. NULL ends the list. */
    bool is_rdf;                   /**< It is a syntax of RDF. */
    bool is_written;               /**< rdl_export() can write it. */
} RdlFormat;

/** Returns the format at `index`, counting from 0, or NULL after the last one. The format and its
 * strings last as long as the program. */
RDL_API const RdlFormat *rdl_format(size_t index);

/** Returns the name of the format that the extension of a path stands for. It returns NULL if there
 * is none, or if `path` is NULL. The string lasts as long as the program. */
RDL_API const char *rdl_format_of_path(const char *path);

#endif
