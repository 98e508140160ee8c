/* Writing a file so that it is either whole or left as it was. */
#include <errno.h>
#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "session.h"

static bool is_stdout(const char *path)
{
    return !path || strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0;
}

NORETURN static void fail_writing(session_t *session, const char *name)
{
    fail_input(session, "cannot write %s: %s", name, strerror(errno));
}

void output_prepare(void)
{
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);
}

static void refuse_overwriting(session_t *session, const char *path, const struct stat *target,
                               const char *input)
{
    struct stat status;
    if (input && stat(input, &status) == 0 && status.st_dev == target->st_dev &&
        status.st_ino == target->st_ino)
        fail_input(session, "%s is also an input, which would be lost; write to another file",
                   path);
}

void output_check(session_t *session, const char *path)
{
    struct stat target;
    if (is_stdout(path))
        return;
    if (stat(path, &target) != 0) {
        char *const folder = session_copy(session, path), *const slash = strrchr(folder, '/');
        if (slash)
            slash[1] = '\0';
        if (!*path || access(slash ? folder : ".", W_OK) != 0)
            fail_writing(session, path);
        return;
    }
    errno = EISDIR;
    if (S_ISDIR(target.st_mode) || access(path, W_OK) != 0)
        fail_writing(session, path);
    const char *const inputs[] = {session->arguments.operands[0],
                                  session->arguments.operands[1],
                                  option_text(session, "--terminals"),
                                  option_text(session, "--must-link"),
                                  option_text(session, "--cannot-link"),
                                  session->arguments.operands[1] ? option_text(session, "--truth")
                                                                 : NULL};
    for (int32_t i = 0; S_ISREG(target.st_mode) && i < LENGTH(inputs); i++)
        refuse_overwriting(session, path, &target, inputs[i]);
}

/* Opens a file beside the target, or beside what it links to, with the target's permissions. */
static FILE *open_temporary(session_t *session, const char *path, const struct stat *existing)
{
    char resolved[PATH_MAX];
    session->out_target =
        existing && realpath(path, resolved) ? session_copy(session, resolved) : path;
    const char *const slash = strrchr(session->out_target, '/');
    const int folder = slash ? (int)(slash - session->out_target) + 1 : 0;
    const size_t room = (size_t)folder + sizeof ".tscd-XXXXXX";
    char *const name = session_allocate(session, room, 1);
    (void)snprintf(name, room, "%.*s.tscd-XXXXXX", folder, session->out_target);
    const int descriptor = mkstemp(name);
    if (descriptor < 0)
        return NULL;
    session->out_temporary = name;
    const mode_t mask = umask(0);
    umask(mask);
    (void)fchmod(descriptor, existing ? existing->st_mode & 0777 : 0666 & ~mask);
    return fdopen(descriptor, "w");
}

FILE *output_open(session_t *session, const char *path)
{
    struct stat status;
    if (is_stdout(path)) {
        session->out_name = "standard output";
        return session->out = stdout;
    }
    const bool exists = stat(path, &status) == 0;
    session->out_name = path;
    session->out = exists && !S_ISREG(status.st_mode)
                       ? fopen(path, "w")
                       : open_temporary(session, path, exists ? &status : NULL);
    if (!session->out)
        fail_writing(session, path);
    return session->out;
}

void output_close(session_t *session)
{
    FILE *const out = session->out;
    if (fflush(out) != 0 || ferror(out))
        fail_writing(session, session->out_name);
    session->out = NULL;
    if (out != stdout && fclose(out) != 0)
        fail_writing(session, session->out_name);
    if (session->out_temporary && rename(session->out_temporary, session->out_target) != 0)
        fail_writing(session, session->out_name);
    session->out_temporary = NULL;
}
