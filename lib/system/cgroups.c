/* The share of the processors that Linux's control groups allow. */
#include <stdlib.h>

#include "base/system.h"

#if defined __linux__ && !defined TSCD_NO_THREADS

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

#endif
