#include "team.h"

#include <stdarg.h>
#include <stdlib.h>

/* Returns only if no rank has a status. */
static void settle(team_t *team, int status, const char *message)
{
    int first = status ? team->rank : team->count;
    MPI_Allreduce(MPI_IN_PLACE, &first, 1, MPI_INT, MPI_MIN, MPI_COMM_WORLD);
    if (first == team->count)
        return;
    if (first == team->rank)
        (void)fprintf(stderr, "tscd-mpi: %s\n", message);
    MPI_Bcast(&status, 1, MPI_INT, first, MPI_COMM_WORLD);
    exit(team_leave(team, status));
}

void team_agree(team_t *team)
{
    settle(team, 0, "");
}

void team_fail(team_t *team, int status, const char *format, ...)
{
    char message[1024];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    settle(team, status, message);
    exit(status);
}

void team_check(team_t *team, tscd_status status)
{
    if (status != TSCD_OK)
        team_fail(team, EXIT_FAILURE, "%s",
                  team->context ? tscd_context_error(team->context) : "out of memory");
}

int team_leave(team_t *team, int status)
{
    array_t *const arrays[] = {&team->text,           &team->ends,   &team->heads, &team->weights,
                               &team->vertex_weights, &team->ranges, &team->parts};
    for (size_t i = 0; i < sizeof arrays / sizeof(array_t *); i++)
        array_free(arrays[i]);
    if (*team->temporary && team->rank == 0)
        (void)remove(team->temporary);
    tscd_mpi_graph_free(team->graph);
    tscd_context_free(team->context);
    MPI_Finalize();
    return status;
}

int64_t team_sum_below(team_t *team, int64_t value)
{
    int64_t sum = 0;
    team_agree(team);
    MPI_Exscan(&value, &sum, 1, MPI_INT64_T, MPI_SUM, MPI_COMM_WORLD);
    return team->rank == 0 ? 0 : sum;
}

void *array_extend(team_t *team, array_t *array, int64_t count, size_t size)
{
    if (array->count + count >= array->room) {
        const int64_t room = array->count + array->count / 2 + count + 16;
        void *items =
            (uint64_t)room < SIZE_MAX / size ? realloc(array->items, (size_t)room * size) : NULL;
        if (!items)
            team_fail(team, EXIT_FAILURE, "out of memory");
        array->items = items;
        array->room = room;
    }
    char *const place = (char *)array->items + (size_t)array->count * size;
    array->count += count;
    return place;
}

void array_free(array_t *array)
{
    free(array->items);
    *array = (array_t){NULL, 0, 0};
}
