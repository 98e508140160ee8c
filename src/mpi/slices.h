/* Files of which each rank reads or writes its own stretch of bytes. */
#ifndef TSCD_MPI_COMMAND_SLICES_H
#define TSCD_MPI_COMMAND_SLICES_H

#include "team.h"

/* Reads the lines that begin in the rank's share of the bytes from `start` on into the team's text,
 * each ended by a NUL. Returns how many lines come before them, from `start` on. */
int64_t slice_read(team_t *team, const char *path, int64_t start);

/* Reads the first line that is no comment into `line`. Returns the bytes and sets the lines up to
 * its end. */
int64_t slice_header(team_t *team, const char *path, char *line, size_t room, int64_t *lines);

/* Writes the team's text, rank after rank, whole or not at all. NULL is standard output. */
void slice_write(team_t *team, const char *path);

#endif
