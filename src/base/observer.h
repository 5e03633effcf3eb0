// Tells the caller about progress and warnings during a long call, and lets it cancel the call.
#ifndef BASE_OBSERVER_H
#define BASE_OBSERVER_H

#include "base/error.h"
#include "rdl/store.h"

typedef struct {
    RdlObserver function;
    void *data;
} Observer;

/// Fails with RDL_CANCELLED if the observer says so. NULL observes nothing.
static inline RdlStatus observer_tell(const Observer *observer, RdlEvent event)
{
    if (!observer || !observer->function || observer->function(observer->data, &event))
        return RDL_OK;
    return FAIL(RDL_CANCELLED, "interrupted; nothing was changed");
}

static inline RdlStatus observer_progress(const Observer *observer, const char *stage,
                                          uint64_t count)
{
    return observer_tell(observer,
                         (RdlEvent){.kind = RDL_EVENT_PROGRESS, .text = stage, .count = count});
}

/// Formats a warning and tells it. The latest error is left alone.
RdlStatus observer_warn(const Observer *observer, const char *file, size_t line, const char *format,
                        ...) PRINTF_LIKE(4, 5);

/// The same, with an option that would settle the matter. See error_suggest() for the wording.
RdlStatus observer_suggest(const Observer *observer, const char *file, size_t line,
                           RdlSuggestion suggestion, const char *format, ...) PRINTF_LIKE(5, 6);

#endif
