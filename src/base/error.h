// How a function fails: it records a message in its thread's latest error and returns a status,
// which its callers pass on with TRY.
#ifndef BASE_ERROR_H
#define BASE_ERROR_H

#include "rdl/status.h"

#define PRINTF_LIKE(string, first) __attribute__((format(printf, string, first)))
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define ORDER(a, b) (((a) > (b)) - ((a) < (b)))

/// Returns from the function if `call` fails.
#define TRY(call)                        \
    do {                                 \
        const RdlStatus tried_ = (call); \
        if (tried_ != RDL_OK)            \
            return tried_;               \
    } while (0)

/// Records why a call fails, and has the value `status`.
#define FAIL(status, ...) (error_set(status, __VA_ARGS__), (RdlStatus)(status))

enum {
    MAX_SUGGESTIONS = 16
};

/// An error that owns its text, so that it can move between threads.
typedef struct {
    RdlStatus status;
    size_t line;
    size_t column;
    char message[1024];
    char file[1024];
    char excerpt[160];
    size_t caret;
    unsigned suggestion_count;
    struct {
        const char *option;
        int value; ///< An offset in `values`, or -1 if there is no value.
    } suggestions[MAX_SUGGESTIONS];
    char values[1024];
    size_t values_size;
} SavedError;

/// Replaces the latest error. The arguments may point into its message.
void error_set(RdlStatus status, const char *format, ...) PRINTF_LIKE(2, 3);

/// Replaces only the status and the message. The place and the suggestions are kept.
void error_reword(RdlStatus status, const char *format, ...) PRINTF_LIKE(2, 3);

/// Adds a suggestion to the latest error, and returns its status. `option` is a string literal that
/// names a member of the call's options. `value` is copied, and may be NULL. A suggestion that
/// there is no room for is left out.
///
/// End the message with the advice, as in "name its encoding". A program can then continue the
/// sentence with its own way of setting the option.
RdlStatus error_suggest(const char *option, const char *value);

/// Adds a place to the latest error, and returns its status.
RdlStatus error_locate(const char *file, size_t line, size_t column);

/// Adds an excerpt to the latest error.
void error_quote(const char *text, size_t size, size_t caret);

/// Records "cannot ACTION: reason" from errno.
void error_set_system(const char *action, const char *file);

void error_save(SavedError *out);
RdlStatus error_restore(const SavedError *saved);

static inline RdlStatus fail_memory(void)
{
    return FAIL(RDL_NO_MEMORY, "out of memory");
}

static inline RdlStatus fail_system(const char *action, const char *file)
{
    error_set_system(action, file);
    return RDL_IO_ERROR;
}

#endif
