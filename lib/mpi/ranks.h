/* The ranks of one call, and all that passes between them.
 *
 * Before every message the ranks agree that none has failed. A rank that fails jumps out of its
 * work and joins the next agreement with its failure, so no other is left waiting. */
#ifndef TSCD_MPI_RANKS_H
#define TSCD_MPI_RANKS_H

#include "base/memory.h"
#include "tscd_mpi.h"

typedef struct {
    run_t *run;
    MPI_Comm communicator;
    int rank, count;
    int64_t piece;         /* the most bytes in one message */
    const int64_t *ranges; /* rank r owns the numbers from ranges[r] to below ranges[r + 1] */
    int64_t bytes_sent, rounds;
    int failed; /* the first rank that has, once they have agreed; or `count` */
    MPI_Request *requests;
} ranks_t;

/* Runs `body`, whose last step that can fail must be followed by an agreement. */
typedef void (*ranks_body)(ranks_t *ranks, void *data);
INTERNAL tscd_status ranks_call(tscd_context *context, ranks_t ranks, ranks_body body, void *data);

/* Fails if any rank has. */
INTERNAL void ranks_agree(ranks_t *ranks);

/* Fails, naming `what`, unless these bytes are the same on all ranks. */
INTERNAL void ranks_require_alike(ranks_t *ranks, const char *what, const void *data, size_t bytes);

/* In place. A type is MPI_INT64_T, MPI_UINT64_T or MPI_DOUBLE. */
INTERNAL void ranks_reduce(ranks_t *ranks, void *values, int32_t count, MPI_Datatype type,
                           MPI_Op how);
INTERNAL int64_t ranks_sum(ranks_t *ranks, int64_t value);

/* Replaces each value by its sum over the lower ranks. */
INTERNAL void ranks_sum_below(ranks_t *ranks, double *values, int32_t count);

/* Items first[r] .. first[r + 1] - 1 are for or from rank r. */
typedef struct {
    void *items;
    const int64_t *first;
} parcel_t;

/* Only ranks that have items for each other exchange messages. */
INTERNAL void ranks_swap(ranks_t *ranks, parcel_t out, parcel_t in, size_t size);

/* The same, where ranks do not know what will come. */
INTERNAL parcel_t ranks_deliver(ranks_t *ranks, parcel_t out, size_t size);

/* Every rank's items, on every rank. */
INTERNAL parcel_t ranks_gather(ranks_t *ranks, const void *items, int64_t count, size_t size);

INTERNAL int32_t ranks_owner(const ranks_t *ranks, int64_t number);

#endif
