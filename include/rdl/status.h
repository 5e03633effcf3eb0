/** @file
 * Results, errors and the library's version.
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

typedef enum {
    RDL_OK,
    RDL_NO_MEMORY,    /**< Memory or address space ran out. */
    RDL_IO_ERROR,     /**< The system refused to open, read or write a file. */
    RDL_BAD_ARGUMENT, /**< The call itself is wrong. */
    RDL_BAD_INPUT,    /**< The data cannot be read or written as asked, or is beyond a limit. */
    RDL_BAD_STORE,    /**< The file is no store, or is damaged. */
    RDL_NEWER_STORE,  /**< The store needs a later release. */
    RDL_READ_ONLY,    /**< The store cannot be written. */
    RDL_NOT_FOUND,    /**< There is no such store, graph or thing. */
    RDL_AMBIGUOUS,    /**< A name fits several things. */
    RDL_CANCELLED,    /**< The observer asked to stop. */
    RDL_INVALID,      /**< The write would break a rule that it was asked to check. */
    RDL_OVER_LIMIT,   /**< A query reached its timeout, or its limit of memory or results. */
} RdlStatus;

/** An option that would settle the matter, if the call were made again with it. */
typedef struct {
    const char *option; /**< The name of a member of the call's options, such as "encoding". */
    const char *value;  /**< A value that would work, or an example of one. It may be NULL. */
} RdlSuggestion;

typedef struct {
    RdlStatus status;
    const char *message; /**< The cause, without the place. It may quote the data. */
    const char *file;    /**< The file at fault, or NULL. */
    size_t line;         /**< Counted from 1, or 0 where there is none. */
    size_t column;       /**< In characters from 1, or 0 where it is not known. */
    const char *excerpt; /**< The text round that place, on one line; or NULL. */
    size_t caret;        /**< The offset of the place in the excerpt, in bytes. */
    /** The options to try together. The list ends with one whose `option` is NULL, or is NULL. */
    const RdlSuggestion *suggestions;
} RdlError;

/** Why this thread's latest failed call failed. Valid until its next call into the library. */
RDL_API const RdlError *rdl_last_error(void);

/** The release, as "MAJOR.MINOR.PATCH". */
RDL_API const char *rdl_version(void);

#endif
