/** @file
 * Opening a store, taking snapshots to read it, backing it up and checking it for damage.
 */
#ifndef RDL_STORE_H
#define RDL_STORE_H

#include "rdl/status.h"

/** An open store. Several threads may use it at once. */
typedef struct RdlStore RdlStore;

/** A view of a store as it was at one moment. Later writes do not change what it shows. Only one
 * thread at a time may use a snapshot. */
typedef struct RdlSnapshot RdlSnapshot;

/** The kinds of event that an observer is told of. */
typedef enum {
    /** The work is going on. `text` names the stage, and `count` says how much of it is done. */
    RDL_EVENT_PROGRESS,
    /** The call is waiting for another user of the store. This event repeats until the store is
     * free. */
    RDL_EVENT_WAITING,
    /** The input has something odd in it, which `text` describes. */
    RDL_EVENT_WARNING,
    /** A file refers to another with owl:imports. `text` is the IRI of that other file. The
     * library never fetches it. */
    RDL_EVENT_IMPORT,
    /** A write is being refused, and `text` is one of the errors that it would add. */
    RDL_EVENT_FINDING,
    /** `sheet` says what is read from one sheet of `file`. */
    RDL_EVENT_SHEET,
} RdlEventKind;

/** What a load takes from one sheet of a workbook, or from a CSV or TSV file. Each array of
 * strings ends with NULL. */
typedef struct {
    /** The name of the sheet, or NULL for a text file. */
    const char *name;
    /** The encoding of a text file, if it was guessed or given. Otherwise NULL. */
    const char *encoding;
    /** The name of the layout that was recognised, or NULL if the whole sheet is left out. */
    const char *layout;
    /** True if the sheet is left out because only other sheets were asked for. */
    bool unread;
    /** The number of rows that are taken. */
    uint64_t rows;
    /** The headers of the columns that are taken. */
    const char *const *headers;
    /** What each of those columns is taken to hold, in the same order. */
    const char *const *fields;
    /** The other columns. One without a header is named by its letter. */
    const char *const *left_out;
    /** The letter of each column that is taken, in the order of `headers`. The next four arrays
     * have that order too, and have an empty string where there is nothing to say. */
    const char *const *letters;
    /** The name of the property that each column gives. */
    const char *const *properties;
    /** The unit of each column's numbers. */
    const char *const *units;
    /** What kind of values each column has, in a few words for people to read. */
    const char *const *kinds;
    /** Each column's cell in the first row that is taken. */
    const char *const *examples;
    /** The number of the last row of headers, counted from 1, or 0 if there is none. */
    uint64_t header_row;
    /** The numbers of the rows that are left out because they have no tag. */
    const uint64_t *untagged;
    /** How many such rows there are. */
    size_t untagged_count;
    /** How many of the rows that are taken are withdrawn, as a row of a class library may be. */
    uint64_t withdrawn;
} RdlSheet;

/** Something that happened during a long call. The event and everything that it points to are
 * valid only until the observer returns. */
typedef struct {
    /** What happened. */
    RdlEventKind kind;
    /** Its meaning depends on the kind. See RdlEventKind. */
    const char *text;
    /** The file that is being read, or NULL. */
    const char *file;
    /** The line in that file, counted from 1, or 0. */
    size_t line;
    /** For RDL_EVENT_PROGRESS, how much of the stage is done. */
    uint64_t count;
    /** For RDL_EVENT_SHEET, the sheet. Otherwise NULL. */
    const RdlSheet *sheet;
    /** For a warning, the options that would avoid it, as in RdlError. It may be NULL. */
    const RdlSuggestion *suggestions;
} RdlEvent;

/** A function of yours that is told of progress and warnings during a long call.
 *
 * It runs on the thread that made the call, and `data` is the `observer_data` from the options.
 * Return true to go on. Return false to cancel the call, which then changes nothing and returns
 * RDL_CANCELLED. Later releases may add kinds of event, so return true for any that you do not
 * know. */
typedef bool (*RdlObserver)(void *data, const RdlEvent *event);

/** Options for rdl_store_open(). */
typedef struct {
    /** Set this to the size of the struct, from sizeof. */
    size_t size;
    /** Create the store if it does not exist. The new file is kept only once a write has
     * succeeded. */
    bool create;
    /** How much heap memory a write may use, in bytes. 0 means 2 GB. */
    uint64_t memory;
    /** The function to tell of events, or NULL. */
    RdlObserver observer;
    /** Passed to the observer. It must stay valid until the store is closed. */
    void *observer_data;
    /** Never change the file. Writes then fail with RDL_READ_ONLY. */
    bool read_only;
} RdlStoreOptions;

/** Opens the store at `path`. Close it with rdl_store_close(). If `path` is NULL, you get an
 * empty store that vanishes when it is closed.
 *
 * If another release of the library wrote the store, its facts are derived again from its
 * statements. That happens once. If the file is read-only, it happens in a temporary copy each
 * time that the store is opened.
 *
 * The handle follows the path, and not the file. If another file is moved to that path, later
 * snapshots and writes use the new file, and a write that is under way fails with RDL_IO_ERROR.
 * Earlier snapshots keep the old file, and the ids that they gave mean nothing in the new one.
 *
 * Errors: RDL_NOT_FOUND if there is no file and `create` is not set; RDL_BAD_STORE if the file
 * is not a store; RDL_NEWER_STORE if it needs a later release; RDL_CANCELLED. A file that is
 * refused is not changed. */
RDL_API RdlStatus rdl_store_open(RdlStore **out, const char *path, const RdlStoreOptions *options);

/** Returns true if the file at `path` begins as a store does. It does not check the rest of the
 * file. It returns false if `path` is NULL or the file cannot be read. */
RDL_API bool rdl_is_store(const char *path);

/** Closes a store. Free all its snapshots first, and make sure that no other thread is using it.
 * It does nothing if `store` is NULL. */
RDL_API void rdl_store_close(RdlStore *store);

/** Writes a compact copy of the store to `path`, replacing any file there.
 *
 * Others may read and write the store meanwhile. The copy appears complete or not at all. It
 * leaves out the IRIs and values that no statement uses, and its things have other ids.
 *
 * Errors: RDL_BAD_ARGUMENT if `path` is the store itself; RDL_BAD_STORE if the store is
 * damaged; RDL_CANCELLED. */
RDL_API RdlStatus rdl_store_backup(RdlStore *store, const char *path);

/** Reads the whole store, and checks every term, index and fact for damage. Open the store with
 * `read_only`, so that opening it changes nothing either.
 *
 * Errors: RDL_BAD_STORE, with a message that names the damage; RDL_CANCELLED. */
RDL_API RdlStatus rdl_store_verify(RdlStore *store);

/** Options for rdl_snapshot_new(). */
typedef struct {
    /** Set this to the size of the struct, from sizeof. */
    size_t size;
    /** Treat two IRIs that are linked by skos:exactMatch as one thing, as is always done for
     * owl:sameAs. So are a class, its stand-in in another library, and the one class there that
     * closely matches the stand-in. */
    bool follow_matches;
    /** This is not used. It keeps the members below out of the padding of an earlier release. */
    char unused[sizeof(size_t) - sizeof(bool)];
    /** Treat skos:broader and skos:narrower as links of the class hierarchy. */
    bool follow_broader;
    /** This is not used either. */
    char unused_too[sizeof(size_t) - sizeof(bool)];
    /** Leave what is only planned out of the answers about individuals, and out of exports. */
    bool actual;
    /** Nor is this. */
    char unused_third[sizeof(size_t) - sizeof(bool)];
    /** Leave out what only OWL reasoning gives. What follows from the set operations of
     * ISO 15926-2 still holds. */
    bool stated;
} RdlSnapshotOptions;

/** Takes a snapshot of the store as it is now. Free it with rdl_snapshot_free() before you close
 * the store.
 *
 * Errors: RDL_NEWER_STORE if a later release has written the store since it was opened. */
RDL_API RdlStatus rdl_snapshot_new(RdlSnapshot **out, RdlStore *store,
                                   const RdlSnapshotOptions *options);

/** Frees a snapshot. Free its queries first. Lists that came from it stay valid. It does nothing
 * if `snapshot` is NULL. */
RDL_API void rdl_snapshot_free(RdlSnapshot *snapshot);

/** How much a store holds. The built-in model is not counted. */
typedef struct {
    /** Set this to the size of the struct, from sizeof. */
    size_t size;
    /** The number of statements. One that is in two graphs counts twice. */
    uint64_t triples;
    /** The number of things that are declared or used as classes. */
    uint64_t classes;
    /** The number of different pairs of subclass and superclass that are stated. */
    uint64_t specializations;
    /** The number of different pairs of member and class that are stated. */
    uint64_t classifications;
    /** The size of the file. */
    uint64_t bytes;
} RdlStats;

/** Fills in `out` with the counts for a snapshot. Set `out->size` before the call. */
RDL_API RdlStatus rdl_stats(RdlStats *out, RdlSnapshot *snapshot);

#endif
