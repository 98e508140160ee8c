/* With TSCD_NO_THREADS, strict C99: no helper can be started, so no lock is needed. */
#include "system/features.h"

#include <time.h>

#include "base/system.h"

#if !defined TSCD_POSIX && !defined _WIN32

size_t monitor_bytes(void)
{
    return 1;
}

bool monitor_open(monitor_t *monitor, void (*work)(void *), void *data)
{
    (void)monitor, (void)work, (void)data;
    return true;
}

bool monitor_start(monitor_t *monitor)
{
    (void)monitor;
    return false;
}

void monitor_close(monitor_t *monitor)
{
    (void)monitor;
}

void monitor_lock(monitor_t *monitor)
{
    (void)monitor;
}

void monitor_unlock(monitor_t *monitor)
{
    (void)monitor;
}

void monitor_wake_all(monitor_t *monitor)
{
    (void)monitor;
}

bool monitor_wait(monitor_t *monitor, int32_t milliseconds)
{
    (void)monitor, (void)milliseconds;
    return true;
}

void thread_yield(void)
{
}

FILE *file_open(const char *path)
{
    return fopen(path, "rb");
}

int32_t processor_count(void)
{
    return 1;
}

void prefer_large_pages(void *block, size_t bytes)
{
    (void)block, (void)bytes;
}

/* C99 has no finer wall clock than whole seconds, so time limits count processor time. */
double clock_seconds(void)
{
    return (double)clock() / CLOCKS_PER_SEC;
}

#endif
