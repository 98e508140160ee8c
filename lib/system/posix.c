#include "system/features.h"

#include "base/system.h"

#ifdef TSCD_POSIX
#include <pthread.h>
#include <sched.h>
#include <time.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/mman.h>
#endif

struct monitor {
    pthread_mutex_t lock;
    pthread_cond_t signal;
    pthread_t threads[MAX_THREADS];
    int32_t started;
    void (*work)(void *);
    void *data;
};

size_t monitor_bytes(void)
{
    return sizeof(monitor_t);
}

bool monitor_open(monitor_t *monitor, void (*work)(void *), void *data)
{
    if (pthread_mutex_init(&monitor->lock, NULL) != 0)
        return false;
    if (pthread_cond_init(&monitor->signal, NULL) != 0) {
        pthread_mutex_destroy(&monitor->lock);
        return false;
    }
    monitor->work = work;
    monitor->data = data;
    return true;
}

static void *thread_main(void *data)
{
    const monitor_t *monitor = data;
    monitor->work(monitor->data);
    return NULL;
}

/* Linux can leave a new thread on its creator's processor for tens of milliseconds, which is all
 * of a short call. Barring it from there for an instant moves it at once. */
static void send_elsewhere(pthread_t thread)
{
#if defined __linux__ && defined __GLIBC__
    cpu_set_t allowed;
    const int here = sched_getcpu();
    if (here < 0 || pthread_getaffinity_np(thread, sizeof allowed, &allowed) != 0)
        return;
    cpu_set_t others = allowed;
    CPU_CLR((size_t)here, &others);
    if (pthread_setaffinity_np(thread, sizeof others, &others) == 0)
        pthread_setaffinity_np(thread, sizeof allowed, &allowed);
#else
    (void)thread;
#endif
}

bool monitor_start(monitor_t *monitor)
{
    if (pthread_create(&monitor->threads[monitor->started], NULL, thread_main, monitor) != 0)
        return false;
    send_elsewhere(monitor->threads[monitor->started]);
    monitor->started++;
    return true;
}

void monitor_close(monitor_t *monitor)
{
    for (int32_t i = 0; i < monitor->started; i++)
        pthread_join(monitor->threads[i], NULL);
    pthread_cond_destroy(&monitor->signal);
    pthread_mutex_destroy(&monitor->lock);
}

void monitor_lock(monitor_t *monitor)
{
    pthread_mutex_lock(&monitor->lock);
}

void monitor_unlock(monitor_t *monitor)
{
    pthread_mutex_unlock(&monitor->lock);
}

void monitor_wake_all(monitor_t *monitor)
{
    pthread_cond_broadcast(&monitor->signal);
}

bool monitor_wait(monitor_t *monitor, int32_t milliseconds)
{
    if (milliseconds == 0)
        return pthread_cond_wait(&monitor->signal, &monitor->lock) == 0;
    struct timespec until;
    clock_gettime(CLOCK_REALTIME, &until);
    const int64_t second = 1000000000, nanoseconds = until.tv_nsec + second / 1000 * milliseconds;
    until.tv_sec += (time_t)(nanoseconds / second);
    until.tv_nsec = (long)(nanoseconds % second);
    return pthread_cond_timedwait(&monitor->signal, &monitor->lock, &until) == 0;
}

void thread_yield(void)
{
    sched_yield();
}

FILE *file_open(const char *path)
{
    return fopen(path, "rb");
}

int32_t processor_count(void)
{
    long count = 1;
#ifdef _SC_NPROCESSORS_ONLN
    count = sysconf(_SC_NPROCESSORS_ONLN);
#endif
#if defined __linux__ && defined CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        count = CPU_COUNT(&allowed);
    const int32_t quota = count > 1 ? cgroup_quota("/proc/self/cgroup", "/sys/fs/cgroup") : 1;
    count = MIN(count, quota);
#endif
    return count > 1 ? (int32_t)count : 1;
}

/* Graphs are read at random, so with small pages a good part of the time goes on finding them. */
void prefer_large_pages(void *block, size_t bytes)
{
#ifdef MADV_HUGEPAGE
    const size_t least = 4 << 20; /* a smaller block would waste too much of its last page */
    if (block && bytes >= least) {
        const size_t offset = (uintptr_t)block % (size_t)sysconf(_SC_PAGESIZE);
        (void)madvise((char *)block - offset, bytes + offset, MADV_HUGEPAGE);
    }
#else
    (void)block;
    (void)bytes;
#endif
}

double clock_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

#endif
