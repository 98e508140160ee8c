#ifndef TSCD_MPI_OUTCOME_H
#define TSCD_MPI_OUTCOME_H

#include "mpi/spread.h"

/* The cut, the graph's size and k. */
INTERNAL tscd_mpi_info outcome_of(ranks_t *ranks, const tscd_mpi_graph *graph, int64_t k,
                                  const int32_t *part);

/* Ends a call: gives the caller the parts of the rank's own vertices, and `info` unless that is
 * NULL. */
INTERNAL void outcome_deliver(ranks_t *ranks, tscd_mpi_info outcome, const int32_t *part,
                              int32_t count, int32_t *parts, tscd_mpi_info *info);

#endif
