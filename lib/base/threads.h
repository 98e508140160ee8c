/* Loops whose tasks are shared among threads. */
#ifndef TSCD_BASE_THREADS_H
#define TSCD_BASE_THREADS_H

#include "base/protect.h"

typedef void (*task_body)(run_t *run, void *data, int32_t task);

/* Runs tasks 0..count-1 in any order, each with the run of the thread it lands on; the memory a
 * task takes is freed when it ends. If any fail, this fails as the lowest of them did, once the
 * others have ended. A task may run a loop of its own, which any threads that are idle join. */
INTERNAL void parallel_for(run_t *run, int32_t count, task_body body, void *data);

/* A task's share of the items 0..count-1, when each takes `size` of them. */
static inline int32_t share_count(int64_t count, int64_t size)
{
    return (int32_t)((count + size - 1) / size);
}

#define FOR_SHARE(i, task, size, count)                                                            \
    for (int32_t i = (task) * (size), i##_end = (i) + MIN(size, (count) - (i)); (i) < i##_end;     \
         (i)++)

/* How many threads a parallel_for() from here can use. No result may depend on it. */
INTERNAL int32_t parallel_width(const run_t *run);

INTERNAL void pool_close(call_t *call);

#endif
