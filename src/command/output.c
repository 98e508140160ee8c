/* Writing a file so that it is either whole or left as it was. */
#include <errno.h>
#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "job.h"

static bool is_stdout(const char *path)
{
    return !path || strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0;
}

NORETURN static void fail_writing(job_t *job, const char *name)
{
    fail_input(job, "cannot write %s: %s", name, strerror(errno));
}

void output_prepare(void)
{
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);
}

static void refuse_overwriting(job_t *job, const char *path, const struct stat *target,
                               const char *input)
{
    struct stat status;
    if (input && stat(input, &status) == 0 && status.st_dev == target->st_dev &&
        status.st_ino == target->st_ino)
        fail_input(job, "%s is also an input, which would be lost; write to another file", path);
}

void output_check(job_t *job, const char *path)
{
    struct stat target;
    if (is_stdout(path))
        return;
    if (stat(path, &target) != 0) {
        char *const folder = job_copy(job, path), *const slash = strrchr(folder, '/');
        if (slash)
            slash[1] = '\0';
        if (!*path || access(slash ? folder : ".", W_OK) != 0)
            fail_writing(job, path);
        return;
    }
    errno = EISDIR;
    if (S_ISDIR(target.st_mode) || access(path, W_OK) != 0)
        fail_writing(job, path);
    if (!S_ISREG(target.st_mode))
        return;
    const char *const inputs[] = {"--start",
                                  "--terminals",
                                  "--must-link",
                                  "--cannot-link",
                                  "--nodes",
                                  "--costs",
                                  job->arguments.operands[1] ? "--truth" : ""};
    for (int32_t i = 0; i < LENGTH(job->arguments.operands); i++)
        refuse_overwriting(job, path, &target, job->arguments.operands[i]);
    for (int32_t i = 0; i < LENGTH(inputs); i++)
        for (int32_t at = 0; at < job->arguments.setting_count;)
            refuse_overwriting(job, path, &target, option_next(job, inputs[i], &at));
}

/* Opens a file beside the target, or beside what it links to, with the target's permissions. */
static FILE *open_temporary(job_t *job, const char *path, const struct stat *existing)
{
    char resolved[PATH_MAX];
    job->out_target = existing && realpath(path, resolved) ? job_copy(job, resolved) : path;
    const char *const slash = strrchr(job->out_target, '/');
    const int folder = slash ? (int)(slash - job->out_target) + 1 : 0;
    const size_t room = (size_t)folder + sizeof ".tscd-XXXXXX";
    char *const name = job_allocate(job, room, 1);
    (void)snprintf(name, room, "%.*s.tscd-XXXXXX", folder, job->out_target);
    const int descriptor = mkstemp(name);
    if (descriptor < 0)
        return NULL;
    job->out_temporary = name;
    const mode_t mask = umask(0);
    umask(mask);
    (void)fchmod(descriptor, existing ? existing->st_mode & 0777 : 0666 & ~mask);
    return fdopen(descriptor, "w");
}

FILE *output_open(job_t *job, const char *path)
{
    struct stat status;
    if (is_stdout(path)) {
        job->out_name = "standard output";
        return job->out = stdout;
    }
    const bool exists = stat(path, &status) == 0;
    job->out_name = path;
    job->out = exists && !S_ISREG(status.st_mode)
                   ? fopen(path, "w")
                   : open_temporary(job, path, exists ? &status : NULL);
    if (!job->out)
        fail_writing(job, path);
    return job->out;
}

void output_close(job_t *job)
{
    FILE *const out = job->out;
    if (fflush(out) != 0 || ferror(out))
        fail_writing(job, job->out_name);
    job->out = NULL;
    if (out != stdout && fclose(out) != 0)
        fail_writing(job, job->out_name);
    if (job->out_temporary && rename(job->out_temporary, job->out_target) != 0)
        fail_writing(job, job->out_name);
    job->out_temporary = NULL;
}
