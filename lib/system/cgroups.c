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

static int32_t quota_under(const char *mount, const char *controllers, const char *path)
{
    char folder[PATH_BYTES];
    const int root = snprintf(folder, sizeof folder / 2, "%.200s%s%.200s", mount,
                              *controllers ? "/" : "", controllers);
    (void)snprintf(folder + root, sizeof folder - (size_t)root, "%s", path);
    return least_quota(folder, (size_t)root);
}

/* The first version's folder need not list its controllers in the order that the kernel does. */
static int32_t quota_of_group(const char *mount, const char *controllers, const char *path)
{
    static const char usual[][12] = {"cpu", "cpu,cpuacct", "cpuacct,cpu"};
    int32_t least = quota_under(mount, controllers, path);
    for (int32_t i = 0; *controllers && i < LENGTH(usual); i++) {
        const int32_t quota = quota_under(mount, usual[i], path);
        least = MIN(least, quota);
    }
    return least;
}

static bool governs_processors(const char *controllers)
{
    char listed[PATH_BYTES];
    (void)snprintf(listed, sizeof listed, ",%s,", controllers);
    return !*controllers || strstr(listed, ",cpu,");
}

int32_t cgroup_quota(const char *groups, const char *mount)
{
    char line[PATH_BYTES / 2];
    int32_t least = INT32_MAX;
    FILE *file = fopen(groups, "r");
    while (file && fgets(line, sizeof line, file)) { /* number:controllers:path */
        char *const controllers = strchr(line, ':');
        char *const path = controllers ? strchr(controllers + 1, ':') : NULL;
        if (!path)
            continue;
        path[strcspn(path, "\n")] = '\0';
        *path = '\0';
        if (governs_processors(controllers + 1)) {
            const int32_t quota = quota_of_group(mount, controllers + 1, path + 1);
            least = MIN(least, quota);
        }
    }
    if (file)
        (void)fclose(file);
    return least;
}

#endif
