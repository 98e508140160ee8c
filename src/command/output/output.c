/* Writing a file so that it is either whole or left as it was. */
#include "output/output.h"

#include <errno.h>
#include <string.h>

#include "core/job.h"
#include "core/options.h"
#include "core/system.h"

static bool is_stdout(const char *path)
{
    return !path || strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0;
}

NORETURN static void fail_writing(job_t *job, const char *name)
{
    fail_input(job, "cannot write %s: %s", name, strerror(errno));
}

static void refuse_overwriting(job_t *job, const char *path, const char *input)
{
    if (input && path_same(input, path))
        fail_input(job, "%s is also an input, which would be lost; write to another file", path);
}

void output_check(job_t *job, const char *path)
{
    if (is_stdout(path))
        return;
    const path_kind_t kind = path_kind(path);
    if (kind == PATH_ABSENT) {
        char *const folder = job_copy(job, path);
        folder[path_folder_length(path)] = '\0';
        errno = ENOENT;
        if (!*path || !path_writable(*folder ? folder : "."))
            fail_writing(job, path);
        return;
    }
    errno = EISDIR;
    if (kind == PATH_FOLDER || !path_writable(path))
        fail_writing(job, path);
    if (kind == PATH_DEVICE)
        return;
    const char *const inputs[] = {"--start",
                                  "--terminals",
                                  "--must-link",
                                  "--cannot-link",
                                  "--nodes",
                                  "--costs",
                                  job->arguments.operands[1] ? "--truth" : ""};
    for (int32_t i = 0; i < LENGTH(job->arguments.operands); i++)
        refuse_overwriting(job, path, job->arguments.operands[i]);
    for (int32_t i = 0; i < LENGTH(inputs); i++)
        for (int32_t at = 0; at < job->arguments.setting_count;)
            refuse_overwriting(job, path, option_next(job, inputs[i], &at));
}

FILE *output_open(job_t *job, const char *path)
{
    if (is_stdout(path)) {
        job->out_name = "standard output";
        return job->out = stdout;
    }
    job->out_name = path;
    job->out = path_kind(path) == PATH_DEVICE ? path_open(path) : replacement_open(path);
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
    if (!replacement_commit())
        fail_writing(job, job->out_name);
}
