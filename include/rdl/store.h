/** @file
 * Opening a store, reading it through snapshots, and keeping it safe.
 */
#ifndef RDL_STORE_H
#define RDL_STORE_H

#include "rdl/status.h"

typedef struct RdlStore RdlStore;
typedef struct RdlSnapshot RdlSnapshot;

typedef enum {
    RDL_EVENT_PROGRESS, /**< Work goes on. `text` names the stage, `count` what it has done. */
    RDL_EVENT_WAITING,  /**< Another user holds the store. Repeats until it is free. */
    RDL_EVENT_WARNING,  /**< `text` says what was odd about the input. */
    RDL_EVENT_IMPORT,   /**< `text` is the object of an owl:imports, which is never fetched. */
    RDL_EVENT_FINDING,  /**< `text` is one of the errors for which a write is refused. */
    RDL_EVENT_SHEET,    /**< `sheet` says what is taken from a sheet of `file`. */
} RdlEventKind;

/** Each list ends in NULL. */
typedef struct {
    const char *name;            /**< NULL for a text file, */
    const char *encoding;        /**< and this unless it had to be guessed or was given. */
    const char *layout;          /**< NULL if the whole sheet is left out. */
    bool unread;                 /**< It is left out because it was not asked for. */
    uint64_t rows;               /**< Those that are taken. */
    const char *const *headers;  /**< Of the columns that are taken, */
    const char *const *fields;   /**< and what each is taken as. */
    const char *const *left_out; /**< The other columns, by header or else by letter. */
} RdlSheet;

/** Something that happened during a long call. Valid only during the observer's call. */
typedef struct {
    RdlEventKind kind;
    const char *text;
    const char *file; /**< The file being read, or NULL. */
    size_t line;      /**< Or 0. */
    uint64_t count;
    const RdlSheet *sheet;            /**< Or NULL. */
    const RdlSuggestion *suggestions; /**< For a warning, as in RdlError. */
} RdlEvent;

/** Runs on the thread of the call that it observes. False cancels that call, which then changes
 * nothing and returns RDL_CANCELLED. Ignore kinds of event that you do not know. */
typedef bool (*RdlObserver)(void *data, const RdlEvent *event);

typedef struct {
    size_t size;
    bool create;          /**< Make the store if it is missing; it stays once a write succeeds. */
    uint64_t memory;      /**< The heap that a write may use, in bytes. The default is 2 GB. */
    RdlObserver observer; /**< Or NULL. */
    void *observer_data;
    bool read_only; /**< Never change the file: writes fail with RDL_READ_ONLY. */
} RdlStoreOptions;

/** Opens the store at `path`. A NULL path gives an empty store that vanishes when closed.
 *
 * Facts that another release derived are derived anew, once. If the file is read-only, that
 * happens in a temporary copy at each opening.
 *
 * The store stands for the path. If another file is moved there, later snapshots and writes use
 * that file, and a write that is under way fails with RDL_IO_ERROR. Earlier snapshots keep the old
 * file, and the ids that they gave mean nothing in the new one.
 *
 * Errors: RDL_NOT_FOUND, RDL_NEWER_STORE. A file that is refused is not changed. */
RDL_API RdlStatus rdl_store_open(RdlStore **out, const char *path, const RdlStoreOptions *options);

/** Whether a file begins as a store does. */
RDL_API bool rdl_is_store(const char *path);

/** Closes a store, whose snapshots must have been freed. */
RDL_API void rdl_store_close(RdlStore *store);

/** Writes a compact copy of the store to `path`, without the terms that no statement uses. Others
 * may read and write meanwhile. The copy appears whole or not at all, and replaces any file there.
 *
 * Errors: RDL_BAD_ARGUMENT if `path` is the store itself; RDL_CANCELLED. */
RDL_API RdlStatus rdl_store_backup(RdlStore *store, const char *path);

/** Reads the whole store. Returns RDL_BAD_STORE, naming the damage, unless every term, index and
 * fact is as it should be. Open the store `read_only`, so that opening changes nothing either. */
RDL_API RdlStatus rdl_store_verify(RdlStore *store);

typedef struct {
    size_t size;
    bool follow_matches; /**< Let skos:exactMatch join things, as owl:sameAs does. */
} RdlSnapshotOptions;

/** Takes a view of the store as it is now. */
RDL_API RdlStatus rdl_snapshot_new(RdlSnapshot **out, RdlStore *store,
                                   const RdlSnapshotOptions *options);

RDL_API void rdl_snapshot_free(RdlSnapshot *snapshot);

/** Sizes, without the built-in model. */
typedef struct {
    size_t size;
    uint64_t triples;         /**< Statements. One that is in two graphs counts twice. */
    uint64_t classes;         /**< Things that are declared or used as classes. */
    uint64_t specializations; /**< Distinct pairs, as stated. */
    uint64_t classifications; /**< Distinct pairs, as stated. */
    uint64_t bytes;           /**< The size of the file. */
} RdlStats;

RDL_API RdlStatus rdl_stats(RdlStats *out, RdlSnapshot *snapshot);

#endif
