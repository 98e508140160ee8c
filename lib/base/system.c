/* What the system gives this process: how many processors, and what pages. */
#ifndef TSCD_NO_THREADS
#define _GNU_SOURCE /* NOLINT: for processor sets, where there are any */
#include <sched.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/mman.h>
#endif
#endif
#include <stdlib.h>

#include "base/threads.h"

enum {
    PATH_BYTES = 1024
};

/* Reads up to two numbers from the start of a file; those that are not there are 0. */
static void read_numbers(const char *folder, const char *name, long long number[2])
{
    char text[PATH_BYTES + 32];
    (void)snprintf(text, sizeof text, "%s/%s", folder, name);
    FILE *file = fopen(text, "r");
    char *end = NULL;
    number[0] = file && fgets(text, sizeof text, file) ? strtoll(text, &end, 10) : 0;
    number[1] = end ? strtoll(end, NULL, 10) : 0;
    if (file)
        (void)fclose(file);
}

/* The least quota of a group and of those above it, whose folders begin with `root` bytes. */
static int32_t least_quota(char *folder, size_t root)
{
    long long least = INT32_MAX, quota[2], period[2];
    for (char *end = folder + strlen(folder); end && end >= folder + root;
         end = strrchr(folder, '/')) {
        *end = '\0';
        read_numbers(folder, "cpu.max", quota);
        if (quota[1] <= 0) { /* the first version of cgroups */
            read_numbers(folder, "cpu.cfs_quota_us", quota);
            read_numbers(folder, "cpu.cfs_period_us", period);
            quota[1] = period[0];
        }
        if (quota[0] > 0 && quota[1] > 0)
            least = MIN(least, (quota[0] - 1) / quota[1] + 1);
    }
    return (int32_t)least;
}

int32_t cgroup_quota(const char *groups, const char *mount)
{
    char line[PATH_BYTES / 2], folder[PATH_BYTES];
    int32_t least = INT32_MAX;
    FILE *file = fopen(groups, "r");
    while (file && fgets(line, sizeof line, file)) { /* number:controllers:path */
        char *const controllers = strchr(line, ':'), *const path =
                                                         controllers ? strchr(controllers + 1, ':')
                                                                     : NULL;
        if (!path)
            continue;
        *path = path[1 + strcspn(path + 1, "\n")] = '\0';
        const int root = snprintf(folder, sizeof folder / 2, "%.200s%s%.200s", mount,
                                  controllers[1] ? "/" : "", controllers + 1);
        (void)snprintf(folder + root, sizeof folder - (size_t)root, "%s", path + 1);
        if (!controllers[1] || strstr(controllers, "cpu")) {
            const int32_t own = least_quota(folder, (size_t)root);
            least = MIN(least, own);
        }
    }
    if (file)
        (void)fclose(file);
    return least;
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
