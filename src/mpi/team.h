/* The ranks that run the command, and how they end together. */
#ifndef TSCD_MPI_COMMAND_TEAM_H
#define TSCD_MPI_COMMAND_TEAM_H

#include <inttypes.h>
#include <stdbool.h>

#include "tscd_mpi.h"

#ifdef __GNUC__
#define ENDS_WITH_MESSAGE __attribute__((noreturn, format(printf, 3, 4)))
#else
#define ENDS_WITH_MESSAGE
#endif

enum {
    EXIT_USAGE = 2
};

/* An array that grows. */
typedef struct {
    void *items;
    int64_t count, room;
} array_t;

/* `ends` are the offsets of a METIS file's rows, or where an edge list's edges begin. */
typedef struct {
    int rank, count;
    tscd_context *context;
    tscd_mpi_graph *graph;
    array_t text, ends, heads, weights, vertex_weights, ranges, parts;
    char temporary[4096]; /* a file to remove on failure, or "" */
} team_t;

/* Ends, unless no rank has failed. It comes before every collective step. */
void team_agree(team_t *team);

/* Ends all ranks at their next agreement. Only the first to fail is heard. */
ENDS_WITH_MESSAGE void team_fail(team_t *team, int status, const char *format, ...);
void team_check(team_t *team, tscd_status status);
int team_leave(team_t *team, int status);

/* The sum over the lower ranks. */
int64_t team_sum_below(team_t *team, int64_t value);

/* Returns the place of so many new items. */
void *array_extend(team_t *team, array_t *array, int64_t count, size_t size);
void array_free(array_t *array);

#endif
