/* All that the library asks of the system beyond C99. Each system's answers are in lib/system. */
#ifndef TSCD_BASE_SYSTEM_H
#define TSCD_BASE_SYSTEM_H

#include "base/common.h"

enum {
    MAX_THREADS = 256
};

/* A lock, a signal to wait for while holding it, and the helper threads that use both. */
typedef struct monitor monitor_t;

/* Sets one up in so many bytes, which are zero. Each helper will run `work`. */
INTERNAL size_t monitor_bytes(void);
INTERNAL bool monitor_open(monitor_t *monitor, void (*work)(void *), void *data);

/* Starts one more helper, of fewer than MAX_THREADS; false if the system refuses. */
INTERNAL bool monitor_start(monitor_t *monitor);

/* Waits for the helpers to end. */
INTERNAL void monitor_close(monitor_t *monitor);

INTERNAL void monitor_lock(monitor_t *monitor);
INTERNAL void monitor_unlock(monitor_t *monitor);
INTERNAL void monitor_wake_all(monitor_t *monitor);

/* Gives up the lock until woken, or for so many milliseconds unless that is 0. False if the time
 * ran out. */
INTERNAL bool monitor_wait(monitor_t *monitor, int32_t milliseconds);

INTERNAL void thread_yield(void);

/* As fopen() for reading bytes. On Windows the path is UTF-8. */
INTERNAL FILE *file_open(const char *path);

/* Within the process's affinity and its cgroups' quotas. */
INTERNAL int32_t processor_count(void);

/* The processors' worth of time, rounded up, that the cgroups listed in one file allow, or
 * INT32_MAX. `mount` is where their folders are. */
#if defined __linux__ && !defined TSCD_NO_THREADS
INTERNAL int32_t cgroup_quota(const char *groups, const char *mount);
#endif

/* Asks that a large block from malloc get large pages, where the system has them. */
INTERNAL void prefer_large_pages(void *block, size_t bytes);

INTERNAL double clock_seconds(void);

#endif
