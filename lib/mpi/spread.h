/* The public graph. */
#ifndef TSCD_MPI_SPREAD_H
#define TSCD_MPI_SPREAD_H

#include "mpi/shard.h"

struct tscd_mpi_graph {
    owner_t memory;
    ranks_t ranks; /* its communicator, piece and ranges */
    shard_t shard;
    int64_t vertices, edges;
};

/* ranks_call() on the graph's ranks. */
INTERNAL tscd_status spread_call(tscd_context *context, const tscd_mpi_graph *graph,
                                 ranks_body body, void *data);

#endif
