/** @file
 * Status codes, error details and the version of the library.
 *
 * A function that can fail returns an RdlStatus. If that is not RDL_OK, rdl_last_error() says
 * why.
 */
#ifndef RDL_STATUS_H
#define RDL_STATUS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
#define RDL_API extern "C" __attribute__((visibility("default")))
#else
#define RDL_API __attribute__((visibility("default")))
#endif

/** The result of a call. Later releases may add codes, so treat any code other than RDL_OK as a
 * failure. */
typedef enum {
    /** The call succeeded. */
    RDL_OK,
    /** The process ran out of memory or of address space. */
    RDL_NO_MEMORY,
    /** The system refused to open, read or write a file. */
    RDL_IO_ERROR,
    /** An argument or an option is missing or not valid. */
    RDL_BAD_ARGUMENT,
    /** The data cannot be read or written as asked, or it exceeds a limit. */
    RDL_BAD_INPUT,
    /** The file is not a store, or it is damaged. */
    RDL_BAD_STORE,
    /** The store needs a later release of the library. */
    RDL_NEWER_STORE,
    /** The store cannot be written. */
    RDL_READ_ONLY,
    /** There is no such store, graph, thing or unit. */
    RDL_NOT_FOUND,
    /** A name fits more than one thing. */
    RDL_AMBIGUOUS,
    /** The observer asked the call to stop. */
    RDL_CANCELLED,
    /** The write would break a rule that it was asked to check. */
    RDL_INVALID,
    /** A query reached its limit of time, memory or results. */
    RDL_OVER_LIMIT,
} RdlStatus;

/** An option that would solve a problem, if the call were made again with it. */
typedef struct {
    /** The name of a member of the call's options, such as "encoding". */
    const char *option;
    /** A value that would work, or an example of one. It may be NULL. */
    const char *value;
} RdlSuggestion;

/** The details of a failure. */
typedef struct {
    /** The code that the call returned. */
    RdlStatus status;
    /** The cause, for people to read. It does not include the file or the line. It may quote the
     * data, so escape it before you put it in a web page. */
    const char *message;
    /** The file in which the fault lies, or NULL. */
    const char *file;
    /** The line in that file, counted from 1, or 0 if there is none. */
    size_t line;
    /** The column, counted in characters from 1, or 0 if it is not known. */
    size_t column;
    /** One line of the text around the fault, or NULL. */
    const char *excerpt;
    /** The offset of the fault within the excerpt, in bytes. */
    size_t caret;
    /** An array of options to try together, or NULL. The array ends with an element whose
     * `option` is NULL. */
    const RdlSuggestion *suggestions;
} RdlError;

/** Returns the details of the latest failure in the calling thread. It never returns NULL.
 *
 * The struct and its strings belong to the library. They are valid until the thread next calls
 * the library, so copy what you want to keep. They mean nothing after a call that succeeded. */
RDL_API const RdlError *rdl_last_error(void);

/** Returns the release of the library as "MAJOR.MINOR.PATCH". The string is static. */
RDL_API const char *rdl_version(void);

#endif
