/* All that the library asks of the system beyond C99: threads, a monotonic clock, and hints. */
#ifndef TSCD_BASE_THREADS_H
#define TSCD_BASE_THREADS_H

#include "base/run.h"

typedef void (*task_body)(run_t *run, void *data, int32_t task);

/* Runs tasks 0..count-1 in any order, each with the run of the thread it lands on; the memory a
 * task takes is freed when it ends. If any fail, this fails as the lowest of them did, once the
 * others have ended. A task may run a loop of its own, which any threads that are idle join. */
void parallel_for(run_t *run, int32_t count, task_body body, void *data);

/* A task's share of the items 0..count-1, when each takes `size` of them. */
static inline int32_t share_count(int64_t count, int64_t size)
{
    return (int32_t)((count + size - 1) / size);
}

#define FOR_SHARE(i, task, size, count)                                                            \
    for (int32_t i = (task) * (size), i##_end = (i) + MIN(size, (count) - (i)); (i) < i##_end;     \
         (i)++)

/* How many threads a parallel_for() from here can use. No result may depend on it. */
int32_t parallel_width(const run_t *run);

/* The call's one lock. Nothing may fail while it is held. */
void call_lock(call_t *call);
void call_unlock(call_t *call);

void pool_close(call_t *call);

/* Within the process's affinity and its cgroups' quotas. */
int32_t processor_count(void);

/* The processors' worth of time, rounded up, that the cgroups listed in one file allow, or
 * INT32_MAX. `mount` is where their folders are. */
int32_t cgroup_quota(const char *groups, const char *mount);

/* Asks that a large block from malloc get large pages, where the system has them. */
void prefer_large_pages(void *block, size_t bytes);

double clock_seconds(void);

#endif
