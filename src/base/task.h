// A function that runs on another core while its caller goes on.
#ifndef BASE_TASK_H
#define BASE_TASK_H

#include "base/error.h"

#include <pthread.h>

typedef RdlStatus (*TaskFunction)(void *argument);

typedef struct {
    TaskFunction function;
    void *argument;
    pthread_t thread;
    bool threaded;
    SavedError error;
} Task;

/// Starts the task. It gets its own thread if it is `worth_a_thread` and one can be created.
/// Otherwise it runs at once on this thread.
void task_start(Task *task, TaskFunction function, void *argument, bool worth_a_thread);

/// Waits for the task. Returns `earlier` if that is a failure, else the task's own result.
RdlStatus task_finish(Task *task, RdlStatus earlier);

/// How many cores this process may use.
unsigned task_cores(void);

/// Whether a limit on the process leaves no room for threads. Each would take 64 MB of address
/// space for its own heap, and 8 MB of data for its stack.
bool task_memory_is_capped(void);

#endif
