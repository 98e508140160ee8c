/* What the command asks of the system beyond C99: posix.c or windows.c. Paths are UTF-8. */
#ifndef TSCD_COMMAND_SYSTEM_H
#define TSCD_COMMAND_SYSTEM_H

#include "core/common.h"

#ifdef _WIN32
#define PUT_BYTE putc
#else
#define PUT_BYTE putc_unlocked
#endif

/* Makes the standard streams plain bytes and a failed write an error, and the arguments UTF-8.
 * False if memory runs out. */
bool system_prepare(int *argc, char ***argv);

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

/* Opens a temporary file that is to take the place of `path`. There is one at a time. Once it is
 * closed, committing renames it, and discarding removes it. Without one, both do nothing. */
FILE *replacement_open(const char *path);
bool replacement_commit(void);
void replacement_discard(void);

#endif
