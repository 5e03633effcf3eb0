#include "base/task.h"

#include <assert.h>
#include <sched.h>
#include <sys/resource.h>

enum {
    DATA_FOR_THREADS = 512 << 20
};

static void *run(void *argument)
{
    Task *task = argument;
    const RdlStatus status = task->function(task->argument);
    if (status != RDL_OK)
        error_save(&task->error);
    task->error.status = status;
    return NULL;
}

void task_start(Task *task, TaskFunction function, void *argument, bool worth_a_thread)
{
    assert(function);
    task->function = function;
    task->argument = argument;
    task->threaded = worth_a_thread && !task_memory_is_capped() &&
                     pthread_create(&task->thread, NULL, run, task) == 0;
    if (!task->threaded)
        run(task);
}

RdlStatus task_finish(Task *task, RdlStatus earlier)
{
    if (task->threaded)
        pthread_join(task->thread, NULL);
    task->threaded = false;
    return earlier != RDL_OK || task->error.status == RDL_OK ? earlier
                                                             : error_restore(&task->error);
}

unsigned task_cores(void)
{
    cpu_set_t cores;
    return sched_getaffinity(0, sizeof cores, &cores) == 0 ? (unsigned)CPU_COUNT(&cores) : 1;
}

bool task_memory_is_capped(void)
{
    struct rlimit limit;
    return (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) ||
           (getrlimit(RLIMIT_DATA, &limit) == 0 && limit.rlim_cur < DATA_FOR_THREADS);
}
