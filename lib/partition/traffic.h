/* Parts of least communication volume. NULL sizes are 1. */
#ifndef TSCD_PARTITION_TRAFFIC_H
#define TSCD_PARTITION_TRAFFIC_H

#include "search/problem.h"

/* The same edges, weighted so that a light cut has little volume. */
INTERNAL graph_t traffic_graph(run_t *run, const graph_t *graph, const double *size);

/* Lowers the volume, with the cost of moving, in so many sweeps over the boundary. It never raises
 * that, nor breaks a constraint that holds. */
INTERNAL void lessen_traffic(run_t *run, const problem_t *problem, const double *size,
                             int32_t sweeps, random_t *random, int32_t *part);

#endif
