#include "core/system.h"

#ifndef _WIN32
#include <errno.h>
#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

static volatile sig_atomic_t interrupted;

/* The signals that end the command. Ctrl-C does until a search catches it. */
static const int ENDING_SIGNALS[] = {SIGTERM, SIGHUP, SIGINT, SIGQUIT, SIGXCPU};

/* The temporary file, or "", and the file that it is to replace. */
static char temporary[PATH_MAX + 16], target[PATH_MAX];

static void remove_temporary_and_end(int number)
{
    (void)unlink(temporary);
    (void)signal(number, SIG_DFL);
    (void)raise(number);
}

/* A signal that is ignored, as under nohup, stays so. */
static void catch_ending_signals(void)
{
    for (int32_t i = 0; i < LENGTH(ENDING_SIGNALS); i++) {
        struct sigaction action;
        if (sigaction(ENDING_SIGNALS[i], NULL, &action) == 0 && action.sa_handler == SIG_DFL) {
            action.sa_handler = remove_temporary_and_end;
            sigaction(ENDING_SIGNALS[i], &action, NULL);
        }
    }
}

/* mkstemp(), with no signal between making the file and recording its name. */
static int create_temporary(char *name)
{
    sigset_t all, before;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &before);
    const int descriptor = mkstemp(name);
    if (descriptor >= 0) {
        (void)snprintf(temporary, sizeof temporary, "%s", name);
        catch_ending_signals();
    }
    sigprocmask(SIG_SETMASK, &before, NULL);
    return descriptor;
}

/* NOLINTNEXTLINE(readability-non-const-parameter): Windows changes them */
bool system_prepare(int *argc, char ***argv)
{
    (void)argc;
    (void)argv;
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);
#ifdef __GLIBC__
    /* Searches free and take the same memory over and over; asking the system anew is slow. */
    mallopt(M_MMAP_THRESHOLD, 8 << 20);
    mallopt(M_TRIM_THRESHOLD, 64 << 20);
#endif
    return true;
}

double system_seconds(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

bool system_has_terminal(void)
{
    return isatty(STDERR_FILENO);
}

static void note_interrupt(int number)
{
    (void)number;
    interrupted = 1;
}

void system_catch_interrupt(void)
{
    struct sigaction action = {.sa_flags = SA_RESTART};
    action.sa_handler = note_interrupt;
    sigaction(SIGINT, &action, NULL);
}

bool system_interrupted(void)
{
    return interrupted;
}

void system_trim(void)
{
#ifdef __GLIBC__
    malloc_trim(0);
#endif
}

path_kind_t path_kind(const char *path)
{
    struct stat status;
    if (stat(path, &status) != 0)
        return PATH_ABSENT;
    if (S_ISREG(status.st_mode))
        return PATH_FILE;
    return S_ISDIR(status.st_mode) ? PATH_FOLDER : PATH_DEVICE;
}

bool path_same(const char *one, const char *other)
{
    struct stat a, b;
    return stat(one, &a) == 0 && stat(other, &b) == 0 && a.st_dev == b.st_dev &&
           a.st_ino == b.st_ino;
}

size_t path_folder_length(const char *path)
{
    const char *const slash = strrchr(path, '/');
    return slash ? (size_t)(slash - path) + 1 : 0;
}

bool path_writable(const char *path)
{
    return access(path, W_OK) == 0;
}

FILE *path_open(const char *path)
{
    return fopen(path, "w");
}

/* Beside what the path links to, and with that file's permissions. */
FILE *replacement_open(const char *path)
{
    struct stat existing;
    const bool exists = stat(path, &existing) == 0;
    if (!exists || !realpath(path, target)) {
        errno = ENAMETOOLONG;
        if (strlen(path) >= sizeof target)
            return NULL;
        (void)snprintf(target, sizeof target, "%s", path);
    }
    char name[sizeof temporary];
    (void)snprintf(name, sizeof name, "%.*s.tscd-XXXXXX", (int)path_folder_length(target), target);
    const int descriptor = create_temporary(name);
    if (descriptor < 0)
        return NULL;
    const mode_t mask = umask(0);
    umask(mask);
    (void)fchmod(descriptor, exists ? existing.st_mode & 0777 : 0666 & ~mask);
    return fdopen(descriptor, "w");
}

bool replacement_commit(void)
{
    if (*temporary && rename(temporary, target) != 0)
        return false;
    *temporary = '\0';
    return true;
}

void replacement_discard(void)
{
    if (*temporary)
        (void)remove(temporary);
}

#endif
