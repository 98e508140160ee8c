/* What the command asks of the system beyond C99: posix.c or windows.c. Paths are UTF-8. */
#ifndef TSCD_SYSTEM_H
#define TSCD_SYSTEM_H

#include "job.h"

#ifdef _WIN32
#define PUT_BYTE putc
#else
#define PUT_BYTE putc_unlocked
#endif

/* Makes the standard streams plain bytes and a failed write an error, and the arguments UTF-8. */
void system_prepare(job_t *job, int *argc, char ***argv);

double system_seconds(void);
bool system_has_terminal(void); /* for standard error */

/* From the first call on, Ctrl-C only makes the second true. */
void system_catch_interrupt(void);
bool system_interrupted(void);

/* Hands memory that has been freed back to the system. */
void system_trim(void);

typedef enum {
    PATH_ABSENT,
    PATH_FILE,
    PATH_FOLDER,
    PATH_DEVICE
} path_kind_t;

path_kind_t path_kind(const char *path);
bool path_same(const char *one, const char *other);

/* The bytes of the path up to and with its last slash. */
size_t path_folder_length(const char *path);

/* These set errno when they fail. */
bool path_writable(const char *path);
FILE *path_open(const char *path);
bool path_replace(const char *from, const char *to);
void path_remove(const char *path);

/* Creates a file to take the place of `path` later, and sets the job's temporary and target. */
FILE *path_open_beside(job_t *job, const char *path);

#endif
